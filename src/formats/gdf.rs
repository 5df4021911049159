//! GDF, as Gephi and GUESS write it: a table of nodes and a table of edges. Its y axis points up.

use serde_json::Value;

use super::codec::Codec;
use super::sheet::TITLE_ROWS;
use super::words::{self, after};
use super::{Builder, fields, line};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    recognise: |text| {
        lines(text).take(TITLE_ROWS).any(|(_, line)| after(line, "nodedef>").is_some())
    },
    ..Codec::reading("gdf", &["gdf"], read)
};

const QUOTES: [char; 2] = ['\'', '"'];

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    words::lines(text).filter(|(_, line)| !line.starts_with("# "))
}

/// A column, declared as in `weight DOUBLE default 1`.
struct Column {
    name: String,
    kind: String,
    default: Option<String>,
}

impl Column {
    fn new(declaration: &str) -> Self {
        const KINDS: [&str; 11] = [
            "varchar", "char", "text", "bool", "int", "tinyint", "long", "bigint", "float",
            "double", "default",
        ];
        let words: Vec<&str> = declaration.split_whitespace().collect();
        let is_kind = |word: &&str| KINDS.iter().any(|kind| after(word, kind).is_some());
        let end =
            1 + words.iter().skip(1).position(is_kind).unwrap_or(words.len().saturating_sub(1));
        let name = words[..end.min(words.len())].join(" ").trim_matches(QUOTES).to_owned();
        let known = ["x", "y", "z", "label", "weight", "width", "height", "directed"];
        let default =
            words.iter().skip(1).skip_while(|word| !word.eq_ignore_ascii_case("default")).nth(1);
        Self {
            name: if known.contains(&&*name.to_lowercase()) { name.to_lowercase() } else { name },
            kind: words.get(end).unwrap_or(&"").to_lowercase(),
            default: default.map(|word| word.trim_matches(QUOTES).to_owned()),
        }
    }

    fn value(&self, cell: &str) -> Value {
        match &*self.kind {
            kind if kind.starts_with("bool") => fields::is_true(&cell.into()).into(),
            kind if kind.contains("char") || kind == "text" || self.name == "label" => cell.into(),
            "float" | "double" => fields::number_or_text(&cell.replace(',', ".")),
            _ => fields::number_or_text(cell),
        }
    }
}

struct Table {
    /// How many cells at the start of a row are ids: 1 for nodes, 2 for edges.
    ids: usize,
    mark: char,
    columns: Vec<Column>,
}

impl Table {
    fn new(declarations: &str, ids: usize, earlier: char) -> Result<Self> {
        let mark = [',', ';', '\t', '|']
            .into_iter()
            .find(|&mark| declarations.contains(mark))
            .unwrap_or(earlier);
        let columns = words::split(declarations, Some(mark), &[])?
            .iter()
            .map(|text| Column::new(text))
            .collect();
        Ok(Self { ids, mark, columns })
    }

    fn read_row(&self, row: &str, builder: &mut Builder) -> Result<()> {
        let cells = words::split(row, Some(self.mark), &QUOTES)?;
        if cells.len() < self.ids || cells.len() > self.columns.len().max(self.ids) {
            return Err(Error::input(format!(
                "{} cells under {} column names",
                cells.len(),
                self.columns.len()
            ))
            .advise("give each column one cell, and quote any that holds the delimiter"));
        }
        let mut attributes = Attributes::new();
        for (index, column) in self.columns.iter().enumerate().skip(self.ids) {
            let cell = cells.get(index).filter(|cell| !cell.is_empty()).or(column.default.as_ref());
            builder.count_copy(1 + cell.map_or(0, |cell| column.name.len() + cell.len()))?;
            attributes.extend(cell.map(|cell| (column.name.clone(), column.value(cell))));
        }
        if self.ids == 1 {
            // Gephi writes a node's radius as its width.
            if let Some(width) = attributes.get("width").cloned() {
                attributes.entry("radius").or_insert(width);
            }
            return builder.declare(&cells[0], attributes).map(drop);
        }
        let ends = [builder.declared("source", &cells[0])?, builder.declared("target", &cells[1])?];
        builder.connect(ends, attributes).map(drop)
    }
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut table: Option<Table> = None;
    for (number, row) in lines(text) {
        let mark = table.as_ref().map_or(',', |table| table.mark);
        let declared = after(row, "nodedef>").zip(Some(1)).or(after(row, "edgedef>").zip(Some(2)));
        let result = match (declared, &table) {
            (Some((columns, ids)), _) => {
                Table::new(columns, ids, mark).map(|new| table = Some(new))
            }
            (None, Some(table)) => table.read_row(row, builder),
            (None, None) => Ok(()),
        };
        result.map_err(|error| error.at(line(number)))?;
    }
    if table.is_none() {
        return Err(Error::input("it has no line that starts with `nodedef>`")
            .advise("if it is not GDF, name its format with --input-format"));
    }
    let flags = builder.edges.iter_mut().map(|edge| edge.attributes.shift_remove("directed"));
    let directed: Vec<bool> =
        flags.map(|flag| flag.is_some_and(|flag| fields::is_true(&flag))).collect();
    builder.set_directions(&directed, false);
    builder.nodes.iter_mut().for_each(fields::drop_label_that_repeats_id);
    builder.y_up = true;
    Ok(())
}
