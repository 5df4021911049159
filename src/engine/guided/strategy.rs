//! The plan of a search: chains from different starts compete, and the winners run again for
//! longer. Shares are of the whole budget.

use super::arrangements::random_fold;
use super::entrant::{Entrant, Finisher};
use super::race::Race;
use super::schedule::Temperament;
use crate::error::Result;

const HOT: Temperament = Temperament::plain(0.224);
const COOL: Temperament = Temperament::plain(0.1);
const LENIENT: Temperament = Temperament { lenient: true, ..HOT };
const CAUTIOUS: Temperament = Temperament { cautious: true, ..COOL };
/// For a chain that is to keep the arrangement that a scout found.
const HEIR: Temperament = Temperament::plain(0.15);

/// With fewer steps per node, the rounds of a race would be too short to tell anything.
const LEAST_SWEEPS: f64 = 10_000.0;
/// The share of each chain of the first rounds.
const PILOT: f64 = 0.01;

/// Scouts watch only the all-pairs metrics. Some turn the start and some fold the graph anew.
const TURNING_SCOUTS: usize = 13;
const FOLDING_SCOUTS: usize = 11;
const SCOUTING: f64 = 0.04;

/// For each later round, how many of the best so far are reheated, and its share.
const FINALS: [(usize, f64); 3] = [(2, 0.07), (1, 0.175), (1, 1.0)];
const REHEATS: [f64; 2] = [0.1, 0.25];
/// When a winner and its longer reruns end within this many points, more would not help.
const SETTLED: f64 = 0.6;

/// The full search.
pub(super) fn explore(race: &mut Race<'_>) -> Result<()> {
    let start = Entrant::new(race.task.rules, race.task.from, HOT);
    if race.tariff.is_costly() {
        return race.round(&[start.with(COOL)], 1.0).map(drop);
    }
    let pair = [start.clone(), start.with(CAUTIOUS)];
    if race.sweeps() < LEAST_SWEEPS {
        return race.round(&pair, 1.0).map(drop);
    }
    let mut field = race.round(&pair, 2.0 * PILOT)?;
    if race.is_over() {
        return Ok(());
    }
    let rivals = rivals_of(&start, race)?;
    field.extend(race.round(&rivals, PILOT * rivals.len() as f64)?);
    for (kept, share) in FINALS {
        field.sort_by(|a, b| a.distance.total_cmp(&b.distance));
        field.truncate(kept);
        let reheated = |heat| field.iter().map(move |finisher| finisher.entrant.reheated(heat));
        let entrants: Vec<_> = REHEATS.into_iter().flat_map(reheated).collect();
        field.extend(race.round(&entrants, share)?);
        let similarity = |finisher: &Finisher| race.task.similarity(finisher.distance);
        let agree = |a| field.iter().all(|b| similarity(a) - similarity(b) < SETTLED);
        if kept == 1 && field.iter().all(agree) {
            break;
        }
    }
    Ok(())
}

/// One cold round from the present drawing, which changes it little.
pub(super) fn refine(race: &mut Race<'_>) -> Result<()> {
    let cold = Temperament::plain(0.03);
    let start = Entrant::new(race.task.rules, race.task.from, cold);
    let pair = [start.clone(), start.with(Temperament { cautious: true, ..cold })];
    race.round(&pair[usize::from(race.tariff.is_costly())..], 1.0).map(drop)
}

/// Entrants that differ from `start` in orientation, arrangement or temperament.
fn rivals_of(start: &Entrant, race: &mut Race<'_>) -> Result<Vec<Entrant>> {
    let task = race.task;
    let turned = |share: f64| start.turned(if task.rules.turnable() { share } else { 0.0 });
    let Some(global) = race.tariff.global_part() else {
        return Ok(vec![turned(0.25).with(LENIENT), turned(0.5).with(COOL)]);
    };
    let mut scouts: Vec<_> =
        (0..TURNING_SCOUTS).map(|turn| turned(turn as f64 / TURNING_SCOUTS as f64)).collect();
    // No smooth way leads to another fold.
    for _ in 0..if task.settings.smooth { 0 } else { FOLDING_SCOUTS } {
        let at = random_fold(task.rules.start.graph(), &mut race.dice);
        scouts.push(Entrant { at, ..*start });
    }
    let mut ranking: Vec<_> =
        race.round_watching(&global, &scouts, SCOUTING)?.into_iter().zip(0..).collect();
    ranking.sort_by(|a, b| a.0.distance.total_cmp(&b.0.distance));
    let best_turns = ranking.iter().filter(|&&(_, scout)| scout < TURNING_SCOUTS);
    let afresh = best_turns.zip([LENIENT, COOL]).map(|(&(_, scout), how)| scouts[scout].with(how));
    let heirs = ranking.iter().take(2).map(|(finisher, _)| finisher.entrant.with(HEIR));
    Ok(afresh.chain(heirs).collect())
}
