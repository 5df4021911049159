//! A film as a GIF, drawn and compressed a batch at a time.

use std::io::{self, Write};
use std::path::Path;

use ::gif::{DisposalMethod, Encoder, Frame, Repeat};
use rayon::prelude::*;

use super::Film;
use super::palette::{BACKGROUND, Palette, TRANSPARENT};
use super::schedule::{Showing, schedule};
use crate::error::Result;
use crate::output;

/// Browsers slow down a frame that is shorter than this many hundredths of a second.
const SHORTEST_DELAY: u64 = 2;
/// How many frames are in memory at once.
const BATCH: usize = 16;
/// The choices of how finely edges are shaded, the best first.
const EDGE_TONES: [u8; 3] = [12, 8, 5];
/// Edges are shaded more coarsely if that keeps a GIF below this size.
const BYTES_AIMED_AT: usize = 2_700_000;

/// Writes the GIF, and tells `progress` the share that is done.
pub(super) fn write_gif(path: &Path, film: &Film<'_>, progress: &mut dyn FnMut(f64)) -> Result<()> {
    let showings = schedule(film.footage.cues, 100.0, SHORTEST_DELAY);
    let palette = choose_palette(film, &showings)?;
    output::write_with(path, |file| {
        let (width, height) = (film.style.width as u16, film.style.height as u16);
        let mut encoder =
            Encoder::new(file, width, height, &palette.rgb()).map_err(io::Error::other)?;
        encoder.set_repeat(Repeat::Infinite).map_err(io::Error::other)?;
        let mut writer = Writer { encoder, waiting: None };
        let mut on_screen = None;
        for (number, batch) in showings.chunks(BATCH).enumerate() {
            progress((number * BATCH) as f64 / showings.len() as f64);
            let patches = compress(film, &palette, batch, &mut on_screen);
            for (patch, &(_, delay)) in patches.map_err(io::Error::other)?.into_iter().zip(batch) {
                writer.show(patch, delay)?;
            }
        }
        writer.flush()?;
        writer.encoder.into_inner().map(drop).map_err(io::Error::other)
    })
}

/// The finest palette that is likely to keep the file small, judging by a few frames.
fn choose_palette(film: &Film<'_>, showings: &[Showing]) -> Result<Palette> {
    const SAMPLES: usize = 4;
    let paint = |sample| {
        let (frame, _) = showings[(2 * sample + 1) * showings.len() / (2 * SAMPLES)];
        film.paint(frame)
    };
    let pixmaps = (0..SAMPLES).into_par_iter().map(paint).collect::<Result<Vec<_>>>()?;
    let palette_with = |tones| Palette::new(&film.scene, tones);
    let small_enough = |palette: &Palette| {
        let patches = pixmaps
            .par_iter()
            .filter_map(|pixmap| patch(None, &palette.indices(pixmap), film.style.width as usize));
        let bytes: usize = patches.map(|patch| patch.buffer.len()).sum();
        bytes * showings.len() / SAMPLES <= BYTES_AIMED_AT
    };
    let [finer @ .., coarsest] = EDGE_TONES;
    let found = finer.into_iter().map(palette_with).find(small_enough);
    Ok(found.unwrap_or_else(|| palette_with(coarsest)))
}

/// The patches that lead from `on_screen` through `batch`, whose last picture then takes its place.
fn compress(
    film: &Film<'_>,
    palette: &Palette,
    batch: &[Showing],
    on_screen: &mut Option<Vec<u8>>,
) -> Result<Vec<Option<Frame<'static>>>> {
    let paint = |&(frame, _): &Showing| Ok(palette.indices(&film.paint(frame)?));
    let mut pictures = batch.par_iter().map(paint).collect::<Result<Vec<_>>>()?;
    let patches = pictures.par_iter().enumerate().map(|(index, picture)| {
        let before = index.checked_sub(1).map(|earlier| &pictures[earlier]).or(on_screen.as_ref());
        patch(before.map(Vec::as_slice), picture, film.style.width as usize)
    });
    let patches = patches.collect();
    *on_screen = pictures.pop();
    Ok(patches)
}

