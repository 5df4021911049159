//! Edges stored so that those near a segment are found quickly, and the exact crossing test.
//!
//! Edges are sorted by place into blocks of eight, one vector each. A box around every block,
//! and one around every group of 64 blocks, lets a scan skip most of them. An edge keeps its
//! *slot* when it moves, so the order decays until the index is built anew.

use crate::geometry::{Placement, Point};
use crate::kernels::{
    self, Amounts, AngleRule, BlockGroup, BoxBlock, Crossed, Finding, LANES, Segment, SegmentBlock,
    segments_meet, set_bits,
};

const GROUP: usize = 64;
/// Beyond this many RMS radii, products would overflow single precision.
const FARTHEST: f64 = 1e15;

/// The lanes of one block that an edge crosses.
#[derive(Clone, Copy)]
pub struct Hits {
    block: u32,
    lanes: u8,
}

impl Hits {
    pub fn slots(self) -> impl Iterator<Item = usize> {
        set_bits(self.lanes).map(move |lane| self.block as usize * LANES + lane)
    }
}

pub struct EdgeIndex {
    placement: Placement,
    /// No coordinate that was ever converted exceeds this, which bounds the rounding error.
    reach: f32,
    slots: Vec<usize>,
    blocks: Vec<SegmentBlock>,
    boxes: Vec<BoxBlock>,
    group_extents: Vec<[[f32; 2]; 2]>,
    found: Vec<Finding>,
}

impl EdgeIndex {
    pub fn new(edges: &[[usize; 2]], at: &[Point]) -> Self {
        let block_count = edges.len().div_ceil(LANES);
        let mut index = Self {
            placement: Placement::of(at),
            reach: 1.0,
            slots: vec![0; edges.len()],
            blocks: vec![SegmentBlock::default(); block_count],
            boxes: vec![BoxBlock::default(); block_count.div_ceil(LANES)],
            group_extents: vec![[[f32::MAX, f32::MIN]; 2]; block_count.div_ceil(GROUP)],
            found: vec![Finding::default(); block_count],
        };
        let mut sorted: Vec<_> =
            edges.iter().map(|&ends| index.segment(ends, at)).zip(0..).collect();
        sort_by_place(&mut sorted);
        for (block, members) in sorted.chunks(LANES).enumerate() {
            // Spare lanes repeat a member, so that they do not widen the box.
            for (lane, (segment, _)) in members.iter().cycle().take(LANES).enumerate() {
                index.blocks[block].set(lane, segment);
            }
            index.blocks[block].live = u8::MAX >> (LANES - members.len());
            index.fit_boxes(block);
        }
        for (slot, &(_, edge)) in sorted.iter().enumerate() {
            index.slots[edge] = slot;
        }
        index
    }

    pub fn slot(&self, edge: usize) -> usize {
        self.slots[edge]
    }

    pub fn stored(&self, slot: usize) -> Segment {
        self.blocks[slot / LANES].get(slot % LANES)
    }

    /// The edge between `ends` as the filter sees it.
    pub fn segment(&mut self, ends: [usize; 2], at: &[Point]) -> Segment {
        self.segment_along(ends.map(|end| at[end]), ends)
    }

    /// As [`EdgeIndex::segment`], for an edge that is drawn along `line`.
    #[inline]
    pub fn segment_along(&mut self, line: [Point; 2], ends: [usize; 2]) -> Segment {
        let [a, b] = line.map(|point| self.placement.local(point));
        let ends = ends.map(|end| end as u32);
        let farthest = [a.y, b.x, b.y]
            .iter()
            .fold(a.x.abs(), |most, c| if c.abs() > most { c.abs() } else { most });
        if farthest > FARTHEST {
            // Leaves every decision to the exact test.
            self.reach = f32::INFINITY;
            return Segment { ends, ..Segment::default() };
        }
        self.reach = self.reach.max(farthest as f32);
        Segment { middle: ((a + b) * 0.5).single(), half: ((b - a) * 0.5).single(), ends }
    }

    /// Leaves the edge in `slot` out of scans. Returns whether it was in.
    pub fn hide(&mut self, slot: usize) -> bool {
        let (live, lane) = (&mut self.blocks[slot / LANES].live, 1 << (slot % LANES));
        std::mem::replace(live, *live & !lane) & lane != 0
    }

    pub fn show(&mut self, slot: usize) {
        self.blocks[slot / LANES].live |= 1 << (slot % LANES);
    }

    /// Puts `segment` into `slot`, and shows it.
    pub fn store(&mut self, slot: usize, segment: &Segment) {
        self.blocks[slot / LANES].set(slot % LANES, segment);
        self.fit_boxes(slot / LANES);
    }

    fn fit_boxes(&mut self, block: usize) {
        let extents = [0, 1].map(|axis| self.blocks[block].extent(axis));
        self.boxes[block / LANES].set(block % LANES, extents);
        for (group, [low, high]) in self.group_extents[block / GROUP].iter_mut().zip(extents) {
            *group = [group[0].min(low), group[1].max(high)];
        }
    }

