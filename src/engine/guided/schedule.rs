//! How one annealing run changes from its first step to its last.

use super::knob;

/// How the search behaves at one moment.
#[derive(Clone, Copy)]
pub(super) struct Climate {
    /// In RMS radii: about half the distance that nodes stray from their slots.
    pub temperature: f64,
    /// Whether slots go by the paper's greedy rule instead of being traded freely.
    pub greedy: bool,
    pub walls: Walls,
}

/// How the bands are enforced at one moment.
#[derive(Clone, Copy)]
pub(super) struct Walls {
    /// In typical steps of each metric.
    pub softness: f64,
    /// Whether a metric that is inside its band must stay there.
    pub gated: bool,
    /// From 1, where a metric may be as much better than at the start as it likes, to 0.
    pub leniency: f64,
    /// How fast the prices are steered, per step.
    pub gain: f64,
}

/// The character of a run. None suits all drawings, so several compete.
#[derive(Clone, Copy)]
pub(super) struct Temperament {
    /// The first temperature.
    pub heat: f64,
    /// Never leaves the bands, for drawings that would not find their way back.
    pub cautious: bool,
    /// Lets metrics improve at first. Spoiling them again can be easier than keeping them bad.
    pub lenient: bool,
}

impl Temperament {
    pub fn plain(heat: f64) -> Self {
        Self { heat, cautious: false, lenient: false }
    }

    /// The climate when the share `done` of a run of `steps` steps is over.
    pub fn climate(&self, done: f64, steps: f64) -> Climate {
        let (split, land) = (knob!("split", 0.29), knob!("land", 0.881));
        let (mid, cold) = (knob!("mid", 0.08).min(self.heat), knob!("cold", 0.005));
        let share = |from: f64, to: f64| ((done - from) / (to - from)).clamp(0.0, 1.0);
        let between = |from: f64, to: f64, share: f64| from * (to / from).powf(share);
        let temperature = if done < split {
            between(self.heat, mid, share(0.0, split))
        } else if done < land {
            between(mid, cold, share(split, land))
        } else {
            between(cold, knob!("end", 0.000196), share(land, 1.0))
        };
        let softness = if done < split {
            between(knob!("soft0", 0.868), knob!("soft", 4.93), share(0.0, knob!("ramp", 0.101)))
        } else {
            between(knob!("soft", 4.93), knob!("soft2", 0.77), share(split, 1.0))
        };
        let walls = Walls {
            softness,
            gated: self.cautious || !(knob!("open", 0.0573)..knob!("gate", 0.73)).contains(&done),
            leniency: if self.lenient {
                1.0 - share(knob!("len0", 0.15), knob!("len0", 0.15) + knob!("len1", 0.25))
            } else {
                0.0
            },
            gain: (knob!("gain", 41.0) + knob!("gain1", 5.05) / (done + 0.003)) / steps,
        };
        Climate { temperature, greedy: done >= split, walls }
    }
}
