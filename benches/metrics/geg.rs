//! The ten universal metrics beside the Python package geg-metrics, on one thread.

use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use graphmorph::formats::{self, ReadOptions};
use graphmorph::metrics::{Registry, evaluate};
use graphmorph::{Drawing, Graph};

use crate::{Result, mean_seconds};

pub fn compare(folders: &[String]) -> Result {
    println!(
        "{:<32} {:>8} {:>12} {:>12} {:>8}",
        "folder", "drawings", "geg, ms", "ours, ms", "ratio"
    );
    for folder in folders {
        let mut files = formats::files_in(Path::new(folder))?;
        files.retain(|file| file.extension().is_some_and(|extension| extension == "geg"));
        let (theirs, ours) = (1e3 * seconds_of_geg(&files)?, 1e3 * our_seconds(&files)?);
        println!(
            "{folder:<32} {:>8} {theirs:>12.1} {ours:>12.3} {:>8.0}",
            files.len(),
            theirs / ours
        );
    }
    Ok(())
}

fn seconds_of_geg(files: &[PathBuf]) -> Result<f64> {
    let output = Command::new("python3")
        .arg(Path::new(env!("CARGO_MANIFEST_DIR")).join("benches/metrics/time_geg.py"))
        .args(files)
        .envs([("OMP_NUM_THREADS", "1"), ("OPENBLAS_NUM_THREADS", "1")])
        .stderr(Stdio::inherit())
        .output()?;
    if !output.status.success() {
        return Err("the Python side failed; it needs `pip install geg-metrics`".into());
    }
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}

fn our_seconds(files: &[PathBuf]) -> Result<f64> {
    let mut metrics = Registry::default().metrics().to_vec();
    metrics.retain(|metric| metric.info().source.starts_with("Mooney"));
    assert_eq!(metrics.len(), 10);
    let read = |file: &PathBuf| formats::read(file, &ReadOptions::default())?.drawing();
    let drawings = files.iter().map(read).collect::<graphmorph::Result<Vec<_>>>()?;
    mean_seconds(|| {
        for drawing in &drawings {
            // A graph keeps its hop distances, so each round pays for a new copy.
            let graph = drawing.graph();
            let copy =
                Graph::new(graph.nodes().into(), graph.edges().into(), graph.clusters().into())?;
            std::hint::black_box(evaluate(
                &metrics,
                &Drawing::new(copy, drawing.positions().into())?,
            )?);
        }
        Ok(())
    })
}
