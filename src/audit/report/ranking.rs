//! A ranking as a table, a page and files.

use std::fmt;
use std::path::PathBuf;

use serde_json::{Value, json};

use super::files::{table_files, with_drawings};
use super::json::{final_file, settings, start_file};
use super::page::{colophon, gallery, note};
use super::pictures::{Picture, sheet};
use super::words::{conditions, status};
use crate::audit::folder::save_files;
use crate::audit::gap::{RANDOM_LAYOUTS, percent};
use crate::audit::ranking::{Ranking, Row};
use crate::audit::search::{Attempt, Status, mean_of};
use crate::destination::Destination;
use crate::error::Result;
use crate::metrics::Metric;
use crate::render;
use crate::run::definitions;
use crate::score::Score;
use crate::shapes::Target;
use crate::table::{Cell, Table};

/// The rows and columns of the sheet of results.
const SHEET: [usize; 2] = [6, 6];

impl Ranking {
    /// An object for each metric, the most easily fooled first. A metric without a case that is
    /// evidence has neither a rank nor means.
    pub fn to_json(&self) -> Value {
        let row = |(rank, row): (usize, &Row)| {
            let likeness = row.mean(|record| record.likeness);
            json!({
                "rank": likeness.map(|_| rank),
                "metric": row.calibrated.id(),
                "likeness": likeness,
                "similarity": row.mean(|record| record.similarity),
                "fooled": row.count(Status::Fooled),
                "not_fooled": row.count(Status::NotFooled),
                "stalled": row.count(Status::Stalled),
                "uninformative": row.count(Status::Uninformative),
                "steps": row.steps(),
            })
        };
        (1..).zip(&self.rows).map(row).collect()
    }

    /// A page with the table and a sample of the results, which needs no other file.
    pub fn to_html(&self) -> String {
        let body = [
            self.table().html(),
            note(&self.notes().join(" ")),
            "<h2>Results over the range of likeness</h2>\n".into(),
            gallery(&self.sample()),
            colophon(self.metrics()),
        ];
        render::page("Metrics ranked by how easily each is fooled", &body.concat())
    }

