//! Sums over the pairs of items that meet, such as crossing edges or overlapping discs.

use std::ops::{AddAssign, SubAssign};

use super::{BoxTree, EPSILON, NOWHERE, Staged, overlap};
use crate::geometry::{Bounds, Point};

/// Where an item may meet others.
pub(crate) enum Outline {
    Absent,
    Within(Bounds),
    Segment([Point; 2]),
}

impl Outline {
    fn bounds(&self) -> Bounds {
        match *self {
            Self::Absent => NOWHERE,
            Self::Within(bounds) => bounds,
            Self::Segment(ends) => Bounds::around(ends),
        }
    }
}

/// Which items meet, and what that counts for.
pub(crate) trait Rule {
    type Item: Copy;

    fn outline(item: &Self::Item) -> Outline;

    /// Two amounts to sum, if the items meet. Their boxes overlap, and `a` has the lower number.
    fn meet(&self, a: &Self::Item, b: &Self::Item) -> Option<[f64; 2]>;
}

/// A number of pairs, and the sums of their amounts.
#[derive(Clone, Copy, Default)]
pub(crate) struct Tally {
    pub count: f64,
    pub sums: [f64; 2],
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.count += other.count;
        self.sums = [self.sums[0] + other.sums[0], self.sums[1] + other.sums[1]];
    }
}

impl SubAssign for Tally {
    fn sub_assign(&mut self, other: Self) {
        *self += Self { count: -other.count, sums: [-other.sums[0], -other.sums[1]] };
    }
}

/// The items as they were after the last committed move.
struct Items<R: Rule> {
    rule: R,
    items: Vec<R::Item>,
    /// Items before this meet only those from it on. If it is 0, any two may meet.
    split: usize,
    /// The items before `split`, and the rest.
    trees: [BoxTree; 2],
}

impl<R: Rule> Items<R> {
    fn meet(&self, a: (usize, &R::Item), b: (usize, &R::Item)) -> Option<Tally> {
        let (first, second) = if a.0 < b.0 { (a.1, b.1) } else { (b.1, a.1) };
        self.rule.meet(first, second).map(|sums| Tally { count: 1.0, sums })
    }

    /// Reports which of the `chosen` items would meet number `index` if that were `item`.
    fn scan(
        &self,
        index: usize,
        item: &R::Item,
        chosen: impl Fn(usize) -> bool,
        mut report: impl FnMut(usize, Tally),
    ) {
        let (tree, offset) = match self.split == 0 || index < self.split {
            true => (&self.trees[1], self.split),
            false => (&self.trees[0], 0),
        };
        let visit = |found: usize| {
            let other = found + offset;
            if chosen(other)
                && let Some(tally) = self.meet((index, item), (other, &self.items[other]))
            {
                report(other, tally);
            }
        };
        match R::outline(item) {
            Outline::Absent => {}
            Outline::Within(own) => tree.search(|bounds| overlap(bounds, &own), visit),
            Outline::Segment([from, to]) => {
                let (own, step) = (Bounds::around([from, to]), to - from);
                let (width, height) = (step.x.abs(), step.y.abs());
                let near_line = |bounds: &Bounds| {
                    let (low, high) = (bounds.min - from, bounds.max - from);
                    let reach = width * (high.y - low.y) + height * (high.x - low.x);
                    step.cross(low + high).abs()
                        <= reach + EPSILON * (reach + step.length_squared())
                };
                tree.search(|bounds| overlap(bounds, &own) & near_line(bounds), visit);
            }
        }
    }

    fn each_pair(&self, mut report: impl FnMut([usize; 2], Tally)) {
        for &index in self.trees[usize::from(self.split == 0)].order() {
            let later = |other| other > index;
            self.scan(index, &self.items[index], later, |other, tally| {
                report([index, other], tally)
            });
        }
    }
}

struct Moved<T> {
    index: usize,
    item: T,
    old_box: Bounds,
    new_box: Bounds,
    tally: Tally,
}

