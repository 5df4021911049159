//! A failing case costs that case alone.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use graphmorph::engine::Interrupt;
use graphmorph::experiment::{Experiment, Plan, ReportOptions, Shard, Store};
use graphmorph::metrics::{Measure, Metric, MetricInfo};
use graphmorph::{Drawing, Error, ErrorKind, Result};

use super::{experiment, folder_with, read, rows};
use crate::support::{stderr_of, succeed};

/// While it is broken, it fails on the start of `mesh:9`, and on karate once the plan is made.
struct Fragile {
    broken: Arc<AtomicBool>,
    planned: Arc<OnceLock<()>>,
}

impl Measure for Fragile {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let nodes = drawing.positions().len();
        if self.broken.load(Relaxed)
            && (nodes == 9 || (nodes == 34 && self.planned.get().is_some()))
        {
            return Err(Error::new(ErrorKind::Metric, "division by zero"));
        }
        Ok(Some(1.0))
    }
}

#[test]
fn the_other_cases_are_run_and_reported_and_the_failed_ones_tried_again() {
    let folder = folder_with(
        "graphs = ['karate', 'mesh:9', 'mesh:16']\ntargets = ['x']\nholds = ['fragile', 'cn']\n\
         effort = 0.005",
    );
    let (out, broken) = (folder.path().join("out"), Arc::new(AtomicBool::new(true)));
    let run = || {
        let mut experiment = Experiment::read(&folder.path().join("e.toml")).unwrap();
        let planned = Arc::new(OnceLock::new());
        let fragile = Fragile { broken: broken.clone(), planned: planned.clone() };
        experiment.metrics.push(Metric::new(MetricInfo::new("fragile"), fragile));
        let plan = Plan::new(&experiment).unwrap();
        planned.set(()).unwrap();
        let store = Store::open(&plan, &out).unwrap();
        let ran = store.run(Shard::WHOLE, &Interrupt::default(), &|_, _| {});
        let mut options = ReportOptions::default();
        options.tables_only = true;
        (ran, store.report(&options).unwrap().to_string())
    };

    let (ran, summary) = run();
    let message = ran.unwrap_err().to_string();
    assert!(message.contains("2 of 6 cases failed") && message.contains("by zero"), "{message}");
    for text in [&message, &summary] {
        assert!(text.contains("karate.x.fragile") && text.contains("mesh_9"), "{text}");
    }
    assert_eq!(rows(&read(out.join("results.csv"))).len(), 4);

    broken.store(false, Relaxed);
    run().0.unwrap();
    assert_eq!(rows(&read(out.join("results.csv"))).len(), 6);
    assert!(!out.join("failed").exists());
}

#[test]
fn a_case_that_misses_its_band_fails_and_stays_out_of_the_means() {
    // No drawing of a complete graph on six nodes has fewer than three crossings.
    let folder = folder_with(
        "graphs = ['k6.txt']\ntargets = ['x']\nholds = ['cn:better=95%', 'mix:no-worse']\n\
         combine = ['mix=st+0.01*cn']\naim = 'likeness'\neffort = 0.005",
    );
    let (here, out) = (folder.path(), folder.path().join("out/e"));
    let edges: String = (0..6).flat_map(|u| (0..u).map(move |v| format!("{u} {v}\n"))).collect();
    std::fs::write(here.join("k6.txt"), edges).unwrap();
    let output = crate::support::tool(here, &experiment("")).output().unwrap();
    let [summary, message] = [output.stdout, output.stderr].map(|t| String::from_utf8(t).unwrap());
    assert_eq!(output.status.code(), Some(1));
    assert!(message.contains("1 of 2 cases failed") && message.contains("came to"), "{message}");
    assert!(summary.contains("Cases: 1.") && summary.contains("did not reach"), "{summary}");
    let rows = rows(&read(out.join("results.csv")));
    assert_eq!([&rows[0]["stop_reason"], &rows[1]["hold"]], ["band_not_reached", "mix:no-worse"]);
    assert_eq!(rows[1]["aim"], "likeness");
    assert!(read(out.join(&rows[1]["folder"]).join("report.json")).contains("\"weight\": 0.01"));
    assert!(stderr_of(1, here, &experiment("--combine mix=st+0.02*cn")).contains("other settings"));
}

#[test]
#[ignore = "needs Python"]
fn the_drawing_that_broke_a_plugin_is_saved_with_a_command_that_replays_it() {
    let folder = folder_with(
        "graphs = ['karate', 'mesh:9']\ntargets = ['x']\nholds = ['mine']\neffort = 0.01\n\
         [plugins.mine]\ncommand = 'python3 mine.py'",
    );
    let here = folder.path();
    // It fails on any drawing of karate but the two that the plan measures.
    let plugin = "import json, sys\nn = json.loads(input())['nodes']\n\
        for line in sys.stdin:\n  at = json.loads(line)['positions']\n  \
        if n == 34 and at not in json.load(open('good.json')): sys.exit('degenerate')\n  \
        print(1, flush=True)\n";
    std::fs::write(here.join("mine.py"), plugin).unwrap();
    let good = ["forceatlas2", "random"].map(|algorithm| {
        succeed(
            here,
            &["layout", "karate", "--algorithm", algorithm, "--out", "good.geg", "--force"],
        );
        let good: serde_json::Value = serde_json::from_str(&read(here.join("good.geg"))).unwrap();
        good["nodes"]
            .as_array()
            .unwrap()
            .iter()
            .map(|node| node["position"].clone())
            .collect::<Vec<_>>()
    });
    std::fs::write(here.join("good.json"), serde_json::to_string(&good).unwrap()).unwrap();

    let morph = ["morph", "karate", "--target=x", "--hold=mine", "--plugin=mine=python3 mine.py"];
    for (command, saved) in [
        (&experiment("--allow-plugins")[..], "out/e/failed/karate.x.mine.guided.0.geg"),
        (&morph, "out/karate-x-mine/failed/drawing.geg"),
    ] {
        let message = stderr_of(1, here, command);
        assert!(message.contains(saved) && here.join(saved).is_file(), "{message}");
        let replay = message.lines().find(|line| line.contains("graphmorph metrics")).unwrap();
        let replay = replay
            .replace("graphmorph metrics", concat!(env!("CARGO_BIN_EXE_graphmorph"), " metrics"));
        let replayed =
            std::process::Command::new("sh").args(["-c", &replay]).current_dir(here).output();
        assert!(
            String::from_utf8_lossy(&replayed.unwrap().stderr).contains("degenerate"),
            "{replay}"
        );
    }
    assert_eq!(rows(&read(here.join("out/e/results.csv"))).len(), 1);
    assert!(
        read(
            here.join("out/e/runs")
                .read_dir()
                .unwrap()
                .next()
                .unwrap()
                .unwrap()
                .path()
                .join("report.json")
        )
        .contains("python3 mine.py")
    );
}
