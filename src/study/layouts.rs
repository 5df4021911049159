//! Several layouts of each graph: the user's own, and those of the algorithms.

use std::collections::{HashMap, HashSet};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::path::Path;
use std::sync::Arc;

use super::options::Layout;
use super::subjects::{Survey, folder_name, short_name};
use crate::drawing::{Drawing, Graph};
use crate::error::{Error, Result};
use crate::layout;
use crate::stats::Findings;

/// How the user's drawings are matched, for messages.
pub(super) const MATCHING: &str = "drawings are compared if they have the same node ids and edges \
    and, unless all inputs do, the same file name up to its first dot";

/// The inputs by graph, and the layouts that they are compared in.
pub(super) struct Comparison {
    /// Each layout's name and origin. Every set of the user's drawings counts as one.
    pub layouts: Vec<(String, Layout)>,
    pub graphs: Vec<Compared>,
}

pub(super) struct Compared {
    pub name: String,
    graph: Arc<Graph>,
    /// By the name of the layout.
    given: HashMap<String, Drawing>,
}

struct Input {
    name: String,
    graph: Arc<Graph>,
    drawing: Option<Drawing>,
}

impl Comparison {
    /// Reads the inputs, or `usual_inputs`. Those must have positions if the user asks for the
    /// given layout, but need none if it is merely among `usual_layouts`.
    pub fn read(
        survey: &Survey,
        usual_inputs: &[impl ToString],
        usual_layouts: &[Layout],
        findings: &mut Findings,
    ) -> Result<Self> {
        let asked = survey.options.layouts.contains(&Layout::Given);
        let layouts = survey.layouts(usual_layouts);
        let with_given = layouts.contains(&Layout::Given);
        let reading = Survey::new(survey.options, &|_| {});
        let inputs = reading.each(usual_inputs, findings, |input| {
            let (graph, drawing) = reading.load(input, asked)?;
            if graph.simple_edges().is_empty() {
                return Err(Error::input("it has no edges to lay out").advise("leave it out"));
            }
            let drawing = drawing.filter(|_| with_given).map(|drawing| drawing.straightened());
            if drawing.as_ref().is_some_and(|drawing| drawing.bounds().diagonal() == 0.0) {
                return Err(Error::input("its nodes all lie on one point").advise("leave it out"));
            }
            Ok(Input { name: input.to_owned(), graph, drawing })
        })?;
        let inputs = inputs.into_iter().map(|(_, input)| input);
        let groups = if with_given {
            by_graph(inputs.collect())
        } else {
            inputs.map(|input| vec![input]).collect()
        };

        let naming = naming(&groups);
        let name_of = |input: &Input| match naming(&input.name) {
            name if layouts.iter().any(|&l| l != Layout::Given && l.to_string() == name) => {
                format!("given {name}")
            }
            name => name,
        };
        let drawn = groups.iter().flatten().filter(|input| input.drawing.is_some());
        let mut seen = HashSet::new();
        let own: Vec<String> =
            drawn.map(name_of).filter(|name| seen.insert(name.clone())).collect();
        let named = |&layout: &Layout| {
            let names =
                if layout == Layout::Given { own.clone() } else { vec![layout.to_string()] };
            names.into_iter().map(move |name| (name, layout))
        };
        let compared = |group: &Vec<Input>| Compared {
            name: if group.len() > 1 { stem(&group[0].name) } else { group[0].name.clone() },
            graph: Arc::clone(&group[0].graph),
            given: group
                .iter()
                .filter_map(|input| Some((name_of(input), input.drawing.clone()?)))
                .collect(),
        };
        Ok(Self {
            layouts: layouts.iter().flat_map(named).collect(),
            graphs: groups.iter().map(compared).collect(),
        })
    }
}

impl Compared {
    pub fn has(&self, (name, layout): &(String, Layout)) -> bool {
        *layout != Layout::Given || self.given.contains_key(name)
    }

    /// The graph in a layout that it has.
    pub fn drawing(&self, (name, layout): &(String, Layout), seed: u64) -> Result<Drawing> {
        match *layout {
            Layout::Given => Ok(self.given[name].clone()),
            Layout::By(algorithm) => layout::layout(&self.graph, algorithm, seed),
        }
    }
}

/// As [`MATCHING`] says, in order of first appearance.
fn by_graph(inputs: Vec<Input>) -> Vec<Vec<Input>> {
    let prints: Vec<u64> = inputs.iter().map(|input| fingerprint(&input.graph)).collect();
    if prints.iter().all(|&print| print == prints[0]) {
        return vec![inputs];
    }
    let (mut places, mut groups) = (HashMap::new(), Vec::<Vec<Input>>::new());
    for (input, print) in inputs.into_iter().zip(prints) {
        let place = *places.entry((stem(&input.name), print)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(input);
    }
    groups
}

/// The same for graphs with the same node ids and edges, in whatever order.
fn fingerprint(graph: &Graph) -> u64 {
    let id = |node: &usize| graph.nodes()[*node].id.as_str();
    let neighbourhood = |node: usize| {
        let mut others: Vec<&str> = graph.neighbours(node).iter().map(id).collect();
        others.sort_unstable();
        (id(&node), others)
    };
    let mut nodes: Vec<_> = (0..graph.node_count()).map(neighbourhood).collect();
    nodes.sort_unstable();
    let mut hasher = DefaultHasher::new();
    nodes.hash(&mut hasher);
    hasher.finish()
}

/// The file's name up to its first dot.
fn stem(input: &str) -> String {
    short_name(input).split('.').next().unwrap_or_default().to_owned()
}

/// The first way to name layouts that tells the drawings of every graph apart.
fn naming(groups: &[Vec<Input>]) -> fn(&str) -> String {
    let last_word = |input: &str| {
        let stem = Path::new(input).file_stem().unwrap_or_default().to_string_lossy();
        stem.rsplit('.').next().unwrap_or_default().to_owned()
    };
    let ways: [fn(&str) -> String; 4] =
        [|_| Layout::Given.to_string(), folder_name, last_word, short_name];
    let separates = |way: &fn(&str) -> String| {
        groups.iter().all(|group| {
            let mut seen = HashSet::new();
            group
                .iter()
                .filter(|input| input.drawing.is_some())
                .all(|input| seen.insert(way(&input.name)))
        })
    };
    ways.into_iter().find(separates).unwrap_or(str::to_owned)
}
