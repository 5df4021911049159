//! Comparing a metric's incremental values with its values from scratch.

use rand::RngExt;

use super::{Meter, Metric};
use crate::drawing::Drawing;
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::{Placement, Point};
use crate::random::{Random, seeded};

const MOVES: usize = 200;
/// The difference allowed for rounding, as a share of the value, or of 1 if that is larger.
const ROUNDING: f64 = 1e-7;

/// Checks that following moves gives the same values as evaluating from scratch.
///
/// Makes 200 random moves of one or several nodes, among them swaps and moves onto another
/// node, and commits about half. Values must agree to 1e-7, relative to those above 1.
///
/// # Errors
/// At the first difference, naming the move and both values; or if the metric fails.
pub fn check_incremental(metric: &Metric, drawing: &Drawing, seed: u64) -> Result<()> {
    let mut meter = Meter::new(std::slice::from_ref(metric), drawing)?;
    if drawing.positions().is_empty() {
        return Ok(());
    }
    let (random, placement) = (&mut seeded(seed), Placement::of(drawing.positions()));
    for step in 1..=MOVES {
        let mut positions = meter.drawing().positions().to_vec();
        let moves = random_move(&positions, placement, random);
        moves.iter().for_each(|&(node, to)| positions[node] = to);
        let fresh = metric.evaluate(&meter.drawing().moved_to(positions)?)?;
        meter.propose(&moves);
        let tracked = meter.trial(0)?;
        if !agree(tracked, fresh) {
            let [tracked, fresh] = [tracked, fresh]
                .map(|value| value.map_or("undefined".to_owned(), |value| value.to_string()));
            let nodes: Vec<usize> = moves.iter().map(|&(node, _)| node).collect();
            let cause = format!(
                "`{}` is {tracked} incrementally, but {fresh} from scratch, after move {step} \
                 (nodes {nodes:?}, seed {seed})",
                metric.id()
            );
            return Err(Error::new(ErrorKind::Metric, cause).advise(
                "check its tracker on moves of several nodes, and after a discarded move",
            ));
        }
        if random.random_bool(0.5) { meter.commit()? } else { meter.discard() }
    }
    Ok(())
}

fn agree(tracked: Option<f64>, fresh: Option<f64>) -> bool {
    match tracked.zip(fresh) {
        Some((tracked, fresh)) => (tracked - fresh).abs() <= ROUNDING * fresh.abs().max(1.0),
        None => tracked == fresh,
    }
}

fn random_move(at: &[Point], placement: Placement, random: &mut Random) -> Vec<(usize, Point)> {
    let [first, second] = [(); 2].map(|()| random.random_range(0..at.len()));
    let count = match random.random_range(0..12) {
        0 => return vec![(first, at[second])],
        1 | 2 => return vec![(first, at[second]), (second, at[first])],
        3 | 4 => random.random_range(2..5),
        5 => random.random_range(5..25),
        _ => 1,
    };
    let shift = |_| {
        let node = random.random_range(0..at.len());
        let step = Point::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0));
        let near = random.random_bool(0.5);
        (
            node,
            if near {
                at[node] + step * (0.1 * placement.unit)
            } else {
                placement.global(step * 1.5)
            },
        )
    };
    (0..count).map(shift).collect()
}
