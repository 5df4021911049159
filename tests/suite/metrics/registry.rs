//! Named sets, and what bands allow.

use graphmorph::Drawing;
use graphmorph::metrics::{Measure, Metric, MetricInfo, Registry};

use super::{straight, value};

struct FirstX;

impl Measure for FirstX {
    fn evaluate(&self, drawing: &Drawing) -> graphmorph::Result<Option<f64>> {
        Ok(drawing.positions().first().map(|point| point.x))
    }
}

fn own(id: &str) -> Metric {
    Metric::new(MetricInfo::new(id), FirstX)
}

fn ids(registry: &Registry, list: &str) -> Vec<String> {
    registry.select(list).unwrap().iter().map(|metric| metric.id().to_owned()).collect()
}

#[test]
fn sets_stand_for_their_metrics_unless_a_metric_has_the_name() {
    let mut registry = Registry::default();
    assert_eq!(ids(&registry, "cn, PAPER+sgs"), ["cn", "st", "eld", "ar", "sgs"]);
    let universal = ids(&registry, "universal");
    assert!(universal.len() == 10 && !universal.contains(&"gabriel-ratio".into()));
    registry.add(own("my:own")).unwrap();
    let all = ids(&registry, "all");
    assert!(all.contains(&"my:own".into()) && !all.contains(&"shape-emst-bound".into()));
    assert!(registry.get("all").unwrap_err().to_string().contains("names a set"));
    assert!(registry.select(" , ").is_err() && registry.add(own("st:No-Worse")).is_err());

    registry.add(own("All")).unwrap();
    assert_eq!(ids(&registry, "all"), ["All"]);
}

#[test]
fn a_band_is_put_in_plain_units_where_it_surprises() {
    // 100 edges without common ends or crossings, of which 4,950 pairs could cross.
    let at: Vec<_> = (0..200).map(|end| [f64::from(end / 2), f64::from(end % 2) * 0.1]).collect();
    let edges: Vec<_> = (0..100).map(|edge| [2 * edge, 2 * edge + 1]).collect();
    let drawing = straight(&at, &edges);
    let note = |id: &str| {
        let start = value(id, &drawing).unwrap();
        Registry::default().get(id).unwrap().band_note(&drawing, (start - 0.0025, start + 0.0025))
    };
    let crossings = note("edge-crossings").unwrap();
    assert!(crossings.text.contains("allows 0 to 12 crossings"), "{}", crossings.text);
    assert_eq!(crossings.beside.unwrap().id(), "cn");
    assert!(note("node-resolution").unwrap().text.contains("0% to 348% of the start value, so"));
    assert!(note("cn").is_none() && note("aspect-ratio").is_none());
}
