//! Ending a smooth morph whose glide has got stuck: one more chain, on a leash, lets the nodes
//! take the slots that they can reach.

use super::budget::Budget;
use super::dice::Dice;
use super::entrant::Entrant;
use super::schedule::Temperament;
use super::slots::Slots;
use super::stage::Stage;
use super::tariff::Tariff;
use super::way::Way;
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::normalised;

/// Enough to get nodes past each other, and too little to melt the shape.
const HEAT: f64 = 0.07;

/// Goes on from the end of `way`, and cuts it off where it is nearest to the target.
pub(super) fn settle(
    task: &Task<'_>,
    way: &mut Way<'_>,
    tariff: &Tariff,
    budget: Budget,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let temperament = Temperament { cautious: true, ..Temperament::plain(HEAT) };
    let entrant = Entrant::new(task.rules, way.last(), temperament);
    let size = task.rules.size_ratio(way.last().positions());
    let mut dice = Dice::new(task.seed);
    let slots = Slots::new(task.shape, &mut dice);
    let mut chain = entrant.chain(task, &slots, tariff, dice.seed())?;
    chain.recording = false;
    let frames = way.frames_left();
    let calls = budget.calls(tariff).saturating_sub(2 * frames as u64).max(1);
    let stage = Stage::new(budget.steps(tariff), calls, task.clock, budget.time_share);
    for index in (1..=frames).take_while(|_| task.clock.reason_to_stop().is_none()) {
        let done = index as f64 / frames as f64;
        chain.walker.leash = way.leash(normalised(way.last().positions()), 1.0);
        let before = chain.steps;
        chain.advance(&stage, done)?;
        way.extend(&chain.walker, size, chain.steps - before)?;
        progress(done);
    }
    way.end_nearest_to(task.shape);
    Ok(())
}
