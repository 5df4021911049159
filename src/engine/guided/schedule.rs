//! How one annealing run changes from its first step to its last.

// Moments of a run, as shares of it.
/// The walls have softened from their first hardness.
const SOFTENED: f64 = 0.11;
/// Metrics may leave their bands.
const GATE_OPEN: std::ops::Range<f64> = 0.053..0.886;
/// A lenient run stops letting metrics improve.
const LENIENCY_ENDS: f64 = 0.15;
/// How long it takes to withdraw the slack.
const TIGHTENING: f64 = 0.3;
/// Slots begin to go by the greedy rule.
const GREEDY_FROM: f64 = 0.3;
/// The last, fast fall in temperature begins.
const QUENCH_FROM: f64 = 0.87;

/// The temperature when the greedy rule begins, when the quench begins, and at the end.
const TEMPERATURES: [f64; 3] = [0.1, 0.0048, 0.00016];
/// The softness of the walls at first, at their softest, and at the end.
const SOFTNESSES: [f64; 3] = [0.82, 4.8, 0.52];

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
    pub const fn plain(heat: f64) -> Self {
        Self { heat, cautious: false, lenient: false }
    }

    /// The climate when the share `done` of a run of `steps` steps is over.
    pub fn climate(&self, done: f64, steps: f64) -> Climate {
        let share = |from: f64, to: f64| ((done - from) / (to - from)).clamp(0.0, 1.0);
        let between = |from: f64, to: f64, share: f64| from * (to / from).powf(share);
        let ([warm, cold, frozen], [firm, soft, hard]) = (TEMPERATURES, SOFTNESSES);
        let (warm, greedy) = (warm.min(self.heat), done >= GREEDY_FROM);
        let temperature = if !greedy {
            between(self.heat, warm, share(0.0, GREEDY_FROM))
        } else if done < QUENCH_FROM {
            between(warm, cold, share(GREEDY_FROM, QUENCH_FROM))
        } else {
            between(cold, frozen, share(QUENCH_FROM, 1.0))
        };
        let softness = if greedy {
            between(soft, hard, share(GREEDY_FROM, 1.0))
        } else {
            between(firm, soft, share(0.0, SOFTENED))
        };
        let free_until = if self.lenient { LENIENCY_ENDS } else { 0.0 };
        let walls = Walls {
            softness,
            gated: self.cautious || !GATE_OPEN.contains(&done),
            slack: 1.0 - share(free_until, free_until + TIGHTENING),
            may_improve: done < free_until,
            // Prices start at 0, so they are steered hardest at first.
            gain: (31.0 + 6.0 / (done + 0.003)) / steps,
        };
        Climate { temperature, greedy, walls }
    }
}
