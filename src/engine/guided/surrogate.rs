//! A cheap model of a costly metric: the weighted sum of a few cheap ones that best predicts its
//! changes. Most metrics have a near relative, so a search can be steered by the model and spend
//! its calls on checking many moves at once.

use nalgebra::{DMatrix, DVector};
use rayon::prelude::*;

use super::sampler::Sampler;
use super::tuning::surrogate::*;
use crate::drawing::{Drawing, Graph};
use crate::engine::Settings;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::{Placement, Point};
use crate::metrics::{self, Measure, Metric, MetricInfo, Move, Registry, Tracker};

#[derive(Clone)]
pub(super) struct Surrogate {
    /// Follows the metric up to a constant. It has the metric's id and direction.
    pub model: Metric,
    /// The share of the variance of the metric's changes that the model explains.
    pub fit: f64,
    /// Roughly the nanoseconds that the model takes for one moved node.
    pub cost: f64,
}

impl Surrogate {
    /// The calls that fitting takes.
    pub fn calls(settings: &Settings) -> usize {
        (SAMPLING * settings.call_budget as f64 * settings.effort).clamp(SAMPLES[0], SAMPLES[1])
            as usize
    }

    /// Fits a model to the values of `metric` on random walks from where `task` begins.
    pub fn fit(metric: &Metric, task: &Task<'_>) -> Result<Self> {
        let (from, calls, clock) = (&task.from.drawing, Self::calls(task.settings), task.clock);
        let (mut drawings, mut values) = (random_walks(from, calls)?, Vec::new());
        for drawing in drawings.iter().take_while(|_| clock.reason_to_stop().is_none()) {
            values.push(metric.evaluate(drawing)?);
        }
        drawings.truncate(values.len());
        let candidates = candidates(from);
        let features = drawings.par_iter().map(|drawing| metrics::evaluate(&candidates, drawing));
        let features = features.collect::<Result<Vec<_>>>()?;

        let steps: Vec<usize> = (1..values.len())
            .filter(|&to| to % WALK != 0 && values[to].and(values[to - 1]).is_some())
            .collect();
        let changes = |value: &dyn Fn(usize) -> Option<f64>| {
            let changes: Option<Vec<f64>> =
                steps.iter().map(|&to| Some(value(to)? - value(to - 1)?)).collect();
            DVector::from_vec(changes.unwrap_or_else(|| vec![0.0; steps.len()]))
        };
        let columns: Vec<_> =
            (0..candidates.len()).map(|index| changes(&|sample| features[sample][index])).collect();
        let (chosen, fit) = select_forwards(&columns, &changes(&|sample| values[sample]));

        let terms: Vec<_> =
            chosen.into_iter().map(|(index, weight)| (weight, candidates[index].clone())).collect();
        let cost = terms.iter().map(|(_, term)| cost_of(term, from)).sum();
        let all_pairs = terms.iter().any(|(_, term)| term.info().all_pairs);
        let info = MetricInfo { costly: false, all_pairs, ..metric.info().clone() };
        Ok(Self { model: Metric::sum(info, terms), fit, cost })
    }
}

/// Powers of the edge lengths and the built-in metrics that are cheap enough, cheapest first.
fn candidates(from: &Drawing) -> Vec<Metric> {
    let nodes = from.positions().len();
    let suits = |metric: &&Metric| {
        metric.info().reads_positions
            && !(metric.info().all_pairs && nodes > MOST_FOR_ALL_PAIRS)
            && metric.move_cost(from) <= MOST_COST * (100.0 + nodes as f64)
    };
    let power = |power| {
        Metric::new(MetricInfo::new(EdgePowers::ID), EdgePowers { power, sum: 0.0, tried: 0.0 })
    };
    let mut candidates = Vec::from([1, 3].map(power));
    candidates.extend(Registry::default().metrics().iter().filter(suits).cloned());
    candidates.sort_by(|a, b| cost_of(a, from).total_cmp(&cost_of(b, from)));
    candidates
}

fn cost_of(term: &Metric, from: &Drawing) -> f64 {
    if term.id() == EdgePowers::ID { 50.0 } else { term.move_cost(from) }
}

