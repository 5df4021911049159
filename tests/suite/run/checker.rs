//! `examples/check_run.py`, which readers use to confirm a run.

use std::process::Command;

use serde_json::Value;

use super::{Desk, number};
use crate::support::project;

/// The exit code, and the lines that are not confirmations.
fn check(desk: &Desk, folder: &str) -> (i32, String) {
    let mut command = Command::new("python3");
    let output =
        command.arg(project("examples/check_run.py")).arg(desk.path(folder)).output().unwrap();
    let text = String::from_utf8([output.stdout, output.stderr].concat()).unwrap();
    let faults = text.lines().skip(1).filter(|line| !line.starts_with("  ok"));
    (output.status.code().unwrap(), faults.collect::<Vec<_>>().join("\n"))
}

#[test]
#[ignore = "needs Python"]
fn it_passes_true_runs_and_fails_doctored_ones() {
    let desk = Desk::new();
    let options = "--effort 0.02 --no-render --save-frames --frame-count 4";
    desk.run(&format!("morph karate --target x --hold st,eld,cn:better=5%,ar {options} --out run"));
    desk.run(&format!("push run/final.geg --worsen cn --hold eld {options} --out pushed"));
    desk.run(&format!("morph karate --target x --hold sgs {options} --out other"));
    assert_eq!(check(&desk, "run"), (0, String::new()));
    assert_eq!(check(&desk, "pushed"), (0, String::new()));
    assert_eq!(check(&desk, "other").0, 2);
    assert_eq!(check(&desk, "absent").0, 2);

    for (file, place, change, fault) in [
        ("report.json", "/similarity", 0.01, "similarity"),
        ("report.json", "/likeness", 0.01, "likeness"),
        ("report.json", "/held/cn/final", -1.0, "cn of the result"),
        ("report.json", "/held/cn/tolerance", 60.0, "cn ends"),
        ("final.geg", "/nodes/0/x", 1.0, "st of the result"),
        ("frames/0001.geg", "/nodes/0/x", 1000.0, "st stays"),
    ] {
        let name = format!("run/{file}");
        let (true_text, mut doctored): (_, Value) = (desk.text(&name), desk.json(&name));
        let value = doctored.pointer_mut(place).unwrap();
        *value = (number(value) + change).into();
        desk.write(&name, &doctored.to_string());
        let (code, faults) = check(&desk, "run");
        assert!(code == 1 && faults.contains(fault), "{place}: {faults}");
        desk.write(&name, &true_text);
    }
}
