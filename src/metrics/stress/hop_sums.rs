//! `rs`, and the sums of distances by hop count that it shares with `nms` and `drs`.

use super::pairs::{all_pairs, moved_pairs, pairs_among};
use super::{PAIRWISE_COST, STRESS};
use crate::drawing::Drawing;
use crate::kernels::change_by_hops;
use crate::metrics::common::{RoundedPoints, RunningSum, info, touched_components};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{Move, Scaling};

/// A difference of sums that is this small beside them is added up term by term instead.
pub(crate) const NEARLY_CANCELLED: f64 = 1e-8;

pub static RS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "rs",
        "raw stress",
        "Σ (r − d)² over node pairs",
        PAIRWISE_COST,
        scaling = Scaling::Varies
    ),
    value: |scope| {
        let sums = scope.get::<HopSums>();
        let squares = sums.squares();
        let mut stress = squares - 2.0 * sums.total(|d, level| d * level.sum)
            + sums.total(|d, level| d * d * level.pairs);
        if stress < NEARLY_CANCELLED * squares {
            stress = 0.0;
            all_pairs(scope.drawing, |d, squared| {
                stress += (squared.sqrt() - f64::from(d)).powi(2)
            });
        }
        Some(stress)
    },
    move_cost: |nodes, _| 55.0 + nodes,
};

/// The pairs that are some number of hops apart.
#[derive(Clone, Copy, Default)]
pub(crate) struct Level {
    pub pairs: f64,
    /// Σr.
    pub sum: f64,
}

impl std::ops::AddAssign for Level {
    fn add_assign(&mut self, other: Self) {
        self.pairs += other.pairs;
        self.sum += other.sum;
    }
}

/// The sums over the pairs of one component, or of several.
#[derive(Clone, Default)]
pub(crate) struct Profile {
    /// For 1 hop, 2 hops and so on. None is empty.
    pub levels: Vec<Level>,
    /// Σr².
    pub squares: RunningSum,
}

impl Profile {
    fn of(nodes: &[usize], drawing: &Drawing) -> Self {
        let (mut levels, mut squares) = (Vec::new(), 0.0);
        pairs_among(nodes, drawing, |hops, squared| {
            if levels.len() < usize::from(hops) {
                levels.resize(hops.into(), Level::default());
            }
            levels[usize::from(hops) - 1] += Level { pairs: 1.0, sum: squared.sqrt() };
            squares += squared;
        });
        Self { levels, squares: RunningSum::new(squares) }
    }
}

pub(crate) struct HopSums {
    tried: Vec<Profile>,
    settled: Vec<Profile>,
    /// If the asker is hasty: the positions, and room for the changes by hop count.
    hasty: Option<(RoundedPoints, Vec<[f32; 4]>)>,
}

impl HopSums {
    /// By component.
    pub fn profiles(&self) -> &[Profile] {
        &self.tried
    }

    /// Σr² over all pairs.
    pub fn squares(&self) -> f64 {
        self.tried.iter().fold(0.0, |sum, profile| sum + profile.squares.value)
    }

    /// The sum of a `term` of the hop count and its level, over all components.
    pub fn total(&self, term: impl Fn(f64, &Level) -> f64) -> f64 {
        let levels = self.tried.iter().flat_map(|profile| profile.levels.iter().zip(1..));
        levels.fold(0.0, |sum, (level, hops)| sum + term(f64::from(hops), level))
    }
}

fn copy_touched(change: &Move<'_>, from: &[Profile], to: &mut [Profile]) {
    for component in touched_components(change) {
        to[component].levels.copy_from_slice(&from[component].levels);
        to[component].squares = from[component].squares;
    }
}

impl Part for HopSums {
    fn build(scope: &mut Scope<'_>) -> Self {
        let components = &scope.drawing.graph().components().members;
        let tried: Vec<_> =
            components.iter().map(|nodes| Profile::of(nodes, scope.drawing)).collect();
        let most_hops = tried.iter().map(|profile| profile.levels.len()).max().unwrap_or(0);
        let rounded = || RoundedPoints::new(scope.drawing.positions());
        let hasty = scope.hasty.then(|| (rounded(), vec![[0.0; 4]; most_hops + 1]));
        Self { settled: tried.clone(), tried, hasty }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let components = change.graph.components();
        for &node in change.nodes {
            let profile = &mut self.tried[components.of_node[node]];
            if let Some((points, by_hops)) = &mut self.hasty {
                let (to, unit) = (change.after[node], points.unit());
                let hops = change.graph.hops().row(node);
                let squares = change_by_hops(&points.columns, hops, points.way(node, to), by_hops);
                points.place(node, to);
                profile.squares.add(f64::from(squares) * unit * unit);
                for (level, sums) in profile.levels.iter_mut().zip(&mut by_hops[1..]) {
                    let [a, b, c, d] = std::mem::take(sums);
                    level.sum += f64::from((a + c) + (b + d)) * unit;
                }
                continue;
            }
            let mut squares = 0.0;
            moved_pairs(node, change, |hops, old, new| {
                profile.levels[usize::from(hops) - 1].sum += new.sqrt() - old.sqrt();
                squares += new - old;
            });
            profile.squares.add(squares);
        }
        for component in touched_components(change) {
            if !self.tried[component].squares.is_precise() {
                self.tried[component] = Profile::of(&components.members[component], scope.drawing);
            }
        }
    }

    fn commit(&mut self, change: &Move<'_>) {
        copy_touched(change, &self.tried, &mut self.settled);
    }

    fn discard(&mut self, change: &Move<'_>) {
        copy_touched(change, &self.settled, &mut self.tried);
        if let Some((points, _)) = &mut self.hasty {
            points.take_back(change);
        }
    }
}
