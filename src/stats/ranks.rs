//! Ranks, where equal values share their mean rank.

pub(crate) struct Ranks {
    /// From 1, in the order of the values.
    pub ranks: Vec<f64>,
    /// The sum of t³ − t over the groups of t equal values, by which ties lower a variance.
    pub ties: f64,
}

impl Ranks {
    pub fn of(values: &[f64]) -> Self {
        let mut order: Vec<usize> = (0..values.len()).collect();
        order.sort_by(|&a, &b| values[a].total_cmp(&values[b]));
        let (mut ranks, mut ties, mut below) = (vec![0.0; values.len()], 0.0, 0.0);
        for group in order.chunk_by(|&a, &b| values[a] == values[b]) {
            let size = group.len() as f64;
            for &index in group {
                ranks[index] = below + (size + 1.0) / 2.0;
            }
            ties += size.powi(3) - size;
            below += size;
        }
        Self { ranks, ties }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn equal_values_share_a_rank_whatever_the_sign_of_zero() {
        let ranked = Ranks::of(&[5.0, 0.0, 5.0, -0.0, 5.0, -1.0]);
        assert_eq!(ranked.ranks, [5.0, 2.5, 5.0, 2.5, 5.0, 1.0]);
        assert_eq!(ranked.ties, 24.0 + 6.0);
    }
}
