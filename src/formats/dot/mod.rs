//! Graphviz's DOT language. Positions are in points with y up, and sizes in inches.

mod attributes;
mod clusters;
mod json;
mod labels;
mod lexer;
mod parser;
mod splines;
mod write;

use super::codec::Codec;
use super::json::{Dialect, dialect};
use lexer::{Lexer, Token};

pub(super) const CODEC: Codec = Codec {
    recognise,
    write: Some(write::write),
    unwritable_id: |graph| graph.nodes().iter().find(|node| write::exact(&node.id).is_none()),
    losses: write::losses,
    ..Codec::reading("dot", &["dot", "gv", "xdot"], parser::read)
};

pub(super) const JSON: Codec = Codec {
    recognise: |text| dialect(text) == Some(Dialect::Graphviz),
    ..Codec::reading("graphviz-json", &["json0", "dot_json", "xdot_json"], json::read)
};

fn recognise(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let tokens = std::iter::from_fn(|| lexer.next_token().ok()).take(4);
    let tokens: Vec<Token> = tokens.skip_while(|token| token.is_keyword("strict")).collect();
    match &tokens[..] {
        [kind, Token::Mark(b'{'), ..] | [kind, Token::Id(_), Token::Mark(b'{'), ..] => {
            kind.is_keyword("graph") || kind.is_keyword("digraph")
        }
        _ => false,
    }
}
