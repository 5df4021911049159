//! Rows and columns of text, as people and spreadsheets save them.

mod delimiter;
mod numbers;
mod points;
mod rows;
mod table;

pub(super) use numbers::{Notation, is_number};
pub use points::parse_points;
pub(super) use points::read_coords;
pub(crate) use points::read_points;
pub(super) use rows::{FAILED_FORMULAS, Row, Sheet, unguarded};
pub(crate) use table::Table;
pub use table::parse_table;

/// How many rows are looked at to tell the layout of a file.
pub(super) const SAMPLE_ROWS: usize = 200;

/// A column's name without letter case, spaces or punctuation.
pub(super) fn column_key(name: &str) -> String {
    name.chars().filter(|c| c.is_alphanumeric()).flat_map(char::to_lowercase).collect()
}

/// The id that `cell` stands for, if it is a whole number written as a float, such as `1.12e+02`.
pub(super) fn whole_number_id(cell: &str) -> Option<String> {
    // Beyond this, neighbouring ids would round to the same float.
    const LARGEST: f64 = (1_u64 << 53) as f64;
    if !cell.contains(['.', ',', 'e', 'E']) {
        return None;
    }
    let number: f64 = cell.replace(',', ".").parse().ok()?;
    (number.fract() == 0.0 && number.abs() < LARGEST).then(|| (number as i64).to_string())
}
