//! The figures of a run, and the user's words in every kind of file.

use std::process::Command;

use super::{Desk, QUICK, png, texts};
use crate::support;

const TITLE: &str = "</text></script><b>A & \"B\" (it's \\ é)";
const LABEL: &str = "<i>&amp;\")";

/// Runs a tour, with [`TITLE`] and a node called [`LABEL`], into `run`.
fn run_tour(desk: &Desk) {
    desk.run("layout mesh:16 --out mesh.geg");
    let mut graph = desk.json("mesh.geg");
    graph["nodes"][3]["label"] = LABEL.into();
    desk.write("mesh.geg", &graph.to_string());
    let line = "morph mesh.geg --target x --target circle --hold cn=99 --show st --effort 0.02 \
                --frame-count 3 --picture-size 480x270 --labels --figures svg,png,pdf --out run --title";
    let words: Vec<&str> = line.split_whitespace().chain([TITLE]).collect();
    support::succeed(desk.root(), &words);
}

#[test]
fn a_tour_has_every_figure_and_its_words_stay_text() {
    let desk = Desk::new();
    run_tour(&desk);
    for name in ["before-after", "strip", "stop-1", "stop-2"] {
        let lines = texts(&desk.text(&format!("run/{name}.svg")));
        assert!(
            [TITLE, LABEL].iter().all(|text| lines.iter().any(|line| line == text)),
            "{name}: {lines:?}"
        );
        assert!(png(&desk, &format!("run/{name}.png")).width() >= 960);
        assert!(std::fs::read(desk.path(&format!("run/{name}.pdf"))).unwrap().starts_with(b"%PDF"));
    }
    assert_eq!(desk.text("run/stop-2.svg"), desk.text("run/final.svg"));
    assert_ne!(desk.text("run/stop-1.svg"), desk.text("run/final.svg"));
    let strip = texts(&desk.text("run/strip.svg"));
    assert!(["start", "x", "circle"].iter().all(|name| strip.iter().any(|line| line == name)));
    let page = desk.text("run/morph.html");
    assert!(
        page.matches("</script>").count() == 1 && !page.contains("<b>") && !page.contains("<i>")
    );
}

#[test]
fn before_and_after_gives_the_reports_numbers() {
    let desk = Desk::new();
    desk.run(&format!(
        "{QUICK} --target star --picture-size 200 --figures svg --strip-frames 3 --out run"
    ));
    let (lines, report) = (texts(&desk.text("run/before-after.svg")), desk.json("run/report.json"));
    let column = |heading: &str| {
        let below = &lines[lines.iter().rposition(|line| line == heading).unwrap() + 1..][..4];
        below.iter().map(|text| text.trim_end_matches('%').parse().unwrap()).collect::<Vec<f64>>()
    };
    let held = |id: &str, key: &str| &report["held"][id][key];
    let before = [&0.into(), &report["likeness_start"], held("st", "start"), held("cn", "start")];
    let after =
        [&report["similarity"], &report["likeness"], held("st", "final"), held("cn", "final")];
    for (heading, values) in [("Before", before), ("After", after)] {
        for ((shown, value), precision) in
            column(heading).iter().zip(values).zip([0.05, 0.05, 5e-5, 0.0])
        {
            assert!(
                (shown - value.as_f64().unwrap()).abs() <= precision,
                "{heading}: {shown}, {value}"
            );
        }
    }
    assert_eq!(desk.text("run/strip.svg").matches(">frame ").count(), 3);
}

#[test]
#[ignore = "needs Poppler"]
fn a_pdf_holds_the_words_and_looks_like_the_png() {
    let desk = Desk::new();
    run_tour(&desk);
    let poppler = |program: &str, arguments: &str| {
        let output = Command::new(program)
            .current_dir(desk.root())
            .args(arguments.split(' '))
            .output()
            .unwrap();
        assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
        String::from_utf8(output.stdout).unwrap()
    };
    let text = poppler("pdftotext", "-raw run/before-after.pdf -");
    assert!(text.contains(TITLE) && text.contains(LABEL), "{text}");
    poppler("pdftoppm", "-png -r 192 -singlefile run/stop-1.pdf page");
    let coarse = |name| image::imageops::thumbnail(&png(&desk, name), 96, 54);
    let (page, picture) = (coarse("page.png"), coarse("run/stop-1.png"));
    let worst = page.iter().zip(picture.iter()).map(|(a, b)| a.abs_diff(*b)).max();
    assert!(worst < Some(40) && picture.iter().any(|&level| level < 128), "{worst:?}");
}
