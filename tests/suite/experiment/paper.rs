//! The paper's experiment on the authors' own files.

use std::process::Command;

use graphmorph::formats::{self, ReadOptions};

use super::{number, read, rows};
use crate::support::{project, shared, tool};

#[test]
#[ignore = "needs ../shared and Python with numpy"]
fn cases_start_from_the_authors_drawings_and_pass_the_judge() {
    let folder = tempfile::tempdir().unwrap();
    let here = folder.path();
    let run = |options: &str| {
        let mut command = tool(here, &["experiment", "--out", "."]);
        command.arg(project("experiments/paper.toml")).args(options.split(' '));
        command.arg("--data").arg(shared("data/paper/authors"));
        command.arg("--targets").arg(shared("data/paper/targets"));
        command.arg("--compare").arg(shared("reference/similarity.csv"));
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        String::from_utf8(output.stdout).unwrap()
    };
    assert!(run("--check").starts_with("450 cases"));
    let summary =
        run("--only-targets dino --only-holds eld,st+eld+cn+ar --effort 0.02 --no-render");
    assert!(summary.contains("of 10 cases."), "{summary}");

    let rows = rows(&read(here.join("results.csv")));
    assert_eq!(rows.len(), 10);
    assert!(rows.iter().filter(|row| number(row, "similarity") > 0.0).count() >= 5);
    for row in rows {
        let case = here.join(&row["folder"]);
        let [ours, theirs] =
            [case.join("start.geg"), shared(&format!("data/paper/{}.geg", row["graph"]))]
                .map(|path| formats::read(&path, &ReadOptions::default()).unwrap());
        assert_eq!(ours.positions, theirs.positions);
        assert_eq!(ours.graph.simple_edges(), theirs.graph.simple_edges());

        // The target is the authors' own, only moved and resized.
        let points = |text: &str| -> Vec<[f64; 2]> {
            super::rows(text).iter().map(|row| [number(row, "x"), number(row, "y")]).collect()
        };
        let given = read(shared(&format!("data/paper/targets/{}.dino.csv", row["graph"])));
        let (given, used) =
            (points(&format!("x,y\n{given}")), points(&read(case.join("target.csv"))));
        let reach = |p: &[[f64; 2]]| p.iter().map(|q| (q[0] - p[0][0]).abs()).sum::<f64>();
        for (i, axis) in (0..given.len()).flat_map(|i| [(i, 0), (i, 1)]) {
            let [a, b] = [&given, &used].map(|p| (p[i][axis] - p[0][axis]) / reach(p));
            assert!((a - b).abs() < 1e-12, "{}: point {i}", row["graph"]);
        }

        let mut judge = Command::new("python3");
        let output =
            judge.arg(shared("tools/judge.py")).arg(&case).arg(&row["hold"]).output().unwrap();
        assert!(output.status.success(), "{output:?}");
        let verdict: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
        for name in ["similarity", "size_ratio"] {
            assert!(
                (verdict[name].as_f64().unwrap() - number(&row, name)).abs() < 1e-6,
                "{verdict}"
            );
        }
    }
}
