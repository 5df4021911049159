//! Pictures of drawings, charts and pages.
//!
//! A figure is SVG text: build it from [`chart`], [`drawing_svg`], [`label`] and [`document`],
//! and [`save_figure`] writes it as SVG, PNG and PDF. The frames of a [`Film`] are too many for
//! that route and are painted straight onto pixels.

mod camera;
mod caption;
mod clusters;
mod colouring;
mod communities;
mod encode;
pub(crate) mod ffmpeg;
mod figure;
mod file_colours;
mod files;
mod film;
mod font;
mod footage;
mod gauge;
mod gif;
mod labels;
mod marks;
mod matrix;
mod options;
mod outlined;
mod page;
mod palette;
mod panel;
mod pdf;
mod player;
pub(crate) mod plot;
mod proximity;
mod raster;
mod scene;
mod schedule;
mod strip;
mod style;
mod theme;
mod title;
mod traces;
mod video;

pub(crate) use camera::{Camera, Rect};
pub use encode::PictureFormat;
pub(crate) use encode::rasterise;
pub(crate) use figure::{Anchor, ChartArea, ChartResult, chart, document, label, save_figure};
pub use files::Figure;
pub(crate) use film::Film;
pub(crate) use font::{fault, text_width};
pub(crate) use footage::{Cue, Footage, Limit, Role, Shot, Trace, brief, number};
pub(crate) use matrix::{correlation_matrix, matrix};
pub use options::StyleOption;
pub(crate) use page::page;
pub(crate) use panel::drawing_document;
pub use proximity::Proximity;
pub(crate) use raster::{blank, png};
pub(crate) use scene::{Scene, drawing_svg};
pub(crate) use style::check_range;
pub use style::{Colouring, Style, Theme};
pub use theme::Colour;
pub(crate) use theme::{Colours, LIGHT};
