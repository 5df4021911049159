//! How many of each point's partners are among its k nearest points, in single precision.
//!
//! For every partner v of a point u, it keeps the number of points that are nearer to u than v
//! is. A move changes those counts by comparisons alone, with nothing to sort or select.

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f32x8, i32x8};

use super::{Columns, LANES, padded, set_bits, squared_distances, total};

/// Up to eight partners of one point.
#[derive(Clone, Copy)]
struct Block {
    /// Negative in a spare lane.
    squared: [f32; LANES],
    /// The points nearer than each partner, the owner among them. Huge in a spare lane.
    nearer: [i32; LANES],
}

const EMPTY: Block = Block { squared: [-1.0; LANES], nearer: [i32::MAX; LANES] };

/// A partner, and the lanes that the two points have in each other's blocks, counted through all.
struct Link {
    partner: u32,
    own_lane: u32,
    partner_lane: u32,
}

pub(crate) struct PartnerRanks {
    /// The position of each block's owner. Point u owns block u; further ones follow the padding.
    points: Columns<f32>,
    blocks: Vec<Block>,
    /// By block: the greatest of `squared`; the owner and its k.
    reaches: Vec<f32>,
    owners: Vec<(u32, i32)>,
    /// By point.
    links: Vec<Vec<Link>>,
    near_partners: Vec<i32>,
    total: i64,
    /// The squared distances from a moving point to each block's owner, before and after.
    rows: [Vec<f32>; 2],
    replaced_blocks: Vec<(u32, Block, f32, i32)>,
    replaced_points: Vec<(usize, [f32; 2])>,
}

impl PartnerRanks {
    /// `partners` must be mutual, and each list in rising order.
    pub fn new(points: &[[f32; 2]], partners: &[Vec<usize>], k: impl Fn(usize) -> usize) -> Self {
        let owner = |point: usize| (point as u32, k(point) as i32);
        let mut owners: Vec<_> = (0..points.len()).map(owner).collect();
        owners.resize(padded(points.len()), (u32::MAX, 0));
        let mut second_blocks = Vec::new();
        for (point, partners) in partners.iter().enumerate() {
            second_blocks.push(owners.len());
            owners.extend((1..partners.len().div_ceil(LANES)).map(|_| owner(point)));
        }
        owners.resize(padded(owners.len()), (u32::MAX, 0));
        let lane = |point: usize, index: usize| match index.checked_sub(LANES) {
            None => (point * LANES + index) as u32,
            Some(later) => (second_blocks[point] * LANES + later) as u32,
        };
        let links_of = |(point, own): (usize, &Vec<usize>)| {
            let link = |(index, &partner): (usize, &usize)| Link {
                partner: partner as u32,
                own_lane: lane(point, index),
                partner_lane: lane(partner, partners[partner].partition_point(|&p| p < point)),
            };
            own.iter().enumerate().map(link).collect()
        };
        // No comparison holds for NaN, so padding is never counted.
        let place =
            |&(point, _): &(u32, i32)| *points.get(point as usize).unwrap_or(&[f32::NAN; 2]);
        let mut ranks = Self {
            points: Columns::new(owners.iter().map(place)),
            blocks: vec![EMPTY; owners.len()],
            reaches: vec![-1.0; owners.len()],
            links: partners.iter().enumerate().map(links_of).collect(),
            near_partners: vec![0; points.len()],
            total: 0,
            rows: [(); 2].map(|()| vec![0.0; owners.len()]),
            owners,
            replaced_blocks: Vec::new(),
            replaced_points: Vec::new(),
        };
        for (point, &at) in points.iter().enumerate() {
            ranks.shift(point, at);
            ranks.commit();
        }
        ranks
    }

    /// The sum of the points' Jaccard similarities, given each one's k plus its number of
    /// partners. A point without partners adds 0.
    pub fn jaccard_sum(&self, sizes: &[f32]) -> f64 {
        let ratio = |both: i32, size: f32| both as f32 / (size - both as f32).max(1.0);
        dispatch!(Level::new(), simd => {
            let (boths, last_boths) = self.near_partners.as_chunks::<LANES>();
            let (sizes, last_sizes) = sizes.as_chunks::<LANES>();
            let mut sums = f32x8::splat(simd, 0.0);
            for (both, size) in boths.iter().zip(sizes) {
                let both = i32x8::load_array_ref(simd, both).to_float::<f32x8<_>>();
                sums += both / (f32x8::load_array_ref(simd, size) - both).max(1.0);
            }
            let rest = last_boths.iter().zip(last_sizes).map(|(&both, &size)| ratio(both, size));
            f64::from(total(sums.to_array())) + f64::from(rest.sum::<f32>())
        })
    }

    /// The partners that are among the k nearest, over all points. Those that tie are all in.
    pub fn total(&self) -> i64 {
        self.total
    }

    pub fn shift(&mut self, point: usize, to: [f32; 2]) {
        let from = self.points.get(point);
        self.replaced_points.push((point, from));
        dispatch!(Level::new(), simd => {
            self.pass_by(simd, from, to);
            // The row was made with the point itself still in its old place.
            self.rows[1][point] = 0.0;
            self.place(point, to);
            self.rank_links(simd, point);
        })
    }

