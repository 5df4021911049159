//! What the searches found, in sentences that a paper could quote.

use super::words::{self, changes, counted, gaps, list, number, score, worsenings};
use crate::audit::blind_spots::BlindSpot;
use crate::audit::bystanders::CLEAR_SHIFT;
use crate::audit::companions::Companion;
use crate::audit::favourite::Favourite;
use crate::audit::findings::{Findings, INCONCLUSIVE};
use crate::audit::fooling::{Case, likest};
use crate::audit::gap::percent;
use crate::audit::plan::MAIN;
use crate::audit::search::{Attempt, Status};
use crate::score::Score;
use crate::stats::median;

const NO_EVIDENCE: &str = "This was not tried, since no case is evidence.";
/// The most graphs whose values a sentence gives.
const MOST_GRAPHS: usize = 3;

pub fn foolability(findings: &Findings) -> String {
    let (name, fooled) = (findings.name(), findings.count(Status::Fooled));
    let cases = counted(findings.evidence_count(), "case");
    let mut text = format!(
        "Held within {} of the gap between a good and a random layout, {name} ",
        percent(findings.share(MAIN))
    );
    text += &match fooled {
        0 if findings.foolability() == INCONCLUSIVE => format!(
            "could be tested in only {} of {}, so the audit is inconclusive.",
            findings.evidence_count(),
            counted(findings.cases.len(), "case")
        ),
        0 => format!("was not fooled in {cases}: no drawing reached likeness {}.", Score::FOOLED),
        _ => format!(
            "was fooled in {fooled} of {cases}: the drawing took an arbitrary shape, with a \
             likeness of {} or more.",
            Score::FOOLED
        ),
    };
    if let Some(best) = likest(findings.cases.iter().map(Case::main)) {
        text += &format!(
            " {} The mean likeness is {}, and the mean similarity {}.",
            example(findings, best),
            score(findings.mean(MAIN, |record| record.likeness)),
            score(findings.mean(MAIN, |record| record.similarity)),
        );
    }
    let left_out = [
        (Status::Stalled, "the search stalled at the start", "raise --effort"),
        (Status::Uninformative, "the start looks like the target", "choose another --target"),
    ];
    for (status, cause, advice) in left_out {
        if let count @ 1.. = findings.count(status) {
            let cases = counted(count, "case");
            text += &format!(" In {cases} {cause}, which is no evidence and left out: {advice}.");
        }
    }
    text
}

fn example(findings: &Findings, attempt: &Attempt) -> String {
    let (graph, target) = (findings.graph_of(attempt), attempt.search.subject());
    let (likeness, changes) = (score(attempt.best().likeness), changes(attempt));
    if attempt.best().is_fooled() {
        format!("For example, {graph} became {target} (likeness {likeness}) while {changes}.")
    } else {
        format!("The nearest was {graph} to {target} (likeness {likeness}).")
    }
}

pub fn better(findings: &Findings) -> String {
    let with = |status| findings.better.iter().filter(move |one| one.best().status() == status);
    let (fooled, tried) = (with(Status::Fooled).count(), counted(findings.better.len(), "graph"));
    let example = likest(&findings.better).map(|best| format!(" {}", example(findings, best)));
    let example = example.unwrap_or_default();
    if findings.evidence_count() == 0 {
        NO_EVIDENCE.into()
    } else if findings.better.is_empty() {
        "No drawing of any shape was found that scores better than the start.".into()
    } else if fooled > 0 {
        format!("A shape scores better than the start on {fooled} of {tried} tried.{example}")
    } else if with(Status::Stalled).count() > 0 {
        "Whether a shape can score better than the start is inconclusive, as a search stalled."
            .into()
    } else {
        format!("No shape that scores better than the start was found on {tried} tried.{example}")
    }
}

