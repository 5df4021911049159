//! Matrix Market's coordinate format: each entry of the matrix is an edge.

use super::codec::{Codec, Losses};
use super::{Builder, fields, limits, line, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    name: "matrix-market",
    extensions: &["mtx", "mm"],
    recognise: |text| banner(text).is_some(),
    read,
    write: None,
    unwritable_id: |_| None,
    loses: |_| Losses::default(),
};

/// The first line, in lower case, if it is a banner. The Network Repository writes one `%`.
fn banner(text: &str) -> Option<String> {
    let first = text.trim_start().lines().next()?.strip_prefix('%')?;
    let words = first.trim_start_matches(['%', ' ']).to_lowercase();
    words.starts_with("matrixmarket").then_some(words)
}

struct Size {
    rows: usize,
    columns: usize,
    entries: usize,
    line: usize,
}

impl Size {
    fn parse((line, text): (usize, &str)) -> Option<Self> {
        let numbers: Option<Vec<usize>> =
            words(text).take(4).map(|word| word.parse().ok()).collect();
        let [rows, columns, entries] = numbers?.try_into().ok()?;
        Some(Self { rows, columns, entries, line })
    }

    /// A matrix that is not square joins its rows to its columns.
    fn nodes(&self) -> usize {
        if self.rows == self.columns { self.rows } else { self.rows.saturating_add(self.columns) }
    }
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty())
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with('%'))
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let banner = banner(text).unwrap_or_default();
    if banner.contains("array") {
        return Err(Error::input("it holds a dense array, not a sparse matrix")
            .advise("save the matrix in coordinate format"));
    }
    let size = size_of_matrix(text)?;
    let square = size.rows == size.columns;
    let mut declare = |prefix: &str, count: usize| {
        (1..=count).try_for_each(|number| builder.named(&format!("{prefix}{number}")).map(drop))
    };
    if square {
        declare("", size.rows)?;
    } else {
        declare("r", size.rows).and_then(|()| declare("c", size.columns))?;
        builder
            .notices
            .push("the matrix is not square, so rows and columns are separate nodes".into());
    }
    let mut diagonal = 0;
    for (number, entry) in data_lines(text).filter(|&(number, _)| number > size.line) {
        let mut words = words(entry);
        let mut index = |what: &str, count: usize| {
            let index = words.next().and_then(|word| word.parse::<usize>().ok());
            index.filter(|index| (1..=count).contains(index)).map(|index| index - 1).ok_or_else(
                || {
                    Error::input(format!(
                        "the {what} of {} is not from 1 to {count}",
                        quoted(entry)
                    ))
                    .at(line(number))
                    .advise("correct the entry, or the size above it")
                },
            )
        };
        let row = index("row", size.rows)?;
        let column = index("column", size.columns)? + if square { 0 } else { size.rows };
        if row == column {
            diagonal += 1;
            continue;
        }
        let weight = words.next().map(|word| ("weight".into(), fields::number_or_text(word)));
        builder.connect([row, column], Attributes::from_iter(weight))?;
    }
    builder.notice(diagonal, "loop", "dropped, as entries on the diagonal");
    if square && banner.contains("general") {
        builder.notices.push("the entries' directions are ignored".into());
    }
    builder.merge_repeated_edges();
    Ok(())
}

/// The size line, which some files have commented out. The count of entries tells which it is.
fn size_of_matrix(text: &str) -> Result<Size> {
    let count = data_lines(text).count();
    let comments = lines(text).map_while(|(number, line)| Some((number, line.strip_prefix('%')?)));
    let commented = comments.filter_map(Size::parse).last();
    let stated = data_lines(text).next().and_then(Size::parse);
    let (size, found) = match (stated, commented) {
        (Some(size), Some(other)) if size.entries != count - 1 && other.entries == count => {
            (other, count)
        }
        (Some(size), _) => (size, count - 1),
        (None, Some(size)) => (size, count),
        (None, None) => {
            return Err(Error::input("it has no size line")
                .advise("start with `ROWS COLUMNS ENTRIES`, or give --input-format edge-list"));
        }
    };
    let checked =
        limits::check_nodes(size.nodes()).and_then(|()| limits::check_edges(size.entries));
    checked.map_err(|error| error.at(line(size.line)))?;
    if size.entries != found {
        return Err(Error::input(format!("it announces {} entries but has {found}", size.entries))
            .at(line(size.line))
            .advise("if the file is cut short, get it again; otherwise correct the number"));
    }
    Ok(size)
}