/// The tally over all pairs. Each item's own share is kept too, so that trying a move scans only
/// the new places; the old ones are scanned if the move is made.
pub(crate) struct Intersections<R: Rule> {
    settled: Items<R>,
    total: Staged<Tally>,
    /// Empty until the first move.
    shares: Vec<Tally>,
    moving: Vec<bool>,
    moved: Vec<Moved<R::Item>>,
    /// What the items that stay gain from the move.
    gains: Vec<(usize, Tally)>,
}

impl<R: Rule> Intersections<R> {
    /// Counts the pairs of an item before `split` and one from it on; all pairs if `split` is 0.
    pub fn new(rule: R, items: Vec<R::Item>, split: usize) -> Self {
        let trees = [&items[..split], &items[split..]]
            .map(|items| BoxTree::new(items.iter().map(|item| R::outline(item).bounds())));
        let settled = Items { rule, items, split, trees };
        let mut total = Tally::default();
        settled.each_pair(|_, tally| total += tally);
        Self {
            settled,
            total: Staged::new(total),
            shares: Vec::new(),
            moving: Vec::new(),
            moved: Vec::new(),
            gains: Vec::new(),
        }
    }

    pub fn total(&self) -> Tally {
        *self.total
    }

    /// Replaces some items, each named once.
    pub fn try_move(&mut self, changes: impl Iterator<Item = (usize, R::Item)>) {
        let settled = &self.settled;
        if self.shares.is_empty() {
            self.shares = vec![Tally::default(); settled.items.len()];
            self.moving = vec![false; settled.items.len()];
            settled.each_pair(|pair, tally| pair.iter().for_each(|&end| self.shares[end] += tally));
        }
        for (index, item) in changes {
            let [old_box, new_box] =
                [&settled.items[index], &item].map(|at| R::outline(at).bounds());
            self.moving[index] = true;
            self.moved.push(Moved { index, item, old_box, new_box, tally: Tally::default() });
        }
        for moved in &mut self.moved {
            let stays = |other: usize| !self.moving[other];
            settled.scan(moved.index, &moved.item, stays, |other, tally| {
                moved.tally += tally;
                self.gains.push((other, tally));
            });
            *self.total -= self.shares[moved.index];
            *self.total += moved.tally;
        }
        self.pair_the_moved();
        if self.total.count == 0.0 {
            *self.total = Tally::default();
        }
    }

    fn pair_the_moved(&mut self) {
        let settled = &self.settled;
        let mut rest = &mut self.moved[..];
        while let Some((a, later)) = rest.split_first_mut() {
            for b in later.iter_mut() {
                if settled.split > 0 && (a.index < settled.split) == (b.index < settled.split) {
                    continue;
                }
                let old = |index: usize| (index, &settled.items[index]);
                if overlap(&a.old_box, &b.old_box)
                    && let Some(lost_twice) = settled.meet(old(a.index), old(b.index))
                {
                    *self.total += lost_twice;
                }
                if overlap(&a.new_box, &b.new_box)
                    && let Some(tally) = settled.meet((a.index, &a.item), (b.index, &b.item))
                {
                    *self.total += tally;
                    a.tally += tally;
                    b.tally += tally;
                }
            }
            rest = later;
        }
    }

    pub fn commit(&mut self) {
        self.total.commit();
        let settled = &mut self.settled;
        for &Moved { index, .. } in &self.moved {
            if self.shares[index].count > 0.0 {
                let stays = |other: usize| !self.moving[other];
                settled.scan(index, &settled.items[index], stays, |other, tally| {
                    self.shares[other] -= tally;
                });
            }
        }
        for &(other, tally) in &self.gains {
            self.shares[other] += tally;
        }
        for &Moved { index, item, new_box, tally, .. } in &self.moved {
            (settled.items[index], self.shares[index]) = (item, tally);
            let side = usize::from(index >= settled.split);
            settled.trees[side].set(index - side * settled.split, new_box);
            settled.trees[side].age(1);
        }
        self.discard();
    }

    pub fn discard(&mut self) {
        self.total.discard();
        self.gains.clear();
        for moved in self.moved.drain(..) {
            self.moving[moved.index] = false;
        }
    }
}
