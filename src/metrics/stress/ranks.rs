//! Spearman's correlation of distances and hops, in exact integer arithmetic.
//!
//! Give each pair p the weight w(p) = Σ_q sign(d_p − d_q), twice its centred rank by hops. The
//! covariance of the ranks is then in proportion to Σ (w(p) − w(q)) over all p, q with r_p > r_q.
//! That sum is bilinear in the set of pairs, so a move changes it by the sum over the changes
//! among themselves plus that over the changes against the old set. Trying a move thus only
//! reads the table of ranks.

use super::pairs::{all_pairs, moved_pairs};
use super::rank_table::{Mass, RankTable};
use crate::drawing::Drawing;
use crate::metrics::Move;
use crate::metrics::common::Staged;
use crate::metrics::parts::{Part, Scope};

/// Packed, since there is one for every pair of nodes.
#[derive(Clone, Copy)]
#[repr(C, packed(2))]
struct Pair {
    /// The bits of r², which order as it does.
    key: u64,
    hops: u16,
}

fn sorted_pairs(drawing: &Drawing) -> Vec<Pair> {
    let sizes = drawing.graph().components().members.iter().map(Vec::len);
    let mut pairs = Vec::with_capacity(sizes.map(|size| size * (size - 1) / 2).sum());
    all_pairs(drawing, |hops, squared| pairs.push(Pair { key: squared.to_bits(), hops }));
    pairs.sort_unstable_by_key(|pair| pair.key);
    pairs
}

fn ties(pairs: &[Pair], weights: &[i64]) -> impl Iterator<Item = (u64, Mass)> {
    pairs.chunk_by(|a, b| { a.key } == { b.key }).map(|tied| {
        let weight = tied.iter().map(|pair| weights[usize::from(pair.hops)]).sum();
        (tied[0].key, Mass { count: tied.len() as i64, weight })
    })
}

/// Σ (w(p) − w(q)) over p in `upper` and q in `lower`.
fn concordance(upper: Mass, lower: Mass) -> i128 {
    let product = |a: i64, b: i64| i128::from(a) * i128::from(b);
    product(upper.weight, lower.count) - product(upper.count, lower.weight)
}

fn cube(count: i64) -> i128 {
    i128::from(count * count) * i128::from(count)
}

#[derive(Clone, Copy, Default)]
struct Sums {
    concordance: i128,
    /// Σt³ over the sizes t of the groups of equal r.
    tie_cubes: i128,
}

pub(super) struct Ranks {
    pairs: i64,
    /// By hop count.
    weights: Vec<i64>,
    /// Σt³ over the sizes t of the groups of equal d.
    hop_cubes: i128,
    sums: Staged<Sums>,
    /// Made at the first move.
    table: Option<RankTable>,
    changes: Vec<(u64, Mass)>,
}

impl Ranks {
    /// The weights over the number of pairs, by hop count, and the factor that turns their
    /// covariance into the correlation as long as no distances tie.
    pub fn relative_weights(&self) -> (Vec<f32>, f64) {
        let pairs = self.pairs.max(1) as f64;
        let scale = (self.spread(self.hop_cubes) * self.spread(self.pairs.into())).sqrt();
        let weights = self.weights.iter().map(|&weight| (weight as f64 / pairs) as f32);
        (weights.collect(), if scale > 0.0 { pairs / scale } else { 0.0 })
    }

    /// The sum of the squared, doubled and centred ranks, given Σt³ over the sizes of their ties.
    fn spread(&self, cubes: i128) -> f64 {
        (cube(self.pairs) - cubes) as f64 / 3.0
    }

    pub fn correlation(&self) -> f64 {
        let scale = (self.spread(self.hop_cubes) * self.spread(self.sums.tie_cubes)).sqrt();
        if scale > 0.0 { (self.sums.concordance as f64 / scale).clamp(-1.0, 1.0) } else { 0.0 }
    }
}

impl Part for Ranks {
    fn build(scope: &mut Scope<'_>) -> Self {
        let pairs = sorted_pairs(scope.drawing);
        let mut counts = vec![0; scope.drawing.positions().len()];
        pairs.iter().for_each(|pair| counts[usize::from(pair.hops)] += 1);
        let (total, mut fewer_hops) = (pairs.len() as i64, 0);
        let weight_of = |&count: &i64| {
            fewer_hops += count;
            (fewer_hops - count) - (total - fewer_hops)
        };
        let weights: Vec<i64> = counts.iter().map(weight_of).collect();
        let (mut sums, mut shorter) = (Sums::default(), Mass::default());
        for (_, tied) in ties(&pairs, &weights) {
            sums.concordance += concordance(tied, shorter);
            sums.tie_cubes += cube(tied.count);
            shorter += tied;
        }
        Self {
            pairs: total,
            weights,
            hop_cubes: counts.into_iter().map(cube).sum(),
            sums: Staged::new(sums),
            table: None,
            changes: Vec::new(),
        }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let table = self.table.get_or_insert_with(|| {
            let mut before = scope.drawing.clone();
            before.positions_mut().copy_from_slice(change.before);
            RankTable::new(ties(&sorted_pairs(&before), &self.weights))
        });
        self.changes.clear();
        for &node in change.nodes {
            moved_pairs(node, change, |hops, old, new| {
                let weight = self.weights[usize::from(hops)];
                self.changes.push((old.to_bits(), Mass { count: -1, weight: -weight }));
                self.changes.push((new.to_bits(), Mass { count: 1, weight }));
            });
        }
        self.changes.sort_unstable_by_key(|change| change.0);
        self.changes.dedup_by(|next, kept| {
            let tied = next.0 == kept.0;
            if tied {
                kept.1 += next.1;
            }
            tied
        });
        // All weights together make 0.
        let minus_all = Mass { count: -self.pairs, weight: 0 };
        let mut shorter_changes = Mass::default();
        for &(key, mass) in &self.changes {
            let (below, at) = table.below_and_at(key);
            let below_less_above = below + below + at + minus_all;
            self.sums.concordance += concordance(mass, below_less_above + shorter_changes);
            self.sums.tie_cubes += cube(at.count + mass.count) - cube(at.count);
            shorter_changes += mass;
        }
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.sums.commit();
        if let Some(table) = &mut self.table {
            table.apply(&self.changes);
        }
    }

    fn discard(&mut self, _: &Move<'_>) {
        self.sums.discard();
    }
}
