//! What holding each metric costs, and what it leaves of a morph.

use std::time::Instant;

use graphmorph::engine::{Hold, Settings, morph};
use graphmorph::formats::ReadOptions;
use graphmorph::metrics::{Meter, Metric, Registry};
use graphmorph::shapes::{Target, TargetOptions};
use graphmorph::{Drawing, Point, graphs};
use rand::{RngExt, SeedableRng};

use crate::{Result, mean_seconds};

/// How many times as long as `st,cn` a morph may take.
const SLOWEST: f64 = 10.0;

fn load(input: &str) -> Result<Drawing> {
    Ok(graphs::load_drawing(input, &ReadOptions::default())?.0)
}

/// Moves of one node, up to a tenth of the drawing's width from its start; one in four is made.
fn seconds_per_move(metric: &Metric, drawing: &Drawing) -> Result<f64> {
    let at = drawing.positions();
    let xs = || at.iter().map(|point| point.x);
    let reach = 0.1 * (xs().fold(f64::MIN, f64::max) - xs().fold(f64::MAX, f64::min));
    let mut random = rand::rngs::Xoshiro256PlusPlus::seed_from_u64(0);
    let mut meter = Meter::hasty(std::slice::from_ref(metric), drawing)?;
    let mut step = || {
        let node = random.random_range(0..at.len());
        let shift = Point::new(random.random_range(-1.0..1.0), random.random_range(-1.0..1.0));
        meter.propose(&[(node, at[node] + shift * reach * random.random::<f64>())]);
        std::hint::black_box(meter.trial(0)?);
        if random.random_bool(0.25) {
            meter.commit()?;
        }
        Ok(())
    };
    // The first move builds what later ones use.
    step()?;
    mean_seconds(step)
}

pub fn moves(inputs: &[String]) -> Result {
    let defaults = ["karate", "lesmis", "mesh:1000"].map(String::from);
    let inputs = if inputs.is_empty() { &defaults } else { inputs };
    let drawings = inputs.iter().map(|input| load(input)).collect::<Result<Vec<_>>>()?;
    print!("{:<28}", "nanoseconds per move");
    inputs.iter().for_each(|input| print!(" {input:>12}"));
    for metric in &Registry::default().select("all")? {
        print!("\n{:<28}", metric.id());
        for drawing in &drawings {
            print!(" {:>12.0}", 1e9 * seconds_per_move(metric, drawing)?);
        }
    }
    println!();
    Ok(())
}

/// Prints a Markdown table, and fails if a morph leaves its band or is too slow.
pub fn morphs(arguments: &[String]) -> Result {
    let (registry, start) = (Registry::default(), load("lesmis")?);
    let mut settings = Settings::default();
    settings.effort = arguments.first().map_or(Ok(1.0), |effort| effort.parse())?;
    let target =
        Target::load("circle", &TargetOptions::default())?.points(start.positions().len(), 0)?;
    let all = registry.select("all")?;
    let lists: Vec<&str> = match arguments {
        [] | [_] => all.iter().map(Metric::id).collect(),
        [_, lists @ ..] => lists.iter().map(String::as_str).collect(),
    };
    println!("| Held | Similarity | In its band | Time over `st,cn` |\n|---|--:|---|--:|");
    let (mut baseline, mut failed) = (None, Vec::new());
    for list in ["st,cn"].into_iter().chain(lists) {
        let holds = Hold::parse_list(list, &registry)?;
        let clock = Instant::now();
        let outcome = morph(&start, &target, &holds, &settings)?;
        let seconds = clock.elapsed().as_secs_f64();
        let ratio = seconds / *baseline.get_or_insert(seconds);
        let mut inside = true;
        for Hold { metric, tolerance, .. } in &holds {
            let values = metric.evaluate(&start)?.zip(metric.evaluate(&outcome.drawing)?);
            inside &= values.is_some_and(|(from, to)| (to - from).abs() <= tolerance.around(from));
        }
        let verdict = if inside { "yes" } else { "no" };
        println!("| `{list}` | {:.1}% | {verdict} | {ratio:.1} |", outcome.similarity);
        failed.extend((!inside || ratio > SLOWEST).then_some(list));
    }
    println!("\n`st,cn` took {:.2} s.", baseline.unwrap_or_default());
    if failed.is_empty() {
        Ok(())
    } else {
        Err(format!("out of band or too slow: {failed:?}").into())
    }
}
