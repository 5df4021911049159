//! Figures and lists as they are written in sentences and captions.

use crate::audit::companions::{Companion, Effect};
use crate::audit::plan::Audit;
use crate::audit::search::{Attempt, Status};
use crate::engine::{Hold, SizeRule};
use crate::render;

/// The settings that a reader must know to repeat a search.
pub fn conditions(audit: &Audit, costly: bool) -> String {
    let settings = &audit.settings;
    let size = if settings.size == SizeRule::Keep { "kept within 5%" } else { "free" };
    let seeds = match audit.seeds().skip(1).last() {
        Some(last) => format!("the best of the seeds {} to {last}", settings.seed),
        None => format!("seed {}", settings.seed),
    };
    let mut text =
        format!("aiming at {}, effort {}, {seeds}, size {size}", settings.aim, settings.effort);
    if costly {
        text +=
            &format!(", up to {:.0} plugin calls", settings.call_budget as f64 * settings.effort);
    }
    text
}

pub fn status(status: Status) -> &'static str {
    match status {
        Status::Fooled => "fooled",
        Status::NotFooled => "not fooled with this effort",
        Status::Stalled => "stalled",
        Status::Uninformative => "uninformative",
        Status::BandNotReached => "not better by enough",
    }
}

pub fn effect(companion: &Companion) -> &'static str {
    match companion.effect {
        Effect::Restores => "restores resistance with this effort",
        Effect::Helps if companion.still_fooled() > 0 => "helps, but still fooled",
        Effect::Helps => "helps",
        Effect::NoClearHelp => "no clear help",
        Effect::Inconclusive => "inconclusive, as a search stalled",
    }
}

/// As in `cn worse than in a random layout and st worse by 0.35 gaps`. Beyond one gap, a shift
/// says more about the metric's scale than about the drawing.
pub fn worsenings(shifts: &[(&str, f64)]) -> String {
    let (beyond, within): (Vec<_>, Vec<_>) = shifts.iter().partition(|(_, shift)| *shift > 1.0);
    let beyond: Vec<&str> = beyond.into_iter().map(|&(id, _)| id).collect();
    let beyond =
        (!beyond.is_empty()).then(|| list(&beyond, "and") + " worse than in a random layout");
    let within = within.into_iter().map(|&(id, shift)| format!("{id} worse by {}", gaps(shift)));
    list(&beyond.into_iter().chain(within).collect::<Vec<_>>(), "and")
}

pub fn gaps(shift: f64) -> String {
    format!("{} gaps", render::number(shift, 2))
}

/// A metric's value.
pub fn number(value: f64) -> String {
    render::number(value, 4)
}

/// A likeness or similarity, rounded down so that none is shown at a threshold that it misses.
pub fn score(value: impl Into<Option<f64>>) -> String {
    let floored = |value: f64| format!("{:.1}", (10.0 * value + 1e-9).floor() / 10.0);
    value.into().map_or_else(|| "unknown".into(), floored)
}

/// As in `st went from 0.1 to 0.2 and cn stayed at 3`, for the held metrics of `attempt`.
pub fn changes(attempt: &Attempt) -> String {
    let best = attempt.best();
    let change = |(index, hold): (usize, &Hold)| {
        let (id, start, end) = (hold.metric.id(), best.starts[index], best.values[index]);
        if number(start) == number(end) {
            format!("{id} stayed at {}", number(start))
        } else {
            format!("{id} went from {} to {}", number(start), number(end))
        }
    };
    list(&attempt.search.holds.iter().enumerate().map(change).collect::<Vec<_>>(), "and")
}

/// As in `1 case` and `2 cases`.
pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// As in `a, b and c`.
pub fn list(items: &[impl AsRef<str>], conjunction: &str) -> String {
    let items: Vec<&str> = items.iter().map(AsRef::as_ref).collect();
    match items.split_last() {
        Some((last, rest @ [_, ..])) => format!("{} {conjunction} {last}", rest.join(", ")),
        _ => items.concat(),
    }
}
