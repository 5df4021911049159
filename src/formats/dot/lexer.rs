//! DOT's tokens.

use crate::error::{Error, Result};
use crate::formats::{line_at, quoted};

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token {
    Id(Id),
    Keyword(&'static str),
    /// One of `{}[]=;,:`.
    Mark(u8),
    /// `--` or `->`.
    Edge,
    End,
}

/// A name or a value, without its quotes or outer angle brackets.
#[derive(Clone, Debug, PartialEq)]
pub(super) struct Id {
    pub text: String,
    pub html: bool,
}

impl Token {
    pub fn is_keyword(&self, word: &str) -> bool {
        matches!(self, Self::Keyword(keyword) if *keyword == word)
    }

    pub fn describe(&self) -> String {
        match self {
            Self::Id(id) => quoted(&id.text),
            Self::Keyword(word) => format!("the keyword `{word}`"),
            Self::Mark(mark) => format!("`{}`", char::from(*mark)),
            Self::Edge => "an edge operator".into(),
            Self::End => "the end of the file".into(),
        }
    }
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where the latest token starts.
    start: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, rest: text, start: 0 }
    }

    /// The line of the latest token.
    pub fn place(&self) -> String {
        line_at(self.text, self.start)
    }

    pub fn next_token(&mut self) -> Result<Token> {
        self.skip_blanks()?;
        let plain = |text: String| Token::Id(Id { text, html: false });
        Ok(match self.rest.as_bytes() {
            [] => Token::End,
            [mark, ..] if b"{}[]=;,:".contains(mark) => Token::Mark(self.take(1).as_bytes()[0]),
            [b'-', b'-' | b'>', ..] => {
                self.take(2);
                Token::Edge
            }
            [b'"', ..] => plain(self.joined_strings()?),
            [b'<', ..] => Token::Id(Id { text: self.html()?.to_owned(), html: true }),
            [b'-' | b'.' | b'0'..=b'9', ..] => plain(self.numeral()?.to_owned()),
            [first, ..] if is_in_name(*first) => {
                let word = self.take(self.span(0, is_in_name));
                let keyword = KEYWORDS.into_iter().find(|known| known.eq_ignore_ascii_case(word));
                keyword.map_or_else(|| plain(word.to_owned()), Token::Keyword)
            }
            _ => return Err(needs_quotes(&self.rest[..1])),
        })
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    /// Where the run of bytes that `belong` ends, starting at `from`.
    fn span(&self, from: usize, belong: impl Fn(u8) -> bool) -> usize {
        from + self.rest.as_bytes()[from..].iter().take_while(|&&byte| belong(byte)).count()
    }

    fn skip_blanks(&mut self) -> Result<()> {
        loop {
            self.rest = self.rest.trim_ascii_start();
            self.start = self.text.len() - self.rest.len();
            if self.rest.starts_with("//") || self.rest.starts_with('#') {
                self.take(self.span(0, |byte| byte != b'\n'));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                self.rest = comment.split_once("*/").ok_or_else(|| unclosed("comment", "*/"))?.1;
            } else {
                return Ok(());
            }
        }
    }

    fn numeral(&mut self) -> Result<&'a str> {
        let word = self.take(self.span(1, |byte| is_in_name(byte) || byte == b'.'));
        let digits = word.strip_prefix('-').unwrap_or(word).replacen('.', "", 1);
        // Graphviz would split `2nd` into two nodes, which nobody means.
        let valid = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
        if valid { Ok(word) } else { Err(needs_quotes(word)) }
    }

    /// `"a" + "b"` is `ab`.
    fn joined_strings(&mut self) -> Result<String> {
        let (mut text, start) = (String::new(), self.start);
        loop {
            self.string(&mut text)?;
            self.skip_blanks()?;
            let Some(rest) = self.rest.strip_prefix('+') else { break };
            self.rest = rest;
            self.skip_blanks()?;
            if !self.rest.starts_with('"') {
                return Err(needs_quotes("+"));
            }
        }
        self.start = start;
        Ok(text)
    }

    fn string(&mut self, text: &mut String) -> Result<()> {
        let mut characters = self.rest[1..].chars();
        loop {
            match characters.next().ok_or_else(|| unclosed("string", "\""))? {
                '"' => break,
                '\\' => match characters.next() {
                    Some('"') => text.push('"'),
                    Some('\n') | None => {}
                    Some(other) => text.extend(['\\', other]),
                },
                other => text.push(other),
            }
        }
        self.rest = characters.as_str();
        Ok(())
    }

    fn html(&mut self) -> Result<&'a str> {
        let mut depth = 0_usize;
        let end = self.rest.bytes().position(|byte| {
            depth = depth + usize::from(byte == b'<') - usize::from(byte == b'>');
            depth == 0
        });
        let end = end.ok_or_else(|| unclosed("HTML label", ">"))?;
        Ok(&self.take(end + 1)[1..end])
    }
}

/// The id that `source` spells, if it is one id and nothing more.
pub(super) fn sole_id(source: &str) -> Option<Id> {
    let source = format!("{source};");
    let mut lexer = Lexer::new(&source);
    // A comment after the id would swallow the mark that is put after it here.
    match (lexer.next_token().ok()?, lexer.next_token().ok()?, lexer.rest) {
        (Token::Id(id), Token::Mark(b';'), "") => Some(id),
        _ => None,
    }
}

/// Whether `text` can stand without quotes.
pub(super) fn is_name(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_alphabetic())
        && text.bytes().all(|byte| byte.is_ascii() && is_in_name(byte))
        && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(text))
}

fn is_in_name(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_' || !byte.is_ascii()
}

fn needs_quotes(text: &str) -> Error {
    Error::input(format!("{} cannot stand here without quotes", quoted(text)))
        .advise("put the name or value in double quotes")
}

fn unclosed(what: &str, mark: &str) -> Error {
    Error::input(format!("the {what} that starts here never ends"))
        .advise(format!("close it with {mark}"))
}
