//! A morph from start to finish.

use super::clock::Clock;
use super::rules::{Rules, State};
use super::search::{Found, Snapshot, Target, Task};
use super::{
    Band, Engine, Frame, Goal, Hold, Interrupt, Observer, Outcome, Pushed, Settings, StopReason,
};
use super::{frame_selection, guided, paper};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::geometry::{Placement, Point, centroid, has_extent};
use crate::metrics::Metric;
use crate::score::Score;
use crate::similarity::Shape;

/// A start has a shape already if it is this much nearer to it than the current drawing is.
const NEGLIGIBLE: f64 = 0.002;

/// Morphs `start` towards `target`, which has one point per node, in any units.
///
/// # Errors
/// As [`Morph::new`] and [`Morph::towards`].
pub fn morph(
    start: &Drawing,
    target: &[Point],
    holds: &[Hold],
    settings: &Settings,
) -> Result<Outcome> {
    Morph::new(start, holds, settings)?.towards(target, &mut ())
}

/// A drawing on its way through one or more targets, always inside the bands of its start.
#[non_exhaustive]
pub struct Morph {
    rules: Rules,
    settings: Settings,
    clock: Clock,
    /// The searches that share the time left, the next included.
    legs_left: u32,
    current: State,
    /// The searches so far. Each gets a seed of its own.
    legs: u64,
    steps: u64,
    /// What the last search was after. The frames of the way back are measured by it.
    purpose: Option<Purpose>,
    following: guided::Following,
}

enum Purpose {
    Target(Target),
    Push(Metric),
}

impl Morph {
    /// Straightens the edges of `start` and fixes the bands. The time limit counts from here.
    ///
    /// # Errors
    /// If a setting is out of range, a held metric is undefined for `start` or cannot gain as much as asked, or `start` has no
    /// shape to change: fewer than two nodes, or all in one place.
    pub fn new(start: &Drawing, holds: &[Hold], settings: &Settings) -> Result<Self> {
        settings.check()?;
        let clock = Clock::starting_now(settings.time_limit);
        let nodes = start.positions().len();
        if nodes < 2 {
            let cause = format!(
                "the graph has {}, so it has no shape to change",
                ["no nodes", "one node"][nodes]
            );
            return Err(Error::input(cause).advise("use a graph with at least two nodes"));
        }
        if !has_extent(start.positions()) {
            return Err(Error::input(
                "all nodes are in one place, so the drawing has no shape or size",
            )
            .advise("lay the graph out first, with `graphmorph layout`"));
        }
        let rules = Rules::new(start, holds, settings.size)?;
        if settings.engine == Engine::Paper && rules.asks_for_gains() {
            return Err(Error::usage("the paper's engine cannot begin outside a band")
                .advise("use the guided engine, or `:no-worse` instead of `:better`"));
        }
        let current = rules.first_state();
        Ok(Self {
            rules,
            settings: settings.clone(),
            clock,
            legs_left: 1,
            current,
            legs: 0,
            steps: 0,
            purpose: None,
            following: Default::default(),
        })
    }

    /// Lets `interrupt` end the search early.
    #[must_use]
    pub fn interruptible(mut self, interrupt: &Interrupt) -> Self {
        self.clock.interrupt = interrupt.clone();
        self
    }

    /// The start drawing, with straight edges.
    pub fn start(&self) -> &Drawing {
        &self.rules.start
    }

    /// The bands, in the order of the holds.
    pub fn bands(&self) -> &[Band] {
        &self.rules.bands
    }

    /// Gives the next search only its part of the time left, when `searches` are still to come.
    pub fn share_time(&mut self, searches: usize) {
        self.legs_left = searches.clamp(1, u32::MAX as usize) as u32;
    }

    /// Whether the time limit has passed or an interrupt was raised.
    pub fn is_stopped(&self) -> bool {
        self.clock.reason_to_stop().is_some()
    }

    /// About proportional to the time that [`Morph::towards`] is allowed. It calls no metric.
    pub(crate) fn planned_work(&self) -> f64 {
        guided::planned_work(&self.rules, &self.settings)
    }

