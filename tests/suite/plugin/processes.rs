//! Plugin processes are shared sensibly, and none is left behind.

use std::fs;
use std::os::unix::process::CommandExt;
use std::path::Path;
use std::process::{Child, Stdio};
use std::thread;
use std::time::Duration;

use nix::sys::signal::{Signal, kill, killpg};
use nix::unistd::Pid;

use super::protocol::{path_of, shell_plugin};
use crate::support::{stderr_of, tool};

/// The start of a script that notes its own id and that of a child, which would outlive it.
const WITH_CHILD: &str = "sleep 600 & echo $$ $! >>pids;";
const PLUGIN: &str = "mine=sh 'my plugin.sh'";

fn wait_until(what: &str, condition: impl Fn() -> bool) {
    let met = (0..3000).any(|_| {
        thread::sleep(Duration::from_millis(10));
        condition()
    });
    assert!(met, "gave up waiting until {what}");
}

fn noted(folder: &Path) -> Vec<i32> {
    let text = fs::read_to_string(folder.join("pids")).unwrap_or_default();
    text.split_whitespace().map(|id| id.parse().unwrap()).collect()
}

fn is_running(id: i32) -> bool {
    // An orphan stays a zombie where nothing reaps it, as in many containers.
    let zombie = fs::read_to_string(format!("/proc/{id}/stat")).is_ok_and(|s| s.contains(") Z "));
    !zombie && kill(Pid::from_raw(id), None).is_ok()
}

fn expect_all_gone(folder: &Path) {
    assert!(!noted(folder).is_empty());
    wait_until("all have ended", || !noted(folder).into_iter().any(is_running));
}

/// A long morph in a process group of its own, as a shell would start it.
fn start_morph(folder: &Path) -> Child {
    let command = "morph karate --target circle --hold mine --effort 1000 --no-render --out run";
    let mut morph = tool(folder, &command.split(' ').collect::<Vec<_>>());
    morph.args(["--plugin", PLUGIN]).process_group(0).stdout(Stdio::null()).stderr(Stdio::null());
    let child = morph.spawn().unwrap();
    wait_until("the plugin is at work", || folder.join("busy").exists());
    child
}

#[test]
fn threads_and_graphs_get_their_own_answers_from_few_processes() {
    let folder = tempfile::tempdir().unwrap();
    let script = format!("{WITH_CHILD} read a n b; while read l; do echo ${{n%,}}; done");
    let metric = shell_plugin(folder.path(), &script).metric();
    thread::scope(|scope| {
        for _ in 0..3 {
            scope.spawn(|| {
                for nodes in [2, 3].repeat(50) {
                    assert_eq!(metric.evaluate(&path_of(nodes)).unwrap(), Some(nodes as f64));
                }
            });
        }
    });
    assert!(noted(folder.path()).len() <= 2 * 3 * 2, "a process per thread and graph at most");
    drop(metric);
    expect_all_gone(folder.path());
}

#[test]
fn processes_for_earlier_graphs_make_way() {
    let folder = tempfile::tempdir().unwrap();
    let script = "echo $$ >>pids; read l; while read l; do echo 1; done";
    let metric = shell_plugin(folder.path(), script).metric();
    for nodes in 2..12 + 2 * rayon::current_num_threads() {
        metric.evaluate(&path_of(nodes)).unwrap();
    }
    let ids = noted(folder.path());
    assert!(!is_running(ids[0]) && is_running(ids[ids.len() - 1]));
}

#[test]
fn a_hung_plugin_is_killed_with_its_children() {
    let folder = tempfile::tempdir().unwrap();
    shell_plugin(folder.path(), &format!("trap '' TERM INT; {WITH_CHILD} echo stuck >&2; wait"));
    let arguments = ["audit", "mine", "karate", "--plugin", PLUGIN, "--plugin-timeout", "1"];
    let stderr = stderr_of(1, folder.path(), &arguments);
    assert!(stderr.contains("no answer within 1 s") && stderr.contains("| stuck"), "{stderr}");
    expect_all_gone(folder.path());
}

#[test]
fn a_hung_plugin_does_not_outlive_a_killed_run() {
    let folder = tempfile::tempdir().unwrap();
    shell_plugin(folder.path(), &format!("{WITH_CHILD} touch busy; wait"));
    let mut morph = start_morph(folder.path());
    morph.kill().unwrap();
    morph.wait().unwrap();
    expect_all_gone(folder.path());
}

#[test]
fn ctrl_c_spares_the_plugin_until_the_morph_has_saved_its_result() {
    let folder = tempfile::tempdir().unwrap();
    let answer = "n=$((n+1)); [ $n = 100 ] && touch busy; echo 1";
    shell_plugin(
        folder.path(),
        &format!("{WITH_CHILD} read l; n=0; while read l; do {answer}; done"),
    );
    let mut morph = start_morph(folder.path());
    killpg(Pid::from_raw(morph.id().cast_signed()), Signal::SIGINT).unwrap();
    morph.wait().unwrap();
    let report = fs::read_to_string(folder.path().join("run/report.json")).unwrap();
    let report: serde_json::Value = serde_json::from_str(&report).unwrap();
    assert_eq!(report["stop_reason"], "interrupted");
    assert_eq!(report["held"]["mine"]["final"], 1.0);
    expect_all_gone(folder.path());
}
