//! Tables of text and numbers, in every form that they are printed or saved.

use crate::output::{csv_text, escape_markup};

/// One entry of a [`Table`]. A column is set flush right if its first entry is a number.
#[derive(Clone, Debug)]
pub(crate) enum Cell {
    Text(String),
    /// A name to type, set in a fixed-width font where the form has one.
    Code(String),
    Count(u64),
    /// Shown with so many decimals, but in full in CSV.
    Number(Option<f64>, usize),
    /// A number as the caller wrote it, or a word in its place. CSV takes it as it is, so it
    /// must hold nothing of the user's.
    Formatted(String),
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

    fn is_number(&self) -> bool {
        !matches!(self, Self::Text(_) | Self::Code(_))
    }

    /// The cell for a reader, with `instead` for each control character.
    fn shown(&self, instead: &str) -> String {
        match self {
            Self::Text(text) | Self::Code(text) | Self::Formatted(text) => {
                text.replace(char::is_control, instead)
            }
            Self::Count(count) => count.to_string(),
            Self::Number(Some(value), decimals) => match format!("{value:.decimals$}") {
                zero if zero.trim_matches(['-', '0', '.']).is_empty() => zero.replace('-', ""),
                text => text,
            },
            Self::Number(None, _) => "-".into(),
        }
    }

    fn markdown(&self) -> String {
        let text = self.shown(" ").replace('|', "\\|");
        if matches!(self, Self::Code(_)) { format!("`{}`", text.replace('`', " ")) } else { text }
    }

    fn html(&self) -> String {
        let text = escape_markup(&self.shown(" "));
        if matches!(self, Self::Code(_)) { format!("<code>{text}</code>") } else { text }
    }

    fn latex(&self) -> String {
        let text = self.shown(" ");
        match (self, text.strip_prefix('-')) {
            (Self::Code(_), _) => format!("\\texttt{{{}}}", escape_latex(&text)),
            (Self::Number(None, _), _) => "--".into(),
            (_, Some(size)) if self.is_number() => format!("$-${}", escape_latex(size)),
            _ => escape_latex(&text),
        }
    }

    fn csv(&self) -> String {
        match self {
            Self::Text(text) | Self::Code(text) => csv_text(text),
            Self::Count(count) => count.to_string(),
            Self::Number(value, _) => value.map(|value| format!("{value:?}")).unwrap_or_default(),
            Self::Formatted(text) => text.clone(),
        }
    }
}

/// A header and rows of the same length.
#[derive(Clone, Debug)]
pub(crate) struct Table {
    /// The first is the header.
    rows: Vec<Vec<Cell>>,
}

impl Table {
    pub fn new<S: ToString>(header: impl IntoIterator<Item = S>) -> Self {
        Self::headed(header.into_iter().map(Cell::text))
    }

    pub fn headed(header: impl IntoIterator<Item = Cell>) -> Self {
        Self { rows: vec![header.into_iter().collect()] }
    }

    pub fn push(&mut self, row: impl IntoIterator<Item = Cell>) {
        self.rows.push(row.into_iter().collect());
        debug_assert_eq!(self.rows.last().map(Vec::len), Some(self.rows[0].len()));
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.rows.get(1).is_some_and(|row| row[column].is_number())
    }

    /// Each row's cells as `show` writes them, padded to the width of their column.
    fn aligned(&self, show: fn(&Cell) -> String, least: &[usize]) -> Vec<Vec<String>> {
        let mut rows: Vec<Vec<String>> =
            self.rows.iter().map(|row| row.iter().map(show).collect()).collect();
        for column in 0..self.rows[0].len() {
            let widths = rows.iter().map(|row| row[column].chars().count());
            let width = widths.chain(least.get(column).copied()).max().unwrap_or(0);
            for cell in rows.iter_mut().map(|row| &mut row[column]) {
                let padding = " ".repeat(width - cell.chars().count());
                cell.insert_str(if self.is_numeric(column) { 0 } else { cell.len() }, &padding);
            }
        }
        rows
    }

    /// Columns two spaces apart. The first ones are at least `least_widths` wide.
    pub fn text(&self, least_widths: &[usize]) -> String {
        let rows = self.aligned(|cell| cell.shown("\u{fffd}"), least_widths);
        rows.iter().map(|row| format!("{}\n", row.join("  ").trim_end())).collect()
    }

