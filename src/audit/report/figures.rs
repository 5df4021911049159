//! Which drawings each figure of an audit shows.

use plotters::prelude::{ChartBuilder, Circle, Color, LineSeries, PathElement};

use super::pictures::Picture;
use super::words::{self, number};
use crate::audit::blind_spots::BlindSpot;
use crate::audit::findings::Findings;
use crate::audit::fooling::{Case, likest};
use crate::audit::gap::percent;
use crate::audit::plan::TOLERANCES;
use crate::audit::search::Attempt;
use crate::error::Result;
use crate::render::{self, LIGHT};

/// An audit of many graphs shows those that came nearest their targets.
const MOST_GRAPHS: usize = 6;

/// Pictures of one graph, the start first.
pub struct Row<'a> {
    pub graph: &'a str,
    pub pictures: Vec<Picture<'a>>,
}

/// For each graph: its best case, the shape that scores better, the worst blind spot and the
/// favourite drawing.
pub fn overview(findings: &Findings) -> Vec<Row<'_>> {
    rows(findings, |specimen| {
        let here = |attempt: &&Attempt| attempt.specimen() == specimen;
        let best = likest(findings.cases.iter().map(Case::main).filter(here));
        let better = findings.better.iter().find(here).filter(|one| one.best().is_evidence());
        let spots = spots_of(findings, specimen).max_by(|a, b| a.0.total_cmp(&b.0));
        let favourites = findings.favourites.iter().filter(|one| here(&&one.attempt));
        let favourites = favourites.filter(|one| one.gain > 0.0).map(|one| {
            let (id, best) = (one.attempt.search.subject(), one.attempt.best());
            let value = format!("{id} = {}", number(best.pushed));
            Picture::of(&one.attempt, "Favourite".into(), value)
        });
        (best.map(|one| Picture::of_shape(one, "Held")).into_iter())
            .chain(better.map(|one| Picture::of_shape(one, "Better")))
            .chain(spots.map(|(_, picture)| picture))
            .chain(favourites)
            .collect()
    })
}

/// Every case at the main tolerance, but for those that stalled and so are the start.
pub fn cases(findings: &Findings) -> Vec<Row<'_>> {
    rows(findings, |specimen| {
        let own = findings.cases.iter().map(Case::main).filter(|one| one.specimen() == specimen);
        let moved = own.filter(|one| !one.best().stalled);
        moved.map(|one| Picture::of_shape(one, "Held")).collect()
    })
}

pub fn blind_spots(findings: &Findings) -> Vec<Row<'_>> {
    rows(findings, |specimen| spots_of(findings, specimen).map(|(_, picture)| picture).collect())
}

pub fn companions(findings: &Findings) -> Vec<Row<'_>> {
    rows(findings, |specimen| {
        let each = findings.companions.iter().filter_map(|companion| {
            let attempt = companion.attempts.iter().find(|one| one.specimen() == specimen)?;
            let title = format!("With {}", companion.calibrated.id());
            attempt.best().is_evidence().then(|| Picture::of_shape(attempt, &title))
        });
        each.collect()
    })
}

/// The blind spots of a specimen, each with its shift.
fn spots_of(findings: &Findings, specimen: usize) -> impl Iterator<Item = (f64, Picture<'_>)> {
    findings.blind_spots.iter().filter_map(move |spot| {
        let BlindSpot { calibrated, attempts } = spot;
        let attempt = attempts.iter().find(|one| one.specimen() == specimen)?;
        let shift = spot.shift_in(attempt)?;
        let [start, end] = [calibrated.gaps[specimen].start, attempt.best().pushed].map(number);
        let title = format!("Blind spot: {}", calibrated.id());
        let change = format!("{start} to {end}, {}", words::gaps(shift));
        Some((shift, Picture::of(attempt, title, change)))
    })
}

/// A row for each graph that has `pictures`.
fn rows<'a>(findings: &'a Findings, pictures: impl Fn(usize) -> Vec<Picture<'a>>) -> Vec<Row<'a>> {
    let likeness = |&specimen: &usize| {
        let own = findings.cases.iter().map(Case::main).filter(|one| one.specimen() == specimen);
        likest(own).map_or(0.0, |one| one.best().likeness)
    };
    let mut shown: Vec<usize> = (0..findings.audit.specimens.len()).collect();
    shown.sort_by(|a, b| likeness(b).total_cmp(&likeness(a)));
    shown.truncate(MOST_GRAPHS);
    shown.sort_unstable();
    let row = |index: usize| {
        let (specimen, mut pictures) = (&findings.audit.specimens[index], pictures(index));
        let values = findings.profiles.iter().map(|one| (one.id.as_str(), one.gaps[index].start));
        pictures.insert(0, Picture::of_start(specimen, values));
        (pictures.len() > 1).then_some(Row { graph: &specimen.name, pictures })
    };
    shown.into_iter().filter_map(row).collect()
}

/// A faint line for each case and a strong one for their mean.
pub fn tolerance_chart(findings: &Findings) -> Result<String> {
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
            .y_desc("likeness")
            .draw()?;
        let (faint, strong) = (LIGHT.muted.for_chart().mix(0.5), LIGHT.nth(0).for_chart());
        let legend = |style| move |(x, y)| PathElement::new([(x, y), (x + 16, y)], style);
        for (index, case) in findings.cases.iter().enumerate() {
            let points = case.levels.iter().map(Attempt::best).enumerate();
            let points = points.filter(|(_, found)| found.is_evidence());
            let points = points.map(|(level, found)| (level, found.likeness));
            let line = chart.draw_series(LineSeries::new(points, faint))?;
            if index == 0 {
                line.label("each case").legend(legend(faint.stroke_width(1)));
            }
        }
        let means = (0..TOLERANCES.len())
            .filter_map(|level| Some((level, findings.mean(level, |record| record.likeness)?)));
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
