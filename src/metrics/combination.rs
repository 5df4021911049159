//! Weighted sums of metrics.

use super::metric::Method;
use super::{Direction, Metric, MetricInfo, Registry, Scaling, Tolerance};
use crate::error::{Error, Result};

const ADVICE: &str = "write NAME=SUM, as in `mix=0.7*st+0.001*cn-edge-crossings`";

impl Registry {
    /// Adds a weighted sum of its metrics, given as in `mix=0.7*st+0.001*cn`. Weights may have
    /// either sign, and lower is better. The sum has the invariances that its terms share.
    ///
    /// # Errors
    /// If the text cannot be read, names an unknown metric or gives all of them the weight 0, and
    /// as [`Registry::add`].
    pub fn combine(&mut self, definition: &str) -> Result<()> {
        let mut add = || {
            let (name, sum) = (definition.split_once('='))
                .ok_or_else(|| Error::usage("the sum has no name").advise(ADVICE))?;
            let terms = self.read_terms(sum)?;
            let info = info_of(name.trim(), &terms);
            self.add(Metric::sum(info, terms))
        };
        add().map_err(|error| error.at(format!("--combine {definition}")))
    }

    /// Each metric once, and sums among them spelt out.
    fn read_terms(&self, sum: &str) -> Result<Vec<(f64, Metric)>> {
        let (mut terms, mut rest): (Vec<(f64, Metric)>, _) = (Vec::new(), sum.trim());
        while !rest.is_empty() {
            let (weight, metric);
            (weight, metric, rest) = self.read_term(rest)?;
            let alone = [(1.0, metric.clone())];
            for (share, term) in if metric.terms().is_empty() { &alone } else { metric.terms() } {
                match terms.iter_mut().find(|(_, known)| known.id() == term.id()) {
                    Some((total, _)) => *total += weight * share,
                    None => terms.push((weight * share, term.clone())),
                }
            }
        }
        terms.retain(|&(weight, _)| weight != 0.0);
        if terms.is_empty() {
            return Err(Error::usage("no metric has a weight other than 0").advise(ADVICE));
        }
        if let Some((_, term)) = terms.iter().find(|(weight, _)| !weight.is_finite()) {
            let cause = format!("the weight of `{}` is not a finite number", term.id());
            return Err(Error::usage(cause).advise(ADVICE));
        }
        Ok(terms)
    }

    /// The weight and the metric that `text` begins with, and what follows them.
    fn read_term<'a>(&self, text: &'a str) -> Result<(f64, Metric, &'a str)> {
        let unsigned = text.trim_start_matches(['+', '-', ' ']);
        let minuses = text[..text.len() - unsigned.len()].matches('-').count();
        let sign = if minuses % 2 == 1 { -1.0 } else { 1.0 };
        let weighted = unsigned.split_once('*').and_then(|(weight, rest)| {
            Some((weight.trim().parse::<f64>().ok()?, rest.trim_start()))
        });
        let (weight, text) = weighted.unwrap_or((1.0, unsigned));
        // Ids have hyphens, so the longest that fits tells them from a minus.
        let fitting = self.metrics().iter().filter_map(|metric| {
            let (id, rest) = text.split_at_checked(metric.id().len())?;
            let rest = rest.trim_start();
            let ends = rest.is_empty() || rest.starts_with(['+', '-']);
            (ends && id.eq_ignore_ascii_case(metric.id())).then_some((metric, rest))
        });
        if let Some((metric, rest)) = fitting.max_by_key(|(metric, _)| metric.id().len()) {
            return Ok((sign * weight, metric.clone(), rest));
        }
        let word = text.split(['+', '*', ' ']).next().unwrap_or(text);
        Err(match self.get(word) {
            _ if word.is_empty() => Error::usage("a metric is missing").advise(ADVICE),
            Err(unknown) if word.parse::<f64>().is_err() => unknown,
            _ => Error::usage(format!("`{text}` is not a sum of terms like `2*st`")).advise(ADVICE),
        })
    }
}

impl Metric {
    /// The weighted sum of `terms`, none of which is a sum itself, declared as `info`.
    pub(crate) fn sum(info: MetricInfo, terms: Vec<(f64, Self)>) -> Self {
        Self::of(info, Method::Sum(terms.into()))
    }
}

fn info_of(name: &str, terms: &[(f64, Metric)]) -> MetricInfo {
    let infos = || terms.iter().map(|(_, term)| term.info());
    let (mut formula, mut range, mut width) = (String::new(), (0.0, 0.0), Some(0.0));
    for (weight, term) in terms {
        let sign = if *weight < 0.0 { "-" } else { "+" };
        formula += &format!("{sign}{}*{}", weight.abs(), term.id());
        let [a, b] = [term.info().range.0, term.info().range.1].map(|end| weight * end);
        range = (range.0 + a.min(b), range.1 + a.max(b));
        width = match term.info().tolerance {
            Tolerance::Absolute(own) => width.map(|width| width + weight.abs() * own),
            Tolerance::Relative(_) => None,
        };
    }
    let scaling = terms[0].1.info().scaling;
    MetricInfo {
        formula: formula.trim_start_matches('+').to_owned().into(),
        cost: "that of its terms".into(),
        direction: Direction::Lower,
        range,
        tolerance: width.map_or(Tolerance::UNBOUNDED, Tolerance::Absolute),
        scaling: if infos().all(|info| info.scaling == scaling) {
            scaling
        } else {
            Scaling::Varies
        },
        translation_invariant: infos().all(|info| info.translation_invariant),
        rotation_invariant: infos().all(|info| info.rotation_invariant),
        mirror_invariant: infos().all(|info| info.mirror_invariant),
        reads_positions: infos().any(|info| info.reads_positions),
        all_pairs: infos().any(|info| info.all_pairs),
        costly: infos().any(|info| info.costly),
        ..MetricInfo::new(name)
    }
}

/// `metrics`, followed by the terms of their sums that are not among them, so that each is
/// measured once.
pub(super) fn with_terms(metrics: &[Metric]) -> Vec<&Metric> {
    let mut all: Vec<&Metric> = metrics.iter().collect();
    for (_, term) in metrics.iter().flat_map(Metric::terms) {
        if !all.iter().any(|known| known.method.is(&term.method)) {
            all.push(term);
        }
    }
    all
}

/// The weights of the terms of `metric`, and where they stand in what [`with_terms`] gave.
pub(super) fn places_of_terms(metric: &Metric, all: &[&Metric]) -> Vec<(f64, usize)> {
    let place = |term: &Metric| all.iter().position(|known| known.method.is(&term.method));
    metric.terms().iter().filter_map(|(weight, term)| Some((*weight, place(term)?))).collect()
}

/// Undefined if a term is.
pub(super) fn sum(terms: &[(f64, usize)], value: impl Fn(usize) -> Option<f64>) -> Option<f64> {
    let sum = terms.iter().try_fold(0.0, |sum, &(weight, term)| Some(sum + weight * value(term)?));
    sum.filter(|sum| sum.is_finite())
}
