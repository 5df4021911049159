//! The paper's analysis of a table of results, once for each search in it.

use super::comparison::{Comparison, Options};
use super::scores::{Factor, Score, Scores};
use super::strip_plot::strip_plot;
use super::summary::Summary;
use super::{Findings, Reference, Test};
use crate::error::Result;
use crate::render::{Colour, LIGHT, matrix};
use crate::table::{Cell, Table};

/// The paper's colour for a significant difference.
const YELLOW: Colour = Colour([0xf7, 0xcf, 0x3c]);

/// Means and significance tests by metric set, graph and target.
///
/// Results of different searches (engines or size rules) are analysed apart, and then compared.
/// Where similarity has likeness beside it, the tests are made on each.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis<'a> {
    scores: &'a Scores,
    reference: Option<Reference>,
    options: Options,
    searches: Vec<Search<'a>>,
    between_searches: Option<Comparison>,
    likeness: Option<Box<Analysis<'a>>>,
}

#[derive(Clone, Debug)]
struct Search<'a> {
    name: &'a str,
    scores: Vec<&'a Score>,
    comparisons: Vec<Comparison>,
}

impl<'a> Analysis<'a> {
    /// Tests `scores`, and sets them beside the same cases of `reference`.
    ///
    /// # Errors
    /// If an option is out of range, or the two tables have no case in common.
    pub fn new(scores: &'a Scores, reference: Option<&Scores>, options: &Options) -> Result<Self> {
        options.check()?;
        scores.check_levels()?;
        let cases = scores.rows.iter().map(|score| &score.case);
        let reference =
            reference.map(|table| Reference::new(table, &scores.column, cases)).transpose()?;
        let search = |(name, scores): (&'a str, Vec<&'a Score>)| {
            let compare = |factor| Comparison::new(factor, &scores, options);
            let factors = [Factor::Hold, Factor::Target, Factor::Graph];
            Search { name, comparisons: factors.into_iter().filter_map(compare).collect(), scores }
        };
        let searches = scores.searches().into_iter().map(search).collect();
        let all: Vec<&Score> = scores.rows.iter().collect();
        let between_searches = Comparison::new(Factor::Search, &all, options);
        let likeness = scores.likeness.as_deref().map(|them| Self::new(them, None, options));
        let (likeness, options) = (likeness.transpose()?.map(Box::new), options.clone());
        Ok(Self { scores, reference, options, searches, between_searches, likeness })
    }

    /// Every test on the analysed column as a row of CSV, at full precision.
    pub fn tests_csv(&self) -> String {
        self.tests().csv()
    }

    /// The means, the tests, the strip plot and the significance matrices.
    ///
    /// # Errors
    /// If a figure cannot be drawn.
    pub fn findings(&self) -> Result<Findings> {
        let mut findings = Findings::new("stats", self.scores.source.display().to_string());
        self.add_to(&mut findings)?;
        Ok(findings)
    }

    pub(crate) fn add_to(&self, findings: &mut Findings) -> Result<()> {
        self.add_sections(findings, false)?;
        self.likeness.as_ref().map_or(Ok(()), |likeness| likeness.add_sections(findings, true))
    }

    /// A `second` column has its means in the first one's tables, and its name in its files'.
    fn add_sections(&self, findings: &mut Findings, second: bool) -> Result<()> {
        let (column, reference) = (self.scores.column.as_str(), self.reference.as_ref());
        let (on, ending) = if second {
            (format!(" of {column}"), format!("-{column}"))
        } else {
            Default::default()
        };
        for Search { name, scores, comparisons } in &self.searches {
            let (aside, suffix) = if self.searches.len() > 1 {
                let word = name.replace(|c: char| !c.is_ascii_alphanumeric(), "-");
                (format!("{on} ({name})"), format!("-{word}{ending}"))
            } else {
                (on.clone(), ending.clone())
            };
            findings.heading(format!("Means{aside}"));
            if !second {
                Summary { column, scores, reference }.add_to(findings);
            }
            findings.figure(
                &format!("strip{suffix}"),
                "Each marker is a case, by metric set and graph.",
                strip_plot(column, scores, reference),
            );
            findings.heading(format!("Significance{aside}"));
            for comparison in comparisons {
                self.describe(comparison, &suffix, findings);
            }
        }
        if let Some(comparison) = &self.between_searches {
            findings.heading(if second {
                format!("Between searches, by {column}")
            } else {
                "Between searches".into()
            });
            self.describe(comparison, &ending, findings);
        }
        findings.csv(&format!("tests{ending}"), self.tests());
        Ok(())
    }

