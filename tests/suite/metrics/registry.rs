//! Named sets, sums of metrics, and what bands allow.

use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};

use graphmorph::metrics::{Measure, Meter, Metric, MetricInfo, Registry, Scaling, Tolerance};
use graphmorph::{Drawing, ErrorKind, Point};

use super::{straight, value};

/// Counts its calls.
#[derive(Default)]
struct FirstX(Arc<AtomicUsize>);

impl Measure for FirstX {
    fn evaluate(&self, drawing: &Drawing) -> graphmorph::Result<Option<f64>> {
        self.0.fetch_add(1, Ordering::Relaxed);
        Ok(drawing.positions().first().map(|point| point.x))
    }
}

fn own(id: &str) -> Metric {
    Metric::new(MetricInfo::new(id), FirstX::default())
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

#[test]
fn a_sum_is_read_with_its_signs_and_declares_what_its_terms_share() {
    let mut registry = Registry::default();
    registry.combine(" a = -ST + 1e+3 * cn-edge-crossings - 2.5e-1*st").unwrap();
    registry.combine("b=0.5*st+0.5*aspect-ratio").unwrap();
    registry.combine("c=2*b+eld").unwrap();
    let [a, b, c] = ["a", "b", "c"].map(|id| registry.get(id).unwrap().info().clone());
    assert_eq!(a.formula, "-1.25*st+1000*cn-1*edge-crossings");
    assert_eq!((a.range, a.tolerance), ((-2.25, f64::INFINITY), Tolerance::Relative(0.05)));
    assert!(a.rotation_invariant && a.all_pairs && !a.costly && a.scaling == Scaling::Invariant);
    assert_eq!((b.range, b.tolerance), ((0.0, 1.0), Tolerance::Absolute(0.0025)));
    assert!(!b.rotation_invariant && b.mirror_invariant);
    assert_eq!((&*c.formula, c.scaling), ("1*st+1*aspect-ratio+1*eld", Scaling::Varies));

    for (text, reason) in [
        ("st+cn", "no name"),
        ("x=", "other than 0"),
        ("x=st-st", "other than 0"),
        ("x=st+", "is missing"),
        ("x=2*shape-emts", "did you mean"),
        ("x=st*2", "is not a sum"),
        ("x=st+1", "is not a sum"),
        ("x=nan*st", "not a finite"),
        ("x=paper", "names a set"),
        ("cn=st", "already"),
    ] {
        let error = registry.combine(text).unwrap_err();
        assert!(error.kind() == ErrorKind::Usage && error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn a_term_is_measured_once_however_many_sums_have_it() {
    let (mut registry, calls) = (Registry::default(), Arc::new(AtomicUsize::new(0)));
    let mut info = MetricInfo::new("x");
    info.costly = true;
    registry.add(Metric::new(info, FirstX(Arc::clone(&calls)))).unwrap();
    ["a=2*x+area", "b=-x"].iter().for_each(|sum| registry.combine(sum).unwrap());
    assert!(registry.get("a").unwrap().info().costly);
    let drawing = straight(&[[1.0, 0.0], [2.0, 1.0]], &[[0, 1]]);
    let mut meter = Meter::new(&registry.select("a,x,b").unwrap(), &drawing).unwrap();
    assert!((meter.value(0).unwrap() - 2.5).abs() < 1e-12);
    meter.propose(&[(0, Point::new(2.0, 1.0))]);
    meter.commit().unwrap();
    assert_eq!([0, 1, 2].map(|metric| meter.value(metric)), [None, Some(2.0), Some(-2.0)]);
    assert_eq!(calls.load(Ordering::Relaxed), 2);
}
