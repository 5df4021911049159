//! The text that DOT's labels show.

use super::lexer::Id;
use crate::formats::entities;

/// Attributes whose value may be HTML or hold escapes such as `\n`.
pub(super) const LABELS: [&str; 4] = ["label", "xlabel", "headlabel", "taillabel"];

/// Where a label's spelling in DOT is kept, if it says more than the label's plain text.
pub(super) fn source_key(label_key: &str) -> String {
    format!("dot_{label_key}")
}

/// What the escapes `\G`, `\N`, `\T`, `\H` and `\E` stand for in one label.
#[derive(Clone, Copy)]
pub(super) struct Names<'a> {
    pub graph: &'a str,
    pub node: &'a str,
    /// An edge's tail and head, and whether it is directed.
    pub ends: Option<([&'a str; 2], bool)>,
}

impl<'a> Names<'a> {
    pub fn of_graph(graph: &'a str) -> Self {
        Self { graph, node: "", ends: None }
    }

    fn expansion(self, escape: char) -> Option<String> {
        Some(match (escape, self.ends) {
            ('G', _) => self.graph.into(),
            ('N', None) => self.node.into(),
            ('T', Some(([tail, _], _))) => tail.into(),
            ('H', Some(([_, head], _))) => head.into(),
            ('E', Some(([tail, head], directed))) => {
                format!("{tail}{}{head}", if directed { "->" } else { "--" })
            }
            _ => return None,
        })
    }
}

pub(super) fn shown(label: &Id, names: Names) -> String {
    // Without a bound, a long name repeated many times could fill the memory.
    const LONGEST: usize = 1000;
    if label.html {
        let pieces =
            label.text.split('<').map(|piece| piece.split_once('>').map_or(piece, |p| p.1));
        let words: Vec<&str> = pieces.flat_map(str::split_whitespace).collect();
        return entities::decode(&words.join(" "));
    }
    let (mut text, mut characters) = (String::new(), label.text.chars());
    while let Some(character) = characters.next() {
        match (character == '\\').then(|| characters.next()).flatten() {
            None => text.push(character),
            Some('n' | 'l' | 'r') => text.push('\n'),
            Some(escape) => match (text.len() < LONGEST).then(|| names.expansion(escape)).flatten()
            {
                Some(name) => text.extend(name.chars().take(LONGEST)),
                None => text.push(escape),
            },
        }
    }
    text
}
