//! `shape-delaunay`, `shape-gabriel` and `shape-rng`: graphs that keep a link of the
//! triangulation if some region around it is empty.

use std::cell::{Cell, RefCell};

use super::delaunay::{Delaunay, Link, Marks, Vertex, corners, is_forced};
use super::{SHAPE, jaccard, mean_over};
use crate::drawing::Drawing;
use crate::geometry::Point;
use crate::kernels::{Columns, beyond_limit};
use crate::metrics::Move;
use crate::metrics::common::{BoxTree, Journal, Staged, gap_squared, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const LOCAL_COST: &str = "O(n log n); a move as many steps as triangles change";

pub static SHAPE_DELAUNAY: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-delaunay",
        "shape by Delaunay graph",
        "mean Jaccard similarity of a node's neighbours in the graph and in the Delaunay graph",
        LOCAL_COST
    ),
    value: Agreement::<DELAUNAY>::value,
    move_cost: |_, _| 2600.0,
};

pub static SHAPE_GABRIEL: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-gabriel",
        "shape by Gabriel graph",
        "mean Jaccard similarity of a node's neighbours in the graph and in the Gabriel graph",
        LOCAL_COST
    ),
    value: Agreement::<GABRIEL>::value,
    move_cost: SHAPE_DELAUNAY.move_cost,
};

pub static SHAPE_RNG: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-rng",
        "shape by relative neighbourhood graph",
        "mean Jaccard similarity of a node's neighbours in the graph and in the relative neighbourhood graph",
        "O(n log n); a move O(n) for each link that it disturbs"
    ),
    value: Agreement::<RNG>::value,
    move_cost: |nodes, _| 2900.0 + 12.0 * nodes,
};

pub(super) const DELAUNAY: u8 = 0;
pub(super) const GABRIEL: u8 = 1;
pub(super) const RNG: u8 = 2;

/// The points that are nearer to both ends of a link than those are to each other.
struct Lune {
    ends: [Point; 2],
    squared: f64,
}

impl Lune {
    fn of(link: Link<'_>, at: &[Point]) -> Self {
        let ends = [at[link.from().data().first], at[link.to().data().first]];
        Self { ends, squared: ends[0].distance_squared(ends[1]) }
    }

    #[inline]
    fn contains(&self, point: Point) -> bool {
        (self.ends[0].distance_squared(point) < self.squared)
            & (self.ends[1].distance_squared(point) < self.squared)
    }
}

/// Tells whether a lune holds one of the points `at`, if the graph `KIND` needs to know.
fn lune_test<const KIND: u8>(at: &[Point]) -> impl Fn(&Lune) -> bool {
    let tree = BoxTree::of_points(at.iter().copied().filter(|_| KIND == RNG));
    move |lune| {
        let [p, q] = lune.ends;
        let found = tree.find(
            |bounds| gap_squared(bounds, p).max(gap_squared(bounds, q)) < lune.squared,
            |node| lune.contains(at[node]),
        );
        found.is_some()
    }
}

pub(super) fn edges<const KIND: u8>(scope: &mut Scope<'_>) -> Vec<[usize; 2]> {
    let at = scope.drawing.positions();
    let (delaunay, occupied) = (scope.get::<Delaunay>(), lune_test::<KIND>(at));
    let links = delaunay.links().filter(|&link| Agreement::<KIND>::keeps(link, at, &occupied));
    let mut edges = Vec::new();
    for [from, to] in
        links.map(|link| link.vertices()).chain(delaunay.sites().map(|site| [site; 2]))
    {
        for node in delaunay.nodes_at(from) {
            edges.extend(delaunay.nodes_at(to).filter(|&end| end != node).map(|end| [node, end]));
        }
    }
    edges
}

/// Each node's similarity, for the proximity graph `KIND`.
struct Agreement<const KIND: u8> {
    scores: Journal<f64>,
    sum: Staged<f64>,
    /// For the RNG: the positions, and by node the greatest squared length of the links at its
    /// site that no corner blocks.
    nodes: Columns<f64>,
    reaches: Journal<f64>,
    /// Sites, by their first nodes: those to score again, and those joined to the one in hand.
    stale: Marks,
    joined: Marks,
}

impl<const KIND: u8> Agreement<KIND> {
    fn value(scope: &mut Scope<'_>) -> Option<f64> {
        let agreement = scope.get::<Self>();
        Some(mean_over(agreement.scores.len(), *agreement.sum))
    }

