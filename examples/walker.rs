//! Draws a stick figure that walks across the picture, as footage for `graphmorph animate`.
//!
//!     cargo run --release --example walker -- walker.gif

use std::error::Error;
use std::f32::consts::TAU;
use std::fs::File;
use std::path::Path;

use tiny_skia::{Color, LineCap, LineJoin, Paint, PathBuilder, Pixmap, Stroke, Transform};

const WIDTH: u16 = 400;
const HEIGHT: u16 = 300;
const FRAMES_PER_STRIDE: usize = 24;
/// In hundredths of a second.
const DELAY: u16 = 8;

fn main() -> Result<(), Box<dyn Error>> {
    let path = std::env::args_os().nth(1).ok_or("name the GIF to write, as in: walker.gif")?;
    write_gif(Path::new(&path), FRAMES_PER_STRIDE)
}

/// Writes a walk of `frames` frames from left to right into a new file.
pub fn write_gif(path: &Path, frames: usize) -> Result<(), Box<dyn Error>> {
    let greys: Vec<u8> = (0..=u8::MAX).flat_map(|grey| [grey; 3]).collect();
    let mut encoder = gif::Encoder::new(File::create_new(path)?, WIDTH, HEIGHT, &greys)?;
    encoder.set_repeat(gif::Repeat::Infinite)?;
    for frame in 0..frames {
        let x = 110.0 + 180.0 * frame as f32 / frames as f32;
        let phase = TAU * frame as f32 / FRAMES_PER_STRIDE as f32;
        let picture = draw(x, phase).ok_or("the figure cannot be drawn")?;
        let pixels: Vec<u8> = picture.pixels().iter().map(|pixel| pixel.red()).collect();
        let frame = gif::Frame::from_indexed_pixels(WIDTH, HEIGHT, pixels, None);
        encoder.write_frame(&gif::Frame { delay: DELAY, ..frame })?;
    }
    Ok(())
}

/// The figure with its hip at `x`, at the angle `phase` of its stride.
fn draw(x: f32, phase: f32) -> Option<Pixmap> {
    let hip = (x, 168.0 - 4.0 * (2.0 * phase).cos());
    let shoulder = (hip.0 + 6.0, hip.1 - 72.0);
    let mut path = PathBuilder::new();
    path.push_circle(shoulder.0 + 4.0, shoulder.1 - 40.0, 25.0);
    path.move_to(hip.0, hip.1);
    path.line_to(shoulder.0 + 1.0, shoulder.1 - 15.0);
    // Each bone is a length and an angle from straight down, positive forwards.
    let mut limb = |(mut x, mut y): (f32, f32), bones: &[(f32, f32)]| {
        path.move_to(x, y);
        for &(length, angle) in bones {
            (x, y) = (x + length * angle.sin(), y + length * angle.cos());
            path.line_to(x, y);
        }
    };
    for side in [phase + 1.0, phase + 1.0 + TAU / 2.0] {
        let (swing, lift) = (0.6 * side.sin(), 0.15 + 0.9 * side.cos().max(0.0));
        let (thigh, shin) = (swing + 0.15, swing + 0.15 - lift);
        limb(hip, &[(56.0, thigh), (56.0, shin), (16.0, shin + TAU / 4.0)]);
        limb(shoulder, &[(44.0, -1.4 * swing), (42.0, 0.9 - 1.4 * swing)]);
    }
    let mut picture = Pixmap::new(WIDTH.into(), HEIGHT.into())?;
    picture.fill(Color::WHITE);
    let (line_cap, line_join) = (LineCap::Round, LineJoin::Round);
    let stroke = Stroke { width: 5.0, line_cap, line_join, ..Stroke::default() };
    picture.stroke_path(&path.finish()?, &Paint::default(), &stroke, Transform::identity(), None);
    Some(picture)
}
