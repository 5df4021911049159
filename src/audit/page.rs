//! `audit.html`: the findings with their evidence, on one self-contained page.

use plotters::prelude::{ChartBuilder, Circle, Color, LineSeries, PathElement};

use super::companions::{CLEAR_DROP, Companion, Response};
use super::findings::{Findings, Profile};
use super::fooling::{Case, FOOLED, best_of_each_graph};
use super::gap::{RANDOM_LAYOUTS, Standing, percent};
use super::plan::{MAIN, TOLERANCES};
use super::sanity::{REPEATS, STRENGTHS, Trend};
use super::verdict::{self, effect_in_words, gaps};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::output::escape_markup;
use crate::render::{self, Camera, LIGHT, Rect, Scene};
use crate::table::{Cell, Table};

const PICTURE_SIDE: f64 = 340.0;
const MOST_PAIRS: usize = 6;
const MOST_NOTICES: usize = 12;

pub(super) fn html(findings: &Findings) -> Result<String> {
    let sentences = verdict::sentences(findings).into_iter().map(|(topic, text)| {
        format!("<p><strong>{topic}.</strong> {}</p>\n", escape_markup(&text))
    });
    let sections = [
        format!("<div class=\"card\" id=\"verdict\">\n{}</div>\n", sentences.collect::<String>()),
        pairs(findings),
        invariance(&findings.profiles),
        sanity(&findings.profiles),
        foolability(findings)?,
        who_notices(findings),
        note(&format!("Made by graphmorph {}.", env!("CARGO_PKG_VERSION"))),
    ];
    let title = format!("Audit of {}: {}", findings.name(), verdict::headline(findings));
    Ok(render::page(&title, &sections.concat()))
}

fn pairs(findings: &Findings) -> String {
    let mut cases = best_of_each_graph(&findings.cases);
    cases.sort_by(|a, b| b.main().similarity.total_cmp(&a.main().similarity));
    let mut html = "<h2>Before and after</h2>\n".to_owned();
    html += &note(
        "For each graph, the case that came nearest its target. Similarity runs from 0, no nearer \
         than the start, to 100, every node on a point of the target.",
    );
    for Case { pair, levels } in cases.into_iter().take(MOST_PAIRS) {
        let (graph, target) = findings.names(*pair);
        let caption = |lead: String, values: &[f64]| {
            let each = findings.profiles.iter().zip(values);
            each.fold(lead, |text, (one, &value)| format!("{text}, {} = {}", one.id, number(value)))
        };
        let starts: Vec<f64> =
            findings.profiles.iter().map(|one| one.gaps[pair.specimen].start).collect();
        let start = &findings.audit.specimens[pair.specimen].start;
        let mut figures = figure(start, &caption("Before".into(), &starts));
        let after = &levels[MAIN];
        let lead = format!("After: similarity {:.1}", after.similarity);
        figures += &figure(&after.drawing, &caption(lead, &after.values));
        if let Some(Companion { calibrated, outcomes, .. }) = findings.companions.first() {
            let (id, outcome) = (calibrated.metric.id(), &outcomes[pair.specimen].1);
            let lead = format!("With {id} held too: similarity {:.1}", outcome.similarity);
            figures += &figure(&outcome.drawing, &caption(lead, &outcome.values));
        }
        let heading = escape_markup(&format!("{graph} to {target}"));
        html += &format!("<h3>{heading}</h3>\n<div class=\"row\">\n{figures}</div>\n");
    }
    html
}

fn invariance(profiles: &[Profile]) -> String {
    let rows = profiles.iter().flat_map(|Profile { id, invariance, .. }| {
        invariance.iter().map(move |one| {
            let (found, evidence) = match &one.counterexample {
                None => ("no change seen", String::new()),
                Some(seen) => {
                    let (before, after) =
                        (optional(seen.before, number), optional(seen.after, number));
                    let (drawing, graph, done) = (seen.drawing, &seen.graph, &seen.done);
                    ("changes", format!("{before} to {after}: {drawing} of {graph}, {done}"))
                }
            };
            vec![id.clone(), one.change.name().into(), found.into(), evidence]
        })
    });
    "<h2>Invariance</h2>\n".to_owned()
        + &note(
            "Three drawings of each graph were changed in each way. Scaling moves the nodes, but \
             keeps their radii and the unit of eld.",
        )
        + &table(&["Metric", "Change", "Value", "Largest change"], 4, rows)
}

