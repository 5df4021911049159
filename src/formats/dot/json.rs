//! The JSON that Graphviz writes with `-Tjson` or `-Tjson0`. Its attributes are those of DOT.

use serde_json::Value;

use super::attributes;
use super::clusters::{Subgraph, make_clusters};
use super::lexer::Id;
use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::formats::{Builder, fields, json};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut file = json::into_object(json::parse(text)?)?;
    let count =
        file.shift_remove("_subgraph_cnt").and_then(|count| count.as_u64()).ok_or_else(|| {
            Error::input("it has no `_subgraph_cnt`")
                .advise("have Graphviz write it again with -Tjson")
        })?;
    let mut groups = json::take_list(&mut file, "objects")?.unwrap_or_default();
    let edges = json::take_list(&mut file, "edges")?.unwrap_or_default();
    // The subgraphs come first, and everything is referred to by its place among the objects.
    let nodes = groups.split_off(groups.len().min(count as usize));
    let (first, node_count) = (groups.len(), nodes.len());
    let node = |place: &Value| {
        (place.as_u64()? as usize).checked_sub(first).filter(|&node| node < node_count)
    };
    for (index, object) in (first..).zip(nodes) {
        let declared = json::into_object(object).and_then(|mut object| {
            let name = json::take_id(&mut object, "name").ok_or_else(|| json::missing("name"))?;
            builder.declare(&name, stated(object))
        });
        declared.map_err(|error| error.at(format!("objects[{index}]")))?;
    }
    for (index, edge) in edges.into_iter().enumerate() {
        let locate = |error: Error| error.at(format!("edges[{index}]"));
        let [tail, head] = ["tail", "head"].map(|role| {
            let unknown = || Error::input(format!("its {role} is not the number of a node"));
            node(&edge[role])
                .ok_or_else(|| locate(unknown().advise("have Graphviz write it again")))
        });
        builder.connect([tail?, head?], stated(json::into_object(edge).map_err(locate)?))?;
    }
    let mut subgraphs: Vec<Subgraph> = (0..=first).map(|_| Subgraph::default()).collect();
    for (index, group) in (1..).zip(groups) {
        let listed = |key: &str| group[key].as_array().into_iter().flatten();
        let inner = listed("subgraphs")
            .filter_map(Value::as_u64)
            .filter(|place| (index as u64..first as u64).contains(place));
        inner.for_each(|place| subgraphs[place as usize + 1].parent = index);
        subgraphs[index].members = listed("nodes").filter_map(node).collect();
        let mut group = json::into_object(group)?;
        subgraphs[index].name = json::take_id(&mut group, "name");
        subgraphs[index].attributes = stated(group);
    }
    // A graph without a name gets one such as `%3`.
    let name = json::take_id(&mut file, "name").filter(|name| !name.starts_with('%'));
    let directed = fields::is_directed(&file);
    builder.attributes = stated(file);
    builder.set_directed(directed);
    name.into_iter().for_each(|name| builder.note_spelling("name", name));
    make_clusters(subgraphs, builder);
    attributes::translate(builder)
}

/// The attributes of DOT, which are all text. The other keys are the structure and how to draw it.
fn stated(object: Attributes) -> Attributes {
    let mut stated = Attributes::new();
    for (key, value) in object {
        let Value::String(text) = value else { continue };
        let html = text.starts_with('<') && text.ends_with('>') && text.contains("</");
        attributes::set(&mut stated, key, Id { text, html });
    }
    stated
}