/// The compressed rectangle that turns `before` into `after`; `None` if they are the same.
fn patch(before: Option<&[u8]>, after: &[u8], width: usize) -> Option<Frame<'static>> {
    let mut frame = Frame { dispose: DisposalMethod::Keep, ..Frame::default() };
    let (mut columns, mut rows) = (0..width, 0..after.len() / width);
    if let Some(before) = before {
        let row_pairs = || before.chunks(width).zip(after.chunks(width));
        let differs = |(old, new): (&[u8], &[u8])| old != new;
        rows = row_pairs().position(differs)?..row_pairs().rposition(differs)? + 1;
        let (mut left, mut right) = (width, 0);
        for (old, new) in row_pairs() {
            left = (0..left).find(|&x| old[x] != new[x]).unwrap_or(left);
            right = (right..width).rfind(|&x| old[x] != new[x]).map_or(right, |x| x + 1);
        }
        columns = left..right;
        frame.transparent = Some(TRANSPARENT);
    }
    let mut pixels = Vec::with_capacity(columns.len() * rows.len());
    for row in rows.clone() {
        let span = row * width + columns.start..row * width + columns.end;
        pixels.extend_from_slice(&after[span.clone()]);
        if let Some(before) = before {
            hide_unchanged(&before[span], &mut pixels[(row - rows.start) * columns.len()..]);
        }
    }
    [frame.left, frame.top, frame.width, frame.height] =
        [columns.start, rows.start, columns.len(), rows.len()].map(|length| length as u16);
    frame.buffer = pixels.into();
    frame.make_lzw_pre_encoded();
    Some(frame)
}

/// An unchanged pixel may be written as itself or as transparent. Background stays background
/// unless a transparent run is under way, so that a line that has moved leaves no trace to encode.
fn hide_unchanged(before: &[u8], row: &mut [u8]) {
    let mut last = BACKGROUND;
    for (&old, pixel) in before.iter().zip(row) {
        if old == *pixel && (last == TRANSPARENT || (*pixel != BACKGROUND && *pixel != last)) {
            *pixel = TRANSPARENT;
        }
        last = *pixel;
    }
}

/// Holds each patch back until the next, so that a repeated picture only lengthens it.
struct Writer<W: Write> {
    encoder: Encoder<W>,
    waiting: Option<Frame<'static>>,
}

impl<W: Write> Writer<W> {
    fn show(&mut self, patch: Option<Frame<'static>>, delay: u64) -> io::Result<()> {
        if patch.is_some() {
            self.flush()?;
            self.waiting = patch;
        }
        if let Some(frame) = &mut self.waiting {
            frame.delay = frame.delay.saturating_add(delay.try_into().unwrap_or(u16::MAX));
        }
        Ok(())
    }

    fn flush(&mut self) -> io::Result<()> {
        let Some(frame) = self.waiting.take() else { return Ok(()) };
        self.encoder.write_lzw_pre_encoded_frame(&frame).map_err(io::Error::other)
    }
}

#[cfg(test)]
mod tests {
    use super::super::Cue;
    use super::*;

    fn delays(frames: usize, seconds: f64) -> Vec<u64> {
        let cues: Vec<Cue> = (0..frames).map(|_| Cue { heading: "".into(), seconds }).collect();
        schedule(&cues, 100.0, SHORTEST_DELAY).into_iter().map(|(_, delay)| delay).collect()
    }

    #[test]
    fn rounding_does_not_change_the_length_of_the_film() {
        assert_eq!(delays(6, 1.0 / 30.0), [3, 4, 3, 3, 4, 3]);
        let fast = delays(240, 1.0 / 120.0);
        assert!(fast.iter().all(|&delay| delay >= SHORTEST_DELAY));
        assert!((200..=202).contains(&fast.iter().sum::<u64>()));
    }

    #[test]
    fn a_patch_covers_only_what_changed() {
        let before = [BACKGROUND; 20];
        assert!(patch(Some(&before), &before, 5).is_none());
        let mut after = before;
        (after[8], after[11]) = (2, 3);
        let frame = patch(Some(&before), &after, 5).unwrap();
        assert_eq!([frame.left, frame.top, frame.width, frame.height], [1, 1, 3, 2]);
    }
}
