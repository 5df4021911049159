//! Benchmarks of the engine and its inner loops: `cargo bench --bench engine [-- MODE]`.
//! Every figure of speed is a ratio between two things measured in the same run.

mod cases;
mod planted;
mod updates;

// The kernels are private to the library, so they are compiled in here once more.
#[allow(dead_code)]
#[path = "../../src/geometry.rs"]
mod geometry;
#[allow(dead_code, unused_imports)]
#[path = "../../src/kernels/mod.rs"]
mod kernels;
#[allow(dead_code)]
#[path = "../../src/random.rs"]
mod random;

use std::time::Instant;

use graphmorph::Result;
use graphmorph::engine::{Aim, Hold, Settings, morph};
use graphmorph::shapes::Target;

use crate::cases::{Cases, load};

const GRAPHS: &str = "bar-albert,lesmis,lnsp_131,mesh:121,dwt_307";

fn main() -> Result<()> {
    match std::env::args().nth(1).as_deref() {
        Some("quality") => Cases::new(GRAPHS, "circle,dino,x", "st,cn").morph(),
        Some("likeness") => {
            Cases::new(GRAPHS, "circle,dino,x", "st,cn").aiming_at(Aim::Likeness).morph()
        }
        Some("universal") => {
            Cases::new("karate,tree:60,mesh:64,lesmis,bar-albert", "dino", "universal").morph()
        }
        Some("costly") => Cases::new("bar-albert,lesmis,mesh:100", "dino", "costly-st").morph(),
        Some("push") => Cases::new("k9,k10,k11,k12", "", "cn").push(),
        Some("planted") => {
            let kinds = |nodes| {
                ["triangulation", "tree", "shortest-tree", "random"]
                    .map(|kind| format!("{kind}:{nodes}"))
            };
            let graphs = [100, 300, 1000, 3000].map(kinds).concat().join(",");
            planted::run(&Cases::new(&graphs, "cat,star", "st,cn,ar"))
        }
        Some("growth") => growth(),
        _ => {
            let drawing = load("dwt_307")?;
            updates::against_scratch(&drawing)?;
            updates::vector_against_scalar(&drawing);
            Ok(())
        }
    }
}

/// The cost of a step of a default morph holding `st,cn`, at 3,000 nodes over that at 300.
fn growth() -> Result<()> {
    let pool =
        rayon::ThreadPoolBuilder::new().num_threads(1).build().expect("one thread can start");
    let holds = Hold::parse_list("st,cn", &Default::default())?;
    for family in ["mesh", "barabasi-albert"] {
        let mut smallest = None;
        for nodes in [300, 3000] {
            let start = load(&format!("{family}:{nodes}"))?;
            let target = Target::load("dino", &Default::default())?.points(nodes, 0)?;
            let clock = Instant::now();
            let outcome = pool.install(|| morph(&start, &target, &holds, &Settings::default()))?;
            let step = clock.elapsed().as_secs_f64() / outcome.steps as f64;
            let (ratio, similarity) = (step / *smallest.get_or_insert(step), outcome.similarity);
            println!(
                "{family}:{nodes}: {:.1} µs a step ({ratio:.1}×), similarity {similarity:.1}",
                1e6 * step
            );
        }
    }
    Ok(())
}
