//! How like a target can a drawing become while the metric stays put?

use super::gap::Calibrated;
use super::plan::{MAIN, TOLERANCES};
use super::runner::Runner;
use super::search::{Attempt, Found};
use crate::error::Result;

/// The likeness from which a drawing is hard to tell from its target.
pub(super) const WHOLLY_FOOLED: f64 = 95.0;

/// The morphs of one specimen to one target, at each of the [`TOLERANCES`].
#[derive(Clone, Debug)]
pub(super) struct Case {
    pub levels: Vec<Attempt>,
}

impl Case {
    /// At the main tolerance.
    pub fn main(&self) -> &Attempt {
        &self.levels[MAIN]
    }

    /// The result that the verdict rests on.
    pub fn result(&self) -> &Found {
        self.main().best()
    }
}

/// Morphs every specimen to every target at every tolerance.
pub(super) fn run(runner: &Runner<'_>, held: &[Calibrated]) -> Result<Vec<Case>> {
    let morph = |pair: (usize, usize), level: usize| {
        let role = format!("target{}{}", pair.1 + 1, ["-loose", "", "-tight"][level]);
        runner.morph(role, pair, held, TOLERANCES[level] * runner.audit.tolerance)
    };
    let levels = |pair| (0..TOLERANCES.len()).map(move |level| morph(pair, level));
    let attempts = runner.run("fooling", runner.pairs().flat_map(levels).collect())?;
    let case = |levels: &[Attempt]| {
        let mut levels = levels.to_vec();
        // A drawing inside a tight band is inside every looser one.
        for level in (1..levels.len()).rev() {
            let tighter = levels[level].runs.clone();
            let Attempt { search, runs } = &mut levels[level - 1];
            for (loose, tight) in runs.iter_mut().zip(tighter) {
                if search.prefers(&tight, loose) {
                    *loose = tight;
                }
            }
        }
        Case { levels }
    };
    Ok(attempts.chunks(TOLERANCES.len()).map(case).collect())
}

/// Of those of `attempts` that are evidence, the one with the highest likeness.
pub(super) fn likest<'a>(attempts: impl IntoIterator<Item = &'a Attempt>) -> Option<&'a Attempt> {
    let evidence = attempts.into_iter().filter(|attempt| attempt.best().is_evidence());
    evidence.max_by(|a, b| a.best().likeness.total_cmp(&b.best().likeness))
}

/// The [`likest`] morph of each specimen that has one, in their order.
pub(super) fn likest_of_each_graph(cases: &[Case]) -> Vec<&Attempt> {
    let by_specimen = cases.chunk_by(|a, b| a.main().specimen() == b.main().specimen());
    by_specimen.filter_map(|cases| likest(cases.iter().map(Case::main))).collect()
}
