//! Icons, photographs, and SVG files that are more than their paths.

use std::fs;

use tempfile::tempdir;

use super::pictures::{svg, svg_points, traced};
use super::*;

const CENTRE: Point = Point::new(200.0, 150.0);

/// How many of `points` lie on the circle of `radius` around [`CENTRE`].
fn on_circle(points: &[Point], radius: f64) -> usize {
    points.iter().filter(|point| (point.distance(CENTRE) - radius).abs() < 3.0).count()
}

#[test]
fn a_transparent_icon_keeps_its_symbol() {
    let (red, green) = ([200, 20, 30, 255], [0, 90, 0, 255]);
    for (body, symbol) in [(red, WHITE), (BLACK, WHITE), (WHITE, BLACK), (red, green)] {
        let icon = painted(|at| match at.distance(CENTRE) {
            ..30.0 => symbol,
            ..140.0 => body,
            _ => CLEAR,
        });
        let points = traced(icon, "icon.png", &TargetOptions::default());
        let (inner, outer) = (on_circle(&points, 30.0), on_circle(&points, 140.0));
        assert!(inner >= 15 && inner + outer == 100, "{body:?}: {inner} and {outer}");
    }
}

#[test]
fn lines_and_silhouettes_are_found_under_uneven_light() {
    let grain = |p: Point| f64::from((p.x * 37.0 + p.y * p.y * 11.0) as u32 % 7);
    let shade = |at: Point| 1.0 - at.x / 800.0 - at.y * at.y / 1e6;
    let grey = |level: f64| [level as u8, level as u8, level as u8, 255];
    let ring = |at: Point| (at.distance(CENTRE) - 100.0).abs() < 2.0;
    let photographs = [
        painted(|at| grey(if ring(at) { 90.0 } else { 240.0 } * shade(at) + grain(at))),
        painted(|at| {
            grey(if at.distance(CENTRE) < 100.0 { 90.0 } else { 240.0 } * shade(at) + grain(at))
        }),
        painted(|at| grey(if ring(at) { 170.0 } else { 20.0 } + at.x / 5.0 + grain(at))),
    ];
    for (index, photograph) in photographs.into_iter().enumerate() {
        let points = traced(photograph, "board.jpg", &TargetOptions::default());
        assert_eq!(on_circle(&points, 100.0), 100, "photograph {index}");
    }
}

#[test]
fn clips_and_masks_give_an_outline_to_the_fills_that_they_cut() {
    for (element, attribute) in [("clipPath", "clip-path"), ("mask", "mask")] {
        let points = svg_points(
            &format!(
                "<{element} id='c'><circle cx='75' cy='75' r='50' fill='white'/></{element}>
                 <g transform='translate(50 0) scale(2)' {attribute}='url(#c)'>
                 <rect width='75' height='200' fill='red'/>
                 <rect x='75' width='75' height='200' fill='blue'/></g>"
            ),
            "auto",
        );
        let (rim, middle) = (
            on_circle(&points, 100.0),
            points.iter().filter(|p| (p.x - 200.0).abs() < 1.0).count(),
        );
        assert!(rim >= 70 && middle >= 20 && rim + middle >= 100, "{element}: {rim} and {middle}");
    }
}

#[test]
fn css_variables_are_honoured_and_what_is_left_out_is_reported() {
    let circle =
        "<path d='M0 400H900' stroke='black'/><circle cx='200' cy='150' r='100' fill='none'";
    for rest in [
        "/><style>svg { --pen: var(--ink); --ink: rgb(0, 0, 0) } circle { stroke: var(--pen) }</style>",
        " style='stroke: var(--missing, rgb(0, 0, 0))'/>",
    ] {
        assert!(on_circle(&svg_points(&format!("{circle}{rest}"), "auto"), 100.0) > 35, "{rest}");
    }
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.svg");
    for (rest, words) in [
        (" stroke='var(--ink)'/>", "--ink has no value"),
        (" style='--a: var(--a) var(--a); --a: red; stroke: var(--a)'/>", "several values"),
        ("/><s:text xmlns:s='http://www.w3.org/2000/svg'>HI</s:text>", "left out"),
        ("/><foreignObject/>", "left out"),
    ] {
        fs::write(&path, svg(&format!("{circle}{rest}"))).unwrap();
        let target = load(&path, &TargetOptions::default()).unwrap();
        assert!(target.notices().iter().any(|notice| notice.contains(words)), "{rest}");
    }
}
