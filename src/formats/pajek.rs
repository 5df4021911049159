//! Pajek's networks: numbered vertices, then edges, arcs, lists of them or a matrix. Its y axis
//! points down.

use serde_json::Value;

use super::codec::Codec;
use super::sheet::TITLE_ROWS;
use super::words::{self, after};
use super::{Builder, fields, limits, line, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec {
    recognise: |text| {
        lines(text).take(TITLE_ROWS).any(|(_, line)| after(line, "*vertices").is_some())
    },
    ..Codec::reading("pajek", &["net", "paj", "pajek"], read)
};

fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = words::lines(text).map(|(number, line)| (number, line.trim()));
    lines.filter(|(_, line)| !line.starts_with(['%', '#']) && !line.starts_with("/*"))
}

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Vertices,
    Pairs { directed: bool },
    Lists { directed: bool },
    Matrix,
}

struct Reader<'a> {
    builder: &'a mut Builder,
    section: Section,
    /// The number of the first vertex. It is 1, but some programs write 0.
    first: usize,
    /// In a network of two modes, the vertices of the first.
    first_mode: Option<usize>,
    listed: Vec<bool>,
    matrix_entries: usize,
    directed: Vec<bool>,
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let mut lines =
        lines(text).skip_while(|(_, line)| after(line, "*vertices").is_none()).peekable();
    let Some((number, counts)) = lines.next() else {
        return Err(Error::input("it has no `*Vertices` line")
            .advise("if it is not a Pajek file, name its format with --input-format"));
    };
    let mark = [',', ';'].into_iter().find(|&mark| counts.contains(mark));
    let zero = |(_, line): &(usize, &str)| line.split([' ', '\t', ',', ';']).next() == Some("0");
    let first = usize::from(!lines.peek().is_some_and(zero));
    let mut reader = Reader::new(counts, first, builder).map_err(|error| error.at(line(number)))?;
    for (number, text) in lines {
        let result = match text.strip_prefix('*').map(section_of) {
            Some(Some(section)) => reader.start(section),
            Some(None) => {
                let text =
                    format!("only its first network is read, and nothing from {} on", quoted(text));
                reader.builder.notices.push(text);
                break;
            }
            None => words::split(text, mark, &['"']).and_then(|words| reader.read_line(&words)),
        };
        result.map_err(|error| error.at(line(number)))?;
    }
    reader.start(Section::Vertices)?;
    reader.builder.set_directions(&reader.directed, false);
    drop_placeholders(builder);
    Ok(())
}

fn section_of(heading: &str) -> Option<Section> {
    let name =
        heading.split(|c: char| !c.is_alphabetic()).next().unwrap_or_default().to_lowercase();
    Some(match &*name {
        "edges" | "arcs" => Section::Pairs { directed: name == "arcs" },
        "edgeslist" | "arcslist" => Section::Lists { directed: name == "arcslist" },
        "matrix" => Section::Matrix,
        _ => return None,
    })
}

fn number_in(word: &str) -> Option<f64> {
    word.replace(',', ".").parse().ok()
}

/// Pairs such as `ic Red`, without times such as `[1-5]`.
fn parameters(words: &[String]) -> Attributes {
    let words: Vec<&String> = words.iter().filter(|word| !word.starts_with('[')).collect();
    let (shape, pairs) = words.split_at(words.len() % 2);
    let entry = |pair: &[&String]| {
        (
            if pair[0] == "l" { "label".into() } else { pair[0].clone() },
            fields::number_or_text(pair[1]),
        )
    };
    shape
        .iter()
        .map(|shape| ("shape".into(), shape.as_str().into()))
        .chain(pairs.chunks(2).map(entry))
        .collect()
}

