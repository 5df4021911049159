//! What a run hands over to be drawn.

use std::sync::Arc;

use super::{Colour, Colours};
use crate::drawing::Graph;
use crate::error::Result;
use crate::geometry::{Bounds, Point};

/// The frames of a run. There is at least one.
pub(crate) struct Footage<'a> {
    pub graph: &'a Graph,
    pub title: &'a str,
    pub cues: &'a [Cue],
    pub traces: &'a [Trace],
    /// The box around every shot.
    pub bounds: Bounds,
    /// Fetches a frame's shot. They are too large to keep in memory together.
    pub shot: &'a (dyn Fn(usize) -> Result<Shot> + Sync),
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

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Role {
    Similarity,
    Held { tolerance: f64 },
    Unheld,
}

/// One number, frame by frame. It is `None` where it is undefined.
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
            Role::Similarity => colours.nth(0),
            Role::Held { .. } => colours.held,
            Role::Unheld => colours.unheld,
        }
    }

    /// A few words on its role.
    pub(super) fn note(&self) -> String {
        match self.role {
            Role::Similarity => "to the target".into(),
            Role::Held { tolerance: 0.0 } => format!("{} · held exactly", self.id),
            Role::Held { tolerance } => format!("{} · held within ±{}", self.id, brief(tolerance)),
            Role::Unheld => format!("{} · not held", self.id),
        }
    }

    /// Its value in `frame`, as text.
    pub(super) fn reading(&self, frame: usize) -> String {
        match (self.values[frame], self.role) {
            (None, _) => "undefined".into(),
            (Some(value), Role::Similarity) => format!("{value:.1}%"),
            (Some(value), _) => number(value, 4),
        }
    }

    /// The lower and upper edge of its band.
    pub(super) fn band(&self) -> Option<(f64, f64)> {
        let Role::Held { tolerance } = self.role else { return None };
        self.start.map(|start| (start - tolerance, start + tolerance))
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
            Role::Similarity => return Axis(self.extent((0.0, 100.0))),
            Role::Held { tolerance } => (0.25 * start.abs()).max(4.0 * tolerance),
            Role::Unheld => 0.25 * start.abs(),
        };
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
        if high > low { (high - value) / (high - low) } else { 0.5 }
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
