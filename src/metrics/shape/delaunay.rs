//! The Delaunay triangulation of the positions, which the proximity graphs are drawn from.
//!
//! Nodes in one place share a vertex, called a site.

use spade::handles::{DirectedEdgeHandle, FixedVertexHandle, VertexHandle};
use spade::{DelaunayTriangulation, HasPosition, Point2, PositionInTriangulation, Triangulation};

use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

const NOBODY: usize = usize::MAX;

pub(crate) struct Site {
    at: Point2<f64>,
    /// Its lowest node. The others follow by [`Delaunay::next`], in rising order.
    pub first: usize,
    pub size: usize,
}

impl HasPosition for Site {
    type Scalar = f64;
    fn position(&self) -> Point2<f64> {
        self.at
    }
}

pub(crate) type Vertex<'a> = VertexHandle<'a, Site>;
pub(crate) type Link<'a> = DirectedEdgeHandle<'a, Site, (), (), ()>;

/// The third corners of the triangles on either side of `link`.
pub(crate) fn corners(link: Link<'_>) -> [Option<Vertex<'_>>; 2] {
    [link.opposite_vertex(), link.rev().opposite_vertex()]
}

/// Whether every Delaunay triangulation has `link`, which a diagonal among points on one circle
/// is not.
pub(crate) fn is_forced(link: Link<'_>) -> bool {
    let [Some(left), Some(right)] = corners(link) else { return true };
    let [a, b, c, d] = [link.from(), link.to(), left, right]
        .map(|vertex| robust::Coord { x: vertex.position().x, y: vertex.position().y });
    robust::incircle(a, b, c, d) != 0.0
}

/// A set of sites or nodes that is quick to empty.
pub(crate) struct Marks {
    list: Vec<usize>,
    marked: Vec<bool>,
}

impl Marks {
    pub fn new(limit: usize) -> Self {
        Self { list: Vec::new(), marked: vec![false; limit] }
    }

    pub fn insert(&mut self, index: usize) {
        if !std::mem::replace(&mut self.marked[index], true) {
            self.list.push(index);
        }
    }

    pub fn contains(&self, index: usize) -> bool {
        self.marked[index]
    }

    pub fn list(&self) -> &[usize] {
        &self.list
    }

    pub fn clear(&mut self) {
        self.list.drain(..).for_each(|index| self.marked[index] = false);
    }
}

pub(crate) struct Delaunay {
    triangulation: DelaunayTriangulation<Site>,
    /// A power of two that brings the coordinates into the range that spade accepts, exactly.
    scale: f64,
    site_of: Vec<FixedVertexHandle>,
    next: Vec<usize>,
    /// The first nodes of the sites around which the tried move has changed anything. Both ends
    /// of a link that came, went or got a new corner are among them.
    pub disturbed: Marks,
    vacated: Vec<FixedVertexHandle>,
}

