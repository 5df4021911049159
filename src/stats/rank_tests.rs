//! Three tests on ranks. Ties, zeros and the choice between an exact and an approximate p-value
//! follow the defaults of SciPy 1.17.

use statrs::distribution::{ChiSquared, ContinuousCDF, Normal};

use super::ranks::Ranks;

/// The outcome of a statistical test.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Test {
    /// Friedman's χ², Wilcoxon's sum of positive ranks, or the U of the first sample.
    pub statistic: f64,
    /// The chance of a statistic at least this large if nothing differs.
    pub p: f64,
}

/// Friedman's test that treatments differ. Each block has one value per treatment.
///
/// `None` without blocks, with fewer than three treatments, with blocks of unequal length, if a
/// value is not finite, or if every block is constant.
pub(super) fn friedman(blocks: &[Vec<f64>]) -> Option<Test> {
    let treatments = blocks.first()?.len();
    if treatments < 3 || blocks.iter().any(|block| block.len() != treatments || !finite(block)) {
        return None;
    }
    let (mut sums, mut ties) = (vec![0.0; treatments], 0.0);
    for ranked in blocks.iter().map(|block| Ranks::of(block)) {
        sums.iter_mut().zip(&ranked.ranks).for_each(|(sum, rank)| *sum += rank);
        ties += ranked.ties;
    }
    let (n, k) = (blocks.len() as f64, treatments as f64);
    let spread: f64 = sums.iter().map(|sum| (sum - n * (k + 1.0) / 2.0).powi(2)).sum();
    let untied = n * (k.powi(3) - k) - ties;
    if untied == 0.0 {
        return None;
    }
    let statistic = 12.0 * (k - 1.0) * spread / untied;
    Some(Test { statistic, p: ChiSquared::new(k - 1.0).ok()?.sf(statistic) })
}

/// Wilcoxon's signed-rank test that the `differences` of paired values tend to be above zero.
///
/// Zeros are dropped; if nothing else is left, p is 1. The p-value is exact for up to 13
/// differences, and for up to 50 without ties or zeros. Otherwise it is the normal approximation
/// without continuity correction. `None` without differences, or if one is not finite.
pub(super) fn wilcoxon_greater(differences: &[f64]) -> Option<Test> {
    if differences.is_empty() || !finite(differences) {
        return None;
    }
    let signed: Vec<f64> = differences.iter().copied().filter(|&d| d != 0.0).collect();
    let Ranks { ranks, ties } = Ranks::of(&signed.iter().map(|d| d.abs()).collect::<Vec<_>>());
    let positive = ranks.iter().zip(&signed).filter(|&(_, &d)| d > 0.0);
    let statistic = positive.fold(0.0, |sum, (rank, _)| sum + rank);
    let plain = ties == 0.0 && signed.len() == differences.len();
    let p = if signed.is_empty() || differences.len() <= if plain { 50 } else { 13 } {
        signed_rank_tail(&ranks, statistic)
    } else {
        let n = signed.len() as f64;
        let variance = (n * (n + 1.0) * (2.0 * n + 1.0) - ties / 2.0) / 24.0;
        normal_tail(statistic - n * (n + 1.0) / 4.0, variance)
    };
    Some(Test { statistic, p })
}

/// The Mann-Whitney U test that values of `first` tend to be above those of `second`.
///
/// The p-value is exact if there are no ties and a sample has at most 8 values. Otherwise it is
/// the normal approximation with continuity correction. `None` if a sample is empty or a value
/// is not finite.
pub(super) fn mann_whitney_greater(first: &[f64], second: &[f64]) -> Option<Test> {
    let both = [first, second].concat();
    let (fewer, more) = (first.len().min(second.len()), first.len().max(second.len()));
    if fewer == 0 || !finite(&both) {
        return None;
    }
    let Ranks { ranks, ties } = Ranks::of(&both);
    let (a, b, n) = (first.len() as f64, second.len() as f64, both.len() as f64);
    let statistic = ranks[..first.len()].iter().sum::<f64>() - a * (a + 1.0) / 2.0;
    let p = if fewer <= 8 && ties == 0.0 {
        u_tail(fewer, more, statistic as usize)
    } else {
        let variance = a * b / 12.0 * (n + 1.0 - ties / (n * (n - 1.0)));
        normal_tail(statistic - a * b / 2.0 - 0.5, variance)
    };
    Some(Test { statistic, p })
}

