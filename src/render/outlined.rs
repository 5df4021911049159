//! An SVG document made here, parsed, with its text set in the embedded font.

use std::fmt::Write;

use super::{Anchor, font};
use crate::error::{Error, Result};
use crate::geometry::Point;
use crate::output::escape_markup;

const ID_PREFIX: &str = "outlined-";

/// Each `<text>` is a path in the tree, so that no system font is needed.
pub(super) struct Outlined {
    pub tree: usvg::Tree,
    lines: Vec<Line>,
}

/// What one `<text>` said.
pub(super) struct Line {
    pub text: String,
    /// The left end of its baseline.
    pub at: Point,
    pub size: f64,
}

impl Outlined {
    pub fn parse(svg: &str) -> Result<Self> {
        let broken = |error: String| Error::input(format!("cannot draw a figure: {error}"));
        let parsed = roxmltree::Document::parse(svg).map_err(|error| broken(error.to_string()))?;
        let (mut outlined, mut copied, mut lines) = (String::new(), 0, Vec::new());
        for element in parsed.descendants().filter(|node| node.has_tag_name("text")) {
            let line = Line::of(element);
            let data = font::outline(&line.text, line.size, line.at.x, line.at.y);
            outlined += &svg[copied..element.range().start];
            let _ = write!(outlined, "<path id=\"{ID_PREFIX}{}\" d=\"{data}\"", lines.len());
            for name in ["fill", "opacity", "transform"] {
                if let Some(value) = element.attribute(name) {
                    let _ = write!(outlined, " {name}=\"{}\"", escape_markup(value));
                }
            }
            outlined += "/>";
            copied = element.range().end;
            lines.push(line);
        }
        outlined += &svg[copied..];
        let tree = usvg::Tree::from_str(&outlined, &Default::default(), &Default::default());
        Ok(Self { tree: tree.map_err(|error| broken(error.to_string()))?, lines })
    }

    /// The text that `path` is the outline of.
    pub fn line_of(&self, path: &usvg::Path) -> Option<&Line> {
        self.lines.get(path.id().strip_prefix(ID_PREFIX)?.parse::<usize>().ok()?)
    }
}

impl Line {
    fn of(element: roxmltree::Node<'_, '_>) -> Self {
        let inherited = |name| element.ancestors().find_map(|node| node.attribute(name));
        let number = |text: Option<&str>| text.and_then(|text| text.parse::<f64>().ok());
        let size = number(inherited("font-size")).unwrap_or(16.0);
        let lowered = |unit, ems: f64| {
            number(element.attribute("dy")?.strip_suffix(unit)).map(|dy| dy * ems * size)
        };
        let dy = lowered("em", 1.0).or_else(|| lowered("ex", 0.55)).unwrap_or(0.0);
        let anchor = Anchor::ALL.into_iter().find(|a| inherited("text-anchor") == Some(a.name()));
        let text = element.text().unwrap_or_default().trim().to_owned();
        let [x, y] = ["x", "y"].map(|name| number(element.attribute(name)).unwrap_or(0.0));
        let left = anchor.unwrap_or(Anchor::Start).left_of(&text, size, x);
        Self { text, at: Point::new(left, y + dy), size }
    }
}
