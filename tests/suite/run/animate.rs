//! The `animate` command.

use graphmorph::metrics::Registry;
use graphmorph::{Drawing, Point};

use super::{Desk, number};

#[allow(dead_code, reason = "its `main` belongs to the example")]
#[path = "../../../examples/walker.rs"]
pub(super) mod walker;

fn centre(drawing: &Drawing) -> Point {
    let positions = drawing.positions();
    positions.iter().fold(Point::default(), |sum, &p| sum + p) / positions.len() as f64
}

/// Writes a ring of 34 points, with a radius of 1, around (`x`, 0).
fn write_ring(desk: &Desk, name: &str, x: f64) {
    let angles = (0..34).map(|i| f64::from(i) * std::f64::consts::TAU / 34.0);
    desk.write(name, &angles.map(|a| format!("{},{}\n", x + a.cos(), a.sin())).collect::<String>());
}

#[test]
fn the_drawing_walks_with_the_figure_at_its_pace_inside_the_bands() {
    let desk = Desk::new();
    walker::write_gif(&desk.path("walker.gif"), 8).unwrap();
    let options = "--effort 0.1 --picture-size 320x180 --save-frames --out run";
    let printed = desk.run(&format!("animate lesmis --frames walker.gif --hold cn {options}"));
    assert!(printed.contains("over 8 frames"), "{printed}");
    let delays: Vec<u32> = desk.gif("run/morph.gif").iter().map(|(_, delay)| *delay).collect();
    assert_eq!(delays, [8; 8]);

    let (frames, trace) = (desk.frames("run"), desk.rows("run/trace.csv"));
    assert!(frames.windows(2).all(|pair| centre(&pair[1]).x > centre(&pair[0]).x));
    let crossings = |drawing| Registry::default().get("cn").unwrap().evaluate(drawing).unwrap();
    let start = desk.drawing("run/start.geg");
    let first = crossings(&start).unwrap();
    assert!(frames.iter().all(|frame| (crossings(frame).unwrap() - first).abs() <= 0.05 * first));
    let mean = trace.iter().map(|row| row[1]).sum::<f64>() / 8.0;
    assert!((number(&desk.json("run/report.json")["mean_similarity"]) - mean).abs() < 1e-9);
    assert!(mean > 50.0, "{mean}");
}

#[test]
fn a_figure_that_only_slides_takes_the_nodes_along_in_natural_order() {
    let desk = Desk::new();
    for (name, x) in [("f1", 0.0), ("f2", 1.0), ("f10", 3.0)] {
        write_ring(&desk, &format!("ring/{name}.csv"), x);
    }
    let options = "--effort 0.1 --fps 4 --picture-size 200 --save-frames --out run";
    desk.run(&format!("animate karate --frames ring --hold cn=1000 {options}"));
    assert!(desk.gif("run/morph.gif").iter().all(|(_, delay)| *delay == 25));
    let frames = desk.frames("run");
    let radius = frames[0].positions()[0].distance(centre(&frames[0]));
    for (pair, slide) in frames.windows(2).zip([1.0, 2.0]) {
        let shift = Point::new(slide * radius, 0.0);
        let moves = pair[0].positions().iter().zip(pair[1].positions());
        let stray = moves.map(|(&from, &to)| to.distance(from + shift)).sum::<f64>() / 34.0;
        assert!(stray < 0.2 * radius, "the nodes stray by {} radii", stray / radius);
    }
}

#[test]
fn a_bad_frame_is_found_before_the_search_and_footage_is_never_replaced() {
    let desk = Desk::new();
    write_ring(&desk, "clip/frames/0001.csv", 0.0);
    desk.write("clip/frames/0002.csv", "0,0\n1,oops\n2,1\n");
    let line = "animate karate --frames clip/frames --hold cn --effort 100000";
    assert!(desk.stderr(1, &format!("{line} --out run")).contains("0002.csv"));
    assert!(desk.stderr(2, &format!("{line} --out clip --force")).contains("frames that it reads"));
    assert_eq!(desk.list(""), ["clip"]);
    assert_eq!(desk.list("clip/frames").len(), 2);
}

#[test]
fn the_time_limit_keeps_the_frames_done_so_far() {
    let desk = Desk::new();
    (0..3).for_each(|frame| write_ring(&desk, &format!("ring/{frame}.csv"), f64::from(frame)));
    let printed = desk.run("animate karate --frames ring --hold st --time-limit 0 --out run");
    assert!(printed.contains("1 of 3 frames"), "{printed}");
    assert_eq!(desk.json("run/report.json")["stop_reason"], "time_limit");
    assert_eq!(desk.gif("run/morph.gif").len(), 1);
}
