//! What every reader fills in, and the checks and notices that all formats share.

use std::collections::HashMap;
use std::fmt::Write;
use std::sync::Arc;

use serde_json::Value;

use super::fields::{self, SIZE_KEYS, SPELLING};
use super::{Format, Loaded, ReadOptions, counted, groups, limits, quoted, sheet};
use crate::drawing::{Attributes, Cluster, Drawing, Edge, EdgePath, Graph, Node};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// A graph while it is read. Positions, labels and sizes stay among the nodes' attributes until
/// [`Builder::finish`].
pub(super) struct Builder<'a> {
    pub format: Format,
    pub options: &'a ReadOptions,
    pub nodes: Vec<Node>,
    pub edges: Vec<Edge>,
    pub clusters: Vec<Cluster>,
    pub attributes: Attributes,
    pub notices: Vec<String>,
    /// Whether the file's y axis points up.
    pub y_up: bool,
    /// Edges, by index, with the points they pass through, y down.
    pub bends: Vec<(usize, Vec<Point>)>,
    index: HashMap<String, usize>,
    copied_bytes: usize,
}

impl<'a> Builder<'a> {
    pub fn new(format: Format, options: &'a ReadOptions) -> Self {
        Self {
            format,
            options,
            nodes: Vec::new(),
            edges: Vec::new(),
            clusters: Vec::new(),
            attributes: Attributes::new(),
            notices: Vec::new(),
            y_up: false,
            bends: Vec::new(),
            index: HashMap::new(),
            copied_bytes: 0,
        }
    }

    /// Adds a node that the file may declare only once.
    pub fn declare(&mut self, id: &str, attributes: Attributes) -> Result<usize> {
        let count = self.nodes.len();
        let node = self.named(id)?;
        if node < count {
            return Err(Error::input(format!("the node id {} is used twice", quoted(id)))
                .advise("give every node an id of its own"));
        }
        self.nodes[node].attributes = attributes;
        Ok(node)
    }

    /// The node called `id`, which is added if it is new.
    pub fn named(&mut self, id: &str) -> Result<usize> {
        if let Some(node) = self.find(id) {
            return Ok(node);
        }
        let node = self.nodes.len();
        limits::check_nodes(node + 1)?;
        self.index.insert(id.to_owned(), node);
        self.nodes.push(Node::new(id));
        Ok(node)
    }

    pub fn find(&self, id: &str) -> Option<usize> {
        self.index.get(id).copied()
    }

    /// The node that the file refers to as the `role` of something, and must have declared.
    pub fn declared(&self, role: &str, id: &str) -> Result<usize> {
        self.find(id).ok_or_else(|| {
            Error::input(format!("its {role} {} is not a declared node", quoted(id)))
                .advise("declare the node, or correct the id")
        })
    }

    pub fn connect(&mut self, ends: [usize; 2], attributes: Attributes) -> Result<usize> {
        limits::check_edges(self.edges.len() + 1)?;
        self.edges.push(Edge { attributes, ..Edge::new(ends[0], ends[1]) });
        Ok(self.edges.len() - 1)
    }

    /// Counts `bytes` that the file states once, such as a column's name, and that are about to
    /// be stored again.
    pub fn count_copy(&mut self, bytes: usize) -> Result<()> {
        self.copied_bytes += bytes;
        limits::check_copied(self.copied_bytes)
    }

    /// A copy of `defaults`, counted against the limit.
    pub fn copy(&mut self, defaults: &Attributes) -> Result<Attributes> {
        const ENTRY_BYTES: usize = 200;
        let size = |(key, value): (&String, &Value)| {
            ENTRY_BYTES + key.len() + value.as_str().map_or(0, str::len)
        };
        self.count_copy(defaults.iter().map(size).sum())?;
        Ok(defaults.clone())
    }

    pub fn set_directed(&mut self, directed: bool) {
        self.attributes.insert("directed".into(), directed.into());
    }

    /// Notes how the file spells something, for [`Content::spelling`](super::Content::spelling).
    pub fn note_spelling(&mut self, key: &str, value: impl Into<Value>) {
        let notes = self.attributes.entry(SPELLING).or_insert(Value::Null);
        if !notes.is_object() {
            *notes = Attributes::new().into();
        }
        notes[key] = value.into();
    }

    /// Says `text` about `count` things called `noun`, if there are any.
    pub fn notice(&mut self, count: usize, noun: &str, text: &str) {
        if count > 0 {
            self.notices.push(format!("{}: {text}", counted(count, noun)));
        }
    }

    /// Keeps only the first of the edges between any two nodes.
    pub fn merge_repeated_edges(&mut self) {
        let mut seen = std::collections::HashSet::with_capacity(self.edges.len());
        let count = self.edges.len();
        // The node limit keeps indices far below 2^32.
        self.edges.retain(|Edge { source, target, .. }| {
            seen.insert((*source.min(target) as u32, *source.max(target) as u32))
        });
        let text = "merged with the first between the same two nodes";
        self.notice(count - self.edges.len(), "repeated or reversed edge", text);
    }

