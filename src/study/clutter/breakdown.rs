//! A drawing's clutter, and the part of it that each metanode causes.

use std::collections::HashSet;

use crate::drawing::{Drawing, Graph};
use crate::error::Result;
use crate::metrics::{self, Registry};
use crate::table::{Cell, Table};

pub(super) const FAMILIES: [&str; 3] = ["nn", "ne", "ee"];
/// The metrics that metanodes add to.
const WITH_METANODES: &str = "clutter-nn,count-nn,clutter-ne,count-ne";

/// One family's figures.
pub(super) struct Clutter {
    pub family: &'static str,
    pub penalty: f64,
    pub count: f64,
    /// The parts of those from pairs with a metanode.
    pub meta_penalty: f64,
    pub meta_count: f64,
    pub sprawl: Option<f64>,
    pub sprawlter: Option<f64>,
    pub dunne: Option<f64>,
}

impl Clutter {
    pub fn table(subject: &str) -> Table {
        Table::new([subject, "family", "A", "C", "A/C", "A meta", "C meta", "S", "T", "D"])
    }

    pub fn row(&self, subject: &str) -> Vec<Cell> {
        vec![
            Cell::text(subject),
            Cell::text(self.family),
            Cell::number(self.penalty, 2),
            Cell::Count(self.count as u64),
            Cell::number((self.count > 0.0).then(|| self.penalty / self.count), 2),
            Cell::number(self.meta_penalty, 2),
            Cell::Count(self.meta_count as u64),
            Cell::number(self.sprawl, 2),
            Cell::number(self.sprawlter, 2),
            Cell::number(self.dunne, 2),
        ]
    }
}

/// By family.
pub(super) fn measure(drawing: &Drawing, registry: &Registry) -> Result<[Clutter; 3]> {
    let ids = "clutter-nn,count-nn,clutter-ne,count-ne,clutter-ee,count-ee,\
               sprawlter-nn,sprawlter-ne,sprawlter-ee,sprawl,dunne-nn,dunne-ee";
    let values = metrics::evaluate(&registry.select(ids)?, drawing)?;
    let whole: Vec<f64> = values[..6].iter().map(|value| value.unwrap_or(0.0)).collect();
    let meta = lost_without(drawing, registry, &whole, |_| true)?;
    Ok([0, 1, 2].map(|family| Clutter {
        family: FAMILIES[family],
        penalty: whole[2 * family],
        count: whole[2 * family + 1],
        meta_penalty: meta.get(2 * family).copied().unwrap_or(0.0),
        meta_count: meta.get(2 * family + 1).copied().unwrap_or(0.0),
        sprawl: values[9],
        sprawlter: values[6 + family],
        dunne: [values[10], None, values[11]][family],
    }))
}

pub(super) struct Metanode {
    pub id: String,
    /// The penalty and the count of its pairs with discs, then of those with edges.
    pub values: Vec<f64>,
}

/// From the most cluttered down.
pub(super) fn by_metanode(drawing: &Drawing, registry: &Registry) -> Result<Vec<Metanode>> {
    let (graph, mut filled) = (drawing.graph(), HashSet::new());
    for node in graph.nodes() {
        filled.extend(std::iter::successors(node.cluster, |&cluster| {
            graph.clusters()[cluster].parent
        }));
    }
    let whole = metanode_metrics(drawing, registry)?;
    let mut metanodes = Vec::new();
    for (index, cluster) in
        graph.clusters().iter().enumerate().filter(|(index, _)| filled.contains(index))
    {
        let values = lost_without(drawing, registry, &whole, |other| other == index)?;
        metanodes.push(Metanode { id: cluster.id.clone(), values });
    }
    metanodes.sort_by(|a, b| (b.values[0] + b.values[2]).total_cmp(&(a.values[0] + a.values[2])));
    Ok(metanodes)
}

fn metanode_metrics(drawing: &Drawing, registry: &Registry) -> Result<Vec<f64>> {
    let values = metrics::evaluate(&registry.select(WITH_METANODES)?, drawing)?;
    Ok(values.into_iter().map(|value| value.unwrap_or(0.0)).collect())
}

/// How far each of [`WITH_METANODES`] falls from `whole` when some clusters are dissolved into
/// their parents. No other disc changes, so that is the sum over their pairs.
fn lost_without(
    drawing: &Drawing,
    registry: &Registry,
    whole: &[f64],
    dissolved: impl Fn(usize) -> bool,
) -> Result<Vec<f64>> {
    let graph = drawing.graph();
    let kept = |cluster: Option<usize>| {
        std::iter::successors(cluster, |&cluster| graph.clusters()[cluster].parent)
            .find(|&c| !dissolved(c))
    };
    let (mut nodes, mut clusters) = (graph.nodes().to_vec(), graph.clusters().to_vec());
    for node in &mut nodes {
        node.cluster = kept(node.cluster);
        node.radius =
            node.radius.or(registry.parameters().node_radius).or(Some(drawing.default_radius()));
    }
    clusters.iter_mut().for_each(|cluster| cluster.parent = kept(cluster.parent));
    let without = Drawing::new(
        Graph::new(nodes, graph.edges().to_vec(), clusters)?,
        drawing.positions().to_vec(),
    )?;
    let rest = metanode_metrics(&without, registry)?;
    Ok(whole.iter().zip(rest).map(|(whole, rest)| (whole - rest).max(0.0)).collect())
}
