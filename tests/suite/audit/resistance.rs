//! `graphmorph study resistance`

use std::fs;
use std::path::Path;

use graphmorph::formats::{self, Format};
use graphmorph::graphs;

use crate::experiment::{number, read, rows};
use crate::support::{stderr_of, succeed};

/// Three meshes that can be studied, one that is too small, and a drawing with a bend.
fn collection(folder: &Path) {
    fs::create_dir_all(folder.join("drawings/more")).unwrap();
    for (name, nodes) in [("a", 36), ("b", 42), ("more/c", 49), ("small", 9)] {
        let mesh = graphs::load_drawing(&format!("mesh:{nodes}"), &Default::default()).unwrap().0;
        let path = folder.join(format!("drawings/{name}.geg"));
        formats::write_drawing(&path, Format::Geg, &mesh).unwrap();
    }
    let mut bent: serde_json::Value =
        serde_json::from_str(&read(folder.join("drawings/a.geg"))).unwrap();
    bent["edges"][0]["path"] = "M0,0 L5,9 L10,0".into();
    fs::write(folder.join("drawings/bent.geg"), bent.to_string()).unwrap();
}

#[test]
fn stress_does_the_resisting_on_meshes() {
    let folder = tempfile::tempdir().unwrap();
    collection(folder.path());
    let arguments = "study resistance drawings --min-nodes 30 --sample 2 --target x --effort 0.02 \
                     --metrics aspect-ratio,st,edge-orthogonality --out out";
    let printed = succeed(folder.path(), &arguments.split_whitespace().collect::<Vec<_>>());
    assert!(printed.contains("A random 2 of 3 straight-line drawings"), "{printed}");
    assert!(printed.contains("That chose st"), "{printed}");

    let [table, cases] = ["resistance", "cases"]
        .map(|name| rows(&read(folder.path().join(format!("out/{name}.csv")))));
    assert_eq!(table.len(), 4);
    let likeness =
        |id: &str| number(table.iter().find(|row| row["held"] == id).unwrap(), "likeness");
    assert!(likeness("st") + 20.0 < likeness("aspect-ratio"), "{printed}");
    let own = cases.iter().filter(|row| row["hold"] == "st");
    assert_eq!(own.map(|row| number(row, "likeness")).sum::<f64>() / 2.0, likeness("st"));
}

#[test]
fn a_folder_without_a_fit_drawing_and_options_for_other_studies_are_refused() {
    let folder = tempfile::tempdir().unwrap();
    collection(folder.path());
    let stderr = stderr_of(1, folder.path(), &["study", "resistance", "drawings"]);
    assert!(
        stderr.contains("none of the 5 drawings") && stderr.contains("--min-nodes"),
        "{stderr}"
    );
    let stderr = stderr_of(2, folder.path(), &["study", "stress", "--sample", "3"]);
    assert!(stderr.contains("no use for --sample"), "{stderr}");
}
