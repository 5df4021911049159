//! A morph from start to finish.

use super::clock::Clock;
use super::rules::{Rules, State};
use super::search::{Found, Snapshot, Target, Task};
use super::{Band, Engine, Frame, Hold, Interrupt, Observer, Outcome, Settings, StopReason};
use super::{frame_selection, guided, paper};
use crate::drawing::Drawing;
use crate::error::{Error, Result};
use crate::geometry::{self, Placement, Point};
use crate::similarity::{Shape, similarity};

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
    current: State,
    /// The searches so far. Each gets a seed of its own.
    legs: u64,
    steps: u64,
    /// The last target, which the frames of the way back are compared with.
    target: Option<Target>,
}

impl Morph {
    /// Straightens the edges of `start` and fixes the bands. The time limit counts from here.
    ///
    /// # Errors
    /// If a setting is out of range, a held metric is undefined for `start`, or `start` has no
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
        let current = rules.first_state();
        Ok(Self {
            rules,
            settings: settings.clone(),
            clock,
            current,
            legs: 0,
            steps: 0,
            target: None,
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

    /// Morphs on from the current drawing towards `target`, which has one point per node, in any
    /// units. The observer's first frame is the current drawing and its last is the result.
    ///
    /// # Errors
    /// If `target` has the wrong number of points or no extent, or a metric or the observer fails.
    pub fn towards(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        let (target, task) = (self.target_of(target)?, self.task());
        let mut found = match self.settings.engine {
            _ if target.similarity_of(task.from.positions()) >= 100.0 => Found::at_once(&task),
            Engine::Guided => guided::search(&task, &target, observer)?,
            Engine::Paper => paper::search(&task, &target, observer)?,
        };
        self.show(&target, &mut found, observer)?;
        let outcome = outcome_of(&self.rules, &target, &found);
        self.arrive(found, Some(target));
        Ok(outcome)
    }

    /// Follows a moving figure: a short search that disturbs the current drawing as little as it
    /// can. Here `target` is in the drawing's units: the result is centred on it, and as near its
    /// size as the size rule and the bands allow. The observer gets progress, but no frames.
    ///
    /// # Errors
    /// As [`Morph::towards`].
    pub fn follow(&mut self, target: &[Point], observer: &mut dyn Observer) -> Result<Outcome> {
        let place = Placement::of(target);
        let (target, task) = (self.target_of(target)?, self.task());
        let mut found = match self.settings.engine {
            Engine::Guided => guided::follow(&task, &target, observer)?,
            Engine::Paper => paper::search(&task, &target, observer)?,
        };
        let shift = place.centre - geometry::centroid(found.best.positions());
        let centred = found.best.positions().iter().map(|&point| point + shift).collect();
        if let Some(placed) =
            self.rules.confirm_resized(centred, place.unit / self.rules.placement.unit)?
        {
            found.best = placed;
        }
        let outcome = outcome_of(&self.rules, &target, &found);
        self.arrive(found, Some(target));
        Ok(outcome)
    }

    /// Leads every node back to where it started, so that an animation can loop. With smooth
    /// motion the last frame falls short of the start if no way there is found.
    ///
    /// # Errors
    /// If a metric or the observer fails.
    pub fn back_to_start(&mut self, observer: &mut dyn Observer) -> Result<()> {
        let Some(target) = self.target.take() else { return Ok(()) };
        let task = self.task();
        let mut found = guided::lead_to(&task, &self.rules.first_state(), observer)?;
        self.show(&target, &mut found, observer)?;
        self.arrive(found, None);
        Ok(())
    }

    fn target_of(&self, target: &[Point]) -> Result<Target> {
        let nodes = self.current.positions().len();
        let cause = if target.len() != nodes {
            format!("the target has {} points, but the graph has {nodes} nodes", target.len())
        } else if !has_extent(target) {
            "the points of the target are all in one place, or not finite".to_owned()
        } else {
            let shape = Shape::new(target);
            return Ok(Target { start_distance: shape.distance(self.start().positions()), shape });
        };
        Err(Error::input(cause).advise("give one finite point per node, spread over the shape"))
    }

    fn task(&self) -> Task<'_> {
        Task {
            rules: &self.rules,
            settings: &self.settings,
            clock: &self.clock,
            from: &self.current,
            seed: self.settings.seed.wrapping_add(self.legs << 32),
        }
    }

    fn show(&self, target: &Target, found: &mut Found, observer: &mut dyn Observer) -> Result<()> {
        let mut snapshots = vec![Snapshot { step: 0, state: self.current.clone() }];
        snapshots.append(&mut found.snapshots);
        snapshots.push(Snapshot { step: found.steps, state: found.best.clone() });
        let most = if self.settings.smooth { usize::MAX } else { self.settings.frames };
        for Snapshot { step, state: State { drawing, values } } in
            frame_selection::spread(snapshots, most)
        {
            let similarity = target.similarity_of(drawing.positions());
            observer.frame(&Frame { step: self.steps + step, drawing, similarity, values })?;
        }
        Ok(())
    }

    fn arrive(&mut self, found: Found, target: Option<Target>) {
        self.current = found.best;
        self.steps += found.steps;
        self.legs += 1;
        self.target = target;
    }
}

fn has_extent(points: &[Point]) -> bool {
    points.iter().any(|point| *point != points[0]) && geometry::rms_radius(points).is_normal()
}

fn outcome_of(rules: &Rules, target: &Target, found: &Found) -> Outcome {
    let positions = found.best.positions();
    let placement = Placement::of(positions);
    let (before, after) =
        (target.shape.best_match(rules.start.positions()), target.shape.best_match(positions));
    Outcome {
        drawing: found.best.drawing.clone(),
        target: target.shape.points().iter().map(|&point| placement.global(point)).collect(),
        values: found.best.values.clone(),
        similarity: target.similarity_of(positions),
        similarity_optimal: before
            .zip(after.as_ref())
            .map(|(before, after)| similarity(after.distance, before.distance)),
        procrustes: after.map(|after| after.procrustes),
        size_ratio: rules.size_ratio(positions),
        steps: found.steps,
        stop_reason: found.stop_reason,
    }
}

impl Found {
    fn at_once(task: &Task<'_>) -> Self {
        Self {
            best: task.from.clone(),
            steps: 0,
            stop_reason: StopReason::Reached,
            snapshots: Vec::new(),
        }
    }
}
