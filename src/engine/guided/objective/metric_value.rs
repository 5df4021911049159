//! A metric's own value, to be made as good or as bad as it can be.

use super::mix::Mix;
use super::moves::{Local, LocalMoves};
use super::{Demand, Energy, Moves, Objective};
use crate::drawing::Drawing;
use crate::engine::guided::constraints::responses;
use crate::engine::guided::iterate::Iterate;
use crate::engine::guided::sampler::Sampler;
use crate::engine::guided::schedule::Control;
use crate::engine::guided::surrogate::Surrogate;
use crate::engine::guided::tuning::push::{AGREEMENT, LEAST_NODES, NEAR_EXACT, TYPICAL_ENERGY};
use crate::engine::search::Task;
use crate::error::Result;
use crate::geometry::Point;
use crate::metrics::{Meter, Metric};

pub(in crate::engine::guided) struct MetricValue {
    metric: Metric,
    /// What chains anneal: the metric, or a model that all but equals a costly one.
    guide: Metric,
    /// 1 to lower the value, −1 to raise it.
    sign: f64,
    /// The energy per unit of loss.
    scale: f64,
    agreement: f64,
    demand: Demand,
}

impl MetricValue {
    /// `metric` has `value` where `task` begins.
    pub fn new(task: &Task<'_>, (metric, value): (&Metric, f64), sign: f64) -> Result<Self> {
        let (from, costly) = (&task.from.drawing, metric.info().costly);
        let change = responses(std::slice::from_ref(metric), from, task.clock)?[0].change;
        let change =
            [change, 0.01 * value.abs()].into_iter().find(|&guess| guess > 0.0).unwrap_or(1e-3);
        let surrogate = costly.then(|| Surrogate::fit(metric, task)).transpose()?;
        let (guide, cost) = match surrogate.filter(|surrogate| surrogate.fit >= NEAR_EXACT) {
            Some(Surrogate { model, cost, .. }) => (model, cost),
            // Calls run out first, so the cost of one does not matter.
            None => (metric.clone(), if costly { 0.0 } else { metric.move_cost(from) }),
        };
        let nodes = LEAST_NODES.max(from.positions().len() as f64);
        Ok(Self {
            metric: metric.clone(),
            guide,
            sign,
            scale: TYPICAL_ENERGY / change,
            agreement: AGREEMENT * value.abs().max(change),
            demand: Demand { nanoseconds: 300.0 + cost, costly, nodes, share: 1.0 },
        })
    }

    fn loss_of(&self, value: Option<f64>) -> f64 {
        value.map_or(f64::INFINITY, |value| self.sign * value)
    }
}

impl Objective for MetricValue {
    fn loss(&self, drawing: &Drawing) -> Result<f64> {
        Ok(self.loss_of(self.metric.evaluate(drawing)?))
    }

    fn agreement(&self) -> f64 {
        self.agreement
    }

    fn is_reached(&self, loss: f64) -> bool {
        let (least, greatest) = self.metric.info().range;
        loss <= f64::min(self.sign * least, self.sign * greatest)
    }

    fn points(&self) -> Option<&[Point]> {
        None
    }

    fn is_cheap_to_judge(&self) -> bool {
        !self.demand.costly
    }

    fn is_cheap_to_price(&self) -> bool {
        !self.guide.info().costly
    }

    fn demand(&self, _: usize) -> Demand {
        self.demand
    }

    fn energy(&self, iterate: &Iterate) -> Result<Box<dyn Energy + '_>> {
        Ok(Box::new(ScaledValue {
            objective: self,
            meter: Meter::hasty(std::slice::from_ref(&self.guide), iterate.drawing())?,
            local: LocalMoves::new(iterate.at().len()),
            mix: Mix::new(),
            placed: Moves::new(),
            calls: 1,
        }))
    }
}

#[derive(Clone, Copy)]
enum Kind {
    Local(Local),
    /// A node exchanges places with one a hop or two away.
    Swap,
    /// A node goes to any place in the drawing.
    Jump,
    /// A node slides along the line through another, which keeps thin arrangements intact.
    Slide,
}

