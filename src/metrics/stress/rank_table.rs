//! A weighted multiset of keys that tells how much lies below any key.
//!
//! Keys are kept in short unsorted buckets with fixed borders, under a Fenwick tree of the
//! buckets' totals. When one bucket grows long, the borders are drawn anew.

use std::ops::{Add, AddAssign};

const BUCKET: usize = 8;
const LONGEST_BUCKET: usize = 16 * BUCKET;

/// A number of items and their total weight. Negative in a change that takes items away.
#[derive(Clone, Copy, Default)]
pub(crate) struct Mass {
    pub count: i64,
    pub weight: i64,
}

impl Add for Mass {
    type Output = Self;
    fn add(self, other: Self) -> Self {
        Self { count: self.count + other.count, weight: self.weight + other.weight }
    }
}

impl AddAssign for Mass {
    fn add_assign(&mut self, other: Self) {
        *self = *self + other;
    }
}

#[derive(Default)]
pub(crate) struct RankTable {
    /// The least key of every bucket but the first.
    borders: Vec<u64>,
    buckets: Vec<Vec<(u64, Mass)>>,
    /// Entry i − 1 totals the buckets from i − (the lowest set bit of i) up to i − 1.
    fenwick: Vec<Mass>,
}

impl RankTable {
    /// From distinct keys in rising order.
    pub fn new(entries: impl Iterator<Item = (u64, Mass)>) -> Self {
        let mut table = Self::default();
        let mut entries = entries.peekable();
        loop {
            let mut bucket = Vec::with_capacity(BUCKET);
            bucket.extend(entries.by_ref().take(BUCKET));
            table.fenwick.push(bucket.iter().fold(Mass::default(), |sum, entry| sum + entry.1));
            table.buckets.push(bucket);
            let Some(&(key, _)) = entries.peek() else { break };
            table.borders.push(key);
        }
        for index in 0..table.fenwick.len() {
            let mass = table.fenwick[index];
            if let Some(parent) = table.fenwick.get_mut(index | (index + 1)) {
                *parent += mass;
            }
        }
        table
    }

    fn bucket_of(&self, key: u64) -> usize {
        self.borders.partition_point(|&border| border <= key)
    }

    /// What lies below `key`, and what lies at it.
    pub fn below_and_at(&self, key: u64) -> (Mass, Mass) {
        let mut index = self.bucket_of(key);
        let (mut below, mut at) = (Mass::default(), Mass::default());
        for &(other, mass) in &self.buckets[index] {
            // A mask, since a branch here would be unpredictable.
            let lower = -i64::from(other < key);
            below += Mass { count: mass.count & lower, weight: mass.weight & lower };
            if other == key {
                at = mass;
            }
        }
        while index > 0 {
            below += self.fenwick[index - 1];
            index &= index - 1;
        }
        (below, at)
    }

    pub fn apply(&mut self, changes: &[(u64, Mass)]) {
        let mut crowded = false;
        for &(key, change) in changes {
            let mut index = self.bucket_of(key);
            let bucket = &mut self.buckets[index];
            let place = bucket.iter().position(|entry| entry.0 == key).unwrap_or_else(|| {
                bucket.push((key, Mass::default()));
                bucket.len() - 1
            });
            bucket[place].1 += change;
            if bucket[place].1.count == 0 {
                bucket.swap_remove(place);
            }
            crowded |= bucket.len() > LONGEST_BUCKET;
            while let Some(total) = self.fenwick.get_mut(index) {
                *total += change;
                index |= index + 1;
            }
        }
        if crowded {
            *self =
                Self::new(std::mem::take(&mut self.buckets).into_iter().flat_map(|mut bucket| {
                    bucket.sort_unstable_by_key(|entry| entry.0);
                    bucket
                }));
        }
    }
}
