//! What a metric declares about itself.

use std::borrow::Cow;
use std::fmt;
use std::str::FromStr;

use crate::error::Error;

/// Which values of a metric are the good ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Direction {
    /// Lower is better.
    Lower,
    /// Higher is better.
    Higher,
}

/// What happens to a metric when all positions are multiplied by s, while node radii and the
/// unit of `eld` stay.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Scaling {
    /// Nothing.
    Invariant,
    /// It is multiplied by s to this power.
    Power(i32),
    /// It may change in any way.
    Varies,
}

/// How far a held metric may stray from its start value.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// By this much.
    Absolute(f64),
    /// By this share of the start value: 0.05 is 5%.
    Relative(f64),
}

impl Tolerance {
    /// The default for a metric with range \[0, 1\] or \[−1, 1\].
    pub(crate) const BOUNDED: Self = Self::Absolute(0.0025);
    /// The default for counts and unbounded metrics.
    pub(crate) const UNBOUNDED: Self = Self::Relative(0.05);

    /// The half-width of the band around `start`.
    pub fn around(self, start: f64) -> f64 {
        match self {
            Self::Absolute(width) => width,
            Self::Relative(share) => share * start.abs(),
        }
    }
}

impl FromStr for Tolerance {
    type Err = Error;

    /// Reads `0.01` or `2%`.
    fn from_str(text: &str) -> Result<Self, Error> {
        let percent = text.trim().strip_suffix('%');
        match percent.unwrap_or(text).trim().parse::<f64>() {
            Ok(number) if number.is_finite() && number >= 0.0 => Ok(match percent {
                Some(_) => Self::Relative(number / 100.0),
                None => Self::Absolute(number),
            }),
            _ => Err(Error::usage(format!("`{text}` is not a tolerance"))
                .advise("write a number of at least 0, as in `0.01`, or a percentage, as in `2%`")),
        }
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Absolute(width) => write!(f, "{width}"),
            // Single precision hides the rounding of the division by 100.
            Self::Relative(share) => write!(f, "{}%", (share * 100.0) as f32),
        }
    }
}

/// A metric's name, direction, range, default tolerance and invariances.
///
/// The engine relies on the invariances: declare only those that hold.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct MetricInfo {
    /// The name used on the command line and in reports.
    pub id: Cow<'static, str>,
    /// The name in words.
    pub name: Cow<'static, str>,
    /// The definition, in one line.
    pub formula: Cow<'static, str>,
    /// The cost from scratch and of moving one node, in big-O terms.
    pub cost: Cow<'static, str>,
    /// Who defined it.
    pub source: Cow<'static, str>,
    /// Which values are the good ones.
    pub direction: Direction,
    /// The least and the greatest possible value, which may be infinite.
    pub range: (f64, f64),
    /// The tolerance when the user names none.
    pub tolerance: Tolerance,
    /// How it answers to resizing the drawing.
    pub scaling: Scaling,
    /// Whether shifting the drawing leaves it unchanged.
    pub translation_invariant: bool,
    /// Whether turning the drawing by any angle leaves it unchanged.
    pub rotation_invariant: bool,
    /// Whether mirroring the drawing leaves it unchanged.
    pub mirror_invariant: bool,
    /// Whether it depends on positions at all. If not, there is nothing to hold.
    pub reads_positions: bool,
    /// Whether it needs tables over all pairs of nodes, which limits the size of the graph.
    pub all_pairs: bool,
    /// Whether each evaluation is so slow that the engine must count its calls.
    pub costly: bool,
    /// The command that measures it, if it is a plugin.
    pub command: Option<String>,
}

impl MetricInfo {
    /// An unbounded metric, better when lower, with a tolerance of 5% and no invariance.
    pub fn new(id: impl Into<String>) -> Self {
        let id = id.into();
        Self {
            name: id.clone().into(),
            id: id.into(),
            range: (f64::NEG_INFINITY, f64::INFINITY),
            scaling: Scaling::Varies,
            translation_invariant: false,
            rotation_invariant: false,
            mirror_invariant: false,
            ..Self::BUILT_IN
        }
    }

    /// What most built-in metrics have in common.
    pub(super) const BUILT_IN: Self = Self {
        id: Cow::Borrowed(""),
        name: Cow::Borrowed(""),
        formula: Cow::Borrowed(""),
        cost: Cow::Borrowed(""),
        source: Cow::Borrowed(""),
        direction: Direction::Lower,
        range: (0.0, f64::INFINITY),
        tolerance: Tolerance::UNBOUNDED,
        scaling: Scaling::Invariant,
        translation_invariant: true,
        rotation_invariant: true,
        mirror_invariant: true,
        reads_positions: true,
        all_pairs: false,
        costly: false,
        command: None,
    };
}
