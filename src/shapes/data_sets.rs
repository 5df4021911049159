//! A point file that holds several shapes, told apart by a column, as the Datasaurus Dozen does.

use std::path::Path;

use crate::error::{Error, Result};
use crate::formats::Table;
use crate::geometry::Point;

/// Columns that name data sets even if they hold numbers.
const COLUMN_NAMES: [&str; 4] = ["dataset", "set", "series", "shape"];
/// A column whose values have fewer rows than this on average names points, not sets.
const LEAST_ROWS: usize = 3;
const MOST_LISTED: usize = 20;

/// Of the `points` in the file at `path`, those of the data set `wanted`; or, if none is, all of
/// them and a notice of the choice.
pub(super) fn choose(
    path: &Path,
    points: Vec<Point>,
    wanted: Option<&str>,
) -> Result<(Vec<Point>, Option<String>)> {
    let table = Table::read(path).ok().filter(|table| table.row_count() == points.len());
    let found = table.as_ref().and_then(|table| Some((table, column_of_sets(table)?)));
    match (found, wanted) {
        (None, None) => Ok((points, None)),
        (None, Some(_)) => Err(Error::usage("it has no column that names data sets")
            .advise("leave out --target-set, or add a column `dataset` under a header")),
        (Some((table, column)), None) => {
            let names = names_in(table, column);
            let more = if names.len() > MOST_LISTED { ", ..." } else { "" };
            let notice = format!(
                "column `{}` holds {} data sets, which are merged; choose one with --target-set: {}{more}",
                table.columns()[column],
                names.len(),
                names[..names.len().min(MOST_LISTED)].join(", ")
            );
            Ok((points, Some(notice).filter(|_| names.len() > 1)))
        }
        (Some((table, column)), Some(wanted)) => {
            let rows = (0..points.len()).filter(|&row| table.text(row, column) == wanted);
            let chosen: Vec<Point> = rows.map(|row| points[row]).collect();
            if chosen.is_empty() {
                return Err(Error::unknown("data set", wanted, &names_in(table, column)));
            }
            Ok((chosen, None))
        }
    }
}

fn column_of_sets(table: &Table) -> Option<usize> {
    let groups_rows = |&column: &usize| {
        let has_words = (0..table.row_count()).any(|row| table.number(row, column).is_err());
        has_words && (2..=table.row_count() / LEAST_ROWS).contains(&names_in(table, column).len())
    };
    let named = COLUMN_NAMES.iter().find_map(|name| table.column(name));
    named.or_else(|| (0..table.columns().len()).find(groups_rows))
}

/// The values of `column`, each once, in the order of the file.
fn names_in(table: &Table, column: usize) -> Vec<&str> {
    let mut seen = std::collections::HashSet::new();
    (0..table.row_count())
        .map(|row| table.text(row, column))
        .filter(|&name| seen.insert(name))
        .collect()
}
