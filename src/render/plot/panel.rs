//! One chart of a figure.

use std::fmt::Write;

use super::axis::{Axis, Scale};
use super::series::{Series, path_through};
use super::{FONT, text};
use crate::geometry::Point;
use crate::render::{Anchor, LIGHT, Rect, text_width};

/// What a chart shows, in the units of its axes.
#[derive(Clone, Debug)]
pub(crate) enum Mark {
    Line(Series, Vec<(f64, f64)>),
    Markers(Series, Vec<(f64, f64)>),
    /// Small, faint dots.
    Cloud(Vec<(f64, f64)>),
    /// A box plot in a row, from its least value, its quartiles and its greatest value.
    Box(usize, [f64; 5]),
    /// A stroke across a row.
    Rule(Series, usize, f64),
}

pub(crate) struct Panel {
    /// It may have several lines.
    pub title: String,
    pub x: Axis,
    pub y: Axis,
    pub marks: Vec<Mark>,
}

impl Mark {
    fn points(&self) -> Vec<(f64, f64)> {
        match *self {
            Self::Line(_, ref points) | Self::Markers(_, ref points) | Self::Cloud(ref points) => {
                points.clone()
            }
            Self::Box(row, values) => values.map(|x| (x, row as f64)).to_vec(),
            Self::Rule(_, row, x) => vec![(x, row as f64 - 0.45), (x, row as f64 + 0.45)],
        }
    }

    /// The mark with its points at `places`.
    fn svg(&self, places: &[Point]) -> String {
        match (self, places) {
            (Self::Line(series, _) | Self::Rule(series, ..), [_, ..]) => series.line(places),
            (Self::Markers(series, _), _) => {
                places.iter().map(|&place| series.marker(place, 2.6)).collect()
            }
            (Self::Cloud(_), _) => {
                let colour = Series(1).colour();
                let mut svg = format!("<g fill=\"{colour}\" fill-opacity=\"0.25\">");
                for Point { x, y } in places {
                    let _ = write!(svg, "<circle cx=\"{x:.1}\" cy=\"{y:.1}\" r=\"1.1\"/>");
                }
                svg + "</g>\n"
            }
            (Self::Box(..), &[least, first, median, third, greatest]) => {
                let (half, shade) = (Point::new(0.0, 4.5), LIGHT.wash(Series(1).colour()));
                let corners = [first - half, third - half, third + half, first + half];
                format!(
                    "<g stroke=\"{}\" stroke-width=\"0.8\"><path d=\"{}\"/>\
                     <path d=\"{}Z\" fill=\"{shade}\"/><path d=\"{}\" stroke-width=\"2.2\"/></g>\n",
                    LIGHT.text,
                    path_through(&[least, greatest]),
                    path_through(&corners),
                    path_through(&[median - half, median + half]),
                )
            }
            _ => String::new(),
        }
    }
}

impl Panel {
    fn scales(&self) -> (Scale<'_>, Scale<'_>) {
        let points = || self.marks.iter().flat_map(Mark::points);
        (self.x.fit(points().map(|point| point.0)), self.y.fit(points().map(|point| point.1)))
    }

    fn y_ticks(&self, height: f64) -> Vec<(f64, String)> {
        self.scales().1.ticks(((height / 22.0) as usize).clamp(3, 7))
    }

    /// The width that the labels of its upright axis need.
    pub(super) fn label_width(&self, height: f64) -> f64 {
        let ticks = self.y_ticks(height);
        ticks.iter().map(|(_, label)| text_width(label, FONT) + 5.0).fold(0.0, f64::max)
    }

    /// The axes around `area` and the marks in it. Labels go left of it and below it.
    pub(super) fn svg(&self, area: Rect, y_labels: bool) -> String {
        let (across, up) = self.scales();
        let (left, right, top, bottom) =
            (area.x, area.x + area.width, area.y, area.y + area.height);
        let x_of = |value| left + across.share(value) * area.width;
        let y_of = |value| bottom - up.share(value) * area.height;
        let (mut grid, mut labels) = (String::new(), String::new());
        let apart = |pair: &[(f64, String)]| {
            let widths: f64 = pair.iter().map(|(_, label)| text_width(label, FONT)).sum();
            x_of(pair[1].0) - x_of(pair[0].0) > widths / 2.0 + FONT
        };
        let mut choices = (2..=7).rev().map(|most| across.ticks(most));
        let ticks = choices.find(|ticks| ticks.windows(2).all(apart));
        for (value, label) in ticks.unwrap_or_else(|| across.ticks(2).into_iter().take(1).collect())
        {
            let x = x_of(value);
            grid += &path_through(&[Point::new(x, top), Point::new(x, bottom + 3.0)]);
            labels += &text(&label, x, bottom + FONT + 2.0, Anchor::Middle);
        }
        for (value, label) in self.y_ticks(area.height) {
            let y = y_of(value);
            let rule = if matches!(self.y, Axis::Rows(_)) { y_of(value - 0.5) } else { y };
            grid += &path_through(&[Point::new(left, rule), Point::new(right, rule)]);
            if y_labels {
                labels += &text(&label, left - 4.0, y + 0.35 * FONT, Anchor::End);
            }
        }
        let axes = [(left, top), (left, bottom), (right, bottom)].map(|(x, y)| Point::new(x, y));
        let mut svg = format!(
            "<g fill=\"none\" stroke-width=\"0.8\"><path d=\"{grid}\" stroke=\"{}\"/>\
             <path d=\"{}\" stroke=\"{}\"/></g>\n{labels}",
            LIGHT.faint,
            path_through(&axes),
            LIGHT.muted
        );
        for mark in &self.marks {
            let places = mark.points().into_iter().map(|(x, y)| Point::new(x_of(x), y_of(y)));
            svg += &mark.svg(&places.filter(|place| place.is_finite()).collect::<Vec<_>>());
        }
        svg
    }
}
