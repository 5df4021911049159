use std::fs::{self, File};
use std::time::Duration;

use gif::{DisposalMethod, Encoder, Frame};
use graphmorph::shapes::{Clip, ClipFrame};
use tempfile::tempdir;

use super::*;

fn frames_of(path: &Path, options: &TargetOptions) -> Vec<ClipFrame> {
    let clip = Clip::open(path, options).unwrap();
    let frames: Vec<_> = clip.frames(60, 0).unwrap().collect::<Result<_>>().unwrap();
    assert_eq!(frames.len(), clip.len());
    assert!(frames.iter().all(|frame| frame.points.len() == 60));
    frames
}

fn folder_frames(pictures: &[RgbaImage], style: &str) -> Vec<ClipFrame> {
    let folder = tempdir().unwrap();
    for (index, picture) in pictures.iter().enumerate() {
        picture.save(folder.path().join(format!("{index}.png"))).unwrap();
    }
    frames_of(folder.path(), &styled(style))
}

#[test]
fn a_gif_keeps_its_timing_its_disposal_and_the_figures_place() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("ball.gif");
    let palette = [255, 255, 255, 0, 0, 0];
    let mut encoder = Encoder::new(File::create(&path).unwrap(), 400, 200, &palette).unwrap();
    let mut paper = Frame::from_indexed_pixels(400, 200, vec![0; 400 * 200], None);
    paper.dispose = DisposalMethod::Keep;
    encoder.write_frame(&paper).unwrap();
    // Each ball is a patch that is taken away again, so one is seen at a time.
    let inked = |i: u32| {
        Point::new((i % 100).into(), (i / 100).into()).distance(Point::new(49.5, 49.5)) < 40.0
    };
    for (left, delay) in [(10, 4), (140, 25), (280, 1)] {
        let ball: Vec<u8> = (0..100 * 100).map(|i| inked(i).into()).collect();
        let patch = Frame::from_indexed_pixels(100, 100, ball, None);
        let dispose = DisposalMethod::Previous;
        encoder.write_frame(&Frame { left, top: 20, delay, dispose, ..patch }).unwrap();
    }
    drop(encoder);

    let options = TargetOptions::default();
    let bounds = Clip::open(&path, &options).unwrap().bounds();
    assert_eq!(bounds, [Point::default(), Point::new(400.0, 200.0)]);
    // The blank first frame shows the first figure.
    let expected = [(60.0, 100), (60.0, 40), (190.0, 250), (330.0, 100)];
    let frames = frames_of(&path, &options);
    assert_eq!(frames.len(), expected.len());
    for (frame, (x, delay)) in frames.iter().zip(expected) {
        assert_on_circle(&frame.points, Point::new(x, 70.0), 40.0);
        assert_eq!(frame.delay, Some(Duration::from_millis(delay)));
    }
}

#[test]
fn a_folder_plays_in_natural_order_without_its_strays() {
    let folder = tempdir().unwrap();
    for (name, x) in
        [("frame10.csv", 10), ("Frame2.csv", 2), ("frame009.csv", 9), ("frame1.csv", 1)]
    {
        fs::write(folder.path().join(name), format!("x,y\n{x},0\n{x},3\n")).unwrap();
    }
    fs::write(folder.path().join("README.md"), "notes").unwrap();
    fs::write(folder.path().join("._frame1.csv"), "\0").unwrap();
    let frames = frames_of(folder.path(), &TargetOptions::default());
    assert_eq!(frames.iter().map(|f| f.points[0].x).collect::<Vec<_>>(), [1.0, 2.0, 9.0, 10.0]);
    assert_eq!(frames[0].delay, None);
    let clip = Clip::open(folder.path(), &TargetOptions::default()).unwrap();
    assert_eq!(clip.bounds(), [Point::new(1.0, -3.0), Point::new(10.0, 0.0)]);
    assert!(clip.notices()[0].contains("README.md"));
}

#[test]
fn a_figure_that_moves_takes_its_points_along() {
    // Fractions of a pixel change where the tracing of the outline starts.
    let centre = |index: usize| Point::new(90.0 + 17.3 * index as f64, 140.0 + 2.6 * index as f64);
    let pictures: Vec<_> = (0..6).map(|index| disc(centre(index), 70.0, BLACK, WHITE)).collect();
    for (style, allowed) in [("outline", 0.6), ("filled", 2.0)] {
        let frames = folder_frames(&pictures, style);
        for (index, pair) in frames.windows(2).enumerate() {
            let shift = centre(index + 1) - centre(index);
            let slips =
                pair[0].points.iter().map(|&p| distance_to_nearest(p + shift, &pair[1].points));
            let slip = slips.sum::<f64>() / 60.0;
            assert!(slip < allowed, "{style}, frame {index}: {slip}");
        }
    }
}

#[test]
fn the_polarity_holds_when_the_figure_covers_most_of_the_border() {
    let reaching = |edge: f64| painted(|at| if at.x < edge { BLACK } else { WHITE });
    let edges = [40.0, 60.0, 80.0, 340.0];
    for (frame, edge) in folder_frames(&edges.map(reaching), "filled").iter().zip(edges) {
        assert!(frame.points.iter().all(|point| point.x < edge + 1.0), "{edge}");
    }
}

#[test]
fn inverted_and_flat_frames_leave_an_outline_as_it_is() {
    let centre = Point::new(200.0, 150.0);
    let (plain, inverted) = (disc(centre, 70.0, BLACK, WHITE), disc(centre, 70.0, WHITE, BLACK));
    let pictures = [plain.clone(), inverted, painted(|_| BLACK), painted(|_| WHITE), plain];
    for frame in folder_frames(&pictures, "auto") {
        assert_on_circle(&frame.points, centre, 70.0);
    }
}

#[test]
fn a_clip_that_cannot_play_is_refused_on_opening() {
    let folder = tempdir().unwrap();
    let at = |name| folder.path().join(name);
    let refusal =
        |path: &Path| Clip::open(path, &TargetOptions::default()).unwrap_err().to_string();
    assert!(refusal(folder.path()).contains("holds no frames"));
    painted(|_| WHITE).save(at("1.png")).unwrap();
    assert!(refusal(folder.path()).contains("every frame is blank"));
    assert!(refusal(&at("1.png")).contains("neither a GIF, a video nor a folder"));
    fs::write(at("1.csv"), "1,2\n3,4\n").unwrap();
    assert!(refusal(folder.path()).contains("mixes"));
    fs::write(at("2.png"), "not a picture").unwrap();
    assert!(refusal(folder.path()).contains("2.png: cannot read the picture"));
}
