//! The start drawings and targets of an experiment, loaded.

use std::path::{Path, PathBuf};

use rayon::prelude::*;
use toml::Spanned;

use super::Experiment;
use super::syntax::{GraphEntry, Word};
use crate::choice::choose;
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::formats::{CoordsOrder, ReadOptions};
use crate::geometry::Point;
use crate::graphs;
use crate::layout::{self, Algorithm};
use crate::shapes::{Target, TargetOptions};
use crate::stats::name_key;

pub(super) struct Start {
    pub name: String,
    pub drawing: Drawing,
    pub files: Vec<PathBuf>,
}

/// A target as every case needs it.
pub(super) struct TargetPoints {
    pub name: String,
    /// By graph, then by seed.
    pub points: Vec<Vec<Vec<Point>>>,
    pub file: Option<PathBuf>,
}

enum Source {
    BuiltIn(Word),
    File { path: PathBuf, coords: Option<PathBuf>, order: Option<String> },
}

impl Start {
    pub fn all(experiment: &Experiment, notices: &mut Vec<String>) -> Result<Vec<Self>> {
        let Experiment { keys, only_graphs, .. } = experiment;
        let mut sources: Vec<_> = keys.graphs.iter().map(|e| source(experiment, e)).collect();
        let usual: Vec<String> = sources.iter().map(|(name, _)| name.clone()).collect();
        let wanted = keys.data_graphs.clone();
        if let Some(data) = &experiment.data {
            let wanted = if wanted.is_empty() { usual } else { wanted };
            sources = wanted.into_iter().map(|name| authors(data, name)).collect::<Result<_>>()?;
        } else if !wanted.is_empty() {
            notices.push(format!(
                "without --data the graphs are {}, as graphmorph has them; the whole experiment \
                 takes {} and their start drawings from --data DIR",
                usual.join(", "),
                wanted.join(", ")
            ));
        }
        let sources = experiment.select("graph", sources, |s| &s.0, name_key, only_graphs)?;
        let loaded: Vec<_> = sources.par_iter().map(|s| load(experiment, &s.1)).collect();
        let mut starts = Vec::new();
        for ((name, source), loaded) in sources.into_iter().zip(loaded) {
            let (drawing, remarks) = loaded?;
            notices.extend(remarks);
            if drawing.has_bends() {
                notices.push(format!("{name}: its bent edges are straightened"));
            }
            let files = match source {
                Source::BuiltIn(_) => Vec::new(),
                Source::File { path, coords, .. } => [path].into_iter().chain(coords).collect(),
            };
            starts.push(Self { name, drawing: drawing.straightened(), files });
        }
        Ok(starts)
    }
}

fn source(experiment: &Experiment, entry: &Spanned<GraphEntry>) -> (String, Source) {
    let beside = |path: &String| experiment.folder().join(path);
    let (path, coords, order, name) = match entry.get_ref() {
        GraphEntry::Plain(spec) => match file_named(experiment, spec) {
            Some(path) => (path, None, None, None),
            None => {
                return (
                    name_key(spec),
                    Source::BuiltIn(Spanned::new(entry.span(), name_key(spec))),
                );
            }
        },
        GraphEntry::Detailed { file, coords, coords_order, name } => {
            (beside(file), coords.as_ref().map(beside), coords_order.clone(), name.clone())
        }
    };
    let stem = || path.file_stem().unwrap_or_default().to_string_lossy().into_owned();
    (name.unwrap_or_else(stem), Source::File { path, coords, order })
}

/// The file that `spec` names, unless it names something built in.
fn file_named(experiment: &Experiment, spec: &str) -> Option<PathBuf> {
    let path = experiment.folder().join(spec);
    let is_text = spec.to_lowercase().starts_with("text:");
    (!is_text && (spec.contains(['.', '/', '\\']) || path.is_file())).then_some(path)
}

