//! The record, among a graph's attributes, of the units that a moved drawing has from its start.

use serde_json::Value;

use super::fields::{number_of, value_of};
use crate::drawing::{Attributes, Units};
use crate::geometry::{LARGEST_COORDINATE, Point};

/// The unit of `eld`, the default node radius, and the longer side of the drawing as it was saved.
pub(super) const KEYS: [&str; 3] = ["graphmorph_unit", "graphmorph_radius", "graphmorph_extent"];

/// Other programs round coordinates as they save them, Graphviz to five digits.
const ROUNDING: f64 = 1e-3;

pub(super) fn record(units: Units, positions: &[Point]) -> impl Iterator<Item = (String, Value)> {
    let numbers = [units.length, units.radius, Units::of(positions).length];
    KEYS.map(String::from).into_iter().zip(numbers.map(value_of))
}

/// The units that `attributes` record, unless the drawing has changed its size since.
pub(super) fn recorded(attributes: &Attributes, positions: &[Point]) -> Option<Units> {
    let in_range = |number: &f64| (0.0..=4.0 * LARGEST_COORDINATE).contains(number);
    let [length, radius, extent] =
        KEYS.map(|key| attributes.get(key).and_then(number_of).filter(in_range));
    let same = (extent? - Units::of(positions).length).abs() <= ROUNDING * extent?;
    (same && radius? > 0.0).then_some(Units { length: length?, radius: radius? })
}
