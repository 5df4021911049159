//! Bands as reports and summaries tell of them.

use serde_json::{Value, json};

use crate::drawing::Drawing;
use crate::engine::{Band, Hold, HoldKind, Morph};
use crate::error::{Error, ErrorKind};
use crate::metrics::{Metric, Registry};
use crate::render::{brief, number};

/// What became of a held metric.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct HeldValues {
    /// The metric's id.
    pub id: String,
    /// Its value for the start drawing.
    pub start: f64,
    /// Its value for the final drawing.
    pub end: f64,
    /// The largest allowed difference from `start`; in a one-sided band, the least improvement.
    pub tolerance: f64,
    /// The kind of its band.
    pub kind: HoldKind,
    /// The least and the greatest value that the result may have. One may be infinite.
    pub limits: (f64, f64),
    /// Whether `end` is within those. Only a band that asks for a better value can be missed.
    pub met: bool,
    /// What the band allows in plain units, where that may surprise.
    pub note: Option<String>,
}

impl HeldValues {
    pub(super) fn new(band: &Band, start: &Drawing, end: f64) -> Self {
        let limits = band.limits();
        Self {
            id: band.metric.id().to_owned(),
            start: band.start,
            end,
            tolerance: band.tolerance,
            kind: band.kind,
            limits,
            met: band.contains(end),
            note: band.metric.band_note(start, limits).map(|note| note.text),
        }
    }

    pub(super) fn to_json(&self) -> Value {
        json!({
            "start": self.start,
            "final": self.end,
            "tolerance": self.tolerance,
            "kind": kind_name(self.kind),
            "least": self.limits.0,
            "greatest": self.limits.1,
            "met": self.met,
            "note": self.note,
        })
    }

    /// The band in a few characters.
    pub(super) fn band(&self) -> String {
        // A limit is read beside values of five digits, but a round one needs no zeros.
        let limit = |value| match number(value, 5) {
            text if text.ends_with('0') => brief(value),
            text => text,
        };
        match (self.kind, self.limits) {
            (HoldKind::Within, _) => format!("±{}", brief(self.tolerance)),
            (_, (f64::NEG_INFINITY, most)) => format!("≤ {}", limit(most)),
            (_, (least, _)) => format!("≥ {}", limit(least)),
        }
    }

    /// An improvement by `amount`, as a share of the start value unless that is 0.
    fn gain(&self, amount: f64) -> String {
        match self.start {
            0.0 => format!("{} better", brief(amount)),
            start => format!("{:.1}% better", 100.0 * amount / start.abs()),
        }
    }
}

fn kind_name(kind: HoldKind) -> &'static str {
    match kind {
        HoldKind::Within => "within",
        HoldKind::NoWorse => "no-worse",
        HoldKind::Better => "better",
    }
}

/// How near the result came to each band that it missed; `None` if it missed none.
pub(super) fn shortfall(held: &[HeldValues]) -> Option<String> {
    let describe = |held: &HeldValues| {
        format!(
            "`{}` had to be {} ({} than its start, {}), and came to {} ({})",
            held.id,
            held.band(),
            held.gain(held.tolerance),
            number(held.start, 5),
            number(held.end, 5),
            held.gain((held.end - held.start).abs()),
        )
    };
    let missed: Vec<String> = held.iter().filter(|held| !held.met).map(describe).collect();
    (!missed.is_empty()).then(|| format!("a band was not reached: {}", missed.join("; ")))
}

pub(super) fn not_reached(shortfall: String) -> Error {
    Error::new(ErrorKind::Limit, shortfall)
        .advise("the result is the nearest drawing found; ask for less, or raise --effort")
}

/// The metrics that tell in plain units what the bands of `morph` let happen, unless they are held.
pub(crate) fn beside_bands(morph: &Morph) -> Vec<Metric> {
    let mut metrics: Vec<Metric> = Vec::new();
    let note = |band: &Band| band.metric.band_note(morph.start(), band.limits())?.beside;
    for metric in morph.bands().iter().filter_map(note) {
        let mut known = morph.bands().iter().map(|band| &band.metric).chain(&metrics);
        if known.all(|other| other.id() != metric.id()) {
            metrics.push(metric);
        }
    }
    metrics
}

/// The name of the set, if `holds` are a long named set with its usual bands.
pub(crate) fn set_name(holds: &[Hold]) -> Option<&'static str> {
    let (registry, written) = (Registry::default(), || holds.iter().map(Hold::to_string));
    let is_it = |name: &&str| {
        registry.named_set(name).is_some_and(|set| written().eq(set.iter().map(Metric::id)))
    };
    Registry::SETS.into_iter().filter(|_| holds.len() > 4).find(is_it)
}

/// The words for `holds` in the name of a folder.
pub(super) fn folder_words(holds: &[Hold]) -> Vec<String> {
    let word = |hold: &Hold| match hold.kind {
        HoldKind::Within => hold.metric.id().to_owned(),
        _ => hold.to_string(),
    };
    set_name(holds).map_or_else(|| holds.iter().map(word).collect(), |name| vec![name.into()])
}
