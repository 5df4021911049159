//! `graphmorph stats`

use std::fs;
use std::path::Path;
use std::process::Command;

use rand::{RngExt, SeedableRng};

use super::{number, rows};
use crate::support::{project, shared, stderr_of, succeed};

const TABLE: &str = "\
graph,target,hold,seed,similarity
g,x,st,0,10.5
g,x,st,1,29.5
g,x,st+cn,0,15.25
g,o,st,0,40.5
g,o,st+cn,0,30.5
";

fn assert_agrees_with_scipy(table: &Path, column: &str) {
    let script = project("tests/suite/experiment/scipy_tests.py");
    let output = Command::new("python3").arg(script).arg(table).arg(column).output().unwrap();
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    let expected = rows(&String::from_utf8(output.stdout).unwrap());
    for correction in ["bonferroni", "holm"] {
        let options = ["--column", column, "--format", "csv", "--correction", correction];
        let arguments = [&["stats", table.to_str().unwrap()][..], &options].concat();
        let found = rows(&succeed(&project(""), &arguments));
        assert_eq!(found.len(), expected.len());
        for theirs in &expected {
            let keys = ["factor", "row", "column"];
            let ours =
                found.iter().find(|ours| keys.iter().all(|&k| ours[k] == theirs[k])).unwrap();
            for (a, b) in [("statistic", "statistic"), ("p", "p"), ("p_adjusted", correction)] {
                let (a, b) = (number(ours, a), number(theirs, b));
                assert!((a - b).abs() <= 1e-9 * b, "{ours:?} against {theirs:?}");
            }
        }
    }
}

#[test]
#[ignore = "needs ../shared and Python with SciPy"]
fn the_published_similarities_give_the_papers_statistics() {
    let table = shared("reference/similarity.csv");
    let summary = succeed(&project(""), &["stats", table.to_str().unwrap()]);
    assert!(summary.contains("Mean of published: 65.8"), "{summary}");
    assert!(summary.contains("metric set: Friedman χ² = 314.0"), "{summary}");
    assert!(summary.contains("target: Friedman χ² = 42.90"), "{summary}");
    assert_agrees_with_scipy(&table, "published");
}

#[test]
#[ignore = "needs Python with SciPy"]
fn ties_zeros_and_small_samples_are_treated_as_scipy_does() {
    let (folder, mut random) =
        (tempfile::tempdir().unwrap(), rand::rngs::Xoshiro256PlusPlus::seed_from_u64(4));
    // The samples straddle the sizes at which SciPy changes its method: 8, 13 and 50.
    for (graphs, targets, holds, distinct) in
        [(3, 2, 4, 1 << 30), (2, 7, 3, 6), (17, 3, 3, 1 << 30), (2, 2, 3, 9)]
    {
        let mut text = String::from("graph,target,hold,similarity\n");
        for case in 0..graphs * targets * holds {
            let (graph, target, hold) =
                (case % graphs, case / graphs % targets, case / graphs / targets);
            text += &format!("g{graph},t{target},h{hold},{}\n", random.random_range(0..distinct));
        }
        fs::write(folder.path().join("t.csv"), text).unwrap();
        assert_agrees_with_scipy(&folder.path().join("t.csv"), "similarity");
    }
}

#[test]
fn seeds_are_averaged_and_a_spreadsheets_table_reads_the_same() {
    let folder = tempfile::tempdir().unwrap();
    let tests = |text: &str| {
        fs::write(folder.path().join("t.csv"), text).unwrap();
        succeed(folder.path(), &["stats", "t.csv", "--format", "csv"])
    };
    let plain = tests(TABLE);
    // Both pairs favour st, once its two seeds count as their mean of 20.
    assert!(plain.contains("hold,wilcoxon,st,st+cn,2,3.0,0.25,0.5,false"), "{plain}");
    let saved = TABLE.replace("o,st+cn", "o,CN+st").replace(',', ";").replace('.', ",");
    let saved =
        format!("\u{feff}Results\n\n{saved}").replace("graph", "Graph").replace('\n', "\r\n");
    assert_eq!(tests(&saved), plain);
}

#[test]
fn a_comparison_counts_the_cases_above_and_lists_the_others() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("t.csv"), TABLE).unwrap();
    let reference = "graph,target,hold,published\ng,x,cn+st,15.25\ng,o,st+cn,20.75\n";
    fs::write(folder.path().join("r.csv"), reference).unwrap();
    let summary = succeed(folder.path(), &["stats", "t.csv", "--compare", "r.csv", "--out", "o"]);
    let summary: String = summary.split(' ').collect();
    for line in
        ["valuein1of2cases", "|gtoxholdingst+cn|15.250|15.250|", "|all|5|25.2|2|22.9|18.0|1|"]
    {
        assert!(summary.contains(line), "{line}: {summary}");
    }
    assert!(folder.path().join("o/significance-hold.png").is_file());
    assert!(stderr_of(1, folder.path(), &["stats", "t.csv", "--out", "o"]).contains("not empty"));
}

#[test]
fn likeness_stands_beside_similarity_and_is_tested_too() {
    let folder = tempfile::tempdir().unwrap();
    let table = "graph,target,hold,similarity,likeness\n\
                 g,x,st,90,40\ng,x,cn,85,82\ng,o,st,70,50\ng,o,cn,60,58\ng,v,st,50,\ng,v,cn,35,30\n";
    fs::write(folder.path().join("t.csv"), table).unwrap();
    let summary = succeed(folder.path(), &["stats", "t.csv", "--out", "o"]);
    for line in
        ["in the 5 that have one: 52.0", "80 or more: 2; of those, with likeness below 80: 1"]
    {
        assert!(summary.contains(line), "{line}: {summary}");
    }
    assert!(summary.replace(' ', "").contains("|st|3|70.0|45.0|"), "{summary}");
    let saved = |name| fs::read_to_string(folder.path().join("o").join(name)).unwrap();
    // Similarity favours st on all three targets, and likeness cn on the two that it has.
    assert!(saved("tests.csv").contains("wilcoxon,st,cn,3,6.0,"));
    assert!(saved("tests-likeness.csv").contains("wilcoxon,cn,st,2,3.0,"));
    assert!(saved("strip-likeness.svg").contains("likeness"));
}

#[test]
fn a_mistyped_name_gets_a_notice() {
    let folder = tempfile::tempdir().unwrap();
    let notices = |text: &str| {
        fs::write(folder.path().join("t.csv"), text).unwrap();
        stderr_of(0, folder.path(), &["stats", "t.csv"])
    };
    assert_eq!(notices(TABLE), "");
    assert!(notices(&TABLE.replace("o,st,", "o,ts,")).contains("only 4 of the 6 combinations"));
}

#[test]
fn a_faulty_table_is_refused_with_its_place() {
    let folder = tempfile::tempdir().unwrap();
    for (right, wrong, expected) in [
        ("hold", "held", "no column `hold`"),
        ("40.5", "high", "line 5"),
        ("st,1", "st,0", "line 3: g to x holding st comes a second time"),
        ("g,o,st,", "g,,st,", "line 5: its target is empty"),
    ] {
        fs::write(folder.path().join("t.csv"), TABLE.replace(right, wrong)).unwrap();
        let error = stderr_of(1, folder.path(), &["stats", "t.csv"]);
        assert!(error.contains("t.csv") && error.contains(expected), "{error}");
    }
}
