//! The linear assignment problem, by shortest augmenting paths.

/// For each of `count` rows its column, such that the sum of `cost(row, column)` is least.
pub(super) fn cheapest(count: usize, cost: impl Fn(usize, usize) -> f64) -> Vec<usize> {
    let (mut row_price, mut column_price) = (vec![0.0; count], vec![0.0; count]);
    let mut column_of = vec![0; count];
    let mut row_of: Vec<Option<usize>> = vec![None; count];
    let mut reached_from = vec![0; count];
    for new_row in 0..count {
        // Dijkstra's search over columns, with costs made non-negative by the prices.
        let mut path_cost = vec![f64::INFINITY; count];
        let mut open: Vec<usize> = (0..count).collect();
        let mut closed = Vec::new();
        let (mut row, mut level) = (new_row, 0.0);
        let mut column = loop {
            let (mut nearest, mut least) = (0, f64::INFINITY);
            for (index, &column) in open.iter().enumerate() {
                let through_row = level + cost(row, column) - row_price[row] - column_price[column];
                if through_row < path_cost[column] {
                    (path_cost[column], reached_from[column]) = (through_row, row);
                }
                if path_cost[column] < least {
                    (nearest, least) = (index, path_cost[column]);
                }
            }
            level = least;
            let column = open.swap_remove(nearest);
            let Some(holder) = row_of[column] else { break column };
            closed.push((holder, column));
            row = holder;
        };
        row_price[new_row] += level;
        for (holder, column) in closed {
            row_price[holder] += level - path_cost[column];
            column_price[column] -= level - path_cost[column];
        }
        loop {
            let row = reached_from[column];
            row_of[column] = Some(row);
            column = std::mem::replace(&mut column_of[row], column);
            if row == new_row {
                break;
            }
        }
    }
    column_of
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    fn by_trying_all(costs: &[[f64; 6]], taken: u32) -> f64 {
        let Some((row, rest)) = costs.split_first() else { return 0.0 };
        let free = (0..6).filter(|column| taken >> column & 1 == 0);
        free.map(|column| row[column] + by_trying_all(rest, taken | 1 << column))
            .fold(f64::MAX, f64::min)
    }

    #[test]
    fn finds_the_least_of_all_permutations() {
        let mut random = crate::random::seeded(3);
        for _ in 0..100 {
            let costs = [(); 6].map(|()| [(); 6].map(|()| f64::from(random.random_range(0..9))));
            let mut chosen = super::cheapest(6, |row, column| costs[row][column]);
            let total: f64 = costs.iter().zip(&chosen).map(|(row, &column)| row[column]).sum();
            assert_eq!(total, by_trying_all(&costs, 0));
            chosen.sort_unstable();
            assert_eq!(chosen, [0, 1, 2, 3, 4, 5]);
        }
    }
}
