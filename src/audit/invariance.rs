//! Does the value change with scale, rotation, mirroring, translation or node order?

use rand::seq::SliceRandom;
use serde::Serialize;

use super::gap::{Baseline, Calibrated, Evaluate};
use crate::drawing::{Drawing, Graph};
use crate::error::Result;
use crate::geometry::{Placement, Point};
use crate::metrics::{MetricInfo, Scaling};
use crate::{layout, random};

/// A smaller change, relative to the value or the gap, may be rounding in single precision.
const NOISE: f64 = 1e-6;
const FACTORS: [f64; 4] = [0.37, 2.9, 0.02, 50.0];
const DEGREES: [f64; 3] = [25.0, 90.0, 137.0];

/// A change to a drawing that leaves its shape alone.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Change {
    Scale,
    Rotation,
    Mirroring,
    Translation,
    NodeOrder,
}

impl Change {
    const ALL: [Self; 5] =
        [Self::Scale, Self::Rotation, Self::Mirroring, Self::Translation, Self::NodeOrder];

    pub fn name(self) -> &'static str {
        ["scale", "rotation", "mirroring", "translation", "node order"][self as usize]
    }

    fn is_declared_harmless(self, info: &MetricInfo) -> bool {
        match self {
            Self::Scale => info.scaling == Scaling::Invariant,
            Self::Rotation => info.rotation_invariant,
            Self::Mirroring => info.mirror_invariant,
            Self::Translation => info.translation_invariant,
            Self::NodeOrder => false,
        }
    }

    /// Changed copies of `drawing`, a moved `start`, each with what was done to it.
    fn variants(
        self,
        start: &Drawing,
        drawing: &Drawing,
        seed: u64,
    ) -> Result<Vec<(String, Drawing)>> {
        let Placement { centre, unit, .. } = Placement::of(drawing.positions());
        let mapped = |done: String, map: &dyn Fn(Point) -> Point| {
            let positions = drawing.positions().iter().map(|&p| centre + map(p - centre));
            Ok((done, drawing.moved_to(positions.collect())?))
        };
        let scaled = |factor: f64| mapped(format!("scaled by {factor}"), &|p| p * factor);
        let turned =
            |angle: f64| mapped(format!("turned by {angle}°"), &|p| p.rotated(angle.to_radians()));
        let shifted = |(x, y)| {
            mapped(format!("shifted by ({x}, {y}) radii"), &|p| p + Point::new(x, y) * unit)
        };
        match self {
            Self::Scale => FACTORS.map(scaled).into_iter().collect(),
            Self::Rotation => DEGREES.map(turned).into_iter().collect(),
            Self::Translation => [(0.3, -0.7), (-5.3, 3.1)].map(shifted).into_iter().collect(),
            Self::Mirroring => Ok(vec![
                mapped("mirrored left to right".into(), &|p| Point::new(-p.x, p.y))?,
                mapped("mirrored top to bottom".into(), &|p| Point::new(p.x, -p.y))?,
            ]),
            Self::NodeOrder => Ok(vec![("renumbered".into(), renumbered(start, drawing, seed)?)]),
        }
    }
}

/// What one kind of change does to a metric.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Invariance {
    pub change: Change,
    /// Whether the metric claims to be invariant.
    pub declared: bool,
    /// The largest change seen, if any was.
    pub counterexample: Option<Counterexample>,
    /// The k for which scaling by s always multiplied the value by s to the k.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub power: Option<i32>,
}

/// The values before and after one change.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Counterexample {
    pub graph: String,
    pub drawing: &'static str,
    pub done: String,
    pub before: Option<f64>,
    pub after: Option<f64>,
    #[serde(skip)]
    size: f64,
}

