//! The metric of `own_metric.rs` again, now updated from the moved nodes' edges alone, and
//! checked against its value from scratch.

use graphmorph::engine::{Hold, Settings, morph};
use graphmorph::metrics::{Measure, Metric, MetricInfo, Move, Scaling, Tracker, check_incremental};
use graphmorph::{Drawing, Point, Result, graphs, shapes::Target};

fn length(at: &[Point], [u, v]: [usize; 2]) -> f64 {
    at[u].distance(at[v])
}

fn total_length(drawing: &Drawing) -> f64 {
    drawing.graph().simple_edges().iter().map(|&edge| length(drawing.positions(), edge)).sum()
}

struct Ink;

impl Measure for Ink {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        Ok(Some(total_length(drawing)))
    }

    fn tracker(&self, drawing: &Drawing) -> Option<Box<dyn Tracker>> {
        Some(Box::new(InkTracker { total: total_length(drawing), tried: 0.0 }))
    }
}

struct InkTracker {
    total: f64,
    tried: f64,
}

impl Tracker for InkTracker {
    fn try_move(&mut self, change: &Move<'_>) -> Option<f64> {
        self.tried = self.total;
        for &u in change.nodes {
            for &v in change.graph.neighbours(u) {
                // An edge between two moved nodes must count once.
                if u < v || !change.nodes.contains(&v) {
                    self.tried += length(change.after, [u, v]) - length(change.before, [u, v]);
                }
            }
        }
        Some(self.tried)
    }

    fn commit(&mut self, _: &Move<'_>) {
        self.total = self.tried;
    }
}

fn main() -> Result<()> {
    let mut info = MetricInfo::new("ink");
    info.scaling = Scaling::Power(1);
    (info.translation_invariant, info.rotation_invariant, info.mirror_invariant) =
        (true, true, true);
    let ink = Metric::new(info, Ink);

    let (drawing, _) = graphs::load_drawing("bar-albert", &Default::default())?;
    check_incremental(&ink, &drawing, 0)?;
    println!("the tracker agrees with evaluation from scratch");

    let points = Target::load("dino", &Default::default())?.points(drawing.positions().len(), 0)?;
    let outcome = morph(&drawing, &points, &[Hold::new(ink)], &Settings::default())?;
    println!("similarity {:.1} in {} steps", outcome.similarity, outcome.steps);
    Ok(())
}
