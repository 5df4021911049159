//! Intermediate results that built-in metrics share.
//!
//! A built-in metric is a formula over parts, such as the sums over node pairs or the crossing
//! count. A part is built when a formula first asks for it, and brought up to date at most once
//! per move, however many formulas read it. So one formula serves from scratch and incrementally.

use std::any::{Any, TypeId};
use std::hash::{Hash, Hasher};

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

struct Entry {
    kind: TypeId,
    /// Whether it answers for the drawing after the proposed move.
    is_current: bool,
    /// Absent while the part itself is asking for others.
    part: Option<Box<dyn Part>>,
}

/// The parts of one drawing under one set of parameters.
pub(super) struct Parts {
    pub parameters: Parameters,
    /// Whether the asker accepts rounding and stale tables in exchange for speed. Its edges are
    /// then straight.
    pub hasty: bool,
    entries: Vec<Entry>,
    /// The entries before this were built before the proposed move. The others have no earlier
    /// state to go back to.
    settled: usize,
    /// The entries that have tried the proposed move.
    tried: Vec<usize>,
    /// Where an entry was last found, by a hash of its type.
    hints: [u8; 256],
    revising: bool,
}

impl Parts {
    pub fn new(parameters: Parameters) -> Self {
        let (entries, tried) = (Vec::new(), Vec::new());
        Self {
            parameters,
            hasty: false,
            entries,
            settled: 0,
            tried,
            hints: [0; _],
            revising: false,
        }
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
        self.settled = 0;
    }

    /// Returns whether a part has revised what it answered when the move was tried.
    pub fn commit(&mut self, after: &Drawing, change: &Move<'_>) -> bool {
        let mut scope = Scope::new(self, after, Some(*change));
        for index in 0..scope.parts.settled {
            scope.catch_up(index);
        }
        self.entries[self.settled..].iter_mut().for_each(|entry| entry.is_current = false);
        self.settled = self.entries.len();
        self.settle(|part| part.commit(change))
    }

    pub fn discard(&mut self, change: &Move<'_>) {
        self.entries.truncate(self.settled);
        self.settle(|part| part.discard(change));
    }

    #[inline]
    fn settle(&mut self, tell: impl Fn(&mut dyn Part)) -> bool {
        for index in self.tried.drain(..) {
            let entry = &mut self.entries[index];
            entry.is_current = false;
            entry.part.as_deref_mut().map(&tell);
        }
        std::mem::take(&mut self.revising)
    }
}

/// A hash of a type, which the compiler works out.
fn hint_for<P: Part>() -> usize {
    struct LastByte(u64);
    impl Hasher for LastByte {
        fn write(&mut self, bytes: &[u8]) {
            self.0 = bytes.last().copied().unwrap_or(0).into();
        }

        fn finish(&self) -> u64 {
            self.0
        }
    }
    let mut hasher = LastByte(0);
    TypeId::of::<P>().hash(&mut hasher);
    hasher.finish() as usize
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
    /// See [`Parts::hasty`].
    pub hasty: bool,
}

impl<'a> Scope<'a> {
    pub fn new(parts: &'a mut Parts, drawing: &'a Drawing, change: Option<Move<'a>>) -> Self {
        Self { hasty: parts.hasty, parts, drawing, change, ceiling: f64::INFINITY }
    }

    pub fn parameters(&self) -> &Parameters {
        &self.parts.parameters
    }

    /// Announces that a part will correct its answer if the move is made.
    pub fn revise_on_commit(&mut self) {
        self.parts.revising = true;
    }

    /// The part of type `P`, up to date.
    #[inline]
    pub fn get<P: Part>(&mut self) -> &P {
        let index = self.prepare::<P>();
        self.part_at(index)
    }

    /// Two parts at once.
    #[inline]
    pub fn get_both<P: Part, Q: Part>(&mut self) -> (&P, &Q) {
        let (first, second) = (self.prepare::<P>(), self.prepare::<Q>());
        (self.part_at(first), self.part_at(second))
    }

    #[inline]
    fn part_at<P: Part>(&self, index: usize) -> &P {
        let part = self.parts.entries[index].part.as_deref();
        part.and_then(|part| (part as &dyn Any).downcast_ref()).expect("a part cannot need itself")
    }

    #[inline]
    fn prepare<P: Part>(&mut self) -> usize {
        let mut index = usize::from(self.parts.hints[hint_for::<P>()]);
        if self.parts.entries.get(index).is_none_or(|entry| entry.kind != TypeId::of::<P>()) {
            index = self.find_or_build::<P>();
        }
        self.catch_up(index);
        index
    }

    #[cold]
    fn find_or_build<P: Part>(&mut self) -> usize {
        let kind = TypeId::of::<P>();
        let known = self.parts.entries.iter().position(|entry| entry.kind == kind);
        let index = known.unwrap_or_else(|| {
            let part: Box<dyn Part> = Box::new(P::build(self));
            let Parts { entries, settled, .. } = self.parts;
            entries.push(Entry { kind, is_current: self.change.is_some(), part: Some(part) });
            if self.change.is_none() {
                *settled = entries.len();
            }
            entries.len() - 1
        });
        self.parts.hints[hint_for::<P>()] = index as u8;
        index
    }

    #[inline(always)]
    fn catch_up(&mut self, index: usize) {
        let entry = &mut self.parts.entries[index];
        if !entry.is_current
            && let Some(change) = self.change
            && let Some(mut part) = entry.part.take()
        {
            entry.is_current = true;
            self.parts.tried.push(index);
            part.try_move(&change, self);
            self.parts.entries[index].part = Some(part);
        }
    }
}
