//! The four metrics on the paper's start drawings, against the table in the specification.

use graphmorph::formats;
use graphmorph::metrics::Registry;

use crate::support::shared;

#[test]
#[ignore = "needs ../shared"]
fn the_four_metrics_match_the_specification() {
    let specification = std::fs::read_to_string(shared("spec/morph.md")).unwrap();
    let table = specification.lines().skip_while(|line| !line.starts_with("| `data/paper/`"));
    let rows: Vec<Vec<&str>> = table
        .take_while(|line| line.starts_with('|'))
        .map(|line| line.trim_matches('|').split('|').map(str::trim).collect())
        .collect();
    assert_eq!(rows.len(), 7, "a header, a rule and five graphs");
    for row in &rows[2..] {
        let path = shared(&format!("data/paper/{}.geg", row[0]));
        let drawing = formats::read(&path, &Default::default()).unwrap().drawing().unwrap();
        for (id, expected) in rows[0].iter().zip(row).skip(1) {
            let value = Registry::default().get(id).unwrap().evaluate(&drawing).unwrap().unwrap();
            assert!(
                (value - expected.parse::<f64>().unwrap()).abs() < 1e-9,
                "{} {id}: {value}",
                row[0]
            );
        }
    }
}
