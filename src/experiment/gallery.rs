//! The paper's gallery: for each graph, its start and each target, with a row per metric set.

use std::ops::Range;

use super::Store;
use super::plan::CaseIndex;
use super::store::Record;
use crate::drawing::{Drawing, Graph};
use crate::error::Result;
use crate::formats::{self, ReadOptions};
use crate::geometry::Point;
use crate::render::{self, Anchor, LIGHT, Rect};
use crate::stats::Findings;
use crate::store::file_name;

const CELL: f64 = 132.0;
const COLUMN: f64 = CELL + 12.0;
const ROW: f64 = CELL + 16.0;
const TOP: f64 = 28.0;
const FONT: f64 = 13.0;
/// A longer gallery is continued in another figure.
const MOST_ROWS: usize = 16;
const MOST_MARKS: usize = 300_000;

/// Adds the galleries of the first seed. `records` has the saved cases, in order.
pub(super) fn add_to(
    findings: &mut Findings,
    store: &Store,
    records: &[(CaseIndex, Record)],
) -> Result<()> {
    let plan = store.plan;
    findings.heading("Gallery");
    for (start, graph) in plan.starts.iter().enumerate() {
        let marks = graph.drawing.graph().node_count() + graph.drawing.graph().edges().len();
        let rows = (MOST_MARKS / (marks * (plan.targets.len() + 1)).max(1)).clamp(1, MOST_ROWS);
        for (engine, engine_name) in plan.engines.iter().enumerate() {
            for first in (0..plan.sets.len()).step_by(rows) {
                let mut name = format!("gallery-{}", file_name(&graph.name));
                if plan.engines.len() > 1 {
                    name += &format!(".{engine_name}");
                }
                if first > 0 {
                    name += &format!(".{}", first / rows + 1);
                }
                let caption = format!(
                    "{}, {engine_name} engine, seed {}. Each drawing fills its cell; below it are \
                     its similarity in percent, its likeness, and its size over the start's.",
                    graph.name, plan.seeds[0]
                );
                let corner = CaseIndex { start, goal: 0, set: 0, engine, seed: 0 };
                let sets = first..plan.sets.len().min(first + rows);
                findings.figure(&name, caption, gallery(store, records, corner, sets)?);
            }
        }
    }
    Ok(())
}

fn gallery(
    store: &Store,
    records: &[(CaseIndex, Record)],
    corner: CaseIndex,
    sets: Range<usize>,
) -> Result<String> {
    let plan = store.plan;
    let start = &plan.starts[corner.start];
    let names = plan.sets[sets.clone()].iter().map(|set| set.label()).chain([&*start.name]);
    let left = 20.0 + names.map(|name| render::text_width(name, FONT)).fold(0.0, f64::max);
    let cell = |row: usize, column: usize| {
        Rect::new(left + COLUMN * column as f64, TOP + ROW * row as f64, CELL, CELL)
    };
    let heading = |text: &str, column| {
        let at = Point::new(cell(0, column).centre().x, TOP - 8.0);
        render::label(&shortened(text), at, FONT, Anchor::Middle, LIGHT.text)
    };
    let side =
        |text: &str, y| render::label(text, Point::new(10.0, y), FONT, Anchor::Start, LIGHT.text);
    let picture = |drawing: &Drawing, rect| -> Result<String> {
        let upright = |p: &Point| Point::new(p.x, if plan.y_up { -p.y } else { p.y });
        let drawing = drawing.moved_to(drawing.positions().iter().map(upright).collect())?;
        Ok(render::drawing_svg(&drawing, rect))
    };

    let mut body = side(&start.name, TOP - 8.0) + &heading("START", 0);
    for (goal, target) in plan.targets.iter().enumerate() {
        let points = plan.points_of(CaseIndex { goal, ..corner });
        let dots = Drawing::new(Graph::from_edges(points.len(), [])?, points.to_vec())?;
        body += &heading(&target.name, goal + 1);
        body += &picture(&dots, cell(0, goal + 1))?;
    }
    for (row, set) in (1..).zip(sets.clone()) {
        body += &side(plan.sets[set].label(), cell(row, 0).centre().y + 4.0);
        body += &picture(&start.drawing, cell(row, 0))?;
        for goal in 0..plan.targets.len() {
            let (job, rect) = (CaseIndex { goal, set, ..corner }, cell(row, goal + 1));
            let found = records.binary_search_by_key(&job, |&(other, _)| other).ok();
            let Some((index, folder)) = found.zip(store.case_folder(job)?) else {
                body += &render::label("failed", rect.centre(), FONT, Anchor::Middle, LIGHT.muted);
                continue;
            };
            let (record, path) = (&records[index].1, folder.join("final.geg"));
            body += &picture(&formats::read(&path, &ReadOptions::default())?.drawing()?, rect)?;
            let Record { similarity, size_ratio, .. } = record;
            let figures = match (&record.failure, record.likeness.unwrap_or_default()) {
                (Some(_), _) => "band not reached".into(),
                (None, likeness) => {
                    format!("{similarity:.0}% · likeness {likeness:.0} · ×{size_ratio:.2}")
                }
            };
            let at = Point::new(rect.centre().x, rect.y + CELL + 7.0);
            body += &render::label(&figures, at, 9.5, Anchor::Middle, LIGHT.muted);
        }
    }
    let end = cell(sets.len() + 1, plan.targets.len() + 1);
    Ok(render::document(end.x.ceil(), end.y + 4.0, LIGHT.background, &body))
}

/// `text`, cut to the width of a cell.
fn shortened(text: &str) -> String {
    let fits = |text: &String| render::text_width(text, FONT) <= CELL;
    let cuts = text.char_indices().rev().map(|(end, _)| format!("{}…", &text[..end]));
    [text.to_owned()].into_iter().chain(cuts).find(fits).unwrap_or_default()
}
