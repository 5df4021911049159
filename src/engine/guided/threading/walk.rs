//! The order in which a graph's nodes are threaded.

use crate::drawing::Graph;

/// A depth-first walk through a spanning forest.
pub(super) struct Walk {
    /// Smaller branches come first, so that a wrong turn shows soon.
    pub order: Vec<usize>,
    /// For each place in `order`, that of the node's parent. A root has its own.
    pub parents: Vec<usize>,
    /// For each place, the node's neighbours in the forest.
    pub degrees: Vec<usize>,
}

impl Walk {
    pub fn new(graph: &Graph, root: usize) -> Self {
        let count = graph.node_count();
        let (mut parent, mut size) = (vec![usize::MAX; count], vec![1; count]);
        let mut walk = Self { order: Vec::new(), parents: Vec::new(), degrees: Vec::new() };
        for root in std::iter::once(root).chain(0..count) {
            if parent[root] != usize::MAX {
                continue;
            }
            let reached = breadth_first(graph, root, &mut parent);
            reached[1..].iter().rev().for_each(|&node| size[parent[node]] += size[node]);
            let mut waiting = vec![(root, walk.order.len())];
            while let Some((node, above)) = waiting.pop() {
                let (place, first_child) = (walk.order.len(), waiting.len());
                let children = graph.neighbours(node).iter().filter(|&&v| parent[v] == node);
                waiting.extend(children.map(|&child| (child, place)));
                waiting[first_child..].sort_by_key(|&(child, _)| std::cmp::Reverse(size[child]));
                walk.order.push(node);
                walk.parents.push(above);
                walk.degrees.push(waiting.len() - first_child + usize::from(node != root));
            }
        }
        walk
    }
}

/// The nodes that `root` reaches, nearest first. Fills in their parents.
fn breadth_first(graph: &Graph, root: usize, parent: &mut [usize]) -> Vec<usize> {
    let (mut reached, mut next) = (vec![root], 0);
    parent[root] = root;
    while let Some(&node) = reached.get(next) {
        for &other in graph.neighbours(node) {
            if parent[other] == usize::MAX {
                parent[other] = node;
                reached.push(other);
            }
        }
        next += 1;
    }
    reached
}
