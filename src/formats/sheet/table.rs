//! A table whose first row names its columns.

use std::path::{Path, PathBuf};

use super::{Notation, Row, Sheet, column_key, unguarded};
use crate::error::{Error, Result};
use crate::formats::{line, quoted, text};

/// A table with named columns. Rows are numbered from 0, below the header.
pub(crate) struct Table {
    path: PathBuf,
    columns: Vec<String>,
    /// Each row's line in the file, and its cells.
    rows: Vec<(usize, Vec<String>)>,
    /// For each column. It is an error only once a number is asked for.
    notations: Vec<Result<Notation>>,
    notices: Vec<String>,
}

impl Table {
    pub fn read(path: &Path) -> Result<Self> {
        text::read_bytes(path).and_then(|b| Self::parse(&b, path)).map_err(|e| e.in_file(path))
    }

    fn parse(bytes: &[u8], path: &Path) -> Result<Self> {
        let (text, guess) = text::Opening::default().open(bytes)?;
        let sheet = Sheet { hash_names: true, ..Sheet::new(&text) };
        let all: Vec<Row> = sheet.rows().collect::<Result<_>>()?;
        let Some((header, body)) = all[title_rows(&all)..].split_first() else {
            return Err(Error::input("it has no rows").advise("check the step that made it"));
        };
        let width = header.cells.len();
        if let Some(row) = body.iter().find(|row| row.cells.len() > width) {
            let cause = format!("{} cells under {width} column names", row.cells.len());
            return Err(row.error(cause).advise("quote any cell that holds the delimiter"));
        }
        let mut by_column = vec![Vec::new(); width];
        for row in body {
            row.cells
                .iter()
                .zip(&mut by_column)
                .for_each(|(cell, to)| to.push((row.line, &**cell)));
        }
        let semicolons = sheet.has_semicolons();
        let overall = Notation::detect(by_column.iter().flatten().copied(), semicolons);
        let notation = |cells: &Vec<(usize, &str)>| {
            overall.clone().or_else(|_| Notation::detect(cells.iter().copied(), semicolons))
        };
        let owned = |row: &Row| row.cells.iter().map(|cell| unguarded(cell).to_owned()).collect();
        Ok(Self {
            path: path.to_owned(),
            columns: owned(header),
            rows: body.iter().map(|row| (row.line, owned(row))).collect(),
            notations: by_column.iter().map(notation).collect(),
            notices: guess.into_iter().collect(),
        })
    }

    /// What was guessed, to be shown to the user.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    /// The names in the header.
    pub fn columns(&self) -> &[String] {
        &self.columns
    }

    /// The column called `name`, whatever its letter case, spaces and punctuation.
    pub fn column(&self, name: &str) -> Option<usize> {
        let exact = self.columns.iter().position(|column| column == name);
        exact.or_else(|| self.columns.iter().position(|c| column_key(c) == column_key(name)))
    }

    /// As [`Table::column`], but an error if there is no such column or more than one.
    pub fn require(&self, name: &str) -> Result<usize> {
        let error = match self.column(name) {
            Some(column) if !self.columns[column + 1..].contains(&self.columns[column]) => {
                return Ok(column);
            }
            Some(_) => {
                Error::input(format!("two columns are called `{name}`")).advise("remove one")
            }
            None => Error::input(format!("it has no column `{name}`"))
                .advise(format!("add one; its header is {}", quoted(&self.columns.join(",")))),
        };
        Err(error.in_file(&self.path))
    }

    pub fn row_count(&self) -> usize {
        self.rows.len()
    }

    pub fn text(&self, row: usize, column: usize) -> &str {
        self.rows[row].1.get(column).map_or("", String::as_str)
    }

    /// The finite number in a cell; `None` if the cell is empty.
    pub fn number(&self, row: usize, column: usize) -> Result<Option<f64>> {
        let cell = self.text(row, column);
        if cell.is_empty() {
            return Ok(None);
        }
        let notation = self.notations[column].clone().map_err(|e| e.in_file(&self.path))?;
        let place = || format!("column {}", quoted(&self.columns[column]));
        notation.finite(cell).map(Some).map_err(|error| self.locate(row, error.at(place())))
    }

    /// Names this table's file and the line of `row` in `error`.
    pub fn locate(&self, row: usize, error: Error) -> Error {
        error.at(line(self.rows[row].0)).in_file(&self.path)
    }
}

/// How many rows stand above the header: the first row that is as full as most.
fn title_rows(rows: &[Row]) -> usize {
    let mut filled: Vec<usize> = rows.iter().map(Row::filled).collect();
    filled.sort_unstable();
    let usual = filled.get(filled.len() / 2).copied().unwrap_or_default();
    let usual = usual.max(filled.last().copied().unwrap_or_default().min(2));
    // pandas and R leave the name of the first column empty.
    let full = |row: &Row| row.filled() + usize::from(row.cell(0).is_empty()) >= usual;
    rows.iter().position(full).unwrap_or_default()
}

/// Reads a table in memory, and returns the numbers in each of its columns.
pub fn parse_table(bytes: &[u8]) -> Result<Vec<(String, Vec<f64>)>> {
    let table = Table::parse(bytes, Path::new("table"))?;
    let numbers = |name: &String| {
        let column = table.require(name)?;
        let cells = (0..table.row_count()).filter_map(|row| table.number(row, column).ok()?);
        Ok((name.clone(), cells.collect()))
    };
    table.columns().iter().map(numbers).collect()
}
