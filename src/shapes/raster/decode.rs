//! Picture files as pixels, within limits.

use std::fs::File;
use std::io::BufReader;
use std::path::Path;
use std::time::Duration;

use image::codecs::gif::GifDecoder;
use image::{AnimationDecoder, DynamicImage, ImageDecoder, ImageError, ImageReader, RgbaImage};

use crate::error::{Error, Result};

/// A picture of this many pixels takes about 0.5 GB while it is read.
const MOST_PIXELS: u64 = 64_000_000;

/// A PNG, a JPEG or the first frame of a GIF, turned upright as its camera asks.
pub(crate) fn read(path: &Path) -> Result<RgbaImage> {
    let reader = ImageReader::open(path).and_then(ImageReader::with_guessed_format);
    let reader = reader.map_err(|error| Error::io("read", path, &error))?;
    let mut decoder = reader.into_decoder().map_err(|error| damaged(path, &error))?;
    check_size(path, &decoder)?;
    let orientation = decoder.orientation().ok();
    let mut picture = DynamicImage::from_decoder(decoder).map_err(|error| damaged(path, &error))?;
    if let Some(orientation) = orientation {
        picture.apply_orientation(orientation);
    }
    Ok(picture.into_rgba8())
}

/// The frames of a GIF as a viewer shows them, one at a time, each with how long it stays.
pub(crate) fn gif_frames(
    path: &Path,
) -> Result<impl Iterator<Item = Result<(RgbaImage, Duration)>> + use<'_>> {
    let file = File::open(path).map_err(|error| Error::io("read", path, &error))?;
    let decoder = GifDecoder::new(BufReader::new(file)).map_err(|error| damaged(path, &error))?;
    check_size(path, &decoder)?;
    Ok(decoder.into_frames().enumerate().map(move |(index, frame)| {
        let frame =
            frame.map_err(|error| damaged(path, &error).at(format!("frame {}", index + 1)))?;
        let delay = Duration::from(frame.delay());
        // Browsers show a frame of 10 ms or less for 100 ms, and files count on it.
        let delay = if delay.as_millis() <= 10 { Duration::from_millis(100) } else { delay };
        Ok((frame.into_buffer(), delay))
    }))
}

pub(crate) fn from_pixmap(pixmap: tiny_skia::Pixmap) -> RgbaImage {
    let (width, height) = (pixmap.width(), pixmap.height());
    RgbaImage::from_raw(width, height, pixmap.take_demultiplied()).expect("the sizes agree")
}

fn check_size(path: &Path, decoder: &impl ImageDecoder) -> Result<()> {
    let (width, height) = decoder.dimensions();
    let error = match u64::from(width) * u64::from(height) {
        1..=MOST_PIXELS => return Ok(()),
        0 => Error::input("the picture has no pixels").advise("export it again"),
        _ => Error::limit(format!(
            "the picture has {width} × {height} pixels; the limit is {} million",
            MOST_PIXELS / 1_000_000
        ))
        .advise("scale it down; 1,000 pixels a side is plenty"),
    };
    Err(error.in_file(path))
}

fn damaged(path: &Path, error: &ImageError) -> Error {
    Error::input(format!("cannot read the picture: {}", error.to_string().trim()))
        .in_file(path)
        .advise("check that a viewer shows it, and save it again as PNG, JPEG or GIF")
}
