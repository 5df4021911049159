//! A run touches only what an earlier run recorded as its own, and has its folder to itself.

use std::collections::BTreeMap;
use std::fs;
use std::process::Stdio;
use std::time::Duration;

use super::{Desk, QUICK, words};

fn contents(desk: &Desk, folder: &str) -> BTreeMap<String, Option<Vec<u8>>> {
    let entry = |name: String| (name.clone(), fs::read(desk.path(folder).join(name)).ok());
    desk.list(folder).into_iter().map(entry).collect()
}

#[test]
fn force_never_touches_a_file_that_no_run_wrote() {
    let desk = Desk::new();
    let mine = ["notes.txt", "morph.gif", "frames/0001.png", "frames/0900.geg"];
    mine.iter().for_each(|name| desk.write(&format!("used/{name}"), "mine"));
    let line = format!("{QUICK} --target x --out used");
    assert!(desk.stderr(1, &line).contains("--force"));
    assert!(desk.stderr(1, &format!("{line}/notes.txt --force")).contains("is a file"));
    for (options, obstacle) in [("", "morph.gif"), ("--no-render --save-frames", "0900.geg")] {
        let message = desk.stderr(1, &format!("{line} --force {options}"));
        assert!(message.contains(obstacle) && message.contains("no earlier run"), "{message}");
    }
    assert_eq!(desk.list("used"), ["frames", "morph.gif", "notes.txt"]);

    for _ in 0..2 {
        desk.run(&format!("{line} --force --no-render"));
        assert!(desk.path("used/final.geg").exists());
        assert!(mine.iter().all(|name| desk.text(&format!("used/{name}")) == "mine"));
    }
}

#[test]
fn force_leaves_nothing_stale_even_of_a_run_without_a_record() {
    for has_record in [true, false] {
        let desk = Desk::new();
        let first = "--save-frames --frame-count 3 --picture-size 120 --out-format dot";
        desk.run(&format!("{QUICK} --target x --out again {first}"));
        if !has_record {
            fs::remove_file(desk.path("again/.graphmorph-files")).unwrap();
        }
        desk.write("again/final.gml", "graph [ node [ id 1 ] ]");
        desk.write("again/frames/0003.png", "mine");
        desk.run(&format!("{QUICK} --target circle --out again --force --no-render"));
        let expected = "final.geg final.gml frames report.json start.geg target.csv trace.csv";
        assert_eq!(desk.list("again").join(" "), expected);
        assert_eq!(desk.list("again/frames"), ["0003.png"]);
    }
}

#[test]
fn a_run_never_replaces_what_it_reads() {
    let desk = Desk::new();
    desk.run(&format!("{QUICK} --target x --no-render --save-frames --frame-count 3 --out own"));
    let before = contents(&desk, "own");
    for reading in [
        "own/final.geg --target x",
        "./own/../own/frames/0001.geg --target x",
        "karate --target own/target.csv",
        "karate --target x --coords own/target.csv",
    ] {
        let message = desk.stderr(2, &format!("morph {reading} --hold cn --out own --force"));
        assert!(message.contains("a file that it reads"), "{reading}: {message}");
    }
    assert_eq!(contents(&desk, "own"), before);
}

#[test]
fn a_record_cannot_claim_files_outside_its_folder() {
    let desk = Desk::new();
    desk.write("outside.txt", "mine");
    let absolute = desk.path("outside.txt");
    desk.write("used/.graphmorph-files", &format!("../outside.txt\n{}\n", absolute.display()));
    desk.run(&format!("{QUICK} --target x --no-render --out used --force"));
    assert_eq!(desk.text("outside.txt"), "mine");
}

#[test]
fn a_second_run_is_refused_and_a_killed_one_blocks_nothing() {
    let desk = Desk::new();
    let endless = "morph mesh:50 --target x --hold st,cn --effort 100000 --threads 1 --out busy";
    let mut command = crate::support::tool(desk.root(), &words(endless));
    let mut first = command.stderr(Stdio::null()).spawn().unwrap();
    while !desk.path("busy/.graphmorph-lock").exists() {
        assert!(first.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(5));
    }
    let second = format!("{QUICK} --target x --no-render --out busy");
    let refusals = ["", "--force"].map(|force| {
        crate::support::tool(desk.root(), &words(&format!("{second} {force}"))).output().unwrap()
    });
    first.kill().unwrap();
    first.wait().unwrap();
    for refusal in refusals {
        assert_eq!(refusal.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&refusal.stderr).contains("another run is writing"));
    }
    assert!(!desk.path("busy/report.json").exists());
    desk.run(&second);
    assert_eq!(desk.list("busy").join(" "), "final.geg report.json start.geg target.csv trace.csv");
}

#[test]
fn a_folder_that_cannot_be_made_is_found_before_the_input_is_read() {
    let desk = Desk::new();
    desk.write("out", "a file");
    for out in ["", "--out out/inner"] {
        let message = desk.stderr(1, &format!("morph absent.geg --target x --hold cn {out}"));
        assert!(message.starts_with("error: out"), "{message}");
    }
}