impl Delaunay {
    pub fn site_of(&self, node: usize) -> Vertex<'_> {
        self.triangulation.vertex(self.site_of[node])
    }

    pub fn sites(&self) -> impl Iterator<Item = Vertex<'_>> {
        self.triangulation.vertices()
    }

    /// Every link, in one of its directions.
    pub fn links(&self) -> impl Iterator<Item = Link<'_>> {
        self.triangulation.undirected_edges().map(|link| link.as_directed())
    }

    pub fn nodes_at(&self, site: Vertex<'_>) -> impl Iterator<Item = usize> {
        chain_from(site.data().first, &self.next)
    }

    fn join(&mut self, node: usize, site: FixedVertexHandle) {
        self.site_of[node] = site;
        let site = self.triangulation.vertex_data_mut(site);
        site.size += 1;
        let earlier = chain_from(site.first, &self.next).take_while(|&other| other < node).last();
        let pointer = earlier.map_or(&mut site.first, |earlier| &mut self.next[earlier]);
        self.next[node] = std::mem::replace(pointer, node);
    }

    fn leave(&mut self, node: usize) {
        let site = self.triangulation.vertex_data_mut(self.site_of[node]);
        site.size -= 1;
        let earlier = chain_from(site.first, &self.next).take_while(|&other| other < node).last();
        let later = self.next[node];
        *earlier.map_or(&mut site.first, |earlier| &mut self.next[earlier]) = later;
    }

    /// New sites are made before old ones go, so that a swap leaves the triangles alone.
    fn relocate(&mut self, nodes: &[usize], to: &[Point], note_disturbed: bool) {
        for &node in nodes {
            let (old, at) = (self.site_of[node], scaled(to[node], self.scale));
            self.leave(node);
            self.vacated.push(old);
            let new = match self.triangulation.locate_with_hint(at, old) {
                PositionInTriangulation::OnVertex(site) => site,
                _ => (self.triangulation.insert(Site { at, first: NOBODY, size: 0 }))
                    .expect("scaled coordinates are in range"),
            };
            self.join(node, new);
        }
        if note_disturbed {
            self.disturbed.clear();
            for &site in nodes.iter().map(|&node| &self.site_of[node]).chain(&self.vacated) {
                let site = self.triangulation.vertex(site);
                let around = site.out_edges().map(|link| link.to()).chain([site]);
                let firsts = around.map(|site| site.data().first).filter(|&first| first != NOBODY);
                firsts.for_each(|first| self.disturbed.insert(first));
            }
        }
        // Removing a site gives its number to the last one, so the highest go first.
        self.vacated.sort_unstable();
        self.vacated.dedup();
        while let Some(site) = self.vacated.pop() {
            if self.triangulation.vertex(site).data().size == 0 {
                self.triangulation.remove(site);
                if let Some(heir) = self.triangulation.get_vertex(site) {
                    chain_from(heir.data().first, &self.next)
                        .for_each(|node| self.site_of[node] = site);
                }
            }
        }
    }
}

fn chain_from(first: usize, next: &[usize]) -> impl Iterator<Item = usize> {
    let somebody = |node: usize| (node != NOBODY).then_some(node);
    std::iter::successors(somebody(first), move |&node| somebody(next[node]))
}

fn scaled(point: Point, scale: f64) -> Point2<f64> {
    // Adding 0 makes −0 sort as 0.
    let [x, y] = [point.x, point.y].map(|value| {
        (value * scale + 0.0).clamp(-spade::MAX_ALLOWED_VALUE, spade::MAX_ALLOWED_VALUE)
    });
    spade::mitigate_underflow(Point2::new(x, y))
}

impl Part for Delaunay {
    fn build(scope: &mut Scope<'_>) -> Self {
        let at = scope.drawing.positions();
        let largest = at.iter().fold(0.0, |most: f64, p| most.max(p.x.abs()).max(p.y.abs()));
        let scale = if largest.is_normal() { 2f64.powi(-(largest.log2() as i32)) } else { 1.0 };
        let mut sorted: Vec<_> = at.iter().map(|&point| scaled(point, scale)).zip(0..).collect();
        sorted.sort_by(|(a, _), (b, _)| a.x.total_cmp(&b.x).then(a.y.total_cmp(&b.y)));
        let mut next = vec![NOBODY; at.len()];
        let site_of = |together: &[(Point2<f64>, usize)]| {
            together.windows(2).for_each(|pair| next[pair[0].1] = pair[1].1);
            Site { at: together[0].0, first: together[0].1, size: together.len() }
        };
        let sites = sorted.chunk_by(|a, b| a.0 == b.0).map(site_of).collect();
        let triangulation: DelaunayTriangulation<Site> =
            Triangulation::bulk_load(sites).expect("scaled coordinates are in range");
        let mut site_of = vec![FixedVertexHandle::from_index(0); at.len()];
        for site in triangulation.vertices() {
            chain_from(site.data().first, &next).for_each(|node| site_of[node] = site.fix());
        }
        let disturbed = Marks::new(at.len());
        Self { triangulation, scale, site_of, next, disturbed, vacated: Vec::new() }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        self.relocate(change.nodes, change.after, true);
    }

    fn commit(&mut self, _: &Move<'_>) {}

    fn discard(&mut self, change: &Move<'_>) {
        self.relocate(change.nodes, change.before, false);
    }
}
