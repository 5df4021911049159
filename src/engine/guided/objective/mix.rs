//! How often each kind of move is proposed.

use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::tuning::moves::GOOD_RATE;

const EPOCHS_PER_UPDATE: u64 = 32;

#[derive(Clone, Copy, Default)]
struct Tally {
    tried: f64,
    accepted: f64,
}

/// Draws one of `N` kinds by its weight, and less often if it seldom passes.
pub(super) struct Mix<const N: usize> {
    /// Each kind as often as its weight says, so that a draw is one look-up.
    table: [u8; 256],
    tallies: [Tally; N],
    drawn: usize,
    epochs: u64,
}

impl<const N: usize> Mix<N> {
    pub fn new() -> Self {
        Self { table: [0; _], tallies: [Tally::default(); N], drawn: 0, epochs: 0 }
    }

    pub fn draw(&mut self, sampler: &mut Sampler) -> usize {
        self.drawn = self.table[sampler.below(self.table.len())].into();
        self.drawn
    }

    /// Notes the fate of the kind that was drawn last.
    pub fn observe(&mut self, accepted: bool) {
        self.tallies[self.drawn].tried += 1.0;
        self.tallies[self.drawn].accepted += f64::from(accepted);
    }

    /// Now and then, weighs the kinds anew by how they have fared lately.
    pub fn begin_epoch(&mut self, weights: [f64; N]) {
        self.epochs += 1;
        if self.epochs % EPOCHS_PER_UPDATE != 1 {
            return;
        }
        let mut total = 0.0;
        let running_totals: [f64; N] = std::array::from_fn(|kind| {
            let Tally { tried, accepted } = &mut self.tallies[kind];
            let rate = (*accepted + 1.0) / (*tried + 1.0 / GOOD_RATE);
            (*tried, *accepted) = (0.9 * *tried, 0.9 * *accepted);
            total += weights[kind] * (rate / GOOD_RATE).min(1.0).powf(0.25);
            total
        });
        let unit = total / self.table.len() as f64;
        for (index, entry) in self.table.iter_mut().enumerate() {
            let point = (index as f64 + 0.5) * unit;
            *entry = running_totals.partition_point(|&sum| sum <= point) as u8;
        }
    }
}
