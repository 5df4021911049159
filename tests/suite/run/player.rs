//! `morph.html` in a real browser.
#![cfg(unix)]

use super::browser::Browser;
use super::{Desk, number};

const FRAME: &str = "document.getElementById('scrubber').valueAsNumber";
const PICTURE: &str = "document.getElementById('drawing').toDataURL()";
const MIDDLE: [f64; 2] = [0.5, 0.5];

#[test]
#[ignore = "needs Chromium"]
fn the_player_plays_pauses_scrubs_and_names_nodes() {
    let desk = Desk::new();
    desk.run("layout karate --out karate.geg");
    let mut graph = desk.json("karate.geg");
    let label = "</script><b>Zoë & \"co\"</b>";
    graph["nodes"][11]["label"] = label.into();
    desk.write("<i>.geg", &graph.to_string());
    desk.run(
        "morph <i>.geg --target circle --hold cn=99 --show st --effort 0.05 --pause 0 --out run",
    );
    let trace = desk.rows("run/trace.csv");
    let last = trace.len() - 1;

    let mut browser = Browser::open(&desk.path("run/morph.html"));
    assert_eq!(browser.evaluate("document.querySelector('h1').textContent"), "<i> → circle");
    browser.wait_until(&format!("{FRAME} > 1"));
    browser.click("#play", MIDDLE);
    let paused = [FRAME, PICTURE].map(|what| browser.evaluate(what));
    std::thread::sleep(std::time::Duration::from_millis(300));
    assert!([FRAME, PICTURE].map(|what| browser.evaluate(what)) == paused);
    browser.click("#play", MIDDLE);
    browser.wait_until(&format!("{FRAME} != {}", paused[0]));

    browser.click("#scrubber", MIDDLE);
    let frame = number(&browser.evaluate(FRAME)) as usize;
    assert!(frame.abs_diff(last / 2) <= 1, "frame {frame} of {last}");
    let halfway = browser.evaluate(PICTURE);
    browser.press("ArrowRight");
    assert!(browser.evaluate(PICTURE) != halfway);
    let gauges = browser.evaluate(
        "[...document.querySelectorAll('.gauge')].map((gauge) => [
            parseFloat(gauge.querySelector('output').textContent),
            gauge.querySelector('line').x1.baseVal.value])",
    );
    // The likeness is the last column of the trace, and the second gauge.
    for (gauge, (column, precision)) in
        [(1, 0.05), (4, 0.05), (2, 0.0), (3, 1e-4)].into_iter().enumerate()
    {
        assert!((number(&gauges[gauge][0]) - trace[frame + 1][column]).abs() <= precision);
        assert_eq!(gauges[gauge][1], frame + 1);
    }

    browser.click(".gauge svg", [0.998, 0.5]);
    assert_eq!(browser.evaluate(FRAME), last);
    let plain = browser.evaluate(PICTURE);
    browser.click("#overlay", MIDDLE);
    assert!(browser.evaluate(PICTURE) != plain);
    let node = browser.evaluate(&format!(
        "{{ const [x, y] = unpack(shots[{last}].nodes)[11]; [x / film.width, y / film.height] }}"
    ));
    browser.hover("#drawing", [number(&node[0]), number(&node[1])]);
    browser.wait_until("document.getElementById('name').checkVisibility()");
    assert_eq!(browser.evaluate("document.getElementById('name').textContent"), label);
    browser.hover("h1", MIDDLE);
    browser.wait_until("!document.getElementById('name').checkVisibility()");

    let events = |method: &str| browser.events.iter().filter(|e| e["method"] == method).count();
    assert_eq!(events("Runtime.exceptionThrown"), 0);
    let urls = browser.events.iter().filter_map(|event| event["params"]["request"]["url"].as_str());
    assert_eq!(urls.filter(|url| !url.starts_with("data:")).count(), 1, "it loads only itself");
}

#[test]
#[ignore = "needs Chromium"]
fn the_player_fills_a_screen_and_a_phone_and_obeys_the_keyboard() {
    let desk = Desk::new();
    let title = "</h1><b>&amp;\"'";
    desk.run(&format!(
        "morph karate --target x --target circle --hold st,cn --show ar,eld --effort 0.02 \
         --frame-count 5 --picture-size 320x180 --labels --title {title} --out run"
    ));
    let mut browser = Browser::open(&desk.path("run/morph.html"));
    assert_eq!(browser.evaluate("document.querySelector('h1').textContent"), title);
    for (width, height) in [(1920, 1080), (360, 640)] {
        browser.resize(width, height);
        browser.wait_until(
            "{ const { width, height } = document.getElementById('drawing').getBoundingClientRect();
               const page = document.documentElement;
               const inside = (element) => {
                   const box = element.getBoundingClientRect();
                   return box.width > 0 && box.left >= 0 && box.right <= innerWidth && box.bottom <= innerHeight;
               };
               (width > 0.72 * innerWidth || height > 0.8 * innerHeight)
                   && [...document.querySelectorAll('canvas, aside, #controls > *')].every(inside)
                   && page.scrollWidth <= innerWidth && page.scrollHeight <= innerHeight }",
        );
        // Space plays and pauses whatever has the focus, and does nothing else.
        const STATE: &str = "[document.getElementById('play').textContent, document.getElementById('overlay').checked]";
        for control in ["#overlay", "#play", "#scrubber"] {
            browser.click(control, MIDDLE);
            let before = browser.evaluate(STATE);
            browser.press(" ");
            let after = browser.evaluate(STATE);
            assert!(before[0] != after[0] && before[1] == after[1], "{control}: {before} {after}");
        }
        let stops = desk.json("run/report.json")["targets"].take();
        for (key, frame) in
            [("End", &stops[1]["frame"]), ("Home", &0.into()), ("PageDown", &stops[0]["frame"])]
        {
            browser.press(key);
            assert_eq!(browser.evaluate(FRAME), *frame, "{key}");
        }
    }
    browser.click("#full", MIDDLE);
    browser.wait_until("document.fullscreenElement != null");
    browser.press("f");
    browser.wait_until("document.fullscreenElement == null");
    assert!(browser.events.iter().all(|event| event["method"] != "Runtime.exceptionThrown"));
}
