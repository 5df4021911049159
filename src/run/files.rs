//! Writing the files of a finished run.

use std::path::Path;
use std::time::Instant;

use rayon::prelude::*;

use super::plan::Progress;
use super::recording::Recording;
use super::report::{write_drawing, write_results};
use super::summary::Course;
use super::{Phase, Report, Run, Summary};
use crate::destination::{Folder, names_in};
use crate::error::Result;
use crate::formats::Format;
use crate::output;
use crate::render::{Film, Role};
use crate::table::{Cell, Table};

impl Run {
    /// Checks that no file of the user's has a name that this run may write.
    pub(super) fn check_room(&self, folder: &Folder) -> Result<()> {
        folder.check_free(["start.geg", "final.geg", "target.csv", "trace.csv", "report.json"])?;
        folder.check_free(self.result_format.map(|f| format!("final.{}", f.extension())))?;
        if self.style.is_some() {
            folder.check_free([
                "morph.gif",
                "morph.html",
                "final.svg",
                "final.png",
                "trace.svg",
            ])?;
        }
        let is_frame = |name: &String| {
            name.split_once('.').is_some_and(|(number, extension)| {
                number.len() >= 4
                    && number.bytes().all(|byte| byte.is_ascii_digit())
                    && (extension == "geg" || (extension == "png" && self.style.is_some()))
            })
        };
        let frames = names_in(&folder.path.join("frames")).into_iter().filter(is_frame);
        let frames = frames.chain(["0000.geg".into()]).filter(|_| self.save_frames);
        folder.check_free(frames.map(|name| format!("frames/{name}")))
    }

    /// The results come first, so that they are safe whatever happens to the pictures.
    pub(super) fn write(
        &self,
        folder: &Folder,
        recording: &Recording,
        title: &str,
        report: Report,
        course: Course,
        progress: &mut Progress<'_>,
    ) -> Result<Summary> {
        let began = Instant::now();
        let result_frame = course.result_frame().unwrap_or(recording.cues.len() - 1);
        let unheld = recording.traces.iter().filter(|trace| trace.role == Role::Unheld);
        let mut summary = Summary {
            folder: folder.path.clone(),
            frames: recording.cues.len(),
            shown: unheld.map(|t| (t.id.clone(), [t.start, t.values[result_frame]])).collect(),
            report,
            course,
            files: vec!["final.geg".into()],
            writing_seconds: 0.0,
        };
        summary.complete_report(&self.parameters);

        let other_format = self.result_format.filter(|&format| format != Format::Geg);
        folder.publish(|staging| {
            write_results(staging, &recording.start, &summary.report)?;
            write_trace(&staging.join("trace.csv"), recording)?;
            other_format.map_or(Ok(()), |format| {
                let name = format!("final.{}", format.extension());
                summary.files.push(name.clone());
                write_drawing(&staging.join(name), format, &summary.report.outcome.drawing)
            })
        })?;
        summary.files.push("report.json".into());

        let jobs = f64::from(u8::from(self.style.is_some()) + u8::from(self.save_frames));
        if let Some(style) = &self.style {
            let progress = &mut |done| progress(Phase::Writing { done: done / jobs });
            let stops = match &summary.course {
                Course::Tour(stops) => stops.iter().map(|stop| stop.frame).collect(),
                Course::Clip { .. } => vec![result_frame],
            };
            folder.publish(|into| {
                recording.write_pictures(into, style, title, &stops, progress).map(drop)
            })?;
            recording.with_film(style, title, |film| film.write_video(progress))?;
            summary.files.splice(..0, ["morph.gif", "morph.html", "final.png"].map(String::from));
        }
        if self.save_frames {
            let progress =
                &mut |done| progress(Phase::Writing { done: (jobs - 1.0 + done) / jobs });
            let mut write = |film: Option<&Film<'_>>| {
                folder.publish(|into| write_frames(&into.join("frames"), film, recording, progress))
            };
            match &self.style {
                Some(style) => recording.with_film(style, title, |film| write(Some(film)))?,
                None => write(None)?,
            }
            summary.files.push("frames/".into());
        }
        summary.writing_seconds = began.elapsed().as_secs_f64();
        Ok(summary)
    }
}

fn write_trace(path: &Path, recording: &Recording) -> Result<()> {
    let ids = recording.traces.iter().map(|trace| trace.id.as_str());
    let mut table = Table::new(["step"].into_iter().chain(ids));
    for (frame, &step) in recording.steps.iter().enumerate() {
        let cell = |value: Option<f64>| Cell::Formatted(value.map_or("".into(), |v| v.to_string()));
        let values = recording.traces.iter().map(|trace| cell(trace.values[frame]));
        table.push([Cell::Count(step)].into_iter().chain(values));
    }
    output::write(path, table.csv())
}

fn write_frames(
    folder: &Path,
    film: Option<&Film<'_>>,
    recording: &Recording,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    const FRAMES_PER_UPDATE: usize = 32;
    output::create_folder(folder)?;
    let count = recording.cues.len();
    let digits = (count - 1).to_string().len().max(4);
    let write_frame = |frame: usize| {
        let path = folder.join(format!("{frame:0digits$}.geg"));
        let shot = recording.shot(frame)?;
        if let Some(film) = film {
            output::write(&path.with_extension("png"), film.png(frame)?)?;
        }
        write_drawing(&path, Format::Geg, &recording.start.moved_to(shot.positions)?)
    };
    (0..count).step_by(FRAMES_PER_UPDATE).try_for_each(|first| {
        progress(first as f64 / count as f64);
        (first..count.min(first + FRAMES_PER_UPDATE)).into_par_iter().try_for_each(write_frame)
    })
}
