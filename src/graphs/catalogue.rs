//! The list of built-in graphs and generators.

use super::{bundled, generators};
use crate::drawing::Graph;
use crate::error::{Error, Result};
use crate::random::{self, Random};

/// A generated graph of this size takes about 1 GB.
const MOST_NODES: usize = 1_000_000;

/// A built-in graph, or a generator of graphs.
#[derive(Debug)]
#[non_exhaustive]
pub struct GraphInfo {
    /// The name that [`built_in`] takes.
    pub name: &'static str,
    /// What it is, in one line.
    pub description: &'static str,
    source: Source,
}

impl GraphInfo {
    /// Whether it takes a size and a seed, as in `tree:200:7`.
    pub fn is_generator(&self) -> bool {
        matches!(self.source, Source::Generator { .. })
    }
}

type Generate = fn(usize, &mut Random) -> Result<Graph>;

#[derive(Debug)]
enum Source {
    Data { adjacency: &'static str, clusters: &'static str },
    Generator { generate: Generate, usual_size: usize },
}

const fn data(
    name: &'static str,
    description: &'static str,
    adjacency: &'static str,
    clusters: &'static str,
) -> GraphInfo {
    GraphInfo { name, description, source: Source::Data { adjacency, clusters } }
}

const fn generator(
    name: &'static str,
    description: &'static str,
    generate: Generate,
    usual_size: usize,
) -> GraphInfo {
    GraphInfo { name, description, source: Source::Generator { generate, usual_size } }
}

static CATALOGUE: &[GraphInfo] = &[
    data(
        "karate",
        "Zachary's karate club; the two clubs are clusters",
        include_str!("../../data/karate.adjlist"),
        include_str!("../../data/karate.clusters"),
    ),
    data(
        "lesmis",
        "characters who appear together in Les Misérables",
        include_str!("../../data/lesmis.adjlist"),
        "",
    ),
    data(
        "lnsp_131",
        "a fluid dynamics matrix, largest component",
        include_str!("../../data/lnsp_131.adjlist"),
        "",
    ),
    data("dwt_307", "a finite-element mesh", include_str!("../../data/dwt_307.adjlist"), ""),
    generator(
        "bar-albert",
        "dual Barabási-Albert: 3 edges from 15% of new nodes, else 1",
        generators::dual_barabasi_albert,
        142,
    ),
    generator(
        "barabasi-albert",
        "Barabási-Albert: 2 edges from each new node",
        generators::barabasi_albert,
        150,
    ),
    generator("tree", "each new node joins a random earlier one", generators::tree, 150),
    generator("grid", "a near-square lattice, filled row by row", generators::grid, 144),
    generator("mesh", "the same lattice cut into triangles", generators::mesh, 144),
    generator(
        "small-world",
        "Watts-Strogatz: a ring of degree 4, a tenth of its edges rewired",
        generators::small_world,
        150,
    ),
    generator(
        "clustered",
        "dense groups, marked as clusters, with few edges between them",
        generators::clustered,
        150,
    ),
];

/// Every built-in graph and generator.
pub fn catalogue() -> &'static [GraphInfo] {
    CATALOGUE
}

/// The entry that `spec` names, whatever its size and seed.
pub(super) fn find(spec: &str) -> Option<&'static GraphInfo> {
    CATALOGUE.iter().find(|entry| entry.name.eq_ignore_ascii_case(name_in(spec)))
}

fn name_in(spec: &str) -> &str {
    spec.split_once(':').map_or(spec, |(name, _)| name)
}

/// The built-in graph `spec`: a name such as `karate`, or a generator with an optional number
/// of nodes and seed, such as `mesh:300` or `tree:200:7`.
///
/// ```
/// assert_eq!(graphmorph::graphs::built_in("tree:200:7")?.edges().len(), 199);
/// # Ok::<(), graphmorph::Error>(())
/// ```
///
/// # Errors
/// If the name is unknown, or the size or seed is not valid.
pub fn built_in(spec: &str) -> Result<Graph> {
    let entry = find(spec).ok_or_else(|| {
        let known: Vec<_> = CATALOGUE.iter().map(|entry| entry.name).collect();
        Error::unknown("graph", name_in(spec), &known)
    })?;
    let name = entry.name;
    let arguments: Vec<&str> = spec.split(':').skip(1).collect();
    match entry.source {
        Source::Data { adjacency, clusters } if arguments.is_empty() => {
            bundled::parse(adjacency, clusters)
        }
        Source::Data { .. } => Err(Error::usage(format!("the graph `{name}` has one size only"))
            .advise(format!("write `{name}`, or choose a generator such as `mesh:300`"))),
        Source::Generator { generate, usual_size } => {
            let numbers: Option<Vec<u64>> = arguments.iter().map(|a| a.parse().ok()).collect();
            let (size, seed) = match numbers.as_deref() {
                Some([]) => (usual_size as u64, 0),
                Some(&[size]) => (size, 0),
                Some(&[size, seed]) => (size, seed),
                _ => {
                    return Err(Error::usage(format!("`{spec}` is not NAME:NODES[:SEED]"))
                        .advise(format!("write whole numbers, as in `{name}:300:7`")));
                }
            };
            if size > MOST_NODES as u64 {
                return Err(Error::limit(format!("`{spec}` has more than {MOST_NODES} nodes"))
                    .advise("ask for fewer"));
            }
            generate(size as usize, &mut random::seeded(seed))
        }
    }
}
