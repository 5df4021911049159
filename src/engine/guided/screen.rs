//! When to give a move up before all metrics have been asked.

use super::tuning::screen::*;

/// A move that is so far short of passing may still be saved by the metrics that come later.
/// This learns by how much, from the moves that do pass.
#[derive(Clone)]
pub(super) struct Screen {
    /// For each metric, a high quantile of the shortfall that passing moves had before it.
    quantiles: Vec<f64>,
    /// Those of the present move.
    shortfalls: Vec<f64>,
}

impl Screen {
    pub fn new(metrics: usize) -> Self {
        Self { quantiles: vec![FIRST_QUANTILE; metrics], shortfalls: vec![0.0; metrics] }
    }

    /// The shortfall that `metric` and those after it may make up for.
    pub fn allowance(&self, metric: usize) -> f64 {
        self.quantiles.get(metric).map_or(0.0, |quantile| ALLOWANCE[0] + ALLOWANCE[1] * quantile)
    }

    /// Notes what is left of the present move's `threshold` before `metric` is asked.
    pub fn note(&mut self, metric: usize, threshold: f64) {
        self.shortfalls[metric] = -threshold;
    }

    /// The present move has passed. A tiny one teaches little, as nearly all of those do.
    pub fn learn(&mut self, length: f64) {
        let rate = LEARNING[0] * (length / LEARNING[1]).min(1.0);
        for (quantile, &shortfall) in self.quantiles.iter_mut().zip(&self.shortfalls) {
            let error = f64::from(shortfall > *quantile) - TAIL;
            *quantile = (*quantile + rate * error * (1.0 + *quantile)).max(0.0);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_allowance_follows_the_shortfalls_of_long_moves_that_pass() {
        let mut screen = Screen::new(3);
        for step in 0..20_000 {
            let short = f64::from(step * 37 % 100) / 10.0;
            screen.note(0, -short);
            screen.note(1, short);
            screen.note(2, if step % 2 == 0 { 1.0 } else { -50.0 });
            screen.learn(if step % 2 == 0 { 1.0 } else { 0.0 });
        }
        let [often, never, only_tiny_moves] = screen.quantiles[..] else { unreachable!() };
        assert!((7.5..10.5).contains(&often), "{often}");
        assert_eq!((never, only_tiny_moves, screen.allowance(3)), (0.0, 0.0, 0.0));
    }
}