pub(super) fn probe(
    calibrated: &Calibrated,
    evaluate: Evaluate<'_>,
    baselines: &[Baseline<'_>],
    seed: u64,
) -> Result<Vec<Invariance>> {
    let metric = &calibrated.metric;
    let mut seen = Change::ALL.map(|_| Vec::new());
    for (Baseline { specimen, random }, gap) in baselines.iter().zip(&calibrated.gaps) {
        // Shaking breaks exact ties, as in a grid, which rounding would otherwise decide.
        let probes = [
            ("shaken start", layout::deform(&specimen.start, 0.001, seed)),
            ("deformed start", layout::deform(&specimen.start, 0.1, seed)),
            ("random layout", random[0].clone()),
        ];
        for (drawing, probe) in probes {
            let before = evaluate(&probe)?;
            for (change, seen) in Change::ALL.into_iter().zip(&mut seen) {
                for (done, variant) in change.variants(&specimen.start, &probe, seed)? {
                    let after = evaluate(&variant)?;
                    let size = relative_change(before, after, gap.width);
                    let graph = specimen.name.clone();
                    seen.push(Counterexample { graph, drawing, done, before, after, size });
                }
            }
        }
    }
    let conclude = |(change, seen): (Change, Vec<Counterexample>)| {
        let largest = seen.iter().max_by(|a, b| a.size.total_cmp(&b.size));
        let counterexample = largest.filter(|largest| largest.size > NOISE).cloned();
        let scales = change == Change::Scale && counterexample.is_some();
        Invariance {
            change,
            declared: change.is_declared_harmless(metric.info()),
            counterexample,
            power: (-4..=4).find(|&power| scales && follows_power(&seen, power)),
        }
    };
    Ok(Change::ALL.into_iter().zip(seen).map(conclude).collect())
}

/// `info` with the invariances that were found in place of those declared.
pub(super) fn as_found(info: &MetricInfo, found: &[Invariance]) -> MetricInfo {
    let holds = |change: Change| found[change as usize].counterexample.is_none();
    let mut info = info.clone();
    info.scaling = match found[Change::Scale as usize].power {
        _ if holds(Change::Scale) => Scaling::Invariant,
        Some(power) => Scaling::Power(power),
        None => Scaling::Varies,
    };
    info.rotation_invariant = holds(Change::Rotation);
    info.mirror_invariant = holds(Change::Mirroring);
    info.translation_invariant = holds(Change::Translation);
    info
}

fn relative_change(before: Option<f64>, after: Option<f64>, gap: f64) -> f64 {
    match (before, after) {
        _ if before == after => 0.0,
        (Some(a), Some(b)) => (a - b).abs() / a.abs().max(b.abs()).max(gap),
        _ => f64::INFINITY,
    }
}

/// `scalings` has the results for [`FACTORS`], in turn, of one drawing after another.
fn follows_power(scalings: &[Counterexample], power: i32) -> bool {
    scalings.iter().zip(FACTORS.iter().cycle()).all(|(seen, factor)| {
        let expected = seen.before.map(|value| value * factor.powi(power));
        relative_change(expected, seen.after, 0.0) <= NOISE
    })
}

/// The same picture as `drawing`, with its nodes and edges listed in another order.
fn renumbered(start: &Drawing, drawing: &Drawing, seed: u64) -> Result<Drawing> {
    let (graph, mut random) = (start.graph(), random::seeded(seed));
    let mut order: Vec<usize> = (0..graph.node_count()).collect();
    order.shuffle(&mut random);
    let mut place = order.clone();
    order.iter().enumerate().for_each(|(new, &old)| place[old] = new);
    let mut edges = graph.edges().to_vec();
    for edge in &mut edges {
        (edge.source, edge.target) = (place[edge.source], place[edge.target]);
    }
    edges.shuffle(&mut random);
    let nodes = order.iter().map(|&old| graph.nodes()[old].clone()).collect();
    let renumbered = Graph::new(nodes, edges, graph.clusters().to_vec())?
        .with_attributes(graph.attributes().clone());
    let positions = |of: &Drawing| order.iter().map(|&old| of.positions()[old]).collect();
    // Going by way of the start keeps its unit for `eld` and its node radius.
    Drawing::new(renumbered, positions(start))?.moved_to(positions(drawing))
}
