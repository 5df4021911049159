//! A search that is cut short still leaves valid files.

use graphmorph::metrics::Registry;

use super::{Desk, number};

/// Far more work than a test could wait for, on a first target that stress keeps out of reach.
const ENDLESS: &str = "morph mesh:50 --target x --target dino --loop --hold st,cn --effort 100000 \
                       --picture-size 160 --out result";

fn check_files(desk: &Desk, stop_reason: &str, last_target: &str) {
    let report = desk.json("result/report.json");
    assert_eq!(report["stop_reason"], stop_reason);
    assert_eq!(report["target"], last_target);
    let stress = Registry::default().get("st").unwrap();
    let value = stress.evaluate(&desk.drawing("result/final.geg")).unwrap().unwrap();
    assert!((value - number(&report["held"]["st"]["start"])).abs() <= 0.0025);
    assert_eq!(desk.gif("result/morph.gif").len(), desk.rows("result/trace.csv").len());
}

#[test]
fn the_targets_of_a_tour_share_the_time_limit() {
    for (limit, last) in [("0", "x"), ("1.5", "dino"), ("1.5 --smooth", "dino")] {
        let desk = Desk::new();
        assert!(desk.run(&format!("{ENDLESS} --time-limit {limit}")).contains("time limit"));
        check_files(&desk, "time_limit", last);
    }
}

#[cfg(unix)]
#[test]
fn ctrl_c_keeps_the_best_drawing_so_far() {
    use nix::sys::signal::{Signal, kill};
    use std::process::Stdio;
    use std::time::Duration;

    let desk = Desk::new();
    let mut command = crate::support::tool(desk.root(), &super::words(ENDLESS));
    let mut child = command.stdout(Stdio::piped()).stderr(Stdio::null()).spawn().unwrap();
    // The folder is made just before the search begins.
    while !desk.path("result").exists() {
        assert!(child.try_wait().unwrap().is_none());
        std::thread::sleep(Duration::from_millis(10));
    }
    std::thread::sleep(Duration::from_millis(200));
    kill(nix::unistd::Pid::from_raw(child.id() as i32), Signal::SIGINT).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stdout).contains("interrupted"));
    check_files(&desk, "interrupted", "x");
}
