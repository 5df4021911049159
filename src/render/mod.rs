//! Pictures of drawings, charts and pages.
//!
//! A figure is SVG text: build it from [`chart`], [`drawing_svg`], [`label`] and [`document`],
//! and [`save_figure`] writes it as both SVG and PNG. Animation frames are too many for that
//! route and are painted straight onto pixels.

mod camera;
mod figure;
mod font;
mod page;
mod raster;
mod scene;
mod theme;

pub(crate) use camera::{Camera, Rect};
pub(crate) use figure::{
    Anchor, ChartArea, ChartResult, chart, document, label, rasterise, save_figure,
};
pub(crate) use font::text_width;
pub(crate) use page::page;
pub(crate) use raster::{blank, png};
pub(crate) use scene::{Scene, drawing_svg, paint_drawing};
pub(crate) use theme::{Colour, Colours, LIGHT};
