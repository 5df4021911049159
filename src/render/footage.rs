//! What a run hands over to be drawn.

use std::sync::Arc;

use serde::{Deserialize, Serialize};

use super::{Colour, Colours};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::{Bounds, Point};

/// The frames of a run. There is at least one.
pub(crate) struct Footage<'a> {
    /// The drawing that the run began with, which need not be the first frame.
    pub start: &'a Drawing,
    pub title: &'a str,
    pub cues: &'a [Cue],
    pub traces: &'a [Trace],
    /// The box around every shot.
    pub bounds: Bounds,
    /// Fetches a frame's shot. They are too large to keep in memory together.
    pub shot: &'a (dyn Fn(usize) -> Result<Shot> + Sync),
}

impl Footage<'_> {
    /// The traces in the order in which they are shown: the scores, then the metrics.
    pub(super) fn ranked(&self) -> Vec<&Trace> {
        let mut traces: Vec<&Trace> = self.traces.iter().collect();
        traces.sort_by_key(|trace| !trace.role.is_score());
        traces
    }
}

/// Where a frame's nodes are, and the points that they aim at.
pub(crate) struct Shot {
    pub positions: Vec<Point>,
    pub target: Vec<Point>,
}

/// A frame's heading, and how long it stays.
pub(crate) struct Cue {
    pub heading: Arc<str>,
    pub seconds: f64,
}

#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Role {
    Similarity,
    Likeness,
    Pushed,
    Held(Limit),
    Unheld,
}

impl Role {
    /// Whether it is what the search is after, and so stands first in a caption.
    pub(super) fn is_score(self) -> bool {
        matches!(self, Self::Similarity | Self::Likeness | Self::Pushed)
    }

    pub(super) fn is_percentage(self) -> bool {
        matches!(self, Self::Similarity | Self::Likeness)
    }
}

/// Where a held metric must end.
#[derive(Clone, Copy, PartialEq, Serialize, Deserialize)]
pub(crate) enum Limit {
    /// At most this far from its start value.
    Within(f64),
    AtMost(f64),
    AtLeast(f64),
}

/// One number, frame by frame. It is `None` where it is undefined.
#[derive(Clone, Serialize, Deserialize)]
pub(crate) struct Trace {
    pub id: String,
    pub name: String,
    pub role: Role,
    /// Its value for the start drawing, which need not be the first frame.
    pub start: Option<f64>,
    pub values: Vec<Option<f64>>,
}

impl Trace {
    pub(super) fn colour(&self, colours: &Colours) -> Colour {
        match self.role {
            Role::Similarity | Role::Pushed => colours.nth(0),
            Role::Likeness => colours.nth(4),
            Role::Held(_) => colours.held,
            Role::Unheld => colours.unheld,
        }
    }

    /// A few words on its role.
    pub(super) fn note(&self) -> String {
        match self.role {
            Role::Similarity | Role::Likeness => self.rule(),
            _ => format!("{} · {}", self.id, self.rule()),
        }
    }

    /// As [`Self::note`], without the id.
    pub(super) fn rule(&self) -> String {
        match self.role {
            Role::Similarity | Role::Likeness => "to the target".into(),
            Role::Pushed => "pushed".into(),
            Role::Held(Limit::Within(0.0)) => "held exactly".into(),
            Role::Held(Limit::Within(tolerance)) => format!("held within ±{}", brief(tolerance)),
            Role::Held(Limit::AtMost(limit)) => self.one_sided_rule('≤', limit),
            Role::Held(Limit::AtLeast(limit)) => self.one_sided_rule('≥', limit),
            Role::Unheld => "not held".into(),
        }
    }

    fn one_sided_rule(&self, sign: char, limit: f64) -> String {
        let kind = if self.start == Some(limit) { "no worse:" } else { "must reach" };
        format!("{kind} {sign} {}", brief(limit))
    }

    /// Its value in `frame`, as text.
    pub(super) fn reading(&self, frame: usize) -> String {
        self.format(self.values[frame])
    }

