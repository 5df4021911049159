//! Intermediate results that built-in metrics share.
//!
//! A built-in metric is a formula over parts, such as the sums over node pairs or the crossing
//! count. A part is built when a formula first asks for it, and brought up to date at most once
//! per move, however many formulas read it. So one formula serves from scratch and incrementally.

use std::any::{Any, TypeId};

use super::{Move, Parameters};
use crate::drawing::Drawing;

/// An intermediate result that can follow moves.
///
/// Each `try_move` is followed by one `commit` or one `discard`. Between the two, the part
/// answers for the drawing after the move. Edges are straight whenever nodes move.
pub(super) trait Part: Any + Send {
    fn build(scope: &mut Scope<'_>) -> Self
    where
        Self: Sized;

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>);

    fn commit(&mut self, change: &Move<'_>);

    fn discard(&mut self, change: &Move<'_>);
}

#[derive(Clone, Copy, PartialEq)]
enum Stage {
    Settled,
    Tried,
    /// Built during a move, so it has no earlier state to go back to.
    BuiltAhead,
}

struct Entry {
    kind: TypeId,
    stage: Stage,
    /// Absent while the part itself is asking for others.
    part: Option<Box<dyn Part>>,
}

/// The parts of one drawing under one set of parameters.
pub(super) struct Parts {
    pub parameters: Parameters,
    entries: Vec<Entry>,
}

impl Parts {
    pub fn new(parameters: Parameters) -> Self {
        Self { parameters, entries: Vec::new() }
    }

    /// The index among `all` of the parts for `parameters`, which are added if need be.
    pub fn index_in(all: &mut Vec<Self>, parameters: &Parameters) -> usize {
        all.iter().position(|parts| parts.parameters == *parameters).unwrap_or_else(|| {
            all.push(Self::new(parameters.clone()));
            all.len() - 1
        })
    }

    pub fn clear(&mut self) {
        self.entries.clear();
    }

    pub fn commit(&mut self, after: &Drawing, change: &Move<'_>) {
        let mut scope = Scope::new(self, after, Some(*change));
        for index in 0..scope.parts.entries.len() {
            scope.catch_up(index);
        }
        for entry in &mut self.entries {
            if let (Stage::Tried, Some(part)) = (entry.stage, &mut entry.part) {
                part.commit(change);
            }
            entry.stage = Stage::Settled;
        }
    }

    pub fn discard(&mut self, change: &Move<'_>) {
        self.entries.retain_mut(|entry| {
            if let (Stage::Tried, Some(part)) = (entry.stage, &mut entry.part) {
                part.discard(change);
            }
            std::mem::replace(&mut entry.stage, Stage::Settled) != Stage::BuiltAhead
        });
    }
}

/// What a formula or a part may read.
pub(super) struct Scope<'a> {
    parts: &'a mut Parts,
    /// The drawing to answer for: during a move, the one after it.
    pub drawing: &'a Drawing,
    change: Option<Move<'a>>,
    /// The asker will drop the move if the value exceeds this. A part that only one metric
    /// reads may then stop early and answer with any value above it.
    pub ceiling: f64,
    /// Whether the asker accepts single-precision rounding in exchange for speed.
    pub hasty: bool,
}

impl<'a> Scope<'a> {
    pub fn new(parts: &'a mut Parts, drawing: &'a Drawing, change: Option<Move<'a>>) -> Self {
        Self { parts, drawing, change, ceiling: f64::INFINITY, hasty: false }
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parts.parameters
    }

    /// The part of type `P`, up to date.
    pub fn get<P: Part>(&mut self) -> &P {
        let index = self.prepare::<P>();
        self.part_at(index)
    }

    /// Two parts at once.
    pub fn get_both<P: Part, Q: Part>(&mut self) -> (&P, &Q) {
        let (first, second) = (self.prepare::<P>(), self.prepare::<Q>());
        (self.part_at(first), self.part_at(second))
    }

    fn part_at<P: Part>(&self, index: usize) -> &P {
        let part = self.parts.entries[index].part.as_deref();
        part.and_then(|part| (part as &dyn Any).downcast_ref()).expect("a part cannot need itself")
    }

    fn prepare<P: Part>(&mut self) -> usize {
        let kind = TypeId::of::<P>();
        if let Some(index) = self.parts.entries.iter().position(|entry| entry.kind == kind) {
            self.catch_up(index);
            return index;
        }
        let part: Box<dyn Part> = Box::new(P::build(self));
        let stage = if self.change.is_some() { Stage::BuiltAhead } else { Stage::Settled };
        self.parts.entries.push(Entry { kind, stage, part: Some(part) });
        self.parts.entries.len() - 1
    }

    fn catch_up(&mut self, index: usize) {
        let entry = &mut self.parts.entries[index];
        if let (Some(change), Stage::Settled) = (self.change, entry.stage)
            && let Some(mut part) = entry.part.take()
        {
            entry.stage = Stage::Tried;
            part.try_move(&change, self);
            self.parts.entries[index].part = Some(part);
        }
    }
}