    /// Whether `link` is in the graph, given a way to tell that a lune is `occupied`.
    fn keeps(link: Link<'_>, at: &[Point], occupied: &impl Fn(&Lune) -> bool) -> bool {
        if KIND >= GABRIEL {
            let lune = Lune::of(link, at);
            let blocks = |corner: Vertex<'_>| {
                let corner = at[corner.data().first];
                (lune.ends[0] - corner).dot(lune.ends[1] - corner) <= 0.0
                    || (KIND == RNG && lune.contains(corner))
            };
            if corners(link).into_iter().flatten().any(blocks) || (KIND == RNG && occupied(&lune)) {
                return false;
            }
        }
        is_forced(link)
    }

    fn score(
        &mut self,
        site: Vertex<'_>,
        delaunay: &Delaunay,
        drawing: &Drawing,
        occupied: &impl Fn(&Lune) -> bool,
    ) {
        let reach = Cell::new(0.0);
        let occupied = |lune: &Lune| {
            reach.set(lune.squared.max(reach.get()));
            occupied(lune)
        };
        let kept =
            site.out_edges().filter(|&link| Self::keeps(link, drawing.positions(), &occupied));
        let mut nodes_joined = 0;
        self.joined.clear();
        for other in kept.map(|link| link.to()).chain([site]) {
            self.joined.insert(other.data().first);
            nodes_joined += other.data().size;
        }
        for node in delaunay.nodes_at(site) {
            let neighbours = drawing.graph().neighbours(node);
            let is_joined =
                |&&other: &&usize| self.joined.contains(delaunay.site_of(other).data().first);
            let both = neighbours.iter().filter(is_joined).count();
            let score = jaccard(both, neighbours.len() + (nodes_joined - 1) - both);
            *self.sum += score - self.scores.set(node, score);
            if KIND == RNG {
                self.reaches.set(node, reach.get());
            }
        }
    }
}

impl<const KIND: u8> Part for Agreement<KIND> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (drawing, at) = (scope.drawing, scope.drawing.positions());
        let mut part = Self {
            scores: at.iter().map(|_| 0.0).collect(),
            sum: Staged::new(0.0),
            nodes: Columns::new(at.iter().map(|point| [point.x, point.y])),
            reaches: at.iter().map(|_| 0.0).collect(),
            stale: Marks::new(at.len()),
            joined: Marks::new(at.len()),
        };
        let (delaunay, occupied) = (scope.get::<Delaunay>(), lune_test::<KIND>(at));
        delaunay.sites().for_each(|site| part.score(site, delaunay, drawing, &occupied));
        part.scores.commit();
        part.reaches.commit();
        // Summed in node order, which the order of the sites need not be.
        part.sum = Staged::new(part.scores.iter().sum());
        part
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let (drawing, at) = (scope.drawing, change.after);
        let delaunay = scope.get::<Delaunay>();
        self.stale.clear();
        delaunay.disturbed.list().iter().for_each(|&first| self.stale.insert(first));
        for &moved in change.nodes.iter().filter(|_| KIND == RNG) {
            self.nodes.set(moved, [at[moved].x, at[moved].y]);
            // A lune can reach past the triangles around its link.
            let (from, to) = (change.before[moved], at[moved]);
            let crosses = |lune: Lune| lune.contains(from) != lune.contains(to);
            for (node, (&here, &reach)) in at.iter().zip(self.reaches.iter()).enumerate() {
                if (here.distance_squared(from) < reach) | (here.distance_squared(to) < reach) {
                    let site = delaunay.site_of(node);
                    if site.out_edges().any(|link| crosses(Lune::of(link, at))) {
                        self.stale.insert(site.data().first);
                    }
                }
            }
        }
        let (nodes, near) = (std::mem::take(&mut self.nodes), RefCell::new(Vec::new()));
        let occupied = |lune: &Lune| {
            let (near, end) = (&mut *near.borrow_mut(), [lune.ends[0].x, lune.ends[0].y]);
            beyond_limit::<false>(&nodes, at.len(), end, lune.squared, near);
            near.drain(..).any(|node| lune.contains(at[node]))
        };
        for index in 0..self.stale.list().len() {
            self.score(delaunay.site_of(self.stale.list()[index]), delaunay, drawing, &occupied);
        }
        self.nodes = nodes;
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.scores.commit();
        self.reaches.commit();
        self.sum.commit();
    }

    fn discard(&mut self, change: &Move<'_>) {
        self.scores.discard();
        self.reaches.discard();
        self.sum.discard();
        for &node in change.nodes {
            self.nodes.set(node, [change.before[node].x, change.before[node].y]);
        }
    }
}
