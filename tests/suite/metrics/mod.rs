//! The built-in metrics and `graphmorph metrics`.

mod by_hand;
mod command;
mod contract;
mod further;
mod hasty;
mod literal;
mod reference;
mod registry;

use graphmorph::metrics::Registry;
use graphmorph::{Drawing, Graph, Point};
use rand::SeedableRng;

type Random = rand::rngs::Xoshiro256PlusPlus;

fn seeded(seed: u64) -> Random {
    Random::seed_from_u64(seed)
}

fn place(graph: Graph, at: &[[f64; 2]]) -> Drawing {
    Drawing::new(graph, at.iter().map(|&[x, y]| Point::new(x, y)).collect()).unwrap()
}

fn straight(at: &[[f64; 2]], edges: &[[usize; 2]]) -> Drawing {
    place(Graph::from_edges(at.len(), edges.iter().copied()).unwrap(), at)
}

fn value(id: &str, drawing: &Drawing) -> Option<f64> {
    Registry::default().get(id).unwrap().evaluate(drawing).unwrap()
}

fn is_close(found: f64, expected: f64, share: f64) -> bool {
    (found - expected).abs() <= share * expected.abs().max(1.0)
}

/// Checks the values of metrics, each named by its id.
#[track_caller]
fn expect(drawing: &Drawing, expected: &[(&str, f64)]) {
    for &(id, expected) in expected {
        let found = value(id, drawing).unwrap();
        assert!(is_close(found, expected, 1e-9), "{id} is {found}, not {expected}");
    }
}
