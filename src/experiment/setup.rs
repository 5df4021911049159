//! A metric set on a start drawing, measured before any case runs.

use super::holds::HoldSet;
use super::inputs::Start;
use crate::engine::{Band, Hold, HoldKind, Morph, Settings};
use crate::error::{Error, Result};
use crate::layout::{self, Algorithm};
use crate::run;

pub(super) struct Setup {
    /// For the manifest.
    pub bands: String,
    /// What the bands allow, where that may surprise.
    pub notes: Vec<String>,
    /// In proportion to the time that a case will take.
    pub work: f64,
}

impl Setup {
    /// Checks that the set can be held. A plugin's code is out of sight, so it is described by what
    /// it declares and by its values for the start drawing and a random one.
    pub fn new(start: &Start, set: &HoldSet, settings: &Settings) -> Result<Self> {
        let describe = |(band, hold): (&Band, &Hold)| {
            let info = band.metric.info();
            let mut text = match hold.kind {
                HoldKind::Within => format!("{} within {}", info.id, hold.tolerance),
                _ => hold.to_string(),
            };
            if !band.metric.terms().is_empty() {
                text += &format!(" {}", serde_json::json!(run::definitions([&band.metric])));
            }
            if info.costly {
                let random = layout::layout(start.drawing.graph(), Algorithm::Random, 0)?;
                let values = [Some(band.start), band.metric.evaluate(&random)?];
                let values =
                    values.map(|value| value.map_or("null".into(), |v| format!("{v:.8e}")));
                let invariances =
                    [info.translation_invariant, info.rotation_invariant, info.mirror_invariant];
                text += &format!(" ({}; {:?}, {invariances:?})", values.join(", "), info.scaling);
            }
            Ok(text)
        };
        let attempt = || {
            let morph = Morph::new(&start.drawing, &set.holds, settings)?;
            let bands = morph.bands().iter().zip(&set.holds).map(describe);
            let bands = bands.collect::<Result<Vec<_>>>()?.join(", ");
            let note = |band: &Band| {
                let note = band.metric.band_note(morph.start(), band.limits())?;
                Some(format!("{}: for {}, {}", start.name, band.metric.id(), note.text))
            };
            let notes = morph.bands().iter().filter_map(note).collect();
            Ok(Self { bands, notes, work: morph.planned_work() })
        };
        let place = || format!("graph `{}` holding `{}`", start.name, set.name);
        attempt().map_err(|error: Error| error.at(place()))
    }
}