impl<'a> Reader<'a> {
    fn new(heading: &str, first: usize, builder: &'a mut Builder) -> Result<Self> {
        let words = heading.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty());
        let mut counts = words.skip(1).map_while(|word| word.parse::<usize>().ok());
        let count = counts.next().ok_or_else(|| {
            Error::input("it does not say how many vertices there are")
                .advise("write it as `*Vertices 34`")
        })?;
        limits::check_nodes(count)?;
        (first..first + count)
            .try_for_each(|number| builder.named(&number.to_string()).map(drop))?;
        Ok(Self {
            builder,
            section: Section::Vertices,
            first,
            first_mode: counts.next().filter(|mode| (1..count).contains(mode)),
            listed: vec![false; count],
            matrix_entries: 0,
            directed: Vec::new(),
        })
    }

    /// The rows of a matrix, and the vertex of its first column.
    fn matrix_layout(&self) -> (usize, usize) {
        (self.first_mode.unwrap_or(self.listed.len()), self.first_mode.unwrap_or_default())
    }

    fn matrix_size(&self) -> usize {
        let (rows, first_column) = self.matrix_layout();
        rows * (self.listed.len() - first_column)
    }

    fn start(&mut self, section: Section) -> Result<()> {
        if self.section == Section::Matrix {
            let (found, size) = (std::mem::take(&mut self.matrix_entries), self.matrix_size());
            if found != size {
                return Err(Error::input(format!(
                    "its matrix has {found} entries, and needs {size}"
                ))
                .advise("if the file is cut short, get it again; otherwise correct `*Vertices`"));
            }
            let only_matrix = !self.directed.contains(&false);
            if only_matrix && (self.first_mode.is_some() || self.builder.merge_mirrored_edges()) {
                self.directed = vec![false; self.builder.edges.len()];
            }
        }
        self.section = section;
        Ok(())
    }

    fn vertex(&self, word: Option<&String>) -> Result<usize> {
        let (word, count) = (word.map_or("", String::as_str), self.listed.len());
        let index = word.parse::<usize>().ok().and_then(|number| number.checked_sub(self.first));
        index.filter(|&index| index < count).ok_or_else(|| {
            let cause =
                format!("{} is not the number of one of the {count} vertices", quoted(word));
            Error::input(if word.is_empty() { "the edge has only one end".into() } else { cause })
                .advise("correct the line, or the count after `*Vertices`")
        })
    }

    fn connect(&mut self, ends: [usize; 2], directed: bool, attributes: Attributes) -> Result<()> {
        self.directed.push(directed);
        self.builder.connect(ends, attributes).map(drop)
    }

    fn read_line(&mut self, words: &[String]) -> Result<()> {
        let weight =
            |word: &str| ("weight".to_owned(), fields::number_or_text(&word.replace(',', ".")));
        match self.section {
            Section::Vertices => self.read_vertex(words),
            Section::Pairs { directed } => {
                let ends = [self.vertex(words.first())?, self.vertex(words.get(1))?];
                let stated = words.get(2).filter(|word| number_in(word).is_some());
                let mut attributes = Attributes::from_iter(stated.map(|word| weight(word)));
                attributes.extend(parameters(&words[2 + attributes.len()..]));
                self.connect(ends, directed, attributes)
            }
            Section::Lists { directed } => {
                let source = self.vertex(words.first())?;
                words[1..].iter().try_for_each(|word| {
                    self.connect([source, self.vertex(Some(word))?], directed, Attributes::new())
                })
            }
            Section::Matrix => words.iter().try_for_each(|word| {
                let entry = self.matrix_entries;
                self.matrix_entries += 1;
                let value = number_in(word).ok_or_else(|| {
                    Error::input(format!("{} is not a number", quoted(word))).advise("correct it")
                })?;
                if value == 0.0 || entry >= self.matrix_size() {
                    return Ok(());
                }
                let (_, first_column) = self.matrix_layout();
                let width = self.listed.len() - first_column;
                self.connect(
                    [entry / width, first_column + entry % width],
                    true,
                    Attributes::from_iter([weight(word)]),
                )
            }),
        }
    }

    fn read_vertex(&mut self, words: &[String]) -> Result<()> {
        let vertex = self.vertex(words.first())?;
        if std::mem::replace(&mut self.listed[vertex], true) {
            return Err(Error::input(format!("vertex {} is listed twice", quoted(&words[0])))
                .advise("list each vertex once, and start the edges with `*Edges`"));
        }
        let rest = words.get(2..).unwrap_or_default();
        let numbers: Vec<f64> = rest.iter().take(3).map_while(|word| number_in(word)).collect();
        let mut attributes = parameters(&rest[numbers.len()..]);
        let stated = ["x", "y", "z"].into_iter().zip(numbers.into_iter().map(fields::value_of));
        let label = words.get(1).map(|label| ("label", Value::from(label.as_str())));
        stated.chain(label).for_each(|(key, value)| fields::put(&mut attributes, key, value));
        let node = &mut self.builder.nodes[vertex];
        node.attributes = attributes;
        fields::drop_label_that_repeats_id(node);
        Ok(())
    }
}

/// Pajek writes the same z for a flat drawing, and NetworkX the same x and y for none at all.
fn drop_placeholders(builder: &mut Builder) {
    for keys in [&["z"][..], &["x", "y"]] {
        let [first, others @ ..] = &builder.nodes[..] else { return };
        let same = |key: &&str| {
            others.iter().all(|node| node.attributes.get(*key) == first.attributes.get(*key))
        };
        if keys.iter().all(same) {
            builder
                .nodes
                .iter_mut()
                .for_each(|node| node.attributes.retain(|key, _| !keys.contains(&&**key)));
        }
    }
}