    /// Morphs on from the current drawing towards `target`, which has one point per node, in any
    /// units. The observer's first frame is the current drawing and its last is the result.
    ///
    /// # Errors
    /// If `target` has the wrong number of points or no extent, or a metric or the observer fails.
    pub fn towards(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        let (target, clock) = (self.target_of(target)?, self.clock.part(self.legs_left));
        let task = self.task(&clock);
        let arrived = target.similarity_of(task.from.positions()) >= 100.0;
        let mut found = match self.settings.engine {
            _ if arrived && self.rules.shortfall(task.from) == 0.0 => {
                Found::at(task.from, StopReason::Reached)
            }
            Engine::Guided => guided::search(&task, &target, observer)?,
            Engine::Paper => paper::search(&task, &target, observer)?,
        };
        found.stop_reason = self.true_reason(&found, true);
        let outcome = self.outcome_of(&target, &found);
        self.show_and_arrive(found, Purpose::Target(target), observer)?;
        Ok(outcome)
    }

    /// Goes on from the current drawing to make `metric` as good or as bad as the bands allow.
    /// The observer gets frames as from [`Morph::towards`].
    ///
    /// # Errors
    /// If `metric` is held as well, ignores positions or is undefined for the start, if the engine
    /// is the paper's, or if a metric or the observer fails.
    pub fn push(
        &mut self,
        metric: &Metric,
        goal: Goal,
        observer: &mut dyn Observer,
    ) -> Result<Pushed> {
        self.check_pushable(metric)?;
        let value_of = |drawing: &Drawing| {
            metric.evaluate(drawing)?.ok_or_else(|| {
                Error::input(format!("`{}` is undefined for the start drawing", metric.id()))
                    .advise("push another metric, or start from another layout")
            })
        };
        let start = value_of(self.start())?;
        let now = if self.legs == 0 { start } else { value_of(&self.current.drawing)? };
        let (rules, clock) = (self.rules.pushing(metric), self.clock.part(self.legs_left));
        let task = Task { rules: &rules, ..self.task(&clock) };
        let mut found = guided::push(&task, (metric, now), goal.sign(metric), observer)?;
        found.stop_reason = self.true_reason(&found, true);
        let pushed = Pushed {
            drawing: found.best.drawing.clone(),
            start,
            value: value_of(&found.best.drawing)?,
            values: found.best.values.clone(),
            size_ratio: rules.size_ratio(found.best.positions()),
            steps: found.steps,
            stop_reason: found.stop_reason,
            levelled_off: found.levelled_off,
        };
        self.show_and_arrive(found, Purpose::Push(metric.clone()), observer)?;
        Ok(pushed)
    }

    /// Follows a moving figure: a short search that disturbs the current drawing as little as it
    /// can. Here `target` is in the drawing's units: the result is centred on it, and as near its
    /// size as the size rule and the bands allow. The observer gets progress, but no frames.
    ///
    /// # Errors
    /// As [`Morph::towards`].
    pub fn follow(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        let place = Placement::of(target);
        let mut following = std::mem::take(&mut self.following);
        let (target, task) = (self.target_of(target)?, self.task(&self.clock));
        let mut found = match self.settings.engine {
            Engine::Guided => guided::follow(&task, &target, &mut following, observer)?,
            Engine::Paper => paper::search(&task, &target, observer)?,
        };
        self.following = following;
        let shift = place.centre - centroid(found.best.positions());
        let centred = found.best.positions().iter().map(|&point| point + shift).collect();
        if let Some(placed) =
            self.rules.confirm_resized(centred, place.unit / self.rules.placement.unit)?
        {
            found.best = placed;
        }
        found.stop_reason = self.true_reason(&found, false);
        let outcome = self.outcome_of(&target, &found);
        self.arrive(found, Purpose::Target(target));
        Ok(outcome)
    }

    /// Leads every node back to where it started, so that an animation can loop. With smooth
    /// motion the last frame falls short of the start if no way there is found.
    ///
    /// # Errors
    /// If a metric or the observer fails.
    pub fn back_to_start(&mut self, observer: &mut dyn Observer) -> Result<()> {
        let Some(purpose) = self.purpose.take() else { return Ok(()) };
        let found = guided::lead_to(&self.task(&self.clock), &self.rules.first_state(), observer)?;
        self.show_and_arrive(found, purpose, observer)?;
        self.purpose = None;
        Ok(())
    }