    /// Markdown that is also aligned for the terminal.
    pub fn markdown(&self) -> String {
        let mut rows = self.aligned(Cell::markdown, &vec![2; self.rows[0].len()]);
        let rule = |(column, name): (usize, &String)| {
            "-".repeat(name.chars().count() - 1) + if self.is_numeric(column) { ":" } else { "-" }
        };
        rows.insert(1, rows[0].iter().enumerate().map(rule).collect());
        rows.iter().map(|row| format!("| {} |\n", row.join(" | "))).collect()
    }

    pub fn html(&self) -> String {
        let mut html = String::from("<table>\n");
        for (index, row) in self.rows.iter().enumerate() {
            let tag = if index == 0 { "th" } else { "td" };
            html += "<tr>";
            for (column, cell) in row.iter().enumerate() {
                let class = if self.is_numeric(column) { " class=\"number\"" } else { "" };
                html += &format!("<{tag}{class}>{}</{tag}>", cell.html());
            }
            html += "</tr>\n";
        }
        html + "</table>\n"
    }

    /// A `tabular` that needs no package.
    pub fn latex(&self) -> String {
        let side = |column| if self.is_numeric(column) { 'r' } else { 'l' };
        let sides: String = (0..self.rows[0].len()).map(side).collect();
        let rows = self.aligned(Cell::latex, &[]);
        let line = |row: &Vec<String>| row.join(" & ") + " \\\\\n";
        let (header, body) = (line(&rows[0]), rows[1..].iter().map(line).collect::<String>());
        format!(
            "\\begin{{tabular}}{{{sides}}}\n\\hline\n{header}\\hline\n{body}\\hline\n\\end{{tabular}}\n"
        )
    }

    pub fn csv(&self) -> String {
        let line = |row: &Vec<Cell>| row.iter().map(Cell::csv).collect::<Vec<_>>().join(",");
        self.rows.iter().map(|row| line(row) + "\n").collect()
    }
}

/// `text` made safe to stand in LaTeX, outside mathematics.
fn escape_latex(text: &str) -> String {
    let mut escaped = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => escaped.extend(['\\', character]),
            // After the `\\` that ends a row, these would be read as its options.
            '[' | '*' => escaped.extend(['{', character, '}']),
            '-' if escaped.ends_with('-') => escaped += "{}-",
            '\\' => escaped += "\\textbackslash{}",
            '^' => escaped += "\\textasciicircum{}",
            '~' => escaped += "\\textasciitilde{}",
            '<' => escaped += "\\textless{}",
            '>' => escaped += "\\textgreater{}",
            '|' => escaped += "\\textbar{}",
            '`' => escaped += "\\textasciigrave{}",
            '−' => escaped += "$-$",
            '≤' => escaped += "$\\le$",
            '≥' => escaped += "$\\ge$",
            _ if character.is_control() => escaped.push(' '),
            _ => escaped.push(character),
        }
    }
    escaped
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_stays_text_and_csv_keeps_every_digit() {
        let mut table = Table::new(["name", "mean"]);
        table.push([Cell::text("=<a|b>"), Cell::number(-0.125, 1)]);
        table.push([Cell::Code("[c_\n".into()), Cell::number(None, 1)]);
        assert_eq!(table.csv(), "name,mean\n'=<a|b>,-0.125\n\"[c_\n\",\n");
        assert_eq!(table.text(&[0, 5]), "name     mean\n=<a|b>   -0.1\n[c_\u{fffd}        -\n");
        assert!(table.html().contains("<td>=&lt;a|b&gt;</td><td class=\"number\">-0.1</td>"));
        let lines = [
            "| name    | mean |",
            "| ------- | ---: |",
            "| =<a\\|b> | -0.1 |",
            "| `[c_ `  |    - |\n",
        ];
        assert_eq!(table.markdown(), lines.join("\n"));
        let latex = table.latex();
        assert!(latex.starts_with("\\begin{tabular}{lr}\n"), "{latex}");
        assert!(
            latex.contains("=\\textless{}a\\textbar{}b\\textgreater{} & $-$0.1 \\\\\n"),
            "{latex}"
        );
        assert!(latex.contains("\\texttt{{[}c\\_ }"), "{latex}");
    }
}
