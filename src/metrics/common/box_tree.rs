//! A spatial index over boxes that can move.
//!
//! An R-tree would remove and re-insert an item that moves. Here it keeps its place in the tree
//! and only the boxes above it are refitted, which takes no search and no allocation.

use crate::geometry::{Bounds, Point};
use crate::kernels::set_bits;

const FAN: usize = 8;

/// The box of an item that is absent. It overlaps nothing and adds nothing to a union.
pub(crate) const NOWHERE: Bounds =
    Bounds { min: Point::new(f64::MAX, f64::MAX), max: Point::new(f64::MIN, f64::MIN) };

pub(crate) fn square_around(centre: Point, half_side: f64) -> Bounds {
    let half = Point::new(half_side, half_side);
    Bounds { min: centre - half, max: centre + half }
}

#[inline]
pub(crate) fn overlap(a: &Bounds, b: &Bounds) -> bool {
    (a.min.x <= b.max.x) & (b.min.x <= a.max.x) & (a.min.y <= b.max.y) & (b.min.y <= a.max.y)
}

#[inline]
pub(crate) fn union(a: Bounds, b: Bounds) -> Bounds {
    Bounds {
        min: Point::new(a.min.x.min(b.min.x), a.min.y.min(b.min.y)),
        max: Point::new(a.max.x.max(b.max.x), a.max.y.max(b.max.y)),
    }
}

/// The squared distance from `point` to `bounds`. Even as rounded, it never exceeds the squared
/// distance to a point inside.
#[inline]
pub(crate) fn gap_squared(bounds: &Bounds, point: Point) -> f64 {
    let (below, above) = (bounds.min - point, point - bounds.max);
    Point::new(below.x.max(above.x).max(0.0), below.y.max(above.y).max(0.0)).length_squared()
}

/// The four sides of up to eight boxes, laid out so that tests on them vectorise.
#[derive(Clone, Default)]
struct Block {
    sides: [[f64; FAN]; 4],
    used: u8,
}

fn sides_of(bounds: &Bounds) -> [f64; 4] {
    [bounds.min.x, bounds.min.y, bounds.max.x, bounds.max.y]
}

impl Block {
    #[inline]
    fn get(&self, lane: usize) -> Bounds {
        let [left, top, right, bottom] = &self.sides;
        Bounds {
            min: Point::new(left[lane], top[lane]),
            max: Point::new(right[lane], bottom[lane]),
        }
    }

    fn set(&mut self, lane: usize, bounds: &Bounds) {
        for (sides, side) in self.sides.iter_mut().zip(sides_of(bounds)) {
            sides[lane] = side;
        }
        self.used |= 1 << lane;
    }

    fn around(&self) -> Bounds {
        set_bits(self.used).map(|lane| self.get(lane)).fold(NOWHERE, union)
    }
}

pub(crate) struct BoxTree {
    /// The items, sorted by place.
    order: Vec<usize>,
    /// Where each item stands in `order`.
    slots: Vec<usize>,
    /// The boxes of the items, then those around each block of them, and so on up to one block.
    levels: Vec<Vec<Block>>,
    moves: usize,
}

impl BoxTree {
    /// Items are numbered in the order of `boxes`.
    pub fn new(boxes: impl Iterator<Item = Bounds>) -> Self {
        let mut items: Vec<(Bounds, usize)> = boxes.zip(0..).collect();
        arrange(&mut items);
        let (mut boxes, order): (Vec<Bounds>, Vec<usize>) = items.into_iter().unzip();
        let mut slots = vec![0; order.len()];
        for (slot, &item) in order.iter().enumerate() {
            slots[item] = slot;
        }
        let mut levels = Vec::new();
        while levels.is_empty() || boxes.len() > 1 {
            let mut blocks = vec![Block::default(); boxes.len().div_ceil(FAN).max(1)];
            for (slot, bounds) in boxes.iter().enumerate() {
                blocks[slot / FAN].set(slot % FAN, bounds);
            }
            boxes = blocks.iter().map(Block::around).collect();
            levels.push(blocks);
        }
        Self { order, slots, levels, moves: 0 }
    }

    pub fn of_points(points: impl Iterator<Item = Point>) -> Self {
        Self::new(points.map(|point| Bounds { min: point, max: point }))
    }

    /// All items, in an order that keeps most near ones together.
    pub fn order(&self) -> &[usize] {
        &self.order
    }

    pub fn set(&mut self, item: usize, mut bounds: Bounds) {
        let mut slot = self.slots[item];
        for blocks in &mut self.levels {
            let block = &mut blocks[slot / FAN];
            if block.get(slot % FAN) == bounds {
                return;
            }
            block.set(slot % FAN, &bounds);
            (bounds, slot) = (block.around(), slot / FAN);
        }
    }

    /// Notes that `count` items have moved for good. Once the order has decayed, sorts anew.
    pub fn age(&mut self, count: usize) {
        self.moves += count;
        if self.moves > 4 * self.order.len() {
            *self =
                Self::new(self.slots.iter().map(|slot| self.levels[0][slot / FAN].get(slot % FAN)));
        }
    }

    /// Visits the items whose box is `wanted`, which must then hold for any box around it too.
    pub fn search(&self, wanted: impl Fn(&Bounds) -> bool, mut visit: impl FnMut(usize)) {
        self.descend(self.levels.len() - 1, 0, &wanted, &mut visit);
    }

    /// Some item whose box is `wanted` and that passes `test`.
    pub fn find(
        &self,
        wanted: impl Fn(&Bounds) -> bool,
        test: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        let found = std::cell::Cell::new(None);
        self.search(
            |bounds| found.get().is_none() && wanted(bounds),
            |item| found.set(found.get().or_else(|| test(item).then_some(item))),
        );
        found.get()
    }

    fn descend(
        &self,
        level: usize,
        index: usize,
        wanted: &impl Fn(&Bounds) -> bool,
        visit: &mut impl FnMut(usize),
    ) {
        let block = &self.levels[level][index];
        let mut lanes = 0;
        for lane in 0..FAN {
            lanes |= u8::from(wanted(&block.get(lane))) << lane;
        }
        for slot in set_bits(lanes & block.used).map(|lane| index * FAN + lane) {
            match level {
                0 => visit(self.order[slot]),
                _ => self.descend(level - 1, slot, wanted, visit),
            }
        }
    }
}

/// Halves `items` again and again at a boundary between subtrees, by the side that varies most.
fn arrange(items: &mut [(Bounds, usize)]) {
    if items.len() <= FAN {
        return;
    }
    let (mut least, mut greatest) = ([f64::MAX; 4], [f64::MIN; 4]);
    for (bounds, _) in items.iter().filter(|(bounds, _)| *bounds != NOWHERE) {
        for (side, value) in sides_of(bounds).into_iter().enumerate() {
            (least[side], greatest[side]) = (least[side].min(value), greatest[side].max(value));
        }
    }
    let spread = |side: usize| greatest[side] - least[side];
    let side = (0..4).max_by(|&a, &b| spread(a).total_cmp(&spread(b))).unwrap_or(0);
    let subtree = FAN.pow((items.len() - 1).ilog(FAN));
    let split = (items.len() / 2).next_multiple_of(subtree);
    items.select_nth_unstable_by(split, |a, b| {
        sides_of(&a.0)[side].total_cmp(&sides_of(&b.0)[side])
    });
    let (first, second) = items.split_at_mut(split);
    arrange(first);
    arrange(second);
}
