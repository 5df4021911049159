//! The drawings that are morphed.

use rand::seq::SliceRandom;

use crate::drawing::Drawing;
use crate::engine::{Aim, Hold, Morph, Settings};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::metrics::Metric;
use crate::random;
use crate::score::{Score, score};
use crate::shapes::{Target, TargetOptions};
use crate::stats::Findings;
use crate::study::options::{Options, Resistance};
use crate::study::subjects::Survey;

/// One drawing and one target.
pub(super) struct Case {
    pub input: String,
    pub start: Drawing,
    pub target: String,
    pub points: Vec<Point>,
}

pub(super) struct Sample {
    /// The drawings that are straight and large enough, and those of them that were drawn.
    pub eligible: usize,
    pub drawn: usize,
    /// By drawing, in random order.
    pub cases: Vec<Case>,
    /// How many cases belong to the first half of the drawings.
    pub first_half: usize,
}

pub(super) fn settings(options: &Options) -> Result<Settings> {
    let Resistance { sample, targets, effort, .. } = &options.resistance;
    if *sample == 0 || targets.is_empty() {
        return Err(Error::usage("there is nothing to morph")
            .advise("give a --sample of at least 1, and a --target"));
    }
    let settings =
        Settings { aim: Aim::Likeness, effort: *effort, seed: options.seed, ..Settings::default() };
    settings.check().map(|()| settings)
}

/// A seeded sample of the straight-line drawings that are large enough. One that cannot be morphed
/// with all of `metrics` held, or that looks like a target already, gives its place to the next.
pub(super) fn draw(survey: &Survey, metrics: &[Metric], findings: &mut Findings) -> Result<Sample> {
    let (options, seed) = (&survey.options.resistance, survey.options.seed);
    let targets = options.targets.iter().map(|name| Target::load(name, &TargetOptions::default()));
    let targets = targets.collect::<Result<Vec<_>>>()?;
    let read = survey.each(&[""; 0], findings, |input| {
        let fits = |one: &Drawing| one.positions().len() >= options.min_nodes && !one.has_bends();
        Ok(survey.load(input, true)?.1.filter(fits))
    })?;
    let total = read.len();
    let mut eligible: Vec<(String, Drawing)> =
        read.into_iter().filter_map(|(input, drawing)| Some((input, drawing?))).collect();
    eligible.shuffle(&mut random::seeded(seed));

    let holds: Vec<Hold> = metrics.iter().cloned().map(Hold::new).collect();
    let cases_of = |input: &str, drawing: &Drawing| {
        let start = Morph::new(drawing, &holds, &Settings::default())?.start().clone();
        let case = |target: &Target| {
            let (name, points) = (target.name(), target.points(start.positions().len(), seed)?);
            if score(&start, &points, None)?.likeness > Score::UNINFORMATIVE {
                return Err(Error::input(format!("it looks like {name} already")));
            }
            Ok(Case { input: input.into(), start: start.clone(), target: name.into(), points })
        };
        targets.iter().map(case).collect::<Result<Vec<_>>>()
    };
    let (mut drawn, mut refusal) = (Vec::new(), None);
    for (input, drawing) in &eligible {
        if drawn.len() == options.sample {
            break;
        }
        match cases_of(input, drawing).map_err(|error| error.in_file(input)) {
            Ok(cases) => drawn.push(cases),
            Err(error) => {
                let cause = error.to_string();
                findings.notice(format!("left out {}", cause.lines().next().unwrap_or_default()));
                refusal = Some(error);
            }
        }
    }
    if drawn.is_empty() {
        let cause = format!(
            "none of the {total} drawings has straight edges and {} nodes or more",
            options.min_nodes
        );
        let none = || Error::input(cause).advise("name other drawings, or lower --min-nodes");
        return Err(refusal.unwrap_or_else(none));
    }
    Ok(Sample {
        eligible: eligible.len(),
        drawn: drawn.len(),
        first_half: drawn.len().div_ceil(2) * targets.len(),
        cases: drawn.into_iter().flatten().collect(),
    })
}
