//! Splitting text into rows of cells.

use std::borrow::Cow;

use super::is_number;
use crate::error::{Error, Result};
use crate::formats::{limits, line, quoted};

/// What a spreadsheet saves for a formula that failed. It must not pass for a comment.
pub(in crate::formats) const FAILED_FORMULAS: [&str; 7] =
    ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];

/// How many rows are looked at to tell the layout of a file.
pub(in crate::formats) const SAMPLE_ROWS: usize = 200;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Delimiter {
    Mark(u8),
    /// Any run of spaces and tabs.
    Space,
}

/// Commas come late, because they also stand in numbers and names.
pub(super) const MARKS: [u8; 4] = [b'\t', b';', b',', b'|'];

impl Delimiter {
    pub fn is(self, byte: u8) -> bool {
        match self {
            Self::Mark(mark) => byte == mark,
            Self::Space => byte == b' ' || byte == b'\t',
        }
    }
}

/// The delimiter that Excel's first line `sep=;` states.
pub(super) fn stated(text: &str) -> Option<Delimiter> {
    match text.as_bytes() {
        [b's', b'e', b'p', b'=', mark, b'\n', ..] if MARKS.contains(mark) => {
            Some(Delimiter::Mark(*mark))
        }
        _ => None,
    }
}

/// Text, and how it divides into cells.
#[derive(Clone, Copy)]
pub(in crate::formats) struct Sheet<'a> {
    pub(super) text: &'a str,
    pub(super) delimiter: Delimiter,
    /// Whether a line that starts like `#name` is a row. Otherwise it is a comment.
    pub(super) hash_names: bool,
}

/// A row with at least one cell filled. Empty cells at its end are left out.
#[derive(Default)]
pub(in crate::formats) struct Row<'a> {
    pub line: usize,
    pub cells: Vec<Cow<'a, str>>,
    /// Whether the row ended in an empty cell.
    pub padded: bool,
    /// Whether its first cell stood in quotes.
    pub quoted: bool,
}

impl Row<'_> {
    /// The cell in `column`; empty beyond the row's end.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn filled(&self) -> usize {
        self.cells.iter().filter(|cell| !cell.is_empty()).count()
    }

    /// Its place and its text, for a notice.
    pub fn shown(&self) -> String {
        format!("{} ({})", line(self.line), quoted(&self.cells.join(" ")))
    }

    /// How many empty cells it starts with.
    pub fn indent(&self) -> usize {
        self.cells.iter().take_while(|cell| cell.is_empty()).count()
    }

    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at(line(self.line))
    }
}

impl<'a> Sheet<'a> {
    #[must_use]
    pub fn with_hash_names(self, hash_names: bool) -> Self {
        Self { hash_names, ..self }
    }

    /// Whether the delimiter is one that goes with decimal commas.
    pub fn has_semicolons(&self) -> bool {
        self.delimiter == Delimiter::Mark(b';')
    }

    pub fn is_divided_by_spaces(&self) -> bool {
        self.delimiter == Delimiter::Space
    }

    /// The rows, without comments and empty rows. They end at the first error.
    pub fn rows(self) -> impl Iterator<Item = Result<Row<'a>>> {
        let mut cursor = Cursor { sheet: self, rest: self.text, line: 0 };
        std::iter::from_fn(move || cursor.next_row().inspect_err(|_| cursor.rest = "").transpose())
    }

    /// The first rows.
    pub fn sample(self) -> Vec<Row<'a>> {
        self.first_rows(SAMPLE_ROWS)
    }

    /// Up to `count` rows; fewer if they are very wide.
    pub fn first_rows(self, count: usize) -> Vec<Row<'a>> {
        const CELLS: usize = 200_000;
        let mut spent = 0;
        let within = |row: &Row| {
            let before = spent;
            spent += row.cells.len();
            before < CELLS
        };
        self.rows().map_while(Result::ok).take(count).take_while(within).collect()
    }

    fn is_comment(&self, line: &str) -> bool {
        let line = line.trim_start_matches(' ');
        match line.as_bytes() {
            [b'#', ..] if FAILED_FORMULAS.iter().any(|word| line.starts_with(word)) => false,
            [b'#', next, ..] if self.hash_names => b" \t\n#".contains(next),
            [b'#' | b'%', ..] | [b'/', b'/', b' ', ..] => true,
            // The rule under the header of a Markdown table.
            [b'|', ..] => {
                let rule = line.lines().next().unwrap_or_default();
                rule.contains("--") && rule.bytes().all(|byte| b"|-: ".contains(&byte))
            }
            _ => false,
        }
    }
}

