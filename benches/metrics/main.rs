//! Benchmarks of the metrics: `cargo bench --bench metrics -- MODE`.

mod clock;
mod geg;
mod holding;
mod scale;

use clock::{mean_seconds, seconds_of};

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
