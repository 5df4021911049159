//! Whether reading an edge list takes time and memory in proportion to its size.
//!
//! Each size is read in a process of its own, so that the peak memory is that size's alone.

use std::fmt::Write;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use graphmorph::formats::{self, ReadOptions};
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

const SIZES: [usize; 3] = [250_000, 500_000, 1_000_000];
/// The fastest run counts, because other work can only slow one down.
const RUNS: usize = 3;
/// Four times the edges may cost this much more per edge, which allows for the caches.
const MOST_GROWTH: f64 = 2.0;

fn main() {
    if let [_, flag, path] = &std::env::args().collect::<Vec<_>>()[..]
        && flag == "--read"
    {
        return read_once(Path::new(path));
    }
    let file = tempfile::NamedTempFile::new().unwrap();
    println!(
        "{:>9} {:>8} {:>8} {:>12} {:>14}",
        "edges", "seconds", "peak MB", "ns per edge", "bytes per edge"
    );
    let costs = SIZES.map(|edges| {
        std::fs::write(&file, edge_list(edges)).unwrap();
        let runs = (0..RUNS).map(|_| measure(file.path()));
        let [seconds, bytes] = runs.min_by(|a, b| a[0].total_cmp(&b[0])).unwrap();
        let (megabytes, each) =
            (bytes / 1e6, [1e9 * seconds, bytes].map(|cost| cost / edges as f64));
        println!("{edges:>9} {seconds:>8.2} {megabytes:>8.0} {:>12.0} {:>14.0}", each[0], each[1]);
        each
    });
    let [least, .., most] = costs;
    assert!(most[0] <= MOST_GROWTH * least[0], "time grows faster than the file");
    assert!(most[1] <= MOST_GROWTH * least[1], "memory grows faster than the file");
}

/// Random edges among a tenth as many nodes.
fn edge_list(edges: usize) -> String {
    let (mut random, mut text) = (Xoshiro256PlusPlus::seed_from_u64(1), String::new());
    for _ in 0..edges {
        let [source, target] = [(); 2].map(|()| random.random_range(0..edges / 10));
        writeln!(text, "{source}\t{target}").unwrap();
    }
    text
}

/// Seconds and peak bytes.
fn measure(path: &Path) -> [f64; 2] {
    let output = Command::new(std::env::current_exe().unwrap()).arg("--read").arg(path).output();
    serde_json::from_slice(&output.unwrap().stdout).unwrap()
}

fn read_once(path: &Path) {
    let start = Instant::now();
    let loaded = formats::read(path, &ReadOptions::default()).unwrap();
    let seconds = start.elapsed().as_secs_f64();
    assert!(loaded.graph.edges().len() > SIZES[0] / 2);
    // Only Linux tells the peak. Elsewhere it is shown as 0.
    let status = std::fs::read_to_string("/proc/self/status").unwrap_or_default();
    let peak =
        status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next());
    println!(
        "[{seconds}, {}]",
        peak.map_or(0, |kibibytes| 1024 * kibibytes.parse::<u64>().unwrap())
    );
}
