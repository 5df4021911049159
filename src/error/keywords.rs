//! Advice for callers in Python, who have keywords and functions in place of flags and commands.

/// Flags without a value.
const SWITCHES: [&str; 9] = [
    "allow-plugins",
    "force",
    "ignore-positions",
    "labels",
    "loop",
    "merge",
    "overlay",
    "save-frames",
    "smooth",
];

/// Words that carry a sentence on after a flag. Any other word there is the flag's value.
const PROSE: &str = "a also an and are as at be belong belongs but by can cannot does for from gives has \
                     if in instead is it lists makes may must names needs of on one only or picks sets \
                     so takes than that the then to unless when where which will with without would";

/// Commands, and the functions of the package that do their jobs.
const FUNCTIONS: [(&str, &str); 13] = [
    ("animate", "animate"),
    ("audit", "audit"),
    ("convert", "write"),
    ("draw", "draw"),
    ("experiment", "experiment"),
    ("layout", "layout"),
    ("list graphs", "list_graphs"),
    ("list metrics", "list_metrics"),
    ("list shapes", "list_shapes"),
    ("metrics", "metrics"),
    ("morph", "morph"),
    ("push", "push"),
    ("score", "score"),
];

/// A notice or a piece of advice, naming the keywords and functions of the Python package in place
/// of flags and commands. Anything else in backticks stays as it is.
pub fn with_keywords(text: &str) -> String {
    let spans = text.split('`').enumerate().map(|(index, span)| match function_for(span) {
        _ if index % 2 == 0 || span.starts_with("--") => replace_flags(span),
        Some(function) => format!("graphmorph.{function}()"),
        None => span.to_owned(),
    });
    spans.collect::<Vec<_>>().join("`")
}

fn function_for(span: &str) -> Option<&'static str> {
    let words = span.strip_prefix("graphmorph ").or(span.starts_with("list ").then_some(span))?;
    let known = FUNCTIONS.iter().find(|(command, _)| words.starts_with(command));
    // The package carries the command, whose help has no counterpart.
    known.filter(|_| !words.ends_with("--help")).map(|&(_, function)| function)
}

fn replace_flags(text: &str) -> String {
    let (mut done, mut rest) = (String::new(), text);
    while let Some((before, after)) = rest.split_once("--") {
        done.push_str(before);
        let end = after.find(|c: char| !c.is_ascii_lowercase() && c != '-').unwrap_or(after.len());
        let (flag, tail) = after.split_at(end);
        let starts_word = done.is_empty() || done.ends_with([' ', '(', '\n']);
        if !starts_word || !flag.starts_with(|c: char| c != '-') || flag == "help" {
            done.push_str("--");
            rest = after;
            continue;
        }
        let (keyword, value);
        (keyword, value, rest) = match flag.strip_prefix("no-") {
            Some(keyword) => (keyword, "False".to_owned(), tail),
            None if SWITCHES.contains(&flag) => (flag, "True".to_owned(), tail),
            None => {
                let (value, tail) = leading_value(tail).unwrap_or((String::new(), tail));
                (flag.strip_prefix("plugin-").unwrap_or(flag), value, tail)
            }
        };
        let keyword = keyword.replace('-', "_");
        done.push_str(&if value.is_empty() { keyword } else { format!("{keyword}={value}") });
    }
    done + rest
}

/// The value that `text` begins with, as a Python literal, and the text after it.
fn leading_value(text: &str) -> Option<(String, &str)> {
    let text = text.strip_prefix(' ')?;
    let word = text.split(char::is_whitespace).next()?.trim_end_matches([',', ';', '.', ':', ')']);
    let literal = match word {
        _ if word.is_empty() || word.starts_with(['(', '-']) => return None,
        _ if PROSE.split(' ').any(|prose| prose == word) => return None,
        "yes" => "True".to_owned(),
        "no" => "False".to_owned(),
        _ if word.parse::<f64>().is_ok() => word.to_owned(),
        _ => format!("{:?}", word.trim_matches(['"', '\''])),
    };
    Some((literal, &text[word.len()..]))
}
