//! State that a discarded move leaves as it was.

use std::ops::{Deref, DerefMut};

/// Writes a part's `commit` and `discard`, which pass the word on to the given fields.
macro_rules! settle_fields {
    ($($field:ident),*) => {
        fn commit(&mut self, _: &$crate::metrics::Move<'_>) {
            $(self.$field.commit();)*
        }

        fn discard(&mut self, _: &$crate::metrics::Move<'_>) {
            $(self.$field.discard();)*
        }
    };
}
pub(in crate::metrics) use settle_fields;

/// A small value, which reads and writes as the one after the tried move.
pub(crate) struct Staged<T> {
    settled: T,
    tried: T,
}

impl<T: Copy> Staged<T> {
    pub fn new(value: T) -> Self {
        Self { settled: value, tried: value }
    }

    pub fn commit(&mut self) {
        self.settled = self.tried;
    }

    pub fn discard(&mut self) {
        self.tried = self.settled;
    }
}

impl<T> Deref for Staged<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.tried
    }
}

impl<T> DerefMut for Staged<T> {
    fn deref_mut(&mut self) -> &mut T {
        &mut self.tried
    }
}

/// A list that remembers what the tried move replaced.
pub(crate) struct Journal<T> {
    values: Vec<T>,
    replaced: Vec<(usize, T)>,
}

impl<T: Copy + PartialEq> Journal<T> {
    /// Returns the value that was there. Writing an equal one is no change.
    pub fn set(&mut self, index: usize, value: T) -> T {
        let old = std::mem::replace(&mut self.values[index], value);
        if old != value {
            self.replaced.push((index, old));
        }
        old
    }

    /// The places that the tried move has changed, with their new values.
    pub fn changes(&self) -> impl Iterator<Item = (usize, T)> {
        self.replaced.iter().map(|&(index, _)| (index, self.values[index]))
    }

    /// The same places, with their old values.
    pub fn replaced(&self) -> &[(usize, T)] {
        &self.replaced
    }

    pub fn commit(&mut self) {
        self.replaced.clear();
    }

    pub fn discard(&mut self) {
        while let Some((index, old)) = self.replaced.pop() {
            self.values[index] = old;
        }
    }
}

impl<T> FromIterator<T> for Journal<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        Self { values: values.into_iter().collect(), replaced: Vec::new() }
    }
}

impl<T> Deref for Journal<T> {
    type Target = [T];
    fn deref(&self) -> &[T] {
        &self.values
    }
}

/// A sum of positive terms that come and go, which knows when it has lost its precision.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct RunningSum {
    pub value: f64,
    peak: f64,
}

impl RunningSum {
    /// A sum that has shrunk by this factor has lost four digits.
    const CANCELLATION: f64 = 1e-4;

    pub fn new(value: f64) -> Self {
        Self { value, peak: value }
    }

    pub fn add(&mut self, change: f64) {
        self.value += change;
        self.peak = self.peak.max(self.value);
    }

    /// If not, it must be made anew from its terms.
    pub fn is_precise(&self) -> bool {
        self.value >= Self::CANCELLATION * self.peak
    }
}
