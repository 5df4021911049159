//! Experiment files: their mistakes, encodings and plugins.

use std::fs;

use super::{SMALL, experiment, folder_with, read, rows};
use crate::support::{project, stderr_of, succeed, tool};

#[test]
fn mistakes_are_named_before_any_work() {
    let mistakes = [
        ("effort = 0.005", "efort = 1", "line 5: unknown field `efort`"),
        ("effort = 0.005", "effort = -1", "line 5: the effort -1 is out of range"),
        ("effort = 0.005", "effort = 0,5", "decimals with a point"),
        ("effort = 0.005", "effort = '0.5'", "numbers without quotes"),
        ("effort = 0.005", "seeds = 3", "lists in brackets"),
        ("effort = 0.005", "format_version = 2\nnew = 1", "format_version is 2"),
        ("effort = 0.005", "seeds = [1, 1]", "the seed `1` comes twice"),
        ("effort = 0.005", "engines = []", "no engine is named"),
        ("effort = 0.005", "size = 'fre'", "did you mean `free`"),
        ("effort = 0.005", "time_limit = 0", "line 5: 0 is not a time"),
        ("effort = 0.005", "holds = ['cn+st']", "the metric set `cn+st` comes twice"),
        ("effort = 0.005", "[parameters]\nk = 0", "[parameters]: k is 0"),
        ("\"karate\"", "“karate”", "curly quotes"),
        ("\"karate\"", "{ path = 'a' }", "line 2: a graph is a name in quotes"),
        ("karate", "karatee", "line 2: unknown graph `karatee`"),
        ("karate", "gone.geg", "gone.geg: cannot read"),
        ("circle", "cirle", "line 3: unknown"),
        ("\"cn\"", "'cm'", "line 4: unknown metric `cm`"),
        ("\"cn\"", "'st=1%'", "`st` is held twice"),
        ("subsets_of", "# ", "no metric set is named"),
    ];
    for (right, wrong, expected) in mistakes {
        let folder = folder_with(&SMALL.replace(right, wrong));
        let output = tool(folder.path(), &experiment("")).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(error.contains(expected) && error.contains("help: "), "{wrong}: {error}");
        assert!(matches!(output.status.code(), Some(1 | 2)) && !folder.path().join("out").exists());
    }
}

#[test]
fn bad_options_are_named_before_any_work() {
    let folder = folder_with(SMALL);
    fs::write(folder.path().join("other.csv"), "graph,target,hold,published\ng,x,st,1\n").unwrap();
    for (options, code, expected) in [
        ("--only-graphs lesmis", 2, "Known graphs: karate, mesh:16"),
        ("--alpha 5", 2, "between 0 and 1"),
        ("--data .", 1, "no folder data/edgelists"),
        ("--targets .", 1, "karate.circle.csv"),
        ("--compare other.csv", 1, "none of its cases"),
    ] {
        let error = stderr_of(code, folder.path(), &experiment(options));
        assert!(error.contains(expected), "{options}: {error}");
    }
    assert!(!folder.path().join("out").exists());
}

#[test]
fn a_file_reads_the_same_as_windows_saves_it() {
    let folder = folder_with(SMALL);
    let expected = succeed(folder.path(), &experiment("--check"));
    assert!(expected.starts_with("12 cases: 2 graphs × 2 targets × 3 metric sets"), "{expected}");
    let text = format!("\u{feff}# café{}", SMALL.replace('\n', "\r\n"));
    let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [text.into_bytes(), utf16] {
        fs::write(folder.path().join("e.toml"), bytes).unwrap();
        assert_eq!(succeed(folder.path(), &experiment("--check")), expected);
    }
}

#[test]
fn the_shipped_files_are_valid_and_the_papers_says_what_it_lacks() {
    let here = project("experiments");
    assert!(succeed(&here, &["experiment", "quick.toml", "--check"]).contains("size free"));
    let output = tool(&here, &["experiment", "paper.toml", "--check"]).output().unwrap();
    assert!(String::from_utf8_lossy(&output.stdout).starts_with("270 cases"));
    assert!(String::from_utf8_lossy(&output.stderr).contains("without --data"));
}

#[test]
fn paths_count_from_the_file_and_parameters_reach_the_metrics() {
    let text = "graphs = [{ file = 'g.txt', coords = 'xy.csv' }]\ntargets = ['xy.csv']\n\
                target_y = 'down'\nholds = ['shape-knn']\neffort = 0.005\n[parameters]\nk = 3";
    let folder = folder_with(text);
    let elsewhere = folder.path().join("elsewhere");
    fs::create_dir(&elsewhere).unwrap();
    fs::write(folder.path().join("g.txt"), "a b\nb c\nc d\nd a\n").unwrap();
    fs::write(folder.path().join("xy.csv"), "x,y\n0,0\n1,0\n1,1\n0,3\n").unwrap();
    succeed(&elsewhere, &["experiment", "../e.toml", "--no-render", "--out", "o"]);
    let report = read(elsewhere.join("o/runs/g.xy.shape-knn.guided.0/report.json"));
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    // Each node's three nearest are all the others, and two of them are its neighbours.
    assert!((report["held"]["shape-knn"]["start"].as_f64().unwrap() - 2.0 / 3.0).abs() < 1e-12);
    assert!(report["similarity"].as_f64().unwrap() > 99.9);
}

#[test]
fn coordinate_rows_can_go_by_node_number() {
    let folder = folder_with(
        "graphs = [{ file = 'g.txt', coords = 'xy.csv', coords_order = 'id' }]\n\
         targets = ['x']\nholds = ['cn']\neffort = 0.005",
    );
    // In the order of first mention, the two edges would be opposite sides of the square.
    fs::write(folder.path().join("g.txt"), "0 2\n1 3\n").unwrap();
    fs::write(folder.path().join("xy.csv"), "x,y\n0,0\n1,0\n1,1\n0,1\n").unwrap();
    succeed(folder.path(), &["experiment", "e.toml", "--no-render", "--out", "o"]);
    let report = read(folder.path().join("o/runs/g.x.cn.guided.0/report.json"));
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["held"]["cn"]["start"], 1.0);
}

#[test]
#[cfg(unix)]
fn a_plugin_in_the_file_runs_only_if_allowed() {
    let folder = folder_with(
        "graphs = ['mesh:9']\ntargets = ['x']\nholds = ['mine']\ncall_budget = 100\n\
         effort = 0.01\n[plugins.mine]\ncommand = 'sh mine.sh'\ntolerance = '1%'",
    );
    let here = folder.path();
    let answer = |value| {
        let script = format!(": > started; read graph; while read line; do echo {value}; done");
        fs::write(here.join("mine.sh"), script).unwrap();
    };
    answer(1);
    let error = stderr_of(2, here, &experiment("--check"));
    assert!(error.contains("sh mine.sh") && error.contains("--allow-plugins"), "{error}");
    assert!(!here.join("started").exists());

    succeed(here, &experiment("--allow-plugins"));
    assert_eq!(rows(&read(here.join("out/e/results.csv")))[0]["hold"], "mine");
    assert!(here.join("started").exists());
    succeed(here, &["experiment", "e.toml", "--check", "--plugin", "mine=sh mine.sh"]);
    answer(2);
    assert!(stderr_of(1, here, &experiment("--allow-plugins")).contains("under other settings"));
}
