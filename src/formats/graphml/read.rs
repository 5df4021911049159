//! Reading GraphML.

use std::collections::HashMap;

use super::yed;
use crate::drawing::Attributes;
use crate::error::Result;
use crate::formats::xml::{self, Declared, Element};
use crate::formats::{Builder, fields, groups};

pub(super) fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let document = xml::parse(text, "graphml")?;
    let (graph, further) = xml::first_graph(&document)?;
    builder.notice(further, "further graph", "not read");
    let mut reader = Reader::new(document.root_element(), builder);
    reader.builder.attributes = reader.data(graph, "graph")?;
    reader.read_nodes(graph, None)?;
    let mut directed = Vec::new();
    for &edge in &std::mem::take(&mut reader.edges) {
        let own = edge.attribute("directed").map(|flag| fields::is_true(&flag.into()));
        directed.push(
            own.unwrap_or_else(|| edge.ancestors().find_map(is_directed).unwrap_or_default()),
        );
        reader.read_edge(edge).map_err(|error| xml::locate(edge, error))?;
    }
    let Reader { parents, groups, hyperedges, from_yed, rounded, .. } = reader;
    builder.set_directions(&directed, is_directed(graph).unwrap_or_default());
    let count = |name: &str| {
        graph.descendants().filter(|element| element.tag_name().name() == name).count()
    };
    builder.notice(count("port"), "port", "not kept; edges join the ports' nodes");
    builder.notice(
        rounded,
        "edge",
        "curved in a way of yEd's own, and read as lines through its bends",
    );
    let nested = graph
        .descendants()
        .filter(|e| e.tag_name().name() == "data" && e.first_element_child().is_some());
    if from_yed {
        builder.notices.push("of yEd's styles, only the nodes' shapes and fills are kept".into());
    } else {
        builder.notice(
            nested.count(),
            "data element",
            "not kept, since the content is XML and not text",
        );
    }
    builder.notice(hyperedges, "hyperedge", "dropped");
    builder.y_up = !from_yed;
    if from_yed {
        builder.note_spelling(yed::SPELLING, true);
    }
    groups::from_containers(builder, &parents, &groups);
    Ok(())
}

fn is_directed(graph: Element) -> Option<bool> {
    graph.attribute("edgedefault").map(|default| default == "directed")
}

struct Reader<'a> {
    builder: &'a mut Builder,
    keys: HashMap<&'a str, Declared<'a>>,
    /// By what they are for: `node`, `edge`, `graph` or `all`.
    defaults: HashMap<&'a str, Attributes>,
    parents: Vec<Option<usize>>,
    groups: Vec<usize>,
    /// Read last, because an edge may come before its ends.
    edges: Vec<Element<'a>>,
    hyperedges: usize,
    from_yed: bool,
    /// The edges whose curves are not read.
    rounded: usize,
}

impl<'a> Reader<'a> {
    fn new(root: Element<'a>, builder: &'a mut Builder) -> Self {
        let (mut keys, mut defaults) = (HashMap::new(), HashMap::<_, Attributes>::new());
        for key in xml::children(root, "key") {
            let id = key.attribute("id").unwrap_or_default();
            let declared =
                Declared::new(key.attribute("attr.name").unwrap_or(id), key.attribute("attr.type"));
            let default =
                xml::child(key, "default").map(xml::text_in).filter(|t| !t.trim().is_empty());
            let scope = defaults.entry(key.attribute("for").unwrap_or("all")).or_default();
            scope.extend(default.map(|text| declared.entry(&text)));
            keys.insert(id, declared);
        }
        let (parents, groups, edges) = (Vec::new(), Vec::new(), Vec::new());
        Self {
            builder,
            keys,
            defaults,
            parents,
            groups,
            edges,
            hyperedges: 0,
            from_yed: false,
            rounded: 0,
        }
    }

    /// The plain data of `element`, over the defaults for its `kind`.
    fn data(&mut self, element: Element, kind: &str) -> Result<Attributes> {
        let mut attributes = Attributes::new();
        for defaults in ["all", kind].iter().filter_map(|scope| self.defaults.get(scope)) {
            attributes.extend(self.builder.copy(defaults)?);
        }
        for data in
            xml::children(element, "data").filter(|data| data.first_element_child().is_none())
        {
            let (key, text) = (data.attribute("key").unwrap_or_default(), xml::text_in(data));
            let undeclared = Declared::new(key, None);
            let declared = self.keys.get(key).unwrap_or(&undeclared);
            // yEd gives everything an empty description and address.
            let is_filler = matches!(declared.name, "description" | "url")
                && !attributes.contains_key(declared.name);
            if !text.is_empty() || declared.kind == "string" && !is_filler {
                let (name, value) = declared.entry(&text);
                self.builder.count_copy(name.len())?;
                attributes.insert(name, value);
            }
        }
        Ok(attributes)
    }

    fn read_nodes(&mut self, graph: Element<'a>, parent: Option<usize>) -> Result<()> {
        self.edges.extend(xml::children(graph, "edge"));
        self.hyperedges += xml::children(graph, "hyperedge").count();
        for element in xml::children(graph, "node") {
            let node = self.read_node(element).map_err(|error| xml::locate(element, error))?;
            self.parents.push(parent);
            for inner in xml::children(element, "graph") {
                self.groups.push(node);
                self.read_nodes(inner, Some(node))?;
            }
        }
        Ok(())
    }

    fn read_node(&mut self, element: Element) -> Result<usize> {
        let mut attributes = self.data(element, "node")?;
        self.from_yed |= yed::read_node(element, &mut attributes);
        // Gephi, which gives colours in this way, means the radius by `size`.
        if ["r", "g", "b", "size"].iter().all(|key| attributes.contains_key(*key)) {
            let size = attributes["size"].clone();
            attributes.entry("radius").or_insert(size);
        }
        self.builder.declare(xml::required(element, "id")?, attributes)
    }

    fn read_edge(&mut self, element: Element) -> Result<()> {
        let [source, target] = ["source", "target"]
            .map(|role| self.builder.declared(role, xml::required(element, role)?));
        let mut attributes =
            Attributes::from_iter(element.attribute("id").map(|id| ("id".into(), id.into())));
        attributes.extend(self.data(element, "edge")?);
        let ends = [source?, target?];
        let centres = ends.map(|end| &self.builder.nodes[end].attributes);
        let route = yed::read_edge(element, centres, &mut attributes)?;
        self.rounded += usize::from(route.is_rounded);
        let edge = self.builder.connect(ends, attributes)?;
        self.builder.edges[edge].path = route.path.filter(|_| self.from_yed);
        Ok(())
    }
}
