//! `nms`: how far the distances are from any non-decreasing function of the hops.

use super::hop_sums::{HopSums, Level, NEARLY_CANCELLED, Profile, RS};
use super::pairs::pairs_among;
use super::{PAIRWISE_COST, STRESS};
use crate::drawing::Drawing;
use crate::metrics::common::{Journal, info, settle_fields, touched_components};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};
use crate::metrics::{Move, Tolerance};

pub static NMS: BuiltIn = BuiltIn {
    info: info!(
        STRESS,
        "nms",
        "non-metric stress",
        "√(Σ (r − f(d))² / Σ r²), with f the best non-decreasing fit",
        PAIRWISE_COST,
        range = (0.0, 1.0),
        tolerance = Tolerance::BOUNDED
    ),
    value: |scope| {
        let drawing = scope.drawing;
        let components = &drawing.graph().components().members;
        if components.len() == 1 {
            return Some(scope.get::<ComponentStress>().of(0));
        }
        let mut whole = Profile::default();
        for Profile { levels, squares } in scope.get::<HopSums>().profiles() {
            whole.levels.resize(whole.levels.len().max(levels.len()), Level::default());
            whole.levels.iter_mut().zip(levels).for_each(|(total, &level)| *total += level);
            whole.squares.add(squares.value);
        }
        Some(Fit::default().stress(&whole, components, drawing))
    },
    move_cost: |nodes, edges| (RS.move_cost)(nodes, edges) + 50.0,
};

/// Isotonic regression by pooling adjacent violators.
#[derive(Default)]
struct Fit {
    /// Runs of levels that share a fitted value: their total, and how many they are.
    pools: Vec<(Level, usize)>,
}

impl Fit {
    /// The stress of the `components` whose sums are `profile`.
    fn stress(&mut self, profile: &Profile, components: &[Vec<usize>], drawing: &Drawing) -> f64 {
        let squares = profile.squares.value;
        if squares <= 0.0 {
            return 0.0;
        }
        let mean = |level: &Level| level.sum / level.pairs;
        self.pools.clear();
        for &level in &profile.levels {
            let (mut pool, mut width) = (level, 1);
            while let Some(earlier) = self.pools.pop_if(|earlier| mean(&earlier.0) > mean(&pool)) {
                pool += earlier.0;
                width += earlier.1;
            }
            self.pools.push((pool, width));
        }
        let explained: f64 = self.pools.iter().map(|(pool, _)| pool.sum * mean(pool)).sum();
        let mut residue = squares - explained;
        if residue < NEARLY_CANCELLED * squares {
            let spread = |(pool, width): &(Level, usize)| std::iter::repeat_n(mean(pool), *width);
            let fitted: Vec<f64> = self.pools.iter().flat_map(spread).collect();
            residue = 0.0;
            for nodes in components {
                pairs_among(nodes, drawing, |hops, squared| {
                    residue += (squared.sqrt() - fitted[usize::from(hops) - 1]).powi(2);
                });
            }
        }
        (residue / squares).sqrt().min(1.0)
    }

    fn stress_of(&mut self, component: usize, scope: &mut Scope<'_>) -> f64 {
        let drawing = scope.drawing;
        let nodes = &drawing.graph().components().members[component..=component];
        self.stress(&scope.get::<HopSums>().profiles()[component], nodes, drawing)
    }
}

/// The `nms` of every component on its own.
pub(crate) struct ComponentStress {
    values: Journal<f64>,
    fit: Fit,
}

impl ComponentStress {
    pub fn of(&self, component: usize) -> f64 {
        self.values[component]
    }
}

impl Part for ComponentStress {
    fn build(scope: &mut Scope<'_>) -> Self {
        let mut fit = Fit::default();
        let components = 0..scope.drawing.graph().components().members.len();
        Self { values: components.map(|component| fit.stress_of(component, scope)).collect(), fit }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        for component in touched_components(change) {
            self.values.set(component, self.fit.stress_of(component, scope));
        }
    }

    settle_fields!(values);
}
