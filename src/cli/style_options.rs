//! Options for how pictures look.

use crate::Result;
use crate::run::{Colouring, Run, Style, Theme};

#[derive(clap::Args)]
#[command(next_help_heading = "Pictures")]
pub struct StyleOptions {
    /// The size of a frame in pixels; one number gives a square [default: 960x540]
    #[arg(long, value_name = "WIDTHxHEIGHT", value_parser = picture_size)]
    picture_size: Option<(u32, u32)>,
    /// The background [default: light]
    #[arg(long, value_name = "light|dark")]
    theme: Option<Theme>,
    /// What a node's colour tells [default: its cluster, if it has one]
    #[arg(long, alias = "color", value_name = "plain|cluster|community")]
    colour: Option<Colouring>,
    /// Mark the target's points behind the drawing
    #[arg(long)]
    overlay: bool,
    /// Show the drawing alone, without the similarity and the metrics
    #[arg(long)]
    no_caption: bool,
    /// Frames a second, up to 50 [default: 15; 25 with --smooth; a GIF's own]
    #[arg(long, value_name = "N")]
    fps: Option<f64>,
    /// How long the way to each target plays, or the whole clip
    #[arg(long, value_name = "SECONDS")]
    duration: Option<f64>,
}

impl StyleOptions {
    /// Sets how `run` looks and plays. Without `render` it gets no pictures.
    pub fn apply_to(&self, run: &mut Run, render: bool) -> Result<()> {
        (run.timing.frame_rate, run.timing.duration) = (self.fps, self.duration);
        run.style = render.then(|| self.style());
        Ok(())
    }

    fn style(&self) -> Style {
        let mut style = Style::default();
        (style.width, style.height) = self.picture_size.unwrap_or((style.width, style.height));
        style.theme = self.theme.unwrap_or_default();
        style.colouring = self.colour.unwrap_or_default();
        style.overlay = self.overlay;
        style.caption = !self.no_caption;
        style
    }
}

fn picture_size(text: &str) -> Result<(u32, u32), &'static str> {
    let (width, height) = text.split_once(['x', 'X', '×']).unwrap_or((text, text));
    width.parse().ok().zip(height.parse().ok()).ok_or("write, say, 1280x720 or 800")
}
