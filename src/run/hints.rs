//! What a reader could miss in a run's figures, and what to try next.

use super::Report;
use super::course::{Course, Stop};
use crate::Score;
use crate::engine::{Aim, Engine, StopReason};

/// The likeness below which a shape is not to be seen at all.
const INVISIBLE: f64 = 60.0;

/// Sentences on the result. `costly` tells whether the search had a budget of calls.
pub(super) fn of(report: &Report, course: &Course, costly: bool) -> Vec<String> {
    let calls = if costly { " or --call-budget" } else { "" };
    let stalled = |whither: &str| {
        format!(
            "The search{whither} stalled: it found no better drawing inside the bands. That \
             may say more about the search than about the metrics. Try a higher --effort{calls}, \
             or wider bands."
        )
    };
    let mut hints = Vec::new();
    let sight = |target: &str, measure: &str, likeness: f64, similarity: f64| {
        let verdict = unseen(target, measure, likeness, similarity)?;
        Some(format!("{verdict} {}", remedies(report, course)))
    };
    match course {
        Course::Tour(stops) => {
            for Stop { target, outcome, .. } in stops {
                hints.extend(match outcome.stop_reason {
                    StopReason::Stalled => Some(stalled(&format!(" for {target}"))),
                    StopReason::BandNotReached => Some(format!(
                        "The drawing for {target} is outside a band, so its scores prove nothing."
                    )),
                    _ => sight(target, "likeness", outcome.likeness, outcome.similarity),
                });
                if outcome.likeness_start > Score::UNINFORMATIVE {
                    hints.push(format!(
                        "The start already looks like {target} (likeness {:.1}), so reaching it \
                         says little about the metrics. Try another --target.",
                        outcome.likeness_start
                    ));
                }
            }
        }
        _ if report.outcome.stop_reason == StopReason::Stalled => hints.push(stalled("")),
        Course::Clip { likeness, similarity, .. } => {
            hints.extend(sight(&report.target, "mean likeness", likeness.mean, similarity.mean));
        }
        Course::Push => {}
    }
    let notes = report.held.iter().filter_map(|held| Some((&held.id, held.note.as_ref()?)));
    hints.extend(notes.map(|(id, note)| format!("For {id}, {note}.")));
    hints
}

impl Score {
    /// A sentence that says that `target` cannot be seen in the drawing; `None` if it is plain.
    pub fn hint(&self, target: &str) -> Option<String> {
        unseen(target, "likeness", self.likeness, self.similarity.unwrap_or(0.0))
    }
}

/// That `target` cannot be seen, or only in part; `None` if it is plain to see.
fn unseen(target: &str, measure: &str, likeness: f64, similarity: f64) -> Option<String> {
    let degree = if likeness < INVISIBLE { "cannot be seen" } else { "cannot be seen clearly" };
    let despite = (similarity >= Score::FOOLED).then_some(", whatever the similarity suggests");
    (likeness < Score::FOOLED).then(|| {
        format!(
            "The target {target} {degree}{}: the {measure} is {likeness:.1}, and a shape is plain \
             from about {}.",
            despite.unwrap_or_default(),
            Score::FOOLED
        )
    })
}

fn remedies(report: &Report, course: &Course) -> String {
    let settings = &report.settings;
    let timed_out = course.ended_by(report, StopReason::TimeLimit);
    let cut_short = timed_out || course.ended_by(report, StopReason::Interrupted);
    let remedies = [
        (settings.engine == Engine::Paper, "--engine guided"),
        (settings.aim != Aim::Likeness, "--aim likeness"),
        (timed_out, "a longer --time-limit"),
        (!cut_short && course.levelled_off(report) != Some(true), "a higher --effort"),
        (report.held.len() > 1, "fewer held metrics"),
    ];
    let apt: Vec<&str> = remedies.iter().filter(|(apt, _)| *apt).map(|&(_, text)| text).collect();
    let or = if apt.is_empty() { "" } else { " or " };
    format!("Try {}{or}wider bands.", apt.join(", "))
}