    fn place(&mut self, point: usize, at: [f32; 2]) {
        self.points.set(point, at);
        for link in self.links[point].iter().step_by(LANES).skip(1) {
            self.points.set(link.own_lane as usize / LANES, at);
        }
    }

    /// Corrects the counts of the partners that a point passes on its way.
    #[inline(always)]
    fn pass_by<S: Simd>(&mut self, simd: S, from: [f32; 2], to: [f32; 2]) {
        for first in (0..self.blocks.len()).step_by(64) {
            let span = first / LANES..self.blocks.len().min(first + 64) / LANES;
            let (xs, ys) = self.points.vectors();
            let places = xs[span.clone()].iter().zip(&ys[span.clone()]);
            let reaches = &self.reaches.as_chunks::<LANES>().0[span.clone()];
            let [old_row, new_row] = &mut self.rows;
            let old_row = &mut old_row.as_chunks_mut::<LANES>().0[span.clone()];
            let rows = old_row.iter_mut().zip(&mut new_row.as_chunks_mut::<LANES>().0[span]);
            let mut within = 0;
            for (step, (((x, y), reach), rows)) in places.zip(reaches).zip(rows).enumerate() {
                let old = squared_distances(simd, x, y, from);
                let new = squared_distances(simd, x, y, to);
                (*rows.0, *rows.1) = (old.to_array(), new.to_array());
                let reach = f32x8::load_array_ref(simd, reach);
                within |= (old.simd_lt(reach) | new.simd_lt(reach)).to_bitmask() << (LANES * step);
            }
            for index in set_bits(within) {
                let index = first + index;
                let block = self.blocks[index];
                let squared = f32x8::load_array(simd, block.squared);
                let was = squared.simd_gt(self.rows[0][index]).to_vector();
                let is = squared.simd_gt(self.rows[1][index]).to_vector();
                // A true lane is −1.
                let nearer = i32x8::load_array(simd, block.nearer) + was - is;
                self.replace(simd, index, squared, nearer, self.reaches[index]);
            }
        }
    }

    /// Counts anew at both ends of each link of `point`, whose distances are in the new row.
    #[inline(always)]
    fn rank_links<S: Simd>(&mut self, simd: S, point: usize) {
        let vectors = self.links.len().div_ceil(LANES);
        for index in 0..self.links[point].len() {
            let Link { partner, own_lane, partner_lane } = self.links[point][index];
            let (there, squared) =
                (self.points.get(partner as usize), self.rows[1][partner as usize]);
            let (xs, ys) = self.points.vectors();
            let row = &self.rows[1].as_chunks::<LANES>().0[..vectors];
            let (mut near_here, mut near_there) = (i32x8::splat(simd, 0), i32x8::splat(simd, 0));
            for ((x, y), row) in xs.iter().zip(ys).zip(row) {
                near_here -= f32x8::load_array_ref(simd, row).simd_lt(squared).to_vector();
                near_there -= squared_distances(simd, x, y, there).simd_lt(squared).to_vector();
            }
            self.set_lane(simd, own_lane as usize, squared, near_here.reduce_sum());
            self.set_lane(simd, partner_lane as usize, squared, near_there.reduce_sum());
        }
    }

    #[inline(always)]
    fn set_lane<S: Simd>(&mut self, simd: S, lane: usize, squared: f32, nearer: i32) {
        let block = self.blocks[lane / LANES];
        let chosen =
            i32x8::load_array(simd, [0, 1, 2, 3, 4, 5, 6, 7]).simd_eq((lane % LANES) as i32);
        let squared =
            chosen.select(f32x8::splat(simd, squared), f32x8::load_array(simd, block.squared));
        let nearer =
            chosen.select(i32x8::splat(simd, nearer), i32x8::load_array(simd, block.nearer));
        self.replace(simd, lane / LANES, squared, nearer, squared.reduce_max());
    }

    #[inline(always)]
    fn replace<S: Simd>(
        &mut self,
        simd: S,
        index: usize,
        squared: f32x8<S>,
        nearer: i32x8<S>,
        reach: f32,
    ) {
        let (old, (owner, k)) = (self.blocks[index], self.owners[index]);
        let were_far = i32x8::load_array(simd, old.nearer).simd_gt(k).to_bitmask();
        let gain =
            were_far.count_ones() as i32 - nearer.simd_gt(k).to_bitmask().count_ones() as i32;
        self.near_partners[owner as usize] += gain;
        self.total += i64::from(gain);
        self.replaced_blocks.push((index as u32, old, self.reaches[index], gain));
        self.blocks[index] = Block { squared: squared.to_array(), nearer: nearer.to_array() };
        self.reaches[index] = reach;
    }

    pub fn commit(&mut self) {
        self.replaced_blocks.clear();
        self.replaced_points.clear();
    }

    pub fn discard(&mut self) {
        for &(index, block, reach, gain) in self.replaced_blocks.iter().rev() {
            let index = index as usize;
            (self.blocks[index], self.reaches[index]) = (block, reach);
            self.near_partners[self.owners[index].0 as usize] -= gain;
            self.total -= i64::from(gain);
        }
        self.replaced_blocks.clear();
        while let Some((point, at)) = self.replaced_points.pop() {
            self.place(point, at);
        }
    }
}
