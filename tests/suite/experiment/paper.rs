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
        command.arg("--compare").arg(project("experiments/published.csv"));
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
        for name in ["similarity", "likeness", "size_ratio"] {
            assert!(
                (verdict[name].as_f64().unwrap() - number(&row, name)).abs() < 1e-6,
                "{verdict}"
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_headline_script_compares_with_the_published_similarities() {
    let [shipped, reference] =
        [project("experiments/published.csv"), shared("reference/similarity.csv")].map(|path| {
            let fields = |row: &_| {
                ["graph", "target", "hold", "published"]
                    .map(|key| std::collections::BTreeMap::<String, String>::get(row, key).cloned())
            };
            rows(&read(path)).iter().map(fields).collect::<Vec<_>>()
        });
    assert!(shipped.len() == 450 && shipped == reference);

    let folder = tempfile::tempdir().unwrap();
    let mut script = Command::new("sh");
    script.arg(project("experiments/headline.sh")).arg(shared("data/paper/authors"));
    script.args("--only-graphs lnsp_131 --only-targets x --effort 0.002 --no-render".split(' '));
    let output = script
        .env("GRAPHMORPH", env!("CARGO_BIN_EXE_graphmorph"))
        .current_dir(&folder)
        .output()
        .unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let results = rows(&read(folder.path().join("out/headline/free/results.csv")));
    let mean = |column| results.iter().map(|row| number(row, column)).sum::<f64>() / 15.0;
    let printed = String::from_utf8(output.stdout).unwrap();
    let table: Vec<Vec<&str>> =
        printed.lines().rev().take(3).map(|line| line.split(" | ").collect()).collect();
    assert_eq!([table[0][1], table[1][1], table[2][1]], ["1", "1", "15"]);
    assert_eq!(table[2][3], format!("{:.1}", mean("similarity")));
    assert_eq!(table[2][5], format!("{:.1} |", mean("likeness")));
    assert!(
        printed.contains(&format!("published value in {} of 15 cases", table[2][4])),
        "{printed}"
    );
}
