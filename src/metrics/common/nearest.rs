//! Each node's k nearest nodes, compared with its partners: those near it in the graph.
//!
//! The sets themselves are not stored: the k-th nearest node tells who is in.

use std::borrow::Cow;

use super::{BoxTree, Journal, gap_squared, settle_fields, touched_components};
use crate::drawing::Graph;
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// Neighbours against the nearest of all nodes, with everyone in who ties with the k-th; k is a
/// parameter.
pub(crate) const WITH_TIES: u8 = 0;
/// Neighbours against the nearest in their component, with ties going to the lower index; k is
/// its mean degree.
pub(crate) const IN_COMPONENT: u8 = 1;
/// The nodes within two hops against as many of all nodes, with ties going to the lower index.
pub(crate) const TWO_HOPS: u8 = 2;

/// Nodes that compete with each other, in rising order.
pub(super) struct Group {
    pub nodes: Vec<usize>,
    /// `None` if partners lie within two hops, and each node's k is their number.
    pub k: Option<usize>,
}

impl Group {
    /// In rising order.
    pub fn partners<'a>(&self, node: usize, graph: &'a Graph) -> Cow<'a, [usize]> {
        if self.k.is_some() {
            return graph.neighbours(node).into();
        }
        let hops = graph.hops().row(node).iter().enumerate();
        hops.filter(|(_, hops)| matches!(hops, 1 | 2)).map(|(other, _)| other).collect()
    }
}

pub(super) fn groups<const KIND: u8>(scope: &Scope<'_>) -> Vec<Group> {
    let graph = scope.drawing.graph();
    let group = |nodes: Vec<usize>, edges: usize, k: Option<usize>| {
        let k = k.unwrap_or(2 * edges / nodes.len().max(1));
        let most = nodes.len().saturating_sub(1);
        Group { nodes, k: (KIND != TWO_HOPS).then_some(k.max(1).min(most)) }
    };
    if KIND != IN_COMPONENT {
        let everyone = (0..graph.node_count()).collect();
        return vec![group(everyone, graph.simple_edges().len(), scope.parameters().k)];
    }
    let components = graph.components();
    let mut edges = vec![0; components.members.len()];
    for edge in graph.edges().iter().filter(|edge| edge.source != edge.target) {
        edges[components.of_node[edge.source]] += 1;
    }
    let members = components.members.iter().cloned();
    members.zip(edges).map(|(nodes, edges)| group(nodes, edges, None)).collect()
}

/// The bits of a squared distance, which order as it does, and the node at that distance.
type Rank = (u64, usize);

fn rank(from: Point, node: usize, at: &[Point]) -> Rank {
    (from.distance_squared(at[node]).to_bits(), node)
}

/// What one node finds around it.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Neighbourhood {
    /// The squared distance to the k-th nearest node.
    pub reach: f64,
    /// The nodes that are both near and partners.
    pub both: usize,
    /// The nodes that are near or partners.
    pub either: usize,
}

pub(crate) struct Nearest<const KIND: u8> {
    groups: Vec<Group>,
    neighbourhoods: Journal<Neighbourhood>,
    candidates: Vec<Rank>,
    affected: Vec<usize>,
}

impl<const KIND: u8> Nearest<KIND> {
    /// By node.
    pub fn neighbourhoods(&self) -> &[Neighbourhood] {
        &self.neighbourhoods
    }

    /// The neighbourhood of `node`, given `candidates` that include its k nearest.
    fn compare(
        candidates: &mut [Rank],
        node: usize,
        k: usize,
        partners: &[usize],
        at: &[Point],
    ) -> Neighbourhood {
        let (_, &mut (reach, kth), beyond) = candidates.select_nth_unstable(k - 1);
        let last = (reach, if KIND == WITH_TIES { usize::MAX } else { kth });
        let near = k + beyond.iter().filter(|&&other| other <= last).count();
        let both = partners.iter().filter(|&&other| rank(at[node], other, at) <= last).count();
        Neighbourhood { reach: f64::from_bits(reach), both, either: near + partners.len() - both }
    }

    fn update_group(&mut self, group: usize, change: &Move<'_>) {
        let group = &self.groups[group];
        let (nodes, Move { graph, before, after, .. }) = (&group.nodes, *change);
        self.affected.clear();
        for &moved in change.nodes.iter().filter(|node| nodes.binary_search(node).is_ok()) {
            self.affected.push(moved);
            self.affected.extend(nodes.iter().filter(|&&node| {
                let reach = self.neighbourhoods[node].reach;
                let old = before[node].distance_squared(before[moved]);
                let new = before[node].distance_squared(after[moved]);
                !((old > reach) & (new > reach) | (old < reach) & (new < reach))
            }));
        }
        self.affected.sort_unstable();
        self.affected.dedup();
        self.candidates.resize(self.candidates.len().max(nodes.len()), Rank::default());
        for &node in &self.affected {
            let partners = group.partners(node, graph);
            let k @ 1.. = group.k.unwrap_or(partners.len()) else { continue };
            // The new reach is seldom much wider than the old, and a short list is quick to rank.
            let reach = self.neighbourhoods[node].reach;
            let mut count = 0;
            for limit in [1.7 * reach, 8.0 * reach, f64::INFINITY] {
                count = 0;
                for &other in nodes {
                    let rank = rank(after[node], other, after);
                    self.candidates[count] = rank;
                    count += usize::from((rank.0 <= limit.to_bits()) & (other != node));
                }
                if count >= k {
                    break;
                }
            }
            let found = Self::compare(&mut self.candidates[..count], node, k, &partners, after);
            self.neighbourhoods.set(node, found);
        }
    }
}

impl<const KIND: u8> Part for Nearest<KIND> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let groups = groups::<KIND>(scope);
        let mut neighbourhoods = vec![Neighbourhood::default(); at.len()];
        let mut candidates = Vec::new();
        for group @ Group { nodes, .. } in &groups {
            let tree = BoxTree::of_points(nodes.iter().map(|&node| at[node]));
            for (slot, &own) in tree.order().iter().enumerate() {
                let (node, partners) = (nodes[own], group.partners(nodes[own], graph));
                let k @ 1.. = group.k.unwrap_or(partners.len()) else { continue };
                let rank_of = |index: usize| rank(at[node], nodes[index], at);
                // Any k nodes bound the search, and those next in the tree bound it closely.
                let window =
                    &tree.order()[slot.saturating_sub(2 * k)..nodes.len().min(slot + 2 * k + 1)];
                candidates.clear();
                candidates.extend(
                    window.iter().filter(|&&index| index != own).map(|&index| rank_of(index)),
                );
                let limit = f64::from_bits(candidates.select_nth_unstable(k - 1).1.0);
                candidates.clear();
                tree.search(
                    |bounds| gap_squared(bounds, at[node]) <= limit,
                    |index| candidates.extend((index != own).then(|| rank_of(index))),
                );
                neighbourhoods[node] = Self::compare(&mut candidates, node, k, &partners, at);
            }
        }
        let neighbourhoods = neighbourhoods.into_iter().collect();
        Self { groups, neighbourhoods, candidates, affected: Vec::new() }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        if KIND == IN_COMPONENT {
            touched_components(change).for_each(|group| self.update_group(group, change));
        } else {
            self.update_group(0, change);
        }
    }

    settle_fields!(neighbourhoods);
}
