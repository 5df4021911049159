//! Benchmarks of the engine and its inner loops: `cargo bench --bench engine [-- MODE]`.
//! Every figure is a ratio between two things measured in the same run.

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

use graphmorph::engine::{Hold, Settings, morph};
use graphmorph::shapes::Target;
use graphmorph::{Drawing, Result, graphs};

fn main() -> Result<()> {
    if std::env::args().any(|word| word == "growth") {
        return growth();
    }
    let drawing = load("dwt_307")?;
    updates::against_scratch(&drawing)?;
    updates::vector_against_scalar(&drawing);
    Ok(())
}

fn load(input: &str) -> Result<Drawing> {
    Ok(graphs::load_drawing(input, &Default::default())?.0)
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
