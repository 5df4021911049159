//! The discs of the nodes, called leaves, and of the clusters, called metanodes.

use super::disc::Disc;
use crate::drawing::{Drawing, Graph};
use crate::geometry::Point;
use crate::metrics::common::{Fact, Journal, settle_fields};
use crate::metrics::parts::{Part, Parts, Scope};
use crate::metrics::{Move, Parameters};

/// The leaves below a disc, as a stretch of an order in which every cluster's are together.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// Whether the two discs are the same, or one is an ancestor of the other.
    pub fn is_related_to(self, other: Self) -> bool {
        (self.start < other.end) & (other.start < self.end)
    }
}

/// Discs are numbered with the leaves first. Clusters without nodes have none.
pub(crate) struct Hierarchy {
    pub spans: Vec<Span>,
    /// By disc.
    pub parents: Vec<Option<usize>>,
    leaf_order: Vec<usize>,
}

impl Fact for Hierarchy {
    fn of(graph: &Graph) -> Self {
        let leaves = graph.node_count();
        let mut parents = vec![None; leaves];
        let mut disc_of_cluster = vec![None; graph.clusters().len()];
        for (leaf, node) in graph.nodes().iter().enumerate() {
            let (mut child, mut above) = (leaf, node.cluster);
            while let Some(cluster) = above {
                let known = disc_of_cluster[cluster].is_some();
                let disc = *disc_of_cluster[cluster].get_or_insert(parents.len());
                parents[child] = Some(disc);
                if known {
                    break;
                }
                parents.push(None);
                (child, above) = (disc, graph.clusters()[cluster].parent);
            }
        }
        let mut children = vec![Vec::new(); parents.len() - leaves];
        let mut pending = Vec::new();
        for (disc, parent) in parents.iter().enumerate().rev() {
            parent.map_or(&mut pending, |parent| &mut children[parent - leaves]).push((disc, true));
        }
        let (mut spans, mut leaf_order) = (vec![Span::default(); parents.len()], Vec::new());
        while let Some((disc, entering)) = pending.pop() {
            if entering {
                spans[disc].start = leaf_order.len() as u32;
                pending.push((disc, false));
                match disc.checked_sub(leaves) {
                    Some(metanode) => pending.append(&mut children[metanode]),
                    None => leaf_order.push(disc),
                }
            } else {
                spans[disc].end = leaf_order.len() as u32;
            }
        }
        Self { spans, parents, leaf_order }
    }
}

impl Hierarchy {
    fn enclose(&self, metanode: usize, leaves: &[Disc], scratch: &mut Vec<Disc>) -> Disc {
        let Span { start, end } = self.spans[metanode];
        let below = &self.leaf_order[start as usize..end as usize];
        Disc::around(below.iter().map(|&leaf| leaves[leaf]), scratch)
    }
}

pub(crate) struct Leaves {
    pub discs: Journal<Disc>,
    /// ρ, the unit of the penalties.
    pub least_radius: f64,
}

impl Part for Leaves {
    fn build(scope: &mut Scope<'_>) -> Self {
        let drawing = scope.drawing;
        let default = scope.parameters().node_radius.unwrap_or(drawing.default_radius());
        let nodes = drawing.graph().nodes().iter().zip(drawing.positions());
        let discs: Journal<Disc> = nodes
            .map(|(node, &centre)| Disc { centre, radius: node.radius.unwrap_or(default) })
            .collect();
        Self { least_radius: discs.iter().map(|disc| disc.radius).fold(f64::MAX, f64::min), discs }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        for &node in change.nodes {
            self.discs.set(node, Disc { centre: change.after[node], ..self.discs[node] });
        }
    }

    settle_fields!(discs);
}

/// A leaf or a metanode.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Member {
    pub disc: Disc,
    pub span: Span,
}

/// Leaves and metanodes together.
pub(crate) struct Members {
    pub list: Journal<Member>,
    ancestors: Vec<usize>,
    scratch: Vec<Disc>,
}

impl Part for Members {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (hierarchy, Leaves { discs, .. }) = scope.get_both::<Hierarchy, Leaves>();
        let mut scratch = Vec::new();
        let member = |(index, &span): (usize, &Span)| {
            let leaf = discs.get(index).copied();
            Member {
                disc: leaf.unwrap_or_else(|| hierarchy.enclose(index, discs, &mut scratch)),
                span,
            }
        };
        let list = hierarchy.spans.iter().enumerate().map(member).collect();
        Self { list, ancestors: Vec::new(), scratch }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        let (hierarchy, Leaves { discs, .. }) = scope.get_both::<Hierarchy, Leaves>();
        for (leaf, disc) in discs.changes() {
            self.list.set(leaf, Member { disc, ..self.list[leaf] });
            let parent = |&disc: &usize| hierarchy.parents[disc];
            self.ancestors.extend(std::iter::successors(parent(&leaf), parent));
        }
        self.ancestors.sort_unstable();
        self.ancestors.dedup();
        for metanode in self.ancestors.drain(..) {
            let disc = hierarchy.enclose(metanode, discs, &mut self.scratch);
            self.list.set(metanode, Member { disc, ..self.list[metanode] });
        }
    }

    settle_fields!(list);
}

/// The centre and the radius of every leaf, and then of every metanode.
pub(crate) fn sprawlter_discs(drawing: &Drawing, parameters: &Parameters) -> Vec<(Point, f64)> {
    let mut parts = Parts::new(parameters.clone());
    let mut scope = Scope::new(&mut parts, drawing, None);
    scope
        .get::<Members>()
        .list
        .iter()
        .map(|member| (member.disc.centre, member.disc.radius))
        .collect()
}
