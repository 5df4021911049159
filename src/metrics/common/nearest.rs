//! Each node's k nearest nodes, compared with its neighbours in the graph.
//!
//! The sets themselves are not stored: the k-th nearest node tells who is in.

use super::{BoxTree, Journal, gap_squared, settle_fields, touched_components};
use crate::drawing::Graph;
use crate::geometry::Point;
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// Among all nodes, with everyone in who ties with the k-th; k is a parameter.
pub(crate) type NearestWithTies = Nearest<true>;
/// Within each component, with ties going to the lower index; k is its mean degree.
pub(crate) type NearestInComponent = Nearest<false>;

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
    /// The nodes that are both near and neighbours.
    pub both: usize,
    /// The nodes that are near or neighbours.
    pub either: usize,
}

pub(crate) struct Nearest<const WITH_TIES: bool> {
    /// The nodes that compete with each other, and their k.
    groups: Vec<(Vec<usize>, usize)>,
    neighbourhoods: Journal<Neighbourhood>,
    candidates: Vec<Rank>,
    affected: Vec<usize>,
}

impl<const WITH_TIES: bool> Nearest<WITH_TIES> {
    /// By node.
    pub fn neighbourhoods(&self) -> &[Neighbourhood] {
        &self.neighbourhoods
    }

    /// The neighbourhood of `node`, given `candidates` that include everyone in it.
    fn neighbourhood(
        candidates: &mut [Rank],
        node: usize,
        k: usize,
        graph: &Graph,
        at: &[Point],
    ) -> Neighbourhood {
        let (_, &mut (reach, kth), beyond) = candidates.select_nth_unstable(k - 1);
        let last = (reach, if WITH_TIES { usize::MAX } else { kth });
        let near = k + beyond.iter().filter(|&&other| other <= last).count();
        let neighbours = graph.neighbours(node);
        let both = neighbours.iter().filter(|&&other| rank(at[node], other, at) <= last).count();
        Neighbourhood { reach: f64::from_bits(reach), both, either: near + neighbours.len() - both }
    }

    fn groups(scope: &Scope<'_>) -> Vec<(Vec<usize>, usize)> {
        let graph = scope.drawing.graph();
        let group = |nodes: Vec<usize>, edges: usize, k: Option<usize>| {
            let k = k.unwrap_or(2 * edges / nodes.len().max(1));
            let most = nodes.len().saturating_sub(1);
            (nodes, k.max(1).min(most))
        };
        if WITH_TIES {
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

    fn update_group(&mut self, group: usize, change: &Move<'_>) {
        let (ref nodes, k) = self.groups[group];
        if k == 0 {
            return;
        }
        let Move { graph, before, after, .. } = *change;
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
            // The new neighbourhood is seldom much wider than the old, and a short list is quick to rank.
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
            let neighbourhood =
                Self::neighbourhood(&mut self.candidates[..count], node, k, graph, after);
            self.neighbourhoods.set(node, neighbourhood);
        }
    }
}

impl<const WITH_TIES: bool> Part for Nearest<WITH_TIES> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let groups = Self::groups(scope);
        let mut neighbourhoods = vec![Neighbourhood::default(); at.len()];
        let mut candidates = Vec::new();
        for &(ref nodes, k) in groups.iter().filter(|(_, k)| *k > 0) {
            let tree = BoxTree::of_points(nodes.iter().map(|&node| at[node]));
            for (slot, &own) in tree.order().iter().enumerate() {
                let node = nodes[own];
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
                neighbourhoods[node] = Self::neighbourhood(&mut candidates, node, k, graph, at);
            }
        }
        Self {
            groups,
            neighbourhoods: neighbourhoods.into_iter().collect(),
            candidates,
            affected: Vec::new(),
        }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        if WITH_TIES {
            self.update_group(0, change);
        } else {
            touched_components(change).for_each(|group| self.update_group(group, change));
        }
    }

    settle_fields!(neighbourhoods);
}
