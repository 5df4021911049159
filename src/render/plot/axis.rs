//! The range of an axis, and its ticks.

use plotters::coord::ranged1d::Ranged;
use plotters::coord::types::RangedCoordf64;

/// Which values an axis takes in.
#[derive(Clone, Debug)]
pub(crate) enum Axis {
    /// 0 and all values.
    Linear,
    /// All values above 0.
    Logarithmic,
    /// From the first value to the second.
    Between(f64, f64),
    /// A row for each name, from the top, at the values 0, 1 and so on.
    Rows(Vec<String>),
    /// As `Linear`, without ticks.
    Bare,
}

/// An axis fitted to its values.
pub(super) struct Scale<'a> {
    axis: &'a Axis,
    low: f64,
    high: f64,
}

impl Axis {
    pub const UNIT: Self = Self::Between(0.0, 1.0);

    fn place(&self, value: f64) -> f64 {
        if matches!(self, Self::Logarithmic) { value.log10() } else { value }
    }

    pub(super) fn fit(&self, values: impl Iterator<Item = f64>) -> Scale<'_> {
        let places: Vec<f64> = values.map(|v| self.place(v)).filter(|p| p.is_finite()).collect();
        let least = places.iter().copied().reduce(f64::min).unwrap_or(0.0);
        let most = places.iter().copied().reduce(f64::max).unwrap_or(0.0);
        let (low, high) = match self {
            Self::Logarithmic if most - least < 1.5 => {
                ((least - 0.01).floor(), (most + 0.01).ceil())
            }
            Self::Logarithmic => (least - 0.02 * (most - least), most + 0.02 * (most - least)),
            &Self::Between(low, high) => (low, high),
            Self::Rows(names) => (names.len() as f64 - 0.5, -0.5),
            _ if most > least.min(0.0) => (1.05 * least.min(0.0), 1.05 * most.max(0.0)),
            _ => (1.05 * least.min(0.0), 1.0),
        };
        Scale { axis: self, low, high }
    }
}

impl Scale<'_> {
    /// How far along the axis `value` lies, from 0 to 1. It is not finite if it has no place.
    pub fn share(&self, value: f64) -> f64 {
        (self.axis.place(value) - self.low) / (self.high - self.low)
    }

    /// The values and labels of at most `most` ticks, or of all rows.
    pub fn ticks(&self, most: usize) -> Vec<(f64, String)> {
        match self.axis {
            Axis::Bare => Vec::new(),
            Axis::Rows(names) => (0..).map(f64::from).zip(names.iter().cloned()).collect(),
            Axis::Logarithmic => {
                let (first, last) = (self.low.ceil() as i32, self.high.floor() as i32);
                let powers = |step: i32| (first..=last).filter(move |power| power % step == 0);
                let step = (1..).find(|&step| powers(step).count() <= most.max(2)).unwrap_or(1);
                let label = if first >= -2 && last <= 3 { plain_power } else { power_of_ten };
                powers(step).map(|power| (10_f64.powi(power), label(power))).collect()
            }
            _ => {
                let range = RangedCoordf64::from(self.low..self.high);
                let mut choices = (most..most + 4).map(|most| range.key_points(most));
                let values = choices.find(|values| values.len() >= 2).unwrap_or_default();
                values.into_iter().map(|value| (value, plain(value))).collect()
            }
        }
    }
}

fn plain(value: f64) -> String {
    // Single precision hides the rounding of the tick's position.
    let value = if value.abs() < 1e-12 { 0.0 } else { value as f32 };
    let short = value == 0.0 || (1e-3..1e5).contains(&value.abs());
    if short { value.to_string() } else { format!("{value:e}") }.replace('-', "−")
}

fn plain_power(power: i32) -> String {
    plain(10_f64.powi(power))
}

fn power_of_ten(power: i32) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let raised = |digit: char| digit.to_digit(10).map_or('⁻', |digit| RAISED[digit as usize]);
    "10".chars().chain(power.to_string().chars().map(raised)).collect()
}
