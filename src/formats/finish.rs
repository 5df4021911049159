//! From what a reader has gathered to a graph: the checks and notices that all formats share.

use std::sync::Arc;

use serde_json::Value;

use super::fields::{self, SIZE_KEYS};
use super::{
    Builder, Format, Loaded, ReadOptions, coords, counted, edge_place, groups, node_place, units,
};
use crate::drawing::{Drawing, Edge, Graph};
use crate::error::{Error, Result};
use crate::geometry::Point;

impl Builder {
    pub fn finish(mut self, format: Format, options: &ReadOptions) -> Result<Loaded> {
        self.forget_ids();
        groups::read_declared(&mut self)?;
        groups::check_depth(&self.clusters)?;
        self.take_labels_and_sizes();
        let mut positions = self.take_positions()?;
        self.settle_routes(positions.as_deref())?;
        if let Some(path) = &options.coords {
            let count = self.nodes.len();
            let (points, notices) = coords::read(path, options, &mut self.nodes)?;
            positions = Some(points);
            self.notices.extend(notices);
            let text = "named only among the positions, and added without edges";
            self.notice(self.nodes.len() - count, "node", text);
        }
        self.settle_units(positions.as_deref());
        self.edges.shrink_to_fit();
        let graph = Graph::new(self.nodes, self.edges, self.clusters)?;
        let graph = Arc::new(graph.with_attributes(self.attributes));
        if let Some(positions) = &positions {
            Drawing::new(Arc::clone(&graph), positions.clone())?;
        }
        self.notices.extend(ignored_in(&graph));
        Ok(Loaded { graph, positions, format, notices: self.notices })
    }

    /// Drops a record of units that belongs to other positions.
    fn settle_units(&mut self, positions: Option<&[Point]>) {
        let own = positions.filter(|_| self.request.wants_positions);
        if own.is_some_and(|positions| units::recorded(&self.attributes, positions).is_some()) {
            return;
        }
        let count = self.attributes.len();
        self.attributes.retain(|key, _| !units::KEYS.contains(&&**key));
        if own.is_some() && self.attributes.len() < count {
            let text = "its size has changed since graphmorph saved it, so the unit of eld and \
                        the default node radius are taken from its own box";
            self.notices.push(text.into());
        }
    }

    fn take_labels_and_sizes(&mut self) {
        let mut unusable = 0;
        for node in &mut self.nodes {
            if let Some(label) = node.attributes.get("label").and_then(Value::as_str) {
                node.label = Some(label.to_owned());
                node.attributes.shift_remove("label");
            }
            node.radius = fields::radius_of(&node.attributes);
            if !self.is_geg && node.radius.is_some_and(|r| !(r > 0.0 && r < 1e40)) {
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
        let unwanted = !self.request.wants_positions;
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
                let place = || edge_place(&self.nodes[edge.source].id, &self.nodes[edge.target].id);
                edge.path =
                    Some(fields::route_through(&points, false).map_err(|error| error.at(place()))?);
            }
        }
        let is_off = |edge: &&Edge| {
            let centres = [positions[edge.source], positions[edge.target]];
            edge.path.as_ref().is_some_and(|path| fields::ends_off_centre(path, centres))
        };
        let text =
            "the route ends off the centre of a node, and metrics move that end to the centre";
        self.notice(self.edges.iter().filter(is_off).count(), "edge", text);
        Ok(())
    }
}

/// Notices of what `graph` keeps but metrics do not see.
fn ignored_in(graph: &Graph) -> Vec<String> {
    let edges = graph.edges();
    let loops = edges.iter().filter(|edge| edge.source == edge.target).count();
    let repeats = edges.len() - loops - graph.simple_edges().len();
    let weighted = edges.iter().any(|edge| edge.attributes.contains_key("weight"));
    let directed = fields::is_directed(graph.attributes());
    let undirected = edges.iter().filter(|edge| fields::is_undirected(&edge.attributes)).count();
    let simple = "kept, but left out by metrics of the simple graph";
    let notices = [
        (directed, "metrics ignore the edges' directions".into()),
        (
            directed && undirected > 0,
            format!(
                "{}: undirected in a directed graph, and marked so",
                counted(undirected, "edge")
            ),
        ),
        (weighted, "metrics ignore the edges' weights".into()),
        (loops > 0, format!("{}: {simple}", counted(loops, "loop"))),
        (repeats > 0, format!("{}: {simple}", counted(repeats, "repeated edge"))),
    ];
    notices.into_iter().filter_map(|(applies, text)| applies.then_some(text)).collect()
}