    pub(super) fn format(&self, value: Option<f64>) -> String {
        match value {
            None => "undefined".into(),
            Some(value) if self.role.is_percentage() => format!("{value:.1}%"),
            Some(value) => number(value, 4),
        }
    }

    /// The lower and upper edge of its band. The open side of a one-sided band is infinite.
    pub(super) fn band(&self) -> Option<(f64, f64)> {
        match self.role {
            Role::Held(Limit::Within(reach)) => self.start.map(|at| (at - reach, at + reach)),
            Role::Held(Limit::AtMost(limit)) => Some((f64::NEG_INFINITY, limit)),
            Role::Held(Limit::AtLeast(limit)) => Some((limit, f64::INFINITY)),
            _ => None,
        }
    }

    /// The one edge of a one-sided band.
    pub(super) fn limit(&self) -> Option<f64> {
        match self.role {
            Role::Held(Limit::AtMost(limit) | Limit::AtLeast(limit)) => Some(limit),
            _ => None,
        }
    }

    /// The least and greatest of its values and of `others`.
    pub(super) fn extent(&self, others: (f64, f64)) -> (f64, f64) {
        let widen = |(low, high): (f64, f64), &value| (low.min(value), high.max(value));
        self.values.iter().flatten().fold(others, widen)
    }

    /// The axis of a small chart. It spans at least a quarter of the start value each way, so
    /// that a metric that barely changes also looks flat.
    pub(super) fn axis(&self) -> Axis {
        let start = self.start.unwrap_or(0.0);
        let reach = match self.role {
            Role::Similarity | Role::Likeness => return Axis(self.extent((0.0, 100.0))),
            Role::Held(Limit::Within(tolerance)) => 4.0 * tolerance,
            Role::Held(Limit::AtMost(limit) | Limit::AtLeast(limit)) => {
                if limit == 0.0 && start == 0.0 { 1.0 } else { 1.5 * (limit - start).abs() }
            }
            Role::Pushed | Role::Unheld => 0.0,
        };
        let reach = reach.max(0.25 * start.abs());
        Axis(self.extent((start - reach, start + reach)))
    }

    /// At most about `most` of its defined values, evenly spread, each with its frame.
    pub(super) fn samples(&self, most: usize) -> impl Iterator<Item = (usize, f64)> {
        let last = self.values.len() - 1;
        let frames = (0..last).step_by(last.div_ceil(most).max(1)).chain([last]);
        frames.filter_map(|frame| Some((frame, self.values[frame]?)))
    }
}

#[derive(Clone, Copy)]
pub(super) struct Axis((f64, f64));

impl Axis {
    /// How far down the chart `value` lies, from 0 to 1.
    pub fn depth(self, value: f64) -> f64 {
        let (low, high) = self.0;
        if high > low { ((high - value) / (high - low)).clamp(0.0, 1.0) } else { 0.5 }
    }
}

/// `value` to `digits` significant digits; a count in full.
pub(crate) fn number(value: f64, digits: usize) -> String {
    let magnitude = value.abs().log10().floor();
    if value.fract() == 0.0 && magnitude < 9.0 {
        format!("{value}")
    } else if (-4.0..9.0).contains(&magnitude) {
        format!("{value:.0$}", (digits as f64 - 1.0 - magnitude).max(0.0) as usize)
    } else {
        format!("{value:.0$e}", digits - 1)
    }
}

/// `value` to four significant digits, without trailing zeros.
pub(crate) fn brief(value: f64) -> String {
    let text = number(value, 4);
    if text.contains('.') && !text.contains('e') {
        text.trim_end_matches('0').trim_end_matches('.').to_owned()
    } else {
        text
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn numbers_of_any_size_stay_short() {
        let values = [0.0, 2190.0, 0.13376, 0.05, -12.3456, 123_456.7, 1.5e-7, 3e20];
        let expected =
            ["0", "2190", "0.1338", "0.05000", "-12.35", "123457", "1.500e-7", "3.000e20"];
        assert_eq!(values.map(|value| number(value, 4)), expected);
        assert_eq!([0.0025, 3.7000000000000006, 100.0].map(brief), ["0.0025", "3.7", "100"]);
    }
}
