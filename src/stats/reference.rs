//! Another table's values, looked up by case.

use std::collections::HashMap;

use super::mean;
use super::scores::{Case, Scores, group_by, name_key, set_key};
use crate::error::{Error, Result};

/// A table to compare results with. Its seeds are averaged.
#[derive(Clone, Debug)]
pub(crate) struct Reference {
    /// What to call its values.
    pub name: String,
    /// Whether it has several searches, so that each must be compared with its like.
    by_search: bool,
    values: HashMap<[String; 4], f64>,
}

impl Reference {
    /// `table` as a reference for the column `beside`.
    ///
    /// # Errors
    /// If the table has none of `cases`.
    pub fn new<'a>(
        table: &Scores,
        beside: &str,
        cases: impl IntoIterator<Item = &'a Case>,
    ) -> Result<Self> {
        let by_search = table.searches().len() > 1;
        let groups = group_by(&table.rows, |score| key(&score.case, by_search));
        let values = groups
            .into_iter()
            .filter_map(|(key, scores)| Some((key, mean(scores.iter().map(|score| score.value))?)));
        let name = if table.column == beside { "reference" } else { &table.column };
        let reference = Self { name: name.to_owned(), by_search, values: values.collect() };
        if cases.into_iter().any(|case| reference.value(case).is_some()) {
            return Ok(reference);
        }
        let example = table.rows.first().map(|score| format!(", such as {}", score.case));
        let example = example.unwrap_or_default();
        Err(Error::input(format!("none of its cases{example}, is among those to compare"))
            .in_file(&table.source)
            .advise("give graphs, targets and metric sets the same names on both sides"))
    }

    pub fn value(&self, case: &Case) -> Option<f64> {
        self.values.get(&key(case, self.by_search)).copied()
    }
}

fn key(case: &Case, by_search: bool) -> [String; 4] {
    let search = if by_search { case.search.clone() } else { String::new() };
    [name_key(&case.graph), name_key(&case.target), set_key(&case.hold), search]
}
