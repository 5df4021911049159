//! One column of a table of results, with the case that each value is for.

use std::collections::{HashMap, HashSet};
use std::fmt;
use std::hash::Hash;
use std::path::{Path, PathBuf};

use crate::error::{Error, Result};
use crate::formats::{Table, counted};

/// All pairs of a factor's levels are tested, and ten metrics have 1,023 subsets.
const MOST_LEVELS: usize = 1024;

/// What a value is for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Case {
    pub graph: String,
    pub target: String,
    pub hold: String,
    /// The engine and the size rule, as far as they are known.
    pub search: String,
    pub seed: String,
}

impl Case {
    pub fn search(engine: &str, size: &str) -> String {
        format!("{engine} {size}").trim().to_lowercase()
    }
}

impl fmt::Display for Case {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} to {} holding {}", self.graph, self.target, self.hold)
    }
}

/// The same text for every way to write one metric set.
pub(crate) fn set_key(hold: &str) -> String {
    let mut items: Vec<String> = hold.split(['+', ',']).map(name_key).collect();
    items.sort();
    items.join("+")
}

/// The same text for every way to write one name.
pub(crate) fn name_key(name: &str) -> String {
    name.trim().to_lowercase()
}

#[derive(Clone, Debug)]
pub(crate) struct Score {
    pub case: Case,
    pub value: f64,
    /// Only beside a similarity.
    pub likeness: Option<f64>,
    pub size_ratio: Option<f64>,
    pub seconds: Option<f64>,
}

/// A way in which cases differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Factor {
    Hold,
    Target,
    Graph,
    Search,
}

impl Factor {
    pub const ALL: [Self; 4] = [Self::Hold, Self::Target, Self::Graph, Self::Search];

    pub fn column(self) -> &'static str {
        ["hold", "target", "graph", "search"][self as usize]
    }

    pub fn noun(self) -> &'static str {
        if self == Self::Hold { "metric set" } else { self.column() }
    }

    pub fn level(self, case: &Case) -> &str {
        [&case.hold, &case.target, &case.graph, &case.search][self as usize]
    }

    /// The scores by level, in order of first appearance, but with small metric sets first.
    pub fn groups<'a>(self, scores: &[&'a Score]) -> Vec<(&'a str, Vec<&'a Score>)> {
        let mut groups = group_by(scores.iter().copied(), |score| self.level(&score.case));
        if self == Self::Hold {
            groups.sort_by_key(|(level, _)| level.matches(['+', ',']).count());
        }
        groups
    }
}

/// The scores by key, in order of first appearance.
pub(super) fn group_by<'a, K: Clone + Eq + Hash>(
    scores: impl IntoIterator<Item = &'a Score>,
    key: impl Fn(&'a Score) -> K,
) -> Vec<(K, Vec<&'a Score>)> {
    let (mut places, mut groups) = (HashMap::new(), Vec::<(K, Vec<_>)>::new());
    for score in scores {
        let place = *places.entry(key(score)).or_insert_with_key(|key| {
            groups.push((key.clone(), Vec::new()));
            groups.len() - 1
        });
        groups[place].1.push(score);
    }
    groups
}

/// One column of a table that has a row per case.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scores {
    pub(super) source: PathBuf,
    pub(super) column: String,
    pub(super) rows: Vec<Score>,
    /// The rows that have a likeness, with that as their value.
    pub(super) likeness: Option<Box<Scores>>,
    notices: Vec<String>,
}

impl Scores {
    pub(crate) const USUAL_COLUMN: &str = "similarity";
    const LIKENESS: &str = "likeness";

    pub(crate) fn new(source: PathBuf, column: &str, rows: Vec<Score>) -> Self {
        let by_likeness =
            |score: &Score| Some(Score { value: score.likeness?, likeness: None, ..score.clone() });
        let beside: Vec<Score> = rows.iter().filter_map(by_likeness).collect();
        let likeness = (!beside.is_empty())
            .then(|| Box::new(Self::new(source.clone(), Self::LIKENESS, beside)));
        Self { source, column: column.to_owned(), rows, likeness, notices: Vec::new() }
    }