fn sanity(profiles: &[Profile]) -> String {
    let each = || {
        profiles
            .iter()
            .flat_map(|one| one.sanity.iter().zip(&one.gaps).map(move |(s, g)| (one, s, g)))
    };
    let layouts = each().map(|(profile, sanity, gap)| {
        let mut row =
            vec![format!("{} ({} is better)", profile.id, profile.better), sanity.graph.clone()];
        row.extend(sanity.good_layouts.iter().map(|good| {
            let mark = if good.against_random == Some(Standing::Better) { "" } else { "†" };
            format!("{mark}{}", optional(good.value, number))
        }));
        let [least, most] = gap.random_range.map(number);
        row.extend([number(gap.random_median), format!("{least} to {most}"), number(gap.width)]);
        row
    });
    let deformations = each().map(|(profile, sanity, _)| {
        let trend = match sanity.trend {
            Trend::Worsens => "worsens",
            Trend::Unsteady => "no steady trend",
            Trend::Improves => "improves",
        };
        let mut row = vec![profile.id.clone(), sanity.graph.clone(), trend.into()];
        row.extend(sanity.deformation.iter().map(|step| optional(step.shift_in_gaps, gaps)));
        row
    });
    let strengths =
        ["Metric", "Graph", "Trend"].map(String::from).into_iter().chain(STRENGTHS.map(percent));
    "<h2>Sanity</h2>\n".to_owned()
        + &note(&format!(
            "Good layouts against {RANDOM_LAYOUTS} random ones, all at the start's size. † marks \
             one that does not beat them all. The gap runs from the start to the random median; \
             where the start lies within the random range, it is the width of that range."
        ))
        + &table(
            &[
                "Metric",
                "Graph",
                "Start",
                "ForceAtlas2",
                "Stress",
                "Random median",
                "Random range",
                "Gap",
            ],
            2,
            layouts,
        )
        + &note(&format!(
            "How many gaps the value worsens when each node moves at random by up to this share \
             of the drawing's size (the median of {REPEATS} tries)."
        ))
        + &table(&strengths.collect::<Vec<_>>(), 3, deformations)
}

fn foolability(findings: &Findings) -> Result<String> {
    let levels = || 0..TOLERANCES.len();
    let mut header = vec!["Graph".to_owned(), "Target".to_owned(), "Verdict".to_owned()];
    header.extend(levels().map(|level| percent(findings.share(level))));
    let rows = findings.cases.iter().map(|case| {
        let (graph, target) = findings.names(case.pair);
        let verdict = if case.is_fooled() { "fooled" } else { "not fooled with this effort" };
        let mut row = vec![graph.to_owned(), target.to_owned(), verdict.to_owned()];
        row.extend(case.levels.iter().map(|outcome| format!("{:.1}", outcome.similarity)));
        row
    });
    let mut means = vec!["Mean".to_owned(), String::new(), String::new()];
    means.extend(levels().map(|level| format!("{:.1}", findings.mean_similarity(level))));
    Ok("<h2>Foolability</h2>\n".to_owned()
        + &note(&format!(
            "The similarity reached at each tolerance, given as a share of the gap. A case is \
             fooled if it reaches {FOOLED} at {}: the value then cannot tell the start from a \
             shape that has nothing to do with the graph.",
            percent(findings.share(MAIN))
        ))
        + &format!(
            "<div class=\"row\">\n{}<figure>{}</figure>\n</div>\n",
            table(&header, 3, rows.chain([means])),
            tolerance_chart(findings)?
        ))
}

/// A faint line for each case and a strong one for their mean.
fn tolerance_chart(findings: &Findings) -> Result<String> {
    render::chart(440, 380, |area| {
        let mut chart = ChartBuilder::on(area)
            .margin(20)
            .x_label_area_size(40)
            .y_label_area_size(45)
            .build_cartesian_2d(0..TOLERANCES.len() - 1, 0.0..100.0)?;
        chart
            .configure_mesh()
            .disable_mesh()
            .label_style(("sans-serif", 16))
            .x_label_formatter(&|&level| percent(findings.share(level)))
            .y_label_formatter(&|value| format!("{value:.0}"))
            .x_desc("tolerance, as a share of the gap")
            .y_desc("similarity")
            .draw()?;
        let (faint, strong) = (LIGHT.muted.for_chart().mix(0.5), LIGHT.nth(0).for_chart());
        let legend = |style| move |(x, y)| PathElement::new([(x, y), (x + 16, y)], style);
        for (index, case) in findings.cases.iter().enumerate() {
            let points = case.levels.iter().map(|outcome| outcome.similarity).enumerate();
            let line = chart.draw_series(LineSeries::new(points, faint))?;
            if index == 0 {
                line.label("each case").legend(legend(faint.stroke_width(1)));
            }
        }
        let means = (0..TOLERANCES.len()).map(|level| (level, findings.mean_similarity(level)));
        let line = chart.draw_series(LineSeries::new(means.clone(), strong.stroke_width(3)))?;
        line.label("mean").legend(legend(strong.stroke_width(3)));
        chart.draw_series(means.map(|point| Circle::new(point, 4, strong.filled())))?;
        let corner = plotters::chart::SeriesLabelPosition::LowerLeft;
        Ok(chart
            .configure_series_labels()
            .position(corner)
            .label_font(("sans-serif", 16))
            .draw()?)
    })
}

