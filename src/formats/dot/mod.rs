//! Graphviz's DOT language. Positions are in points with y up, and sizes in inches.

mod attributes;
mod lexer;
mod parser;
mod write;

use super::codec::{Codec, Losses};
use lexer::{Lexer, Token};

pub(super) const CODEC: Codec = Codec {
    name: "dot",
    extensions: &["dot", "gv", "xdot"],
    recognise,
    read: parser::read,
    write: Some(write::write),
    unwritable_id: |graph| graph.nodes().iter().find(|node| write::exact(&node.id).is_none()),
    loses: |_| Losses::default(),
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
