//! Numbers with a decimal point or a decimal comma.

use crate::error::{Error, Result};
use crate::formats::{line, quoted};

/// How a file writes its numbers.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(in crate::formats) struct Notation {
    decimal: char,
    /// Whether the other mark divides thousands.
    grouped: bool,
}

const POINT: Notation = Notation { decimal: '.', grouped: false };
const COMMA: Notation = Notation { decimal: ',', grouped: false };
const NOTATIONS: [Notation; 4] =
    [POINT, COMMA, Notation { grouped: true, ..POINT }, Notation { grouped: true, ..COMMA }];

/// Whether `cell` is a number, in any notation.
pub(in crate::formats) fn is_number(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit()) && NOTATIONS.iter().any(|n| n.parse(cell).is_some())
}

impl Notation {
    /// The one notation in which all the numbers among `cells` can be read. Each cell comes with
    /// its line. `semicolons` settles whether `1,234` has a decimal comma.
    pub fn detect<'a>(
        cells: impl Iterator<Item = (usize, &'a str)>,
        semicolons: bool,
    ) -> Result<Self> {
        let mut possible = NOTATIONS.to_vec();
        let (mut example, mut both_marks) = (None, false);
        let marked = cells.filter(|(_, cell)| cell.contains(['.', ',']) && is_number(cell));
        for (number, cell) in marked {
            let (_, first) = *example.get_or_insert((number, cell));
            both_marks |= cell.contains('.') && cell.contains(',');
            possible.retain(|notation| notation.parse(cell).is_some());
            if possible.is_empty() {
                let cause =
                    format!("{} and {} differ in their decimal mark", quoted(cell), quoted(first));
                return Err(Self::refusal(number, cause));
            }
        }
        match (&possible[..], example) {
            ([POINT, ..], _) | (_, None) => Ok(POINT),
            ([COMMA, ..], _) if semicolons || !possible.contains(&NOTATIONS[2]) => Ok(COMMA),
            ([only], _) if both_marks => Ok(*only),
            (_, Some((number, cell))) => {
                let cause = format!(
                    "in numbers such as {}, a mark may divide thousands or decimals",
                    quoted(cell)
                );
                Err(Self::refusal(number, cause))
            }
        }
    }

    fn refusal(number: usize, cause: String) -> Error {
        Error::input(cause)
            .at(line(number))
            .advise("write every number with a decimal point and no thousands mark, as in 1234.5")
    }

    /// `cell` as a number, which need not be finite.
    pub fn parse(self, cell: &str) -> Option<f64> {
        let cell = cell.trim();
        if let (POINT, Ok(number)) = (self, cell.parse()) {
            return Some(number);
        }
        let other = if self.decimal == '.' { ',' } else { '.' };
        let cell = cell.replace('\u{2212}', "-");
        let (whole, fraction) = cell.split_once(self.decimal).unwrap_or((&cell, ""));
        // Typeset numbers divide thousands with a space that does not break.
        let is_group_mark = |c| self.grouped && c == other || c == '\u{a0}' || c == '\u{202f}';
        let mut groups = whole.trim_start_matches(['-', '+']).split(is_group_mark);
        let first = groups.next()?;
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        if !groups.all(|group| leads && group.len() == 3)
            || cell.ends_with(',')
            || cell.starts_with(',')
        {
            return None;
        }
        let whole = whole.replace(is_group_mark, "");
        if whole.contains('.') {
            return None;
        }
        if fraction.is_empty() { whole.parse() } else { format!("{whole}.{fraction}").parse() }.ok()
    }

    /// `cell` as a finite number.
    pub fn finite(self, cell: &str) -> Result<f64> {
        let cause = match self.parse(cell) {
            Some(number) if number.is_finite() => return Ok(number),
            Some(_) => format!("{} is not a finite number", quoted(cell)),
            None if cell.is_empty() => "a number is missing".to_owned(),
            None => format!("{} is not a number", quoted(cell)),
        };
        Err(Error::input(cause).advise("write a plain number there, such as 12.5"))
    }
}
