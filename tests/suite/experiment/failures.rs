//! A failing case costs that case alone.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};

use graphmorph::engine::Interrupt;
use graphmorph::experiment::{Experiment, Plan, ReportOptions, Shard, Store};
use graphmorph::metrics::{Measure, Metric, MetricInfo};
use graphmorph::{Drawing, Error, ErrorKind, Result};

use super::{folder_with, read, rows};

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
