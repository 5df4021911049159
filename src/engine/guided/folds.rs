//! Other ways to fold a graph flat, for chains to begin from.

use super::sampler::Sampler;
use crate::drawing::Graph;
use crate::geometry::{Point, normalised};

/// `at` with every node moved halfway to the middle of its neighbours, `passes` times over.
fn smoothed(graph: &Graph, at: &[Point], passes: usize) -> Vec<Point> {
    let mut at = at.to_vec();
    for _ in 0..passes {
        for node in 0..at.len() {
            let neighbours = graph.neighbours(node);
            if !neighbours.is_empty() {
                let sum = neighbours.iter().fold(Point::default(), |sum, &other| sum + at[other]);
                at[node] = (at[node] + sum / neighbours.len() as f64) * 0.5;
            }
        }
    }
    normalised(&at)
}

/// A random way to fold the graph flat. Annealing hardly ever refolds a mesh by itself.
///
/// Smoothed noise is a random blend of the graph's gentlest vibrations; the more passes, the
/// fewer of them are left.
pub(super) fn random_fold(graph: &Graph, sampler: &mut Sampler) -> Vec<Point> {
    let noise: Vec<_> = (0..graph.node_count()).map(|_| sampler.in_disc()).collect();
    let passes = sampler.log_uniform(0.05, 0.5) * noise.len() as f64;
    let at = smoothed(graph, &noise, passes as usize);
    // Smoothing flattens the drawing towards a line, so stretch it back to equal spread.
    let sum = |term: fn(&Point) -> f64| at.iter().map(term).sum::<f64>();
    let axis = 0.5 * sum(|p| 2.0 * p.x * p.y).atan2(sum(|p| p.x * p.x - p.y * p.y));
    let upright: Vec<_> = at.iter().map(|point| point.rotated(-axis)).collect();
    let across = upright.iter().map(|p| p.y * p.y).sum::<f64>() / at.len() as f64;
    let stretch = ((1.0 - across) / across.max(1e-12)).sqrt();
    let round = |p: &Point| Point::new(p.x, p.y * stretch).rotated(axis) + sampler.in_disc() * 0.02;
    normalised(&upright.iter().map(round).collect::<Vec<_>>())
}
