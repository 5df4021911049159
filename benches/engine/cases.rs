//! How strong the search is: sets of cases, each printed with its result and the steps it took.

use std::path::Path;
use std::time::Instant;

use graphmorph::engine::{Aim, Goal, Hold, Morph, Settings, StopReason, morph};
use graphmorph::metrics::{Measure, Metric, MetricInfo, Registry};
use graphmorph::shapes::Target;
use graphmorph::{Drawing, Graph, Point, Result, graphs};

/// What to run. The words `graphs=`, `targets=`, `hold=`, `effort=` and `seed=` change it.
pub struct Cases {
    pub graphs: Vec<String>,
    pub targets: Vec<String>,
    pub hold: String,
    pub settings: Settings,
}

impl Cases {
    pub fn new(graphs: &str, targets: &str, hold: &str) -> Self {
        let list = |key, default| word(key, default).split(',').map(str::to_owned).collect();
        let mut settings = Settings::default();
        settings.effort = word("effort=", "1").parse().expect("the effort is a number");
        settings.seed = word("seed=", "0").parse().expect("the seed is a whole number");
        Self {
            graphs: list("graphs=", graphs),
            targets: list("targets=", targets),
            hold: word("hold=", hold),
            settings,
        }
    }

    pub fn aiming_at(mut self, aim: Aim) -> Self {
        self.settings.aim = aim;
        self
    }

    /// Morphs every graph to every target, holding what `hold` names.
    pub fn morph(&self) -> Result<()> {
        let holds = Hold::parse_list(&self.hold, &registry()?)?;
        self.morph_each(|graph, target| {
            let start = load(graph)?;
            Ok((points(target, start.positions().len(), self.settings.seed)?, start, holds.clone()))
        })
    }

    /// `case` makes the target, the start and the holds from the names of a graph and a target.
    pub fn morph_each(
        &self,
        case: impl Fn(&str, &str) -> Result<(Vec<Point>, Drawing, Vec<Hold>)>,
    ) -> Result<()> {
        let (mut similarity, mut likeness, clock) = (0.0, 0.0, Instant::now());
        for graph in &self.graphs {
            print!("{:22}", Path::new(graph).file_name().unwrap_or_default().display());
            for name in &self.targets {
                let (target, start, holds) = case(graph, name)?;
                let outcome = morph(&start, &target, &holds, &self.settings)?;
                let stalled =
                    if outcome.stop_reason == StopReason::Stalled { " stalled" } else { "" };
                let steps = outcome.steps as f64 / 1e6;
                print!(
                    " | {name} {:5.1} {:5.1} {steps:4.1}M{stalled}",
                    outcome.similarity, outcome.likeness
                );
                (similarity, likeness) =
                    (similarity + outcome.similarity, likeness + outcome.likeness);
            }
            println!();
        }
        let (count, seconds) =
            ((self.graphs.len() * self.targets.len()) as f64, clock.elapsed().as_secs_f64());
        println!(
            "mean similarity {:.2}, likeness {:.2}, in {seconds:.1} s",
            similarity / count,
            likeness / count
        );
        Ok(())
    }

    /// Improves the metric that `hold` names in every graph.
    pub fn push(&self) -> Result<()> {
        let metric = registry()?.get(&self.hold)?;
        for graph in &self.graphs {
            let pushed = Morph::new(&load(graph)?, &[], &self.settings)?.push(
                &metric,
                Goal::Improve,
                &mut (),
            )?;
            let (start, value) = (pushed.start as f32, pushed.value as f32);
            println!("{graph}: {} from {start} to {value} in {} steps", self.hold, pushed.steps);
        }
        Ok(())
    }
}

/// What follows `key` in the arguments.
pub fn word(key: &str, default: &str) -> String {
    let given = std::env::args().find_map(|word| Some(word.strip_prefix(key)?.to_owned()));
    given.unwrap_or(default.to_owned())
}

/// As on the command line, and `kN` for the complete graph on N nodes.
pub fn load(input: &str) -> Result<Drawing> {
    let Some(Ok(nodes)) = input.strip_prefix('k').map(str::parse) else {
        return Ok(graphs::load_drawing(input, &Default::default())?.0);
    };
    let edges = (0..nodes).flat_map(|a| (0..a).map(move |b| [a, b]));
    graphmorph::layout::layout(&Graph::from_edges(nodes, edges)?.into(), Default::default(), 0)
}

pub fn points(target: &str, count: usize, seed: u64) -> Result<Vec<Point>> {
    Target::load(target, &Default::default())?.points(count, seed)
}

/// The built-in metrics, and three that the search takes for plugins.
pub fn registry() -> Result<Registry> {
    struct Plain<F>(F);
    impl<F: Fn(&Drawing) -> Result<Option<f64>> + Send + Sync> Measure for Plain<F> {
        fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
            self.0(drawing)
        }
    }
    let mut registry = Registry::default();
    let stress = registry.get("st")?;
    let costly = |id: &str| {
        let mut info = stress.info().clone();
        (info.id, info.costly, info.all_pairs) = (id.to_owned().into(), true, false);
        info
    };
    let infos: [MetricInfo; 3] = ["costly-st", "longest-edges", "median-gap"].map(costly);
    let [st, longest, median] = infos;
    registry.add(Metric::new(st, Plain(move |drawing: &Drawing| stress.evaluate(drawing))))?;
    let edge_quantile = |drawing: &Drawing| {
        let at = drawing.positions();
        Ok(quantile(
            at,
            drawing.graph().simple_edges().iter().map(|&[a, b]| at[a].distance(at[b])),
            0.9,
        ))
    };
    registry.add(Metric::new(longest, Plain(edge_quantile)))?;
    let gap_median = |drawing: &Drawing| {
        let at = drawing.positions();
        let gap = |node: usize| {
            let others = (0..at.len()).filter(|&other| other != node);
            others.map(|other| at[node].distance(at[other])).fold(f64::MAX, f64::min)
        };
        Ok(quantile(at, (0..at.len()).map(gap), 0.5))
    };
    registry.add(Metric::new(median, Plain(gap_median)))?;
    Ok(registry)
}

/// A quantile of `lengths`, over the root-mean-square radius of the nodes `at`.
fn quantile(at: &[Point], lengths: impl Iterator<Item = f64>, share: f64) -> Option<f64> {
    let mut lengths: Vec<f64> = lengths.collect();
    lengths.sort_by(f64::total_cmp);
    Some(lengths.get((share * lengths.len() as f64) as usize)? / radius(at))
}

pub fn radius(at: &[Point]) -> f64 {
    let centre = at.iter().fold(Point::default(), |sum, &point| sum + point) / at.len() as f64;
    (at.iter().map(|point| point.distance(centre).powi(2)).sum::<f64>() / at.len() as f64).sqrt()
}
