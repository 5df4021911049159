//! Memory and time on large drawings.

use graphmorph::metrics::{Parameters, Registry, evaluate};
use graphmorph::{Drawing, Graph, Point};
use rand::{RngExt, SeedableRng};

use crate::{Result, mean_seconds, seconds_of};

/// A shaken grid with unit spacing, and twice as many edges as nodes, none longer than a few cells.
fn shaken_grid(nodes: usize) -> Result<Drawing> {
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(0);
    let columns = nodes.isqrt();
    let mut shake = |cell: usize| cell as f64 + random.random_range(-0.8..0.8);
    let at =
        (0..nodes).map(|node| Point::new(shake(node % columns), shake(node / columns))).collect();
    let onward = (0..nodes)
        .map(|node| [node, node + if (node + 1) % columns > 0 { 1 } else { columns - 1 }]);
    let edges = onward.chain((0..nodes).map(|node| [node, node + columns]));
    let edges = edges.map(|[u, v]| [u, if v < nodes { v } else { u - 2 * columns }]);
    Ok(Drawing::new(Graph::from_edges(nodes, edges)?, at)?)
}

pub fn memory() -> Result {
    let (registry, drawing) = (Registry::default(), shaken_grid(5000)?);
    let seconds = seconds_of(|| Ok(evaluate(registry.metrics(), &drawing).map(drop)?))?;
    let status = std::fs::read_to_string("/proc/self/status")?;
    let peak = status.lines().find_map(|line| line.strip_prefix("VmHWM:")?.strip_suffix("kB"));
    let kibibytes: f64 = peak.ok_or("the system does not tell the peak memory")?.trim().parse()?;
    let (count, edges) = (registry.metrics().len(), drawing.graph().simple_edges().len());
    println!("{count} metrics, {edges} edges: {seconds:.1} s, peak {:.0} MB", kibibytes * 1024e-6);
    Ok(())
}

pub fn growth() -> Result {
    let drawings = [shaken_grid(10_000)?, shaken_grid(100_000)?];
    let mut parameters = Parameters::default();
    parameters.node_radius = Some(0.25);
    let (sized, default) = (Registry::new(&parameters)?, Registry::default());
    let mut metrics: Vec<_> = sized.metrics().iter().map(|metric| (metric.clone(), "")).collect();
    // The default radius grows with the drawing, and so does the number of discs that each meets.
    for id in ["sprawl", "clutter-nn", "clutter-ne"] {
        metrics.push((default.get(id)?, ", default radius"));
    }
    println!(
        "{:<28} {:>12} {:>12} {:>8}  (n log n gives 12.5)",
        "metric", "10,000, ms", "100,000, ms", "ratio"
    );
    for (metric, remark) in metrics.iter().filter(|(metric, _)| !metric.info().all_pairs) {
        let time = |drawing| mean_seconds(|| Ok(metric.evaluate(drawing).map(drop)?));
        let (small, large) = (1e3 * time(&drawings[0])?, 1e3 * time(&drawings[1])?);
        let name = format!("{}{remark}", metric.id());
        println!("{name:<28} {small:>12.2} {large:>12.2} {:>8.1}", large / small);
    }
    Ok(())
}
