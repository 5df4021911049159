//! Splitting a line into words that may stand in quotes, for Pajek and GDF.

use super::limits;
use crate::error::{Error, Result};

/// The words of `line`, between each `mark`, or between runs of spaces if there is none. Inside
/// `quotes`, the quote itself is doubled or has a backslash before it.
pub(super) fn split(line: &str, mark: Option<char>, quotes: &[char]) -> Result<Vec<String>> {
    let divides = |c: char| mark.map_or(c.is_whitespace(), |mark| c == mark);
    let is_padding = |c: char| c.is_whitespace() && Some(c) != mark;
    let (mut words, mut rest) = (Vec::new(), line.trim_matches(is_padding));
    while !rest.is_empty() {
        let (word, after) = match rest.chars().next().filter(|first| quotes.contains(first)) {
            Some(quote) => {
                let ends_word = |after: &str| {
                    after.chars().next().is_none_or(divides)
                        || after.trim_start_matches(is_padding).starts_with(divides)
                };
                let inner = &rest[1..];
                let closes = |&at: &usize| {
                    ends_word(&inner[at + 1..])
                        && (!inner[..at].ends_with('\\') || at + 1 == inner.len())
                };
                let end =
                    inner.match_indices(quote).map(|(at, _)| at).find(closes).ok_or_else(|| {
                        Error::input("a quote is never closed").advise("close it on the same line")
                    })?;
                let text = inner[..end].replace(&format!("\\{quote}"), &quote.to_string());
                let after = inner[end + 1..].split_once(divides).map_or("", |(_, after)| after);
                (text.replace(&format!("{quote}{quote}"), &quote.to_string()), after)
            }
            None => {
                let (word, after) = rest.split_once(divides).unwrap_or((rest, ""));
                (word.trim().to_owned(), after)
            }
        };
        words.push(word);
        limits::check_cells(words.len())?;
        rest = after.trim_start_matches(is_padding);
    }
    while words.pop_if(|word| word.is_empty() && mark.is_some()).is_some() {}
    Ok(words)
}

/// The lines of `text` that say something, trimmed and numbered from 1.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let lines = (1..).zip(text.lines().map(|line| line.trim_matches(' ')));
    lines.filter(|(_, line)| line.contains(|c: char| !c.is_whitespace() && c != ',' && c != ';'))
}

/// What follows `keyword`, if `line` starts with that in any letter case.
pub(super) fn after<'a>(line: &'a str, keyword: &str) -> Option<&'a str> {
    line.split_at_checked(keyword.len())
        .filter(|(start, _)| start.eq_ignore_ascii_case(keyword))
        .map(|parts| parts.1)
}
