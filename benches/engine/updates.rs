//! One-node updates against evaluation from scratch, and vector kernels against plain loops.

use std::hint::black_box;
use std::time::Instant;

use graphmorph::metrics::{Meter, Registry, evaluate};
use graphmorph::{Drawing, Point, Result};
use rand::RngExt;

use crate::kernels::{self, Columns, Finding, LANES, Segment, SegmentBlock, scalar};
use crate::{geometry, random};

/// The mean seconds of `work` over `0..count`, in the best of several rounds.
fn seconds<T>(count: usize, mut work: impl FnMut(usize) -> T) -> f64 {
    let round = |_| {
        let clock = Instant::now();
        (0..count).for_each(|index| drop(black_box(work(black_box(index)))));
        clock.elapsed().as_secs_f64() / count as f64
    };
    (0..30).map(round).fold(f64::MAX, f64::min)
}

fn report(what: &str, slow: f64, fast: f64) {
    println!("{what:<52} {:>9.2} µs {:>7.2} µs {:>6.1}×", 1e6 * slow, 1e6 * fast, slow / fast);
}

pub fn against_scratch(drawing: &Drawing) -> Result<()> {
    let registry = Registry::default();
    let four =
        ["st", "eld", "cn", "ar"].iter().map(|id| registry.get(id)).collect::<Result<Vec<_>>>()?;
    let (at, mut random) = (drawing.positions(), random::seeded(0));
    let mut meter = Meter::new(&four, drawing)?;
    let scratch = seconds(10, |_| evaluate(&four, drawing));
    let update = seconds(at.len(), |node| {
        // About an edge length away from where the node began.
        let reach = at[node].distance(at[drawing.graph().neighbours(node)[0]]);
        let step = Point::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0));
        meter.propose(&[(node, at[node] + step * reach)]);
        meter.commit()
    });
    report("st, eld, cn and ar: from scratch, one node moved", scratch, update);
    Ok(())
}

pub fn vector_against_scalar(drawing: &Drawing) {
    let raw: Vec<_> = drawing.positions().iter().map(|p| geometry::Point::new(p.x, p.y)).collect();
    let at = geometry::normalised(&raw);
    let other = |node: usize| (node + 1) % at.len();

    // The time does not depend on the hop counts, as long as they are not 0.
    let hops: Vec<u16> = (0..at.len()).map(|node| 1 + node as u16 % 12).collect();
    let nodes = Columns::new(at.iter().map(|p| [p.x, p.y]));
    let [plain, vector] = [scalar::ratio_change, kernels::ratio_change].map(|kernel| {
        seconds(at.len(), |node| kernel(&nodes, &hops, nodes.get(node), nodes.get(other(node))))
    });
    report("stress, double precision: scalar, vector", plain, vector);

    let mut weights: Vec<f32> = hops.iter().map(|&hops| 1.0 / f32::from(hops)).collect();
    weights.resize(kernels::padded(at.len()), 0.0);
    let nodes = Columns::new(at.iter().map(|p| p.single()));
    let [plain, vector] = [scalar::hasty_ratio_change, kernels::hasty_ratio_change].map(|kernel| {
        seconds(at.len(), |node| kernel(&nodes, &weights, nodes.get(node), nodes.get(other(node))))
    });
    report("stress, single precision: scalar, vector", plain, vector);

    let segment = |&[u, v]: &[usize; 2]| Segment {
        middle: ((at[u] + at[v]) * 0.5).single(),
        half: ((at[v] - at[u]) * 0.5).single(),
        ends: [u as u32, v as u32],
    };
    let segments: Vec<_> = drawing.graph().simple_edges().iter().map(segment).collect();
    let mut blocks = vec![SegmentBlock::default(); segments.len().div_ceil(LANES)];
    for (index, segment) in segments.iter().enumerate() {
        blocks[index / LANES].set(index % LANES, segment);
    }
    let mut found = vec![Finding::default(); blocks.len()];
    let [plain, vector] = [scalar::scan_all, kernels::scan_all].map(|kernel| {
        seconds(segments.len(), |edge| kernel(&segments[edge], 2.0, &blocks, &mut found))
    });
    report("crossings, one edge against all: scalar, vector", plain, vector);
}
