//! `shape-emst`: against the Euclidean minimum spanning tree.

use petgraph::unionfind::UnionFind;

use super::delaunay::{Delaunay, Vertex, corners, is_forced};
use super::{SHAPE, jaccard, mean_over};
use crate::drawing::{Drawing, Graph};
use crate::metrics::Move;
use crate::metrics::common::{Staged, info};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

pub static SHAPE_EMST: BuiltIn = BuiltIn {
    info: info!(
        SHAPE,
        "shape-emst",
        "shape by minimum spanning tree",
        "mean Jaccard similarity of a node's neighbours in the graph and in the Euclidean minimum spanning tree",
        "O(n log n); a move O(n)"
    ),
    value: |scope| Some(*scope.get::<SpanningTree>().agreement),
    move_cost: |nodes, _| 2600.0 + 12.0 * nodes,
};

/// A pair that the tree may take. They order as Kruskal's algorithm needs, ties included.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    /// The bits of the squared length.
    length: u64,
    ends: [u32; 2],
    is_edge: bool,
}

/// Adds the candidates from `site` to the `chosen` sites with higher first nodes, and within it.
/// The tie rule makes a site's first node the only one that the tree reaches it by.
fn add_candidates(
    site: Vertex<'_>,
    delaunay: &Delaunay,
    drawing: &Drawing,
    chosen: impl Fn(usize) -> bool,
    candidates: &mut Vec<Candidate>,
) {
    let (first, at) = (site.data().first, drawing.positions());
    let linked = site.out_edges().filter_map(|link| {
        let other = link.to().data().first;
        // The tree never takes the longest side of a triangle.
        let is_short_cut = |corner: Vertex<'_>| {
            let (corner, length) = (at[corner.data().first], at[first].distance_squared(at[other]));
            corner.distance_squared(at[first]).max(corner.distance_squared(at[other])) < length
        };
        let is_longest = || corners(link).into_iter().flatten().any(is_short_cut);
        (other > first && chosen(other) && !is_longest() && is_forced(link)).then_some(other)
    });
    candidates.extend(linked.chain(delaunay.nodes_at(site).skip(1)).map(|other| Candidate {
        length: at[first].distance_squared(at[other]).to_bits(),
        ends: [first as u32, other as u32],
        is_edge: drawing.graph().neighbours(first).binary_search(&other).is_ok(),
    }));
}

/// The candidates stay sorted, so that a move merges in the few that are new.
struct SpanningTree {
    settled: Vec<Candidate>,
    tried: Vec<Candidate>,
    fresh: Vec<Candidate>,
    disturbed: Vec<bool>,
    /// For each node, its tree edges that the graph has, and those that it lacks.
    degrees: Vec<[usize; 2]>,
    agreement: Staged<f64>,
}

/// Kruskal's algorithm, on sorted `candidates`.
fn tree_among(candidates: &[Candidate], nodes: usize) -> impl Iterator<Item = &Candidate> {
    let mut trees = UnionFind::<u32>::new(nodes);
    let taken = candidates.iter().filter(move |pair| trees.union(pair.ends[0], pair.ends[1]));
    taken.take(nodes.saturating_sub(1))
}

pub(super) fn edges(scope: &mut Scope<'_>) -> Vec<[usize; 2]> {
    let SpanningTree { settled, degrees, .. } = scope.get();
    tree_among(settled, degrees.len()).map(|pair| pair.ends.map(|end| end as usize)).collect()
}

fn agreement(candidates: &[Candidate], graph: &Graph, degrees: &mut [[usize; 2]]) -> f64 {
    degrees.fill([0; 2]);
    for pair in tree_among(candidates, degrees.len()) {
        pair.ends.iter().for_each(|&end| degrees[end as usize][usize::from(!pair.is_edge)] += 1);
    }
    let sum = degrees.iter().enumerate().fold(0.0, |sum, (node, &[both, lacking])| {
        sum + jaccard(both, graph.neighbours(node).len() + lacking)
    });
    mean_over(degrees.len(), sum)
}

impl Part for SpanningTree {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (drawing, nodes) = (scope.drawing, scope.drawing.positions().len());
        let delaunay = scope.get::<Delaunay>();
        let (mut settled, mut degrees) = (Vec::new(), vec![[0; 2]; nodes]);
        delaunay
            .sites()
            .for_each(|site| add_candidates(site, delaunay, drawing, |_| true, &mut settled));
        settled.sort_unstable();
        Self {
            agreement: Staged::new(agreement(&settled, drawing.graph(), &mut degrees)),
            settled,
            tried: Vec::new(),
            fresh: Vec::new(),
            disturbed: vec![false; nodes],
            degrees,
        }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let drawing = scope.drawing;
        let delaunay = scope.get::<Delaunay>();
        self.disturbed.fill(false);
        self.fresh.clear();
        for site in delaunay.disturbed.list().iter().map(|&first| delaunay.site_of(first)) {
            delaunay.nodes_at(site).for_each(|node| self.disturbed[node] = true);
            add_candidates(
                site,
                delaunay,
                drawing,
                |other| delaunay.disturbed.contains(other),
                &mut self.fresh,
            );
        }
        self.fresh.sort_unstable();
        self.tried.clear();
        let mut fresh = self.fresh.iter().peekable();
        for pair in &self.settled {
            if !(self.disturbed[pair.ends[0] as usize] & self.disturbed[pair.ends[1] as usize]) {
                while let Some(&earlier) = fresh.next_if(|&next| next < pair) {
                    self.tried.push(earlier);
                }
                self.tried.push(*pair);
            }
        }
        self.tried.extend(fresh);
        *self.agreement = agreement(&self.tried, change.graph, &mut self.degrees);
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.agreement.commit();
        std::mem::swap(&mut self.settled, &mut self.tried);
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.agreement.discard();
    }
}
