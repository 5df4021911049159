use tempfile::{TempDir, tempdir};

use super::*;

fn file_of(folder: &TempDir, rows: impl IntoIterator<Item = (f64, f64)>) -> std::path::PathBuf {
    let text: String = rows.into_iter().map(|(x, y)| format!("{x:e},{y:e}\n")).collect();
    let path = folder.path().join("points.csv");
    std::fs::write(&path, format!("x,y\n{text}")).unwrap();
    path
}

#[test]
fn exactly_enough_rows_are_used_as_they_are() {
    let (folder, rows) = (tempdir().unwrap(), [(0.1, 2.0), (5.0, -1e-9), (0.1, 2.0)]);
    let path = file_of(&folder, rows);
    let mut options = TargetOptions::default();
    let read = |options: &TargetOptions| load(&path, options).unwrap().points(3, 7).unwrap();
    assert_eq!(read(&options), rows.map(|(x, y)| Point::new(x, -y)));
    options.y_up = false;
    assert_eq!(read(&options), rows.map(|(x, y)| Point::new(x, y)));
}

#[test]
fn thinning_evens_out_a_crowded_line() {
    let folder = tempdir().unwrap();
    let path = file_of(&folder, (0..3000).map(|i| (f64::from(i).powi(2), 0.0)));
    let thinned = points(path, 40);
    assert!(unevenness(&thinned) < 2.0, "{}", unevenness(&thinned));
}

#[test]
fn densifying_follows_the_lines_and_does_not_bridge_them() {
    let folder = tempdir().unwrap();
    let path = file_of(&folder, (0..20).map(|i| (f64::from(i / 2), f64::from(i % 2) * 5.0)));
    let dense = points(path, 200);
    assert!(dense.iter().all(|point| point.y == 0.0 || point.y == -5.0));
    assert!(unevenness(&dense) < 1.2);
}

#[test]
fn repeats_and_extreme_scales_still_give_distinct_points() {
    let folder = tempdir().unwrap();
    for scale in [1e-200, 1.0, 1e39] {
        let rows = (0..60).map(|i| (f64::from(i % 3) * scale, f64::from(i % 2) * scale));
        let path = file_of(&folder, rows);
        for count in [1, 2, 6, 7, 59, 500] {
            points(&path, count);
        }
    }
}

#[test]
fn one_point_is_no_shape() {
    let folder = tempdir().unwrap();
    let target = load(file_of(&folder, [(1.0, 1.0); 4]), &TargetOptions::default()).unwrap();
    let error = target.points(9, 0).unwrap_err().to_string();
    assert!(error.contains("points.csv: a single point"), "{error}");
}

#[test]
fn a_graph_file_is_not_read_as_points() {
    let drawing = crate::support::project("tests/suite/formats/samples/drawing.geg");
    let error = load(drawing, &TargetOptions::default()).unwrap_err().to_string();
    assert!(error.contains("drawing.geg: it is a graph file, not a target"), "{error}");
}

#[test]
fn a_file_of_several_data_sets_offers_the_choice() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("dozen.tsv");
    let rows = (0..4).map(|i| format!("box\t{i}\t0\nline\t{i}\t9\n"));
    std::fs::write(&path, format!("dataset\tx\ty\n{}", rows.collect::<String>())).unwrap();
    let mut options = TargetOptions::default();
    assert!(load(&path, &options).unwrap().notices()[0].ends_with("--target-set: box, line"));
    options.set("target-set", "line").unwrap();
    let line = load(&path, &options).unwrap();
    assert!(line.name() == "line" && line.notices().is_empty());
    assert!(line.points(4, 0).unwrap().iter().all(|point| point.y == -9.0));
    options.set("target-set", "lime").unwrap();
    assert!(load(&path, &options).unwrap_err().to_string().contains("did you mean `line`"));
}
