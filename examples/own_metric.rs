//! Morphs a graph into a circle while a metric of your own, the total edge length, stays put.

use graphmorph::engine::{Hold, Settings, morph};
use graphmorph::metrics::{Measure, Metric, MetricInfo};
use graphmorph::{Drawing, Result, graphs, shapes::Target};

struct Ink;

impl Measure for Ink {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let (edges, at) = (drawing.graph().simple_edges(), drawing.positions());
        Ok(Some(edges.iter().map(|&[u, v]| at[u].distance(at[v])).sum()))
    }
}

fn main() -> Result<()> {
    let (start, _) = graphs::load_drawing("karate", &Default::default())?;
    let circle = Target::load("circle", &Default::default())?.points(start.positions().len(), 0)?;
    let ink = Metric::new(MetricInfo::new("ink"), Ink);
    let outcome = morph(&start, &circle, &[Hold::new(ink)], &Settings::default())?;
    println!("similarity {:.1}, ink {:.2}", outcome.similarity, outcome.values[0]);
    Ok(())
}
