//! The random draws of the search.

use rand::RngExt;
use rand_distr::Exp1;

use crate::geometry::Point;
use crate::random::{Random, seeded};

#[derive(Clone)]
pub(super) struct Sampler {
    random: Random,
}

impl Sampler {
    pub fn new(seed: u64) -> Self {
        Self { random: seeded(seed) }
    }

    pub fn seed(&mut self) -> u64 {
        self.random.random()
    }

    pub fn unit(&mut self) -> f64 {
        self.random.random()
    }

    /// An index below `count`. Its bias, `count` in 2³², is not worth a second draw.
    pub fn below(&mut self, count: usize) -> usize {
        ((u64::from(self.random.random::<u32>()) * count as u64) >> 32) as usize
    }

    pub fn pick(&mut self, items: &[usize]) -> Option<usize> {
        items.get(self.below(items.len())).copied()
    }

    pub fn in_disc(&mut self) -> Point {
        let [x, y] = self.random.sample(rand_distr::UnitDisc);
        Point::new(x, y)
    }

    /// About log-uniform between two positive numbers: uniform in their bit patterns.
    pub fn log_uniform(&mut self, low: f64, high: f64) -> f64 {
        let span = high.to_bits().saturating_sub(low.to_bits());
        f64::from_bits(low.to_bits() + (span >> 32) * u64::from(self.random.random::<u32>()))
    }

    /// The rise in energy, in units of the temperature, that the Metropolis rule allows this time.
    pub fn threshold(&mut self) -> f64 {
        self.random.sample(Exp1)
    }
}