    /// The groups of blocks that `segment` may meet.
    #[inline(always)]
    fn groups_near(&self, segment: &Segment) -> impl Iterator<Item = BlockGroup<'_>> {
        let margin = 1e-5 * self.reach;
        let groups = self.blocks.chunks(GROUP).zip(self.boxes.chunks(GROUP / LANES));
        groups.zip(&self.group_extents).zip(0..).filter_map(
            move |(((blocks, boxes), extents), group)| {
                let beside = |axis: usize| {
                    let [low, high] = extents[axis];
                    let (middle, half) = (segment.middle[axis], segment.half[axis].abs() + margin);
                    (middle + half < low) | (middle - half > high)
                };
                (!(beside(0) | beside(1))).then_some(BlockGroup {
                    first: group * GROUP,
                    boxes,
                    blocks,
                })
            },
        )
    }

    /// Counts the shown edges that `segment` crosses, and adds them to `hits`.
    pub fn crossings(&mut self, segment: &Segment, at: &[Point], hits: &mut Vec<Hits>) -> usize {
        let (mut found, mut total) = (std::mem::take(&mut self.found), 0);
        for BlockGroup { first, boxes, blocks } in self.groups_near(segment) {
            let count = kernels::scan_near(segment, self.reach, boxes, blocks, &mut found);
            total += settle(&found[..count], segment, blocks, first, at, hits);
        }
        self.found = found;
        total
    }

    /// Sums over the shown edges that `segment` crosses, judged in single precision alone.
    pub fn angles(
        &self,
        segment: &Segment,
        rule: AngleRule,
        crossed: &mut Vec<Crossed>,
    ) -> Amounts<f32> {
        kernels::crossing_angles(segment, self.reach, rule, self.groups_near(segment), crossed)
    }

    /// As [`EdgeIndex::angles`], among `blocks` from outside the index.
    pub fn angles_among(
        &self,
        blocks: &[SegmentBlock],
        segment: &Segment,
        rule: AngleRule,
        crossed: &mut Vec<Crossed>,
    ) -> Amounts<f32> {
        let group = std::iter::once(BlockGroup { first: 0, boxes: &[], blocks });
        kernels::crossing_angles(segment, self.reach, rule, group, crossed)
    }

    /// As [`EdgeIndex::crossings`], among `blocks` from outside the index.
    pub fn crossings_among(
        &mut self,
        blocks: &[SegmentBlock],
        segment: &Segment,
        at: &[Point],
        hits: &mut Vec<Hits>,
    ) -> usize {
        let count = kernels::scan_all(segment, self.reach, blocks, &mut self.found);
        settle(&self.found[..count], segment, blocks, 0, at, hits)
    }
}

/// Decides the doubtful findings exactly. `blocks` are numbered from `first_block`.
fn settle(
    found: &[Finding],
    segment: &Segment,
    blocks: &[SegmentBlock],
    first_block: usize,
    at: &[Point],
    hits: &mut Vec<Hits>,
) -> usize {
    let line = |segment: &Segment| segment.ends.map(|end| at[end as usize]);
    let mut total = 0;
    hits.extend(found.iter().map(|&Finding { block, sure: mut lanes, doubtful }| {
        for lane in set_bits(doubtful) {
            let other = blocks[block as usize].get(lane);
            lanes |= u8::from(segments_meet(line(segment), line(&other))) << lane;
        }
        total += usize::from(LANE_COUNTS[usize::from(lanes)]);
        Hits { block: first_block as u32 + block, lanes }
    }));
    total
}

/// A table, since the baseline instruction set cannot count bits.
const LANE_COUNTS: [u8; 256] = {
    let mut counts = [0; 256];
    let mut lanes = 0;
    while lanes < 256 {
        counts[lanes] = lanes.count_ones() as u8;
        lanes += 1;
    }
    counts
};

/// Splits again and again by whichever side of the edges' boxes varies most, which keeps long
/// edges apart from short ones.
fn sort_by_place(edges: &mut [(Segment, usize)]) {
    if edges.len() <= LANES {
        return;
    }
    let side = |segment: &Segment, side: usize| {
        segment.middle[side / 2] + segment.half[side / 2].abs() * [-1.0, 1.0][side % 2]
    };
    let spreads = [0, 1, 2, 3].map(|index| {
        let values = || edges.iter().map(|(segment, _)| side(segment, index));
        let mean = values().sum::<f32>() / edges.len() as f32;
        values().map(|value| (value - mean).abs()).sum::<f32>()
    });
    let widest = (0..4).max_by(|&a, &b| spreads[a].total_cmp(&spreads[b])).unwrap_or(0);
    let whole = if edges.len() > GROUP * LANES { GROUP * LANES } else { LANES };
    let split = (edges.len() / 2).next_multiple_of(whole);
    edges.select_nth_unstable_by(split, |a, b| side(&a.0, widest).total_cmp(&side(&b.0, widest)));
    let (first, second) = edges.split_at_mut(split);
    sort_by_place(first);
    sort_by_place(second);
}
