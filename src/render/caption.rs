//! The panel beside the drawing: a heading, and a gauge for each trace.

use super::font::{shortened, text_width};
use super::footage::Axis;
use super::marks::Mark;
use super::{Anchor, Camera, Colour, Colours, Footage, Rect, Trace};
use crate::geometry::Point;

/// Where the parts of a frame go. Lengths below are for 960 by 540 pixels, times `zoom`.
pub(super) struct Caption {
    /// What is left for the drawing.
    pub stage: Rect,
    heading: Rect,
    gauges: Vec<Rect>,
    axes: Vec<Axis>,
    zoom: f64,
}

impl Caption {
    const MARGIN: f64 = 28.0;
    const HEADING_HEIGHT: f64 = 44.0;
    /// The name, the reading and the note, above a gauge's chart.
    const TEXT_HEIGHT: f64 = 43.0;

    /// A column at the right or a row at the bottom, whichever leaves the drawing larger.
    pub fn arrange(footage: &Footage<'_>, picture: Rect) -> Self {
        let (column, row) = (Self::column(footage, picture), Self::row(footage, picture));
        let scale = |caption: &Self| Camera::fit(footage.bounds, caption.stage).pixels_per_unit;
        let legible = row.zoom >= 0.75 * column.zoom;
        if legible && scale(&row) > 1.1 * scale(&column) { row } else { column }
    }

    fn column(footage: &Footage<'_>, picture: Rect) -> Self {
        let count = footage.traces.len() as f64;
        let least_height = 2.0 * Self::MARGIN + Self::HEADING_HEIGHT + count * 44.0;
        let zoom = (picture.width / 960.0).min(picture.height / least_height.max(540.0));
        let [margin, heading, width] =
            [Self::MARGIN, Self::HEADING_HEIGHT, 264.0].map(|l| l * zoom);
        let pitch = ((picture.height - 2.0 * margin - heading) / count).min(124.0 * zoom);
        let left = picture.width - margin - width;
        let top = (picture.height - heading - count * pitch) / 2.0 + 6.0 * zoom;
        let gauge =
            |index| Rect::new(left, top + heading + index as f64 * pitch, width, 0.84 * pitch);
        Self {
            stage: Rect::new(0.0, 0.0, left - 0.5 * margin, picture.height),
            heading: Rect::new(left, top, width, heading),
            gauges: (0..footage.traces.len()).map(gauge).collect(),
            axes: footage.traces.iter().map(Trace::axis).collect(),
            zoom,
        }
    }

    fn row(footage: &Footage<'_>, picture: Rect) -> Self {
        let count = footage.traces.len() as f64;
        let zoom = (picture.height / 540.0).min(picture.width / (count * 230.0 + Self::MARGIN));
        let [margin, heading, height] =
            [Self::MARGIN, Self::HEADING_HEIGHT, 76.0].map(|l| l * zoom);
        let pitch = (picture.width - margin) / count;
        let top = picture.height - 0.7 * margin - height;
        let gauge = |index| Rect::new(margin + index as f64 * pitch, top, pitch - margin, height);
        Self {
            stage: Rect::new(0.0, 0.8 * heading, picture.width, top - 0.8 * heading),
            heading: Rect::new(margin, 0.6 * margin, picture.width - 2.0 * margin, heading),
            gauges: (0..footage.traces.len()).map(gauge).collect(),
            axes: footage.traces.iter().map(Trace::axis).collect(),
            zoom,
        }
    }

    /// The panel as it looks in `frame`.
    pub fn marks(
        &self,
        footage: &Footage<'_>,
        frame: usize,
        colours: &Colours,
    ) -> Vec<(Mark, Colour)> {
        let heading = self.text(&footage.cues[frame].heading, self.heading, 18.0, 21.0);
        let mut marks = vec![(heading, colours.text)];
        for ((trace, &rect), &axis) in footage.traces.iter().zip(&self.gauges).zip(&self.axes) {
            let (text, size) = (trace.reading(frame), 23.0 * self.zoom);
            let room = Rect { width: rect.width - text_width(&text, size) - size / 4.0, ..rect };
            let at = Point::new(rect.x + rect.width, rect.y + 18.0 * self.zoom);
            marks.extend([
                (self.text(&trace.name, room, 14.0, 15.0), colours.text),
                (self.text(&trace.note(), rect, 32.0, 12.0), colours.muted),
                (Mark::Text { text, at, size, anchor: Anchor::End }, trace.colour(colours)),
            ]);
            let above = Self::TEXT_HEIGHT * self.zoom;
            let chart = Rect { y: rect.y + above, height: rect.height - above, ..rect };
            if chart.height >= 14.0 * self.zoom {
                marks.extend(self.chart(trace, axis, frame, chart, colours));
            }
        }
        marks
    }

    /// One line of text, `baseline` below the top of `rect`. It shrinks a little to fit.
    fn text(&self, text: &str, rect: Rect, baseline: f64, size: f64) -> Mark {
        let sizes = [1.0, 0.9, 0.8].map(|share| share * size * self.zoom);
        let size = sizes.into_iter().find(|&size| text_width(text, size) <= rect.width);
        let size = size.unwrap_or(sizes[2]);
        let at = Point::new(rect.x, rect.y + baseline * self.zoom);
        Mark::Text { text: shortened(text, size, rect.width), at, size, anchor: Anchor::Start }
    }

    /// The trace up to `frame`, over its band or a rule at its start value.
    fn chart(
        &self,
        trace: &Trace,
        axis: Axis,
        frame: usize,
        rect: Rect,
        colours: &Colours,
    ) -> Vec<(Mark, Colour)> {
        let colour = trace.colour(colours);
        let y = |value| rect.y + axis.depth(value) * rect.height;
        let last = (trace.values.len() - 1).max(1) as f64;
        let place =
            |(frame, value)| Point::new(rect.x + frame as f64 / last * rect.width, y(value));
        let strip = |(low, high), least: f64| {
            let height = (y(low) - y(high)).max(least * self.zoom).max(1.0);
            Mark::Box(Rect { y: (y(low) + y(high) - height) / 2.0, height, ..rect })
        };
        let mut marks = Vec::new();
        match (trace.band(), trace.start) {
            (Some(band), _) => marks.push((strip(band, 1.0), colours.wash(colour))),
            (None, Some(start)) => marks.push((strip((start, start), 1.0), colours.faint)),
            (None, None) => {}
        }
        let now = trace.values[frame].map(|value| place((frame, value)));
        let past = trace.samples(200).take_while(|&(earlier, _)| earlier < frame).map(place);
        marks.push((
            Mark::Curve { points: past.chain(now).collect(), width: 1.8 * self.zoom },
            colour,
        ));
        marks.extend(now.map(|at| (Mark::Dot { at, radius: 3.4 * self.zoom }, colour)));
        marks
    }
}
