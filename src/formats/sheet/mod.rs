//! Rows and columns of text, as people and spreadsheets save them.

mod cells;
mod delimiter;
mod numbers;
mod points;
mod rows;
mod table;

pub(super) use cells::{column_key, unguarded, whole_number_id};
pub(super) use numbers::{Notation, is_number};
pub use points::parse_points;
pub(super) use points::read_coords;
pub(crate) use points::read_points;
pub(super) use rows::{FAILED_FORMULAS, Row, SAMPLE_ROWS, Sheet};
pub(crate) use table::Table;
pub use table::parse_table;
