//! The files of a run that left no record of them, as release 0.1.0 did.
//!
//! A name alone proves nothing. A file counts only if a report beside it vouches for it.

use std::fs;
use std::path::Path;

use serde_json::Value;

use super::listing::{Names, json_in, names_in};
use crate::formats::{self, ReadOptions};
use crate::geometry::Bounds;

const RESULTS: [&str; 5] = ["report.json", "start.geg", "final.geg", "target.csv", "trace.csv"];
const PICTURES: [&str; 5] = ["morph.gif", "morph.html", "final.svg", "final.png", "trace.svg"];
/// How the names of figures begin, each with the tables that were written with it.
const FIGURES: [(&str, &[&str]); 10] = [
    ("scale.", &["values", "ranking", "scale"]),
    ("sprawl.", &["sprawl"]),
    ("deformation.", &["deformation"]),
    ("drawings.", &[]),
    ("distributions.", &["values", "quartiles", "correlations"]),
    ("quartiles.", &[]),
    ("correlations.", &[]),
    ("strip", &["tests"]),
    ("significance-", &[]),
    ("gallery-", &[]),
];

pub(super) fn files(folder: &Path) -> Names {
    let ours = |name: &str, key: &str| {
        json_in(&folder.join(name))
            .filter(|json| json.get("format_version").is_some() && json.get(key).is_some())
    };
    let mut names = Vec::new();
    if let Some(report) = ours("report.json", "graphmorph") {
        names.extend(of_morph(folder, &report));
    }
    if let Some(audit) = ours("audit.json", "verdict") {
        let text = audit.to_string();
        let drawings = names_in(&folder.join("drawings")).into_iter();
        let paths = drawings.map(|name| format!("drawings/{name}"));
        names.extend(paths.filter(|path| text.contains(&format!("\"{path}\""))));
        names.extend(["audit.json", "audit.html"].map(String::from));
    }
    let is_experiment = ours("experiment.json", "made_with").is_some();
    if is_experiment {
        let tables = ["experiment.json", "results.csv", "tests.csv", "missing.txt"];
        names.extend(tables.map(String::from));
    }
    let has_page = is_our_page(&folder.join("report.html"));
    names.extend(has_page.then(|| "report.html".into()));
    if is_experiment || has_page {
        names.extend(figures_and_tables(folder));
    }
    names.into_iter().collect()
}

fn of_morph(folder: &Path, report: &Value) -> Vec<String> {
    // A case of an experiment has no trace, and its report counts no frames.
    let frames = report["frames"].as_u64().unwrap_or(0);
    let rendered = is_our_page(&folder.join("morph.html"))
        || PICTURES.iter().filter(|name| folder.join(name).is_file()).count() > 2;
    let pictures = if rendered { &PICTURES[..] } else { &[] };
    let mut names: Vec<String> = RESULTS.iter().chain(pictures).map(|&name| name.into()).collect();

    let last = frames.saturating_sub(1);
    let digits = last.to_string().len().max(4);
    if folder.join(format!("frames/{last:0digits$}.geg")).is_file() {
        let is_frame = |name: &String| {
            name.split_once('.').is_some_and(|(number, extension)| {
                number.len() == digits
                    && number.parse::<u64>().is_ok_and(|number| number < frames)
                    && (extension == "geg" || (rendered && extension == "png"))
            })
        };
        let saved = names_in(&folder.join("frames")).into_iter().filter(is_frame);
        names.extend(saved.map(|name| format!("frames/{name}")));
    }
    let is_result = |name: &String| {
        formats::Format::ALL.iter().any(|format| *name == format!("final.{}", format.extension()))
            && repeats_result(folder, name).unwrap_or(false)
    };
    names.extend(names_in(folder).into_iter().filter(is_result));
    names
}

/// Whether the file `name` is `final.geg` in another format.
fn repeats_result(folder: &Path, name: &str) -> Option<bool> {
    let read = |name: &str| formats::read(&folder.join(name), &ReadOptions::default()).ok();
    let (result, other) = (read("final.geg")?, read(name)?);
    let same_edges = result.graph.simple_edges().len() == other.graph.simple_edges().len();
    let (Some(positions), Some(others)) = (result.positions, other.positions) else {
        return Some(same_edges);
    };
    let slack = 1e-6 * Bounds::around(positions.iter().copied()).diagonal();
    let in_place = positions.iter().zip(&others).all(|(a, &b)| a.distance(b) <= slack);
    Some(same_edges && positions.len() == others.len() && in_place)
}

fn is_our_page(path: &Path) -> bool {
    let marks = ["<link rel=\"icon\" href=\"data:,\">", ":root { --background: ", "--faint: "];
    path.is_file()
        && fs::read_to_string(path).is_ok_and(|page| marks.iter().all(|mark| page.contains(mark)))
}

/// Every figure was written as both SVG and PNG.
fn figures_and_tables(folder: &Path) -> Vec<String> {
    let (present, mut names) = (names_in(folder), Vec::new());
    for name in &present {
        if let Some(png) = name.strip_suffix(".svg").map(|stem| format!("{stem}.png"))
            && present.contains(&png)
            && let Some((_, tables)) = FIGURES.iter().find(|(start, _)| name.starts_with(start))
        {
            names.extend([name.clone(), png]);
            names.extend(tables.iter().map(|table| format!("{table}.csv")));
        }
    }
    names
}
