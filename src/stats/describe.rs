//! Means, quartiles and correlations.

use super::ranks::Ranks;

pub(crate) fn mean(values: impl IntoIterator<Item = f64>) -> Option<f64> {
    let (sum, count) =
        values.into_iter().fold((0.0, 0.0), |(sum, count), value| (sum + value, count + 1.0));
    (count > 0.0).then(|| sum / count)
}

/// The least value, the three quartiles (by linear interpolation) and the greatest value.
pub(crate) fn five_numbers(values: &[f64]) -> Option<[f64; 5]> {
    let last = values.len().checked_sub(1)?;
    let mut sorted = values.to_vec();
    sorted.sort_by(f64::total_cmp);
    Some([0.0, 0.25, 0.5, 0.75, 1.0].map(|share| {
        let place = share * last as f64;
        let (below, above) = (sorted[place as usize], sorted[place.ceil() as usize]);
        below + (above - below) * place.fract()
    }))
}

pub(crate) fn median(values: &[f64]) -> Option<f64> {
    five_numbers(values).map(|numbers| numbers[2])
}

/// Pearson's correlation; `None` if either side is constant.
pub(crate) fn pearson(xs: &[f64], ys: &[f64]) -> Option<f64> {
    let centred = |values: &[f64]| -> Option<Vec<f64>> {
        let centre = mean(values.iter().copied())?;
        let varies = values.iter().any(|&value| value != values[0]);
        varies.then(|| values.iter().map(|value| value - centre).collect())
    };
    let (xs, ys) = (centred(xs)?, centred(ys)?);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    Some((dot(&xs, &ys) / dot(&xs, &xs).sqrt() / dot(&ys, &ys).sqrt()).clamp(-1.0, 1.0))
}

/// Spearman's correlation; `None` if either side is constant.
pub(crate) fn spearman(xs: &[f64], ys: &[f64]) -> Option<f64> {
    pearson(&Ranks::of(xs).ranks, &Ranks::of(ys).ranks)
}

/// The share of the variance of all ranks that lies between the samples, which is Kruskal and
/// Wallis's H over n − 1; `None` if all values are equal.
pub(crate) fn rank_variance_between(samples: &[Vec<f64>]) -> Option<f64> {
    let ranks = Ranks::of(&samples.concat()).ranks;
    let middle = (ranks.len() as f64 + 1.0) / 2.0;
    let total: f64 = ranks.iter().map(|rank| (rank - middle).powi(2)).sum();
    let mut rest = ranks.into_iter();
    let between = samples.iter().filter_map(|sample| {
        Some(sample.len() as f64 * (mean(rest.by_ref().take(sample.len()))? - middle).powi(2))
    });
    (total > 0.0).then_some(between.sum::<f64>() / total)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quartiles_are_interpolated() {
        assert_eq!(five_numbers(&[8.0, 1.0, 2.0, 4.0]), Some([1.0, 1.75, 3.0, 5.0, 8.0]));
        assert_eq!(five_numbers(&[]), None);
    }

    #[test]
    fn spearman_sees_order_where_pearson_sees_lines() {
        let (xs, ys) = ([1.0, 2.0, 3.0], [9.0, 1.0, -1.0]);
        assert!((pearson(&xs, &ys).unwrap() + 10.0 / 112_f64.sqrt()).abs() < 1e-12);
        assert!((spearman(&xs, &ys).unwrap() + 1.0).abs() < 1e-12);
        assert_eq!(pearson(&xs, &[0.1; 3]), None);
    }
}
