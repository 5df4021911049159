//! The keys of an experiment file, as TOML has them.

use std::collections::BTreeMap;

use serde::Deserialize;
use toml::Spanned;

use crate::error::{Error, Result};
use crate::formats::line_number;
use crate::metrics::Parameters;

pub(super) type Word = Spanned<String>;

#[derive(Clone, Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub(super) struct Keys {
    pub format_version: Option<Spanned<u64>>,
    pub title: Option<String>,
    pub graphs: Vec<Spanned<GraphEntry>>,
    pub data_graphs: Vec<String>,
    pub targets: Vec<Word>,
    pub target_y: Option<Word>,
    pub holds: Vec<Word>,
    pub subsets_of: Vec<Word>,
    pub engines: Option<Vec<Word>>,
    pub seeds: Option<Vec<u64>>,
    pub aim: Option<Word>,
    pub size: Option<Word>,
    pub effort: Option<Spanned<f64>>,
    pub time_limit: Option<Spanned<f64>>,
    pub call_budget: Option<Spanned<u64>>,
    pub shift: Option<Word>,
    pub cooling: Option<Word>,
    pub combine: Vec<Word>,
    pub parameters: Parameters,
    pub plugins: BTreeMap<String, PluginKeys>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(
    expecting = "a graph is a name in quotes, or a table with `file` and, if wanted, `coords`, \
                     `coords_order` and `name`"
)]
pub(super) enum GraphEntry {
    Plain(String),
    Detailed {
        file: String,
        coords: Option<String>,
        coords_order: Option<String>,
        name: Option<String>,
    },
}

#[derive(Clone, Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct PluginKeys {
    pub command: Word,
    pub direction: Option<Word>,
    pub tolerance: Option<Word>,
    #[serde(default)]
    pub invariant: Vec<Word>,
    pub timeout: Option<Spanned<f64>>,
}

impl Keys {
    pub fn parse(text: &str) -> Result<Self> {
        // A later format may have keys that this one would merely call unknown.
        let version = text.parse::<toml::Table>().ok().and_then(|mut t| t.remove("format_version"));
        if let Some(version) = version.filter(|version| version.as_integer() != Some(1)) {
            return Err(Error::input(format!("its format_version is {version}, not 1"))
                .advise("write `format_version = 1`, or use a newer graphmorph"));
        }
        toml::from_str(text).map_err(|error| {
            let line = error.span().map(|span| line_number(text, span.start));
            let content = line.and_then(|line| text.lines().nth(line - 1)).unwrap_or_default();
            let cause = error.message().trim();
            let refusal = Error::input(cause).advise(advice_on(cause, content));
            match line {
                Some(line) => refusal.at(format!("line {line}")),
                None => refusal,
            }
        })
    }
}

fn advice_on(cause: &str, line: &str) -> &'static str {
    let decimal_comma = |b: &[u8]| b[0].is_ascii_digit() && b[1] == b',' && b[2].is_ascii_digit();
    if line.contains(['“', '”', '„', '‘', '’']) {
        "replace the curly quotes with straight ones"
    } else if line.contains(|c: char| c.is_whitespace() && !c.is_ascii()) {
        "replace the non-breaking spaces with plain ones"
    } else if line.starts_with("```") {
        "remove the Markdown fence around the text"
    } else if cause.starts_with("invalid type") {
        "write numbers without quotes, words in quotes, and lists in brackets"
    } else if line.contains('\\') {
        "write a path with `/`, or put it in single quotes"
    } else if !line.contains('[') && line.as_bytes().windows(3).any(decimal_comma) {
        "write decimals with a point, and lists in brackets"
    } else {
        "write lower-case keys, as in `graphs = [\"karate\"]`; `graphmorph experiment --help` \
         shows a whole file"
    }
}
