//! One trace in a caption: its name, its reading and perhaps its chart.

use super::footage::Axis;
use super::marks::{Mark, Marks};
use super::{Anchor, Colours, Rect, Trace, text_width};
use crate::geometry::Point;

/// How much a gauge shows. The more metrics there are, the less.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Detail {
    /// A large reading beneath the name, above a chart.
    Score,
    /// The name and the reading, the note beneath, and a chart beneath that.
    Chart,
    /// The name and the reading, with the note and a tiny chart beneath.
    Note,
    /// The name and the reading.
    Name,
    /// The id and the reading.
    Id,
}

/// Lengths here are for a picture of 960 by 540 pixels.
impl Detail {
    const TINY_CHART: f64 = 54.0;
    const NOTE_SIZE: f64 = 11.5;

    /// The least and the greatest distance from one gauge to the next below it.
    pub fn pitch(self) -> (f64, f64) {
        match self {
            Self::Score => (96.0, 120.0),
            Self::Chart => (76.0, 120.0),
            Self::Note => (37.0, 50.0),
            Self::Name | Self::Id => (18.0, 26.0),
        }
    }

    /// The sizes of the name and of the reading.
    fn sizes(self) -> (f64, f64) {
        match self {
            Self::Score => (15.0, 26.0),
            Self::Chart => (15.0, 21.0),
            Self::Note => (13.5, 15.0),
            Self::Name | Self::Id => (12.5, 12.5),
        }
    }

    /// The width at which nothing of `trace` is cut short.
    pub fn width(self, trace: &Trace) -> f64 {
        let (name_size, size) = self.sizes();
        let name = if self == Self::Id { &trace.id } else { &trace.name };
        let line = text_width(name, name_size) + widest_reading(trace, size);
        let note = text_width(&trace.note(), Self::NOTE_SIZE);
        match self {
            Self::Score | Self::Chart => line.max(note),
            Self::Note => line.max(note + Self::TINY_CHART + 8.0),
            Self::Name | Self::Id => line,
        }
    }
}

/// The room that the readings of `trace` need, with a gap before them.
fn widest_reading(trace: &Trace, size: f64) -> f64 {
    let widths = trace.values.iter().map(|&value| text_width(&trace.format(value), size));
    widths.fold(0.0, f64::max) + 0.6 * size
}

pub(super) struct Gauge<'a> {
    trace: &'a Trace,
    detail: Detail,
    /// In pixels, with the gap to the gauge below.
    rect: Rect,
    zoom: f64,
    axis: Axis,
    name_room: f64,
}

impl<'a> Gauge<'a> {
    pub fn new(trace: &'a Trace, detail: Detail, rect: Rect, zoom: f64) -> Self {
        let beside = widest_reading(trace, detail.sizes().1 * zoom);
        let name_room = rect.width - if detail == Detail::Score { 0.0 } else { beside };
        Self { trace, detail, rect, zoom, axis: trace.axis(), name_room }
    }

    /// The gauge as it looks in `frame`.
    pub fn marks(&self, frame: usize, colours: &Colours) -> Marks {
        let Self { trace, detail, rect, zoom, name_room, .. } = *self;
        let text = |text: &str, baseline: f64, size: f64, anchor, room| {
            let x = if anchor == Anchor::End { rect.x + rect.width } else { rect.x };
            Mark::text(text, Point::new(x, rect.y + baseline * zoom), size * zoom, anchor, room)
        };
        let (name_size, size) = detail.sizes();
        // A whole id says more than the start of a name.
        let too_long = text_width(&trace.name, 0.75 * name_size * zoom) > name_room;
        let name = if detail == Detail::Id || too_long { &trace.id } else { &trace.name };
        let (baseline, anchor) = match detail {
            Detail::Score => (42.0, Anchor::Start),
            Detail::Chart => (16.0, Anchor::End),
            _ => (14.0, Anchor::End),
        };
        let mut marks = vec![
            (text(name, 14.0, name_size, Anchor::Start, name_room), colours.text),
            (
                text(&trace.reading(frame), baseline, size, anchor, rect.width),
                trace.colour(colours),
            ),
        ];
        let note = |baseline, room| {
            (text(&trace.note(), baseline, Detail::NOTE_SIZE, Anchor::Start, room), colours.muted)
        };
        let from = |top: f64| Rect {
            y: rect.y + top * zoom,
            height: rect.height - (top + 14.0) * zoom,
            ..rect
        };
        let chart = match detail {
            Detail::Score => from(51.0),
            Detail::Chart => {
                marks.push(note(31.0, rect.width));
                from(38.0)
            }
            Detail::Note => {
                let width = Detail::TINY_CHART * zoom;
                marks.push(note(28.0, rect.width - width));
                Rect::new(rect.x + rect.width - width, rect.y + 19.0 * zoom, width, 11.0 * zoom)
            }
            Detail::Name | Detail::Id => return marks,
        };
        self.add_chart(&mut marks, frame, chart, colours);
        marks
    }

    /// The trace up to `frame`, over its band or a rule at its start value.
    fn add_chart(&self, marks: &mut Marks, frame: usize, rect: Rect, colours: &Colours) {
        let (trace, colour) = (self.trace, self.trace.colour(colours));
        let weight = self.zoom * if self.detail == Detail::Note { 0.7 } else { 1.0 };
        let y = |value| rect.y + self.axis.depth(value) * rect.height;
        let last = (trace.values.len() - 1).max(1) as f64;
        let place =
            |(frame, value)| Point::new(rect.x + frame as f64 / last * rect.width, y(value));
        let strip = |(low, high)| {
            let height = (y(low) - y(high)).max(self.zoom).max(1.0);
            Mark::Box(Rect { y: (y(low) + y(high) - height) / 2.0, height, ..rect })
        };
        let floor = if trace.role.is_percentage() { Some(0.0) } else { trace.start };
        marks.extend(floor.map(|at| (strip((at, at)), colours.faint)));
        marks.extend(trace.band().map(|band| (strip(band), colours.wash(colour))));
        let edge_colour = colours.background.towards(colour, 0.6);
        marks.extend(trace.limit().map(|limit| (strip((limit, limit)), edge_colour)));
        let now = trace.values[frame].map(|value| place((frame, value)));
        let past = trace.samples(200).take_while(|&(earlier, _)| earlier < frame).map(place);
        marks
            .push((Mark::Curve { points: past.chain(now).collect(), width: 1.8 * weight }, colour));
        marks.extend(now.map(|at| (Mark::Dot { at, radius: 3.4 * weight }, colour)));
    }
}
