//! Which of a target's points follow each other along its strokes.

use crate::geometry::{Point, delaunay_edges};

/// The Delaunay neighbours of each point. Edges between such never cross.
pub(super) struct Strokes<'a> {
    pub points: &'a [Point],
    /// Each with its detour, least first: how much longer the shortest spanning tree gets if it
    /// must have that edge. So it is 0 along a stroke, and across the narrowest gap between two.
    pub links: Vec<Vec<(usize, f32)>>,
}

impl<'a> Strokes<'a> {
    pub fn new(points: &'a [Point]) -> Self {
        let edges = delaunay_edges(points);
        let mut links = vec![Vec::new(); points.len()];
        for &[a, b] in &edges {
            links[a].push((b, 0.0));
            links[b].push((a, 0.0));
        }
        // Kruskal's algorithm. Any edge between two parts could replace the one that joins them.
        let mut part_of: Vec<usize> = (0..points.len()).collect();
        let mut parts: Vec<_> = part_of.iter().map(|&point| vec![point]).collect();
        for [a, b] in edges {
            let mut joined = [part_of[a], part_of[b]];
            joined.sort_by_key(|&part| parts[part].len());
            let ([small, large], shortest) = (joined, points[a].distance(points[b]));
            if small == large {
                continue;
            }
            let members = std::mem::take(&mut parts[small]);
            for &point in &members {
                for index in 0..links[point].len() {
                    let other = links[point][index].0;
                    if part_of[other] == large {
                        let detour = (points[point].distance(points[other]) - shortest) as f32;
                        links[point][index].1 = detour;
                        let back = links[other].iter_mut().filter(|link| link.0 == point);
                        back.for_each(|link| link.1 = detour);
                    }
                }
            }
            members.iter().for_each(|&point| part_of[point] = large);
            parts[large].extend(members);
        }
        links.iter_mut().for_each(|links| links.sort_by(|a, b| a.1.total_cmp(&b.1)));
        Self { points, links }
    }
}
