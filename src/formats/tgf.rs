//! The Trivial Graph Format: nodes with their labels, a line with only `#`, and edges with theirs.

use std::collections::HashSet;

use super::codec::Codec;
use super::sheet::{self, Row, SAMPLE_ROWS};
use super::{Builder, limits, line, quoted};
use crate::drawing::Attributes;
use crate::error::{Error, Result};

pub(super) const CODEC: Codec = Codec { resembles, ..Codec::reading("tgf", &["tgf"], read) };

fn is_gap(character: char) -> bool {
    character.is_whitespace() || character == ',' || character == ';'
}

/// The first word of `text`, and the rest.
fn split(text: &str) -> (&str, &str) {
    let (word, rest) = text.split_once(is_gap).unwrap_or((text, ""));
    (word, rest.trim_start_matches(is_gap))
}

/// The numbered lines that hold nodes, and those that hold edges.
fn halves(text: &str) -> [impl Iterator<Item = (usize, &str)>; 2] {
    let lines = move || (1..).zip(text.lines().map(|line| line.trim_matches(is_gap)));
    let is_content = |line: &str| !line.is_empty() && !line.starts_with('#');
    // A block of comments at the top may have such a line too.
    let below = lines().skip_while(|(_, line)| !is_content(line));
    let divider = below
        .take(2 * limits::NODES)
        .find(|(_, line)| *line == "#")
        .map_or(usize::MAX, |found| found.0);
    [false, true].map(|edges| {
        lines().filter(move |(number, line)| is_content(line) && (*number > divider) == edges)
    })
}

fn resembles(text: &str) -> bool {
    if !text.contains("\n#") {
        return false;
    }
    let [nodes, edges] = halves(text);
    let (mut ids, mut paired) = (HashSet::new(), Vec::new());
    for (_, line) in nodes.take(limits::NODES) {
        let (id, label) = split(line);
        if !ids.insert(id) {
            return false;
        }
        paired.extend(Some(split(label).0).filter(|word| *word != id));
    }
    let edges: Vec<&str> = edges.take(SAMPLE_ROWS).map(|(_, line)| line).collect();
    let known = |line: &&&str| {
        let (source, rest) = split(line);
        ids.contains(source) && ids.contains(split(rest).0)
    };
    // Labels that are mostly ids are the other ends of edges.
    2 * edges.iter().filter(known).count() > edges.len()
        && 2 * paired.iter().filter(|word| ids.contains(**word)).count() < ids.len()
        || !edges.is_empty() && is_rome_file(text)
}

/// The Rome graphs have `1 0` for a node, and `1 0 3 4` for the edge from 3 to 4.
fn is_rome(edge: &str) -> bool {
    let words: Vec<&str> = edge.split_whitespace().take(5).collect();
    words.len() == 4 && words[1] == "0" && words.iter().all(|word| sheet::is_whole(word))
}

fn is_rome_file(text: &str) -> bool {
    let [mut nodes, mut edges] = halves(text);
    nodes.all(|(_, line)| split(line).1 == "0") && edges.all(|(_, line)| is_rome(line))
}

fn label(text: &str) -> Attributes {
    let text = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
    Attributes::from_iter((!text.is_empty()).then(|| ("label".into(), text.into())))
}

fn read(text: &str, builder: &mut Builder) -> Result<()> {
    let rome = is_rome_file(text);
    let [nodes, edges] = halves(text);
    let first_word = |(line, text): (usize, &str)| Row {
        line,
        cells: vec![split(text).0.to_owned().into()],
        ..Row::default()
    };
    let sample: Vec<Row> =
        halves(text).into_iter().flat_map(|half| half.take(SAMPLE_ROWS)).map(first_word).collect();
    let top = sheet::titles(&sample);
    let is_end = |id: &str| {
        halves(text).into_iter().skip(1).flatten().any(|(_, edge)| split(split(edge).1).0 == id)
    };
    let titles =
        &sample[..if sample[..top].iter().any(|row| is_end(row.cell(0))) { 0 } else { top }];
    builder.notices.extend(sheet::title_notice(titles));
    for (number, node) in nodes.skip(titles.len()) {
        let (id, rest) = split(node);
        let declared = builder.declare(id, label(if rome || rest == id { "" } else { rest }));
        declared.map_err(|error| error.at(line(number)))?;
    }
    for (number, edge) in edges {
        let edge = if rome { split(split(edge).1).1 } else { edge };
        read_edge(edge, builder).map_err(|error| error.at(line(number)))?;
    }
    if !text.lines().any(|line| line.trim_matches(is_gap) == "#") {
        return Err(Error::input("it has no line with only `#`, which TGF has below the nodes")
            .advise("if it is cut short, get it again; if its rows are edges, give --input-format edge-list"));
    }
    Ok(())
}

fn read_edge(edge: &str, builder: &mut Builder) -> Result<()> {
    let (source, rest) = split(edge);
    let (target, rest) = split(rest);
    if target.is_empty() {
        return Err(Error::input(format!("{} is not two nodes", quoted(edge)))
            .advise("below the `#`, write both ends of an edge on each line"));
    }
    let ends = [builder.declared("source", source)?, builder.declared("target", target)?];
    builder.connect(ends, label(rest)).map(drop)
}
