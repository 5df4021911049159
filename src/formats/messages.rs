//! The pieces of which errors and notices are made.

/// `count` and `noun`, as in "1 loop" and "2 loops".
pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// A piece of the user's file, cut short and made printable for a message.
pub(super) fn quoted(text: &str) -> String {
    const LONGEST: usize = 60;
    let shown: String =
        text.chars().take(LONGEST).map(|c| if c.is_control() { ' ' } else { c }).collect();
    format!("`{shown}{}`", if text.chars().nth(LONGEST).is_some() { "..." } else { "" })
}

pub(super) fn line(number: usize) -> String {
    format!("line {number}")
}

/// The line of `text` on which the byte at `offset` stands, counted from 1.
pub(crate) fn line_number(text: &str, offset: usize) -> usize {
    1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count()
}

pub(crate) fn line_at(text: &str, offset: usize) -> String {
    line(line_number(text, offset))
}

pub(super) fn node_place(id: &str) -> String {
    format!("node {}", quoted(id))
}

pub(super) fn edge_place(source: &str, target: &str) -> String {
    format!("the edge from {} to {}", quoted(source), quoted(target))
}
