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
    /// The share that is left of the slack, which a run that begins outside a band is given.
    pub slack: f64,
    /// Whether a metric may be as much better than at the start as it likes.
    pub may_improve: bool,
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
        let (split, land) = (knob!("split", 0.298), knob!("land", 0.871));
        let (mid, cold) = (knob!("mid", 0.1).min(self.heat), knob!("cold", 0.00476));
        let share = |from: f64, to: f64| ((done - from) / (to - from)).clamp(0.0, 1.0);
        let between = |from: f64, to: f64, share: f64| from * (to / from).powf(share);
        let temperature = if done < split {
            between(self.heat, mid, share(0.0, split))
        } else if done < land {
            between(mid, cold, share(split, land).powf(knob!("bend", 1.0)))
        } else {
            between(cold, knob!("end", 0.00016), share(land, 1.0))
        };
        let softness = if done < split {
            between(knob!("soft0", 0.819), knob!("soft", 4.81), share(0.0, knob!("ramp", 0.111)))
        } else {
            between(knob!("soft", 4.81), knob!("soft2", 0.522), share(split, 1.0))
        };
        let free_until = if self.lenient { knob!("len0", 0.15) } else { 0.0 };
        let walls = Walls {
            softness,
            gated: self.cautious || !(knob!("open", 0.0527)..knob!("gate", 0.886)).contains(&done),
            slack: 1.0 - share(free_until, free_until + knob!("len1", 0.3)),
            may_improve: done < free_until,
            gain: (knob!("gain", 31.3) + knob!("gain1", 6.01) / (done + 0.003)) / steps,
        };
        Climate { temperature, greedy: done >= split, walls }
    }
}
