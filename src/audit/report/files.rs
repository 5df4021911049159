//! The files of an audit.

use std::path::PathBuf;

use super::json::{final_file, start_file};
use super::{figures, pictures, tables};
use crate::audit::findings::Findings;
use crate::audit::folder::{Files, save_files};
use crate::destination::Destination;
use crate::drawing::Drawing;
use crate::error::Result;
use crate::formats::{self, Format};
use crate::table::Table;

impl Findings {
    /// Every file of the audit, by its path within the folder: `audit.json`, `audit.html`,
    /// `drawings/` as GEG, `figures/` as SVG, and `tables/` as CSV and LaTeX.
    ///
    /// # Errors
    /// If a chart cannot be drawn, or a graph cannot be written as GEG.
    pub fn files(&self) -> Result<Vec<(String, Vec<u8>)>> {
        let mut files = vec![
            ("audit.json".to_owned(), format!("{:#}\n", self.to_json())),
            ("audit.html".to_owned(), self.to_html()?),
            ("figures/tolerance.svg".to_owned(), figures::tolerance_chart(self)?),
        ];
        for (name, rows) in [
            ("overview", figures::overview(self)),
            ("cases", figures::cases(self)),
            ("blind-spots", figures::blind_spots(self)),
            ("companions", figures::companions(self)),
        ] {
            let rows: Vec<_> = rows.iter().map(|row| row.pictures.as_slice()).collect();
            if !rows.is_empty() {
                files.push((format!("figures/{name}.svg"), pictures::sheet(&rows)));
            }
        }
        files.extend(tables::all(self).iter().flat_map(|(name, table)| table_files(name, table)));
        let starts = self.audit.specimens.iter().enumerate();
        let starts = starts.map(|(index, specimen)| (start_file(index), &specimen.start));
        let ends = self.attempts().map(|attempt| (final_file(attempt), &attempt.best().drawing));
        with_drawings(files, starts.chain(ends))
    }

    /// Writes the [files](Findings::files) into a folder, and returns its path.
    ///
    /// # Errors
    /// If the folder cannot be written.
    pub fn save(&self, destination: &Destination) -> Result<PathBuf> {
        save_files(&self.files()?, &format!("audit {}", self.name()), destination)
    }
}

pub fn table_files(name: &str, table: &Table) -> [(String, String); 2] {
    [(format!("tables/{name}.csv"), table.csv()), (format!("tables/{name}.tex"), table.latex())]
}

pub fn with_drawings<'a>(
    mut texts: Vec<(String, String)>,
    drawings: impl Iterator<Item = (String, &'a Drawing)>,
) -> Result<Files> {
    for (name, drawing) in drawings {
        texts.push((name, formats::drawing_to_text(Format::Geg, drawing)?));
    }
    Ok(texts.into_iter().map(|(name, text)| (name, text.into_bytes())).collect())
}