struct Cursor<'a> {
    sheet: Sheet<'a>,
    rest: &'a str,
    line: usize,
}

impl<'a> Cursor<'a> {
    fn next_row(&mut self) -> Result<Option<Row<'a>>> {
        while !self.rest.is_empty() {
            self.line += 1;
            let mut row =
                Row { line: self.line, quoted: self.rest.starts_with('"'), ..Row::default() };
            let hint = self.line == 1 && stated(self.rest).is_some();
            if !(hint || self.sheet.is_comment(self.rest)) {
                self.read_cells(&mut row)?;
            }
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest);
            while row.cells.pop_if(|cell| cell.is_empty()).is_some() {
                row.padded = true;
            }
            if !row.cells.is_empty() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    }

    /// Reads up to the end of the row's last line, or to a comment on it.
    fn read_cells(&mut self, row: &mut Row<'a>) -> Result<()> {
        let delimiter = self.sheet.delimiter;
        loop {
            self.skip_padding();
            if delimiter == Delimiter::Space {
                let remark = self.rest.starts_with("# ") || row.cells.len() >= 2;
                if self.at_line_end() || remark && self.rest.starts_with('#') {
                    return Ok(());
                }
            }
            let cell = match self.rest.as_bytes().first() {
                Some(b'"') => self.quoted().map_err(|error| error.at(line(row.line)))?,
                // NetworkX ends a row with a Python dictionary.
                Some(b'{') if row.cells.len() == 2 => self.take_until(|_| false).trim().into(),
                Some(b'(' | b'[') if let Some(tuple) = self.tuple() => tuple.into(),
                _ => without_remark(self.take_until(|byte| delimiter.is(byte)).trim()).into(),
            };
            row.cells.push(cell);
            limits::check_cells(row.cells.len()).map_err(|error| error.at(line(row.line)))?;
            if self.at_line_end() {
                return Ok(());
            }
            if delimiter != Delimiter::Space {
                self.rest = &self.rest[1..];
            }
        }
    }

    fn at_line_end(&self) -> bool {
        self.rest.is_empty() || self.rest.starts_with('\n')
    }

    fn skip_padding(&mut self) {
        let tabs_divide = self.sheet.delimiter == Delimiter::Mark(b'\t');
        self.take_until(|byte| byte != b' ' && (byte != b'\t' || tabs_divide));
    }

    fn take_until(&mut self, stop: impl Fn(u8) -> bool) -> &'a str {
        let end = self.rest.bytes().position(|byte| byte == b'\n' || stop(byte));
        let (taken, rest) = self.rest.split_at(end.unwrap_or(self.rest.len()));
        self.rest = rest;
        taken
    }

    /// A cell such as `(0, 1)`, which is how NetworkX names the nodes of a grid.
    fn tuple(&mut self) -> Option<&'a str> {
        const LONGEST: usize = 200;
        let mut depth = 0;
        let mut bytes = self.rest.bytes().take(LONGEST).take_while(|&byte| byte != b'\n');
        let end = 1 + bytes.position(|byte| {
            depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
            depth == 0
        })?;
        let (tuple, rest) = self.rest.split_at(end);
        let ends_cell =
            rest.bytes().next().is_none_or(|b| b == b'\n' || self.sheet.delimiter.is(b));
        ends_cell.then(|| self.rest = rest).map(|()| tuple)
    }

    fn quoted(&mut self) -> Result<Cow<'a, str>> {
        let refuse = |cause| {
            Error::input(cause)
                .advise(r#"put the whole cell in quotes, and write " inside it as """#)
        };
        let (inner, mut end) = (&self.rest[1..], 0);
        loop {
            end += inner[end..].find('"').ok_or_else(|| refuse("a quote is never closed"))?;
            if !inner[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let cell = &inner[..end];
        self.line += cell.matches('\n').count();
        self.rest = &inner[end + 1..];
        let delimiter = self.sheet.delimiter;
        if !self.take_until(|byte| delimiter.is(byte)).trim().is_empty() {
            return Err(refuse("text follows a closing quote"));
        }
        Ok(if cell.contains('"') { cell.replace("\"\"", "\"").into() } else { cell.into() })
    }
}

/// After a number, ` #` starts a comment. In a name it is part of the name.
fn without_remark(cell: &str) -> &str {
    let before = cell.split_once('#').map(|(before, _)| before);
    before.and_then(|b| b.strip_suffix(' ')).map(str::trim).filter(|b| is_number(b)).unwrap_or(cell)
}
