//! A film as one HTML file with a player.

use std::fmt::Write as _;
use std::io;
use std::path::Path;

use base64::prelude::{BASE64_STANDARD, Engine};
use serde_json::{Value, json};

use super::{Camera, Colours, Film, Rect, Trace, page};
use crate::error::Result;
use crate::geometry::Point;
use crate::output::{self, escape_markup};

/// The canvas's own units. The script scales them to the screen.
const STAGE: Rect = Rect { x: 0.0, y: 0.0, width: 720.0, height: 560.0 };
/// A coordinate is stored in 16 bits, as this many steps to a unit.
const STEPS: f64 = 64.0;

pub(crate) fn write_player(path: &Path, film: &Film<'_>) -> Result<()> {
    let (footage, colours) = (film.footage, film.scene.colours);
    let camera = Camera::fit(footage.bounds, STAGE);
    let gauges: String = footage.traces.iter().map(|trace| gauge(trace, colours)).collect();
    output::write_with(path, |file| {
        let opening = page::opening(colours, footage.title);
        write!(file, "{opening}<style>\n{}</style>\n", include_str!("player.css"))?;
        write!(file, include_str!("player.html"), gauges = gauges)?;
        // Only `<` could end the script element early.
        let setup = setup(film).to_string().replace('<', "\\u003c");
        writeln!(file, "<script>\nconst film = {setup};\nconst shots = [")?;
        let mut last_target = Vec::new();
        for frame in 0..footage.cues.len() {
            let shot = (footage.shot)(frame).map_err(io::Error::other)?;
            write!(file, "{{nodes:\"{}\"", packed(&camera.project(&shot.positions)))?;
            if shot.target != last_target {
                write!(file, ",target:\"{}\"", packed(&camera.project(&shot.target)))?;
                last_target = shot.target;
            }
            writeln!(file, "}},")?;
        }
        write!(file, "];\n{}</script>\n{}", include_str!("player.js"), page::CLOSING)
    })
}

/// Everything that the script needs but the positions.
fn setup(film: &Film<'_>) -> Value {
    let (footage, scene) = (film.footage, &film.scene);
    let sized = super::Scene::new(footage.graph, STAGE, scene.colours);
    let (target_radius, target_colour) = film.target_mark();
    let readings = |trace: &Trace| (0..trace.values.len()).map(|f| trace.reading(f)).collect();
    json!({
        "width": STAGE.width,
        "height": STAGE.height,
        "steps": STEPS,
        "edges": footage.graph.simple_edges().as_flattened(),
        "edgeColour": scene.colours.muted.to_string(),
        "edgeWidth": sized.edge_width,
        "edgeOpacity": sized.edge_opacity,
        "names": (0..footage.graph.node_count()).map(|node| scene.name_of(node)).collect::<Value>(),
        "nodeColours": scene.node_colours.iter().map(ToString::to_string).collect::<Value>(),
        "nodeRadius": sized.node_radius,
        "targetColour": target_colour.to_string(),
        "targetRadius": target_radius / scene.node_radius * sized.node_radius,
        "overlay": film.style.overlay,
        "highlight": scene.colours.text.to_string(),
        "headings": footage.cues.iter().map(|cue| &*cue.heading).collect::<Value>(),
        "seconds": footage.cues.iter().map(|cue| cue.seconds).collect::<Value>(),
        "readings": footage.traces.iter().map(readings).collect::<Vec<Value>>(),
    })
}

/// A trace's name, reading and chart. The chart's x is the frame number.
fn gauge(trace: &Trace, colours: &Colours) -> String {
    let (axis, last) = (trace.axis(), (trace.values.len() - 1).max(1));
    let band = trace.band().map(|(low, high)| {
        let (top, bottom) = (axis.depth(high), axis.depth(low));
        format!("<rect y=\"{top:.3}\" width=\"{last}\" height=\"{:.3}\"/>", bottom - top)
    });
    let mut points = String::new();
    for (frame, value) in trace.samples(1000) {
        let _ = write!(points, "{frame},{:.3} ", axis.depth(value));
    }
    format!(
        "<section class=\"gauge\" style=\"color: {}\"><output aria-live=\"off\"></output>\
         <h2>{}</h2><p class=\"note\">{}</p>\
         <svg viewBox=\"0 0 {last} 1\" preserveAspectRatio=\"none\" aria-hidden=\"true\">{}\
         <polyline points=\"{points}\"/><line y2=\"1\"/></svg></section>\n",
        trace.colour(colours),
        escape_markup(&trace.name),
        escape_markup(&trace.note()),
        band.unwrap_or_default(),
    )
}

fn packed(places: &[Point]) -> String {
    let steps = places.iter().flat_map(|p| [p.x, p.y]).map(|unit| (unit * STEPS).round() as u16);
    BASE64_STANDARD.encode(steps.flat_map(u16::to_le_bytes).collect::<Vec<u8>>())
}
