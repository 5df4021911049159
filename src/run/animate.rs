//! A drawing that follows a moving figure.

use std::path::Path;

use super::course::{Course, Searched, Spread};
use super::plan::Progress;
use super::recording::Recording;
use super::spool::Spool;
use super::watcher::Watcher;
use super::{Phase, Report, Run, Timing};
use crate::engine::{Frame, Outcome, StopReason};
use crate::error::{Error, Result};
use crate::geometry::{Placement, centroid, rms_radius};
use crate::shapes::Clip;

/// About how many frames are followed in the time that the first morph takes.
const FIRST_MORPH_IN_FRAMES: f64 = 20.0;

/// The frames of a clip as points, in the picture's own coordinates.
struct Poses {
    points: Spool,
    delays: Vec<f64>,
    /// The first frame's centroid, and the mean radius of all.
    placement: Placement,
}

impl Run {
    pub(super) fn follow(
        &self,
        clip: &Clip,
        spools: &Path,
        progress: &mut Progress<'_>,
    ) -> Result<Searched> {
        let (name, poses) = (clip.name(), self.read(clip, spools, progress)?);
        let (mut morph, began) = self.engine()?;
        let mut recording = Recording::new(&self.showing_more(&morph), &morph, spools)?;

        let frames = poses.points.len();
        let done_before = |frame: usize| {
            (FIRST_MORPH_IN_FRAMES + frame as f64) / (FIRST_MORPH_IN_FRAMES + frames as f64)
        };
        let watcher = &mut Watcher::new(progress, name, (0.0, done_before(0)));
        let mut outcome = morph.towards(&poses.points.get(0)?, watcher)?;
        // One transform for all frames, so that the figure's way across the picture survives.
        let placement = Placement::of(outcome.drawing.positions());
        let title = format!("{} → {name}", self.name());
        let (heading, mut step) = (title.as_str().into(), outcome.steps);
        let (mut similarities, mut likenesses) = (Vec::new(), Vec::new());
        for frame in 0..frames {
            let pose = poses.points.get(frame)?.into_iter();
            let target: Vec<_> = pose.map(|p| placement.global(poses.placement.local(p))).collect();
            let span = (done_before(frame), done_before(frame + 1));
            outcome = morph
                .follow(&target, &mut Watcher::new(progress, name, span))
                .map_err(|error| error.at(format!("frame {} of {frames}", frame + 1)))?;
            step += outcome.steps;
            let Outcome { drawing, values, similarity, likeness, .. } = outcome.clone();
            let shown = Frame { step, drawing, similarity, likeness, pushed: None, values };
            recording.add_frame(&shown, &heading)?;
            recording.add_target(&outcome.target)?;
            similarities.push(similarity);
            likenesses.push(likeness);
            let ended_well =
                matches!(outcome.stop_reason, StopReason::Completed | StopReason::Reached);
            if morph.is_stopped() && !ended_well {
                break;
            }
        }
        self.timing.pace_clip(&mut recording.cues, &poses.delays);

        outcome.steps = step;
        let seconds = began.elapsed().as_secs_f64();
        let report = Report::new(&self.input, name, &morph, &self.settings, outcome, seconds);
        let [similarity, likeness] = [&similarities, &likenesses].map(|all| Spread::of(all));
        let course = Course::Clip { frames, followed: similarities.len(), similarity, likeness };
        Ok(Searched { recording, title, report, course })
    }

    fn read(&self, clip: &Clip, spools: &Path, progress: &mut Progress<'_>) -> Result<Poses> {
        let nodes = self.start.positions().len();
        let mut points = Spool::new(spools, nodes)?;
        let (mut delays, mut radii) = (Vec::new(), 0.0);
        for pose in clip.frames(nodes, self.settings.seed)? {
            let pose = pose?;
            points.push(&pose.points)?;
            delays.push(pose.delay.map_or(1.0 / Timing::FRAME_RATE, |delay| delay.as_secs_f64()));
            radii += rms_radius(&pose.points);
            progress(Phase::Reading { done: delays.len() as f64 / clip.len() as f64 });
            if self.interrupt.is_raised() {
                break;
            }
        }
        if delays.is_empty() {
            return Err(Error::input("the clip has no frames").advise("give it at least one"));
        }
        let placement = Placement::new(centroid(&points.get(0)?), radii / delays.len() as f64);
        Ok(Poses { points, delays, placement })
    }
}