    fn check_pushable(&self, metric: &Metric) -> Result<()> {
        let id = metric.id();
        let (cause, advice) = if self.settings.engine == Engine::Paper {
            ("the paper's engine only morphs towards a target".into(), "use the guided engine")
        } else if self.rules.metrics.iter().any(|held| held.id() == id) {
            (format!("`{id}` is both pushed and held"), "take it out of the held metrics")
        } else if !metric.info().reads_positions {
            (format!("`{id}` does not depend on positions"), "push another metric")
        } else {
            return Ok(());
        };
        Err(Error::usage(cause).advise(advice))
    }

    fn target_of(&self, points: &[Point]) -> Result<Target> {
        let shape = Shape::new(points, self.current.positions().len())?;
        let [first, current] = [self.start(), &self.current.drawing]
            .map(|drawing| (drawing.clone(), shape.distance(drawing.positions())));
        let (origin, start_distance) =
            if first.1 < NEGLIGIBLE * current.1 { current } else { first };
        Ok(Target { shape, origin, start_distance })
    }

    fn task<'a>(&'a self, clock: &'a Clock) -> Task<'a> {
        let seed = self.settings.seed.wrapping_add(self.legs << 32);
        Task { rules: &self.rules, settings: &self.settings, clock, from: &self.current, seed }
    }

    /// Why the search ended, unless its result is a failure.
    fn true_reason(&self, found: &Found, had_to_move: bool) -> StopReason {
        let unmoved = found.best.positions() == self.current.positions();
        match found.stop_reason {
            _ if self.rules.shortfall(&found.best) > 0.0 => StopReason::BandNotReached,
            StopReason::Completed if had_to_move && unmoved => StopReason::Stalled,
            reason => reason,
        }
    }

    fn outcome_of(&self, target: &Target, found: &Found) -> Outcome {
        let (shape, positions) = (&target.shape, found.best.positions());
        let placement = Placement::of(positions);
        let score = Score::of(shape, positions, Some(target.origin.positions()));
        Outcome {
            drawing: found.best.drawing.clone(),
            target: shape.points().iter().map(|&point| placement.global(point)).collect(),
            values: found.best.values.clone(),
            similarity: target.similarity_of(positions),
            likeness: score.likeness,
            likeness_start: shape.likeness(self.start().positions()),
            similarity_optimal: score.similarity_optimal,
            procrustes: score.procrustes,
            size_ratio: self.rules.size_ratio(positions),
            steps: found.steps,
            stop_reason: found.stop_reason,
            levelled_off: found.levelled_off,
        }
    }

    fn show_and_arrive(
        &mut self,
        mut found: Found,
        purpose: Purpose,
        observer: &mut dyn Observer,
    ) -> Result<()> {
        let mut snapshots = vec![Snapshot { step: 0, state: self.current.clone() }];
        snapshots.append(&mut found.snapshots);
        snapshots.push(Snapshot { step: found.steps, state: found.best.clone() });
        let most = if self.settings.smooth { usize::MAX } else { self.settings.frames };
        for Snapshot { step, state: State { drawing, values } } in
            frame_selection::spread(snapshots, most)
        {
            let at = drawing.positions();
            let (similarity, likeness, pushed) = match &purpose {
                Purpose::Target(target) => {
                    (target.similarity_of(at), target.shape.likeness(at), None)
                }
                Purpose::Push(metric) => (f64::NAN, f64::NAN, metric.evaluate(&drawing)?),
            };
            let step = self.steps + step;
            observer.frame(&Frame { step, drawing, similarity, likeness, pushed, values })?;
        }
        self.arrive(found, purpose);
        Ok(())
    }

    fn arrive(&mut self, found: Found, purpose: Purpose) {
        self.current = found.best;
        self.steps += found.steps;
        (self.legs, self.legs_left) = (self.legs + 1, 1);
        self.purpose = Some(purpose);
    }
}
