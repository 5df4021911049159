//! Finding nearest points.

use std::cell::Cell;

use graphmorph::metrics::Registry;
use graphmorph::{Drawing, Graph};
use rstar::RTree;
use rstar::primitives::GeomWithData;

use crate::box_tree::{BoxTree, gap_squared};
use crate::geometry::Point;
use crate::kernels::{BoxedPoints, PartnerRanks, padded};
use crate::point_tree::PointTree;
use crate::{Result, compare, lattice, pair};

type Entry = GeomWithData<[f64; 2], usize>;

/// The k of the neighbourhoods, which is every point's number of partners.
const K: usize = 4;

fn rtree(points: &[Point]) -> RTree<Entry> {
    RTree::bulk_load(points.iter().zip(0..).map(|(&at, n)| Entry::new(pair(at), n)).collect())
}

/// Rounded so that single and double precision agree on nearly every comparison.
fn rounded_lattice(points: usize, seed: u64) -> Vec<Point> {
    let round = |point: Point| point.single().map(f64::from);
    lattice(points, 0.8, seed).into_iter().map(round).map(|[x, y]| Point::new(x, y)).collect()
}

/// The points beside each in the lattice, wrapping round.
fn partners(points: usize) -> Vec<Vec<usize>> {
    let steps = [1, points - 1, points.isqrt(), points - points.isqrt()];
    let of = |point: usize| {
        let mut partners = steps.map(|step| (point + step) % points);
        partners.sort_unstable();
        partners.to_vec()
    };
    (0..points).map(of).collect()
}

/// The partners among the nearest of the point `at`, and the squared distance to the last.
fn near_partners(tree: &RTree<Entry>, at: Point, partners: &[usize]) -> (usize, f64) {
    let nearest = tree.nearest_neighbor_iter_with_distance_2(pair(at)).skip(1).take(K);
    nearest.fold((0, 0.0), |(count, _), (found, squared)| {
        (count + usize::from(partners.contains(&found.data)), squared)
    })
}

pub fn of_all_points(points: usize) -> Result<bool> {
    let (at, partners) = (rounded_lattice(points, 0), partners(points));
    let edges = partners.iter().zip(0..).flat_map(|(own, u)| own.iter().map(move |&v| [u, v]));
    let positions = at.iter().map(|point| graphmorph::Point::new(point.x, point.y)).collect();
    let drawing = Drawing::new(Graph::from_edges(points, edges)?, positions)?;
    let metric = Registry::default().get("shape-knn")?;
    let checksum = |value: f64| (1e6 * value) as usize;
    let ours = || metric.evaluate(&drawing).ok().flatten().map_or(0, checksum);
    let rstar = || {
        let tree = rtree(&at);
        let both = at.iter().zip(&partners).map(|(&at, own)| near_partners(&tree, at, own).0);
        checksum(both.map(|both| both as f64 / (2 * K - both) as f64).sum::<f64>() / points as f64)
    };
    compare("k nearest of all points", points, &[("Nearest", &ours), ("rstar", &rstar)])
}

pub fn while_points_move(points: usize) -> Result<bool> {
    let (start, partners) = (rounded_lattice(points, 0), partners(points));
    let rounds = [1, 2, 3, 4].map(|seed| rounded_lattice(points, seed));
    let moves = || rounds.iter().flat_map(|round| round.iter().copied().enumerate());
    let ours = || {
        let rounded: Vec<_> = start.iter().map(|point| point.single()).collect();
        let mut ranks = PartnerRanks::new(&rounded, &partners, |_| K);
        for (point, to) in moves() {
            ranks.shift(point, to.single());
            ranks.commit();
        }
        ranks.total() as usize
    };
    // Only the points whose k nearest include the old place or the new one look again.
    let rstar = || {
        let (mut at, mut tree) = (start.clone(), rtree(&start));
        let mut found: Vec<_> =
            (0..points).map(|u| near_partners(&tree, at[u], &partners[u])).collect();
        let mut widest = found.iter().fold(0.0, |most, own| own.1.max(most));
        for (point, to) in moves() {
            let from = std::mem::replace(&mut at[point], to);
            tree.remove(&Entry::new(pair(from), point));
            tree.insert(Entry::new(pair(to), point));
            for place in [from, to] {
                for u in tree.locate_within_distance(pair(place), widest).map(|entry| entry.data) {
                    if at[u].distance_squared(place) <= found[u].1 {
                        found[u] = near_partners(&tree, at[u], &partners[u]);
                        widest = widest.max(found[u].1);
                    }
                }
            }
        }
        found.iter().map(|own| own.0).sum()
    };
    compare("k nearest of moving points", points, &[("PartnerRanks", &ours), ("rstar", &rstar)])
}

