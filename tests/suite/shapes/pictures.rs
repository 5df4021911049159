use std::fs;

use graphmorph::ErrorKind;
use image::DynamicImage;
use tempfile::tempdir;

use super::*;

const CENTRE: Point = Point::new(150.0, 110.0);

pub(super) fn traced(picture: RgbaImage, name: &str, options: &TargetOptions) -> Vec<Point> {
    let folder = tempdir().unwrap();
    let path = folder.path().join(name);
    match name.ends_with("jpg") {
        true => DynamicImage::from(picture).into_rgb8().save(&path).unwrap(),
        false => picture.save(&path).unwrap(),
    }
    points_with(path, 100, options)
}

pub(super) fn svg_points(body: &str, style: &str) -> Vec<Point> {
    let folder = tempdir().unwrap();
    let path = folder.path().join("a.svg");
    fs::write(&path, svg(body)).unwrap();
    points_with(path, 100, &styled(style))
}

/// Its units are the pixels in which points are given.
pub(super) fn svg(body: &str) -> String {
    format!("<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 1024 512'>{body}</svg>")
}

#[test]
fn a_disc_gives_its_outline_in_any_polarity() {
    let (yellow, navy) = ([255, 230, 40, 255], [10, 20, 70, 255]);
    for (name, ink, paper) in [
        ("dark.png", BLACK, WHITE),
        ("light.png", WHITE, BLACK),
        ("white-on-clear.png", WHITE, CLEAR),
        ("black-on-clear.PNG", BLACK, CLEAR),
        ("pale.png", yellow, WHITE),
        ("photo.jpg", yellow, navy),
        ("still.gif", BLACK, WHITE),
    ] {
        assert_on_circle(
            &traced(disc(CENTRE, 80.0, ink, paper), name, &styled("auto")),
            CENTRE,
            80.0,
        );
    }
}

#[test]
fn a_ring_gives_its_centre_line_unless_outlines_are_asked_for() {
    let ring =
        || painted(|at| if (at.distance(CENTRE) - 90.0).abs() < 5.0 { BLACK } else { WHITE });
    assert_on_circle(&traced(ring(), "a.png", &styled("auto")), CENTRE, 90.0);
    let edges = traced(ring(), "a.png", &styled("outline"));
    let on =
        |radius: f64| edges.iter().filter(|p| (p.distance(CENTRE) - radius).abs() < 1.5).count();
    assert!(on(85.0) > 30 && on(95.0) > 30 && on(85.0) + on(95.0) == 100);
}

#[test]
fn a_body_is_outlined_and_its_thin_tail_is_a_line() {
    let is_tail = |at: Point| (at.y - CENTRE.y).abs() < 4.0 && (150.0..380.0).contains(&at.x);
    let tadpole =
        painted(|at| if at.distance(CENTRE) < 60.0 || is_tail(at) { BLACK } else { WHITE });
    let points = traced(tadpole, "a.png", &styled("auto"));
    let (tail, body): (Vec<Point>, Vec<Point>) = points.iter().partition(|p| p.x > 220.0);
    assert!(tail.len() > 20 && tail.iter().all(|p| (p.y - CENTRE.y).abs() < 1.5), "{tail:?}");
    assert!(body.iter().all(|p| p.distance(CENTRE) > 58.0));
}

#[test]
fn a_filled_disc_is_covered_evenly() {
    let points = traced(disc(CENTRE, 80.0, BLACK, WHITE), "a.png", &styled("filled"));
    assert!(points.iter().all(|point| point.distance(CENTRE) < 81.0));
    assert!(distance_to_nearest(CENTRE, &points) < 12.0);
    assert!(unevenness(&points) < 1.7, "{}", unevenness(&points));
}

#[test]
fn dark_detail_on_a_pale_shape_is_kept() {
    let face = painted(|at| match at.distance(CENTRE) {
        ..30.0 => BLACK,
        ..90.0 => [255, 210, 60, 255],
        _ => CLEAR,
    });
    let points = traced(face, "a.png", &styled("auto"));
    let (inner, outer): (Vec<Point>, _) = points.iter().partition(|p| p.distance(CENTRE) < 60.0);
    assert_on_circle(&inner, CENTRE, 30.0);
    assert_on_circle(&outer, CENTRE, 90.0);
}

#[test]
fn the_ink_can_be_named() {
    let mut options = styled("filled");
    let picture = || painted(|at| if at.x < 100.0 { WHITE } else { BLACK });
    options.ink = "dark".parse().unwrap();
    assert!(traced(picture(), "a.png", &options).iter().all(|point| point.x > 99.0));
    options.ink = "light".parse().unwrap();
    assert!(traced(picture(), "a.png", &options).iter().all(|point| point.x < 101.0));
}