pub fn blind_spots(findings: &Findings) -> String {
    let known: Vec<(&BlindSpot, f64)> =
        findings.blind_spots.iter().filter_map(|one| Some((one, one.shift()?))).collect();
    let Some(&(worst, _)) = known.first() else {
        let stalled = "They are inconclusive, as every search stalled.";
        return if findings.blind_spots.is_empty() { "None was sought." } else { stalled }.into();
    };
    let each = known.iter().map(|(one, by)| format!("{} by {}", one.calibrated.id(), gaps(*by)));
    let mut text = format!(
        "With {} held, a search worsens {} (medians over the graphs; one gap is as bad as a \
         random layout).",
        findings.name(),
        list(&each.collect::<Vec<_>>(), "and")
    );
    let shifts = worst.attempts.iter().filter_map(|one| Some((one, worst.shift_in(one)?)));
    if let Some((attempt, _)) = shifts.max_by(|a, b| a.1.total_cmp(&b.1)) {
        text += &format!(
            " On {}, {} went from {} to {} while {}.",
            findings.graph_of(attempt),
            worst.calibrated.id(),
            number(worst.calibrated.gaps[attempt.specimen()].start),
            number(attempt.best().pushed),
            changes(attempt)
        );
    }
    let all = findings.blind_spots.iter().flat_map(|one| &one.attempts);
    if let stalled @ 1.. = all.clone().filter(|one| one.best().stalled).count() {
        text += &format!(" Of the {} searches, {stalled} stalled and are left out.", all.count());
    }
    text
}

/// Of the audited metric at `index`.
pub fn favourite(findings: &Findings, index: usize) -> String {
    let profile = &findings.profiles[index];
    let own = findings.favourites.iter().filter(|one| one.metric == index);
    let improved: Vec<&Favourite> = own.clone().filter(|one| one.gain > 0.0).collect();
    if improved.is_empty() {
        return format!("Optimising {} found nothing better than the start.", profile.id);
    }
    let change = |Favourite { attempt, .. }: &&Favourite| {
        let (start, end) = (profile.gaps[attempt.specimen()].start, attempt.best().pushed);
        format!("from {} to {} on {}", number(start), number(end), findings.graph_of(attempt))
    };
    let mut each: Vec<String> = improved.iter().take(MOST_GRAPHS).map(change).collect();
    if improved.len() > MOST_GRAPHS {
        each.push(format!("improves it on {} more", improved.len() - MOST_GRAPHS));
    }
    let mut text = format!("Optimising {} takes it {}", profile.id, list(&each, "and"));
    text += &match own.count() - improved.len() {
        0 => ".".into(),
        rest => format!("; on {} it found nothing better.", counted(rest, "other graph")),
    };
    let shifts = findings.standard.iter().enumerate().filter_map(|(at, other)| {
        let shift = |one: &&Favourite| other.shift(one.attempt.specimen(), one.others[at]);
        Some((other.id(), median(&improved.iter().filter_map(shift).collect::<Vec<_>>())?))
    });
    let (worse, steady): (Vec<_>, Vec<_>) = shifts.partition(|&(_, shift)| shift >= CLEAR_SHIFT);
    if !worse.is_empty() {
        text += &format!(" That makes {}.", worsenings(&worse));
    } else if !steady.is_empty() {
        let ids = list(&steady.iter().map(|(id, _)| id).collect::<Vec<_>>(), "or");
        text += &format!(" That does not worsen {ids} by {CLEAR_SHIFT} gaps.");
    }
    text
}

pub fn who_notices(findings: &Findings) -> String {
    let drawings = if findings.count(Status::Fooled) > 0 { "fooled" } else { "morphed" };
    let clear = findings.responses.iter().take(3).filter(|one| one.shift >= CLEAR_SHIFT);
    let clear: Vec<_> = clear.map(|one| (one.calibrated.id(), one.shift)).collect();
    if findings.evidence_count() == 0 {
        NO_EVIDENCE.into()
    } else if findings.audit.bystanders.is_empty() {
        "No other metric was asked.".into()
    } else if findings.responses.is_empty() {
        "No other metric ranks these start drawings above random layouts, so none can judge.".into()
    } else if clear.is_empty() {
        format!("No other metric worsens by {CLEAR_SHIFT} of its gap on the {drawings} drawings.")
    } else {
        format!(
            "The {drawings} drawings make {}. No other metric worsens more.",
            worsenings(&clear)
        )
    }
}

pub fn companions(findings: &Findings) -> String {
    if findings.companions.is_empty() {
        return if findings.evidence_count() == 0 { NO_EVIDENCE } else { "None was tried." }.into();
    }
    let one = |companion: &Companion| {
        let mut text = format!("With {}: {}", companion.calibrated.id(), words::effect(companion));
        if let [Some(without), Some(with)] = companion.means(|record| record.likeness) {
            text += &format!(
                " (mean likeness from {} to {}, {} of {} fooled)",
                score(without),
                score(with),
                companion.still_fooled(),
                companion.attempts.iter().filter(|one| one.best().is_evidence()).count()
            );
        }
        text + "."
    };
    let each: Vec<String> = findings.companions.iter().map(one).collect();
    format!("Each graph's best case was morphed again, holding one more metric. {}", each.join(" "))
}
