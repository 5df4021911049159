//! The findings in words. Each sentence claims no more than was tried.

use super::companions::{CLEAR_SHIFT, Companion, Effect};
use super::findings::{Findings, Profile};
use super::fooling::{FOOLED, has_stalled};
use super::gap::{RANDOM_LAYOUTS, Standing, percent};
use super::invariance::Invariance;
use super::plan::{MAIN, TOLERANCES};
use super::sanity::{Sanity, Trend};
use crate::engine::{Settings, SizeRule};

const WIDTH: usize = 100;
const MARGIN: usize = 13;

impl Findings {
    /// The verdict, in a few lines of plain text.
    pub fn verdict(&self) -> String {
        text(self)
    }
}

/// A heading, then each topic with its text wrapped beside it.
fn text(findings: &Findings) -> String {
    let mut text = format!("{}: {}\n", findings.name(), headline(findings));
    for (topic, sentence) in sentences(findings) {
        let mut line = format!("\n{topic:MARGIN$}");
        for word in sentence.split(' ') {
            let used = line.trim_start_matches('\n').chars().count();
            if used > MARGIN && used + word.chars().count() >= WIDTH {
                text.push_str(&std::mem::replace(&mut line, format!("\n{:MARGIN$}", "")));
            }
            line = format!("{line} {word}");
        }
        text.push_str(&line);
    }
    text + "\n"
}

pub(super) fn headline(findings: &Findings) -> String {
    let (fooled, cases) = (findings.fooled_count(), findings.cases.len());
    let count = if fooled > 0 { format!(" in {fooled} of {cases} cases") } else { String::new() };
    let constant = findings.profiles.iter().all(Profile::is_constant);
    format!(
        "{}{}{count}",
        if constant { "uninformative, and " } else { "" },
        findings.foolability()
    )
}

/// The topics, each with its text.
pub(super) fn sentences(findings: &Findings) -> Vec<(&'static str, String)> {
    let profiles = &findings.profiles;
    let mut sentences: Vec<_> =
        profiles.iter().map(|one| ("Invariance", invariance(one))).collect();
    sentences.extend(profiles.iter().map(|one| ("Sanity", sanity(one))));
    sentences.extend([
        ("Foolability", foolability(findings)),
        ("Tolerance", tolerance(findings)),
        ("Who notices", who_notices(findings)),
        ("Companions", companions(findings)),
        ("Limits", limits(findings)),
    ]);
    sentences
}

fn invariance(Profile { id, invariance, .. }: &Profile) -> String {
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

fn sanity(profile: &Profile) -> String {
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
        let place =
            if graphs.len() == sanity.len() { "every graph".into() } else { list(&graphs, "and") };
        (!graphs.is_empty()).then(|| format!("{words} on {place}"))
    });
    let good = || sanity.iter().flat_map(|Sanity { good_layouts, .. }| good_layouts);
    let count = |standing| good().filter(|one| one.against_random == Some(standing)).count();
    let (above, below, all) = (count(Standing::Better), count(Standing::Worse), good().count());
    let mut text = format!(
        "{id} {}. It ranks {above} of {all} good layouts above all {RANDOM_LAYOUTS} random ones",
        trends.collect::<Vec<_>>().join("; ")
    );
    text += &if below > 0 { format!(", and {below} below them all.") } else { ".".into() };
    if 2 * below > all {
        text += &format!(" Is {better} really better?");
    }
    text
}

fn foolability(findings: &Findings) -> String {
    let similarities = || findings.cases.iter().map(|case| (case.main().similarity, case.pair));
    let Some((most, pair)) = similarities().max_by(|a, b| a.0.total_cmp(&b.0)) else {
        return String::new();
    };
    let least = similarities().fold(most, |least, (value, _)| least.min(value));
    let (graph, target) = findings.names(pair);
    let stalled = match similarities().filter(|&(value, _)| has_stalled(value)).count() {
        0 => String::new(),
        count => format!(
            " In {count} the search stalled at the start, which shows little: raise the effort."
        ),
    };
    format!(
        "Held within {} of the gap between a good and a random layout, {} of {} cases reached \
         similarity {FOOLED}. The mean is {:.1}, the least {least:.1} and the most {most:.1} \
         ({graph} to {target}).{stalled}",
        percent(findings.share(MAIN)),
        findings.fooled_count(),
        findings.cases.len(),
        findings.mean_similarity(MAIN),
    )
}

fn tolerance(findings: &Findings) -> String {
    let level = |level| {
        format!("{:.1} at {}", findings.mean_similarity(level), percent(findings.share(level)))
    };
    let levels: Vec<String> = (0..TOLERANCES.len()).map(level).collect();
    let mut text = format!("The mean similarity is {} of the gap.", list(&levels, "and"));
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

fn who_notices(findings: &Findings) -> String {
    let drawings = if findings.fooled_count() > 0 { "fooled" } else { "morphed" };
    let clear = findings.responses.iter().take(3).filter(|notice| notice.shift >= CLEAR_SHIFT);
    let clear: Vec<String> =
        clear.map(|one| format!("{} ({})", one.calibrated.metric.id(), gaps(one.shift))).collect();
    if findings.responses.is_empty() {
        "No other metric ranks these start drawings above random layouts, so none can judge.".into()
    } else if clear.is_empty() {
        format!("No other metric worsens by {CLEAR_SHIFT} of its gap on the {drawings} drawings.")
    } else {
        format!(
            "On the {drawings} drawings these worsen most, in their own gaps: {}.",
            list(&clear, "and")
        )
    }
}

fn companions(findings: &Findings) -> String {
    let Some(first) = findings.companions.first() else { return "None was tried.".into() };
    let each =
        findings.companions.iter().map(|Companion { calibrated, together, effect, .. }| {
            format!("{} {} ({together:.1})", calibrated.metric.id(), effect_in_words(*effect))
        });
    format!(
        "Each graph's most damning case has a mean similarity of {:.1}. Held as well, {}.",
        first.alone,
        each.collect::<Vec<_>>().join("; ")
    )
}

pub(super) fn effect_in_words(effect: Effect) -> &'static str {
    match effect {
        Effect::Restores => "restores resistance with this effort",
        Effect::Helps => "helps",
        Effect::NoClearHelp => "is no clear help",
        Effect::Inconclusive => "is inconclusive, as the search stalled",
    }
}

fn limits(findings: &Findings) -> String {
    let costly = findings.profiles.iter().any(|profile| profile.costly)
        || findings.companions.iter().any(|one| one.calibrated.metric.info().costly);
    format!(
        "One search a case ({}). Each similarity is a lower bound: a stronger search may fool what \
         this one did not{}.",
        conditions(&findings.audit.settings, costly),
        if costly { ", and a built-in metric gets many more steps than a plugin" } else { "" }
    )
}

/// The settings that a reader must know to repeat a search.
pub(super) fn conditions(settings: &Settings, costly: bool) -> String {
    let size = if settings.size == SizeRule::Keep { "kept within 5%" } else { "free" };
    let mut text = format!("effort {}, seed {}, size {size}", settings.effort, settings.seed);
    if costly {
        text +=
            &format!(", up to {:.0} plugin calls", settings.call_budget as f64 * settings.effort);
    }
    text
}

/// A shift, with its sign.
pub(super) fn gaps(shift: f64) -> String {
    if shift.abs() < 1e4 { format!("{shift:+.2}") } else { format!("{shift:+.1e}") }
}

/// As in `a, b and c`.
fn list(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
