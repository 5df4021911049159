//! Thinning and densifying a set of points.

use std::collections::{BinaryHeap, HashSet};

use rand::RngExt;
use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;
use spade::Triangulation;

use super::apportion;
use crate::error::{Error, Result};
use crate::geometry::{Bounds, Point, delaunay};
use crate::random;

/// With this many points to choose from for each one kept, evening them out is worth while.
const PLENTY: usize = 3;
const RELAXATIONS: usize = 10;
/// Neighbours lie on one line if they are at most this many usual gaps apart.
const LONGEST_LINK: f64 = 2.3;
/// Points with more links than this on average fill an area.
const MEAN_DEGREE_OF_LINES: f64 = 2.4;

/// Exactly `count` points, at least one: `points` itself if that is their number, else distinct
/// points that show the same figure.
pub(super) fn resample(points: &[Point], count: usize, seed: u64) -> Result<Vec<Point>> {
    if points.len() == count {
        return Ok(points.to_vec());
    }
    let (points, unit) = distinct(points);
    if points.len() >= count {
        Ok(thin(&unit, count, seed).into_iter().map(|index| points[index]).collect())
    } else if points.len() > 1 {
        Ok(densify(points, &links(&unit), count))
    } else {
        Err(Error::input(format!("a single point cannot be spread over {count} nodes"))
            .advise("give a target of at least two different points"))
    }
}

/// The points without repeats, and the same within the unit square, where no square underflows.
fn distinct(points: &[Point]) -> (Vec<Point>, Vec<Point>) {
    const RESOLUTION: f64 = (1u64 << 40) as f64;
    let bounds = Bounds::around(points.iter().copied());
    let side = bounds.longer_side().max(f64::MIN_POSITIVE);
    let mut seen = HashSet::new();
    let unseen = |&point: &Point| {
        let fine = (point - bounds.min) / side * RESOLUTION;
        let cell = (fine.x.round() as u64, fine.y.round() as u64);
        seen.insert(cell).then(|| (point, Point::new(cell.0 as f64, cell.1 as f64) / RESOLUTION))
    };
    points.iter().filter_map(unseen).unzip()
}

/// Finds which of some points is nearest.
pub(super) struct Index(RTree<GeomWithData<[f64; 2], usize>>);

impl Index {
    pub fn of(points: &[Point]) -> Self {
        let entry = |(index, p): (usize, &Point)| GeomWithData::new([p.x, p.y], index);
        Self(RTree::bulk_load(points.iter().enumerate().map(entry).collect()))
    }

    pub fn nearest(&self, to: Point) -> usize {
        self.0.nearest_neighbor([to.x, to.y]).map_or(0, |entry| entry.data)
    }

    fn within(&self, of: Point, squared_radius: f64) -> impl Iterator<Item = usize> {
        self.0.locate_within_distance([of.x, of.y], squared_radius).map(|entry| entry.data)
    }
}

/// The index of the point whose four nearest neighbours are nearest.
pub(super) fn most_crowded(points: &[Point]) -> usize {
    let index = Index::of(points);
    let room = |p: &Point| -> f64 {
        let nearest = index.0.nearest_neighbor_iter_with_distance_2([p.x, p.y]);
        nearest.skip(1).take(4).map(|(_, squared)| squared).sum()
    };
    let rooms = points.iter().map(room).enumerate();
    rooms.min_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |(index, _)| index)
}

/// The indices of `count` well-spread points, in rising order.
fn thin(points: &[Point], count: usize, seed: u64) -> Vec<usize> {
    let mut kept =
        furthest_first(points, count, random::seeded(seed).random_range(0..points.len()));
    if points.len() >= PLENTY * count {
        kept = relax(points, kept);
    }
    kept.sort_unstable();
    kept
}

/// Starts with `first`, and adds the point furthest from all chosen until there are `count`.
fn furthest_first(points: &[Point], count: usize, first: usize) -> Vec<usize> {
    let index = Index::of(points);
    let mut gaps: Vec<f64> = points.iter().map(|p| p.distance_squared(points[first])).collect();
    // Gaps only shrink, so an entry that is out of date is put right when it comes to the top.
    let mut queue: BinaryHeap<_> = gaps.iter().map(|gap| gap.to_bits()).zip(0..).collect();
    let mut chosen = vec![first];
    while chosen.len() < count
        && let Some((bits, next)) = queue.pop()
    {
        let gap: f64 = gaps[next];
        if bits != gap.to_bits() {
            queue.push((gap.to_bits(), next));
            continue;
        }
        chosen.push(next);
        for near in index.within(points[next], gap) {
            gaps[near] = gaps[near].min(points[near].distance_squared(points[next]));
        }
    }
    chosen
}

