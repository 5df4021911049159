//! Finding what a moved item meets. Every item is tried in four places and stays in the last.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

use crate::box_tree::{BoxTree, overlap, square_around};
use crate::edge_index::EdgeIndex;
use crate::geometry::{Bounds, Point};
use crate::kernels::segments_meet;
use crate::{Result, compare, lattice, pair};

trait Boxes {
    fn of(boxes: &[Bounds]) -> Self;
    fn overlapping(&self, bounds: &Bounds, visit: impl FnMut(usize));
    fn shift(&mut self, item: usize, from: Bounds, to: Bounds);
}

impl Boxes for BoxTree {
    fn of(boxes: &[Bounds]) -> Self {
        Self::new(boxes.iter().copied())
    }

    fn overlapping(&self, bounds: &Bounds, visit: impl FnMut(usize)) {
        self.search(|other| overlap(other, bounds), visit);
    }

    fn shift(&mut self, item: usize, _: Bounds, to: Bounds) {
        self.set(item, to);
        self.age(1);
    }
}

type Entry = GeomWithData<Rectangle<[f64; 2]>, usize>;

fn entry(item: usize, bounds: Bounds) -> Entry {
    Entry::new(Rectangle::from_corners(pair(bounds.min), pair(bounds.max)), item)
}

impl Boxes for RTree<Entry> {
    fn of(boxes: &[Bounds]) -> Self {
        Self::bulk_load(boxes.iter().enumerate().map(|(item, &own)| entry(item, own)).collect())
    }

    fn overlapping(&self, bounds: &Bounds, mut visit: impl FnMut(usize)) {
        let envelope = AABB::from_corners(pair(bounds.min), pair(bounds.max));
        self.locate_in_envelope_intersecting(envelope).for_each(|found| visit(found.data));
    }

    fn shift(&mut self, item: usize, from: Bounds, to: Bounds) {
        self.remove(&entry(item, from));
        self.insert(entry(item, to));
    }
}

/// The first places of the points, and the four that each tries.
fn places(points: usize) -> [Vec<Point>; 5] {
    [0, 1, 2, 3, 4].map(|seed| lattice(points, 1.0, seed))
}

fn overlaps<T: Boxes>([first, tried @ ..]: &[Vec<Point>; 5]) -> usize {
    let around = |centre| square_around(centre, 0.3);
    let (mut tree, mut count) = (T::of(&first.iter().copied().map(around).collect::<Vec<_>>()), 0);
    for item in 0..first.len() {
        tried.iter().for_each(|at| tree.overlapping(&around(at[item]), |_| count += 1));
        tree.shift(item, around(first[item]), around(tried[3][item]));
    }
    count
}

pub fn discs(points: usize) -> Result<bool> {
    let places = &places(points);
    let (ours, rstar) = (|| overlaps::<BoxTree>(places), || overlaps::<RTree<Entry>>(places));
    compare("overlaps of moving discs", points, &[("BoxTree", &ours), ("rstar", &rstar)])
}

/// Edge e runs from node 2e to node 2e + 1, and the second moves.
fn crossings<T: Boxes>(start: &[Point], tried: &[Vec<Point>]) -> usize {
    let mut lines: Vec<[Point; 2]> = start.as_chunks().0.to_vec();
    let mut tree = T::of(&lines.iter().copied().map(Bounds::around).collect::<Vec<_>>());
    let mut count = 0;
    for edge in 0..lines.len() {
        let old = lines[edge];
        for at in tried {
            lines[edge][1] = at[edge];
            tree.overlapping(&Bounds::around(lines[edge]), |other| {
                count += usize::from(other != edge && segments_meet(lines[edge], lines[other]));
            });
        }
        tree.shift(edge, Bounds::around(old), Bounds::around(lines[edge]));
    }
    count
}

pub fn edges(points: usize) -> Result<bool> {
    let [first, tried @ ..] = &places(points);
    let fixed = lattice(points, 3.0, 9);
    let start: Vec<Point> = fixed.iter().zip(first).flat_map(|(&a, &b)| [a, b]).collect();
    let ends: Vec<_> = (0..points).map(|edge| [2 * edge, 2 * edge + 1]).collect();
    let ours = || {
        let (mut at, mut hits, mut count) = (start.clone(), Vec::new(), 0);
        let mut index = EdgeIndex::new(&ends, &at);
        for (edge, &ends) in ends.iter().enumerate() {
            let mut segment = index.stored(index.slot(edge));
            for places in tried {
                at[ends[1]] = places[edge];
                segment = index.segment(ends, &at);
                hits.clear();
                count += index.crossings(&segment, &at, &mut hits);
            }
            index.store(index.slot(edge), &segment);
        }
        count
    };
    let rstar = || crossings::<RTree<Entry>>(&start, tried);
    let sibling = || crossings::<BoxTree>(&start, tried);
    let rivals = [("EdgeIndex", &ours as _), ("rstar", &rstar as _), ("`BoxTree`", &sibling as _)];
    compare("crossings of moving edges", points, &rivals)
}