    /// Every file of the ranking, by its path within the folder: `ranking.json`, `ranking.html`,
    /// `drawings/`, `figures/likeness.svg`, and `tables/` as CSV and LaTeX.
    ///
    /// # Errors
    /// If a graph cannot be written as GEG.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>> {
        let own = definitions(self.metrics());
        let json = json!({
            "format_version": 1,
            "graphmorph": env!("CARGO_PKG_VERSION"),
            "settings": settings(&self.audit),
            "plugins": own["plugins"],
            "combined": own["combined"],
            "ranking": self.to_json(),
        });
        let sample = self.sample();
        let mut files = vec![
            ("ranking.json".to_owned(), format!("{json:#}\n")),
            ("ranking.html".to_owned(), self.to_html()),
            ("figures/likeness.svg".to_owned(), sheet(&Vec::from_iter(sample.chunks(SHEET[1])))),
        ];
        files.extend(table_files("ranking", &self.table()));
        files.extend(table_files("cases", &self.cases_table()));
        let starts = self.audit.specimens.iter().enumerate();
        let starts = starts.map(|(index, specimen)| (start_file(index), &specimen.start));
        let ends = self.cases().map(|case| (final_file(case), &case.best().drawing));
        with_drawings(files, starts.chain(ends))
    }

    /// Writes the [files](Ranking::files) into a folder, and returns its path.
    ///
    /// # Errors
    /// If the folder cannot be written.
    pub fn save(&self, destination: &Destination) -> Result<PathBuf> {
        save_files(&self.files()?, "ranking", destination)
    }

    fn metrics(&self) -> impl Iterator<Item = &Metric> {
        self.rows.iter().map(|row| &row.calibrated.metric)
    }

    fn cases(&self) -> impl Iterator<Item = &Attempt> {
        self.rows.iter().flat_map(|row| &row.cases)
    }

    /// Results in order of likeness, as evenly spread over its range as they allow.
    fn sample(&self) -> Vec<Picture<'_>> {
        let mut cases: Vec<&Attempt> =
            self.cases().filter(|one| one.best().is_evidence()).collect();
        cases.sort_by(|a, b| a.best().likeness.total_cmp(&b.best().likeness));
        while cases.len() > SHEET[0] * SHEET[1] {
            let room = |&at: &usize| cases[at + 1].best().likeness - cases[at - 1].best().likeness;
            let crowded = (1..cases.len() - 1).min_by(|a, b| room(a).total_cmp(&room(b)));
            cases.remove(crowded.unwrap_or_default());
        }
        let name = |case: &Attempt| &self.audit.specimens[case.specimen()].name;
        cases.into_iter().map(|case| Picture::of_shape(case, name(case))).collect()
    }

    fn table(&self) -> Table {
        let mut header = ["Rank", "Metric", "Likeness", "Similarity"].map(Cell::text).to_vec();
        header.extend(self.audit.specimens.iter().map(|one| Cell::Code(one.name.clone())));
        header.extend(["Cases fooled", "Steps a case"].map(Cell::text));
        let mut table = Table::headed(header);
        for (rank, row) in (1..).zip(&self.rows) {
            let likeness = row.mean(|record| record.likeness);
            let rank = likeness.map_or(Cell::number(None, 0), |_| Cell::Count(rank));
            let mut cells = vec![rank, Cell::Code(row.calibrated.id().into())];
            cells.extend(
                [likeness, row.mean(|one| one.similarity)].map(|mean| Cell::number(mean, 1)),
            );
            let by_graph = row.cases.chunks(self.audit.targets.len());
            for (gap, cases) in row.calibrated.gaps.iter().zip(by_graph) {
                let mark = if gap.separates() { "" } else { "†" };
                let partial =
                    if cases.iter().all(|one| one.best().is_evidence()) { "" } else { "‡" };
                let mean = mean_of(cases.iter().map(Attempt::best), |record| record.likeness);
                let mean = mean.map(|mean| format!("{mean:.0}")).unwrap_or_default();
                cells.push(Cell::Formatted(format!("{mark}{partial}{mean}")));
            }
            let fooled = row.count(Status::Fooled);
            cells.push(Cell::Formatted(match fooled + row.count(Status::NotFooled) {
                0 => "inconclusive".into(),
                evidence => format!("{fooled} of {evidence}"),
            }));
            cells.push(Cell::Count(row.steps()));
            table.push(cells);
        }
        table
    }

    fn cases_table(&self) -> Table {
        let names = ["Metric", "Graph", "Target", "Verdict", "Drawing"];
        let figures = ["Likeness", "Similarity", "Mean likeness", "Standard deviation"];
        let mut table = Table::new(names.into_iter().chain(figures));
        for case in self.cases() {
            let (best, spread) = (case.best(), case.spread(|record| record.likeness));
            let (id, graph) =
                (case.search.holds[0].metric.id(), &self.audit.specimens[case.specimen()].name);
            let names =
                [id, graph, case.search.subject(), status(best.status()), &final_file(case)];
            let figures = [
                Some(best.likeness),
                Some(best.similarity),
                spread.map(|spread| spread.mean),
                spread.and_then(|spread| spread.standard_deviation),
            ];
            table
                .push(names.map(Cell::text).into_iter().chain(figures.map(|x| Cell::number(x, 1))));
        }
        table
    }

    fn notes(&self) -> Vec<String> {
        let targets: Vec<&str> = self.audit.targets.iter().map(Target::name).collect();
        let mut notes = vec![
            format!(
                "Means over the targets {}, each metric held alone within {} of its gap",
                targets.join(", ").replace(char::is_control, " "),
                percent(self.audit.tolerance),
            ),
            format!("({}).", conditions(&self.audit, self.metrics().any(|one| one.info().costly))),
            format!(
                "A graph's column is its likeness. A case is fooled from likeness {}.",
                Score::FOOLED
            ),
            "A low figure means not fooled with this effort.".into(),
        ];
        if self.rows.iter().flat_map(|row| &row.calibrated.gaps).any(|gap| !gap.separates()) {
            notes.push(format!(
                "† The metric does not rank this start drawing above all {RANDOM_LAYOUTS} random layouts."
            ));
        }
        if self.cases().any(|case| !case.best().is_evidence()) {
            notes.push(
                "‡ Without the cases that stalled, or whose start looks like the target.".into(),
            );
        }
        notes
    }
}

impl fmt::Display for Ranking {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}\n{}", self.table().markdown(), self.notes().join("\n"))
    }
}
