//! Writing the files of a finished run.

use std::path::{Path, PathBuf};

use rayon::prelude::*;

use super::finished::{Account, Finished};
use super::plan::Progress;
use super::recording::Recording;
use super::report::write_parts;
use super::{Phase, Style};
use crate::destination::{Destination, Folder, names_in};
use crate::drawing::Graph;
use crate::error::{Error, Result};
use crate::formats::{self, Format};
use crate::output;
use crate::render::Film;
use crate::table::{Cell, Table};

/// Which files to write, besides the drawings, the report and the trace.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct SaveOptions {
    /// How the pictures look; `None` for no pictures.
    pub style: Option<Style>,
    /// Whether to write every frame into `frames/`.
    pub save_frames: bool,
    /// A format for the final drawing, besides GEG.
    pub result_format: Option<Format>,
}

impl Default for SaveOptions {
    fn default() -> Self {
        Self { style: Some(Style::default()), save_frames: false, result_format: None }
    }
}

impl SaveOptions {
    pub(super) fn check(&self, graph: &Graph) -> Result<()> {
        self.style.iter().try_for_each(|style| style.check(graph))?;
        match self.result_format.filter(|format| !format.is_writable()) {
            None => Ok(()),
            Some(format) => Err(Error::usage(format!("the result cannot be written as {format}"))
                .advise("choose a format that `graphmorph convert` writes")),
        }
    }

    /// Takes the folder for a run with `stops` arrivals, and checks that no file of the user's has
    /// a name that the run may write.
    pub(super) fn open(
        &self,
        destination: &Destination,
        words: &[String],
        stops: usize,
        has_target: bool,
    ) -> Result<Folder> {
        self.video().map_or(Ok(()), |video| destination.check_file(video))?;
        let folder = destination.open(&Vec::from_iter(words.iter().map(String::as_str)))?;
        let is_frame = |name: &String| {
            name.split_once('.').is_some_and(|(number, extension)| {
                number.len() >= 4
                    && number.bytes().all(|byte| byte.is_ascii_digit())
                    && (extension == "geg" || (extension == "png" && self.style.is_some()))
            })
        };
        let frames = names_in(&folder.path.join("frames")).into_iter().filter(is_frame);
        let frames = frames.chain(["0000.geg".into()]).filter(|_| self.save_frames);
        let mut names =
            Vec::from(["start.geg", "final.geg", "trace.csv", "report.json"].map(String::from));
        names.extend(has_target.then(|| "target.csv".into()));
        names.extend(self.other_result().map(|(name, _)| name));
        names.extend(self.style.iter().flat_map(|style| style.file_names(stops)));
        names.extend(frames.map(|name| format!("frames/{name}")));
        folder.check_free(names).map(|()| folder)
    }

    fn other_result(&self) -> Option<(String, Format)> {
        let format = self.result_format.filter(|&format| format != Format::Geg)?;
        Some((format!("final.{}", format.extension()), format))
    }

    fn video(&self) -> Option<&Path> {
        self.style.as_ref()?.video.as_deref()
    }

    /// The files that a person is most likely to want.
    pub(super) fn main_files(&self, stops: usize) -> Vec<String> {
        let minor = |name: &String| ["final.svg", "trace.svg"].contains(&name.as_str());
        let pictures = self.style.iter().flat_map(|style| style.file_names(stops));
        let mut files: Vec<String> = pictures.filter(|name| !minor(name)).collect();
        files.push("final.geg".into());
        files.extend(self.other_result().map(|(name, _)| name));
        files.push("report.json".into());
        files.extend(self.save_frames.then(|| "frames/".into()));
        files.extend(self.video().map(|video| format!("and the video in {}", video.display())));
        files
    }
}

impl Finished {
    /// Writes the folder that [`Run::morph`](super::Run::morph) and its like write, and returns its
    /// path.
    ///
    /// # Errors
    /// If an option is out of range, or the folder cannot be written.
    pub fn save(
        &self,
        destination: &Destination,
        options: &SaveOptions,
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<PathBuf> {
        options.check(self.start().graph())?;
        let Account { folder_words, stops, .. } = &self.account;
        let folder =
            options.open(destination, folder_words, stops.len(), !self.target.is_empty())?;
        self.write(&folder, options, progress).map(|()| folder.path.clone())
    }

    /// The results come first, so that they are safe whatever happens to the pictures.
    pub(super) fn write(
        &self,
        folder: &Folder,
        options: &SaveOptions,
        progress: &mut Progress<'_>,
    ) -> Result<()> {
        let (recording, Account { report, title, stops, .. }) = (&self.recording, &self.account);
        folder.publish(|staging| {
            write_parts(staging, [self.start(), &self.result], &self.target, report)?;
            output::write(&staging.join("trace.csv"), self.trace_table().csv())
        })?;
        if let Some((name, format)) = options.other_result() {
            folder
                .publish(|into| formats::write_drawing(&into.join(name), format, &self.result))?;
        }
        let jobs = f64::from(u8::from(options.style.is_some()) + u8::from(options.save_frames));
        if let Some(style) = &options.style {
            let progress = &mut |done| progress(Phase::Writing { done: done / jobs });
            folder.publish(|into| recording.write_pictures(into, style, title, stops, progress))?;
            options.video().into_iter().for_each(|video| folder.add_if_within(video));
            recording.with_film(style, title, |film| film.write_video(progress))?;
        }
        if options.save_frames {
            let progress =
                &mut |done| progress(Phase::Writing { done: (jobs - 1.0 + done) / jobs });
            folder.publish(|staging| {
                let mut write = |film: Option<&Film<'_>>| {
                    write_frames(&staging.join("frames"), film, recording, progress)
                };
                match &options.style {
                    Some(style) => recording.with_film(style, title, |film| write(Some(film))),
                    None => write(None),
                }
            })?;
        }
        Ok(())
    }

    fn trace_table(&self) -> Table {
        let mut table = Table::new(["step"].into_iter().chain(self.traces().map(|(id, _)| id)));
        let cell = |value: Option<f64>| Cell::Formatted(value.map_or("".into(), |v| v.to_string()));
        for (frame, &step) in self.steps().iter().enumerate() {
            let values = self.traces().map(|(_, values)| cell(values[frame]));
            table.push([Cell::Count(step)].into_iter().chain(values));
        }
        table
    }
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
        if let Some(film) = film {
            output::write(&path.with_extension("png"), film.png(frame)?)?;
        }
        let drawing = recording.start.moved_to(recording.positions(frame)?)?;
        formats::write_drawing(&path, Format::Geg, &drawing)
    };
    (0..count).step_by(FRAMES_PER_UPDATE).try_for_each(|first| {
        progress(first as f64 / count as f64);
        (first..count.min(first + FRAMES_PER_UPDATE)).into_par_iter().try_for_each(write_frame)
    })
}
