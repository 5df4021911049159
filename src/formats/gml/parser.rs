//! GML's syntax.

use serde_json::Value;

use crate::drawing::Attributes;
use crate::error::{Error, Result};
use crate::formats::{entities, fields, limits, line_at, quoted};

/// A key and its value.
pub(super) struct Entry<'a> {
    pub key: &'a str,
    /// Where the key stands in the text.
    pub offset: usize,
    pub item: Item<'a>,
}

pub(super) enum Item<'a> {
    /// A number, or a word such as `NAN`.
    Word(&'a str),
    /// What stands between quotes.
    Text(&'a str),
    List(Vec<Entry<'a>>),
}

impl Item<'_> {
    pub fn into_value(self) -> Value {
        match self {
            Self::Word(word) => fields::number_or_text(word),
            Self::Text(text) => entities::decode(text).into(),
            Self::List(entries) => attributes(entries).into(),
        }
    }
}

/// `entries` by key. A key that is repeated gets a list of its values.
pub(super) fn attributes(entries: Vec<Entry>) -> Attributes {
    let mut attributes = Attributes::new();
    for Entry { key, item, .. } in entries {
        let value = item.into_value();
        match attributes.get_mut(key) {
            None => _ = attributes.insert(key.to_owned(), value),
            Some(Value::Array(values)) => values.push(value),
            Some(first) => *first = vec![first.take(), value].into(),
        }
    }
    attributes
}

pub(super) fn parse(text: &str) -> Result<Vec<Entry<'_>>> {
    let mut parser = Parser { text, rest: text, start: 0 };
    parser.list(0).map_err(|error| error.at(line_at(text, parser.start)))
}

/// Whether `graph [` comes after no more than a few plain entries, such as `Creator`.
pub(super) fn opens_a_graph(text: &str) -> bool {
    let mut parser = Parser { text, rest: text, start: 0 };
    let pairs = std::iter::from_fn(|| parser.token().ok().zip(parser.token().ok())).take(8);
    let plain =
        |(key, value): &(&str, &str)| key.chars().all(char::is_alphanumeric) && *value != "{";
    pairs.take_while(plain).any(|pair| pair == ("graph", "["))
}

struct Parser<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where the latest token starts.
    start: usize,
}

impl<'a> Parser<'a> {
    /// A bracket, a string with its quotes, or a word. Empty at the end of the text.
    fn token(&mut self) -> Result<&'a str> {
        self.rest = self.rest.trim_start();
        while self.rest.starts_with('#') {
            self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest).trim_start();
        }
        self.start = self.text.len() - self.rest.len();
        let ends_word = |c: char| c.is_whitespace() || "[]\"".contains(c);
        let length = match self.rest.as_bytes().first() {
            Some(b'[' | b']') => 1,
            Some(b'"') => self.string_length()?,
            _ => self.rest.find(ends_word).unwrap_or(self.rest.len()),
        };
        let (token, rest) = self.rest.split_at(length);
        self.rest = rest;
        Ok(token)
    }

    fn string_length(&self) -> Result<usize> {
        let end = self.rest[1..].find('"').ok_or_else(|| {
            Error::input("the string that starts here never ends").advise("close it with \"")
        })?;
        Ok(end + 2)
    }

    fn list(&mut self, depth: usize) -> Result<Vec<Entry<'a>>> {
        limits::check_nesting(depth)?;
        let mut entries = Vec::new();
        loop {
            let (key, offset) = (self.token()?, self.start);
            if key == if depth == 0 { "" } else { "]" } {
                entries.shrink_to_fit();
                return Ok(entries);
            }
            if !key.starts_with(|c: char| c.is_alphabetic() || c == '_') {
                return Err(expected("a key", key));
            }
            let item = match self.token()? {
                "[" => Item::List(self.list(depth + 1)?),
                token @ ("" | "]") => {
                    return Err(expected(&format!("a value for {}", quoted(key)), token));
                }
                token if token.starts_with('"') => Item::Text(&token[1..token.len() - 1]),
                token => Item::Word(token),
            };
            entries.push(Entry { key, offset, item });
        }
    }
}

fn expected(what: &str, token: &str) -> Error {
    let found = if token.is_empty() { "the end of the file".into() } else { quoted(token) };
    Error::input(format!("expected {what}, but found {found}"))
        .advise("close every `[`, put text in quotes, and write a quote inside text as &quot;")
}
