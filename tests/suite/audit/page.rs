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
    let folded = "document.querySelectorAll('details:not([open])').length";
    assert!(browser.evaluate(folded).as_u64().unwrap() >= 5);
    browser.evaluate("document.querySelectorAll('details').forEach(fold => fold.open = true) ?? 0");
    for (selector, text) in [
        ("h1", name),
        ("#verdict", name),
        ("figcaption", name),
        ("td", graph),
        ("h3", graph),
        ("body", "python3 mine.py"),
    ] {
        let shown = browser.evaluate(&format!("document.querySelector('{selector}').innerText"));
        assert!(shown.as_str().unwrap().contains(text), "{selector}: {shown}");
    }
    let mut count = |selector: &str| {
        browser.evaluate(&format!("document.querySelectorAll('{selector}').length"))
    };
    assert_eq!(count("b, i, script, [src], link:not([rel=icon])"), 0);
    let pictures = count("figure:has(figcaption)").as_u64().unwrap();
    assert_eq!(count("figure:has(figcaption) circle"), pictures * 34);
    assert!(count("body > .pictures figure").as_u64().unwrap() >= 4);
    let wide = "[...document.querySelectorAll('svg')].every(svg => svg.clientWidth > 200)";
    assert_eq!(browser.evaluate(wide), true);
}
