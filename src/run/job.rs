//! Carrying out a run: first the search, then the files.

use std::path::Path;
use std::time::Instant;

use serde_json::json;

use super::course::{Course, Searched};
use super::finished::{Account, Finished};
use super::plan::Progress;
use super::report::definitions;
use super::summary::Text;
use super::{Phase, Report, Run, SaveOptions, Summary, bands, hints};
use crate::engine::{Goal, Morph};
use crate::error::{ErrorKind, Result};
use crate::metrics::Metric;
use crate::render::Role;
use crate::shapes::{Clip, Target};

/// What a run does to its drawing.
#[derive(Clone, Copy)]
#[non_exhaustive]
pub enum Job<'a> {
    /// As [`Run::morph`].
    Tour(&'a [Target]),
    /// As [`Run::round_trip`].
    RoundTrip(&'a [Target]),
    /// As [`Run::animate`].
    Clip(&'a Clip),
    /// As [`Run::push`].
    Push(&'a Metric, Goal),
}

impl<'a> Job<'a> {
    fn targets(self) -> &'a [Target] {
        match self {
            Self::Tour(targets) | Self::RoundTrip(targets) => targets,
            _ => &[],
        }
    }

    fn pushed(self) -> Option<&'a Metric> {
        if let Self::Push(metric, _) = self { Some(metric) } else { None }
    }

    fn words(self) -> Vec<String> {
        match self {
            Self::Clip(clip) => vec![clip.name().into()],
            Self::Push(metric, goal) => vec![goal.to_string(), metric.id().into()],
            _ => self.targets().iter().map(|target| target.name().into()).collect(),
        }
    }
}

impl Run {
    /// Morphs towards each of `targets` in turn, and writes the files. The result is the drawing
    /// at the last target, or the best so far if the search is interrupted. The targets share any
    /// time limit.
    ///
    /// # Errors
    /// If a choice is out of range, the drawing cannot be morphed, a metric of the user's fails,
    /// or the folder cannot be written. A band that is not reached is a [`Report::failure`].
    pub fn morph(
        &self,
        targets: &[Target],
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<Summary> {
        self.carry_out(Job::Tour(targets), progress)
    }

    /// As [`Run::morph`], but the animation then returns to the start, so that it loops.
    ///
    /// # Errors
    /// As [`Run::morph`].
    pub fn round_trip(
        &self,
        targets: &[Target],
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<Summary> {
        self.carry_out(Job::RoundTrip(targets), progress)
    }

    /// Morphs into the first frame of `clip`, follows it through all frames, and writes the files.
    /// Every frame stays inside the bands of the start. The result is the last frame's drawing.
    ///
    /// # Errors
    /// As [`Run::morph`], and if a frame cannot be read. That is known before the search starts.
    pub fn animate(&self, clip: &Clip, progress: &mut dyn FnMut(Phase<'_>)) -> Result<Summary> {
        self.carry_out(Job::Clip(clip), progress)
    }

    /// Makes `metric` as good or as bad as it can inside the bands, and writes the files.
    ///
    /// # Errors
    /// As [`Run::morph`], and as [`Morph::push`](crate::engine::Morph::push).
    pub fn push(
        &self,
        metric: &Metric,
        goal: Goal,
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<Summary> {
        self.carry_out(Job::Push(metric, goal), progress)
    }

    /// Does `job` without writing a folder. The frames wait in nameless temporary files.
    /// `destination`, `style`, `save_frames` and `result_format` play no part.
    ///
    /// # Errors
    /// As [`Run::morph`].
    pub fn record(&self, job: Job<'_>, progress: &mut dyn FnMut(Phase<'_>)) -> Result<Finished> {
        Ok(self.search(job, self.engine()?, &std::env::temp_dir(), progress)?.0)
    }

    fn carry_out(&self, job: Job<'_>, progress: &mut Progress<'_>) -> Result<Summary> {
        let Self { style, save_frames, result_format, .. } = self.clone();
        let options = SaveOptions { style, save_frames, result_format };
        options.check(self.start.graph())?;
        // A mistake leaves no folder behind, but a metric that fails has its drawing saved in one.
        let engine = match self.engine() {
            Err(error) if error.kind() != ErrorKind::Metric => return Err(error),
            engine => engine,
        };
        let destination = self.destination.clone().sparing([&self.input])?;
        let (words, stops) = (self.folder_words(job), job.targets().len().max(1));
        let folder = options.open(&destination, &words, stops, job.pushed().is_none())?;
        let (finished, report) = engine
            .and_then(|engine| self.search(job, engine, &folder.path, progress))
            .map_err(|error| folder.blame("drawing", error))?;
        let began = Instant::now();
        finished.write(&folder, &options, progress)?;
        Ok(Summary {
            folder: folder.path.clone(),
            report,
            frames: finished.steps().len(),
            files: options.main_files(finished.account.stops.len()),
            text: finished.account.text,
            writing_seconds: began.elapsed().as_secs_f64(),
        })
    }

    fn folder_words(&self, job: Job<'_>) -> Vec<String> {
        let words = [self.name().to_owned()].into_iter().chain(job.words());
        words.chain(bands::folder_words(&self.holds)).collect()
    }

    /// Frames wait in the folder `spools`.
    fn search(
        &self,
        job: Job<'_>,
        engine: (Morph, Instant),
        spools: &Path,
        progress: &mut Progress<'_>,
    ) -> Result<(Finished, Report)> {
        let Searched { mut recording, title, mut report, course } = match job {
            Job::Tour(targets) => self.tour(targets, false, engine, spools, progress),
            Job::RoundTrip(targets) => self.tour(targets, true, engine, spools, progress),
            // The time limit counts from when the clip has been read.
            Job::Clip(clip) => self.follow(clip, spools, progress),
            Job::Push(metric, goal) => self.search_extreme(metric, goal, engine, spools, progress),
        }?;
        recording.finish();
        let frames = recording.cues.len();
        let stops = match &course {
            Course::Tour(stops) => stops.iter().map(|stop| stop.frame).collect(),
            _ => vec![frames - 1],
        };
        let unheld = recording.traces.iter().filter(|trace| trace.role == Role::Unheld);
        let result_frame = stops[stops.len() - 1];
        report.shown = unheld.map(|t| (t.id.clone(), [t.start, t.values[result_frame]])).collect();

        let searched = self.holds.iter().map(|hold| &hold.metric).chain(job.pushed());
        let hints = hints::of(&report, &course, searched.clone().any(|m| m.info().costly));
        report.extras = definitions(searched.chain(&self.shown));
        report.extras.insert("parameters".into(), json!(self.parameters));
        report.extras.insert("frames".into(), frames.into());
        report.extras.extend(course.to_json());
        report.extras.insert("hints".into(), json!(hints));

        let (text, folder_words) = (Text::new(&report, &course, hints), self.folder_words(job));
        let account = Account { report: report.to_json(), text, title, folder_words, stops };
        let (result, target) = (report.outcome.drawing.clone(), report.outcome.target.clone());
        Ok((Finished { recording, result, target, account }, report))
    }
}
