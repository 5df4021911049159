//! Summing up the notices of many files.

use std::collections::HashMap;

use super::counted;

/// Up to this many notices of one kind are shown one by one.
const MOST_APART: usize = 3;

/// `notices`, each of the form `FILE: text`, with one line for a kind that many files share. That
/// line names the first few files, and adds up a count with which the texts start.
///
/// ```
/// let notices = (1..=5).map(|n| format!("{n}.geg: 2 loops: kept"));
/// assert_eq!(
///     graphmorph::formats::summed_up(notices),
///     ["5 files (1.geg, 2.geg, 3.geg and 2 more): 10 loops in all: kept"]
/// );
/// ```
pub fn summed_up(notices: impl IntoIterator<Item = impl Into<String>>) -> Vec<String> {
    let (mut kinds, mut index) = (Vec::<Vec<String>>::new(), HashMap::new());
    for notice in notices.into_iter().map(Into::into) {
        let kind = *index.entry(kind_of(&notice)).or_insert(kinds.len());
        if kind == kinds.len() {
            kinds.push(Vec::new());
        }
        kinds[kind].push(notice);
    }
    let lines = |kind: Vec<String>| if kind.len() > MOST_APART { vec![sum(&kind)] } else { kind };
    kinds.into_iter().flat_map(lines).collect()
}

fn file_and_text(notice: &str) -> (&str, &str) {
    notice.split_once(": ").unwrap_or(("", notice))
}

/// The count, its noun in the singular and the rest of a text such as `2 loops: kept`.
fn tally(text: &str) -> Option<(usize, &str, &str)> {
    let (subject, rest) = text.split_once(": ")?;
    let (count, noun) = subject.split_once(' ')?;
    Some((count.parse().ok()?, if count == "1" { noun } else { noun.strip_suffix('s')? }, rest))
}

/// The text without what varies between files: numbers, and what is quoted.
fn kind_of(notice: &str) -> String {
    let (_, text) = file_and_text(notice);
    match tally(text) {
        Some((_, noun, rest)) => format!("{noun}: {rest}"),
        None => text.split('`').step_by(2).flat_map(|part| part.split(char::is_numeric)).collect(),
    }
}

fn sum(notices: &[String]) -> String {
    let (files, texts): (Vec<_>, Vec<_>) = notices.iter().map(|n| file_and_text(n)).unzip();
    if files.iter().all(|file| *file == files[0]) && texts.iter().all(|text| *text == texts[0]) {
        return notices[0].clone();
    }
    let text = match tally(texts[0]) {
        Some((_, noun, rest)) => {
            let total = texts.iter().filter_map(|text| tally(text)).map(|(count, ..)| count).sum();
            format!("{} in all: {rest}", counted(total, noun))
        }
        None if texts.iter().all(|text| *text == texts[0]) => texts[0].to_owned(),
        None => format!("in the first, {}; the others are alike", texts[0]),
    };
    let (count, first) = (files.len(), files[..MOST_APART].join(", "));
    format!("{count} files ({first} and {} more): {text}", count - MOST_APART)
}
