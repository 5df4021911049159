//! The Python examples, run for real.

use std::path::Path;
use std::process::Command;

use graphmorph::graphs::load_drawing;
use graphmorph::metrics::Registry;
use graphmorph::plugin::Plugin;
use graphmorph::{Drawing, Graph, Point};
use serde_json::Value;

use crate::support::{project, shared, succeed};

fn example(file: &str, arguments: &str) -> String {
    let path = project("examples").join(file);
    format!("mine=python3 {} {arguments}", shlex::try_quote(path.to_str().unwrap()).unwrap())
}

fn value_of(plugin: &str, drawing: &Drawing) -> Option<f64> {
    plugin.parse::<Plugin>().unwrap().metric().evaluate(drawing).unwrap()
}

#[test]
#[ignore = "needs Python"]
fn edge_spread_is_the_deviation_over_the_mean() {
    let plugin = example("edge_spread.py", "");
    let points = || [0.0, 1.0, 4.0].map(|x| Point::new(x, 0.0)).to_vec();
    let path = Drawing::new(Graph::from_edges(3, [[0, 1], [1, 2]]).unwrap(), points()).unwrap();
    assert_eq!(value_of(&plugin, &path), Some(0.5));
    let edgeless = Drawing::new(Graph::from_edges(3, []).unwrap(), points()).unwrap();
    assert_eq!(value_of(&plugin, &edgeless), None);
}

#[test]
#[ignore = "needs Python with geg-metrics and SciPy"]
fn the_other_examples_agree_with_the_built_in_metrics() {
    let (drawing, _) = load_drawing("karate", &Default::default()).unwrap();
    for (id, plugin) in [
        ("st", example("stress.py", "")),
        ("node-resolution", example("geg_metric.py", "node_resolution")),
    ] {
        let built_in = Registry::default().get(id).unwrap().evaluate(&drawing).unwrap().unwrap();
        assert!((value_of(&plugin, &drawing).unwrap() - built_in).abs() < 1e-9, "{id}");
    }
}

#[test]
#[ignore = "needs Python with SciPy, and ../shared"]
fn stress_as_a_plugin_holds_its_band_under_the_judge() {
    let folder = tempfile::tempdir().unwrap();
    let command = "morph bar-albert --target circle --hold mine --call-budget 4000 --out run \
                   --plugin-tolerance mine=0.0025 --plugin-invariant mine=all --no-render \
                   --save-frames --plugin";
    let plugin = example("stress.py", "");
    succeed(folder.path(), &command.split(' ').chain([plugin.as_str()]).collect::<Vec<_>>());
    let verdict = judge(&folder.path().join("run"));
    assert_eq!(verdict["ok"], true, "{verdict}");
    assert!(verdict["drawings_checked"].as_u64().unwrap() > 2, "{verdict}");
    assert!(verdict["similarity"].as_f64().unwrap() > 30.0, "{verdict}");
}

fn judge(run: &Path) -> Value {
    let mut judge = Command::new("python3");
    let output = judge.arg(shared("tools/judge.py")).arg(run).arg("st").output().unwrap();
    serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{output:?}"))
}