#[test]
fn tiny_and_narrow_pictures_give_distinct_points() {
    for (width, height) in [(3, 3), (1, 9), (900, 1)] {
        let inked = |x, y| x / 2 == width / 4 && y / 2 == height / 4;
        let picture =
            RgbaImage::from_fn(width, height, |x, y| Rgba(if inked(x, y) { BLACK } else { CLEAR }));
        for style in ["outline", "filled"] {
            traced(picture.clone(), "a.png", &styled(style));
        }
    }
}

#[test]
fn an_svg_follows_strokes_fills_and_transforms() {
    let centre = Point::new(400.0, 200.0);
    let moved = "<g transform='translate(400 200) scale(2)'><circle r='50'";
    let backdrop = "<rect width='100%' height='100%' fill='navy'/>";
    for body in [
        format!("{moved} fill='none' stroke='red' stroke-width='30'/></g>"),
        format!("{moved} fill='none' stroke='red' stroke-width='0.2'/></g>"),
        format!("{moved}/></g>"),
        format!("{backdrop}{moved} fill='white'/></g>"),
        format!("<circle cx='400' cy='200' r='40' fill='red'/>{moved}/></g>"),
        format!("<path d='M0 0L9 99' stroke='red' display='none'/>{moved} stroke='blue'/></g>"),
    ] {
        assert_on_circle(&svg_points(&body, "auto"), centre, 100.0);
    }
}

#[test]
fn a_line_drawn_twice_gets_no_more_points() {
    let body = "<path d='M10 50H1000M990 50H333M10 400H1000' fill='none' stroke='black'/>";
    let upper = svg_points(body, "auto").iter().filter(|point| point.y < 100.0).count();
    assert!((48..=52).contains(&upper), "{upper}");
}

#[test]
fn text_is_upright_and_reads_from_the_left() {
    let letters = points("text:LT", 120);
    let [left, right] = span(letters.iter().map(|p| p.x));
    let [top, bottom] = span(letters.iter().map(|p| p.y));
    let near =
        |x: f64, y: f64| distance_to_nearest(Point::new(x, y), &letters) < 0.1 * (bottom - top);
    assert!(near(left, top) && near(left, bottom) && near(right, top) && !near(right, bottom));
    // Centre lines: the stem of the L is a single file of points.
    let stem =
        letters.iter().filter(|p| p.x < left + 0.2 * (bottom - top) && p.y < top.midpoint(bottom));
    let [from, to] = span(stem.map(|p| p.x));
    assert!(to - from < 0.02 * (bottom - top));

    let [top_of_two, bottom_of_two] = span(points("text:L\\nT", 120).iter().map(|p| p.y));
    assert!(bottom_of_two - top_of_two > 2.0 * (bottom - top));
    points("text:<é&Ω>", 150);
}

#[test]
fn bad_text_is_bad_usage() {
    let long = format!("text:{}", "a".repeat(201));
    for (spec, words) in [
        ("text:", "blank"),
        ("text: \\n", "blank"),
        ("text:漢", "'漢'"),
        (&long, "200"),
        ("text:שלום", "right-to-left"),
        ("text:a سلام", "right-to-left"),
    ] {
        let error = load(spec, &TargetOptions::default()).unwrap_err();
        assert!(error.kind() == ErrorKind::Usage && error.to_string().contains(words), "{error}");
    }
}

#[test]
fn blank_broken_and_huge_files_are_explained() {
    let folder = tempdir().unwrap();
    let at = |name| folder.path().join(name);
    painted(|_| WHITE).save(at("white.png")).unwrap();
    painted(|_| CLEAR).save(at("clear.png")).unwrap();
    let grain = |p: Point| 240 + ((p.x * 37.0 + p.y * p.y * 11.0) as u32 % 13) as u8;
    painted(|p| [grain(p), grain(p), grain(p), 255]).save(at("grain.png")).unwrap();
    fs::write(at("empty.svg"), svg("")).unwrap();
    fs::write(at("words.svg"), svg("<text y='50'>Hi</text>")).unwrap();
    fs::write(at("cut.svg"), "<svg><path").unwrap();
    fs::write(at("cut.png"), &fs::read(at("grain.png")).unwrap()[..200]).unwrap();
    fs::write(at("a.webp"), "RIFF").unwrap();
    let mut huge =
        gif::Encoder::new(fs::File::create(at("huge.gif")).unwrap(), 9000, 9000, &[0; 6]).unwrap();
    huge.write_frame(&gif::Frame::from_indexed_pixels(1, 1, [0], None)).unwrap();
    drop(huge);
    for (name, words) in [
        ("white.png", "is blank"),
        ("clear.png", "is blank"),
        ("grain.png", "is blank"),
        ("empty.svg", "is blank"),
        ("words.svg", "convert them to paths"),
        ("cut.svg", "not valid SVG"),
        ("cut.png", "cannot read the picture"),
        ("a.webp", "convert it to PNG"),
        ("huge.gif", "9000 × 9000 pixels; the limit is 64 million"),
        ("missing.png", "check the path"),
    ] {
        let error = load(at(name), &TargetOptions::default()).unwrap_err().to_string();
        assert!(error.contains(name) && error.contains(words), "{error}");
    }
}
