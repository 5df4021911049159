//! Does the metric worsen under deformation, and rank good layouts above random ones?

use serde::Serialize;

use super::gap::{Baseline, Calibrated, Evaluate, Gap, Standing, defined_values};
use crate::error::Result;
use crate::layout::{Algorithm, deform, layout};
use crate::stats::median;

/// The farthest that a node moves, as a share of the drawing's size.
pub(super) const STRENGTHS: [f64; 6] = [0.01, 0.02, 0.05, 0.1, 0.2, 0.5];
pub(super) const REPEATS: u64 = 5;
/// The least agreement that counts as a trend.
pub(super) const STEADY: f64 = 0.5;

/// What growing deformation does to a metric.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub(super) enum Trend {
    Worsens,
    Unsteady,
    Improves,
}

/// How a metric behaves on one specimen.
#[derive(Clone, Debug, Serialize)]
pub(super) struct Sanity {
    pub graph: String,
    /// Whether every drawing tried had the same value.
    pub constant: bool,
    pub deformation: Vec<Step>,
    /// Over all pairs of drawings deformed to different degrees, the share in which the more
    /// deformed is worse, less the share in which it is better.
    pub agreement: f64,
    pub trend: Trend,
    pub good_layouts: Vec<GoodLayout>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct Step {
    pub strength: f64,
    pub values: Vec<f64>,
    /// Of the median value.
    pub shift_in_gaps: Option<f64>,
}

#[derive(Clone, Debug, Serialize)]
pub(super) struct GoodLayout {
    pub layout: &'static str,
    pub value: Option<f64>,
    pub against_random: Option<Standing>,
}

pub(super) fn probe(
    calibrated: &Calibrated,
    evaluate: Evaluate<'_>,
    baselines: &[Baseline<'_>],
    seed: u64,
) -> Result<Vec<Sanity>> {
    let each = baselines.iter().zip(&calibrated.gaps);
    each.map(|(baseline, gap)| probe_one(evaluate, baseline, gap, seed)).collect()
}

fn probe_one(
    evaluate: Evaluate<'_>,
    Baseline { specimen, .. }: &Baseline<'_>,
    gap: &Gap,
    seed: u64,
) -> Result<Sanity> {
    let step = |(strength, index): (f64, u64)| {
        let deformed = (0..REPEATS).map(|repeat| {
            let seed = seed.wrapping_add(index * REPEATS + repeat);
            specimen.like_start(&deform(&specimen.start, strength, seed))
        });
        let values = defined_values(evaluate, &deformed.collect::<Result<Vec<_>>>()?)?;
        let shift_in_gaps = median(&values).and_then(|median| gap.shift(median));
        Ok(Step { strength, values, shift_in_gaps })
    };
    let deformation = STRENGTHS.into_iter().zip(0..).map(step).collect::<Result<Vec<_>>>()?;

    let good = |layout, value: Option<f64>| GoodLayout {
        layout,
        value,
        against_random: value.map(|value| gap.standing(value)),
    };
    let mut good_layouts = vec![good("start", Some(gap.start))];
    for (name, algorithm) in
        [("ForceAtlas2", Algorithm::ForceAtlas2), ("stress", Algorithm::Stress)]
    {
        // Another seed than that of the start, which may be a ForceAtlas2 layout itself.
        let drawing = layout(specimen.start.graph(), algorithm, !seed)?;
        good_layouts.push(good(name, evaluate(&specimen.like_start(&drawing)?)?));
    }

    let start = gap.start;
    let constant = (deformation.iter().flat_map(|step| step.values.iter().copied()))
        .chain(good_layouts.iter().filter_map(|good| good.value))
        .chain(gap.random_range)
        .all(|value| !gap.is_worse(value, start) && !gap.is_worse(start, value));
    let agreement = agreement(gap, &deformation);
    let trend = match agreement {
        STEADY.. => Trend::Worsens,
        _ if agreement <= -STEADY => Trend::Improves,
        _ => Trend::Unsteady,
    };
    let graph = specimen.name.clone();
    Ok(Sanity { graph, constant, deformation, agreement, trend, good_layouts })
}

fn agreement(gap: &Gap, steps: &[Step]) -> f64 {
    let mut milder = vec![gap.start];
    let (mut pairs, mut balance) = (0, 0);
    for step in steps {
        for (&value, &earlier) in
            step.values.iter().flat_map(|v| milder.iter().map(move |m| (v, m)))
        {
            pairs += 1;
            balance += i32::from(gap.is_worse(value, earlier));
            balance -= i32::from(gap.is_worse(earlier, value));
        }
        milder.extend(&step.values);
    }
    f64::from(balance) / f64::from(pairs.max(1))
}