/// The nearest point of `tree` that is `open`, given the squared distance to one.
fn nearest_in(
    tree: &BoxTree,
    at: &[Point],
    to: Point,
    known: f64,
    open: impl Fn(usize) -> bool,
) -> usize {
    let best = Cell::new((known, usize::MAX));
    tree.search(
        |bounds| gap_squared(bounds, to) <= best.get().0,
        |index| {
            let candidate = (at[index].distance_squared(to), index);
            if open(index) && candidate < best.get() {
                best.set(candidate);
            }
        },
    );
    best.get().1
}

/// As in the search: each node asks for the nearest point that no earlier node owns.
pub fn open_point(points: usize) -> Result<bool> {
    let at: Vec<Point> = PointTree::new(&rounded_lattice(points, 0)).points().collect();
    let mut owners: Vec<i32> = (0..points).map(|point| (point * 7919 % points) as i32).collect();
    owners.resize(padded(points), -1);
    let asks = || (0..points).map(|own| (own, at[own] + Point::new(0.75, 0.5)));
    let open = |own: usize, other: usize| owners[other] >= owners[own];
    let boxed = BoxedPoints::new(&at.iter().map(|point| point.single()).collect::<Vec<_>>());
    let (rtree, box_tree) = (rtree(&at), BoxTree::of_points(at.iter().copied()));
    let ours = || {
        asks().map(|(own, to)| boxed.nearest_open(&owners, owners[own], to.single(), own).0).sum()
    };
    let rstar = || {
        let first_open = |(own, to): (usize, Point)| {
            rtree.nearest_neighbor_iter(pair(to)).map(|found| found.data).find(|&p| open(own, p))
        };
        asks().filter_map(first_open).sum()
    };
    let sibling = || {
        let first_open = |(own, to): (usize, Point)| {
            nearest_in(&box_tree, &at, to, at[own].distance_squared(to), |p| open(own, p))
        };
        asks().map(first_open).sum()
    };
    let rivals =
        [("BoxedPoints", &ours as _), ("rstar", &rstar as _), ("`BoxTree`", &sibling as _)];
    compare("nearest point not yet owned", points, &rivals)
}

pub fn greedy_matching(points: usize) -> Result<bool> {
    let (target, nodes) = (lattice(points, 0.8, 0), lattice(points, 5.0, 1));
    let checksum =
        |matches: Vec<usize>| matches.iter().zip(1..).map(|(point, node)| point * node).sum();
    let ours = || checksum(PointTree::new(&target).match_greedily(&nodes));
    let rstar = || {
        let mut tree = rtree(&target);
        checksum(
            nodes
                .iter()
                .filter_map(|&node| Some(tree.pop_nearest_neighbor(pair(node))?.data))
                .collect(),
        )
    };
    let sibling = || {
        let (mut tree, mut taken) =
            (BoxTree::of_points(target.iter().copied()), vec![false; points]);
        let take = |&node: &Point| {
            let point = nearest_in(&tree, &target, node, f64::MAX, |point| !taken[point]);
            taken[point] = true;
            tree.set(point, crate::box_tree::NOWHERE);
            point
        };
        checksum(nodes.iter().map(take).collect())
    };
    let rivals = [("PointTree", &ours as _), ("rstar", &rstar as _), ("`BoxTree`", &sibling as _)];
    compare("greedy matching to a target", points, &rivals)
}