    /// Reads `column` of the table at `path`: by default `similarity`, or else `published`.
    ///
    /// The columns `graph`, `target` and `hold` name each case, with `engine`, `size` and `seed`
    /// if the table has them. Rows without a value are left out, with a notice. With
    /// `similarity` comes `likeness`, if the table has it.
    ///
    /// # Errors
    /// If a column is missing, a value is not a number, or a case comes twice.
    pub fn read(path: &Path, column: Option<&str>) -> Result<Self> {
        let table = Table::read(path)?;
        let usual =
            [Self::USUAL_COLUMN, "published"].into_iter().find(|n| table.column(n).is_some());
        let column = column.or(usual).unwrap_or(Self::USUAL_COLUMN);
        let cases = read_cases(&table)?;
        let values = table.require(column)?;
        let likeness = table
            .column(Self::LIKENESS)
            .filter(|_| table.column(Self::USUAL_COLUMN) == Some(values));
        let extras = [likeness, table.column("size_ratio"), table.column("seconds")];
        let mut rows = Vec::new();
        for (row, case) in cases.into_iter().enumerate() {
            let [likeness, size_ratio, seconds] =
                extras.map(|at| at.map_or(Ok(None), |at| table.number(row, at)));
            if let Some(value) = table.number(row, values)? {
                let likeness = likeness?;
                if let Some(huge) = [value].into_iter().chain(likeness).find(|v| v.abs() > 1e100) {
                    let error = Error::input(format!("{huge:e} is too large to add up"));
                    return Err(table.locate(row, error.advise("rescale the column")));
                }
                rows.push(Score {
                    case,
                    value,
                    likeness,
                    size_ratio: size_ratio?,
                    seconds: seconds?,
                });
            }
        }
        let mut scores = Self::new(path.to_owned(), column, rows);
        if scores.rows.is_empty() {
            return Err(Error::input(format!("its column `{column}` has no values"))
                .in_file(path)
                .advise("name another column, or check the step that made the table"));
        }
        let located = |notice| format!("{}: {notice}", path.display());
        scores.notices.extend(table.notices().iter().cloned().map(located));
        let empty = table.row_count() - scores.rows.len();
        if empty > 0 {
            let rows = counted(empty, "row");
            scores.notices.push(located(format!("left out {rows} with an empty `{column}`")));
        }
        scores.notices.extend(scores.gaps());
        Ok(scores)
    }

    /// A mistyped name makes a level of its own, and shows only as gaps in the grid.
    fn gaps(&self) -> Option<String> {
        let all: Vec<&Score> = self.rows.iter().collect();
        let levels = Factor::ALL.map(|factor| factor.groups(&all).len());
        let grid = levels.into_iter().fold(1, usize::saturating_mul);
        let filled = group_by(all, |score| Factor::ALL.map(|f| f.level(&score.case))).len();
        let [holds, targets, graphs, searches] = levels;
        (filled < grid).then(|| {
            format!(
                "{}: only {filled} of the {grid} combinations have a value (graphs: {graphs}, \
                 targets: {targets}, metric sets: {holds}, searches: {searches}); if that is \
                 unexpected, look for a mistyped name",
                self.source.display()
            )
        })
    }

    /// What was guessed or left out in reading, or is missing from the table.
    pub fn notices(&self) -> &[String] {
        &self.notices
    }

    pub(super) fn searches(&self) -> Vec<(&str, Vec<&Score>)> {
        group_by(&self.rows, |score| score.case.search.as_str())
    }

    /// Refuses a table with so many levels that testing all pairs would seem to hang.
    pub(super) fn check_levels(&self) -> Result<()> {
        let all: Vec<&Score> = self.rows.iter().collect();
        match Factor::ALL.into_iter().find(|factor| factor.groups(&all).len() > MOST_LEVELS) {
            None => Ok(()),
            Some(factor) => {
                Err(Error::limit(format!("over {MOST_LEVELS} names differ by {}", factor.noun()))
                    .in_file(&self.source)
                    .advise("every pair of them would be tested; analyse a part of the table"))
            }
        }
    }
}

/// Each row's case. A name that is written in several ways keeps the first.
fn read_cases(table: &Table) -> Result<Vec<Case>> {
    let names = |name: &str, key: fn(&str) -> String| {
        let (column, mut spellings) = (table.require(name)?, HashMap::new());
        let spelling = |row| match table.text(row, column).trim() {
            "" => Err(table
                .locate(row, Error::input(format!("its {name} is empty")).advise("fill it in"))),
            text => Ok(*spellings.entry(key(text)).or_insert(text)),
        };
        (0..table.row_count()).map(spelling).collect::<Result<Vec<&str>>>()
    };
    let (graphs, targets) = (names("graph", name_key)?, names("target", name_key)?);
    let holds = names("hold", set_key)?;
    let optional = ["engine", "size", "seed"].map(|name| table.column(name));
    let mut seen = HashSet::new();
    let case = |row: usize| {
        let [engine, size, seed] = optional.map(|at| at.map_or("", |at| table.text(row, at)));
        let [graph, target, hold, seed] =
            [graphs[row], targets[row], holds[row], seed].map(String::from);
        let case = Case { graph, target, hold, search: Case::search(engine, size), seed };
        if seen.insert(case.clone()) {
            return Ok(case);
        }
        let error = Error::input(format!("{case} comes a second time"))
            .advise("remove the row, or tell repeats apart by a column `seed`");
        Err(table.locate(row, error))
    };
    (0..table.row_count()).map(case).collect()
}