    fn describe(&self, comparison: &Comparison, suffix: &str, findings: &mut Findings) {
        let Comparison { factor, levels, pairs, .. } = comparison;
        let Options { correction, alpha, .. } = self.options;
        let omnibus = comparison.omnibus.map(|(Test { statistic, p }, blocks)| {
            let p = if p < 0.001 { format!("{p:.1e}") } else { format!("{p:.3}") };
            format!("Friedman χ² = {statistic:.2}, p = {p} on {blocks} blocks. ")
        });
        findings.paragraph(format!(
            "By {}: {}{} of {} ordered pairs are significant (one-sided {}, {correction}, \
             α = {alpha}).",
            factor.noun(),
            omnibus.unwrap_or_default(),
            pairs.iter().filter(|pair| pair.significant).count(),
            pairs.len(),
            if comparison.paired { "Wilcoxon signed-rank" } else { "Mann-Whitney U" },
        ));
        let significant = |row, column| comparison.pair(row, column).map(|pair| pair.significant);
        let numbers = (1..=levels.len()).map(|number| number.to_string());
        let mut table =
            Table::new([String::new(), factor.noun().into()].into_iter().chain(numbers));
        for (row, level) in levels.iter().enumerate() {
            let marks = (0..levels.len()).map(|column| {
                Cell::text(significant(row, column).map_or("", |is| if is { ">" } else { "." }))
            });
            table.push([Cell::count(row + 1), Cell::text(level)].into_iter().chain(marks));
        }
        let meaning = "the row scores significantly higher than the column";
        findings.detail(format!("`>`: {meaning}."), table);
        let figure =
            matrix(&format!("Significance by {}", factor.noun()), levels, |row, column| {
                let (colour, mark) =
                    if significant(row, column)? { (YELLOW, ">") } else { (LIGHT.faint, "") };
                Some((colour, mark.into()))
            });
        let name = format!("significance-{}{suffix}", factor.column());
        findings.figure(&name, format!("Yellow: {meaning}. Grey: it does not."), figure);
    }

    fn tests(&self) -> Table {
        let header = "search,factor,test,row,column,n,statistic,p,p_adjusted,significant";
        let mut table = Table::new(header.split(','));
        let within = self.searches.iter().flat_map(|s| s.comparisons.iter().map(|c| (s.name, c)));
        for (search, comparison) in within.chain(self.between_searches.iter().map(|c| ("", c))) {
            let Comparison { factor, levels, .. } = comparison;
            let mut add = |[name, row, column]: [&str; 3], size, test: Test, adjusted: f64| {
                let names = [search, factor.column(), name, row, column].map(Cell::text);
                let numbers = [test.statistic, test.p, adjusted].map(Cell::exact);
                let verdict = Cell::text(adjusted < self.options.alpha);
                let cells = names.into_iter().chain([Cell::count(size)]).chain(numbers);
                table.push(cells.chain([verdict]));
            };
            if let Some((test, blocks)) = comparison.omnibus {
                add(["friedman", "", ""], blocks, test, test.p);
            }
            let name = if comparison.paired { "wilcoxon" } else { "mann-whitney" };
            for pair in &comparison.pairs {
                let names = [name, &levels[pair.row], &levels[pair.column]];
                add(names, pair.size, pair.test, pair.adjusted);
            }
        }
        table
    }
}
