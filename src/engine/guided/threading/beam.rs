//! A beam search that puts the nodes of a walk on points, one after the other.

use std::cmp::Ordering;

use super::strokes::Strokes;
use super::walk::Walk;
use crate::engine::guided::tuning::threading::{DEAD_END, JUMP, STUCK};
use crate::geometry::Point;

/// One more node put on a point.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Placing {
    /// The number, in the layer before, of the threading that this continues.
    before: u32,
    point: u32,
}

/// A placing that competes for the next layer.
struct Candidate {
    placing: Placing,
    detours: f32,
    /// The same, with the least that the node's further edges will add.
    outlook: f32,
}

impl Candidate {
    fn order(&self, other: &Self) -> Ordering {
        self.outlook.total_cmp(&other.outlook).then(self.placing.cmp(&other.placing))
    }
}

/// The partial threadings with the least detours.
pub(super) struct Beam<'a> {
    strokes: &'a Strokes<'a>,
    walk: &'a Walk,
    width: usize,
    /// A layer for each node so far.
    layers: Vec<Vec<Placing>>,
    /// For each threading of the last layer, the sum of its detours.
    detours: Vec<f32>,
    /// For each, `words` words with a bit for each point that it uses.
    used: Vec<u64>,
    words: usize,
}

impl<'a> Beam<'a> {
    pub fn new(strokes: &'a Strokes<'a>, walk: &'a Walk, width: usize) -> Self {
        let words = strokes.points.len().div_ceil(64);
        let (detours, used) = (vec![0.0], vec![0; words]);
        Self { strokes, walk, width, layers: Vec::new(), detours, used, words }
    }

    /// Places the next node.
    pub fn extend(&mut self) {
        let mut candidates = self.candidates();
        if candidates.len() > self.width {
            candidates.select_nth_unstable_by(self.width, Candidate::order);
            candidates.truncate(self.width);
        }
        candidates.sort_unstable_by(Candidate::order);
        let layer: Vec<_> = candidates.iter().map(|candidate| candidate.placing).collect();
        let mut used = Vec::with_capacity(layer.len() * self.words);
        for (index, &Placing { before, point }) in layer.iter().enumerate() {
            used.extend_from_slice(&self.used[before as usize * self.words..][..self.words]);
            used[index * self.words + point as usize / 64] |= 1 << (point % 64);
        }
        self.used = used;
        self.detours = candidates.iter().map(|candidate| candidate.detours).collect();
        self.layers.push(layer);
    }

    /// The positions of the `count` best threadings, once all nodes are placed.
    pub fn best(&self, count: usize) -> Vec<Vec<Point>> {
        let positions = |threading| {
            let mut at = self.strokes.points.to_vec();
            for (&node, point) in self.walk.order.iter().rev().zip(self.points_of(threading)) {
                at[node] = self.strokes.points[point];
            }
            at
        };
        (0..self.detours.len().min(count)).map(positions).collect()
    }

    fn candidates(&self) -> Vec<Candidate> {
        let (Strokes { points, links }, place) = (self.strokes, self.layers.len());
        let (parent, degree) = (self.walk.parents[place], self.walk.degrees[place]);
        let (mut candidates, mut stuck) = (Vec::new(), 0);
        for (threading, &so_far) in self.detours.iter().enumerate() {
            let candidate = |point: usize, detour: f32, onward: f32| Candidate {
                placing: Placing { before: threading as u32, point: point as u32 },
                detours: so_far + detour,
                outlook: so_far + detour + onward,
            };
            let onward = |point, edges| self.least_detours(threading, point, edges);
            let back = place.checked_sub(parent + 1);
            let from = back.and_then(|back| self.points_of(threading).nth(back));
            let known = candidates.len();
            let near = from.iter().flat_map(|&from| &links[from]);
            for &(point, detour) in near.filter(|link| self.is_free(threading, link.0)) {
                candidates.push(candidate(point, detour, onward(point, degree - 1)));
            }
            if candidates.len() > known || stuck > self.width / STUCK {
                continue;
            }
            stuck += 1;
            let free = (0..points.len()).filter(|&point| self.is_free(threading, point));
            if let Some(from) = from {
                let jumps = free.map(|point| (points[from].distance(points[point]) as f32, point));
                let shortest = jumps.min_by(|a, b| a.0.total_cmp(&b.0));
                candidates.extend(shortest.map(|(jump, point)| candidate(point, JUMP * jump, 0.0)));
            } else {
                // A root may go anywhere. Where a stroke ends, only an end of the graph fits.
                let saved = |point| if degree == 1 { onward(point, 2) } else { 0.0 };
                let root = |point| candidate(point, 0.0, onward(point, degree) - saved(point));
                candidates.extend(free.map(root));
            }
        }
        candidates
    }

    fn is_free(&self, threading: usize, point: usize) -> bool {
        self.used[threading * self.words + point / 64] & (1 << (point % 64)) == 0
    }

    /// The points of a `threading`, from the last node back.
    fn points_of(&self, threading: usize) -> impl Iterator<Item = usize> {
        self.layers.iter().rev().scan(threading, |index, layer| {
            let Placing { before, point } = layer[*index];
            *index = before as usize;
            Some(point as usize)
        })
    }

    /// Of so many `edges` from `point` to free points.
    fn least_detours(&self, threading: usize, point: usize, edges: usize) -> f32 {
        let free = self.strokes.links[point].iter().filter(|link| self.is_free(threading, link.0));
        free.map(|link| link.1).chain(std::iter::repeat(DEAD_END)).take(edges).sum()
    }
}