fn finite(values: &[f64]) -> bool {
    values.iter().all(|value| value.is_finite())
}

fn normal_tail(excess: f64, variance: f64) -> f64 {
    if variance > 0.0 { Normal::standard().sf(excess / variance.sqrt()) } else { 1.0 }
}

/// The share of all subsets of `ranks` whose sum is at least `statistic`.
fn signed_rank_tail(ranks: &[f64], statistic: f64) -> f64 {
    // Shared ranks end in .5, so sums are counted in halves.
    let halves = |rank: f64| (2.0 * rank) as usize;
    let mut subsets = vec![0.0; halves(ranks.iter().sum()) + 1];
    subsets[0] = 1.0;
    for step in ranks.iter().map(|&rank| halves(rank)) {
        for sum in (step..subsets.len()).rev() {
            subsets[sum] += subsets[sum - step];
        }
    }
    share_from(&subsets, halves(statistic))
}

/// The share of all orders of two samples whose U is at least `statistic`.
fn u_tail(fewer: usize, more: usize, statistic: usize) -> f64 {
    // The counts are the coefficients of the product of (1 − q^(more + i)) / (1 − q^i). U is
    // symmetric, and the low coefficients are the accurate ones, so the tail is read from there.
    let largest = fewer * more;
    let mut orders = vec![0.0; largest + 1];
    orders[0] = 1.0;
    for i in 1..=fewer {
        for u in (more + i..=largest).rev() {
            orders[u] -= orders[u - more - i];
        }
        for u in i..=largest {
            orders[u] += orders[u - i];
        }
    }
    orders.reverse();
    share_from(&orders, statistic)
}

fn share_from(counts: &[f64], first: usize) -> f64 {
    (counts[first..].iter().sum::<f64>() / counts.iter().sum::<f64>()).min(1.0)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assert_outcome(test: Option<Test>, statistic: f64, p: f64) {
        let test = test.unwrap();
        assert!((test.statistic - statistic).abs() < 1e-12, "{test:?}");
        assert!((test.p - p).abs() < 1e-9 * p, "{test:?}");
    }

    #[test]
    fn friedman_corrects_for_ties() {
        // With two degrees of freedom the tail is exp(−χ²/2).
        assert_outcome(friedman(&vec![vec![1.0, 2.0, 3.0]; 4]), 8.0, (-4.0_f64).exp());
        assert_outcome(friedman(&vec![vec![1.0, 1.0, 3.0]; 3]), 6.0, (-3.0_f64).exp());
        assert_eq!(friedman(&[vec![2.0; 3]]), None);
        assert_eq!(friedman(&[vec![1.0, 2.0]]), None);
    }

    #[test]
    fn wilcoxon_counts_the_choices_of_signs() {
        assert_outcome(wilcoxon_greater(&[-1.0, 2.0, 3.0, 4.0]), 9.0, 2.0 / 16.0);
        assert_outcome(wilcoxon_greater(&[0.0, -1.0, 1.0, 4.0]), 4.5, 3.0 / 8.0);
        assert_outcome(wilcoxon_greater(&[0.0; 60]), 0.0, 1.0);
        assert_eq!(wilcoxon_greater(&[f64::NAN]), None);
    }

    #[test]
    fn mann_whitney_counts_the_orders() {
        assert_outcome(mann_whitney_greater(&[3.0, 5.0], &[1.0, 2.0, 4.0]), 5.0, 2.0 / 10.0);
        assert_outcome(mann_whitney_greater(&[1.0, 2.0, 4.0], &[3.0, 5.0]), 1.0, 9.0 / 10.0);
        assert_outcome(mann_whitney_greater(&[1.0; 3], &[1.0; 2]), 3.0, 1.0);
        assert_eq!(mann_whitney_greater(&[], &[1.0]), None);
    }
}
