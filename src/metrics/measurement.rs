//! The values of metrics for named drawings, as a table, CSV or JSON.

use serde_json::{Map, Value, json};

use super::{Direction, Metric, evaluate};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::table::{Cell, Table};

/// The values of some metrics for one drawing.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Measurement {
    /// The file that the drawing came from, or any other name for it.
    pub file: String,
    /// Each metric with its value, which is `None` where it is undefined.
    pub values: Vec<(Metric, Option<f64>)>,
}

impl Measurement {
    /// Measures `drawing`, with common work done once.
    ///
    /// # Errors
    /// As [`evaluate`].
    pub fn new(file: impl Into<String>, metrics: &[Metric], drawing: &Drawing) -> Result<Self> {
        let file = file.into();
        let values = evaluate(metrics, drawing).map_err(|error| error.in_file(&file))?;
        Ok(Self { file, values: metrics.iter().cloned().zip(values).collect() })
    }

    /// Rows of `file,metric,value` at full precision. An undefined value is empty.
    pub fn csv(measurements: &[Self]) -> String {
        let mut table = Table::new(["file", "metric", "value"]);
        for Self { file, values } in measurements {
            for (metric, value) in values {
                let value = value.map(|value| format!("{value:?}")).unwrap_or_default();
                let value = value.strip_suffix(".0").unwrap_or(&value).to_owned();
                table.push([Cell::text(file), Cell::text(metric.id()), Cell::Formatted(value)]);
            }
        }
        table.csv()
    }

    /// An object whose `drawings` each have a `file` and their `metrics` by id. An undefined
    /// value is `null`.
    pub fn json(measurements: &[Self]) -> String {
        let drawing = |Self { file, values }: &Self| {
            let values = values.iter().map(|(metric, value)| (metric.id().into(), json!(value)));
            json!({ "file": file, "metrics": values.collect::<Map<_, _>>() })
        };
        let drawings: Vec<Value> = measurements.iter().map(drawing).collect();
        format!("{:#}\n", json!({ "format_version": 1, "drawings": drawings }))
    }

    /// A table to read, with six significant digits. Metrics run down it and drawings across,
    /// unless there are more drawings than metrics.
    pub fn table(measurements: &[Self]) -> String {
        let mut metrics: Vec<&Metric> = Vec::new();
        for (metric, _) in measurements.iter().flat_map(|measurement| &measurement.values) {
            if metrics.iter().all(|known| known.id() != metric.id()) {
                metrics.push(metric);
            }
        }
        let files = measurements.iter().map(|measurement| measurement.file.clone());
        let mut rows =
            vec![["metric", "better"].map(String::from).into_iter().chain(files).collect()];
        rows.extend(metrics.iter().map(|metric| {
            let better =
                if metric.info().direction == Direction::Higher { "higher" } else { "lower" };
            let cells = measurements.iter().map(|measurement| measurement.cell(metric.id()));
            [metric.id(), better].map(String::from).into_iter().chain(cells).collect::<Vec<_>>()
        }));
        if measurements.len() <= metrics.len() {
            return aligned(&rows, 2);
        }
        let column = |index: usize| rows.iter().map(|row| row[index].clone()).collect();
        aligned(&(0..rows[0].len()).map(column).collect::<Vec<_>>(), 1)
    }

    fn cell(&self, id: &str) -> String {
        match self.values.iter().find(|(metric, _)| metric.id() == id) {
            None => "skipped".into(),
            Some((_, None)) => "undefined".into(),
            Some(&(_, Some(value))) => rounded(value),
        }
    }
}

fn rounded(value: f64) -> String {
    match value.abs() {
        size if size < 1e12 && value.fract() == 0.0 => format!("{value}"),
        size if (1e-4..1e12).contains(&size) => {
            format!("{value:.*}", (5.0 - size.log10().floor()).max(0.0) as usize)
        }
        _ => format!("{value:.5e}"),
    }
}

/// The first `labels` columns are set flush left, and the others flush right.
fn aligned(rows: &[Vec<String>], labels: usize) -> String {
    let mut table = Table::new(&rows[0]);
    for (names, values) in rows[1..].iter().map(|row| row.split_at(labels)) {
        table.push(names.iter().map(Cell::text).chain(values.iter().cloned().map(Cell::Formatted)));
    }
    table.text(&[])
}
