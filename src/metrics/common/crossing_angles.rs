//! Sums over the angles at which segments cross, for a hasty meter.

use super::{EdgeIndex, Staged};
use crate::geometry::Point;
use crate::kernels::{Amounts, AngleRule, Crossed, LANES, Segment, SegmentBlock};

struct MovedSegment {
    slot: usize,
    old: Segment,
    new: Segment,
    share: Amounts<f32>,
}

/// Each segment's own share is kept, so that trying a move scans only the new places; the old
/// ones are scanned if the move is made.
pub(crate) struct CrossingAngles {
    index: EdgeIndex,
    rule: AngleRule,
    /// By block of the index.
    shares: Vec<Amounts<[f32; LANES]>>,
    total: Staged<Amounts<f64>>,
    moved: Vec<MovedSegment>,
    /// The crossings of the moved segments, in their new places, with those that stay.
    gains: Vec<Crossed>,
    scratch: Vec<Crossed>,
    earlier: Vec<SegmentBlock>,
}

fn add(total: &mut Amounts<f64>, sign: f64, amounts: Amounts<f32>) {
    total.iter_mut().zip(amounts).for_each(|(sum, amount)| *sum += sign * f64::from(amount));
}

impl CrossingAngles {
    /// Edge e joins the nodes `edges[e]`, which are `at`, and is drawn along `line(e)`.
    pub fn new(
        rule: AngleRule,
        edges: &[[usize; 2]],
        at: &[Point],
        line: impl Fn(usize) -> [Point; 2],
    ) -> Self {
        let mut part = Self {
            index: EdgeIndex::new(edges, at),
            rule,
            shares: vec![[[0.0; LANES]; 3]; edges.len().div_ceil(LANES)],
            total: Staged::new([0.0; 3]),
            moved: Vec::new(),
            gains: Vec::new(),
            scratch: Vec::new(),
            earlier: Vec::new(),
        };
        for (edge, &ends) in edges.iter().enumerate() {
            let segment = part.index.segment_along(line(edge), ends);
            part.index.store(part.index.slot(edge), &segment);
        }
        for slot in 0..edges.len() {
            let share = part.index.angles(&part.index.stored(slot), rule, &mut part.scratch);
            part.scratch.clear();
            part.set_share(slot, share);
            add(&mut part.total, 0.5, share);
        }
        part.total.commit();
        part
    }

    pub fn total(&self) -> Amounts<f64> {
        if self.total[0] > 0.0 { *self.total } else { [0.0; 3] }
    }

    fn share(&self, slot: usize) -> Amounts<f32> {
        let [count, first, second] = &self.shares[slot / LANES];
        let share = [count[slot % LANES], first[slot % LANES], second[slot % LANES]];
        // Without crossings, the sums are only rounding error.
        if share[0] > 0.0 { share } else { [0.0; 3] }
    }

    fn set_share(&mut self, slot: usize, share: Amounts<f32>) {
        for (lanes, amount) in self.shares[slot / LANES].iter_mut().zip(share) {
            lanes[slot % LANES] = amount;
        }
    }

    /// Notes that `edge` is to be drawn along `line`, unless that has been noted.
    pub fn redraw(&mut self, edge: usize, line: [Point; 2]) {
        let slot = self.index.slot(edge);
        if self.index.hide(slot) {
            let old = self.index.stored(slot);
            let new = self.index.segment_along(line, old.ends.map(|end| end as usize));
            self.moved.push(MovedSegment { slot, old, new, share: [0.0; 3] });
        }
    }

    /// Tries what [`CrossingAngles::redraw`] has noted for a move of so many `nodes`.
    pub fn try_move(&mut self, nodes: usize) {
        for turn in 0..self.moved.len() {
            let lost = self.share(self.moved[turn].slot);
            let moved = &mut self.moved[turn];
            moved.share = self.index.angles(&moved.new, self.rule, &mut self.gains);
            add(&mut self.total, -1.0, lost);
            add(&mut self.total, 1.0, moved.share);
        }
        if nodes > 1 {
            self.add_among_moved::<false>();
            self.add_among_moved::<true>();
        }
    }

    /// Adds the crossings among the moved segments: the old ones, which were taken away twice,
    /// or the new ones.
    fn add_among_moved<const NEW: bool>(&mut self) {
        self.earlier.clear();
        self.earlier.resize(self.moved.len().div_ceil(LANES), SegmentBlock::default());
        for (turn, moved) in self.moved.iter().enumerate() {
            self.earlier[turn / LANES].set(turn % LANES, if NEW { &moved.new } else { &moved.old });
        }
        // The edges of the first node come first, and cannot cross each other.
        let at_one_node = |node: u32| {
            self.moved.iter().take_while(|moved| moved.old.ends.contains(&node)).count()
        };
        let first = self.moved.first().map_or([0; 2], |moved| moved.old.ends.map(at_one_node));
        for turn in (first[0].max(first[1])..self.moved.len()).rev() {
            self.earlier[turn / LANES].live &= !(1 << (turn % LANES));
            let MovedSegment { slot, old, new, .. } = self.moved[turn];
            if !NEW && self.share(slot)[0] == 0.0 {
                continue;
            }
            self.scratch.clear();
            let (segment, blocks) = (if NEW { new } else { old }, &self.earlier[..=turn / LANES]);
            let sums = self.index.angles_among(blocks, &segment, self.rule, &mut self.scratch);
            add(&mut self.total, 1.0, sums);
            for (block, amounts) in self.scratch.iter().filter(|_| NEW) {
                for lane in 0..LANES.min(turn - block * LANES) {
                    for (kind, amounts) in amounts.iter().enumerate() {
                        self.moved[block * LANES + lane].share[kind] += amounts[lane];
                        self.moved[turn].share[kind] += amounts[lane];
                    }
                }
            }
        }
    }

    pub fn commit(&mut self) {
        *self.total = self.total();
        self.total.commit();
        self.scratch.clear();
        for moved in &self.moved {
            if self.shares[moved.slot / LANES][0][moved.slot % LANES] > 0.0 {
                self.index.angles(&moved.old, self.rule, &mut self.scratch);
            }
        }
        for (crossed, sign) in [(&self.scratch, -1.0), (&self.gains, 1.0)] {
            for (block, amounts) in crossed {
                let shares = self.shares[*block].as_flattened_mut();
                shares.iter_mut().zip(amounts.as_flattened()).for_each(|(s, a)| *s += sign * a);
            }
        }
        self.gains.clear();
        while let Some(MovedSegment { slot, new, share, .. }) = self.moved.pop() {
            self.set_share(slot, share);
            self.index.store(slot, &new);
        }
    }

    pub fn discard(&mut self) {
        self.total.discard();
        self.gains.clear();
        self.moved.drain(..).for_each(|moved| self.index.show(moved.slot));
    }
}
