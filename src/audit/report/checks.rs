//! How the metric behaves, and how far the searches can be trusted, in sentences.

use super::words::{conditions, counted, list, score};
use crate::audit::calls::Answers;
use crate::audit::findings::Findings;
use crate::audit::gap::{RANDOM_LAYOUTS, Standing, percent};
use crate::audit::invariance::Invariance;
use crate::audit::plan::TOLERANCES;
use crate::audit::profile::Profile;
use crate::audit::sanity::{Sanity, Trend};
use crate::audit::search::Status;
use crate::render;

pub fn invariance(Profile { id, invariance, .. }: &Profile) -> String {
    let names = |keep: fn(&Invariance) -> bool| -> Vec<&str> {
        invariance.iter().filter(|one| keep(one)).map(|one| one.change.name()).collect()
    };
    let changing = names(|one| one.counterexample.is_some());
    let steady = list(&names(|one| one.counterexample.is_none()), "or");
    let mut text = match changing.len() {
        0 => format!("{id} did not change with {steady}."),
        _ if steady.is_empty() => format!("{id} depends on {}.", list(&changing, "and")),
        _ => {
            format!("{id} depends on {}. It did not change with {steady}.", list(&changing, "and"))
        }
    };
    let refuted = names(|one| one.declared && one.counterexample.is_some());
    if !refuted.is_empty() {
        text += &format!(" Its declared invariance to {} does not hold.", list(&refuted, "and"));
    }
    text
}

pub fn sanity(profile: &Profile) -> String {
    let Answers { asked, undefined } = profile.answers;
    let mut text = trends(profile);
    if undefined > 0 {
        text += &format!(
            " It was undefined for {undefined} of the {asked} drawings that it was asked about \
             ({}%), which no search could use.",
            render::number(100.0 * undefined as f64 / asked as f64, 2)
        );
    }
    text
}

fn trends(profile: &Profile) -> String {
    let Profile { id, sanity, better, .. } = profile;
    if profile.is_constant() {
        return format!(
            "{id} is uninformative: good, deformed and random layouts all got the same value."
        );
    }
    let trends = [
        (Trend::Worsens, "worsens under deformation"),
        (Trend::Unsteady, "has no steady trend under deformation"),
        (Trend::Improves, "improves under deformation"),
    ];
    let trends = trends.into_iter().filter_map(|(trend, words)| {
        let with_trend = sanity.iter().filter(|one| one.trend == trend);
        let graphs: Vec<&str> = with_trend.map(|one| one.graph.as_str()).collect();
        let place = match trend {
            _ if graphs.len() < sanity.len() => list(&graphs, "and"),
            Trend::Unsteady => "any graph".into(),
            _ => "every graph".into(),
        };
        (!graphs.is_empty()).then(|| format!("{words} on {place}"))
    });
    let good = || sanity.iter().flat_map(|Sanity { good_layouts, .. }| good_layouts);
    let count = |standing| good().filter(|one| one.against_random == Some(standing)).count();
    let (above, below, all) = (count(Standing::Better), count(Standing::Worse), good().count());
    let random = if profile.gaps.iter().any(|gap| gap.random_undefined > 0) {
        "random ones that have a value".to_owned()
    } else {
        format!("{RANDOM_LAYOUTS} random ones")
    };
    let mut text = format!(
        "{id} {}. It ranks {above} of {all} good layouts above all {random}",
        trends.collect::<Vec<_>>().join("; ")
    );
    text += &if below > 0 { format!(", and {below} below them all.") } else { ".".into() };
    if 2 * below > all {
        text += &format!(" Is {better} really better?");
    }
    text
}

pub fn tolerance(findings: &Findings) -> String {
    let level = |level| {
        let likeness = findings.mean(level, |record| record.likeness);
        format!("{} at {}", score(likeness), percent(findings.share(level)))
    };
    let levels: Vec<String> = (0..TOLERANCES.len()).map(level).collect();
    let mut text = format!("The mean likeness is {} of the gap.", list(&levels, "and"));
    for Profile { id, gaps, .. } in findings.profiles.iter().filter(|one| !one.is_constant()) {
        let gapless = gaps.iter().filter(|one| one.standing(one.start) == Standing::Among);
        let graphs: Vec<&str> = gapless.map(|one| one.graph.as_str()).collect();
        if !graphs.is_empty() {
            text += &format!(
                " On {}, {id} does not tell the start from a random layout, so the range of its \
                 random values stands in for the gap.",
                list(&graphs, "and")
            );
        }
    }
    text
}

/// `None` unless two seeds or more gave evidence.
pub fn seeds(findings: &Findings) -> Option<String> {
    let spread = findings.spread()?;
    let fooled = || findings.by_seed().into_iter().map(|(_, fooled)| fooled);
    let cases = match (fooled().min()?, fooled().max()?) {
        (least, most) if least == most => counted(most, "case"),
        (least, most) => format!("{least} to {most} cases"),
    };
    Some(format!(
        "Each of {} seeds alone fools {cases}, with a mean likeness from {} to {} (mean {}, \
         standard deviation {:.1}). The other figures take each search's best seed.",
        spread.count,
        score(spread.least),
        score(spread.most),
        score(spread.mean),
        spread.standard_deviation?,
    ))
}

pub fn limits(findings: &Findings) -> String {
    let audit = &findings.audit;
    let costly = findings.profiles.iter().any(|profile| profile.costly)
        || findings.companions.iter().any(|one| one.calibrated.metric.info().costly);
    let mut text = format!(
        "{} a case ({}). Each likeness is a lower bound: a stronger search may fool what this one \
         did not{}.",
        if audit.repeats == 1 {
            "One search".into()
        } else {
            format!("{} searches", audit.repeats)
        },
        conditions(audit, costly),
        if costly { ", and a built-in metric gets many more steps than a plugin" } else { "" }
    );
    let unfooled = findings.cases.iter().filter(|case| case.result().status() == Status::NotFooled);
    let gaining = unfooled.filter(|case| case.result().levelled_off == Some(false)).count();
    if gaining > 0 {
        let cases = counted(gaining, "case");
        text += &format!(" In {cases} not fooled it was still gaining, so more --effort may tell.");
    }
    text
}