const WEIGHTS: [(Kind, f64); 7] = [
    (Kind::Local(Local::Nudge), 50.0),
    (Kind::Local(Local::ToNeighbours), 15.0),
    (Kind::Local(Local::WithLeaves), 3.0),
    (Kind::Local(Local::Patch), 1.0),
    (Kind::Swap, 5.0),
    (Kind::Jump, 6.0),
    (Kind::Slide, 20.0),
];

struct ScaledValue<'a> {
    objective: &'a MetricValue,
    meter: Meter,
    local: LocalMoves,
    mix: Mix<{ WEIGHTS.len() }>,
    placed: Moves,
    calls: u64,
}

impl Energy for ScaledValue<'_> {
    fn value(&self, _: &[Point]) -> f64 {
        self.objective.scale * self.objective.loss_of(self.meter.value(0))
    }

    fn begin_epoch(&mut self, control: &Control, _: &[Point]) {
        self.local.temperature = control.temperature;
        self.mix.begin_epoch(WEIGHTS.map(|(_, weight)| weight));
    }

    fn propose(&mut self, iterate: &Iterate, sampler: &mut Sampler, moves: &mut Moves) {
        let (at, graph) = (iterate.at(), iterate.drawing().graph());
        let node = sampler.below(at.len());
        let hop = |node: usize, sampler: &mut Sampler| {
            sampler.pick(graph.neighbours(node)).unwrap_or_else(|| sampler.below(at.len()))
        };
        match WEIGHTS[self.mix.draw(sampler)].0 {
            Kind::Local(kind) => self.local.propose((kind, node), iterate, sampler, moves),
            Kind::Swap => {
                let other = (0..=sampler.below(2)).fold(node, |other, _| hop(other, sampler));
                if other != node {
                    moves.extend([(node, at[other]), (other, at[node])]);
                }
            }
            Kind::Jump => moves.push((node, sampler.in_disc() * 2.0)),
            Kind::Slide => {
                let line = at[hop(node, sampler)] - at[node];
                let aside = sampler.in_disc() * (line.length() * sampler.log_uniform(1e-3, 0.3));
                moves.push((node, at[node] + (line * 1.5 + aside) * sampler.in_disc().x));
            }
        }
    }

    fn price(&mut self, moves: &Moves, iterate: &Iterate, limit: f64) -> Result<f64> {
        let MetricValue { sign, scale, .. } = self.objective;
        self.placed.clear();
        self.placed.extend(moves.iter().map(|&(node, to)| (node, iterate.placement.global(to))));
        self.meter.propose(&self.placed);
        self.calls += 1;
        let old = self.objective.loss_of(self.meter.value(0));
        let ceiling = if *sign > 0.0 { old + limit / scale } else { f64::INFINITY };
        let value = self.meter.trial_up_to(0, ceiling)?.filter(|&value| value <= ceiling);
        Ok(value.map_or(f64::INFINITY, |value| scale * (sign * value - old)))
    }

    fn conclude(&mut self, _: &Moves, accepted: bool, _: &[Point]) -> Result<()> {
        self.mix.observe(accepted);
        self.local.observe(accepted);
        if accepted {
            return self.meter.commit();
        }
        self.meter.discard();
        Ok(())
    }

    fn rebuild(&mut self, iterate: &Iterate) -> Result<f64> {
        let before = self.value(iterate.at());
        let metric = std::slice::from_ref(&self.objective.guide);
        self.meter = Meter::hasty(metric, iterate.drawing())?;
        self.calls += 1;
        Ok(self.value(iterate.at()) - before)
    }

    fn go_back(&mut self, iterate: &Iterate) -> Result<()> {
        self.rebuild(iterate).map(drop)
    }

    fn calls(&self) -> u64 {
        if self.objective.is_cheap_to_price() { 0 } else { self.calls }
    }
}
