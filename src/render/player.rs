//! A film as one HTML file with a player.

use std::fmt::Write as _;
use std::io::{self, Write};

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::film::target_dot;
use super::font::one_line;
use super::style::label_of;
use super::{Colour, Colours, Film, Rect, Scene, Trace, labels, page};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output::escape_markup;

/// The geometric mean of the canvas's sides, in its own units. The script scales them to the screen.
const SIDE: f64 = 620.0;
/// A coordinate is stored in 16 bits, as this many steps to a unit.
const STEPS: f64 = 64.0;
/// With more metrics than this, gauges are small.
const MOST_LARGE_GAUGES: usize = 5;

impl Film<'_> {
    /// The page of the player. It fills any window or `<iframe>`, and loads nothing.
    pub fn player(&self) -> Result<String> {
        let mut page = Vec::new();
        self.write_player(&mut page)
            .map_err(|error| Error::input(format!("cannot make the player: {error}")))?;
        Ok(String::from_utf8_lossy(&page).into_owned())
    }

    pub(super) fn write_player(&self, file: &mut dyn Write) -> io::Result<()> {
        let (footage, colours) = (self.footage, &self.scene.colours);
        let proportions = footage.bounds.width() / footage.bounds.height();
        let stretch = if proportions.is_nan() { 1.0 } else { proportions.clamp(0.4, 2.5).sqrt() };
        let canvas = Rect::new(0.0, 0.0, SIDE * stretch, SIDE / stretch);
        // A small frame has relatively large nodes already.
        let zoom = SIDE / 1.15 / self.scene.rect.shorter_side();
        let scene = self.scene.moved_to(canvas, zoom.min(zoom.powf(0.6)));
        let camera = scene.camera(footage.bounds);

        let title = self.style.title.as_deref().map_or(footage.title.into(), one_line);
        write!(
            file,
            "{}<style>\n{}</style>\n",
            page::opening(colours, &title),
            include_str!("player.css")
        )?;
        let metrics = footage.traces.iter().filter(|trace| !trace.role.is_score()).count();
        let gauges: String = footage.ranked().into_iter().map(|t| gauge(t, colours)).collect();
        let class = if metrics > MOST_LARGE_GAUGES { "many" } else { "few" };
        write!(file, include_str!("player.html"), class = class, gauges = gauges)?;
        // Only `<` could end the script element early.
        let setup = self.setup(&scene).to_string().replace('<', "\\u003c");
        writeln!(file, "<script>\nconst film = {setup};\nconst shots = [")?;
        let mut last_target = Vec::new();
        for frame in 0..footage.cues.len() {
            let shot = (footage.shot)(frame).map_err(io::Error::other)?;
            write!(file, "{{nodes:\"{}\"", packed(&camera.project(&shot.positions)))?;
            if self.style.proximity.is_some() {
                let links = self.links(&shot.positions).map_err(io::Error::other)?;
                write!(file, ",links:{}", json!(links.as_flattened()))?;
            }
            if shot.target != last_target {
                write!(file, ",target:\"{}\"", packed(&camera.project(&shot.target)))?;
                last_target = shot.target;
            }
            writeln!(file, "}},")?;
        }
        write!(file, "];\n{}</script>\n{}", include_str!("player.js"), page::CLOSING)
    }

    /// Everything that the script needs but the positions.
    fn setup(&self, scene: &Scene<'_>) -> Value {
        let (footage, nodes) = (self.footage, scene.graph.nodes());
        let ((target_radius, target_colour), (link_width, link_colour)) =
            (target_dot(scene), scene.link_pen());
        let readings = |trace: &Trace| (0..trace.values.len()).map(|f| trace.reading(f)).collect();
        let labels = |size| (0..nodes.len()).map(|node| labels::text(scene, node, size)).collect();
        // One colour stands for all if they are alike.
        let codes = |colours: &[Colour]| -> Value {
            let alike = colours.windows(2).all(|pair| pair[0] == pair[1]);
            colours
                .iter()
                .take(if alike { 1 } else { colours.len() })
                .map(ToString::to_string)
                .collect()
        };
        json!({
            "width": scene.rect.width,
            "height": scene.rect.height,
            "steps": STEPS,
            "edges": scene.graph.simple_edges().as_flattened(),
            "edgeColours": codes(&scene.edge_colours),
            "edgeWidth": scene.edge_width,
            "edgeOpacity": scene.edge_opacity,
            "linkColour": link_colour.to_string(),
            "linkWidth": link_width,
            "names": nodes.iter().map(label_of).collect::<Value>(),
            "labels": scene.label_size.map::<Value, _>(labels),
            "labelSize": scene.label_size,
            "nodeColours": codes(&scene.node_colours),
            "nodeRadius": scene.node_radius,
            "targetColour": target_colour.to_string(),
            "targetRadius": target_radius,
            "overlay": self.style.overlay,
            "highlight": scene.colours.text.to_string(),
            "headings": footage.cues.iter().map(|cue| &*cue.heading).collect::<Value>(),
            "seconds": footage.cues.iter().map(|cue| cue.seconds).collect::<Value>(),
            "readings": footage.ranked().into_iter().map(readings).collect::<Vec<Value>>(),
        })
    }
}

/// A trace's name, reading and chart. The chart's x is the frame number.
fn gauge(trace: &Trace, colours: &Colours) -> String {
    let (axis, last) = (trace.axis(), (trace.values.len() - 1).max(1));
    let band = trace.band().map(|(low, high)| {
        let (top, bottom) = (axis.depth(high), axis.depth(low));
        format!("<rect y=\"{top:.3}\" width=\"{last}\" height=\"{:.3}\"/>", bottom - top)
    });
    let edge =
        trace.limit().map(|limit| format!("<path d=\"M0 {:.3}H{last}\"/>", axis.depth(limit)));
    let mut points = String::new();
    for (frame, value) in trace.samples(1000) {
        let _ = write!(points, "{frame},{:.3} ", axis.depth(value));
    }
    format!(
        "<section class=\"gauge{}\" style=\"color: {}\">\
         <h2>{}</h2><output aria-live=\"off\"></output><p class=\"note\">{}</p>\
         <svg viewBox=\"0 0 {last} 1\" preserveAspectRatio=\"none\" aria-hidden=\"true\">{}{}\
         <polyline points=\"{points}\"/><line y2=\"1\"/></svg></section>\n",
        if trace.role.is_percentage() { " score" } else { "" },
        trace.colour(colours),
        escape_markup(&trace.name),
        escape_markup(&trace.note()),
        band.unwrap_or_default(),
        edge.unwrap_or_default(),
    )
}

fn packed(places: &[Point]) -> String {
    let steps = places.iter().flat_map(|p| [p.x, p.y]).map(|unit| (unit * STEPS).round() as u16);
    BASE64_STANDARD.encode(steps.flat_map(u16::to_le_bytes).collect::<Vec<u8>>())
}