/// Lloyd's method among `points`: each chosen one moves to the middle of those nearest to it.
/// Distinct indices stay distinct.
pub(super) fn relax(points: &[Point], mut chosen: Vec<usize>) -> Vec<usize> {
    let mut centres: Vec<Point> = chosen.iter().map(|&index| points[index]).collect();
    for _ in 0..RELAXATIONS {
        let index = Index::of(&centres);
        let owners: Vec<usize> = points.par_iter().map(|&point| index.nearest(point)).collect();
        let mut sums = vec![(Point::default(), 0.0); centres.len()];
        for (&point, &owner) in points.iter().zip(&owners) {
            sums[owner] = (sums[owner].0 + point, sums[owner].1 + 1.0);
        }
        // A centre that owns nothing would have to share its point with another.
        if sums.iter().any(|&(_, members)| members == 0.0) {
            break;
        }
        centres = sums.into_iter().map(|(sum, members)| sum / members).collect();
        let mut least = vec![f64::INFINITY; centres.len()];
        for (candidate, (point, &owner)) in points.iter().zip(&owners).enumerate() {
            let gap = point.distance_squared(centres[owner]);
            if gap < least[owner] {
                (least[owner], chosen[owner]) = (gap, candidate);
            }
        }
    }
    chosen
}

/// Keeps all `points` and adds more on the `links` between them.
fn densify(mut points: Vec<Point>, links: &[[usize; 2]], count: usize) -> Vec<Point> {
    let side = Bounds::around(points.iter().copied()).longer_side();
    let length = |&[u, v]: &[usize; 2]| ((points[u] - points[v]) / side).length();
    let lengths: Vec<f64> = links.iter().map(length).collect();
    for (&[u, v], steps) in links.iter().zip(apportion::steps(&lengths, count - points.len())) {
        let (from, to) = (points[u], points[v]);
        points.extend((1..steps).map(|step| from + (to - from) * (step as f64 / steps as f64)));
    }
    points
}

/// The lines that the eye sees between the points: the short edges of their Urquhart graph, which
/// is the Delaunay triangulation less the longest side of every triangle.
fn links(points: &[Point]) -> Vec<[usize; 2]> {
    let mesh = delaunay(points).expect("the points lie on a lattice in the unit square");
    let mut longest = HashSet::new();
    for face in mesh.inner_faces() {
        let sides = face.adjacent_edges().into_iter();
        let side = sides.max_by(|a, b| a.length_2().total_cmp(&b.length_2()));
        longest.extend(side.map(|side| side.as_undirected().fix()));
    }
    let mut links: Vec<[usize; 2]> = (mesh.undirected_edges())
        .filter(|edge| !longest.contains(&edge.fix()))
        .map(|edge| edge.vertices().map(|vertex| vertex.fix().index()))
        .collect();
    let length = |&[u, v]: &[usize; 2]| points[u].distance(points[v]);
    links.sort_by(|a, b| length(a).total_cmp(&length(b)));
    let limit = LONGEST_LINK * length(&links[links.len() / 2]);
    links.retain(|link| length(link) <= limit);
    if 2.0 * links.len() as f64 <= MEAN_DEGREE_OF_LINES * points.len() as f64 {
        remove_rungs(&mut links, points.len());
    }
    links
}

/// Removes, from the last of `links` to the first, those that join two lines in their middles.
fn remove_rungs(links: &mut Vec<[usize; 2]>, point_count: usize) {
    let mut degrees = vec![0; point_count];
    links.as_flattened().iter().for_each(|&end| degrees[end] += 1);
    links.reverse();
    links.retain(|link| {
        let is_rung = link.iter().all(|&end| degrees[end] > 2);
        link.iter().for_each(|&end| degrees[end] -= usize::from(is_rung));
        !is_rung
    });
}
