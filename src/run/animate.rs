//! A drawing that follows a moving figure.

use std::time::Instant;

use super::plan::{Progress, cut_short};
use super::recording::{Recording, Watcher};
use super::spool::Spool;
use super::summary::Course;
use super::{Phase, Report, Run, Summary, Timing};
use crate::destination::Folder;
use crate::engine::Frame;
use crate::error::{Error, Result};
use crate::geometry::{self, centroid, rms_radius};
use crate::shapes::Clip;

/// About how many frames are followed in the time that the first morph takes.
const FIRST_MORPH_IN_FRAMES: f64 = 20.0;

/// The frames of a clip as points, in the picture's own coordinates.
struct Poses {
    points: Spool,
    delays: Vec<f64>,
    /// The first frame's centroid, and the mean radius of all.
    frame: geometry::Placement,
}

impl Run {
    /// Morphs into the first frame of `clip`, follows it through all frames, and writes the files.
    /// Every frame stays inside the bands of the start. The result is the last frame's drawing.
    ///
    /// # Errors
    /// As [`Run::morph`], and if a frame cannot be read. That is known before the search starts.
    pub fn animate(&self, clip: &Clip, progress: &mut dyn FnMut(Phase<'_>)) -> Result<Summary> {
        // Mistakes show before the clip is read, but the time limit counts from after.
        self.engine()?;
        let name = clip.name();
        let folder = self.open_folder(&[name])?;
        let poses = self.read(clip, &folder, progress)?;
        let began = Instant::now();
        let mut morph = self.engine()?;
        let mut recording = Recording::new(self, &morph, &folder.path)?;

        let frames = poses.points.len();
        let done_before = |frame: usize| {
            (FIRST_MORPH_IN_FRAMES + frame as f64) / (FIRST_MORPH_IN_FRAMES + frames as f64)
        };
        let mut watcher =
            Watcher { progress, target: name, span: (0.0, done_before(0)), into: None };
        let mut outcome = morph.towards(&poses.points.get(0)?, &mut watcher)?;
        // One transform for all frames, so that the figure's way across the picture survives.
        let stage = geometry::Placement::of(outcome.drawing.positions());
        let title = format!("{} → {name}", self.name());
        let (heading, mut step) = (title.as_str().into(), outcome.steps);
        for frame in 0..frames {
            let pose = poses.points.get(frame)?.into_iter();
            let target: Vec<_> = pose.map(|p| stage.global(poses.frame.local(p))).collect();
            watcher.span = (done_before(frame), done_before(frame + 1));
            outcome = morph
                .follow(&target, &mut watcher)
                .map_err(|error| error.at(format!("frame {} of {frames}", frame + 1)))?;
            step += outcome.steps;
            let (drawing, values) = (outcome.drawing.clone(), outcome.values.clone());
            let (similarity, likeness) = (outcome.similarity, outcome.likeness);
            recording.add_frame(
                &Frame { step, drawing, similarity, likeness, pushed: None, values },
                &heading,
            )?;
            recording.add_target(&outcome.target)?;
            if cut_short(outcome.stop_reason) {
                break;
            }
        }
        self.timing.pace_clip(&mut recording.cues, &poses.delays);

        outcome.steps = step;
        let seconds = began.elapsed().as_secs_f64();
        let report = Report::new(&self.input, name, &morph, &self.settings, outcome, seconds);
        let similarities = recording.traces[0].values.iter().flatten();
        let course = Course::Clip {
            frames,
            mean: similarities.clone().sum::<f64>() / recording.cues.len() as f64,
            least: similarities.copied().fold(f64::INFINITY, f64::min),
        };
        self.write(&folder, &recording, &title, report, course, progress)
    }

    fn read(&self, clip: &Clip, folder: &Folder, progress: &mut Progress<'_>) -> Result<Poses> {
        let nodes = self.start.positions().len();
        let mut points = Spool::new(&folder.path, nodes)?;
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
        let frame =
            geometry::Placement::new(centroid(&points.get(0)?), radii / delays.len() as f64);
        Ok(Poses { points, delays, frame })
    }
}
