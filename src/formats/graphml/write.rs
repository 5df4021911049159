//! Writing GraphML: flat, with `x` and `y` as data, unless the graph came from yEd.

use std::io::{self, Write};

use super::yed;
use crate::drawing::{Attributes, Edge};
use crate::formats::groups::{self, Step};
use crate::formats::xml::{self, Schema};
use crate::formats::{Content, fields};
use crate::geometry::Point;
use crate::output::escape_markup;

pub(super) fn write(content: &Content, out: &mut dyn Write) -> io::Result<()> {
    let graph = content.graph;
    let parts = Parts {
        content,
        for_yed: content.spelling(yed::SPELLING).is_some(),
        edge_ids: xml::edge_ids(graph),
    };
    let mut attributes = content.graph_fields();
    attributes.retain(|key, _| !(parts.for_yed && key == "clusters"));
    let groups = (0..graph.clusters().len()).filter(|_| parts.for_yed).map(|c| parts.group(c).0);
    let schemas = [
        ("graph", Schema::of([attributes.clone()].into_iter())),
        ("node", Schema::of((0..graph.node_count()).map(|n| parts.node(n).0).chain(groups))),
        ("edge", Schema::of(graph.edges().iter().map(|edge| parts.edge(edge).0))),
    ];

    let namespace = if parts.for_yed { yed::NAMESPACE } else { "" };
    writeln!(out, "{}", xml::DECLARATION)?;
    writeln!(out, r#"<graphml xmlns="http://graphml.graphdrawing.org/xmlns"{namespace}>"#)?;
    for (scope, schema) in &schemas {
        for (number, name, kind) in schema.declarations() {
            writeln!(
                out,
                r#"  <key id="{scope}{number}" for="{scope}" attr.name="{name}" attr.type="{kind}"/>"#
            )?;
        }
    }
    if parts.for_yed {
        writeln!(out, "{}", yed::KEYS)?;
    }
    write!(out, "  {}", parts.graph_tag())?;
    write_data(out, &schemas[0], &attributes)?;
    writeln!(out)?;
    parts.write_nodes(out, &schemas[1])?;
    parts.write_edges(out, &schemas[2])?;
    writeln!(out, "  </graph>\n</graphml>")
}

type Keys = (&'static str, Schema);

fn write_data(
    out: &mut dyn Write,
    (scope, schema): &Keys,
    attributes: &Attributes,
) -> io::Result<()> {
    let mut values = schema.values(attributes);
    values
        .try_for_each(|(number, text)| write!(out, r#"<data key="{scope}{number}">{text}</data>"#))
}

/// Gives each node, group and edge as its data and, for yEd, its style.
struct Parts<'a> {
    content: &'a Content<'a>,
    for_yed: bool,
    edge_ids: Option<Vec<String>>,
}

impl Parts<'_> {
    fn graph_tag(&self) -> String {
        let direction = if self.content.is_directed() { "directed" } else { "undirected" };
        format!(r#"<graph edgedefault="{direction}">"#)
    }

    fn styled(&self, mut attributes: Attributes, label_tag: &str) -> (Attributes, String) {
        let style = self.for_yed.then(|| yed::take_style(&mut attributes, label_tag));
        (attributes, style.unwrap_or_default())
    }

    fn node(&self, index: usize) -> (Attributes, String) {
        let node = &self.content.graph.nodes()[index];
        let mut attributes = fields::avoiding(&["X", "Y"], self.content.node_fields(node));
        if self.for_yed {
            attributes.retain(|key, _| key != "cluster" || node.cluster.is_none());
        } else if let Some(Point { x, y }) = self.content.position(index).map(fields::flipped) {
            attributes.extend([("x".into(), x.into()), ("y".into(), y.into())]);
        }
        self.styled(attributes, "NodeLabel")
    }

    fn group(&self, cluster: usize) -> (Attributes, String) {
        self.styled(self.content.graph.clusters()[cluster].attributes.clone(), "NodeLabel")
    }

    fn is_undirected(&self, edge: &Edge) -> bool {
        self.content.is_directed() && fields::is_undirected(&edge.attributes)
    }

    fn edge(&self, edge: &Edge) -> (Attributes, String) {
        let path =
            self.content.path(edge).filter(|path| self.for_yed && yed::controls(path).is_some());
        let mut attributes =
            self.content.edge_fields(edge, path.is_some_and(|path| !path.is_straight()));
        attributes.retain(|key, _| key != "directed" || !self.is_undirected(edge));
        attributes.retain(|key, _| key != "id" || self.edge_ids.is_none());
        self.styled(attributes, "EdgeLabel")
    }

    fn write_nodes(&self, out: &mut dyn Write, keys: &Keys) -> io::Result<()> {
        let graph = self.content.graph;
        let mut outside = (0..graph.node_count())
            .filter(|&n| !self.for_yed || graph.nodes()[n].cluster.is_none());
        outside.try_for_each(|node| self.write_node(out, keys, node))?;
        let (ids, members) = (groups::container_ids(graph), groups::members(graph));
        for step in groups::walk(graph.clusters()).into_iter().filter(|_| self.for_yed) {
            let Step::Enter(cluster) = step else {
                writeln!(out, "    </graph></node>")?;
                continue;
            };
            let (attributes, style) = self.group(cluster);
            write!(
                out,
                r#"    <node id="{}" yfiles.foldertype="group">"#,
                escape_markup(&ids[cluster])
            )?;
            write_data(out, keys, &attributes)?;
            yed::write_group(out, &style)?;
            writeln!(out, "{}", self.graph_tag())?;
            members[cluster].iter().try_for_each(|&node| self.write_node(out, keys, node))?;
        }
        Ok(())
    }

    fn write_node(&self, out: &mut dyn Write, keys: &Keys, index: usize) -> io::Result<()> {
        let (attributes, style) = self.node(index);
        write!(out, r#"    <node id="{}">"#, escape_markup(self.content.id(index)))?;
        write_data(out, keys, &attributes)?;
        if self.for_yed {
            yed::write_node(
                out,
                &self.content.graph.nodes()[index],
                self.content.position(index),
                &style,
            )?;
        }
        writeln!(out, "</node>")
    }

    fn write_edges(&self, out: &mut dyn Write, keys: &Keys) -> io::Result<()> {
        for (index, edge) in self.content.graph.edges().iter().enumerate() {
            let (attributes, style) = self.edge(edge);
            let id = self.edge_ids.as_ref().map(|ids| format!(r#" id="{}""#, ids[index]));
            let direction = if self.is_undirected(edge) { r#" directed="false""# } else { "" };
            let [source, target] =
                [edge.source, edge.target].map(|n| escape_markup(self.content.id(n)));
            write!(
                out,
                r#"    <edge{} source="{source}" target="{target}"{direction}>"#,
                id.unwrap_or_default()
            )?;
            write_data(out, keys, &attributes)?;
            if self.for_yed {
                let route = self.content.path(edge).zip(self.content.centres(edge));
                yed::write_edge(
                    out,
                    route,
                    self.content.is_directed() && !self.is_undirected(edge),
                    &style,
                )?;
            }
            writeln!(out, "</edge>")?;
        }
        Ok(())
    }
}
