//! Which metrics prevent the fooling when they are held too?

use serde::Serialize;

use super::fooling::{Case, likest_of_each_graph};
use super::gap::Calibrated;
use super::runner::Runner;
use super::search::{Attempt, Found, Record};
use crate::error::Result;
use crate::score::Score;
use crate::stats::mean;

/// A smaller drop in likeness may be the luck of the search.
pub(super) const CLEAR_DROP: f64 = 10.0;

/// What holding a companion too does to the fooling.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Effect {
    /// A clear drop, which leaves every case tried clearly short of fooled, where some were fooled.
    Restores,
    /// A clear drop, but no more. Cases may still be fooled.
    Helps,
    NoClearHelp,
    /// A search stalled with the companion, and no other shows that it is fooled.
    Inconclusive,
}

/// The likest case of each specimen, morphed again with one more metric held.
#[derive(Clone, Debug)]
pub(super) struct Companion {
    pub calibrated: Calibrated,
    pub attempts: Vec<Attempt>,
    /// The results of the same cases without it.
    pub alone: Vec<Found>,
    pub effect: Effect,
}

impl Companion {
    /// The mean of `figure` without the companion and with it, over the cases that did not stall.
    pub fn means(&self, figure: fn(&Record) -> f64) -> [Option<f64>; 2] {
        let both = self.alone.iter().zip(self.attempts.iter().map(Attempt::best));
        let both = both.filter(|(_, with)| with.is_evidence());
        [mean(both.clone().map(|pair| figure(pair.0))), mean(both.map(|pair| figure(pair.1)))]
    }

    pub fn still_fooled(&self) -> usize {
        self.attempts.iter().filter(|attempt| attempt.best().is_fooled()).count()
    }
}

/// Holds each of `candidates` beside the audited metrics. The best companion comes first.
pub(super) fn run(
    runner: &Runner<'_>,
    candidates: Vec<Calibrated>,
    cases: &[Case],
) -> Result<Vec<Companion>> {
    let cases = likest_of_each_graph(cases);
    if cases.is_empty() {
        return Ok(Vec::new());
    }
    let searches = candidates.iter().zip(1..).flat_map(|(candidate, number)| {
        cases.iter().map(move |case| {
            let mut search = case.search.clone();
            search.role = format!("companion{number}");
            search.holds.push(candidate.hold(search.specimen, runner.audit.tolerance));
            search
        })
    });
    let attempts = runner.run("companions", searches.collect())?;
    let companion = |(calibrated, attempts): (Calibrated, &[Attempt])| {
        let alone: Vec<Found> = cases.iter().map(|case| case.best().clone()).collect();
        let likeness = |(alone, with): (&Found, &Attempt)| {
            (alone.likeness, with.best().is_evidence().then(|| with.best().likeness))
        };
        let effect = effect(&alone.iter().zip(attempts).map(likeness).collect::<Vec<_>>());
        Companion { calibrated, attempts: attempts.to_vec(), alone, effect }
    };
    let mut companions: Vec<Companion> =
        candidates.into_iter().zip(attempts.chunks(cases.len())).map(companion).collect();
    let likeness = |one: &Companion| one.means(|record| record.likeness)[1].unwrap_or(100.0);
    companions.sort_by(|a, b| a.effect.cmp(&b.effect).then(likeness(a).total_cmp(&likeness(b))));
    Ok(companions)
}

/// From each case's likeness without the companion, and with it unless that search stalled.
fn effect(cases: &[(f64, Option<f64>)]) -> Effect {
    let known: Vec<_> =
        cases.iter().filter_map(|&(before, after)| Some((before, after?))).collect();
    let reaches = |level| known.iter().any(|&(_, after)| after >= level);
    let drop = mean(known.iter().map(|(before, after)| before - after));
    let was_fooled = known.iter().any(|&(before, _)| before >= Score::FOOLED);
    if known.len() < cases.len() && !reaches(Score::FOOLED) {
        Effect::Inconclusive
    } else if drop.is_none_or(|drop| drop < CLEAR_DROP) {
        Effect::NoClearHelp
    } else if was_fooled && !reaches(Score::FOOLED - CLEAR_DROP) {
        Effect::Restores
    } else {
        Effect::Helps
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_clear_drop_that_leaves_nothing_fooled_restores() {
        for (cases, expected) in [
            ([(95.0, Some(69.0)), (85.0, Some(60.0))], Effect::Restores),
            ([(95.0, Some(79.0)), (85.0, Some(60.0))], Effect::Helps),
            ([(95.0, Some(90.0)), (85.0, Some(20.0))], Effect::Helps),
            ([(70.0, Some(30.0)), (60.0, Some(20.0))], Effect::Helps),
            ([(81.0, Some(79.0)), (80.0, Some(78.0))], Effect::NoClearHelp),
            ([(95.0, Some(60.0)), (85.0, None)], Effect::Inconclusive),
            ([(95.0, Some(94.0)), (85.0, None)], Effect::NoClearHelp),
        ] {
            assert_eq!(effect(&cases), expected, "{cases:?}");
        }
    }
}
