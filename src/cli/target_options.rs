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
    /// The data set to take from a point file with several, such as the Datasaurus Dozen
    #[arg(long, value_name = "NAME")]
    target_set: Option<String>,
}

impl TargetFlags {
    pub fn options(&self) -> TargetOptions {
        TargetOptions {
            y_up: self.target_y == "up",
            style: self.target_style,
            ink: self.target_ink,
            data_set: self.target_set.clone(),
        }
    }
}
