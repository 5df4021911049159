use std::fs;

use tempfile::tempdir;

use super::*;
use crate::support::{stderr_of, succeed};

#[test]
fn a_previewed_point_file_reads_back_as_the_same_target() {
    let folder = tempdir().unwrap();
    succeed(folder.path(), &["preview", "rocket", "--nodes", "90", "--out", "r.csv"]);
    assert_eq!(points(folder.path().join("r.csv"), 90), points("rocket", 90));
}

#[test]
fn pictures_show_the_points_the_right_way_up() {
    let folder = tempdir().unwrap();
    succeed(folder.path(), &["preview", "text:T", "--out", "t.png"]);
    let picture = image::open(folder.path().join("t.png")).unwrap().into_luma8();
    let ink = |top: u32| {
        picture
            .enumerate_pixels()
            .filter(|(_, y, p)| (top..top + 100).contains(y) && p[0] < 128)
            .count()
    };
    assert!(ink(0) > 3 * ink(480), "the bar of the T is at the top");

    succeed(folder.path(), &["preview", "star", "text:<a>", "-n", "40", "--out", "two.svg"]);
    let svg = fs::read_to_string(folder.path().join("two.svg")).unwrap();
    let document = roxmltree::Document::parse(&svg).unwrap();
    assert_eq!(document.descendants().filter(|node| node.has_tag_name("circle")).count(), 80);
    assert!(document.descendants().any(|node| node.text() == Some("<a>")));
}

#[test]
fn the_terminal_shows_one_dot_for_each_point() {
    let text = succeed(tempdir().unwrap().path(), &["preview", "circle", "--nodes", "40"]);
    let dots = text.chars().filter_map(|c| u32::from(c).checked_sub(0x2800)).map(u32::count_ones);
    assert_eq!(dots.sum::<u32>(), 40);
}

#[test]
fn mistakes_are_refused() {
    let folder = tempdir().unwrap();
    fs::write(folder.path().join("mine.png"), "mine").unwrap();
    for (code, arguments, words) in [
        (1, ["x", "--out", "mine.png"], "--force"),
        (2, ["x", "--out", "a.eps"], ".png, .svg, .pdf or .csv"),
        (2, ["x", "--target-style", "fill"], "did you mean `filled`"),
        (2, ["x", "star", "--out=a.csv"], "one target"),
    ] {
        let stderr = stderr_of(code, folder.path(), &[&["preview"], &arguments[..]].concat());
        assert!(stderr.contains(words), "{stderr}");
    }
    assert_eq!(fs::read(folder.path().join("mine.png")).unwrap(), b"mine");
}
