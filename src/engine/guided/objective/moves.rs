//! The moves that suit any objective. Lengths are in RMS radii.

use super::Moves;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::tuning::moves::{OWN_STEPS, PATCH_NODES, STEP, STEP_ADAPTATION};
use crate::geometry::Point;

const MOST_LEAVES: usize = 6;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Local {
    Nudge,
    ToNeighbours,
    /// A node takes its neighbours of low degree along.
    WithLeaves,
    /// A connected patch bulges out together.
    Patch,
}

pub(super) struct LocalMoves {
    pub temperature: f64,
    step_sizes: Vec<f64>,
    /// The node whose step size the last proposal tests.
    tested: Option<usize>,
}

impl LocalMoves {
    pub fn new(nodes: usize) -> Self {
        Self { temperature: 0.0, step_sizes: vec![0.05; nodes], tested: None }
    }

    pub fn propose(
        &mut self,
        (kind, node): (Local, usize),
        iterate: &Iterate,
        sampler: &mut Sampler,
        moves: &mut Moves,
    ) {
        let (at, graph) = (iterate.at(), iterate.drawing().graph());
        let here = at[node];
        match kind {
            Local::Nudge if sampler.unit() < OWN_STEPS => {
                self.tested = Some(node);
                moves.push((node, here + sampler.in_disc() * self.step_sizes[node]));
            }
            Local::Nudge => moves.push((node, here + self.step(sampler))),
            Local::ToNeighbours => {
                let [a, b] =
                    [(); 2].map(|()| at[sampler.pick(graph.neighbours(node)).unwrap_or(node)]);
                let to = (a + b) * 0.5 + self.step(sampler);
                moves.push((node, here + (to - here) * sampler.unit()));
            }
            Local::WithLeaves => {
                let step = self.step(sampler);
                let is_leaf = |other: &usize| graph.neighbours(*other).len() <= 2;
                let leaves = graph.neighbours(node).iter().copied().filter(is_leaf);
                moves.push((node, here + step));
                moves.extend(leaves.take(MOST_LEAVES).map(|leaf| (leaf, at[leaf] + step)));
            }
            Local::Patch => self.bulge(node, iterate, sampler, moves),
        }
    }

    /// Adapts the step size that the last proposal tested, if it tested one.
    pub fn observe(&mut self, accepted: bool) {
        if let Some(node) = self.tested.take() {
            let [rate, wanted] = STEP_ADAPTATION;
            let size = self.step_sizes[node] * (1.0 + rate * (f64::from(accepted) - wanted));
            self.step_sizes[node] = size.clamp(1e-6, 1.0);
        }
    }

    /// A step of any length between the temperature's and most of a radius.
    pub fn step(&self, sampler: &mut Sampler) -> Point {
        sampler.in_disc() * sampler.log_uniform((STEP[0] * self.temperature).min(STEP[1]), STEP[2])
    }

    /// Shifts `node`, and the nodes a few hops around it the less the further away they are.
    fn bulge(&self, node: usize, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        let (at, graph) = (iterate.at(), iterate.drawing().graph());
        let (here, most) = (at[node], sampler.log_uniform(PATCH_NODES[0], PATCH_NODES[1]) as usize);
        moves.push((node, here));
        let mut next = 0;
        while next < moves.len() && moves.len() < most {
            for &other in graph.neighbours(moves[next].0) {
                if moves.len() < most && moves.iter().all(|moved| moved.0 != other) {
                    moves.push((other, at[other]));
                }
            }
            next += 1;
        }
        let furthest = moves.iter().map(|(_, at)| at.distance_squared(here)).fold(1e-12, f64::max);
        let step = sampler.in_disc() * sampler.log_uniform((0.5 * self.temperature).min(0.02), 0.2);
        for (_, at) in moves {
            *at += step * (1.0 - at.distance_squared(here) / (1.5 * furthest));
        }
    }
}
