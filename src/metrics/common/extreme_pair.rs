//! The closest and the farthest pair of nodes.

use std::cell::RefCell;

use super::{BoxTree, gap_squared};
use crate::geometry::{Bounds, Point};
use crate::kernels::{Columns, beyond_limit};
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// Up to this many points, trying every pair is quicker than building a tree.
const FEW: usize = 500;
/// The runners-up that are kept while nodes move, so that a search of all pairs is rare.
const RESERVE: usize = 16;

pub(crate) type ClosestPair = ExtremePair<false, false>;
pub(crate) type FarthestPair = ExtremePair<true, false>;
pub(crate) type FarthestPairInComponent = ExtremePair<true, true>;

/// Points among which pairs are formed.
struct Group {
    /// In rising order.
    nodes: Vec<usize>,
    columns: Columns<f64>,
}

impl Group {
    fn new(nodes: Vec<usize>, at: &[Point]) -> Self {
        Self { columns: Columns::new(nodes.iter().map(|&node| [at[node].x, at[node].y])), nodes }
    }
}

/// The most extreme pairs. None of them falls short of `limit`, and no other pair beats it.
#[derive(Default)]
struct Shortlist<const FARTHEST: bool> {
    /// The squared distance, and the nodes.
    pairs: Vec<(f64, [usize; 2])>,
    limit: f64,
    /// A list of twice this length is cut down to it.
    length: usize,
    found: Vec<usize>,
}

impl<const FARTHEST: bool> Shortlist<FARTHEST> {
    const NO_LIMIT: f64 = if FARTHEST { 0.0 } else { f64::INFINITY };

    fn beats(squared: f64, other: f64) -> bool {
        if FARTHEST { squared > other } else { squared < other }
    }

    fn of(groups: &[Group], at: &[Point], length: usize) -> Self {
        let mut list = Self { limit: Self::NO_LIMIT, length, ..Self::default() };
        groups.iter().for_each(|group| list.offer_all(group, at));
        list
    }

    fn best(&self) -> (f64, [usize; 2]) {
        let none = (self.limit, [0; 2]);
        self.pairs.iter().fold(none, |a, &b| if Self::beats(a.0, b.0) { a } else { b })
    }

    fn offer(&mut self, u: usize, v: usize, at: &[Point]) {
        let squared = at[u].distance_squared(at[v]);
        if Self::beats(squared, self.limit) && u != v {
            self.pairs.push((squared, [u, v]));
            if self.pairs.len() >= 2 * self.length {
                let key =
                    |squared: f64| if FARTHEST { !squared.to_bits() } else { squared.to_bits() };
                self.pairs.sort_unstable_by_key(|pair| key(pair.0));
                self.pairs.truncate(self.length);
                self.limit = self.pairs[self.length - 1].0;
            }
        }
    }

    /// Offers the pairs of `node` with the first `count` nodes of `group`.
    fn offer_with(&mut self, node: usize, group: &Group, count: usize, at: &[Point]) {
        let to = [at[node].x, at[node].y];
        beyond_limit::<FARTHEST>(&group.columns, count, to, self.limit, &mut self.found);
        while let Some(index) = self.found.pop() {
            self.offer(node, group.nodes[index], at);
        }
    }

    fn offer_all(&mut self, group: &Group, at: &[Point]) {
        let nodes = &group.nodes;
        if nodes.len() <= FEW {
            let earlier = nodes.iter().enumerate();
            return earlier.for_each(|(count, &node)| self.offer_with(node, group, count, at));
        }
        // Two sweeps find good pairs to start from, so that the search can skip most boxes.
        self.offer_with(nodes[0], group, nodes.len(), at);
        if let Some(end) = Some(self.best().1[1]).filter(|end| nodes.contains(end)) {
            self.offer_with(end, group, nodes.len(), at);
        }
        let tree = BoxTree::of_points(nodes.iter().map(|&node| at[node]));
        let list = RefCell::new(self);
        for node in tree.order().iter().map(|&index| nodes[index]) {
            let utmost = |bounds: &Bounds| {
                if !FARTHEST {
                    return gap_squared(bounds, at[node]);
                }
                let (low, high) = (at[node] - bounds.min, bounds.max - at[node]);
                Point::new(low.x.max(high.x), low.y.max(high.y)).length_squared()
            };
            tree.search(
                |bounds| Self::beats(utmost(bounds), list.borrow().limit),
                |index| list.borrow_mut().offer(node, nodes[index], at),
            );
        }
    }
}

/// The greatest distance between two of `points`.
pub(crate) fn diameter(points: &[Point]) -> f64 {
    let all = Group::new((0..points.len()).collect(), points);
    Shortlist::<true>::of(&[all], points, 1).best().0.sqrt()
}

pub(crate) struct ExtremePair<const FARTHEST: bool, const IN_COMPONENT: bool> {
    groups: Vec<Group>,
    settled: Shortlist<FARTHEST>,
    tried: Shortlist<FARTHEST>,
    is_trying: bool,
}

impl<const FARTHEST: bool, const IN_COMPONENT: bool> ExtremePair<FARTHEST, IN_COMPONENT> {
    /// Without any pair, the farthest distance is 0 and the closest is infinite.
    pub fn distance(&self) -> f64 {
        if self.is_trying { &self.tried } else { &self.settled }.best().0.sqrt()
    }

    fn group_of(node: usize, change: &Move<'_>) -> usize {
        if IN_COMPONENT { change.graph.components().of_node[node] } else { 0 }
    }

    fn place(&mut self, change: &Move<'_>, at: &[Point]) {
        for &node in change.nodes {
            let Group { nodes, columns } = &mut self.groups[Self::group_of(node, change)];
            let index = if IN_COMPONENT { nodes.partition_point(|&n| n < node) } else { node };
            columns.set(index, [at[node].x, at[node].y]);
        }
    }
}

impl<const FARTHEST: bool, const IN_COMPONENT: bool> Part for ExtremePair<FARTHEST, IN_COMPONENT> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let at = scope.drawing.positions();
        let members = match IN_COMPONENT {
            true => scope.drawing.graph().components().members.clone(),
            false => vec![(0..at.len()).collect()],
        };
        let groups: Vec<_> = members.into_iter().map(|nodes| Group::new(nodes, at)).collect();
        let settled = Shortlist::of(&groups, at, 1);
        Self { groups, settled, tried: Shortlist::default(), is_trying: false }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        (self.is_trying, self.tried.limit, self.tried.length) = (true, self.settled.limit, RESERVE);
        self.tried.pairs.clone_from(&self.settled.pairs);
        for &node in change.nodes {
            self.tried.pairs.retain(|&(_, [u, v])| (u != node) & (v != node));
        }
        self.place(change, change.after);
        for &node in change.nodes {
            let group = &self.groups[Self::group_of(node, change)];
            self.tried.offer_with(node, group, group.nodes.len(), change.after);
        }
        if self.tried.pairs.is_empty() {
            self.tried = Shortlist::of(&self.groups, change.after, RESERVE);
        }
    }

    fn commit(&mut self, change: &Move<'_>) {
        self.is_trying = false;
        std::mem::swap(&mut self.settled, &mut self.tried);
        if self.settled.pairs.len() < 3 && self.settled.limit != Shortlist::<FARTHEST>::NO_LIMIT {
            self.settled = Shortlist::of(&self.groups, change.after, RESERVE);
        }
    }

    fn discard(&mut self, change: &Move<'_>) {
        self.is_trying = false;
        self.place(change, change.before);
    }
}
