//! The JSON of the Eclipse Layout Kernel: nested boxes, each placed by its top left corner within
//! its parent. Its y axis points down.

use std::collections::HashMap;

use serde_json::Value;

use super::codec::Codec;
use super::json::{self, Dialect};
use super::{Builder, fields, groups, node_place, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::geometry::Point;

pub(super) const CODEC: Codec = Codec {
    recognise: |text| json::dialect(text) == Some(Dialect::Elk),
    ..Codec::reading("elk", &["elkj"], read)
};

#[derive(Default)]
struct Contents {
    parents: Vec<Option<usize>>,
    /// The top left corner of each node, from which the routes inside it are measured.
    corners: Vec<Point>,
    ports: HashMap<String, usize>,
    /// Each with the corner of the box that lists it.
    edges: Vec<(Value, Point)>,
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut root = json::into_object(json::parse(text)?)?;
    let mut contents = Contents::default();
    contents.read_inside(&mut root, None, Point::default(), builder)?;
    let mut hyperedges = 0;
    for (index, (edge, corner)) in std::mem::take(&mut contents.edges).into_iter().enumerate() {
        let edge =
            json::into_object(edge).and_then(|edge| contents.read_edge(edge, corner, builder));
        hyperedges += usize::from(!edge.map_err(|error| error.at(format!("edge {}", index + 1)))?);
    }
    builder.notice(hyperedges, "hyperedge", "dropped");
    builder.notice(contents.ports.len(), "port", "not kept; edges join the ports' nodes");
    builder.set_directed(true);
    groups::from_containers(builder, &contents.parents, &[]);
    Ok(())
}

/// Replaces the list of labels by the text of the first, and drops the kernel's own bookkeeping.
fn plain(mut attributes: Attributes) -> Attributes {
    if let Some(Value::String(text)) =
        attributes.shift_remove("labels").map(|labels| labels[0]["text"].clone())
    {
        fields::put(&mut attributes, "label", text.into());
    }
    attributes.retain(|key, _| !key.starts_with('$') && key != "junctionPoints");
    attributes
}

impl Contents {
    fn read_inside(
        &mut self,
        owner: &mut Attributes,
        parent: Option<usize>,
        origin: Point,
        builder: &mut Builder,
    ) -> Result<()> {
        let edges = json::take_list(owner, "edges")?.unwrap_or_default();
        self.edges.extend(edges.into_iter().map(|edge| (edge, origin)));
        for (index, child) in json::take_list(owner, "children")?.into_iter().flatten().enumerate()
        {
            let locate = |error: Error| error.at(format!("children[{index}]"));
            let mut child = json::into_object(child).map_err(locate)?;
            let id = json::take_id(&mut child, "id").ok_or_else(|| locate(json::missing("id")))?;
            let node = builder.declare(&id, Attributes::new()).map_err(locate)?;
            let [x, y, width, height] =
                ["x", "y", "width", "height"].map(|key| child.get(key).and_then(fields::number_of));
            let corner = origin + Point::new(x.unwrap_or_default(), y.unwrap_or_default());
            for (key, stated, edge, side) in [("x", x, corner.x, width), ("y", y, corner.y, height)]
            {
                child.extend(stated.map(|_| {
                    (key.into(), fields::value_of(edge + side.unwrap_or_default() / 2.0))
                }));
            }
            self.parents.push(parent);
            self.corners.push(corner);
            let ports = json::take_list(&mut child, "ports").map_err(locate)?.unwrap_or_default();
            self.ports
                .extend(ports.iter().filter_map(|port| Some((json::id_of(&port["id"])?, node))));
            self.read_inside(&mut child, Some(node), corner, builder)
                .map_err(|error| error.at(node_place(&id)))?;
            builder.nodes[node].attributes = plain(child);
        }
        Ok(())
    }

    /// Returns whether the edge has just two ends, and so was read.
    fn read_edge(
        &self,
        mut edge: Attributes,
        corner: Point,
        builder: &mut Builder,
    ) -> Result<bool> {
        let mut ends = [0; 2];
        for (end, role) in ends.iter_mut().zip(["source", "target"]) {
            let listed = json::take_list(&mut edge, &format!("{role}s"))?;
            let id = match listed.as_deref() {
                Some([_, _, ..]) => return Ok(false),
                Some([one]) => json::id_of(one),
                _ => json::take_id(&mut edge, role),
            };
            let id = id.ok_or_else(|| json::missing(&format!("{role}s")))?;
            let port = self.ports.get(&id).filter(|_| builder.find(&id).is_none());
            *end = port.map_or_else(|| builder.declared(role, &id), |&node| Ok(node))?;
        }
        let origin = match json::take_id(&mut edge, "container") {
            Some(id) => builder.find(&id).map_or(Point::default(), |node| self.corners[node]),
            None => corner,
        };
        let sections = json::take_list(&mut edge, "sections")?.unwrap_or_default();
        let mut points = Vec::new();
        for section in &sections {
            let bends = section["bendPoints"].as_array().into_iter().flatten();
            for point in
                [&section["startPoint"]].into_iter().chain(bends).chain([&section["endPoint"]])
            {
                let stated =
                    fields::bend(fields::number_of(&point["x"]), fields::number_of(&point["y"]));
                points.push(origin + stated.map_err(|error| error.at(quoted(&point.to_string())))?);
            }
        }
        points.dedup();
        let index = builder.connect(ends, plain(edge))?;
        builder.edges[index].path =
            (points.len() > 1).then(|| fields::route_through(&points, false)).transpose()?;
        Ok(true)
    }
}
