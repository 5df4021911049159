//! What a plugin is told, and what happens when it answers badly.

use std::fs;
use std::path::Path;
use std::time::Duration;

use graphmorph::formats;
use graphmorph::plugin::{Plugin, save_failed_drawing};
use graphmorph::{Drawing, ErrorKind, Graph, Point};

use crate::support::stderr_of;

/// A plugin that runs `script` in `folder`.
pub fn shell_plugin(folder: &Path, script: &str) -> Plugin {
    fs::write(folder.join("my plugin.sh"), script).unwrap();
    let mut plugin: Plugin = "mine=sh 'my plugin.sh'".parse().unwrap();
    plugin.folder = Some(folder.to_owned());
    plugin
}

pub fn path_of(nodes: usize) -> Drawing {
    let graph = Graph::from_edges(nodes, (1..nodes).map(|node| [node - 1, node])).unwrap();
    Drawing::new(graph, (0..nodes).map(|node| Point::new(node as f64, 0.1)).collect()).unwrap()
}

#[test]
fn a_plugin_gets_the_simple_graph_then_exact_positions_then_the_end_of_input() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"read -r l; echo "$l" >log
        while read -r l; do echo "$l" >>log; printf ' 2.5e-1\r\n'; done; echo end >>log"#;
    let metric = shell_plugin(folder.path(), script).metric();
    let graph = Graph::from_edges(3, [[1, 0], [0, 1], [2, 2]]).unwrap();
    let points = vec![Point::new(0.1 + 0.2, -1.0), Point::new(1e-30, 2.0), Point::new(3.0, 4.0)];
    assert_eq!(metric.evaluate(&Drawing::new(graph, points).unwrap()).unwrap(), Some(0.25));
    assert!(metric.info().costly);
    drop(metric);
    let log = fs::read_to_string(folder.path().join("log")).unwrap();
    let lines: Vec<&str> = log.lines().collect();
    let first = r#"{"nodes": 3, "edges": [[0, 1]], "directed": false, "directions": [0], "weights": [2.0]}"#;
    assert_eq!(lines[0], first);
    assert_eq!(lines[1], r#"{"positions": [[0.30000000000000004,-1.0],[1e-30,2.0],[3.0,4.0]]}"#);
    assert_eq!(lines.last(), Some(&"end"));
}

#[test]
fn a_plugin_learns_the_directions_and_weights_of_each_graph() {
    let folder = tempfile::tempdir().unwrap();
    let script = r#"read -r l; echo "$l" >>log; while read l; do echo 1; done"#;
    let metric = shell_plugin(folder.path(), script).metric();
    for weight in [3, 4] {
        let dot = format!(
            "digraph {{ a; b; c; d; b -> a [weight={weight}]; b -> c; c -> d; d -> c [weight=0.5] }}"
        );
        let graph = formats::parse(dot.as_bytes(), &Default::default()).unwrap().graph;
        metric.evaluate(&Drawing::new(graph, path_of(4).positions().to_vec()).unwrap()).unwrap();
    }
    let log = fs::read_to_string(folder.path().join("log")).unwrap();
    let told: Vec<_> = log.lines().map(|line| line.split_once("]], ").unwrap().1).collect();
    let expected = [3, 4].map(|weight| {
        format!(
            r#""directed": true, "directions": [-1, 1, 0], "weights": [{weight}.0, 1.0, 1.5]}}"#
        )
    });
    assert_eq!(told, expected);
}

#[test]
fn the_drawing_that_broke_a_plugin_is_saved_with_a_command_that_breaks_it_again() {
    let folder = tempfile::tempdir().unwrap();
    let script =
        "read l; while read l; do case $l in *77.0*) echo ouch >&2; exit;; esac; echo 1; done";
    let metric = shell_plugin(folder.path(), script).metric();
    let mut points = path_of(3).positions().to_vec();
    assert_eq!(metric.evaluate(&path_of(3)).unwrap(), Some(1.0));
    points[1].y = 77.0;
    let error = metric.evaluate(&path_of(3).moved_to(points.clone()).unwrap()).unwrap_err();
    assert_eq!(error.attachment::<Drawing>().unwrap().positions(), points);

    let text = save_failed_drawing(error, &folder.path().join("it's broken.geg")).to_string();
    let replay = shlex::split(text.lines().last().unwrap()).unwrap();
    let words: Vec<&str> = replay.iter().map(String::as_str).collect();
    assert_eq!(words[..4], ["cd", folder.path().to_str().unwrap(), "&&", "graphmorph"]);
    assert!(stderr_of(1, folder.path(), &words[4..]).contains("| ouch"));
}

