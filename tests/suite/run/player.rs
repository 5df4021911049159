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
    for (gauge, precision) in [0.05, 0.0, 1e-4].into_iter().enumerate() {
        assert!((number(&gauges[gauge][0]) - trace[frame + 1][gauge + 1]).abs() <= precision);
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
