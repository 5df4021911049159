//! Tables of means, beside a reference if there is one.

use super::scores::{Factor, Score};
use super::{Findings, Reference, mean};
use crate::table::{Cell, Table};

/// The most cases to list by name.
const MOST_LISTED: usize = 20;
const FOOLED: f64 = crate::Score::FOOLED;

/// The means of one search's scores.
pub(super) struct Summary<'a> {
    pub column: &'a str,
    pub scores: &'a [&'a Score],
    pub reference: Option<&'a Reference>,
}

impl Summary<'_> {
    pub fn add_to(&self, findings: &mut Findings) {
        let overall = mean(self.scores.iter().map(|score| score.value)).unwrap_or_default();
        let (column, cases) = (self.column, self.scores.len());
        let decimals = self.decimals();
        findings.paragraph(format!("Cases: {cases}. Mean of {column}: {overall:.decimals$}."));
        self.add_likeness(findings);
        if let Some(reference) = self.reference {
            self.add_shortfalls(&reference.name, findings);
        }
        for factor in [Factor::Hold, Factor::Graph, Factor::Target] {
            let total = self.figures(self.scores);
            let names = total.iter().map(|(name, _)| name.as_str());
            let mut table = Table::new([factor.noun()].into_iter().chain(names));
            for (level, members) in factor.groups(self.scores) {
                table.push(row(level, self.figures(&members)));
            }
            table.push(row("all", total));
            findings.table(table);
        }
    }

    fn add_likeness(&self, findings: &mut Findings) {
        let pairs = || self.scores.iter().filter_map(|score| Some((score.value, score.likeness?)));
        let Some(overall) = mean(pairs().map(|(_, likeness)| likeness)) else { return };
        let known = pairs().count();
        let part = (known < self.scores.len()).then(|| format!(", in the {known} that have one"));
        let similar = || pairs().filter(|&(similarity, _)| similarity >= FOOLED);
        findings.paragraph(format!(
            "Mean of likeness{}: {overall:.1}. Cases with similarity {FOOLED} or more: {}; of \
             those, with likeness below {FOOLED}: {}.",
            part.unwrap_or_default(),
            similar().count(),
            similar().filter(|&(_, likeness)| likeness < FOOLED).count(),
        ));
    }

    /// Similarities run to 100, but a column such as the size ratio needs more decimals.
    fn decimals(&self) -> usize {
        if self.scores.iter().any(|score| score.value.abs() >= 10.0) { 1 } else { 3 }
    }

    /// The scores that the reference has too, with its values.
    fn compared<'s>(&self, scores: &[&'s Score]) -> Vec<(&'s Score, f64)> {
        let pair = |&score: &&'s Score| Some((score, self.reference?.value(&score.case)?));
        scores.iter().filter_map(pair).collect()
    }

    /// The columns of one row, by name.
    fn figures(&self, members: &[&Score]) -> Vec<(String, Cell)> {
        let value = |value: Option<f64>| Cell::number(value, self.decimals());
        let mut figures = vec![
            ("cases".to_owned(), Cell::count(members.len())),
            (self.column.to_owned(), value(mean(members.iter().map(|score| score.value)))),
        ];
        let mut add = |name: &str, cell| figures.push((name.to_owned(), cell));
        if self.scores.iter().any(|score| score.likeness.is_some()) {
            add("likeness", Cell::number(mean(members.iter().filter_map(|s| s.likeness)), 1));
        }
        if let Some(reference) = self.reference {
            let compared = self.compared(members);
            if self.scores.iter().any(|score| reference.value(&score.case).is_none()) {
                add("compared", Cell::count(compared.len()));
                add("on those", value(mean(compared.iter().map(|(ours, _)| ours.value))));
            }
            add(&reference.name, value(mean(compared.iter().map(|&(_, theirs)| theirs))));
            let above = compared.iter().filter(|(ours, theirs)| ours.value > *theirs);
            add("above", Cell::count(above.count()));
        }
        if self.scores.iter().any(|score| score.size_ratio.is_some()) {
            let ratios = members.iter().filter_map(|score| score.size_ratio);
            add("size ratio", Cell::number(mean(ratios.clone()), 2));
            add("least ratio", Cell::number(ratios.clone().reduce(f64::min), 2));
            add("greatest ratio", Cell::number(ratios.reduce(f64::max), 2));
        }
        if self.scores.iter().any(|score| score.seconds.is_some()) {
            add("seconds", Cell::number(mean(members.iter().filter_map(|s| s.seconds)), 2));
        }
        figures
    }

    fn add_shortfalls(&self, name: &str, findings: &mut Findings) {
        let mut cases = self.compared(self.scores);
        let compared = cases.len();
        cases.retain(|(ours, theirs)| ours.value <= *theirs);
        cases.sort_by(|a, b| (a.0.value - a.1).total_cmp(&(b.0.value - b.1)));
        let above = compared - cases.len();
        let verdict = format!("Above the {name} value in {above} of {compared} cases.");
        if cases.is_empty() || cases.len() > MOST_LISTED {
            return findings.paragraph(verdict);
        }
        findings.paragraph(verdict + " The others:");
        let mut table = Table::new(["case", self.column, name]);
        for (ours, theirs) in cases {
            let [ours_shown, theirs] = [ours.value, theirs].map(|value| Cell::number(value, 3));
            table.push([Cell::text(&ours.case), ours_shown, theirs]);
        }
        findings.table(table);
    }
}

fn row(level: &str, figures: Vec<(String, Cell)>) -> impl Iterator<Item = Cell> {
    [Cell::text(level)].into_iter().chain(figures.into_iter().map(|(_, cell)| cell))
}
