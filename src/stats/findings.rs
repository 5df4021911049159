//! Text, tables and figures, gathered once and then printed or saved with their page.

use std::fmt;
use std::path::{Path, PathBuf};

use base64::prelude::{BASE64_STANDARD, Engine};
use rayon::prelude::*;

use crate::destination::Destination;
use crate::error::{Error, Result};
use crate::output::{self, escape_markup};
use crate::render;
use crate::table::Table;

#[derive(Clone, Debug)]
enum Block {
    Heading(String),
    Paragraph(String),
    Notice(String),
    Table(Table),
    /// What a figure shows, for those who see only text.
    Detail(String, Table),
    Figure {
        name: String,
        caption: String,
        svg: String,
    },
    Csv {
        name: String,
        table: Table,
    },
}

/// What an analysis or a study found. It displays as a summary in Markdown; `{:#}` adds the
/// tables that the figures show.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Findings {
    /// For a new folder.
    name: String,
    title: String,
    blocks: Vec<Block>,
}

impl Findings {
    /// A larger figure stands in the page as pixels, since browsers choke on so many elements.
    const LARGEST_INLINE_SVG: usize = 300_000;

    pub(crate) fn new(name: &str, title: impl Into<String>) -> Self {
        Self { name: name.into(), title: title.into(), blocks: Vec::new() }
    }

    pub(crate) fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    pub(crate) fn paragraph(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(text.into()));
    }

    pub(crate) fn notice(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Notice(text.into()));
    }

    /// What the user should know about the inputs. It is in the page, but not in the summary.
    pub fn notices(&self) -> impl Iterator<Item = &str> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Notice(text) => Some(text.as_str()),
            _ => None,
        })
    }

    /// The tables that [`Findings::save`] writes: each one's name, and its CSV at full precision.
    pub fn tables(&self) -> impl Iterator<Item = (&str, String)> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Csv { name, table } => Some((name.as_str(), table.csv())),
            _ => None,
        })
    }

    /// The figures: each one's name, and its SVG.
    pub fn figures(&self) -> impl Iterator<Item = (&str, &str)> {
        self.blocks.iter().filter_map(|block| match block {
            Block::Figure { name, svg, .. } => Some((name.as_str(), svg.as_str())),
            _ => None,
        })
    }

    pub(crate) fn table(&mut self, table: Table) {
        self.blocks.push(Block::Table(table));
    }

    pub(crate) fn detail(&mut self, caption: impl Into<String>, table: Table) {
        self.blocks.push(Block::Detail(caption.into(), table));
    }

    /// Adds a figure that is saved as `name.svg` and `name.png`.
    pub(crate) fn figure(&mut self, name: &str, caption: impl Into<String>, svg: String) {
        self.blocks.push(Block::Figure { name: name.into(), caption: caption.into(), svg });
    }

    /// Adds a table that is only saved, as `name.csv`.
    pub(crate) fn csv(&mut self, name: &str, table: Table) {
        self.blocks.push(Block::Csv { name: name.into(), table });
    }

    /// Writes the tables as CSV, the figures as SVG and PNG, and `report.html`, which needs no
    /// other file. Returns the path of that page.
    ///
    /// # Errors
    /// If a file cannot be written.
    pub fn save(&self, destination: &Destination) -> Result<PathBuf> {
        let folder = destination.open(&[&self.name])?;
        folder.publish(|staging| self.save_into(staging))?;
        Ok(folder.path.join("report.html"))
    }

    pub(crate) fn save_into(&self, folder: &Path) -> Result<()> {
        self.save_tables(folder)?;
        let parts = self.blocks.par_iter().map(|block| block.publish(folder));
        let body = parts.collect::<Result<String>>()?;
        output::write(&folder.join("report.html"), render::page(&self.title, &body))
    }

    pub(crate) fn save_tables(&self, folder: &Path) -> Result<()> {
        self.tables()
            .try_for_each(|(name, csv)| output::write(&folder.join(format!("{name}.csv")), csv))
    }
}

impl Block {
    /// The block as HTML. A figure is also saved into `folder`.
    fn publish(&self, folder: &Path) -> Result<String> {
        Ok(match self {
            Self::Heading(text) => format!("<h2>{}</h2>\n", escape_markup(text)),
            Self::Paragraph(text) => format!("<p>{}</p>\n", escape_markup(text)),
            Self::Notice(text) => format!("<p class=\"note\">Note: {}</p>\n", escape_markup(text)),
            Self::Table(table) => table.html(),
            Self::Figure { name, caption, svg } => {
                let (path, caption) = (folder.join(format!("{name}.png")), escape_markup(caption));
                render::save_figure(&path, svg)?;
                let picture = if svg.len() <= Findings::LARGEST_INLINE_SVG {
                    svg.clone()
                } else {
                    let png = std::fs::read(&path).map_err(|e| Error::io("read", &path, &e))?;
                    let data = BASE64_STANDARD.encode(png);
                    format!("<img alt=\"{caption}\" src=\"data:image/png;base64,{data}\">")
                };
                format!("<figure>\n{picture}\n<figcaption>{caption}</figcaption>\n</figure>\n")
            }
            Self::Detail(..) | Self::Csv { .. } => String::new(),
        })
    }
}

impl fmt::Display for Findings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let plain = |text: &str| text.replace(char::is_control, " ");
        writeln!(f, "# {}", plain(&self.title))?;
        // A heading is held back until something is printed under it.
        let mut heading = None;
        for block in &self.blocks {
            let text = match block {
                Block::Heading(text) => {
                    heading = Some(text);
                    continue;
                }
                Block::Paragraph(text) => plain(text) + "\n",
                Block::Table(table) => table.markdown(),
                Block::Detail(caption, table) if f.alternate() => {
                    format!("{}\n\n{}", plain(caption), table.markdown())
                }
                _ => continue,
            };
            if let Some(heading) = heading.take() {
                writeln!(f, "\n## {}", plain(heading))?;
            }
            write!(f, "\n{text}")?;
        }
        Ok(())
    }
}
