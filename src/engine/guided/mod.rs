//! The guided engine.

mod chain;
mod dice;
mod greedy;
mod moves;
mod pin;
mod price;
mod slots;
mod walker;

macro_rules! knob {
    ($name:literal, $default:expr) => {{
        static VALUE: std::sync::LazyLock<f64> = std::sync::LazyLock::new(|| {
            std::env::var($name).map_or($default, |v| v.parse().unwrap())
        });
        *VALUE
    }};
}
use knob;
use rayon::prelude::*;

use self::chain::{Chain, Climate};
use self::dice::Dice;
use self::slots::Slots;
use self::walker::{Tariff, Walker};
use super::rules::State;
use super::search::{Found, Task};
use super::{Observer, StopReason};
use crate::error::Result;
use crate::geometry::{Frame, normalised};

fn between(from: f64, to: f64, share: f64) -> f64 {
    from * (to / from).powf(share.clamp(0.0, 1.0))
}

fn climate(done: f64, hot: f64) -> Climate {
    let (split, land) = (knob!("split", 0.6), knob!("land", 0.9));
    let cold = knob!("cold", 0.004);
    let temperature = if done < split {
        between(hot, knob!("mid", 0.03), done / split)
    } else if done < land {
        between(knob!("mid2", 0.04), cold, (done - split) / (land - split))
    } else {
        between(cold, knob!("end", 0.0002), (done - land) / (1.0 - land))
    };
    let softness = between(knob!("soft", 5.0), knob!("soft2", 1.0), (done - split) / (1.0 - split));
    Climate {
        temperature,
        softness,
        greedy: done >= split && knob!("greedy", 1.0) > 0.0,
        gated: done > knob!("gate", 0.95),
    }
}

pub(super) fn search(task: &Task<'_>, observer: &mut dyn Observer) -> Result<Found> {
    let mut dice = Dice::new(task.seed);
    let slots = Slots::new(task.shape, &mut dice);
    let tariff = Tariff::new(task.rules, task.from)?;
    let at = normalised(task.from.positions());
    let mut steps = (knob!("sweeps", 3000.0) * task.settings.effort * at.len() as f64) as u64;
    if tariff.costly {
        steps = (task.settings.call_budget as f64 * task.settings.effort) as u64;
    }
    let count = knob!("chains", 1.0) as usize;
    let mut chains = Vec::new();
    for index in 0..count {
        let angle = std::f64::consts::TAU * index as f64 / count as f64 * knob!("turn", 1.0);
        let turned = at.iter().map(|p| p.rotated(angle)).collect();
        let walker = Walker::new(task.rules, tariff.clone(), task.rules.frame, turned)?;
        chains.push(Chain::new(task, &slots, walker, dice.seed()));
    }
    for segment in 0..20 {
        chains.par_iter_mut().try_for_each(|chain| {
            chain.advance(steps / 20, |share| {
                climate((segment as f64 + share) / 20.0, knob!("hot", 0.5))
            })
        })?;
        observer.progress(segment as f64 / 20.0, 0.0);
        if knob!("trace", 0.0) == 1.0 {
            let c = &mut chains[0];
            eprintln!(
                "T {:.4} slot {:.1} true {:.1} best {:.1} {} | {}",
                climate((segment as f64 + 1.0) / 20.0, knob!("hot", 0.5)).temperature,
                task.similarity(c.slot_distance()),
                task.similarity(task.shape.distance(c.walker.positions())),
                c.best.as_ref().map_or(0.0, |b| task.similarity(b.distance)),
                c.walker.describe(),
                c.stats
                    .iter()
                    .map(|s| format!("{:3.0}", 100.0 * s[1] / s[0].max(1.0)))
                    .collect::<String>()
            );
            c.stats = [[0.0; 3]; 8];
        }
        if knob!("trace", 0.0) == 2.0 && segment % 2 == 1 {
            eprintln!(
                "{}",
                chains
                    .iter()
                    .map(|c| format!("{:6.1}", task.similarity(c.outlook())))
                    .collect::<String>()
            );
        }
    }
    let steps = chains.iter().map(|chain| chain.steps).sum();
    let best = chains
        .into_iter()
        .filter_map(|chain| chain.best)
        .min_by(|a, b| a.distance.total_cmp(&b.distance));
    Ok(Found {
        best: best.map_or(task.from.clone(), |best| best.state),
        steps,
        stop_reason: task.clock.reason_to_stop().unwrap_or(StopReason::Completed),
        stills: Vec::new(),
    })
}

pub(super) fn follow(task: &Task<'_>, _: Frame, observer: &mut dyn Observer) -> Result<Found> {
    search(task, observer)
}

pub(super) fn glide(_: &Task<'_>, to: State, _: &mut dyn FnMut(f64)) -> Result<Found> {
    Ok(Found { best: to, steps: 0, stop_reason: StopReason::Completed, stills: Vec::new() })
}
