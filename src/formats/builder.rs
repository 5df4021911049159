//! What every reader fills in.

use std::collections::HashMap;

use serde_json::Value;

use super::fields::{SPELLING, put};
use super::{counted, limits, quoted};
use crate::drawing::{Attributes, Cluster, Edge, Node};
use crate::error::{Error, Result};
use crate::geometry::Point;

/// What the user's options ask of a reader.
#[derive(Default)]
pub(super) struct Request {
    /// Whether the positions in the graph file itself are to be used.
    pub wants_positions: bool,
    pub header: Option<bool>,
    pub columns: Option<String>,
}

/// A graph while it is read. Positions, labels and sizes stay among the nodes' attributes until
/// [`Builder::finish`].
#[derive(Default)]
pub(super) struct Builder {
    pub request: Request,
    /// GEG defines keys, such as `size` and `cluster`, that elsewhere may be the user's own data.
    pub is_geg: bool,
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

impl Builder {
    pub fn new(request: Request) -> Self {
        Self { request, ..Self::default() }
    }

    /// Frees the memory of the lookup by id, once all is read.
    pub fn forget_ids(&mut self) {
        self.index = HashMap::new();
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

    /// If every edge is also stated in reverse, with the same attributes, keeps one of the two.
    /// Returns whether that was so.
    pub fn merge_mirrored_edges(&mut self) -> bool {
        let stated: HashMap<_, _> =
            self.edges.iter().map(|edge| ((edge.source, edge.target), &edge.attributes)).collect();
        let mirrored =
            |edge: &Edge| stated.get(&(edge.target, edge.source)) == Some(&&edge.attributes);
        let all = self.edges.iter().all(mirrored);
        if all {
            self.edges.retain(|edge| edge.source <= edge.target);
        }
        all
    }

    /// Sets the graph's direction from that of each edge. In a mixed graph, the undirected edges are
    /// marked.
    pub fn set_directions(&mut self, directed: &[bool], default: bool) {
        let any = if directed.is_empty() { default } else { directed.contains(&true) };
        self.set_directed(any);
        for (edge, _) in self.edges.iter_mut().zip(directed).filter(|&(_, &own)| any && !own) {
            put(&mut edge.attributes, "directed", false.into());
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
}