/// Walks of [`WALK`] drawings each, in which a few nodes move at a time and the size stays.
fn random_walks(from: &Drawing, count: usize) -> Result<Vec<Drawing>> {
    let (placement, mut sampler) = (Placement::of(from.positions()), Sampler::new(0));
    let mut at = Vec::new();
    let next = |index: usize| {
        if index.is_multiple_of(WALK) {
            at = from.positions().to_vec();
        }
        for _ in 0..at.len().div_ceil(8) {
            let node = sampler.below(at.len());
            let neighbour = sampler.pick(from.graph().neighbours(node)).unwrap_or(node);
            let way = (at[neighbour] - at[node]) * sampler.unit().powi(2);
            at[node] += way + sampler.in_disc() * (placement.unit * sampler.log_uniform(0.05, 0.6));
        }
        let moved = Placement::of(&at);
        at.iter_mut().for_each(|point| *point = placement.global(moved.local(*point)));
        from.moved_to(at.clone())
    };
    (0..count).map(next).collect()
}

/// Least squares on the columns that are worth adding one by one, earlier ones winning near ties.
/// Returns their indices with their weights, and the share of the variance that they explain.
fn select_forwards(columns: &[DVector<f64>], wanted: &DVector<f64>) -> (Vec<(usize, f64)>, f64) {
    let solve = |chosen: &[usize]| {
        let units: Vec<_> =
            chosen.iter().map(|&index| columns[index].try_normalize(0.0)).collect::<Option<_>>()?;
        let matrix = DMatrix::from_columns(&units);
        let weights = matrix.tr_mul(&matrix).cholesky()?.solve(&matrix.tr_mul(wanted));
        let left = (wanted - matrix * &weights).norm_squared() / wanted.norm_squared();
        let scaled = chosen
            .iter()
            .zip(&weights)
            .map(|(&index, weight)| (index, weight / columns[index].norm()));
        Some((scaled.collect::<Vec<_>>(), left))
    };
    // The best of many useless columns explains about this much by chance.
    let chance = (-(2.0 * (columns.len() as f64).ln() + 4.0) / wanted.len() as f64).exp();
    let (mut terms, mut unexplained) = (Vec::<(usize, f64)>::new(), 1.0);
    while terms.len() < MOST_TERMS && unexplained > 1e-9 {
        let mut best = (None, unexplained * chance);
        for index in (0..columns.len()).filter(|&index| terms.iter().all(|term| term.0 != index)) {
            let chosen: Vec<usize> = terms.iter().map(|term| term.0).chain([index]).collect();
            if let Some((weights, left)) =
                solve(&chosen).filter(|(_, left)| *left < 0.95 * best.1 - 1e-12)
            {
                best = (Some(weights), left);
            }
        }
        let (Some(weights), left) = best else { break };
        (terms, unexplained) = (weights, left);
    }
    (terms, 1.0 - unexplained)
}

/// The sum of the edge lengths to a power, which many metrics resemble and no built-in one is.
#[derive(Clone)]
struct EdgePowers {
    power: i32,
    sum: f64,
    tried: f64,
}

impl EdgePowers {
    const ID: &str = "edge powers";

    fn sum(&self, graph: &Graph, at: &[Point]) -> f64 {
        graph.simple_edges().iter().map(|&[a, b]| at[a].distance(at[b]).powi(self.power)).sum()
    }
}

impl Measure for EdgePowers {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        Ok(Some(self.sum(drawing.graph(), drawing.positions())))
    }

    fn tracker(&self, drawing: &Drawing) -> Option<Box<dyn Tracker>> {
        Some(Box::new(Self { sum: self.sum(drawing.graph(), drawing.positions()), ..*self }))
    }
}

impl Tracker for EdgePowers {
    fn try_move(&mut self, change: &Move<'_>) -> Option<f64> {
        self.tried = self.sum;
        for &node in change.nodes {
            let counts = |other: &&usize| **other > node || !change.nodes.contains(other);
            for &other in change.graph.neighbours(node).iter().filter(counts) {
                let term = |at: &[Point]| at[node].distance(at[other]).powi(self.power);
                self.tried += term(change.after) - term(change.before);
            }
        }
        Some(self.tried)
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.sum = self.tried;
    }
}
