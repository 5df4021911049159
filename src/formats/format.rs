//! The registry of file formats.

use std::fmt;
use std::path::Path;
use std::str::FromStr;

use super::codec::{Codec, Writer};
use super::{
    Content, adjacency_list, adjacency_matrix, cytoscape, dot, edge_list, elk, gdf, gexf, gml,
    graphml, matrix_market, node_link, node_place, pajek, sif, tgf,
};
use crate::drawing::Graph;
use crate::error::{Error, Result};
use crate::geometry::Point;

/// Declares [`Format`] with a variant for each codec.
macro_rules! formats {
    ($(#[$doc:meta] $variant:ident => $codec:expr,)*) => {
        /// A kind of graph file.
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        #[non_exhaustive]
        pub enum Format {
            $(#[$doc] $variant,)*
        }

        impl Format {
            /// Every format.
            pub const ALL: &[Self] = &[$(Self::$variant,)*];

            pub(super) fn codec(self) -> &'static Codec {
                match self {
                    $(Self::$variant => &$codec,)*
                }
            }
        }
    };
}

formats! {
    /// The JSON format of the GD Collection.
    Geg => node_link::GEG,
    /// Graphviz's DOT and xdot.
    Dot => dot::CODEC,
    /// GraphML, with yEd's extensions.
    GraphMl => graphml::CODEC,
    /// Gephi's GEXF.
    Gexf => gexf::CODEC,
    /// The Graph Modelling Language.
    Gml => gml::CODEC,
    /// JSON with `nodes` and `links` or `edges`, as from NetworkX, D3 and vis.js.
    NodeLink => node_link::CODEC,
    /// Cytoscape's JSON.
    Cytoscape => cytoscape::CODEC,
    /// A sparse or dense matrix in Matrix Market format. It cannot be written.
    MatrixMarket => matrix_market::CODEC,
    /// A table with an edge in each row. It is written as CSV.
    EdgeList => edge_list::CODEC,
    /// Pajek's networks. Like those below, they cannot be written.
    Pajek => pajek::CODEC,
    /// The GDF of Gephi and GUESS.
    Gdf => gdf::CODEC,
    /// The Trivial Graph Format.
    Tgf => tgf::CODEC,
    /// A table with a row and a column for each node.
    AdjacencyMatrix => adjacency_matrix::CODEC,
    /// Cytoscape's Simple Interaction Format.
    Sif => sif::CODEC,
    /// A row for each node, with its neighbours.
    AdjacencyList => adjacency_list::CODEC,
    /// The JSON that Graphviz writes.
    GraphvizJson => dot::JSON,
    /// The JSON of the Eclipse Layout Kernel.
    Elk => elk::CODEC,
}

impl Format {
    /// Its name, as `--input-format` takes it.
    pub fn name(self) -> &'static str {
        self.codec().name
    }

    /// Its usual file extension, without the dot.
    pub fn extension(self) -> &'static str {
        self.codec().extensions.first().unwrap_or(&"csv")
    }

    /// Whether [`write()`](super::write()) can write it.
    pub fn is_writable(self) -> bool {
        self.codec().write.is_some()
    }

    /// The format to write to `path`, by its extension.
    ///
    /// # Errors
    /// If the extension is not that of a writable format.
    pub fn for_output(path: &Path) -> Result<Self> {
        let known =
            Self::by_extension(path).filter(|format| format.is_writable() && !is_packed(path));
        // Edge lists are written with commas, which `.tsv` and the like would belie.
        let fits = |format: &Self| *format != Self::EdgeList || extension_of(path) == "csv";
        known.filter(fits).ok_or_else(|| {
            Error::usage("its extension is not that of a format that can be written")
                .in_file(path)
                .advise(format!("end the name with one of {}", Self::writable_extensions()))
        })
    }

    /// Notices of what a drawing of `graph` would lose or have changed in a file of this format.
    pub fn losses(self, graph: &Graph) -> Vec<String> {
        let anywhere = vec![Point::default(); graph.node_count()];
        self.losses_at(graph, Some(&anywhere))
    }

    /// As [`Format::losses`], for just what [`write()`](super::write()) is given.
    pub fn losses_at(self, graph: &Graph, positions: Option<&[Point]>) -> Vec<String> {
        let losses = Content::new(graph, positions).map(|content| (self.codec().losses)(&content));
        let losses = losses.into_iter().flatten().flatten();
        losses.map(|what| format!("the .{} file {what}", self.extension())).collect()
    }

    pub(super) fn by_extension(path: &Path) -> Option<Self> {
        let extension = extension_of(path);
        Self::ALL.iter().copied().find(|format| format.codec().extensions.contains(&&*extension))
    }

    pub(super) fn writer(self, graph: &Graph) -> Result<Writer> {
        if let Some(node) = (self.codec().unwritable_id)(graph) {
            return Err(Error::input(format!("its id cannot be written as {self}"))
                .at(node_place(&node.id))
                .advise("write a .geg file, or change the id"));
        }
        self.codec().write.ok_or_else(|| {
            Error::usage(format!("the format {self} can be read but not written"))
                .advise(format!("write one of {}", Self::writable_extensions()))
        })
    }

    fn writable_extensions() -> String {
        let writable = Self::ALL.iter().filter(|format| format.is_writable());
        writable.map(|format| format!(".{}", format.extension())).collect::<Vec<_>>().join(", ")
    }
}

/// In lower case, and before any `.gz`.
pub(super) fn extension_of(path: &Path) -> String {
    let packed = is_packed(path).then(|| path.file_stem()).flatten();
    packed.map_or(path, Path::new).extension().unwrap_or_default().to_string_lossy().to_lowercase()
}

fn is_packed(path: &Path) -> bool {
    path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("gz"))
}

impl fmt::Display for Format {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.name())
    }
}

impl FromStr for Format {
    type Err = Error;

    /// Takes a format's name or any of its extensions, in any letter case.
    fn from_str(name: &str) -> Result<Self> {
        let wanted = name.trim_start_matches('.').to_lowercase();
        let matches = |f: &Self| f.name() == wanted || f.codec().extensions.contains(&&*wanted);
        Self::ALL.iter().copied().find(matches).ok_or_else(|| {
            Error::unknown("format", name, &Self::ALL.iter().map(|f| f.name()).collect::<Vec<_>>())
        })
    }
}
