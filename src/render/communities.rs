//! A few densely connected groups of nodes, to give a colour each.
//!
//! This is the Louvain method (Blondel, Guillaume, Lambiotte and Lefebvre, 2008), with the
//! resolution lowered until the groups are few enough. Nodes are visited in file order.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use crate::drawing::Graph;

/// For each vertex, the weight of its link to each vertex, itself included.
type Links = Vec<BTreeMap<usize, f64>>;

/// Each node's group, numbered from the largest. There are more than `wanted` groups only where
/// too few edges join them.
pub(super) fn communities(graph: &Graph, wanted: usize) -> Vec<usize> {
    let mut group_of: Vec<usize> = (0..graph.node_count()).collect();
    let unit_links = |&node| graph.neighbours(node).iter().map(|&other| (other, 1.0)).collect();
    let mut links: Links = group_of.iter().map(unit_links).collect();
    let mut resolution = 1.0;
    loop {
        let (merged_into, count) = numbered_by_size(&settle(&links, resolution));
        if count < links.len() {
            group_of.iter_mut().for_each(|group| *group = merged_into[*group]);
            links = contract(&links, &merged_into, count);
        } else if count > wanted && resolution > 0.02 {
            resolution *= 0.85;
        } else {
            return numbered_by_size(&group_of).0;
        }
    }
}

/// Moves each vertex to the neighbouring group that raises modularity most, until none moves.
fn settle(links: &Links, resolution: f64) -> Vec<usize> {
    const MOST_SWEEPS: usize = 10;
    let degrees: Vec<f64> = links.iter().map(|row| row.values().sum()).collect();
    let total = degrees.iter().sum::<f64>().max(1.0);
    let mut group_of: Vec<usize> = (0..links.len()).collect();
    let mut volumes = degrees.clone();
    for _ in 0..MOST_SWEEPS {
        let before = group_of.clone();
        for (vertex, row) in links.iter().enumerate() {
            let own = group_of[vertex];
            volumes[own] -= degrees[vertex];
            let mut pulls = BTreeMap::from([(own, 0.0)]);
            for (&other, weight) in row.iter().filter(|(other, _)| **other != vertex) {
                *pulls.entry(group_of[other]).or_default() += weight;
            }
            let gain =
                |group| pulls[&group] - resolution * degrees[vertex] * volumes[group] / total;
            let better = |best, &group| if gain(group) > gain(best) { group } else { best };
            group_of[vertex] = pulls.keys().fold(own, better);
            volumes[group_of[vertex]] += degrees[vertex];
        }
        if group_of == before {
            break;
        }
    }
    group_of
}

/// One vertex for each of the `count` groups.
fn contract(links: &Links, group_of: &[usize], count: usize) -> Links {
    let mut contracted: Links = vec![BTreeMap::new(); count];
    for (row, &group) in links.iter().zip(group_of) {
        for (&other, weight) in row {
            *contracted[group].entry(group_of[other]).or_default() += weight;
        }
    }
    contracted
}

/// The same groups numbered from 0, the largest first, and how many there are.
fn numbered_by_size(group_of: &[usize]) -> (Vec<usize>, usize) {
    let mut sizes = vec![0; group_of.len()];
    group_of.iter().for_each(|&group| sizes[group] += 1);
    let mut order: Vec<usize> = (0..sizes.len()).filter(|&group| sizes[group] > 0).collect();
    order.sort_by_key(|&group| Reverse(sizes[group]));
    let mut numbers = vec![0; sizes.len()];
    order.iter().enumerate().for_each(|(number, &group)| numbers[group] = number);
    (group_of.iter().map(|&group| numbers[group]).collect(), order.len())
}

#[cfg(test)]
mod tests {
    use super::*;

    fn ring_of_cliques(cliques: usize) -> Graph {
        let within = (0..5 * cliques).flat_map(|u| (u / 5 * 5..u).map(move |v| [u, v]));
        let between = (0..cliques).map(|clique| [5 * clique, (5 * clique + 6) % (5 * cliques)]);
        Graph::from_edges(5 * cliques, within.chain(between)).unwrap()
    }

    #[test]
    fn cliques_stay_whole_and_merge_only_when_colours_run_out() {
        for (cliques, expected) in [(6, 6..=6), (14, 2..=8)] {
            let groups = communities(&ring_of_cliques(cliques), 8);
            assert!(groups.chunks(5).all(|clique| clique == [clique[0]; 5]), "{groups:?}");
            assert!(expected.contains(&(groups.iter().max().unwrap() + 1)), "{groups:?}");
        }
    }

    #[test]
    fn nodes_without_edges_stay_apart() {
        assert_eq!(communities(&Graph::from_edges(3, []).unwrap(), 2), [0, 1, 2]);
    }
}
