//! How the series of a figure are told apart: by colour, and also by dashes and by markers, so
//! that they survive colour blindness and grey print.

use std::fmt::Write;

use crate::geometry::Point;
use crate::render::Colour;

/// Series beyond these look like earlier ones.
pub(crate) const MOST_SERIES: usize = 8;

/// The palette of Okabe and Ito, with grey for its yellow, which is too pale on paper.
const COLOURS: [[u8; 3]; MOST_SERIES] = [
    [0x00, 0x00, 0x00],
    [0x00, 0x72, 0xb2],
    [0xd5, 0x5e, 0x00],
    [0x00, 0x9e, 0x73],
    [0xcc, 0x79, 0xa7],
    [0xe6, 0x9f, 0x00],
    [0x56, 0xb4, 0xe9],
    [0x88, 0x88, 0x88],
];
const DASHES: [&str; MOST_SERIES] =
    ["none", "7 3", "2 2", "8 2 2 2", "4 4", "12 3", "none", "6 2 2 2 2 2"];

/// The look of the series with this number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Series(pub usize);

impl Series {
    pub fn colour(self) -> Colour {
        Colour(COLOURS[self.0 % MOST_SERIES])
    }

    pub(super) fn line(self, points: &[Point]) -> String {
        format!(
            "<path d=\"{}\" fill=\"none\" stroke=\"{}\" stroke-width=\"1.7\" \
             stroke-linejoin=\"round\" stroke-dasharray=\"{}\"/>\n",
            path_through(points),
            self.colour(),
            DASHES[self.0 % MOST_SERIES]
        )
    }

    /// A disc, a square, a triangle or a diamond; open in every other series.
    pub(super) fn marker(self, at: Point, radius: f64) -> String {
        let shape = (self.0 + self.0 / 4) % 4;
        let (corners, turn, reach) =
            [(16, 0.0, 1.0), (4, 0.5, 1.25), (3, 0.0, 1.35), (4, 0.0, 1.3)][shape];
        let corner = |index: u32| {
            let angle = std::f64::consts::TAU * (f64::from(index) + turn) / f64::from(corners);
            at + Point::new(0.0, -radius * reach).rotated(angle)
        };
        let colour = self.colour();
        let fill = if self.0.is_multiple_of(2) { colour.to_string() } else { "none".into() };
        let outline = path_through(&(0..corners).map(corner).collect::<Vec<_>>());
        format!("<path d=\"{outline}Z\" fill=\"{fill}\" stroke=\"{colour}\"/>\n")
    }
}

/// SVG path data.
pub(crate) fn path_through(points: &[Point]) -> String {
    let mut data = String::new();
    for (index, Point { x, y }) in points.iter().enumerate() {
        let _ = write!(data, "{}{x:.1} {y:.1}", if index == 0 { 'M' } else { 'L' });
    }
    data
}
