//! CSS variables, which usvg does not know.

use std::collections::HashMap;

/// A variable may be defined by others to this depth, which ends any cycle.
const MOST_DEPTH: usize = 8;
/// Variables that multiply each other may add this many bytes.
const MOST_GROWTH: usize = 1 << 24;

/// `svg` with each `var(--name)` replaced by its value, and a notice of any that has none or
/// several. Scopes are not told apart: the first definition counts everywhere.
pub(super) fn substituted(svg: &str) -> (String, Option<String>) {
    let (definitions, mut notice) = (definitions(svg), None);
    let mut text = svg.to_owned();
    for _ in 0..MOST_DEPTH {
        let (mut next, mut rest) = (String::new(), text.as_str());
        while let Some((before, arguments, after)) = first_use(rest) {
            let (name, fallback) = match arguments.split_once(',') {
                Some((name, fallback)) => (name.trim(), Some(fallback.trim())),
                None => (arguments.trim(), None),
            };
            let values = definitions.get(name).map_or(&[][..], Vec::as_slice);
            let value = values.first().copied().or(fallback);
            let roomy = next.len() < svg.len() + MOST_GROWTH;
            let fault = match value {
                None => Some("has no value, so what it paints may be missing"),
                Some(first) => (values.iter().any(|&other| other != first))
                    .then_some("has several values, and the first is used everywhere"),
            };
            notice = notice.or(fault
                .map(|fault| format!("the CSS variable {name} {fault}; a PNG export is exact")));
            next.extend([before, value.filter(|_| roomy).unwrap_or("inherit")]);
            rest = after;
        }
        if next.is_empty() {
            break;
        }
        text = next + rest;
    }
    (text, notice)
}

/// The values given to each `--name`, in the order of the file.
fn definitions(svg: &str) -> HashMap<&str, Vec<&str>> {
    let mut definitions: HashMap<_, Vec<_>> = HashMap::new();
    for declaration in svg.split([';', '{', '}', '"', '\'', '<', '>']) {
        let declaration = declaration.rsplit("*/").next().unwrap_or_default().trim();
        if let Some((name, value)) =
            declaration.split_once(':').filter(|(name, _)| name.starts_with("--"))
        {
            definitions
                .entry(name.trim())
                .or_default()
                .push(value.trim_end_matches("!important").trim());
        }
    }
    definitions
}

/// The text before the first `var(...)`, between its brackets, and after it.
fn first_use(text: &str) -> Option<(&str, &str, &str)> {
    let (before, rest) = text.split_once("var(")?;
    let mut depth = 1;
    let end = rest.find(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0
    })?;
    Some((before, &rest[..end], &rest[end + 1..]))
}
