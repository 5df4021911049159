//! The neighbours that are among a node's k nearest, for a hasty meter, which ignores ties.

use super::nearest::{Group, groups};
use crate::geometry::Placement;
use crate::kernels::PartnerRanks;
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// The counterpart of [`Nearest`](super::nearest::Nearest).
pub(crate) struct HastyNearest<const KIND: u8> {
    placement: Placement,
    /// For each node, its group and its number in that.
    homes: Vec<(usize, usize)>,
    ranks: Vec<PartnerRanks>,
    /// By group: k plus the number of partners, for each node and for all.
    sizes: Vec<(Vec<f32>, i64)>,
}

impl<const KIND: u8> HastyNearest<KIND> {
    /// Σ |N ∩ K| / Σ |N ∪ K| over a group of two or more nodes.
    pub fn ratio_of_sums(&self, group: usize) -> f64 {
        let both = self.ranks[group].total();
        (both as f64 / (self.sizes[group].1 - both) as f64).min(1.0)
    }

    /// Σ |N ∩ K| / |N ∪ K| over the nodes with any partner.
    pub fn sum_of_ratios(&self) -> f64 {
        let groups = self.ranks.iter().zip(&self.sizes);
        groups.map(|(ranks, (sizes, _))| ranks.jaccard_sum(sizes)).sum()
    }
}

impl<const KIND: u8> Part for HastyNearest<KIND> {
    fn build(scope: &mut Scope<'_>) -> Self {
        let (graph, at) = (scope.drawing.graph(), scope.drawing.positions());
        let (placement, groups) = (Placement::of(at), groups::<KIND>(scope));
        let mut homes = vec![(0, 0); at.len()];
        for (group, Group { nodes, .. }) in groups.iter().enumerate() {
            nodes.iter().enumerate().for_each(|(index, &node)| homes[node] = (group, index));
        }
        let follow = |group: &Group| {
            let points: Vec<_> =
                group.nodes.iter().map(|&n| placement.local(at[n]).single()).collect();
            let partners_of = |&node: &usize| {
                let partners = group.partners(node, graph);
                partners.iter().map(|&partner| homes[partner].1).collect()
            };
            let partners: Vec<Vec<usize>> = group.nodes.iter().map(partners_of).collect();
            let k = |index: usize| group.k.unwrap_or(partners[index].len());
            let sizes = || (0..points.len()).map(|index| k(index) + partners[index].len());
            let total = sizes().sum::<usize>() as i64;
            (PartnerRanks::new(&points, &partners, k), (sizes().map(|s| s as f32).collect(), total))
        };
        let (ranks, sizes) = groups.iter().map(follow).unzip();
        Self { placement, homes, ranks, sizes }
    }

    fn try_move(&mut self, change: &Move<'_>, _: &mut Scope<'_>) {
        for &node in change.nodes {
            let (group, index) = self.homes[node];
            self.ranks[group].shift(index, self.placement.local(change.after[node]).single());
        }
    }

    fn commit(&mut self, change: &Move<'_>) {
        change.nodes.iter().for_each(|&node| self.ranks[self.homes[node].0].commit());
    }

    fn discard(&mut self, change: &Move<'_>) {
        change.nodes.iter().for_each(|&node| self.ranks[self.homes[node].0].discard());
    }
}
