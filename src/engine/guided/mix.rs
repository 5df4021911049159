//! How often each kind of move is proposed.

use super::dice::Dice;

/// The kinds of move. A trade exchanges the slots of two nodes as well.
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) enum Kind {
    #[default]
    Nudge,
    ToSlot,
    ToNeighbours,
    /// Two nodes trade places.
    Swap,
    /// A node trades for another's slot and goes there.
    Usurp,
    /// Two nodes trade, and both go to their new slots.
    Relocate,
    /// A node takes its neighbours of low degree along.
    WithLeaves,
    /// A node is nudged and trades for the slot where it lands.
    Wander,
    /// A connected patch bulges out together.
    Patch,
}

/// Each kind with its weight while slots are traded freely, and once they go by the greedy rule.
const WEIGHTS: [(Kind, [f64; 2]); 9] = [
    (Kind::Nudge, [28.0, 35.0]),
    (Kind::ToSlot, [19.0, 15.0]),
    (Kind::ToNeighbours, [18.0, 20.0]),
    (Kind::Swap, [13.0, 22.0]),
    (Kind::Usurp, [19.0, 8.0]),
    (Kind::Relocate, [4.0, 11.0]),
    (Kind::WithLeaves, [3.0, 2.0]),
    (Kind::Wander, [10.0, 0.0]),
    (Kind::Patch, [0.5, 0.4]),
];

/// A kind that passes less often than this loses some of its weight.
const GOOD_RATE: f64 = 0.2;

#[derive(Clone, Copy, Default)]
struct Tally {
    tried: f64,
    made: f64,
}

pub(super) struct Mix {
    /// Each kind as often as its weight says, so that a draw is one look-up.
    table: [Kind; 256],
    tallies: [Tally; WEIGHTS.len()],
}

impl Mix {
    pub fn new() -> Self {
        let mut mix = Self { table: [Kind::Nudge; _], tallies: Default::default() };
        mix.update(false);
        mix
    }

    pub fn draw(&self, dice: &mut Dice) -> Kind {
        self.table[dice.below(self.table.len())]
    }

    pub fn note(&mut self, kind: Kind, made: bool) {
        let tally = &mut self.tallies[kind as usize];
        tally.tried += 1.0;
        tally.made += f64::from(made);
    }

    /// Weighs the kinds anew by how they have fared lately.
    pub fn update(&mut self, greedy: bool) {
        let mut total = 0.0;
        let running_totals = WEIGHTS.map(|(kind, weights)| {
            let Tally { tried, made } = &mut self.tallies[kind as usize];
            let rate = (*made + 1.0) / (*tried + 1.0 / GOOD_RATE);
            (*tried, *made) = (0.9 * *tried, 0.9 * *made);
            total += weights[usize::from(greedy)] * (rate / GOOD_RATE).min(1.0).powf(0.25);
            (kind, total)
        });
        let unit = total / self.table.len() as f64;
        for (index, entry) in self.table.iter_mut().enumerate() {
            let point = (index as f64 + 0.5) * unit;
            *entry = running_totals[running_totals.partition_point(|&(_, sum)| sum <= point)].0;
        }
    }
}
