//! One graph's layouts: their stress as they are resized, and their Shepard diagrams.

use rand::RngExt;

use crate::drawing::Drawing;
use crate::error::Result;
use crate::metrics::{self, Metric};
use crate::random;
use crate::render::number;
use crate::render::plot::{Axis, Figure, Grid, MOST_SERIES, Mark, Panel, Series};
use crate::stats::Findings;
use crate::study::pictures::picture;
use crate::study::subjects::{short_name, spread};
use crate::table::{Cell, Table};

const SIZE: &str = "greatest distance in the drawing";
/// Sizes are tried in so many steps to a power of ten.
const STEPS: f64 = 8.0;
/// More pairs than this are sampled for a Shepard diagram.
const MOST_DOTS: f64 = 1500.0;

pub(super) struct Example<'a> {
    pub graph: &'a str,
    pub names: &'a [&'a str],
    /// Each with its greatest distance.
    pub drawings: &'a [(Drawing, f64)],
    pub metrics: &'a [Metric],
}

impl Example<'_> {
    pub fn add_to(&self, findings: &mut Findings) -> Result<()> {
        let shown = self.names.len().min(MOST_SERIES);
        let example =
            Example { names: &self.names[..shown], drawings: &self.drawings[..shown], ..*self };
        let graph = short_name(self.graph);
        let (table, curves) = example.curves()?;
        findings.heading(format!("An example: {graph}"));
        example.add_opening(findings, &curves[self.index_of("ns")])?;

        let mut figure = Figure::default();
        figure.line_legend(example.names);
        let panel = |(metric, marks): (&Metric, Vec<Mark>)| {
            let y = if metric.info().range.1 <= 1.0 { Axis::Linear } else { Axis::Logarithmic };
            Panel { title: metric.id().into(), x: Axis::Logarithmic, y, marks }
        };
        let panels: Vec<Panel> = self.metrics.iter().zip(curves).map(panel).collect();
        figure.panels(&panels, &Grid { columns: 2, height: 80.0, x: SIZE, y: "" });
        let caption =
            format!("The layouts of {graph} as they are resized. Lower is better, but for sgs.");
        findings.figure("scale", caption, figure.svg());
        findings.csv("scale", table);

        let caption = format!(
            "Shepard diagrams of {graph}: a dot for each pair of nodes, or for about {MOST_DOTS} \
             of them, spread a little around its number of hops. The line joins the mean distances."
        );
        findings.figure("shepard", caption, example.shepard_diagrams()?);
        Ok(())
    }

    fn index_of(&self, id: &str) -> usize {
        self.metrics.iter().position(|metric| metric.id() == id).expect("it is a variant of stress")
    }

    /// By layout.
    fn values(&self, id: &str) -> Result<Vec<f64>> {
        let value = |(drawing, _): &(Drawing, f64)| {
            Ok(self.metrics[self.index_of(id)].evaluate(drawing)?.unwrap_or(f64::NAN))
        };
        self.drawings.iter().map(value).collect()
    }

    /// Every metric against size: as a table, and as lines by metric and layout.
    fn curves(&self) -> Result<(Table, Vec<Vec<Mark>>)> {
        let steps = self.drawings.iter().map(|(_, size)| (STEPS * size.log10()) as i32);
        let (first, last) = steps
            .fold((-7, 23), |(first, last), step| ((step - 1).min(first), (step + 1).max(last)));
        let mut table = Table::new(["graph", "layout", "size", "metric", "value"]);
        let mut curves = vec![Vec::new(); self.metrics.len()];
        for (series, (name, (drawing, own))) in self.names.iter().zip(self.drawings).enumerate() {
            let mut lines = vec![Vec::new(); self.metrics.len()];
            for size in (first..=last).map(|step| 10_f64.powf(f64::from(step) / STEPS)) {
                let values = metrics::evaluate(self.metrics, &spread(drawing, size / own)?)?;
                for ((metric, line), value) in self.metrics.iter().zip(&mut lines).zip(values) {
                    let numbers = [Cell::exact(size), Cell::text(metric.id()), Cell::exact(value)];
                    table.push([self.graph, name].map(Cell::text).into_iter().chain(numbers));
                    line.extend(value.map(|value| (size, value)));
                }
            }
            for (marks, line) in curves.iter_mut().zip(lines) {
                marks.push(Mark::Line(Series(series), line));
            }
        }
        Ok((table, curves))
    }

    /// The paper's first figure.
    fn add_opening(&self, findings: &mut Findings, curves: &[Mark]) -> Result<()> {
        let (ns, sns) = (self.values("ns")?, self.values("sns")?);
        let best = |values: &[f64]| {
            let least = self.names.iter().zip(values).min_by(|a, b| a.1.total_cmp(b.1));
            least.map_or("", |(name, _)| *name)
        };
        findings.paragraph(format!(
            "Normalised stress (ns) is least for the layout {}. Scale-normalised stress (sns), \
             which takes each at its best size, is least for the layout {}.",
            best(&ns),
            best(&sns)
        ));
        let mut table = Table::new(["layout", "greatest distance", "ns", "sns"]);
        let (mut figure, mut marks) = (Figure::default(), curves.to_vec());
        for (layout, (name, &(_, size))) in self.names.iter().zip(self.drawings).enumerate() {
            let numbers =
                [size, ns[layout], sns[layout]].map(|value| Cell::Formatted(number(value, 4)));
            table.push([Cell::text(name)].into_iter().chain(numbers));
            marks.push(Mark::Markers(Series(layout), vec![(size, ns[layout])]));
        }
        findings.table(table);
        for (names, drawings) in self.names.chunks(4).zip(self.drawings.chunks(4)) {
            let captions: Vec<String> = names.iter().map(ToString::to_string).collect();
            figure.pictures(&captions, |column, rect| picture(&drawings[column].0, rect));
        }
        figure.full_legend(self.names);
        let panel =
            Panel { title: String::new(), x: Axis::Logarithmic, y: Axis::Logarithmic, marks };
        figure.panels(
            &[panel],
            &Grid { columns: 1, height: 170.0, x: SIZE, y: "normalised stress (ns)" },
        );
        let caption = "Normalised stress as each layout is resized; lower is better. A marker shows \
                       the size at which it is ranked. The least value of a curve is sns.";
        findings.figure("example", caption, figure.svg());
        Ok(())
    }

    fn shepard_diagrams(&self) -> Result<String> {
        let (sgs, nms) = (self.values("sgs")?, self.values("nms")?);
        let panel = |(layout, (drawing, size)): (usize, &(Drawing, f64))| Panel {
            title: format!(
                "{}\nsgs {:.2}\nnms {:.2}",
                self.names[layout],
                (100.0 * sgs[layout]).round() / 100.0 + 0.0,
                nms[layout]
            ),
            x: Axis::UNIT,
            y: Axis::Linear,
            marks: shepard_marks(drawing, *size),
        };
        let panels: Vec<Panel> = self.drawings.iter().enumerate().map(panel).collect();
        let columns = if panels.len() == 4 { 2 } else { 3 };
        let grid = Grid {
            columns,
            height: 130.0,
            x: "distance in the drawing, over the greatest",
            y: "hops in the graph",
        };
        let mut figure = Figure::default();
        figure.panels(&panels, &grid);
        Ok(figure.svg())
    }
}

fn shepard_marks(drawing: &Drawing, size: f64) -> Vec<Mark> {
    let (at, graph) = (drawing.positions(), drawing.graph());
    let pairs: usize = graph.components().members.iter().map(|c| c.len() * (c.len() - 1) / 2).sum();
    let (mut random, mut dots, mut sums) = (random::seeded(0), Vec::new(), Vec::new());
    for u in 0..at.len() {
        for (v, &hops) in graph.hops().row(u)[..u].iter().enumerate().filter(|(_, hops)| **hops > 0)
        {
            let (distance, level) = (at[u].distance(at[v]) / size, usize::from(hops));
            sums.resize(sums.len().max(level), (0.0, 0.0));
            sums[level - 1] = (sums[level - 1].0 + distance, sums[level - 1].1 + 1.0);
            if random.random::<f64>() < MOST_DOTS / pairs as f64 {
                dots.push((distance, f64::from(hops) + random.random_range(-0.3..0.3)));
            }
        }
    }
    let means = (1..).zip(sums).map(|(hops, (sum, count))| (sum / count, f64::from(hops)));
    vec![Mark::Cloud(dots), Mark::Line(Series(0), means.collect())]
}
