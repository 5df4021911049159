use graphmorph::shapes::catalogue;

use super::*;
use crate::support::{project, shared};

#[test]
fn every_shape_gives_any_number_of_distinct_points() {
    for shape in catalogue() {
        for count in (0..12).chain([34, 77, 142, 143, 307, 2000]) {
            points(shape.name, count);
        }
    }
}

#[test]
fn points_are_evenly_spread() {
    for shape in catalogue().iter().filter(|shape| shape.name != "dino") {
        for count in [105, 150, 307] {
            let ratio = unevenness(&points(shape.name, count));
            assert!(ratio < 2.6, "{} at {count}: {ratio}", shape.name);
        }
    }
}

#[test]
fn every_file_in_the_shapes_folder_is_listed() {
    for file in project("shapes").read_dir().unwrap() {
        let path = file.unwrap().path();
        assert!(
            catalogue().iter().any(|shape| path.file_stem().unwrap() == shape.name),
            "{path:?}"
        );
    }
}

/// The points, with their box moved to the origin and its longer side made 1.
fn fitted(points: &[Point]) -> Vec<Point> {
    let [left, right] = span(points.iter().map(|p| p.x));
    let [top, bottom] = span(points.iter().map(|p| p.y));
    let side = (right - left).max(bottom - top);
    points.iter().map(|&p| (p - Point::new(left, top)) / side).collect()
}

#[test]
fn the_papers_shapes_are_as_defined() {
    let near = |a: f64, b: f64| (a - b).abs() < 1e-6;
    let on_line = |name, line: f64, coordinate: fn(&Point) -> f64| {
        fitted(&points(name, 150)).iter().filter(|p| near(coordinate(p), line)).count()
    };
    for line in [0.0, 0.5, 1.0] {
        assert_eq!([on_line("vert", line, |p| p.x), on_line("hor", line, |p| p.y)], [50, 50]);
    }
    assert!(fitted(&points("x", 151)).iter().all(|p| near(p.x, p.y) || near(p.x, 1.0 - p.y)));
    assert_on_circle(&points("circle", 60), Point::default(), 1.0);
    let grid = points("grid", 14);
    assert_eq!(
        [grid[3], grid[4], grid[13]],
        [(3., 0.), (0., 1.), (1., 3.)].map(|(x, y)| Point::new(x, y))
    );
}

#[test]
fn the_dinosaur_is_upright_and_keeps_its_points() {
    let whole = points("dino", 142);
    // The first row of the data is on top of the head.
    assert!(fitted(&whole)[0].y < 0.05);
    assert!(points("dino", 100).iter().all(|point| whole.contains(point)));
    let dense = points("dino", 600);
    assert!(whole.iter().all(|point| dense.contains(point)));
    assert!(dense.iter().all(|&point| distance_to_nearest(point, &whole) < 4.0));
}

#[test]
#[ignore = "needs ../shared"]
fn the_papers_shapes_cover_the_published_targets() {
    for name in ["x", "vert", "hor", "circle", "grid", "dino"] {
        // The authors' y points up.
        let file = shared(&format!("data/paper/targets/bar_albert_gen.{name}.csv"));
        let theirs = load(file, &TargetOptions::default()).unwrap().points(142, 0).unwrap();
        let (theirs, ours) = (fitted(&theirs), fitted(&points(name, 142)));
        let misfit = theirs.iter().map(|&p| distance_to_nearest(p, &ours)).sum::<f64>() / 142.0;
        assert!(misfit < 0.02, "{name}: {misfit}");
    }
}

#[test]
fn an_unknown_shape_gets_the_nearest() {
    let error = load("dinno", &TargetOptions::default()).unwrap_err();
    assert!(error.to_string().contains("did you mean `dino`"), "{error}");
}