fn who_notices(findings: &Findings) -> String {
    let responses = findings.responses.iter().take(MOST_NOTICES).map(
        |Response { calibrated, shift, .. }| {
            vec![
                calibrated.metric.id().to_owned(),
                calibrated.metric.info().name.to_string(),
                gaps(*shift),
            ]
        },
    );
    let mut html = "<h2>Who notices</h2>\n".to_owned()
        + &note(
            "The median worsening on the fooled drawings (on all, if none is fooled), in each \
             metric's own gap: +1 is as bad as a random layout. A metric judges only graphs whose \
             start it ranks above every random layout. audit.json has the whole list.",
        )
        + &table(&["Metric", "Name", "Gaps"], 2, responses);
    if findings.companions.is_empty() {
        return html;
    }
    let cases = best_of_each_graph(&findings.cases);
    let mut header = vec!["Also held".to_owned(), "Effect".to_owned(), "Mean".to_owned()];
    header.extend(cases.iter().map(|case| {
        let (graph, target) = findings.names(case.pair);
        format!("{graph} to {target}")
    }));
    let row = |id: &str, effect: &str, mean: f64, each: Vec<f64>| {
        let similarities = [mean].into_iter().chain(each).map(|value| format!("{value:.1}"));
        [id.to_owned(), effect.to_owned()].into_iter().chain(similarities).collect()
    };
    let alone = cases.iter().map(|case| case.main().similarity).collect();
    let mut rows = vec![row("nothing", "", findings.companions[0].alone, alone)];
    rows.extend(findings.companions.iter().map(|one| {
        let each = one.outcomes.iter().map(|(_, outcome)| outcome.similarity).collect();
        row(one.calibrated.metric.id(), effect_in_words(one.effect), one.together, each)
    }));
    html += "<h3>Companions</h3>\n";
    html += &note(&format!(
        "A metric that notices may be fooled in its turn once it is held. A companion helps if it \
         lowers the mean similarity of these cases by {CLEAR_DROP}, and restores resistance if \
         all of them then stay {CLEAR_DROP} short of fooled."
    ));
    html + &table(&header, 2, rows.into_iter())
}

/// All cells are text. Those after the first `words` columns align as numbers.
fn table(
    header: &[impl AsRef<str>],
    words: usize,
    rows: impl Iterator<Item = Vec<String>>,
) -> String {
    let mut table = Table::new(header.iter().map(AsRef::as_ref));
    let cell =
        |(text, column)| if column < words { Cell::Text(text) } else { Cell::Formatted(text) };
    rows.for_each(|row| table.push(row.into_iter().zip(0..).map(cell)));
    table.html()
}

fn note(text: &str) -> String {
    format!("<p class=\"note\">{}</p>\n", escape_markup(text))
}

fn figure(drawing: &Drawing, caption: &str) -> String {
    let rect = Rect::new(0.0, 0.0, PICTURE_SIDE, PICTURE_SIDE);
    let mut scene = Scene::new(drawing.graph(), rect, &LIGHT);
    // Here the tangle of the edges is the evidence, as much as the shape of the nodes.
    scene.edge_opacity = (2.0 * scene.edge_opacity).min(0.8);
    scene.node_radius *= 0.7;
    let body = scene.svg(&Camera::fit(drawing.bounds(), rect).project(drawing.positions()));
    let svg = render::document(PICTURE_SIDE, PICTURE_SIDE, LIGHT.background, &body);
    let caption = escape_markup(caption);
    format!(
        "<figure style=\"max-width: {PICTURE_SIDE}px\">{svg}<figcaption>{caption}</figcaption></figure>\n"
    )
}

fn number(value: f64) -> String {
    render::number(value, 5)
}

fn optional(value: Option<f64>, show: fn(f64) -> String) -> String {
    value.map_or_else(|| "undefined".to_owned(), show)
}
