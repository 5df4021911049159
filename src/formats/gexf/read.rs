//! Reading GEXF.

use std::collections::HashMap;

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
        let listed = || xml::child(xml::child(node, "parents")?, "parent")?.attribute("for");
        let named = node.attribute("pid").or_else(listed).filter(|id| !id.is_empty());
        let found = named.map(|id| builder.declared("parent", id)).transpose();
        Ok(found.map_err(|error| xml::locate(node, error))?.or(around))
    };
    let parents: Vec<_> = nodes.iter().map(parent).collect::<Result<_>>()?;

    let columns = Columns::of(graph, "edge");
    let mut directed = graph.attribute("defaultedgetype") == Some("directed");
    for edge in edges {
        directed |= edge.attribute("type") == Some("directed");
        read_edge(edge, &columns, builder).map_err(|error| xml::locate(edge, error))?;
    }
    builder.set_directed(directed);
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
        attributes.extend(owner.attribute("label").map(|label| ("label".into(), label.into())));
        let colour = xml::child(owner, "color").and_then(colour);
        attributes.extend(colour.map(|colour| ("colour".into(), colour.into())));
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
        attributes.extend(value.map(|value| (key.to_owned(), value)));
    }
    builder.declare(xml::required(node, "id")?, attributes).map(drop)
}

fn read_edge(edge: Element, columns: &Columns, builder: &mut Builder) -> Result<()> {
    let [source, target] =
        ["source", "target"].map(|role| builder.declared(role, xml::required(edge, role)?));
    let mut attributes =
        Attributes::from_iter(edge.attribute("id").map(|id| ("id".into(), id.into())));
    attributes.extend(columns.values(edge, builder)?);
    attributes
        .extend(edge.attribute("weight").map(|w| ("weight".into(), fields::number_or_text(w))));
    builder.connect([source?, target?], attributes).map(drop)
}
