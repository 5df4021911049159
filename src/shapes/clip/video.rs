//! The frames of a video, decoded by ffmpeg.

use std::ffi::OsString;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};
use std::time::Duration;

use image::RgbaImage;

use crate::error::{Error, Result};
use crate::render::ffmpeg::{Ffmpeg, file_argument};

/// A few hundred nodes show no more detail than this many pixels do.
const LONGEST_SIDE: u32 = 720;
/// Of a faster video, only every second or third frame is taken.
const MOST_FRAMES_A_SECOND: u64 = 30;

#[derive(Clone, Debug)]
pub(super) struct Video {
    pub path: PathBuf,
    size: [u32; 2],
    /// So many frames in so many seconds.
    rate: [u64; 2],
}

impl Video {
    pub fn open(path: &Path) -> Result<Self> {
        // The header of this format states the size, after any rotation, and the rate.
        let mut ffmpeg = decode(path, "-frames:v 1 -pix_fmt gray -f yuv4mpegpipe")?;
        let (mut header, mut output) = (String::new(), BufReader::new(ffmpeg.output()));
        let _ = output
            .read_line(&mut header)
            .and_then(|_| std::io::copy(&mut output, &mut std::io::sink()));
        ffmpeg.finish().map_err(|complaint| unreadable(path, &complaint))?;
        let read = || {
            let field =
                |letter| header.split(' ').skip(1).find_map(|field| field.strip_prefix(letter));
            let [width, height]: [u32; 2] = [field('W')?.parse().ok()?, field('H')?.parse().ok()?];
            let (frames, seconds) = field('F')?.split_once(':')?;
            let [frames, seconds]: [u64; 2] = [frames.parse().ok()?, seconds.parse().ok()?];
            let shrunk = (f64::from(LONGEST_SIDE) / f64::from(width.max(height))).min(1.0);
            let size =
                [width, height].map(|side| (f64::from(side) * shrunk).round().max(1.0) as u32);
            let stride = (frames > 0 && seconds > 0)
                .then(|| frames.div_ceil(MOST_FRAMES_A_SECOND * seconds))?;
            Some(Self { path: path.to_owned(), size, rate: [frames, seconds * stride] })
        };
        read().ok_or_else(|| unreadable(path, "it has no frames"))
    }

    /// Each frame in turn, with how long it stays.
    pub fn frames(&self) -> Result<impl Iterator<Item = Result<(RgbaImage, Duration)>> + '_> {
        let ([width, height], [frames, seconds]) = (self.size, self.rate);
        let settings =
            format!("-vf fps={frames}/{seconds},scale={width}:{height} -pix_fmt rgba -f rawvideo");
        let mut running = Some(decode(&self.path, &settings)?);
        let delay = Duration::from_secs_f64(seconds as f64 / frames as f64);
        Ok(std::iter::from_fn(move || {
            let mut picture = RgbaImage::new(width, height);
            if running.as_mut()?.output().read_exact(&mut picture).is_ok() {
                return Some(Ok((picture, delay)));
            }
            running.take()?.finish().err().map(|complaint| Err(unreadable(&self.path, &complaint)))
        }))
    }
}

fn decode(path: &Path, settings: &str) -> Result<Ffmpeg> {
    // A playlist in disguise must not make us fetch anything.
    let input = ["-protocol_whitelist".into(), "file".into(), "-i".into(), file_argument(path)];
    let output = ["-map", "0:v:0"].into_iter().chain(settings.split(' ')).chain(["-"]);
    Ffmpeg::start(input.into_iter().chain(output.map(OsString::from)))
        .map_err(|error| error.in_file(path))
}

fn unreadable(path: &Path, complaint: &str) -> Error {
    Error::input(format!("ffmpeg cannot read it as a video: {complaint}"))
        .in_file(path)
        .advise("check that a player shows it")
}
