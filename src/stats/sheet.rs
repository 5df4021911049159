//! A table that can be shown as text, as HTML or as CSV.

use crate::output::{csv_text, escape_markup};

/// One entry of a [`Sheet`].
#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Text(String),
    Count(u64),
    /// Shown with so many decimals, but in full in CSV.
    Number(Option<f64>, usize),
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        Self::Text(text.to_string())
    }

    pub fn count(count: usize) -> Self {
        Self::Count(count as u64)
    }

    pub fn number(value: impl Into<Option<f64>>, decimals: usize) -> Self {
        Self::Number(value.into(), decimals)
    }

    /// A number that only ever goes into CSV.
    pub fn exact(value: impl Into<Option<f64>>) -> Self {
        Self::number(value, 6)
    }

    fn shown(&self) -> String {
        match self {
            Self::Text(text) => text.replace(char::is_control, " "),
            Self::Count(count) => count.to_string(),
            Self::Number(Some(value), decimals) => format!("{value:.decimals$}"),
            Self::Number(None, _) => "-".into(),
        }
    }

    fn field(&self) -> String {
        match self {
            Self::Text(text) => csv_text(text),
            Self::Count(count) => count.to_string(),
            Self::Number(value, _) => value.map(|value| format!("{value:?}")).unwrap_or_default(),
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Sheet {
    /// The first is the header.
    rows: Vec<Vec<Cell>>,
}

impl Sheet {
    pub fn new<S: ToString>(header: impl IntoIterator<Item = S>) -> Self {
        Self { rows: vec![header.into_iter().map(Cell::text).collect()] }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows.push(row.into_iter().collect());
        debug_assert_eq!(self.rows.last().map(Vec::len), Some(self.rows[0].len()));
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.rows.get(1).is_some_and(|row| !matches!(row[column], Cell::Text(_)))
    }

    /// Aligned for the terminal, and valid Markdown.
    pub fn text(&self) -> String {
        let shown = |row: &Vec<Cell>| row.iter().map(|c| c.shown().replace('|', "\\|")).collect();
        let mut rows: Vec<Vec<String>> = self.rows.iter().map(shown).collect();
        let widest = |column: usize| rows.iter().map(|row| row[column].chars().count()).max();
        let widths: Vec<usize> =
            (0..rows[0].len()).map(|c| widest(c).unwrap_or(0).max(2)).collect();
        let rule = |(column, &width): (usize, &usize)| {
            "-".repeat(width - 1) + if self.is_numeric(column) { ":" } else { "-" }
        };
        rows.insert(1, widths.iter().enumerate().map(rule).collect());
        let mut text = String::new();
        for row in rows {
            for (column, (cell, &width)) in row.iter().zip(&widths).enumerate() {
                let padding = " ".repeat(width - cell.chars().count());
                let (left, right) =
                    if self.is_numeric(column) { (&padding, cell) } else { (cell, &padding) };
                text += &format!("| {left}{right} ");
            }
            text += "|\n";
        }
        text
    }

    pub fn html(&self) -> String {
        let mut html = String::from("<table>\n");
        for (index, row) in self.rows.iter().enumerate() {
            let tag = if index == 0 { "th" } else { "td" };
            html += "<tr>";
            for (column, cell) in row.iter().enumerate() {
                let class = if self.is_numeric(column) { " class=\"number\"" } else { "" };
                html += &format!("<{tag}{class}>{}</{tag}>", escape_markup(&cell.shown()));
            }
            html += "</tr>\n";
        }
        html + "</table>\n"
    }

    pub fn csv(&self) -> String {
        let line = |row: &Vec<Cell>| row.iter().map(Cell::field).collect::<Vec<_>>().join(",");
        self.rows.iter().map(|row| line(row) + "\n").collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_csv_keeps_every_digit() {
        let mut sheet = Sheet::new(["name", "mean"]);
        sheet.push([Cell::text("=<a|b>"), Cell::number(-0.125, 1)]);
        sheet.push([Cell::text("c"), Cell::number(None, 1)]);
        assert_eq!(sheet.csv(), "name,mean\n'=<a|b>,-0.125\nc,\n");
        assert!(sheet.html().contains("<td>=&lt;a|b&gt;</td><td class=\"number\">-0.1</td>"));
        let lines = ["| name    | mean |", "| ------- | ---: |", "| =<a\\|b> | -0.1 |"];
        assert!(sheet.text().starts_with(&lines.join("\n")), "{}", sheet.text());
    }
}
