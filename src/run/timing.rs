//! How long each frame of an animation stays.

use crate::drawing::Graph;
use crate::error::Result;
use crate::render::{Cue, check_range};

/// How fast an animation plays. Start from `Timing::default()` and set what you need.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// Frames a second, up to 50. The default is 15; 25 for smooth motion; and a GIF's own.
    pub frame_rate: Option<f64>,
    /// The seconds that the way to each target takes, or a whole clip. It overrules `frame_rate`.
    pub duration: Option<f64>,
    /// The seconds for which a morph rests at the start and at each target.
    pub pause: f64,
}

impl Default for Timing {
    fn default() -> Self {
        Self { frame_rate: None, duration: None, pause: 1.5 }
    }
}

impl Timing {
    pub(super) const FRAME_RATE: f64 = 15.0;
    const SMOOTH_FRAME_RATE: f64 = 25.0;

    /// A good value for [`Settings::frames`](crate::engine::Settings::frames): enough to fill the
    /// duration, or else 60, and fewer for a large graph.
    pub fn frames_for(&self, graph: &Graph) -> usize {
        let marks = graph.node_count() + graph.simple_edges().len();
        match self.duration {
            Some(seconds) => {
                let steps = seconds * self.frame_rate.unwrap_or(Self::FRAME_RATE);
                (steps.round() as usize).clamp(1, 9_999) + 1
            }
            None => (60_000 / marks.max(1)).clamp(12, 60),
        }
    }

    pub(super) fn check(&self) -> Result<()> {
        check_range("a frame rate", self.frame_rate, 0.01, 50.0)?;
        check_range("a duration", self.duration, 0.02, 86_400.0)?;
        check_range("a pause", Some(self.pause), 0.0, 600.0)
    }

    /// Times the frames of one morph: the drawing that it leaves, those on the way, and its result.
    pub(super) fn pace_morph(&self, cues: &mut [Cue], smooth: bool) {
        let usual = if smooth { Self::SMOOTH_FRAME_RATE } else { Self::FRAME_RATE };
        let step = match self.duration {
            Some(seconds) => seconds / (cues.len().max(2) - 1) as f64,
            None => 1.0 / self.frame_rate.unwrap_or(usual),
        };
        let last = cues.len() - 1;
        for (index, cue) in cues.iter_mut().enumerate() {
            cue.seconds = if index == 0 || index == last { self.pause.max(step) } else { step };
        }
    }

    /// Times the frames of a clip, which come with their `delays` in seconds.
    pub(super) fn pace_clip(&self, cues: &mut [Cue], delays: &[f64]) {
        let total: f64 = delays.iter().sum();
        for (cue, &delay) in cues.iter_mut().zip(delays) {
            cue.seconds = match (self.duration, self.frame_rate) {
                (Some(seconds), _) => delay * seconds / total,
                (None, Some(rate)) => 1.0 / rate,
                (None, None) => delay,
            };
        }
    }
}
