//! What `morph` prints, and the files that are not pictures.

use graphmorph::metrics::Registry;

use super::{Desk, QUICK, number};

#[test]
fn a_run_writes_every_file_and_they_agree() {
    let desk = Desk::new();
    let printed =
        desk.run(&format!("{QUICK} --target dino --show ar,ST --frame-count 8 --save-frames"));
    let out = "out/karate-dino-st-cn";
    let expected = "final.geg final.png final.svg frames morph.gif morph.html report.json \
                    start.geg target.csv trace.csv trace.svg";
    assert_eq!(desk.list(out).join(" "), expected);
    assert_eq!(desk.list(&format!("{out}/frames"))[..2], ["0000.geg", "0000.png"]);
    assert!(desk.text(&format!("{out}/target.csv")).starts_with("x,y\n"));
    assert_eq!(desk.rows(&format!("{out}/target.csv")).len(), 34);
    assert!(
        desk.text(&format!("{out}/trace.csv")).starts_with("step,similarity,st,cn,ar,likeness\n")
    );

    let (report, trace) =
        (desk.json(&format!("{out}/report.json")), desk.rows(&format!("{out}/trace.csv")));
    let frames = desk.frames(out);
    assert!((3..=8).contains(&frames.len()) && trace.len() == frames.len(), "{trace:?}");
    assert_eq!(frames[0].positions(), desk.drawing(&format!("{out}/start.geg")).positions());
    let last = frames.len() - 1;
    assert_eq!(frames[last].positions(), desk.drawing(&format!("{out}/final.geg")).positions());
    assert_eq!((trace[0][1], trace[last][1]), (0.0, number(&report["similarity"])));
    let likeness = ["likeness_start", "likeness"].map(|key| number(&report[key]));
    assert_eq!([trace[0][5], trace[last][5]], likeness);
    assert!(printed.contains(&format!("likeness    {:.1} to dino", likeness[1])), "{printed}");
    assert_eq!(report["format_version"], 1);
    assert_eq!(report["settings"]["effort"], 0.02);

    for (column, id, part) in [(2, "st", "held"), (3, "cn", "held"), (4, "ar", "shown")] {
        let (metric, values) = (Registry::default().get(id).unwrap(), &report[part][id]);
        for (frame, row) in frames.iter().zip(&trace) {
            assert!((metric.evaluate(frame).unwrap().unwrap() - row[column]).abs() < 1e-12);
            let offset = (row[column] - number(&values["start"])).abs();
            assert!(values["tolerance"].as_f64().is_none_or(|tolerance| offset <= tolerance));
        }
        assert_eq!(number(&values["final"]), trace[last][column]);
        let line = printed.lines().find(|line| line.starts_with(&format!("{id} "))).unwrap();
        for (field, key) in line.split_whitespace().skip(1).zip(["start", "final"]) {
            assert!((field.parse::<f64>().unwrap() - number(&values[key])).abs() < 1e-4, "{line}");
        }
    }
    let similarity = format!("{:.1}% to dino", number(&report["similarity"]));
    let size = format!("size ratio  {:.3}", number(&report["size_ratio"]));
    for part in [&similarity, &size, "±0.0025", "not held", "karate-dino-st-cn"] {
        assert!(printed.contains(part), "{part} is not in {printed}");
    }
}

#[test]
fn the_bytes_do_not_depend_on_the_threads() {
    let desk = Desk::new();
    for threads in [1, 3] {
        let style = "--picture-size 320x180 --frame-count 20 --colour community";
        desk.run(&format!("{QUICK} --target star {style} --threads {threads} --out {threads}"));
    }
    for name in desk.list("1") {
        let content = |folder: &str| {
            if name == "report.json" {
                let mut report = desk.json(&format!("{folder}/{name}"));
                report["seconds"].take();
                return report.to_string().into_bytes();
            }
            std::fs::read(desk.path(folder).join(&name)).unwrap()
        };
        assert!(content("1") == content("3"), "{name} differs");
    }
}

#[test]
fn without_rendering_there_are_frames_but_no_pictures_and_each_run_gets_a_folder() {
    let desk = Desk::new();
    for _ in 0..2 {
        desk.run(&format!("{QUICK} --target x --no-render --save-frames --frame-count 3"));
    }
    assert_eq!(desk.list("out"), ["karate-x-st-cn", "karate-x-st-cn-2"]);
    let expected = "final.geg frames report.json start.geg target.csv trace.csv";
    assert_eq!(desk.list("out/karate-x-st-cn").join(" "), expected);
    assert_eq!(desk.list("out/karate-x-st-cn/frames"), ["0000.geg", "0001.geg", "0002.geg"]);
}

#[test]
fn a_tour_visits_each_target_and_can_return() {
    let desk = Desk::new();
    let options = "--loop --frame-count 6 --picture-size 200 --save-frames --out tour";
    let printed = desk.run(&format!("{QUICK} --target circle --target x {options}"));
    assert!(printed.contains("% to circle, ") && printed.contains("% to x\n"), "{printed}");
    let (report, frames) = (desk.json("tour/report.json"), desk.frames("tour"));
    let [first, second] = [0, 1].map(|stop| number(&report["targets"][stop]["frame"]) as usize);
    assert!(0 < first && first < second && second + 1 < frames.len(), "{report}");
    assert_eq!(report["target"], "x");
    assert_eq!(frames[second].positions(), desk.drawing("tour/final.geg").positions());
    assert_eq!(frames[0].positions(), frames[frames.len() - 1].positions());
    assert!(frames.windows(2).all(|pair| pair[0].positions() != pair[1].positions()));

    let gif = desk.gif("tour/morph.gif");
    let rests: Vec<usize> = (0..gif.len()).filter(|&frame| gif[frame].1 > 100).collect();
    assert_eq!(rests, [0, first, second]);
}

