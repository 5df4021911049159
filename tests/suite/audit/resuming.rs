//! An audit that ends early keeps its finished searches.

use std::fs;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use graphmorph::audit::{Audit, Findings, save_files};
use graphmorph::metrics::Measure;
use graphmorph::{Destination, Drawing, Error, ErrorKind, Result};

use super::{costly, examine, ink, small};

/// A multiple of the ink, which fails once it has been called too often.
#[derive(Clone)]
struct Frail {
    calls: Arc<AtomicU64>,
    most: u64,
    factor: f64,
}

impl Frail {
    fn new(most: u64, factor: f64) -> Self {
        Self { calls: Arc::default(), most, factor }
    }

    fn audit(&self, audit: &Audit, folder: &Path) -> Result<Findings> {
        let (metrics, destination) =
            ([costly(self.clone())], Destination::resuming(folder, false)?);
        let one_thread = rayon::ThreadPoolBuilder::new().num_threads(1).build().unwrap();
        Ok(one_thread.install(|| audit.examine_into(&metrics, &destination, &|_, _| ()))?.0)
    }
}

impl Measure for Frail {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        if self.calls.fetch_add(1, Relaxed) >= self.most {
            return Err(Error::new(ErrorKind::Metric, "worn out"));
        }
        Ok(ink(drawing).map(|ink| self.factor * ink))
    }
}

#[test]
fn a_failed_audit_resumes_and_ends_as_an_unbroken_one() {
    let (folder, audit) = (tempfile::tempdir().unwrap(), small("karate", 0.01));
    let sound = Frail::new(u64::MAX, 1.0);
    let expected = examine(&audit, costly(sound.clone())).files().unwrap();
    let all = sound.calls.swap(0, Relaxed);
    let [same, changed] = ["same", "changed"].map(|name| folder.path().join(name));
    for here in [&same, &changed] {
        let error = Frail::new(all * 3 / 4, 1.0).audit(&audit, here).unwrap_err();
        assert!(error.to_string().contains("worn out") && !here.join("audit.json").exists());
    }

    let error = sound.audit(&small("karate", 0.02), &same).unwrap_err();
    assert!(error.to_string().contains("effort was 0.01"), "{error}");
    sound.audit(&audit, &same).unwrap();
    assert!(sound.calls.load(Relaxed) < all * 2 / 3, "{:?} of {all}", sound.calls);
    for (name, content) in &expected {
        assert!(fs::read(same.join(name)).unwrap() == *content, "{name}");
    }
    assert!(!same.join("runs").exists());

    // The searches of a metric that has changed meanwhile are of no use.
    let doubled = Frail::new(u64::MAX, 2.0);
    let expected = examine(&audit, costly(doubled.clone())).to_json();
    assert_eq!(doubled.audit(&audit, &changed).unwrap().to_json(), expected);
}

#[test]
fn an_interrupted_search_is_not_saved_as_finished() {
    let (folder, mut audit) = (tempfile::tempdir().unwrap(), small("karate", 0.01));
    let metrics = [costly(Frail::new(u64::MAX, 1.0))];
    let destination = Destination::resuming(folder.path(), false).unwrap();
    let stop = |_, detail: &str| {
        if detail.starts_with("favourite") {
            audit.interrupt.raise();
        }
    };
    assert!(audit.examine_into(&metrics, &destination, &stop).is_err());
    assert_eq!(folder.path().join("runs").read_dir().unwrap().count(), 3);
    audit.interrupt = Default::default();
    let (resumed, _) = audit.examine_into(&metrics, &destination, &|_, _| ()).unwrap();
    assert_eq!(resumed.to_json(), examine(&audit, metrics[0].clone()).to_json());
}

#[test]
fn findings_in_memory_are_saved_later_and_only_within_their_folder() {
    let folder = tempfile::tempdir().unwrap();
    let findings = examine(&small("karate", 1e-3), super::own(ink));
    let at = |name| Destination::at(folder.path().join(name), false).unwrap();
    let saved = findings.save(&at("later")).unwrap();
    assert_eq!(fs::read_to_string(saved.join("audit.html")).unwrap(), findings.to_html().unwrap());
    assert!(save_files(&[("../stray".into(), Vec::new())], "audit", &at("other")).is_err());
}

#[test]
#[cfg(unix)]
fn the_drawing_that_broke_a_plugin_is_saved_beside_the_finished_searches() {
    let folder = tempfile::tempdir().unwrap();
    // It fails once two searches are saved.
    let script = "read l; while read l; do [ -e stop ] && exit 3; echo 1; \
                  set -- here/runs/*; [ $# = 2 ] && touch stop; done";
    fs::write(folder.path().join("mine.sh"), script).unwrap();
    let mut arguments = vec!["audit", "m", "karate", "--plugin", "m=sh mine.sh", "--out", "here"];
    arguments.extend(["--target", "x", "--effort", "0.005", "--threads", "1"]);
    let stderr = crate::support::stderr_of(1, folder.path(), &arguments);
    assert!(stderr.contains("to resume") && stderr.contains("graphmorph metrics"), "{stderr}");
    let failed = folder.path().join("here/failed").read_dir().unwrap().next().unwrap().unwrap();
    let drawing = graphmorph::formats::read(&failed.path(), &Default::default()).unwrap();
    assert_eq!(drawing.drawing().unwrap().positions().len(), 34);
}
