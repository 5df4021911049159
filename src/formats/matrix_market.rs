//! Matrix Market: each entry of a sparse matrix is an edge, and each of a dense one that is not 0.

use serde_json::Value;

use super::codec::Codec;
use super::matrix::Matrix;
use super::{Builder, fields, limits, line, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec =
    Codec { recognise: is_recognised, ..Codec::reading("matrix-market", &["mtx", "mm"], read) };

pub(super) fn is_recognised(text: &str) -> bool {
    banner(text).is_some()
}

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
    text.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty())
}

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines().map(str::trim)).filter(|(_, line)| !line.is_empty())
}

fn data_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text).filter(|(_, line)| !line.starts_with('%'))
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let banner = banner(text).unwrap_or_default();
    let complex = banner.contains("complex");
    let attributes = |parts: &[Value]| -> Attributes {
        let keys = ["weight", "weight_imaginary"].map(String::from);
        keys.into_iter().zip(parts.iter().cloned()).take(1 + usize::from(complex)).collect()
    };
    if complex {
        let text = "the entries are complex, and are kept as `weight` and `weight_imaginary`";
        builder.notices.push(text.into());
    }
    let matrix = if banner.contains("array") {
        let array = Array::new(text, &banner)?;
        let mut matrix = Matrix::numbered(array.size, 1, builder)?;
        array.visit(|place, parts| match parts {
            [0.0, 0.0] => Ok(()),
            _ => matrix.add(place, attributes(&parts.map(fields::value_of)), builder),
        })?;
        matrix
    } else {
        read_coordinates(text, attributes, builder)?
    };
    if banner.contains("general") {
        matrix.finish(builder);
    } else {
        matrix.finish_symmetric(builder);
    }
    Ok(())
}

fn read_coordinates(
    text: &str,
    attributes: impl Fn(&[Value]) -> Attributes,
    builder: &mut Builder,
) -> Result<Matrix> {
    let size = size_of_matrix(text)?;
    let mut matrix = Matrix::numbered([size.rows, size.columns], 1, builder)?;
    for (number, entry) in data_lines(text).filter(|&(number, _)| number > size.line) {
        let mut words = words(entry);
        let mut index = |what: &str, count: usize| {
            let index = words.next().and_then(|word| word.parse::<usize>().ok());
            let index = index.filter(|index| (1..=count).contains(index)).ok_or_else(|| {
                Error::input(format!("the {what} of {} is not from 1 to {count}", quoted(entry)))
                    .at(line(number))
                    .advise("correct the entry, or the size above it")
            });
            index.map(|index| index - 1)
        };
        let place = [index("row", size.rows)?, index("column", size.columns)?];
        let parts: Vec<Value> = words.take(2).map(fields::number_or_text).collect();
        matrix.add(place, attributes(&parts), builder)?;
    }
    Ok(matrix)
}

/// A dense matrix, stated column by column.
struct Array<'a> {
    text: &'a str,
    size: [usize; 2],
    /// If only the lower triangle is stated, how far below the diagonal it starts.
    triangle: Option<usize>,
    parts: usize,
}

impl<'a> Array<'a> {
    fn new(text: &'a str, banner: &str) -> Result<Self> {
        let (number, first) = data_lines(text).next().unwrap_or((1, ""));
        let size: Option<Vec<usize>> = words(first).take(3).map(|word| word.parse().ok()).collect();
        let triangle = (!banner.contains("general")).then(|| usize::from(banner.contains("skew")));
        let refuse = |cause: String, advice| Error::input(cause).at(line(number)).advise(advice);
        let size = size.and_then(|size| <[usize; 2]>::try_from(size).ok());
        let Some([rows, columns]) =
            size.filter(|[rows, columns]| triangle.is_none() || rows == columns)
        else {
            let advice = "start with `ROWS COLUMNS`, which are equal in a symmetric matrix";
            return Err(refuse("it has no size line".into(), advice));
        };
        limits::check_nodes(rows.max(columns)).map_err(|error| error.at(line(number)))?;
        let parts = 1 + usize::from(banner.contains("complex"));
        let entries = triangle.map_or(rows * columns, |gap| rows * (rows + 1) / 2 - gap * rows);
        let found = data_lines(text).skip(1).flat_map(|(_, line)| words(line)).count();
        if found != parts * entries {
            let cause =
                format!("its size calls for {} numbers, but it has {found}", parts * entries);
            return Err(refuse(cause, "if the file is cut short, get it again"));
        }
        Ok(Self { text, size: [rows, columns], triangle, parts })
    }

    /// Calls `entry` with the row and column, and the real and imaginary part, of each entry.
    fn visit(&self, mut entry: impl FnMut([usize; 2], [f64; 2]) -> Result<()>) -> Result<()> {
        let lines = data_lines(self.text).skip(1);
        let mut words =
            lines.flat_map(|(number, line)| words(line).map(move |word| (number, word)));
        for column in 0..self.size[1] {
            for row in self.triangle.map_or(0, |gap| column + gap)..self.size[0] {
                let mut parts = [0.0; 2];
                for (part, (number, word)) in parts.iter_mut().take(self.parts).zip(words.by_ref())
                {
                    *part = word.parse().ok().filter(|n: &f64| n.is_finite()).ok_or_else(|| {
                        Error::input(format!("{} is not a finite number", quoted(word)))
                            .at(line(number))
                            .advise("correct it")
                    })?;
                }
                entry([row, column], parts)?;
            }
        }
        Ok(())
    }
}

/// The two or three columns of a dense array of coordinates.
pub(super) fn coordinate_columns(text: &str) -> Result<Vec<Vec<f64>>> {
    let banner =
        banner(text).filter(|banner| banner.contains("array") && banner.contains("general"));
    let array = banner.map(|banner| Array::new(text, &banner)).transpose()?;
    let Some(array) = array.filter(|array| (2..=3).contains(&array.size[1])) else {
        return Err(Error::input("it is a matrix, but not a dense one of two or three columns")
            .advise("name the file of coordinates, which SuiteSparse calls NAME_coord.mtx"));
    };
    let mut columns = vec![Vec::new(); array.size[1]];
    array.visit(|[_, column], [value, _]| {
        columns[column].push(value);
        Ok(())
    })?;
    Ok(columns)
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
