//! The `morph`, `animate`, `push` and `score` commands, and everything they write.

mod animate;
pub(crate) mod browser;
mod checker;
mod files;
mod finished;
mod folders;
mod judge;
mod pictures;
mod player;
mod push;
mod refusals;
mod stopping;
mod verdicts;

use std::fs;
use std::path::{Path, PathBuf};

use graphmorph::{Drawing, Point, formats};
use serde_json::Value;
use tempfile::TempDir;

use crate::support;

/// A short search on a small graph, to which a test adds its targets and options.
const QUICK: &str = "morph karate --hold st,cn --effort 0.02";

/// An empty folder to run the tool in. Command lines are split at spaces.
struct Desk(TempDir);

impl Desk {
    fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    fn root(&self) -> &Path {
        self.0.path()
    }

    fn path(&self, name: &str) -> PathBuf {
        self.root().join(name)
    }

    /// Expects success, and returns standard output.
    fn run(&self, line: &str) -> String {
        support::succeed(self.root(), &words(line))
    }

    /// Expects the exit `code`, and returns standard error.
    fn stderr(&self, code: i32, line: &str) -> String {
        support::stderr_of(code, self.root(), &words(line))
    }

    fn write(&self, name: &str, content: &str) {
        fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        fs::write(self.path(name), content).unwrap();
    }

    /// Writes a GEG file whose nodes are numbered from 0.
    fn write_drawing(&self, name: &str, positions: &[(f64, f64)], edges: &[[usize; 2]]) {
        let graph = graphmorph::Graph::from_edges(positions.len(), edges.iter().copied()).unwrap();
        let positions: Vec<Point> = positions.iter().map(|&(x, y)| Point::new(x, y)).collect();
        formats::write(&self.path(name), formats::Format::Geg, &graph, Some(&positions)).unwrap();
    }

    fn text(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn json(&self, name: &str) -> Value {
        serde_json::from_str(&self.text(name)).unwrap()
    }

    fn drawing(&self, name: &str) -> Drawing {
        formats::read(&self.path(name), &Default::default()).unwrap().drawing().unwrap()
    }

    /// The sorted names in a folder, but for the record of its files.
    fn list(&self, folder: &str) -> Vec<String> {
        let entries = fs::read_dir(self.path(folder)).unwrap();
        let mut names: Vec<_> =
            entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()).collect();
        names.retain(|name| name != ".graphmorph-files");
        names.sort();
        names
    }

    /// The drawings that the run in `folder` saved.
    fn frames(&self, folder: &str) -> Vec<Drawing> {
        let names = self.list(&format!("{folder}/frames")).into_iter();
        let drawings = names.filter(|name| name.ends_with(".geg"));
        drawings.map(|name| self.drawing(&format!("{folder}/frames/{name}"))).collect()
    }

    /// The rows of a CSV file of numbers, after its header.
    fn rows(&self, name: &str) -> Vec<Vec<f64>> {
        let parse = |line: &str| line.split(',').map(|field| field.parse().unwrap()).collect();
        self.text(name).lines().skip(1).map(parse).collect()
    }

    /// Each picture of a GIF as a viewer shows it, and its delay in hundredths of a second.
    fn gif(&self, name: &str) -> Vec<(image::RgbaImage, u32)> {
        use image::AnimationDecoder;
        let file = std::io::BufReader::new(fs::File::open(self.path(name)).unwrap());
        let frames = image::codecs::gif::GifDecoder::new(file).unwrap().into_frames();
        let shown = |frame: image::Frame| {
            let (milliseconds, divisor) = frame.delay().numer_denom_ms();
            (frame.into_buffer(), milliseconds / divisor / 10)
        };
        frames.map(|frame| shown(frame.unwrap())).collect()
    }
}

fn words(line: &str) -> Vec<&str> {
    line.split_whitespace().collect()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap_or_else(|| panic!("{value} is not a number"))
}

/// The least and the greatest corner of the box around `points`.
fn corners(points: &[Point]) -> (Point, Point) {
    let corner = |pick: fn(f64, f64) -> f64| {
        points.iter().fold(points[0], |c, p| Point::new(pick(c.x, p.x), pick(c.y, p.y)))
    };
    (corner(f64::min), corner(f64::max))
}
