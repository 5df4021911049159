//! How to read a target.

use crate::shapes::{Ink, Style, TargetOptions};

#[derive(clap::Args)]
pub struct TargetFlags {
    /// Which way y points in a point file
    #[arg(long, value_name = "WAY", default_value = "up", value_parser = ["up", "down"])]
    target_y: String,
    /// Where points go on a picture or text: auto (along thin parts, around thick ones), outline,
    /// lines or filled
    #[arg(long, value_name = "STYLE", default_value = "auto")]
    target_style: Style,
    /// Which part of a picture is the figure: auto (what differs from the border), dark or light
    #[arg(long, value_name = "INK", default_value = "auto")]
    target_ink: Ink,
}

impl TargetFlags {
    pub fn options(&self) -> TargetOptions {
        let mut options = TargetOptions::default();
        options.y_up = self.target_y == "up";
        options.style = self.target_style;
        options.ink = self.target_ink;
        options
    }
}
