//! A record of all that determines results, so that unlike ones are never mixed.

use std::collections::BTreeMap;
use std::path::Path;

use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output;

/// Named settings and fingerprints: of one case, or of all cases in a folder.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    format_version: u32,
    made_with: BTreeMap<String, String>,
    /// The other files of a saved case.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub(super) files: Vec<String>,
}

impl Manifest {
    pub fn new(entries: impl IntoIterator<Item = (String, String)>) -> Self {
        Self { format_version: 1, made_with: entries.into_iter().collect(), files: Vec::new() }
    }

    pub fn read(path: &Path) -> Result<Self> {
        read_json(path)
    }

    pub fn write(&self, path: &Path) -> Result<()> {
        output::write(path, format!("{:#}\n", serde_json::json!(self)))
    }

    /// Checks that results recorded as `stored`, in `folder`, are among those that this describes.
    pub fn check_covers(&self, stored: &Self, folder: &Path) -> Result<()> {
        let mut made_with = stored.made_with.clone();
        // A release without a choice of aim recorded none.
        if self.made_with.contains_key("aim") {
            made_with.entry("aim".into()).or_insert_with(|| "similarity".into());
        }
        let entries = || made_with.iter().map(|(key, was)| (key, was, self.made_with.get(key)));
        let changed = entries().find_map(|(key, was, now)| {
            now.filter(|&now| now != was).map(|now| format!("{key} was {was} and is now {now}"))
        });
        let dropped = entries().find(|(_, _, now)| now.is_none());
        let difference = (stored.format_version != self.format_version)
            .then(|| format!("their format_version is {}", stored.format_version))
            .or(changed)
            .or(dropped.map(|(key, ..)| format!("they include {key}, which this run leaves out")));
        match difference {
            None => Ok(()),
            Some(difference) => Err(Error::input(format!(
                "its results were made under other settings: {difference}"
            ))
            .in_file(folder)
            .advise("repeat those settings, choose another --out, or redo all with --force")),
        }
    }
}

pub(crate) fn read_json<T: DeserializeOwned>(path: &Path) -> Result<T> {
    let bytes = std::fs::read(path).map_err(|error| Error::io("read", path, &error));
    let parse = |bytes: Vec<u8>| {
        serde_json::from_slice(&bytes)
            .map_err(|error| Error::input(format!("it is damaged: {error}")).in_file(path))
    };
    bytes.and_then(parse).map_err(|error| error.advise("delete its folder to have it made again"))
}

/// FNV-1a, which unlike the standard library's hash is the same in every release.
pub(crate) fn hash(bytes: impl IntoIterator<Item = u8>) -> u64 {
    let step = |hash: u64, byte| (hash ^ u64::from(byte)).wrapping_mul(0x100_0000_01b3);
    bytes.into_iter().fold(0xcbf2_9ce4_8422_2325, step)
}

fn fingerprint(words: impl Iterator<Item = u64>) -> String {
    format!("{:016x}", hash(words.flat_map(u64::to_le_bytes)))
}

fn bits(points: &[Point]) -> impl Iterator<Item = u64> {
    points.iter().flat_map(|point| [point.x.to_bits(), point.y.to_bits()])
}

pub(crate) fn of_points(points: &[Point]) -> String {
    fingerprint(bits(points))
}

pub(crate) fn of_drawing(drawing: &Drawing) -> String {
    let graph = drawing.graph();
    let index = |index: Option<usize>| index.map_or(u64::MAX, |index| index as u64);
    let nodes = graph.nodes().iter().flat_map(|node| {
        [hash(node.id.bytes()), node.radius.map_or(0, f64::to_bits), index(node.cluster)]
    });
    let edges = graph.edges().iter().flat_map(|edge| [edge.source as u64, edge.target as u64]);
    let clusters = graph.clusters().iter().map(|cluster| index(cluster.parent));
    fingerprint(bits(drawing.positions()).chain(nodes).chain(edges).chain(clusters))
}

/// `name` as part of a file name on any system. Names that differ stay different.
pub(crate) fn file_name(name: &str) -> String {
    const LONGEST: usize = 60;
    let safe = |c: char| if c.is_ascii_alphanumeric() || "_-+".contains(c) { c } else { '_' };
    let cleaned: String = name.chars().take(LONGEST).map(safe).collect();
    if cleaned == name { cleaned } else { format!("{cleaned}~{:08x}", hash(name.bytes()) as u32) }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn file_names_are_safe_and_stay_distinct() {
        assert_eq!(file_name("st+cn"), "st+cn");
        assert!(file_name("../a b").starts_with("___a_b~"));
        assert_ne!(file_name("mesh:30"), file_name("mesh.30"));
        assert!(file_name(&"é".repeat(300)).len() < 80);
    }
}
