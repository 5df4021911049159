//! Pictures of drawings, charts and pages.
//!
//! A figure is SVG text: build it from [`chart`], [`drawing_svg`], [`label`] and [`document`],
//! and [`save_figure`] writes it as both SVG and PNG. The frames of a [`Film`] are too many for
//! that route and are painted straight onto pixels.

mod animation;
mod camera;
mod caption;
mod communities;
mod figure;
mod film;
mod font;
mod footage;
mod marks;
mod matrix;
mod page;
mod palette;
mod player;
pub(crate) mod plot;
mod raster;
mod scene;
mod style;
mod theme;
mod traces;

pub(crate) use animation::write_gif;
pub(crate) use camera::{Camera, Rect};
pub(crate) use figure::{
    Anchor, ChartArea, ChartResult, chart, document, label, rasterise, save_figure,
};
pub(crate) use film::Film;
pub(crate) use font::text_width;
pub(crate) use footage::{Cue, Footage, Role, Shot, Trace, brief, number};
pub(crate) use matrix::{correlation_matrix, matrix};
pub(crate) use page::page;
pub(crate) use player::write_player;
pub(crate) use raster::{blank, png};
pub(crate) use scene::{Scene, drawing_svg};
pub use style::{Colouring, Style, Theme};
pub(crate) use theme::{Colour, Colours, LIGHT};
pub(crate) use traces::traces_svg;
