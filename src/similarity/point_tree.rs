//! A k-d tree from which points can be taken, with ties going to the lower index.

use crate::geometry::{Bounds, Point};

const LEAF: usize = 12;

pub(crate) struct PointTree {
    /// Points with their indices, ordered so that every cell is a run.
    points: Vec<(Point, usize)>,
    /// Cell c has the children 2c + 1 and 2c + 2, each with half its run.
    cells: Vec<Bounds>,
}

/// What has not been taken: a count per cell, and a flag per place in the order of the tree.
struct Stock {
    left: Vec<usize>,
    taken: Vec<bool>,
}

struct Query<'a> {
    to: Point,
    stock: Option<&'a Stock>,
    /// Squared distance, index and place of the nearest point so far.
    best: (f64, usize, usize),
}

impl PointTree {
    pub fn new(points: &[Point]) -> Self {
        let mut points: Vec<_> = points.iter().copied().zip(0..).collect();
        let mut cells =
            vec![Bounds::default(); 2 * points.len().div_ceil(LEAF).next_power_of_two()];
        split(&mut points, &mut cells, 0);
        Self { points, cells }
    }

    /// The points, in an order that keeps near ones together.
    pub fn points(&self) -> impl Iterator<Item = Point> {
        self.points.iter().map(|&(point, _)| point)
    }

    /// The index of the point nearest to `to`.
    pub fn nearest(&self, to: Point) -> usize {
        self.find(to, None).1
    }

    /// For each of `nodes` in turn, the nearest point that no earlier one took.
    pub fn match_greedily(&self, nodes: &[Point]) -> Vec<usize> {
        let mut stock =
            Stock { left: vec![0; self.cells.len()], taken: vec![false; self.points.len()] };
        for place in 0..self.points.len() {
            self.cells_over(place).for_each(|cell| stock.left[cell] += 1);
        }
        let take = |&node: &Point| {
            let (_, index, place) = self.find(node, Some(&stock));
            stock.taken[place] = true;
            self.cells_over(place).for_each(|cell| stock.left[cell] -= 1);
            index
        };
        nodes.iter().map(take).collect()
    }

    fn cells_over(&self, place: usize) -> impl Iterator<Item = usize> {
        let child = move |&(cell, from, len): &(usize, usize, usize)| {
            (len > LEAF).then(|| halves(cell, from, len)[usize::from(place >= from + len / 2)])
        };
        std::iter::successors(Some((0, 0, self.points.len())), child).map(|(cell, ..)| cell)
    }

    fn find(&self, to: Point, stock: Option<&Stock>) -> (f64, usize, usize) {
        let mut query = Query { to, stock, best: (f64::INFINITY, usize::MAX, 0) };
        self.search((0, 0, self.points.len()), &mut query);
        query.best
    }

    fn search(&self, (cell, from, len): (usize, usize, usize), query: &mut Query<'_>) {
        if query.stock.is_some_and(|stock| stock.left[cell] == 0) {
            return;
        }
        if len <= LEAF {
            for (place, &(point, index)) in (from..).zip(&self.points[from..from + len]) {
                let candidate = (point.distance_squared(query.to), index, place);
                if candidate < query.best && !query.stock.is_some_and(|stock| stock.taken[place]) {
                    query.best = candidate;
                }
            }
            return;
        }
        let mut children =
            halves(cell, from, len).map(|half| (gap_squared(&self.cells[half.0], query.to), half));
        if children[1].0 < children[0].0 {
            children.swap(0, 1);
        }
        for (gap, half) in children {
            if gap <= query.best.0 {
                self.search(half, query);
            }
        }
    }
}

/// Cell, first place and length of a cell's two children.
fn halves(cell: usize, from: usize, len: usize) -> [(usize, usize, usize); 2] {
    [(2 * cell + 1, from, len / 2), (2 * cell + 2, from + len / 2, len - len / 2)]
}

fn gap_squared(bounds: &Bounds, to: Point) -> f64 {
    let gap = |low: f64, high: f64, at: f64| (low - at).max(at - high).max(0.0);
    Point::new(gap(bounds.min.x, bounds.max.x, to.x), gap(bounds.min.y, bounds.max.y, to.y))
        .length_squared()
}

fn split(points: &mut [(Point, usize)], cells: &mut [Bounds], cell: usize) {
    let bounds = Bounds::around(points.iter().map(|entry| entry.0));
    cells[cell] = bounds;
    if points.len() > LEAF {
        let key = |p: Point| if bounds.width() > bounds.height() { p.x } else { p.y };
        let middle = points.len() / 2;
        points.select_nth_unstable_by(middle, |a, b| key(a.0).total_cmp(&key(b.0)));
        let (first, second) = points.split_at_mut(middle);
        split(first, cells, 2 * cell + 1);
        split(second, cells, 2 * cell + 2);
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn matches_as_a_plain_scan_does_also_among_ties() {
        let mut random = crate::random::seeded(4);
        for count in (0..60).chain([97, 192, 193, 400]) {
            let mut lattice = || f64::from(random.random_range(0..12));
            let [points, nodes] = [(); 2]
                .map(|()| (0..count).map(|_| Point::new(lattice(), lattice())).collect::<Vec<_>>());
            let mut open: Vec<usize> = (0..count).collect();
            let scan = |node: &Point| {
                let distance = |place: &usize| node.distance_squared(points[open[*place]]);
                let place = (0..open.len()).min_by(|a, b| distance(a).total_cmp(&distance(b)));
                open.remove(place.unwrap())
            };
            let expected: Vec<usize> = nodes.iter().map(scan).collect();
            assert_eq!(PointTree::new(&points).match_greedily(&nodes), expected);
        }
    }
}
