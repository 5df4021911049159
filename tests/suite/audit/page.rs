//! `audit.html` in a real browser.

use std::fs;

use crate::run::browser::Browser;
use crate::support::{project, succeed};

#[test]
#[ignore = "needs Chromium and Python"]
fn the_page_stands_alone_and_shows_markup_in_names_as_text() {
    let folder = tempfile::tempdir().unwrap();
    let (name, graph) = ("</title><b>R&amp;D</b><script>alert(1)</script>", "<i>.geg");
    fs::copy(project("examples/edge_spread.py"), folder.path().join("mine.py")).unwrap();
    succeed(folder.path(), &["layout", "karate", "--out", graph]);
    let plugin = format!("{name}=python3 mine.py");
    let options = ["--effort", "0.02", "--candidates", "0", "--companion", "st", "--out", "audit"];
    succeed(folder.path(), &[&["audit", name, graph, "--plugin", &plugin][..], &options].concat());

    let mut browser = Browser::open(&folder.path().join("audit/audit.html"));
    for (selector, text) in
        [("h1", name), ("#verdict", name), ("figcaption", name), ("td", name), ("h3", graph)]
    {
        let shown = browser.evaluate(&format!("document.querySelector('{selector}').innerText"));
        assert!(shown.as_str().unwrap().contains(text), "{selector}: {shown}");
    }
    let mut count = |selector: &str| {
        browser.evaluate(&format!("document.querySelectorAll('{selector}').length"))
    };
    assert_eq!(count("b, i, script, [src], link:not([rel=icon])"), 0);
    // Before, after, and with the companion.
    assert_eq!(count("figure:has(figcaption) circle"), 3 * 34);
    let widths = "[...document.querySelectorAll('svg')].map(svg => svg.clientWidth > 200)";
    assert_eq!(browser.evaluate(widths), serde_json::json!([true, true, true, true]));
}