#[test]
fn null_and_numbers_that_are_not_finite_mean_undefined() {
    let folder = tempfile::tempdir().unwrap();
    for answer in ["null", "NaN", "-inf"] {
        let script = format!("read l; while read l; do echo {answer}; done");
        let metric = shell_plugin(folder.path(), &script).metric();
        assert_eq!(metric.evaluate(&path_of(3)).unwrap(), None);
    }
}

#[test]
fn a_faulty_plugin_gets_a_clear_error_with_its_standard_error() {
    let folder = tempfile::tempdir().unwrap();
    for (script, expected) in [
        ("exit 3", "ended (exit status: 3) before answering question 1"),
        ("sleep 600 & exit 0", "ended (exit status: 0)"),
        ("exec sleep 600 >&-", "closed its output"),
        (
            "read l; read l; echo hello; cat >/dev/null",
            r#"answered "hello", which is not a number"#,
        ),
        ("read l; read l; yes 1 | tr -d '\\n'", "which is not a number"),
        ("read l; n=0; while read l; do n=$((n+1)); echo $n; done", "same drawing: 1.0, then 3.0"),
    ] {
        let plugin = shell_plugin(folder.path(), &format!("echo last words >&2; {script}"));
        let error = plugin.metric().evaluate(&path_of(3)).unwrap_err();
        let text = error.to_string();
        assert_eq!(error.kind(), ErrorKind::Metric);
        assert!(text.contains("`mine`") && text.contains("| last words"), "{text}");
        assert!(text.contains(expected), "{script}: {text}");
    }
    let missing: Plugin = "mine=./no-such-program".parse().unwrap();
    let text = missing.metric().evaluate(&path_of(3)).unwrap_err().to_string();
    assert!(text.contains("cannot be started"), "{text}");
}

#[test]
fn a_plugin_that_never_reads_times_out_however_long_the_question() {
    let folder = tempfile::tempdir().unwrap();
    let mut plugin = shell_plugin(folder.path(), "sleep 600");
    plugin.timeout = Duration::from_millis(250);
    let text = plugin.metric().evaluate(&path_of(20_000)).unwrap_err().to_string();
    assert!(text.contains("no answer within 0.25 s"), "{text}");
}

#[test]
fn answers_out_of_step_with_the_questions_are_never_believed() {
    let folder = tempfile::tempdir().unwrap();
    for script in [
        "while read l; do echo ${#l}; done",
        "read l; while read l; do echo ${#l}; echo ${#l}; done",
    ] {
        let result = shell_plugin(folder.path(), script).metric().evaluate(&path_of(3));
        assert!(result.unwrap_err().to_string().contains("none for the first line"), "{script}");
    }
}

#[test]
fn a_plugin_that_drifts_later_is_caught() {
    let folder = tempfile::tempdir().unwrap();
    let script = "read l; n=0; while read l; do n=$((n+1)); echo $((n/100)); done";
    let (metric, drawing) = (shell_plugin(folder.path(), script).metric(), path_of(3));
    let error = (0..1000).find_map(|_| metric.evaluate(&drawing).err()).unwrap();
    assert!(error.to_string().contains("different answers"), "{error}");
}

#[test]
fn a_flood_on_standard_error_blocks_nothing() {
    let folder = tempfile::tempdir().unwrap();
    let script = "read l; while read l; do yes chatter | head -n 50000 >&2; echo 1; done";
    let metric = shell_plugin(folder.path(), script).metric();
    assert_eq!(metric.evaluate(&path_of(3)).unwrap(), Some(1.0));
}
