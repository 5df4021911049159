//! Reading GEXF.

use std::collections::HashMap;

use serde_json::Value;

use crate::drawing::Attributes;
use crate::error::Result;
use crate::formats::xml::{self, Declared, Element};
use crate::formats::{Builder, fields, groups};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let document = xml::parse(text, "gexf")?;
    let (graph, further) = xml::first_graph(&document)?;
    builder.notice(further, "further graph", "not read");
    builder.y_up = true;
    if graph.attribute("mode") == Some("dynamic") {
        builder.notices.push("times are ignored: every node and edge is read".into());
    }
    let (mut nodes, mut edges) = (Vec::new(), Vec::new());
    collect(graph, None, &mut nodes, &mut edges);

    let columns = Columns::of(graph, "node");
    for &(node, _) in &nodes {
        read_node(node, &columns, builder).map_err(|error| xml::locate(node, error))?;
    }
    let parent = |&(node, around): &(Element, Option<usize>)| {
        let named = node.attribute("pid").filter(|id| !id.is_empty());
        let found = named.map(|id| builder.declared("parent", id)).transpose();
        Ok(found.map_err(|error| xml::locate(node, error))?.or(around))
    };
    let parents: Vec<_> = nodes.iter().map(parent).collect::<Result<_>>()?;

    let columns = Columns::of(graph, "edge");
    let (default, mut directed) = (graph.attribute("defaultedgetype"), Vec::new());
    for edge in edges {
        directed.push(edge.attribute("type").or(default) == Some("directed"));
        read_edge(edge, &columns, builder).map_err(|error| xml::locate(edge, error))?;
    }
    builder.set_directions(&directed, default == Some("directed"));
    builder.nodes.iter_mut().for_each(fields::drop_label_that_repeats_id);
    groups::from_containers(builder, &parents, &[]);
    Ok(())
}

/// Lists the edges in `owner`, and the nodes, each with the node around it.
fn collect<'a>(
    owner: Element<'a>,
    around: Option<usize>,
    nodes: &mut Vec<(Element<'a>, Option<usize>)>,
    edges: &mut Vec<Element<'a>>,
) {
    for node in xml::children(owner, "nodes").flat_map(|list| xml::children(list, "node")) {
        nodes.push((node, around));
        collect(node, Some(nodes.len() - 1), nodes, edges);
    }
    edges.extend(xml::children(owner, "edges").flat_map(|list| xml::children(list, "edge")));
}

/// The attributes declared for nodes or for edges.
#[derive(Default)]
struct Columns<'a> {
    declared: HashMap<&'a str, Declared<'a>>,
    defaults: Attributes,
}

impl<'a> Columns<'a> {
    fn of(graph: Element<'a>, class: &str) -> Self {
        let mut columns = Self::default();
        let lists =
            xml::children(graph, "attributes").filter(|l| l.attribute("class") == Some(class));
        for column in lists.flat_map(|list| xml::children(list, "attribute")) {
            let id = column.attribute("id").unwrap_or_default();
            let declared =
                Declared::new(column.attribute("title").unwrap_or(id), column.attribute("type"));
            let default = xml::child(column, "default").map(xml::text_in);
            columns.defaults.extend(default.map(|text| declared.entry(&text)));
            columns.declared.insert(id, declared);
        }
        columns
    }

    /// The values of a node or edge, with its label and colour.
    fn values(&self, owner: Element, builder: &mut Builder) -> Result<Attributes> {
        let mut attributes = builder.copy(&self.defaults)?;
        for value in xml::children(owner, "attvalues").flat_map(|l| xml::children(l, "attvalue")) {
            let id = value.attribute("for").or(value.attribute("id")).unwrap_or_default();
            let undeclared = Declared::new(id, None);
            let declared = self.declared.get(id).unwrap_or(&undeclared);
            builder.count_copy(declared.name.len())?;
            attributes.extend(value.attribute("value").map(|text| declared.entry(text)));
        }
        let visual = |name| xml::child(owner, name)?.attribute("value");
        let own = [
            ("label", owner.attribute("label").map(Value::from)),
            ("kind", owner.attribute("kind").map(Value::from)),
            ("colour", xml::child(owner, "color").and_then(colour).map(Value::from)),
            ("shape", visual("shape").map(Value::from)),
            ("thickness", visual("thickness").map(fields::number_or_text)),
        ];
        for (key, value) in own {
            value.into_iter().for_each(|value| fields::put(&mut attributes, key, value));
        }
        Ok(attributes)
    }
}

fn colour(element: Element) -> Option<String> {
    let [r, g, b] = ["r", "g", "b"].map(|name| element.attribute(name)?.parse::<u8>().ok());
    let mixed = || Some(format!("#{:02x}{:02x}{:02x}", r?, g?, b?));
    element.attribute("hex").map(str::to_owned).or_else(mixed)
}

fn read_node(node: Element, columns: &Columns, builder: &mut Builder) -> Result<()> {
    let mut attributes = columns.values(node, builder)?;
    let visual = [
        ("position", "x", "x"),
        ("position", "y", "y"),
        ("position", "z", "z"),
        ("size", "value", "radius"),
    ];
    for (element, from, key) in visual {
        let value = xml::child(node, element).and_then(|element| element.attribute(from));
        let value =
            value.map(fields::number_or_text).filter(|v| key != "z" || v.as_f64() != Some(0.0));
        value.into_iter().for_each(|value| fields::put(&mut attributes, key, value));
    }
    // These are ancestors, as in a family tree, and no groups.
    let parents = xml::children(node, "parents").flat_map(|list| xml::children(list, "parent"));
    let parents: Vec<&str> = parents.filter_map(|parent| parent.attribute("for")).collect();
    if !parents.is_empty() {
        fields::put(&mut attributes, "parents", parents.into());
    }
    builder.declare(xml::required(node, "id")?, attributes).map(drop)
}

fn read_edge(edge: Element, columns: &Columns, builder: &mut Builder) -> Result<()> {
    let [source, target] =
        ["source", "target"].map(|role| builder.declared(role, xml::required(edge, role)?));
    let mut attributes = columns.values(edge, builder)?;
    if let Some(id) = edge.attribute("id") {
        let others = fields::avoiding(&["id"], attributes);
        attributes = [("id".into(), id.into())].into_iter().chain(others).collect();
    }
    if let Some(weight) = edge.attribute("weight") {
        fields::put(&mut attributes, "weight", fields::number_or_text(weight));
    }
    builder.connect([source?, target?], attributes).map(drop)
}