/// The graph `name` in a clone of the authors' repository, or in the clone's `data` folder.
fn authors(clone: &Path, name: String) -> Result<(String, Source)> {
    let mut folders = [clone.join("data"), clone.to_owned()].into_iter();
    let data = folders.find(|folder| folder.join("edgelists").is_dir()).ok_or_else(|| {
        Error::input("there is no folder data/edgelists in it").in_file(clone).advise(
            "give --data a clone of \
             https://github.com/simonvw95/Same-Quality-Metric--Different-Graph-Drawings",
        )
    })?;
    let path = data.join("edgelists").join(format!("{name}-edgelist.csv"));
    let coords = Some(data.join("start_coords").join(format!("{name}.csv")));
    Ok((name, Source::File { path, coords, order: Some("file".to_owned()) }))
}

fn load(experiment: &Experiment, source: &Source) -> Result<(Drawing, Vec<String>)> {
    match source {
        Source::BuiltIn(word) => experiment.within(word, |spec| {
            let graph = graphs::built_in(spec)?.into();
            Ok((layout::layout(&graph, Algorithm::ForceAtlas2, 0)?, Vec::new()))
        }),
        Source::File { path, coords, order } => {
            let coords_order = order.as_deref().map(str::parse::<CoordsOrder>).transpose();
            let coords_order =
                coords_order.map_err(|error| error.at("coords_order").in_file(&experiment.path))?;
            let options =
                ReadOptions { coords: coords.clone(), coords_order, ..ReadOptions::default() };
            let (drawing, loaded) = graphs::load_drawing(&path.to_string_lossy(), &options)?;
            Ok((drawing, loaded.notices))
        }
    }
}

impl TargetPoints {
    pub fn all(
        experiment: &Experiment,
        starts: &[Start],
        notices: &mut Vec<String>,
    ) -> Result<Vec<Self>> {
        // With a folder of point files, the file's targets are mere names.
        let named = |word: &Word| match experiment.target_files {
            Some(_) => Ok((word.get_ref().trim().to_owned(), None, None)),
            None => target(experiment, word).map(|target| {
                (target.name().to_owned(), Some(target), file_named(experiment, word.get_ref()))
            }),
        };
        let targets = experiment.keys.targets.iter().map(named).collect::<Result<Vec<_>>>()?;
        let only = &experiment.only_targets;
        let goal = |(name, target, file): (String, Option<Target>, _)| {
            let remarks = target.iter().flat_map(Target::notices);
            notices.extend(remarks.map(|remark| format!("{name}: {remark}")));
            let points = |start: &Start| {
                let target = match &target {
                    Some(target) => target,
                    None => &point_file(experiment, &start.name, &name)?,
                };
                let nodes = start.drawing.graph().node_count();
                let points = experiment.seeds.iter().map(|&seed| target.points(nodes, seed));
                points
                    .collect::<Result<_>>()
                    .map_err(|error| error.at(format!("target `{name}` for `{}`", start.name)))
            };
            Ok(Self { points: starts.iter().map(points).collect::<Result<_>>()?, name, file })
        };
        experiment
            .select("target", targets, |t| &t.0, name_key, only)?
            .into_iter()
            .map(goal)
            .collect()
    }
}

fn target(experiment: &Experiment, word: &Word) -> Result<Target> {
    let mut options = TargetOptions::default();
    if let Some(direction) = &experiment.keys.target_y {
        let ways = [("up", true), ("down", false)];
        options.y_up = experiment.within(direction, |word| choose("direction", word, &ways))?;
    }
    match file_named(experiment, word.get_ref()) {
        Some(path) => Target::load(&path.to_string_lossy(), &options),
        None => experiment.within(word, |spec| Target::load(spec.trim(), &options)),
    }
}

fn point_file(experiment: &Experiment, graph: &str, target: &str) -> Result<Target> {
    let folder = experiment.target_files.clone().unwrap_or_default();
    let path = folder.join(format!("{graph}.{target}.csv"));
    if !path.is_file() {
        return Err(Error::input("there is no such file")
            .in_file(path)
            .advise("give --targets a folder with a GRAPH.TARGET.csv for every graph and target"));
    }
    let options = TargetOptions { y_up: false, ..TargetOptions::default() };
    Target::load(&path.to_string_lossy(), &options)
}
