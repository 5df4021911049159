//! Corrections for testing many hypotheses at once.

use std::fmt;
use std::str::FromStr;

use crate::choice::choose;
use crate::error::{Error, Result};

/// How to keep the chance of any false finding in a family of tests below α.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Correction {
    /// Every p-value is multiplied by the number of tests.
    #[default]
    Bonferroni,
    /// Holm's step-down method, which finds all that Bonferroni's does and sometimes more.
    Holm,
}

impl Correction {
    /// The adjusted p-values of one family, in the given order.
    pub(super) fn adjust(self, p_values: &[f64]) -> Vec<f64> {
        let mut order: Vec<usize> = (0..p_values.len()).collect();
        order.sort_by(|&a, &b| p_values[a].total_cmp(&p_values[b]));
        let (mut adjusted, mut largest) = (vec![0.0; order.len()], 0.0_f64);
        for (smaller, &index) in order.iter().enumerate() {
            let tests = order.len() - if self == Self::Holm { smaller } else { 0 };
            largest = largest.max(p_values[index] * tests as f64);
            adjusted[index] = largest.min(1.0);
        }
        adjusted
    }
}

impl FromStr for Correction {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        choose("correction", text, &[("bonferroni", Self::Bonferroni), ("holm", Self::Holm)])
    }
}

impl fmt::Display for Correction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn holm_steps_down_and_keeps_the_order() {
        let p_values = [0.5, 0.0625, 0.15625, 0.125];
        assert_eq!(Correction::Bonferroni.adjust(&p_values), [1.0, 0.25, 0.625, 0.5]);
        assert_eq!(Correction::Holm.adjust(&p_values), [0.5, 0.25, 0.375, 0.375]);
    }
}
