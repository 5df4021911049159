//! Mistakes get a clear message, and cost the user nothing.

use super::Desk;

#[test]
fn bad_usage_is_explained_and_leaves_nothing_behind() {
    let desk = Desk::new();
    let star = "morph lesmis --hold st --target star";
    let cases = [
        ("morph karate --hold stt --target star".to_owned(), "did you mean `st`?"),
        ("morph karate --hold st --target dinno".to_owned(), "did you mean `dino`?"),
        ("morph karatte --hold st --target star".to_owned(), "did you mean `karate`?"),
        (format!("{star} --hold ST"), "held twice"),
        (format!("{star} --show eldd"), "did you mean `eld`?"),
        (format!("{star} --effort 0"), "effort 0 is out of range"),
        (format!("{star} --time-limit nan"), "number of seconds"),
        (format!("{star} --shift normal"), "add --engine paper"),
        (format!("{star} --engine paper --smooth"), "no smooth motion"),
        (format!("{star} --call-budget 5"), "too small"),
        (format!("{star} --frame-count 1"), "2 to 10000"),
        (format!("{star} --fps 0"), "frame rate of 0"),
        (format!("{star} --duration inf"), "duration of inf"),
        (format!("{star} --picture-size 90000x500"), "100 to 4096"),
        (format!("{star} --theme drak"), "did you mean `dark`?"),
        (format!("{star} --colour cluster"), "no clusters"),
        (format!("{star} --out-format mtx"), "cannot be written"),
    ];
    for (line, expected) in cases {
        let message = desk.stderr(2, &line);
        assert!(message.contains(expected), "{line}: {message}");
    }
    assert!(desk.list("").is_empty());
}

#[test]
fn a_drawing_without_a_shape_is_refused() {
    let desk = Desk::new();
    for (nodes, expected) in [(0, "no nodes"), (1, "one node"), (3, "in one place")] {
        desk.write_drawing("dot.geg", &vec![(1.0, 2.0); nodes], &[]);
        let message = desk.stderr(1, "morph dot.geg --target star --hold cn --out result");
        assert!(message.contains(expected) && message.contains("dot.geg"), "{message}");
    }
    assert_eq!(desk.list(""), ["dot.geg"]);
}
