//! Benchmarks of the metrics: `cargo bench --bench metrics -- MODE`.

mod geg;
mod holding;
mod scale;

use std::time::Instant;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

const USAGE: &str = "cargo bench --bench metrics -- MODE
  geg FOLDER...          the ten universal metrics beside geg-metrics, on the folders' GEG files
  memory                 the peak memory of all metrics on 5,000 nodes and 10,000 edges
  growth                 the time of each metric that needs no all-pairs distances, up to 100,000 nodes
  moves [GRAPH...]       the time of trying one move, for each metric
  hold [EFFORT [ID...]]  lesmis morphed to a circle, holding each metric in turn";

fn main() -> Result {
    let arguments: Vec<String> =
        std::env::args().skip(1).filter(|word| word != "--bench").collect();
    match arguments.split_first().map(|(mode, rest)| (mode.as_str(), rest)) {
        Some(("geg", folders @ [_, ..])) => geg::compare(folders),
        Some(("memory", [])) => scale::memory(),
        Some(("growth", [])) => scale::growth(),
        Some(("moves", graphs)) => holding::moves(graphs),
        Some(("hold", rest)) => holding::morphs(rest),
        Some(_) => Err("bad arguments; run without any to see the modes".into()),
        None => {
            println!("{USAGE}");
            Ok(())
        }
    }
}

/// The seconds that `work` takes: of this thread's CPU time where the system tells, else by the
/// clock. CPU time comes in ticks of some milliseconds.
fn seconds_of(work: impl FnOnce() -> Result) -> Result<f64> {
    let cpu_time = || {
        let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        let nanoseconds: f64 = statistics.split(' ').next()?.parse().ok()?;
        (nanoseconds > 0.0).then_some(nanoseconds / 1e9)
    };
    let (before, clock) = (cpu_time(), Instant::now());
    work()?;
    Ok(cpu_time()
        .zip(before)
        .map_or(clock.elapsed().as_secs_f64(), |(after, before)| after - before))
}

/// The mean seconds of `work`, repeated until they can be measured.
fn mean_seconds(mut work: impl FnMut() -> Result) -> Result<f64> {
    let mut repeats = 1;
    loop {
        let seconds = seconds_of(|| (0..repeats).try_for_each(|_| work()))?;
        if seconds > 0.05 {
            return Ok(seconds / f64::from(repeats));
        }
        repeats *= 2;
    }
}
