//! Runs checked by `judge.py`, which shares no code with this crate.

use std::process::Command;

use serde_json::Value;

use super::animate::walker;
use super::{Desk, corners, number};
use crate::support::shared;

/// Checks every drawing of the run in `folder`, and returns its similarity.
fn judge(desk: &Desk, folder: &str, hold: &str) -> f64 {
    let mut command = Command::new("python3");
    let output = command.arg(shared("tools/judge.py")).arg(desk.path(folder)).arg(hold);
    let output = output.output().unwrap();
    let [stdout, stderr] = [&output.stdout, &output.stderr].map(|s| String::from_utf8_lossy(s));
    assert!(output.status.success(), "{folder}: {stdout}{stderr}");
    let verdict: Value = serde_json::from_str(&stdout).unwrap();
    let report = desk.json(&format!("{folder}/report.json"));
    assert_eq!(number(&verdict["drawings_checked"]), number(&report["frames"]) + 1.0);
    for key in ["similarity", "likeness", "size_ratio"] {
        assert!((number(&verdict[key]) - number(&report[key])).abs() < 1e-9, "{verdict} {report}");
    }
    let scored = desk.run(&format!(
        "score {folder}/final.geg --target {folder}/target.csv --target-y down \
         --start {folder}/start.geg --format json"
    ));
    let scored: Value = serde_json::from_str(&scored).unwrap();
    for key in ["similarity", "likeness"] {
        assert!((number(&verdict[key]) - number(&scored[key])).abs() < 1e-9, "{verdict} {scored}");
    }
    number(&verdict["similarity"])
}

#[test]
#[ignore = "needs ../shared and Python with numpy"]
fn the_papers_graphs_pass_with_both_engines() {
    let desk = Desk::new();
    let graphs = ["bar_albert_gen", "polbooks", "lnsp_131", "gams10am", "dwt_307"];
    let mut similarities = Vec::new();
    for (graph, target) in graphs.into_iter().zip(["dino", "x", "grid", "hor", "circle"]) {
        let copy = |from: String, to| std::fs::copy(shared(&from), desk.path(to)).unwrap();
        copy(format!("data/paper/{graph}.geg"), "graph.geg");
        copy(format!("data/paper/targets/{graph}.{target}.csv"), "target.csv");
        for (engine, size) in [("guided", "keep"), ("paper", "free")] {
            let (out, hold) = (format!("{graph}-{engine}"), "st,eld,cn,ar");
            desk.run(&format!(
                "morph graph.geg --target target.csv --target-y down --hold {hold} --out {out} \
                 --engine {engine} --size {size} --effort 0.02 --frame-count 5 --save-frames \
                 --no-render"
            ));
            similarities.push(judge(&desk, &out, hold));
        }
    }
    // So short a search may find nothing for one graph, but unmoved drawings prove little.
    let moved = similarities.iter().filter(|&&similarity| similarity > 0.0);
    assert!(moved.count() >= 7, "{similarities:?}");
}

#[test]
#[ignore = "needs ../shared and Python with numpy"]
fn smooth_motion_passes_in_short_steps() {
    let desk = Desk::new();
    let options = "--smooth --effort 0.2 --save-frames --no-render --out run";
    desk.run(&format!("morph bar-albert --target dino --hold st,cn {options}"));
    assert!(judge(&desk, "run", "st,cn") > 40.0);
    let frames = desk.frames("run");
    assert!(frames.len() <= 150);
    let (low, high) = corners(frames[0].positions());
    for pair in frames.windows(2) {
        let mut moves = pair[0].positions().iter().zip(pair[1].positions());
        assert!(moves.all(|(from, to)| from.distance(*to) <= 0.05 * low.distance(high)));
    }
}

#[test]
#[ignore = "needs ../shared and Python with numpy"]
fn an_animation_and_a_round_trip_pass() {
    let desk = Desk::new();
    walker::write_gif(&desk.path("walker.gif"), 4).unwrap();
    let options = "--hold eld,cn --effort 0.05 --save-frames --no-render";
    desk.run(&format!("animate karate --frames walker.gif {options} --out walk"));
    desk.run(&format!("morph karate --target x --target star --loop {options} --out tour"));
    assert!(judge(&desk, "walk", "eld,cn") > 0.0);
    assert!(judge(&desk, "tour", "eld,cn") > 0.0);
}
