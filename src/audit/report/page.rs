//! `audit.html`: the verdict and its pictures, with the rest of the evidence folded away.

use super::figures::{self, Row};
use super::pictures::Picture;
use super::{tables, verdict};
use crate::audit::companions::CLEAR_DROP;
use crate::audit::findings::Findings;
use crate::audit::gap::RANDOM_LAYOUTS;
use crate::audit::sanity::REPEATS;
use crate::error::Result;
use crate::metrics::Metric;
use crate::output::escape_markup;
use crate::render;
use crate::run::definitions;
use crate::score::Score;

/// The topics that the pictures at the top show.
const PICTURED: [&str; 4] = ["Foolability", "Better", "Blind spots", "Favourite"];

impl Findings {
    /// The content of `audit.html`, which needs no other file.
    ///
    /// # Errors
    /// If its chart cannot be drawn.
    pub fn to_html(&self) -> Result<String> {
        let paragraph = |(topic, text): (&str, String)| {
            format!("<p><strong>{topic}.</strong> {}</p>\n", escape_markup(&text))
        };
        let (first, rest): (Vec<_>, Vec<_>) =
            verdict::sentences(self).into_iter().partition(|(topic, _)| PICTURED.contains(topic));
        let [first, rest] =
            [first, rest].map(|part| part.into_iter().map(paragraph).collect::<String>());
        let sections = [
            format!("<div class=\"card\" id=\"verdict\">\n{first}</div>\n"),
            note(&format!(
                "Likeness runs from 0 to 100: how many nodes lie on the target, and how much of \
                 the target they cover. From {} a simple shape is plain to see, and an intricate \
                 one at least in outline. A metric's gap is the distance from its value for the \
                 start to its median for random layouts.",
                Score::FOOLED
            )),
            pictures(&figures::overview(self)),
            format!("<h2>Checks</h2>\n{rest}<h2>Evidence</h2>\n"),
            evidence(self)?,
            colophon(self.attempts().flat_map(|attempt| attempt.search.metrics())),
        ];
        Ok(render::page(
            &format!("Audit of {}: {}", self.name(), self.headline()),
            &sections.concat(),
        ))
    }
}

fn evidence(findings: &Findings) -> Result<String> {
    let tables = tables::all(findings);
    let table = |name: &str, explanation: &str| {
        let found = tables.iter().find(|(other, _)| *other == name);
        found.map(|(_, table)| note(explanation) + &table.html()).unwrap_or_default()
    };
    let cases = [
        table(
            "foolability",
            "A tolerance is a share of the gap. The verdict is for the middle one.",
        ),
        table("seeds", "The likeness at the middle tolerance, over the seeds that did not stall."),
        format!("<figure>{}</figure>\n", figures::tolerance_chart(findings)?),
        pictures(&figures::cases(findings)),
    ];
    let better = "Each graph's best case again, with a value that must be better than the start's.";
    let spots =
        "Each metric was worsened as far as a short search could, with the audited one held.";
    let favourite = "The best value found, and how many gaps other metrics worsen by on the way.";
    let notices = "The median worsening on the fooled drawings (on all, if none is fooled), in each \
                   metric's own gap: 1 is as bad as a random layout. A metric judges only graphs \
                   whose start it ranks above every random layout.";
    let companions = format!(
        "A metric that notices may be fooled in its turn once it is held. A companion helps if it \
         lowers the mean likeness of these cases by {CLEAR_DROP}, and restores resistance if all \
         of them then stay {CLEAR_DROP} short of fooled."
    );
    let invariance = "Three drawings of each graph were changed in each way. Scaling moves the \
                      nodes, but keeps their radii and the unit of eld.";
    let directions =
        findings.profiles.iter().map(|one| format!(" For {}, {} is better.", one.id, one.better));
    let sanity = format!(
        "Three good layouts against {RANDOM_LAYOUTS} random ones, all at the start's size. Where \
         the start lies within the random range, the gap is the width of that range.{}",
        directions.collect::<String>()
    );
    let deformation = format!(
        "How many gaps the value worsens when each node moves at random by up to this share of \
         the drawing's size (the median of {REPEATS} tries)."
    );
    let folds = [
        ("Every case", cases.concat()),
        ("Better than the start", table("better", better)),
        ("Blind spots", table("blind-spots", spots) + &pictures(&figures::blind_spots(findings))),
        ("Favourite drawings", table("favourite", favourite)),
        ("Who notices", table("who-notices", notices)),
        (
            "Companions",
            table("companions", &companions) + &pictures(&figures::companions(findings)),
        ),
        ("Invariance", table("invariance", invariance)),
        ("Sanity", table("sanity", &sanity) + &table("deformation", &deformation)),
    ];
    let folds = folds.into_iter().filter(|(_, body)| !body.is_empty());
    Ok(folds
        .map(|(title, body)| format!("<details><summary>{title}</summary>\n{body}</details>\n"))
        .collect())
}

fn pictures(rows: &[Row<'_>]) -> String {
    let row = |Row { graph, pictures }: &Row<'_>| {
        format!("<h3>{}</h3>\n{}", escape_markup(graph), gallery(pictures))
    };
    rows.iter().map(row).collect()
}

pub fn gallery(pictures: &[Picture<'_>]) -> String {
    format!(
        "<div class=\"pictures\">\n{}</div>\n",
        pictures.iter().map(Picture::html).collect::<String>()
    )
}

/// What made the page, with the command of each plugin among `metrics`.
pub fn colophon<'a>(metrics: impl Iterator<Item = &'a Metric>) -> String {
    let mut text = format!("Made by graphmorph {}.", env!("CARGO_PKG_VERSION"));
    for (id, command) in definitions(metrics)["plugins"].as_object().into_iter().flatten() {
        text += &format!(" {id} was measured by: {}", command.as_str().unwrap_or_default());
    }
    note(&text)
}

pub fn note(text: &str) -> String {
    format!("<p class=\"note\">{}</p>\n", escape_markup(text))
}
