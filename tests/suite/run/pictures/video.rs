//! Video out and in, through ffmpeg.

use std::process::Command;

use serde_json::Value;

use super::{Desk, QUICK, png};
use crate::run::animate::walker;
use crate::support;

fn call(desk: &Desk, line: &str) -> Vec<u8> {
    let (program, arguments) = line.split_once(' ').unwrap();
    let output =
        Command::new(program).current_dir(desk.root()).args(arguments.split(' ')).output().unwrap();
    assert!(output.status.success(), "{output:?}");
    output.stdout
}

#[test]
fn a_missing_ffmpeg_is_reported_before_anything_is_made() {
    let desk = Desk::new();
    desk.write("in.mp4", "");
    for line in
        [&format!("{QUICK} --target x --video a.mp4"), "animate karate --hold cn --frames in.mp4"]
    {
        let words: Vec<&str> = line.split(' ').collect();
        let output = support::tool(desk.root(), &words).env("PATH", desk.root()).output().unwrap();
        let error = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && error.contains("needs ffmpeg"), "{error}");
    }
    assert_eq!(desk.list(""), ["in.mp4"]);
}

#[test]
#[ignore = "needs ffmpeg"]
fn a_video_has_the_size_the_length_and_the_pictures_of_the_film() {
    let desk = Desk::new();
    let options = "--target x --theme dark --picture-size 321x180 --frame-count 6 --fps 5 --pause 1 --save-frames";
    for (name, codec) in [("a.mp4", "h264"), ("b.webm", "vp9")] {
        desk.run(&format!("{QUICK} {options} --out {codec} --video talk/{name}"));
        let probe =
            call(&desk, &format!("ffprobe -of json -show_streams -show_format talk/{name}"));
        let probe: Value = serde_json::from_slice(&probe).unwrap();
        let stream = &probe["streams"][0];
        assert!(stream["codec_name"] == codec && stream["pix_fmt"] == "yuv420p", "{stream}");
        assert!(stream["width"] == 322 && stream["height"] == 180, "{stream}");
        let last = desk.rows(&format!("{codec}/trace.csv")).len() - 1;
        let seconds: f64 = probe["format"]["duration"].as_str().unwrap().parse().unwrap();
        assert!((seconds - 2.0 - (last - 1) as f64 / 5.0).abs() < 0.11, "{seconds}");

        let end = call(
            &desk,
            &format!("ffmpeg -sseof -0.5 -i talk/{name} -frames:v 1 -pix_fmt rgba -f rawvideo -"),
        );
        let end = image::RgbaImage::from_raw(322, 180, end).unwrap();
        let error = |frame: usize| -> u32 {
            let exact = png(&desk, &format!("{codec}/frames/{frame:04}.png"));
            exact
                .enumerate_pixels()
                .map(|(x, y, pixel)| u32::from(pixel[1].abs_diff(end[(x, y)][1])))
                .sum()
        };
        assert!(
            error(last) < 3 * 321 * 180 && 2 * error(last) < error(0),
            "{} {}",
            error(last),
            error(0)
        );
    }
    assert_eq!(desk.list("talk"), ["a.mp4", "b.webm"]);
    let error = desk.stderr(1, &format!("{QUICK} --target x --video talk/a.mp4"));
    assert!(error.contains("a.mp4") && error.contains("--force"), "{error}");
}

#[test]
#[ignore = "needs ffmpeg"]
fn animate_follows_a_video_frame_by_frame_at_its_pace() {
    let desk = Desk::new();
    walker::write_gif(&desk.path("walker.gif"), 5).unwrap();
    call(&desk, "ffmpeg -i walker.gif -r 12.5 -pix_fmt yuv420p ./-a:b.mp4");
    let options = "--hold cn=99 --effort 0.02 --picture-size 200";
    desk.run(&format!("animate karate --frames=-a:b.mp4 {options} --out run"));
    let delays: Vec<u32> = desk.gif("run/morph.gif").iter().map(|(_, delay)| *delay).collect();
    assert_eq!(delays, [8; 5]);
    assert!(desk.json("run/report.json")["mean_similarity"].as_f64() > Some(60.0));
    desk.write("broken.mp4", "not a video");
    let error = desk.stderr(1, &format!("animate karate --frames broken.mp4 {options}"));
    assert!(error.contains("broken.mp4: ffmpeg cannot read it"), "{error}");
}