#[test]
fn the_result_comes_in_the_format_of_the_input_with_its_labels() {
    let desk = Desk::new();
    let dot = r#"graph { a [label="Zoë & <b>", pos="0,0"]; b [pos="90,10"]; c [pos="50,80"];
        d [pos="20,30"]; a -- b [pos="0,0 30,-40 60,-40 90,10"]; b -- c; c -- d }"#;
    desk.write("mine.dot", dot);
    let line = "morph mine.dot --target circle --hold cn --effort 0.02 --no-render";
    assert!(desk.stderr(0, &format!("{line} --out a")).contains("straightened"));
    let (result, reference) = (desk.drawing("a/final.dot"), desk.drawing("a/final.geg"));
    assert_eq!(result.graph().nodes()[0].id, "a");
    assert_eq!(result.graph().nodes()[0].label.as_deref(), Some("Zoë & <b>"));
    assert!(
        result.positions().iter().zip(reference.positions()).all(|(a, b)| a.distance(*b) < 1e-9)
    );
    assert!(!result.has_bends() && !desk.drawing("a/start.geg").has_bends());

    desk.run(&format!("{line} --out b --out-format graphml"));
    assert_eq!(desk.drawing("b/final.graphml").positions().len(), 4);
}

#[test]
fn measuring_the_saved_drawings_gives_the_values_of_the_report() {
    let desk = Desk::new();
    let shown = "count-nn,sprawlter-nn";
    desk.run(&format!(
        "morph karate --target x --hold eld --show {shown} --size free --effort 0.02 --no-render \
         --save-frames --frame-count 3 --out-format graphml --out run"
    ));
    let (report, trace) = (desk.json("run/report.json"), desk.rows("run/trace.csv"));
    let reported =
        [&report["held"]["eld"], &report["shown"]["count-nn"], &report["shown"]["sprawlter-nn"]];
    let [start, end] = ["start", "final"].map(|key| reported.map(|values| number(&values[key])));
    for (file, expected) in [
        ("start.geg", &start[..]),
        ("final.geg", &end),
        ("final.graphml", &end),
        ("frames/0001.geg", &trace[1][2..5]),
    ] {
        let table = desk.run(&format!("metrics run/{file} --metric eld,{shown} --format csv"));
        let values =
            table.lines().skip(1).map(|row| row.rsplit(',').next().unwrap().parse().unwrap());
        let values: Vec<f64> = values.collect();
        assert!(
            values.iter().zip(expected).all(|(a, b)| (a - b).abs() <= 1e-9 * b),
            "{file}: {table}"
        );
        assert_eq!(values.len(), 3);
    }
}

#[test]
fn the_options_of_the_papers_engine_reach_it() {
    let desk = Desk::new();
    let line = format!("{QUICK} --target circle --engine paper --size free --no-render");
    desk.run(&format!("{line} --out a"));
    desk.run(&format!("{line} --out b --shift normal --cooling quadratic"));
    assert_ne!(desk.drawing("a/final.geg").positions(), desk.drawing("b/final.geg").positions());
    let settings = &desk.json("b/report.json")["settings"];
    let chosen = ["engine", "size", "shift", "cooling"].map(|key| settings[key].as_str().unwrap());
    assert_eq!(chosen, ["paper", "free", "normal", "quadratic"]);
}

#[test]
fn odd_graphs_morph_and_render() {
    let desk = Desk::new();
    let square = [(0.0, 0.0), (4.0, 0.0), (4.0, 1.0), (0.0, 1.0)];
    let twice = [square[0], square[1], square[1], square[2], square[0]];
    let cases: [(_, &[_], &[_], _); 6] = [
        ("pair", &square[..2], &[[0, 1]], "st,eld,cn,ar"),
        ("triangle", &square[..3], &[[0, 1], [1, 2], [2, 0]], "st,eld,cn,ar"),
        ("no-edges", &square, &[], "cn,ar"),
        ("components", &square, &[[0, 1], [2, 3]], "st,cn"),
        ("coincident", &twice, &[[0, 1], [1, 2], [2, 3], [3, 4], [3, 3]], "st,eld,cn,ar"),
        ("planar", &square, &[[0, 1], [1, 2], [2, 3], [3, 0], [0, 2]], "cn"),
    ];
    for (name, positions, edges, hold) in cases {
        desk.write_drawing(&format!("{name}.geg"), positions, edges);
        let options = "--effort 0.02 --picture-size 160 --colour community --show eld";
        desk.run(&format!("morph {name}.geg --target circle --hold {hold} {options} --out {name}"));
        assert!(number(&desk.json(&format!("{name}/report.json"))["similarity"]) >= 0.0);
        assert!(!desk.gif(&format!("{name}/morph.gif")).is_empty());
        for picture in ["final.svg", "trace.svg", "morph.html"] {
            assert!(!desk.text(&format!("{name}/{picture}")).contains("NaN"), "{name}/{picture}");
        }
    }
    let planar = desk.json("planar/report.json");
    assert_eq!(planar["held"]["cn"]["final"], 0.0);
    assert!(number(&planar["similarity"]) > 80.0, "{planar}");
}
