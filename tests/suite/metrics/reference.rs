//! The reference values, which come from the authors' own code where there is any.

use std::collections::BTreeMap;

use graphmorph::formats::{self, ReadOptions};
use graphmorph::metrics::{Registry, evaluate};

use crate::support::shared;

#[derive(serde::Deserialize)]
struct Row {
    file: String,
    metric: String,
    value: f64,
    tolerance: f64,
}

#[test]
#[ignore = "needs ../shared"]
fn every_reference_row_is_met() {
    let mut by_file: BTreeMap<String, Vec<Row>> = BTreeMap::new();
    for row in csv::Reader::from_path(shared("reference/metrics.csv")).unwrap().deserialize() {
        let row: Row = row.unwrap();
        by_file.entry(row.file.clone()).or_default().push(row);
    }
    let (registry, mut met, mut missed) = (Registry::default(), 0, Vec::new());
    for (file, rows) in &by_file {
        let loaded = formats::read(&shared(file), &ReadOptions::default()).unwrap();
        let metrics: Vec<_> = rows.iter().map(|row| registry.get(&row.metric).unwrap()).collect();
        let values = evaluate(&metrics, &loaded.drawing().unwrap()).unwrap();
        for (row, found) in rows.iter().zip(values) {
            if found.is_some_and(|found| (found - row.value).abs() <= row.tolerance) {
                met += 1;
            } else {
                missed.push(format!("{file}: {} is {found:?}, not {}", row.metric, row.value));
            }
        }
    }
    assert!(missed.is_empty(), "{}", missed.join("\n"));
    assert_eq!(met, 1631);
}
