//! Titles, labels and captions, read back from SVG.

use ab_glyph::{Font, FontRef};

use super::{Desk, QUICK, texts};

/// The text and the box, as left, top, right and bottom, of every line of text in `svg`.
fn boxes(svg: &str) -> Vec<(String, [f64; 4])> {
    let font = FontRef::try_from_slice(dejavu::sans::regular()).unwrap();
    let document = roxmltree::Document::parse(svg).unwrap();
    let line = |node: roxmltree::Node<'_, '_>| {
        let [x, y, size] =
            ["x", "y", "font-size"].map(|key| node.attribute(key).unwrap().parse::<f64>().unwrap());
        let text = node.text().unwrap();
        let units: f32 = text.chars().map(|c| font.h_advance_unscaled(font.glyph_id(c))).sum();
        let width = f64::from(units / font.units_per_em().unwrap()) * size;
        let left = match node.attribute("text-anchor").unwrap() {
            "start" => x,
            "middle" => x - width / 2.0,
            _ => x - width,
        };
        (text.to_owned(), [left, y - 0.76 * size, left + width, y + 0.24 * size])
    };
    document.descendants().filter(|node| node.has_tag_name("text")).map(line).collect()
}

#[test]
fn any_number_of_metrics_is_whole_apart_and_large_enough_to_read() {
    let desk = Desk::new();
    let registry = graphmorph::metrics::Registry::default();
    let ids: Vec<_> = registry.metrics().iter().map(|m| m.id()).filter(|&id| id != "st").collect();
    let cases = [(1, 960, 540), (4, 540, 960), (10, 960, 540), (22, 700, 700), (40, 960, 540)];
    for (count, width, height) in cases {
        let shown: String = ids[..count - 1].iter().map(|id| format!(" --show {id}")).collect();
        desk.run(&format!(
            "morph mesh:16 --target x --hold st{shown} --effort 0.01 --frame-count 2 \
             --picture-size {width}x{height} --out {count}"
        ));
        let lines = boxes(&desk.text(&format!("{count}/final.svg")));
        assert!(lines.len() > 2 * (count + 2), "{count}: {lines:?}");
        for (index, (text, [left, top, right, bottom])) in lines.iter().enumerate() {
            assert!(!text.contains('…') && bottom - top >= 9.0, "{count}: {text} {top}..{bottom}");
            let inside = left.min(*top) > 0.0 && *right < width.into() && *bottom < height.into();
            assert!(inside, "{count}: {text}");
            for (other, [l, t, r, b]) in &lines[..index] {
                assert!(r < left || right < l || b < top || bottom < t, "{count}: {text}, {other}");
            }
        }
    }
}

#[test]
fn a_caption_shows_words_both_scores_and_one_sided_bands() {
    let desk = Desk::new();
    let holds = "st:no-worse,cn:better=1";
    desk.run(&format!(r"morph karate --target text:A\nB --hold {holds} --effort 0.05 --picture-size 320x180 --out run"));
    let (lines, report) = (texts(&desk.text("run/final.svg")), desk.json("run/report.json"));
    let after = |name: &str| &lines[lines.iter().position(|line| line == name).unwrap() + 1];
    assert_eq!(lines[0], "karate → A B");
    for (name, key) in [("Similarity", "similarity"), ("Likeness", "likeness")] {
        assert_eq!(*after(name), format!("{:.1}%", report[key].as_f64().unwrap()));
    }
    let crossings = report["held"]["cn"]["start"].as_f64().unwrap();
    for name in ["final.svg", "trace.svg", "morph.html"] {
        let file = desk.text(&format!("run/{name}"));
        let wanted =
            ["Likeness", "st · no worse: ≤ 0.", &format!("cn · must reach ≤ {}", crossings - 1.0)];
        assert!(wanted.iter().all(|words| file.contains(words)), "{name}");
    }
}

#[test]
fn a_push_shows_its_metric_in_place_of_the_scores() {
    let desk = Desk::new();
    desk.run("push karate --worsen cn --hold st --effort 0.02 --picture-size 320x180 --figures svg --out run");
    for name in ["final.svg", "trace.svg", "morph.html", "before-after.svg"] {
        let file = desk.text(&format!("run/{name}"));
        assert!(
            file.contains("pushed") && !file.contains("Similarity") && !file.contains("NaN"),
            "{name}"
        );
    }
    let end = desk.json("run/report.json")["pushed"]["final"].as_f64().unwrap();
    assert!(texts(&desk.text("run/final.svg")).contains(&end.to_string()));
}

#[test]
fn choices_that_cannot_be_drawn_are_refused_before_the_search() {
    let desk = Desk::new();
    for (options, words) in [
        ("--node-colour blurple", "not a colour"),
        ("--edge-opacity 2", "--edge-opacity of 2 is out of range"),
        ("--node-size nan", "out of range"),
        ("--colour file", "no colours of its own"),
        ("--figures eps", "svg, png, pdf"),
        ("--title שלום", "right-to-left"),
        ("--video a.avi", ".mp4 or .webm"),
        ("--video a.mp4 --no-render", "--no-render"),
    ] {
        let error = desk.stderr(2, &format!("{QUICK} --target x {options}"));
        assert!(error.contains(words), "{error}");
    }
    assert!(desk.list("").is_empty());
}
