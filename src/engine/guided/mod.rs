//! The guided engine.

mod arrangements;
mod budget;
mod chain;
mod dice;
mod entrant;
mod glide;
mod greedy;
mod mix;
mod moves;
mod pin;
mod price;
mod race;
mod schedule;
mod slots;
mod stage;
mod strategy;
mod tariff;
mod walker;

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| {
            std::env::var($name).map_or($default, |v| v.parse().unwrap())
        });
        *VALUE
    }};
}
use knob;

use self::budget::Budget;
use self::race::Race;
use self::tariff::Tariff;
use super::Observer;
use super::rules::State;
use super::search::{Found, Task};
use crate::error::Result;

/// The best drawing that can be found, and the frames that lead to it.
pub(super) fn search(task: &Task<'_>, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let budget = Budget::new(task, &tariff);
    let framed = task.settings.smooth || task.settings.frames > 2;
    let share = if framed { 1.0 - glide_share(task) } else { 1.0 };
    let mut racing = budget.part(1.0 - knob!("gshare", 0.08));
    racing.time_share = 0.95 * share;
    let mut progress = |done, similarity| observer.progress(share * done, similarity);
    let mut race = Race::new(task, &tariff, racing, &mut progress);
    strategy::explore(&mut race)?;
    let found = race.finish();
    if !framed {
        return Ok(found);
    }
    let similarity = task.similarity(task.shape.distance(found.best.positions()));
    let mut progress = |done: f64| observer.progress(share + (1.0 - share) * done, similarity);
    let mut way =
        glide::glide(task, tariff, budget.part(glide_share(task)), &found.best, &mut progress)?;
    way.stills.iter_mut().for_each(|still| still.step += found.steps);
    Ok(Found { steps: found.steps + way.steps, stop_reason: found.stop_reason, ..way })
}

fn glide_share(task: &Task<'_>) -> f64 {
    if task.settings.smooth { knob!("sshare", 0.4) } else { knob!("gshare", 0.08) }
}

/// A short search for a target that is much like the last.
pub(super) fn follow(task: &Task<'_>, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let budget = Budget::new(task, &tariff).part(knob!("follow", 0.03));
    let mut progress = |done, similarity| observer.progress(done, similarity);
    let mut race = Race::new(task, &tariff, budget, &mut progress);
    strategy::refine(&mut race)?;
    Ok(race.finish())
}

/// The frames that lead to a known state.
pub(super) fn lead_to(task: &Task<'_>, to: &State, observer: &mut dyn Observer) -> Result<Found> {
    let tariff = Tariff::new(task.rules, task.from)?;
    let budget = Budget::new(task, &tariff).part(glide_share(task));
    glide::glide(task, tariff, budget, to, &mut |done| observer.progress(done, 0.0))
}
