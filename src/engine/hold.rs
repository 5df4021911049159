//! Which metrics to hold, and how.

use std::fmt;

use crate::error::{Error, Result};
use crate::metrics::{Metric, Registry, Tolerance};

/// How a held metric's value must relate to the start's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum HoldKind {
    /// Within the tolerance, on either side.
    #[default]
    Within,
    /// At least as good.
    NoWorse,
    /// Better by at least the tolerance in the result, and at least as good in every frame.
    Better,
}

/// A metric to keep near its start value, or on the good side of it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Hold {
    /// The metric.
    pub metric: Metric,
    /// How far it may stray or, for [`HoldKind::Better`], how much it must gain.
    pub tolerance: Tolerance,
    /// On which sides it is bounded.
    pub kind: HoldKind,
}

impl Hold {
    /// Holds `metric` within its default tolerance.
    pub fn new(metric: Metric) -> Self {
        Self { tolerance: metric.info().tolerance, metric, kind: HoldKind::Within }
    }

    /// Holds `metric` within `tolerance`.
    pub fn within(metric: Metric, tolerance: Tolerance) -> Self {
        Self { metric, tolerance, kind: HoldKind::Within }
    }

    /// Keeps `metric` at least as good as at the start.
    pub fn no_worse(metric: Metric) -> Self {
        Self { metric, tolerance: Tolerance::Absolute(0.0), kind: HoldKind::NoWorse }
    }

    /// Asks for a result in which `metric` is better than at the start by at least `amount`.
    pub fn better(metric: Metric, amount: Tolerance) -> Self {
        Self { metric, tolerance: amount, kind: HoldKind::Better }
    }

    /// Reads a list such as `st,cn=2%,eld:no-worse,ar:better=10%`. A `+` may stand for the comma.
    /// A [named set](Registry::named_set) stands for those of its metrics that are not named apart.
    ///
    /// # Errors
    /// On an unknown or repeated metric, one that ignores positions, or a bad tolerance.
    pub fn parse_list(text: &str, registry: &Registry) -> Result<Vec<Self>> {
        let mut parsed = Vec::new();
        for item in items(text) {
            let (name, kind, amount) = parse_item(item)?;
            let hold = |metric: Metric| Self {
                tolerance: amount.unwrap_or(metric.info().tolerance),
                metric,
                kind,
            };
            match registry.named_set(name) {
                Some(set) => parsed.extend(set.into_iter().map(|metric| (hold(metric), true))),
                None => parsed.push((hold(registry.get(name)?), false)),
            }
        }
        let is_named_elsewhere = |index: usize| {
            parsed.iter().enumerate().any(|(other, (hold, from_set))| {
                hold.metric.id() == parsed[index].0.metric.id() && (!from_set || other < index)
            })
        };
        let kept =
            (0..parsed.len()).filter(|&index| !(parsed[index].1 && is_named_elsewhere(index)));
        let holds: Vec<Self> = kept.map(|index| parsed[index].0.clone()).collect();
        if holds.is_empty() {
            return Err(Error::usage("no metric is named to hold").advise("write, say, `st,cn`"));
        }
        check(&holds)?;
        Ok(holds)
    }
}

/// As [`Hold::parse_list`] reads it, without a tolerance that is the metric's default.
impl fmt::Display for Hold {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { metric, tolerance, kind } = self;
        f.write_str(metric.id())?;
        match kind {
            HoldKind::Within if *tolerance == metric.info().tolerance => Ok(()),
            HoldKind::Within => write!(f, "={tolerance}"),
            HoldKind::NoWorse => f.write_str(":no-worse"),
            HoldKind::Better => write!(f, ":better={tolerance}"),
        }
    }
}

/// Splits at commas, and at each `+` that is not the sign of an exponent.
fn items(text: &str) -> Vec<&str> {
    let (mut items, mut from) = (Vec::new(), 0);
    for (at, separator) in text.match_indices([',', '+']) {
        let amount = text[from..at].split_once('=').map(|(_, amount)| amount.trim_start());
        let mantissa = amount.and_then(|amount| amount.strip_suffix(['e', 'E']));
        if separator == "," || mantissa.is_none_or(|number| number.parse::<f64>().is_err()) {
            items.push(&text[from..at]);
            from = at + 1;
        }
    }
    items.push(&text[from..]);
    items.retain(|item| !item.trim().is_empty());
    items
}

/// The name of a metric or set, how it is held, and by how much if that is given.
fn parse_item(item: &str) -> Result<(&str, HoldKind, Option<Tolerance>)> {
    let (head, amount) = match item.split_once('=') {
        Some((head, amount)) => (head.trim(), Some(amount.parse()?)),
        None => (item.trim(), None),
    };
    let (name, word) = head.rsplit_once(':').unwrap_or((head, ""));
    match (word.trim().to_ascii_lowercase().as_str(), amount) {
        ("no-worse", None) => Ok((name, HoldKind::NoWorse, Some(Tolerance::Absolute(0.0)))),
        ("better", Some(_)) => Ok((name, HoldKind::Better, amount)),
        ("no-worse" | "better", _) => Err(Error::usage(format!("`{}` is not a band", item.trim()))
            .advise(format!("write `{name}:no-worse`, or an amount as in `{name}:better=10%`"))),
        _ => Ok((head, HoldKind::Within, amount)),
    }
}

pub(super) fn check(holds: &[Hold]) -> Result<()> {
    for (index, hold) in holds.iter().enumerate() {
        let id = hold.metric.id();
        let width = hold.tolerance.around(1.0);
        let cause = if holds[..index].iter().any(|earlier| earlier.metric.id() == id) {
            format!("`{id}` is held twice")
        } else if !hold.metric.info().reads_positions {
            format!("`{id}` does not depend on positions, so there is nothing to hold")
        } else if !(width.is_finite() && width >= 0.0) {
            format!("the tolerance of `{id}` is not a number of at least 0")
        } else {
            continue;
        };
        return Err(Error::usage(cause).advise("correct the list of held metrics"));
    }
    Ok(())
}
