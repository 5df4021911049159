//! What a band allows, in plain units, where that is more than it seems.

use super::metric::Method;
use super::{Metric, Tolerance, paper, universal};
use crate::drawing::Drawing;

/// An absolute band is remarked on once it reaches this share of the start value.
const WIDE: f64 = 0.25;

/// What a reader should know about the band of a held metric.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct BandNote {
    /// What the band allows, as a clause without a capital or a full stop.
    pub text: String,
    /// A metric that shows what the band lets pass, to be reported beside the held one.
    pub beside: Option<Metric>,
}

impl Metric {
    /// What it allows to hold this metric between `limits`, which may be infinite, in a morph of
    /// `start`. `None` if the limits say it all.
    pub fn band_note(&self, start: &Drawing, limits: (f64, f64)) -> Option<BandNote> {
        let Method::BuiltIn(definition, parameters) = &self.method else { return None };
        let about_crossings = |text: &str| BandNote {
            text: text.to_owned(),
            beside: Some(Metric::built_in(&paper::CN, parameters)),
        };
        match &*definition.info.id {
            "edge-crossings" => Some(about_crossings(&allowed_crossings(start, limits))),
            "crossing-angle" | "dunne-ee" => Some(about_crossings(
                "the band holds a mean over the crossings, and allows any number of them",
            )),
            "least-crossing-angle" => Some(about_crossings(
                "the band holds the narrowest crossing, and allows any number of others",
            )),
            "count-ee" | "clutter-ee" | "sprawlter-ee" => Some(about_crossings(
                "crossings inside the disc of an edge's own node are not counted, and so not held",
            )),
            "st" | "eld" | "nms" | "node-resolution" | "least-edge-angle" => {
                self.note_on_width(start, limits)
            }
            _ => None,
        }
    }

    /// These metrics have an absolute tolerance, but values that are often not much larger.
    fn note_on_width(&self, start: &Drawing, (low, high): (f64, f64)) -> Option<BandNote> {
        let Tolerance::Absolute(usual) = self.info().tolerance else { return None };
        let value = self.evaluate(&start.straightened()).ok()?.filter(|&value| value > 0.0)?;
        let width = 0.5 * (high - low);
        // Whoever widens a band, or opens one side of it, knows.
        if width < WIDE * value || width > 1.001 * usual {
            return None;
        }
        let meaning = match self.id() {
            "node-resolution" if low <= 0.0 => ", so nodes may coincide",
            "least-edge-angle" if low <= 0.0 => ", so edges may overlap",
            _ => "",
        };
        let [low, high] = [low, high].map(|limit| 100.0 * limit.max(0.0) / value);
        let text = format!("the band allows {low:.0}% to {high:.0}% of the start value{meaning}");
        Some(BandNote { text, beside: None })
    }
}

fn allowed_crossings(start: &Drawing, (low, high): (f64, f64)) -> String {
    let possible = universal::possible_crossings(start.graph());
    // A limit that is a whole count must not be rounded past it.
    let fewest = ((1.0 - high.min(1.0)) * possible - 1e-6).ceil().max(0.0) + 0.0;
    let most = ((1.0 - low) * possible + 1e-6).floor();
    let count = if possible <= 0.0 || (low <= 0.0 && fewest == 0.0) {
        "any number of crossings".to_owned()
    } else if low <= 0.0 {
        format!("{fewest} crossings or more")
    } else if fewest >= most {
        format!("{most} crossing{}", if most == 1.0 { "" } else { "s" })
    } else {
        format!("{fewest} to {most} crossings")
    };
    format!("the band allows {count}, and those at under 2.5° are not counted, and so not held")
}
