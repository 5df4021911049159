//! Rows and columns of text, as people and spreadsheets save them.

mod cells;
mod delimiter;
mod numbers;
mod points;
mod rows;
mod table;
mod titles;

pub(super) use cells::{column_key, counts_up, is_whole, unguarded, whole_number_id};
pub(super) use numbers::{Notation, is_number};
pub(super) use points::{Placed, PointList, names_x_and_y};
pub(super) use rows::{FAILED_FORMULAS, Row, SAMPLE_ROWS, Sheet};
pub(crate) use table::Table;
pub use table::parse_table;
pub(super) use titles::{TITLE_ROWS, title_notice, titles};
