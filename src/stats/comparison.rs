//! The significance tests along one factor, such as between metric sets.

use std::collections::{BTreeMap, HashMap};

use super::scores::{Factor, Score, group_by};
use super::{Correction, Test, friedman, mann_whitney_greater, mean, wilcoxon_greater};
use crate::error::{Error, Result};

/// How to test. The defaults are those of van Wageningen, Mchedlidze and Telea.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Options {
    /// The correction within each family of tests: all ordered pairs of one factor's levels.
    pub correction: Correction,
    /// The level of significance, at first 0.05.
    pub alpha: f64,
    /// Compare graphs by Wilcoxon's test, as the authors' code does, instead of Mann-Whitney's.
    pub paired_graphs: bool,
}

impl Default for Options {
    fn default() -> Self {
        Self { correction: Correction::default(), alpha: 0.05, paired_graphs: false }
    }
}

impl Options {
    /// Checks the options without testing anything.
    ///
    /// # Errors
    /// If `alpha` is not between 0 and 1.
    pub fn check(&self) -> Result<()> {
        if self.alpha > 0.0 && self.alpha < 1.0 {
            return Ok(());
        }
        Err(Error::usage(format!("the level of significance {} is out of range", self.alpha))
            .advise("use a number between 0 and 1, such as 0.05"))
    }
}

/// The test that the level `row` scores higher than the level `column`.
#[derive(Clone, Debug)]
pub(super) struct Pair {
    pub row: usize,
    pub column: usize,
    /// The number of pairs, or of values in both samples.
    pub size: usize,
    pub test: Test,
    pub adjusted: f64,
    pub significant: bool,
}

#[derive(Clone, Debug)]
pub(super) struct Comparison {
    pub factor: Factor,
    pub levels: Vec<String>,
    pub paired: bool,
    /// Friedman's test, and the number of complete blocks behind it.
    pub omnibus: Option<(Test, usize)>,
    /// By row, then by column. Levels without a block in common have no paired test.
    pub pairs: Vec<Pair>,
}

/// A level's values by block: the number of a combination of the other factors.
type Sample = BTreeMap<usize, f64>;

impl Comparison {
    /// `None` if there is nothing to compare.
    pub fn new(factor: Factor, scores: &[&Score], options: &Options) -> Option<Self> {
        let groups = factor.groups(scores);
        let samples = samples(factor, &groups);
        let paired = factor != Factor::Graph || options.paired_graphs;
        let mut pairs = Vec::new();
        for (row, first) in samples.iter().enumerate() {
            for (column, second) in samples.iter().enumerate().filter(|&(other, _)| other != row) {
                if let (size, Some(test)) = greater(first, second, paired) {
                    pairs.push(Pair { row, column, size, test, adjusted: 1.0, significant: false });
                }
            }
        }
        let p_values: Vec<f64> = pairs.iter().map(|pair| pair.test.p).collect();
        for (pair, adjusted) in pairs.iter_mut().zip(options.correction.adjust(&p_values)) {
            (pair.adjusted, pair.significant) = (adjusted, adjusted < options.alpha);
        }
        let block = |number| samples.iter().map(|sample| sample.get(number).copied()).collect();
        let blocks: Vec<Vec<f64>> = samples.first()?.keys().filter_map(block).collect();
        let omnibus = friedman(&blocks).filter(|_| paired).map(|test| (test, blocks.len()));
        let levels = groups.iter().map(|&(level, _)| level.to_owned()).collect();
        (!pairs.is_empty()).then_some(Self { factor, levels, paired, omnibus, pairs })
    }

    pub fn pair(&self, row: usize, column: usize) -> Option<&Pair> {
        let found = self.pairs.binary_search_by_key(&(row, column), |pair| (pair.row, pair.column));
        found.ok().map(|index| &self.pairs[index])
    }
}

/// Seeds repeat a case rather than add one, so they are averaged.
fn samples(factor: Factor, groups: &[(&str, Vec<&Score>)]) -> Vec<Sample> {
    let mut numbers = HashMap::new();
    let mut samples = Vec::new();
    for (_, members) in groups {
        let blocks = group_by(members.iter().copied(), |score| {
            Factor::ALL.map(|other| if other == factor { "" } else { other.level(&score.case) })
        });
        let values = blocks.into_iter().filter_map(|(block, seeds)| {
            let unused = numbers.len();
            Some((*numbers.entry(block).or_insert(unused), mean(seeds.iter().map(|s| s.value))?))
        });
        samples.push(values.collect());
    }
    samples
}

fn greater(first: &Sample, second: &Sample, paired: bool) -> (usize, Option<Test>) {
    if paired {
        let differences: Vec<f64> =
            first.iter().filter_map(|(block, value)| Some(value - second.get(block)?)).collect();
        (differences.len(), wilcoxon_greater(&differences))
    } else {
        let values = |sample: &Sample| sample.values().copied().collect::<Vec<_>>();
        (first.len() + second.len(), mann_whitney_greater(&values(first), &values(second)))
    }
}
