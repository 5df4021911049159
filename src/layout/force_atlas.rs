//! ForceAtlas2, after Jacomy, Venturini, Heymann and Bastian (2014).
//!
//! A node's mass is its degree plus one. Edges pull with their length, nodes push each other with
//! the product of their masses over their distance, and gravity draws each mass to the origin.
//! It starts from a rough stress layout, because from random positions large meshes stay folded.

use super::part::Part;
use super::repulsion::Repulsion;
use super::stress;
use crate::geometry::{Point, centroid};
use crate::random::Random;

/// k_r, k_g and k_s of the paper.
const REPULSION: f64 = 2.0;
const GRAVITY: f64 = 1.0;
const NODE_SPEED: f64 = 0.1;
/// τ: how much swinging is tolerated for a given useful movement.
const TOLERANCE: f64 = 1.0;
/// The global speed rises by at most half in one iteration.
const FASTEST_RISE: f64 = 1.5;

/// 5,000 up to 500 nodes; fewer beyond, where they cost more and the start has done the untangling.
pub(super) fn iterations_for(node_count: usize) -> usize {
    (2_500_000 / node_count.max(1)).clamp(200, 5000)
}

/// Positions for a component of at least three nodes.
pub(super) fn layout(part: &Part, iterations: usize, random: &mut Random) -> Vec<Point> {
    let masses: Vec<f64> = part.neighbours.iter().map(|others| others.len() as f64 + 1.0).collect();
    let mut positions = stress::layout(part, stress::ROUGH, random);
    balance(part, &masses, &mut positions);
    // The paper's limit of 10 would freeze large graphs, whose edges are thousands of units long.
    let longest_step = part.mean_edge_length(&positions).max(10.0);

    let mut repulsion = Repulsion::new(&masses);
    let mut forces = vec![Point::default(); part.size()];
    let mut previous = forces.clone();
    let mut swings = vec![0.0; part.size()];
    let mut speed = 1.0;
    for _ in 0..iterations {
        repulsion.field(&positions, &mut forces);
        for ((force, &position), &mass) in forces.iter_mut().zip(&positions).zip(&masses) {
            let inwards = position * (GRAVITY / position.length().max(1e-9));
            *force = (*force * REPULSION - inwards) * mass;
        }
        for &[u, v] in &part.edges {
            let pull = positions[v] - positions[u];
            forces[u] += pull;
            forces[v] += pull * -1.0;
        }

        let (mut swing, mut traction) = (f64::MIN_POSITIVE, 0.0);
        for (node, (&now, &before)) in forces.iter().zip(&previous).enumerate() {
            swings[node] = now.distance(before);
            swing += masses[node] * swings[node];
            traction += masses[node] * (now + before).length() / 2.0;
        }
        speed = (TOLERANCE * traction / swing).min(FASTEST_RISE * speed).clamp(1e-6, 1e6);
        for ((position, &force), swing) in positions.iter_mut().zip(&forces).zip(&swings) {
            let own_speed = NODE_SPEED * speed / (1.0 + speed * swing.sqrt());
            *position += force * own_speed.min(longest_step / force.length());
        }
        std::mem::swap(&mut forces, &mut previous);
    }
    positions
}

/// Centres `positions` and gives them the size at which the forces neither swell nor shrink them.
fn balance(part: &Part, masses: &[f64], positions: &mut [Point]) {
    let centre = centroid(positions);
    let squared = |&[u, v]: &[usize; 2]| positions[u].distance_squared(positions[v]);
    let attraction: f64 = part.edges.iter().map(squared).sum();
    let gravity: f64 =
        positions.iter().zip(masses).map(|(p, mass)| GRAVITY * mass * p.distance(centre)).sum();
    let total: f64 = masses.iter().sum();
    let repulsion = REPULSION * (total * total - masses.iter().map(|m| m * m).sum::<f64>()) / 2.0;
    // The energy is least where attraction·s² + gravity·s = repulsion.
    let root = (gravity * gravity + 4.0 * attraction * repulsion).sqrt();
    let scale = (root - gravity) / (2.0 * attraction);
    for position in positions {
        *position = (*position - centre) * scale;
    }
}
