//! The GIF and the stills, decoded again.

mod captions;
mod draw;
mod figures;
mod video;

use graphmorph::Point;
use image::RgbaImage;

use super::{Desk, QUICK, corners};

const NODE_BLUE: [u8; 4] = [0x1f, 0x5f, 0xbf, 0xff];

fn png(desk: &Desk, name: &str) -> RgbaImage {
    image::open(desk.path(name)).unwrap().into_rgba8()
}

/// What each `<text>` of `svg` says.
fn texts(svg: &str) -> Vec<String> {
    let document = roxmltree::Document::parse(svg).unwrap();
    let elements = document.descendants().filter(|node| node.has_tag_name("text"));
    elements.map(|node| node.text().unwrap().to_owned()).collect()
}

/// The centres of the pixels that have exactly `colour`.
fn pixels_of(picture: &RgbaImage, colour: [u8; 4]) -> Vec<Point> {
    let found = picture.enumerate_pixels().filter(|(_, _, pixel)| pixel.0 == colour);
    found.map(|(x, y, _)| Point::new(f64::from(x) + 0.5, f64::from(y) + 0.5)).collect()
}

#[test]
fn the_default_gif_is_small_rests_at_both_ends_and_repeats_no_frame() {
    let desk = Desk::new();
    desk.run("morph bar-albert --target dino --hold st,cn --effort 0.05 --out run");
    assert!(desk.path("run/morph.gif").metadata().unwrap().len() < 3_000_000);
    let gif = desk.gif("run/morph.gif");
    assert_eq!(gif.len(), desk.rows("run/trace.csv").len());
    assert!((30..=60).contains(&gif.len()), "{} frames", gif.len());
    assert_eq!(gif[0].0.dimensions(), (960, 540));
    assert!(gif.windows(2).all(|pair| pair[0].0 != pair[1].0));
    let delays: Vec<u32> = gif.iter().map(|(_, delay)| *delay).collect();
    let [150, moving @ .., 150] = delays.as_slice() else { panic!("{delays:?}") };
    assert!(moving.iter().all(|delay| (6..=7).contains(delay)), "{delays:?}");
}

#[test]
fn one_upright_camera_shows_every_frame() {
    let desk = Desk::new();
    let options = "--size free --no-caption --colour plain --picture-size 600x500 --frame-count 10 --save-frames";
    desk.run(&format!("morph karate --target dino --hold eld --effort 0.02 {options} --out run"));
    let (frames, gif) = (desk.frames("run"), desk.gif("run/morph.gif"));
    // The first frame gives the camera away: its outermost nodes are its outermost blue pixels.
    let (low, high) = corners(frames[0].positions());
    let (pixel_low, pixel_high) = corners(&pixels_of(&gif[0].0, NODE_BLUE));
    let node_diameter = 13.0;
    let scale = (pixel_high.x - pixel_low.x - node_diameter) / (high.x - low.x);
    for (frame, (picture, _)) in frames.iter().zip(&gif) {
        for &position in frame.positions() {
            let at = (position - (low + high) / 2.0) * scale + (pixel_low + pixel_high) / 2.0;
            assert_eq!(picture.get_pixel(at.x as u32, at.y as u32).0, NODE_BLUE, "{at:?}");
        }
    }
}

#[test]
fn a_point_file_appears_the_way_up_that_it_was_plotted() {
    let desk = Desk::new();
    // An L: a stem at the left and a foot along y = 0, which is the bottom when y points up.
    let rows = (0..17).map(|i| format!("0,{}\n{i},0\n", i + 1));
    desk.write("ell.csv", &rows.collect::<String>());
    for (direction, foot_is_low) in [("up", true), ("down", false)] {
        let options =
            format!("--target-y {direction} --no-caption --colour plain --picture-size 300");
        desk.run(&format!(
            "morph karate --target ell.csv --hold cn=1000 --effort 0.05 {options} --out {direction}"
        ));
        let last = desk.gif(&format!("{direction}/morph.gif")).pop().unwrap().0;
        for picture in [last, png(&desk, &format!("{direction}/final.png"))] {
            let nodes = pixels_of(&picture, NODE_BLUE);
            let middle = (corners(&nodes).0 + corners(&nodes).1) / 2.0;
            let mut right_half = nodes.iter().filter(|node| node.x > middle.x);
            assert!(right_half.all(|node| (node.y > middle.y) == foot_is_low), "{direction}");
        }
    }
}

#[test]
fn the_gif_shows_the_saved_frames_in_the_chosen_style_and_time() {
    let desk = Desk::new();
    let style = "--theme dark --colour community --overlay --show ar --picture-size 480x270";
    let timing = "--duration 2 --fps 10 --pause 0.5";
    desk.run(&format!("{QUICK} --target star {style} {timing} --save-frames --out run"));
    let gif = desk.gif("run/morph.gif");
    assert!((17..=21).contains(&gif.len()), "{} frames", gif.len());
    let moving: u32 = gif[1..gif.len() - 1].iter().map(|(_, delay)| delay).sum();
    assert_eq!((gif[0].1, gif[gif.len() - 1].1), (50, 50));
    assert!((187..=191).contains(&moving), "{moving}");
    for (frame, (picture, _)) in gif.iter().enumerate() {
        assert!(picture.get_pixel(0, 0).0[..3].iter().all(|&channel| channel < 40));
        let exact = png(&desk, &format!("run/frames/{frame:04}.png"));
        let errors = || picture.iter().zip(exact.iter()).map(|(a, b)| u32::from(a.abs_diff(*b)));
        assert!(errors().sum::<u32>() < exact.len() as u32 / 2, "frame {frame}");
        assert!(errors().max() < Some(90), "frame {frame} keeps a trace of another");
    }
    let svg = desk.text("run/final.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let circles = || document.descendants().filter(|node| node.has_tag_name("circle"));
    let fills = circles().filter(|node| node.has_children()).map(|node| node.attribute("fill"));
    assert!((3..=8).contains(&fills.collect::<std::collections::HashSet<_>>().len()));
    assert_eq!(circles().count(), 34 + 34 + 5, "the nodes, the target's points and five gauges");
    assert!(svg.contains("st · held within ±0.0025") && svg.contains("ar · not held"));
}

#[test]
fn clusters_get_a_colour_each_and_names_stay_text() {
    let desk = Desk::new();
    let dot = r#"graph { subgraph cluster_a { a [pos="0,0", label="</title>&"]; b [pos="9,1"] }
        subgraph cluster_b { c [pos="5,8"]; d [pos="2,3"] } a -- b -- c -- d }"#;
    desk.write("x&y.dot", dot);
    desk.run("morph x&y.dot --target circle --hold cn --effort 0.02 --picture-size 200 --out run");
    let svg = desk.text("run/final.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let names: Vec<_> = document.descendants().filter(|node| node.has_tag_name("title")).collect();
    assert_eq!(names[0].text(), Some("</title>&"));
    let fills: Vec<_> = names.iter().map(|name| name.parent().unwrap().attribute("fill")).collect();
    assert!(fills[0] == fills[1] && fills[1] != fills[2] && fills[2] == fills[3], "{fills:?}");
    roxmltree::Document::parse(&desk.text("run/trace.svg")).unwrap();
}
