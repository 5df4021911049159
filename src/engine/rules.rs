//! What every emitted drawing must satisfy: the bands and the size rule.

use super::{Band, Hold, HoldKind, SizeRule};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::geometry::{Placement, Point, rms_radius};
use crate::metrics::{self, Metric, Scaling};

/// A drawing that has been confirmed from scratch to obey the rules.
#[derive(Clone)]
pub(super) struct State {
    pub drawing: Drawing,
    pub values: Vec<f64>,
}

impl State {
    pub fn positions(&self) -> &[Point] {
        self.drawing.positions()
    }
}

#[derive(Clone)]
pub(super) struct Rules {
    pub start: Drawing,
    pub bands: Vec<Band>,
    pub metrics: Vec<Metric>,
    /// The centroid and the RMS radius of the start.
    pub placement: Placement,
    /// The least and the greatest size ratio.
    pub sizes: (f64, f64),
    /// Whether the objective changes with the size, so that a drawing cannot be resized at will.
    objective_scales: bool,
    /// The rules of the frames, where those differ.
    relaxed: Option<Box<Rules>>,
}

/// How far inside a limit to aim, so that rounding cannot carry a value over it.
pub(super) const MARGIN: f64 = 1e-3;

impl Rules {
    pub fn new(start: &Drawing, holds: &[Hold], size: SizeRule) -> Result<Self> {
        let start = start.straightened();
        let bands = Band::all(holds, &start)?;
        let metrics = bands.iter().map(|band| band.metric.clone()).collect();
        let sizes = match size {
            SizeRule::Keep => (0.95, 1.05),
            SizeRule::Free => (0.0, f64::INFINITY),
        };
        let placement = Placement::of(start.positions());
        let mut rules = Self {
            start,
            bands,
            metrics,
            placement,
            sizes,
            objective_scales: false,
            relaxed: None,
        };
        if rules.bands.iter().any(|band| band.kind == HoldKind::Better) {
            let bands = rules.bands.iter().map(Band::for_frames).collect();
            rules.relaxed = Some(Box::new(Self { bands, ..rules.clone() }));
        }
        Ok(rules)
    }

    /// The same rules, for a search that pushes `metric`.
    pub fn pushing(&self, metric: &Metric) -> Self {
        let objective_scales = metric.info().scaling != Scaling::Invariant;
        let relaxed = self.relaxed.as_ref().map(|relaxed| Box::new(relaxed.pushing(metric)));
        Self { objective_scales, relaxed, ..self.clone() }
    }

    /// The rules without the gains that a result must have.
    pub fn for_frames(&self) -> &Self {
        self.relaxed.as_deref().unwrap_or(self)
    }

    pub fn asks_for_gains(&self) -> bool {
        self.relaxed.is_some()
    }

    /// How much of those gains `state` lacks; 0 if it can be a result.
    pub fn shortfall(&self, state: &State) -> f64 {
        self.bands.iter().zip(&state.values).map(|(band, &value)| band.shortfall(value)).sum()
    }

    /// Whether anything that is held or pushed changes with the size of the drawing.
    pub fn size_matters(&self) -> bool {
        self.objective_scales
            || self.metrics.iter().any(|metric| metric.info().scaling != Scaling::Invariant)
    }

    pub fn first_state(&self) -> State {
        State {
            drawing: self.start.clone(),
            values: self.bands.iter().map(|band| band.start).collect(),
        }
    }

    pub fn size_ratio(&self, positions: &[Point]) -> f64 {
        rms_radius(positions) / self.placement.unit
    }

    pub fn allows_size(&self, ratio: f64) -> bool {
        (self.sizes.0..=self.sizes.1).contains(&ratio)
    }

    /// The size ratios to aim for: a little inside the allowed ones, and never extreme.
    pub fn safe_sizes(&self) -> (f64, f64) {
        ((self.sizes.0 + MARGIN).max(1e-3), (self.sizes.1 - MARGIN).min(1e3))
    }

    /// The one band, with its power, that resizing alone steers while it leaves all others be.
    pub fn steered_by_size(&self) -> Option<(usize, i32)> {
        let scalings = self.metrics.iter().map(|metric| metric.info().scaling).enumerate();
        match scalings.filter(|(_, scaling)| *scaling != Scaling::Invariant).collect::<Vec<_>>()[..]
        {
            [(band, Scaling::Power(power))]
                if power > 0 && self.bands[band].start >= 0.0 && !self.objective_scales =>
            {
                Some((band, power))
            }
            _ => None,
        }
    }

    /// Whether the whole drawing can be turned without any held metric noticing.
    pub fn turnable(&self) -> bool {
        self.metrics.iter().all(|metric| metric.info().rotation_invariant)
    }

    /// Where to search for a drawing that is to be placed `like` that. A metric that
    /// size steers is watched at the start's size.
    pub fn search_placement(&self, like: Placement) -> Placement {
        if self.steered_by_size().is_some() {
            Placement::new(like.centre, self.placement.unit)
        } else {
            like
        }
    }

    /// `positions` as a state, if they obey the rules.
    pub fn confirm(&self, positions: Vec<Point>) -> Result<Option<State>> {
        if !self.allows_size(self.size_ratio(&positions)) {
            return Ok(None);
        }
        let Ok(drawing) = self.start.moved_to(positions) else { return Ok(None) };
        let values = metrics::evaluate(&self.metrics, &drawing)?;
        let inside =
            |(band, value): (&Band, Option<f64>)| value.filter(|&value| band.contains(value));
        let values: Option<Vec<f64>> = self.bands.iter().zip(values).map(inside).collect();
        Ok(values.map(|values| State { drawing, values }))
    }

    /// As [`Rules::confirm`], after resizing `positions` as near to the ratio `wanted` as the
    /// rules allow, where that is known to be harmless or to help.
    pub fn confirm_resized(&self, positions: Vec<Point>, wanted: f64) -> Result<Option<State>> {
        let placement = Placement::of(&positions);
        let present = placement.unit / self.placement.unit;
        let mut ratio = wanted;
        if let Some((band, power)) = self.steered_by_size() {
            let (metric, (low, high)) =
                (&self.metrics[band], self.bands[band].narrowed(0.1 * MARGIN));
            let Ok(drawing) = self.start.moved_to(positions.clone()) else { return Ok(None) };
            if let Some(value) = metric.evaluate(&drawing)?.filter(|&value| value > 0.0) {
                let ratio_for =
                    |aim: f64| present * (aim.max(0.0) / value).powf(1.0 / f64::from(power));
                // A band without a tolerance still needs room for the rounding of the resizing.
                let room = if self.bands[band].kind == HoldKind::NoWorse { 1e-9 } else { 0.0 };
                ratio =
                    ratio.max(ratio_for(low) * (1.0 + room)).min(ratio_for(high) * (1.0 - room));
            }
        } else if self.size_matters() {
            return self.confirm(positions);
        }
        let (least, greatest) = (self.sizes.0 + 1e-9, self.sizes.1 - 1e-9);
        let resized =
            Placement::new(placement.centre, ratio.clamp(least, greatest) * self.placement.unit);
        self.confirm(
            positions.into_iter().map(|point| resized.global(placement.local(point))).collect(),
        )
    }
}