    pub fn finish(mut self) -> Result<Loaded> {
        self.index = HashMap::new();
        groups::read_declared(&mut self)?;
        groups::check_depth(&self.clusters)?;
        self.take_labels_and_sizes();
        let mut positions = self.take_positions()?;
        self.settle_routes(positions.as_deref())?;
        if let Some(path) = &self.options.coords {
            let encoding = self.options.encoding.as_deref();
            let count = self.nodes.len();
            positions = Some(sheet::read_coords(path, encoding, &mut self.nodes)?);
            let text = "named only among the positions, and added without edges";
            self.notice(self.nodes.len() - count, "node", text);
        }
        self.edges.shrink_to_fit();
        let graph = Graph::new(self.nodes, self.edges, self.clusters)?;
        let graph = Arc::new(graph.with_attributes(self.attributes));
        if let Some(positions) = &positions {
            Drawing::new(Arc::clone(&graph), positions.clone())?;
        }
        self.notices.extend(ignored_in(&graph));
        Ok(Loaded { graph, positions, format: self.format, notices: self.notices })
    }

    fn take_labels_and_sizes(&mut self) {
        let mut unusable = 0;
        for node in &mut self.nodes {
            if let Some(label) = node.attributes.get("label").and_then(Value::as_str) {
                node.label = Some(label.to_owned());
                node.attributes.shift_remove("label");
            }
            node.radius = fields::radius_of(&node.attributes);
            // Only GEG defines these keys. Elsewhere `size` may be the user's own data.
            if self.format != Format::Geg && node.radius.is_some_and(|r| !(r > 0.0 && r < 1e40)) {
                node.attributes =
                    fields::avoiding(&SIZE_KEYS, std::mem::take(&mut node.attributes));
                node.radius = None;
                unusable += 1;
            }
        }
        let text = "the size is not a positive number, so the default size applies";
        self.notice(unusable, "node", text);
    }

    fn take_positions(&mut self) -> Result<Option<Vec<Point>>> {
        let unwanted = !self.options.wants_positions();
        let (mut positions, mut unplaced, mut raised) = (Vec::new(), None, 0);
        for node in &mut self.nodes {
            let stated = fields::take_position(&mut node.attributes);
            if unwanted {
                continue;
            }
            match stated.map_err(|error| error.at(node_place(&node.id)))? {
                Some(numbers) => {
                    let point = Point::new(numbers[0], numbers[1]);
                    positions.push(if self.y_up { fields::flipped(point) } else { point });
                    raised += usize::from(numbers.get(2).is_some_and(|&z| z != 0.0));
                }
                None => _ = unplaced.get_or_insert_with(|| node_place(&node.id)),
            }
        }
        self.notice(raised, "node", "the third coordinate is ignored");
        match unplaced {
            _ if unwanted => Ok(None),
            None => Ok(Some(positions)),
            Some(_) if positions.is_empty() => Ok(None),
            Some(place) => Err(Error::input(format!(
                "it has no position, though {} of the {} nodes do",
                positions.len(),
                self.nodes.len()
            ))
            .at(place)
            .advise("place every node, or read the graph alone with --ignore-positions")),
        }
    }

    /// Turns bends into paths, and drops all routes if the positions they lead to are gone.
    fn settle_routes(&mut self, positions: Option<&[Point]>) -> Result<()> {
        let Some(positions) = positions else {
            self.edges.iter_mut().for_each(|edge| edge.path = None);
            return Ok(());
        };
        for (edge, mut points) in std::mem::take(&mut self.bends) {
            let edge = &mut self.edges[edge];
            points.insert(0, positions[edge.source]);
            points.push(positions[edge.target]);
            points.dedup();
            if points.len() > 2 {
                let mut text = String::new();
                for (index, Point { x, y }) in points.iter().enumerate() {
                    _ = write!(text, "{}{x:?},{y:?}", if index == 0 { "M" } else { " L" });
                }
                let place = || edge_place(&self.nodes[edge.source].id, &self.nodes[edge.target].id);
                edge.path = Some(EdgePath::parse(&text).map_err(|error| error.at(place()))?);
            }
        }
        Ok(())
    }
}

pub(super) fn node_place(id: &str) -> String {
    format!("node {}", quoted(id))
}

pub(super) fn edge_place(source: &str, target: &str) -> String {
    format!("the edge from {} to {}", quoted(source), quoted(target))
}

/// Notices of what `graph` keeps but metrics do not see.
fn ignored_in(graph: &Graph) -> Vec<String> {
    let edges = graph.edges();
    let loops = edges.iter().filter(|edge| edge.source == edge.target).count();
    let repeats = edges.len() - loops - graph.simple_edges().len();
    let weighted = edges.iter().any(|edge| edge.attributes.contains_key("weight"));
    let simple = "kept, but left out by metrics of the simple graph";
    let notices = [
        (fields::is_directed(graph.attributes()), "metrics ignore the edges' directions".into()),
        (weighted, "metrics ignore the edges' weights".into()),
        (loops > 0, format!("{}: {simple}", counted(loops, "loop"))),
        (repeats > 0, format!("{}: {simple}", counted(repeats, "repeated edge"))),
    ];
    notices.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
}
