//! A film as MP4 or WebM.

use std::ffi::OsString;
use std::fs;
use std::io::Write;
use std::path::Path;

use rayon::prelude::*;

use super::ffmpeg::{Ffmpeg, encoder_for, file_argument};
use super::schedule::schedule;
use super::{Cue, Film};
use crate::error::{Error, ErrorKind, Result};
use crate::output;

/// How many frames are in memory at once.
const BATCH: usize = 8;

impl Film<'_> {
    /// Writes the style's video, if it has one, whole or not at all. It tells `progress` the share
    /// that is done.
    pub fn write_video(&self, progress: &mut dyn FnMut(f64)) -> Result<()> {
        let Some(path) = &self.style.video else { return Ok(()) };
        let encoder = encoder_for(path)?;
        output::create_folder(path.parent().unwrap_or(Path::new("")))?;
        // An MP4 is not written front to back, so ffmpeg needs a file of its own.
        let mut name = OsString::from(format!(".{}-", std::process::id()));
        name.push(path.file_name().unwrap_or_default());
        let partial = path.with_file_name(name);
        let written = encode(&partial, &encoder, self, progress).and_then(|()| {
            fs::rename(&partial, path).map_err(|error| Error::io("write", path, &error))
        });
        written.map_err(|error| {
            let _ = fs::remove_file(&partial);
            error.in_file(path)
        })
    }
}

fn encode(
    path: &Path,
    encoder: &str,
    film: &Film<'_>,
    progress: &mut dyn FnMut(f64),
) -> Result<()> {
    let rate = frame_rate(film.footage.cues);
    let (width, height) = (film.style.width, film.style.height);
    // Players want 24 frames a second or more, even sides, and 4:2:0 in the colours of HD video.
    // The number of threads is fixed because it changes the bytes.
    let arguments = format!(
        "-f rawvideo -pix_fmt rgba -s {width}x{height} -framerate {rate} -i - -vf \
         pad={}:{}:0:0:{},scale=out_color_matrix=bt709:out_range=tv,format=yuv420p,fps={} \
         -colorspace bt709 -color_primaries bt709 -color_trc iec61966-2-1 -color_range tv \
         {encoder} -threads 4 -fflags +bitexact -y",
        width.next_multiple_of(2),
        height.next_multiple_of(2),
        film.scene.colours.background,
        rate * 24u32.div_ceil(rate),
    );
    let mut ffmpeg =
        Ffmpeg::start(arguments.split(' ').map(OsString::from).chain([file_argument(path)]))?;
    let showings = schedule(film.footage.cues, rate.into(), 1);
    let mut piped = Ok(());
    for (number, batch) in showings.chunks(BATCH).enumerate() {
        progress((number * BATCH) as f64 / showings.len() as f64);
        let pixmaps = batch.par_iter().map(|&(frame, _)| film.paint(frame));
        let pixmaps = pixmaps.collect::<Result<Vec<_>>>()?;
        piped = pixmaps.iter().zip(batch).try_for_each(|(pixmap, &(_, ticks))| {
            (0..ticks).try_for_each(|_| ffmpeg.input().write_all(pixmap.data()))
        });
        if piped.is_err() {
            break;
        }
    }
    // Its own complaint says more than a broken pipe does.
    ffmpeg.finish().and(piped.map_err(|error| error.to_string())).map_err(|complaint| {
        Error::new(ErrorKind::Io, format!("ffmpeg could not write the video: {complaint}"))
            .advise("check the path and its permissions; the run's other files are written")
    })
}

/// Frames a second: a multiple of the film's own rate, so that motion stays even.
fn frame_rate(cues: &[Cue]) -> u32 {
    let shortest = cues.iter().map(|cue| cue.seconds).fold(f64::INFINITY, f64::min);
    let own = ((1.0 / shortest - 1e-6).ceil() as u32).clamp(1, 60);
    own * 10u32.div_ceil(own)
}
