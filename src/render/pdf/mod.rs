//! A figure as one page of PDF. It covers what our figures use: paths and text in plain colours.

mod embedded_font;

use std::collections::BTreeSet;
use std::io::Write;

use flate2::Compression;
use flate2::write::ZlibEncoder;
use pdf_writer::types::{LineCapStyle, LineJoinStyle};
use pdf_writer::{Content, Filter, Finish, Name, Pdf, Rect, Ref, Str};
use tiny_skia::{PathSegment, Point};
use usvg::{FillRule, Group, LineCap, LineJoin, Node, Paint};

use super::outlined::{Line, Outlined};
use embedded_font::EmbeddedFont;

/// CSS has 96 pixels to an inch, and PDF 72 points.
const POINTS_PER_PIXEL: f32 = 0.75;
const FONT: Name<'_> = Name(b"Sans");

pub(super) fn pdf(figure: &Outlined) -> Vec<u8> {
    let size = figure.tree.size();
    let [width, height] = [size.width(), size.height()].map(|side| side * POINTS_PER_PIXEL);
    let (font, opacities) = (EmbeddedFont::default(), BTreeSet::new());
    let mut painter = Painter { figure, content: Content::new(), font, opacities };
    painter.content.transform([POINTS_PER_PIXEL, 0.0, 0.0, -POINTS_PER_PIXEL, 0.0, height]);
    painter.group(figure.tree.root(), 1.0);

    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, pages, page_id, content] = [(); 4].map(|()| next.bump());
    pdf.catalog(catalog).pages(pages);
    pdf.pages(pages).kids([page_id]).count(1);
    pdf.stream(content, &deflated(&painter.content.finish())).filter(Filter::FlateDecode);
    let font = painter.font.write(&mut pdf, &mut next);
    let mut page = pdf.page(page_id);
    page.parent(pages).media_box(Rect::new(0.0, 0.0, width, height)).contents(content);
    let mut resources = page.resources();
    resources.fonts().pair(FONT, font);
    let mut states = resources.ext_g_states();
    for opacities @ [fill, stroke] in painter.opacities {
        let state = states.insert(Name(state_name(opacities).as_bytes()));
        (state.start::<pdf_writer::writers::ExtGraphicsState<'_>>())
            .non_stroking_alpha(f32::from(fill) / 255.0)
            .stroking_alpha(f32::from(stroke) / 255.0);
    }
    states.finish();
    resources.finish();
    page.finish();
    pdf.finish()
}

fn state_name([fill, stroke]: [u8; 2]) -> String {
    format!("A{fill}-{stroke}")
}

fn deflated(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes).and_then(|()| encoder.finish()).expect("it writes to memory")
}

struct Painter<'a> {
    figure: &'a Outlined,
    content: Content,
    font: EmbeddedFont,
    /// The opacities in use, of a fill and of its stroke.
    opacities: BTreeSet<[u8; 2]>,
}

impl Painter<'_> {
    fn group(&mut self, group: &Group, opacity: f32) {
        for node in group.children() {
            match node {
                Node::Group(inner) => self.group(inner, opacity * inner.opacity().get()),
                Node::Path(path) if path.is_visible() => self.path(path, opacity),
                _ => {}
            }
        }
    }

    fn path(&mut self, path: &usvg::Path, opacity: f32) {
        self.content.save_state();
        let t = path.abs_transform();
        if !t.is_identity() {
            self.content.transform([t.sx, t.ky, t.kx, t.sy, t.tx, t.ty]);
        }
        self.choose_paints(path, opacity);
        if let Some(line) = self.figure.line_of(path) {
            self.text(line);
        } else {
            self.trace(path.data());
            match (path.fill().map(usvg::Fill::rule), path.stroke()) {
                (Some(FillRule::NonZero), Some(_)) => self.content.fill_nonzero_and_stroke(),
                (Some(FillRule::EvenOdd), Some(_)) => self.content.fill_even_odd_and_stroke(),
                (Some(FillRule::NonZero), None) => self.content.fill_nonzero(),
                (Some(FillRule::EvenOdd), None) => self.content.fill_even_odd(),
                (None, Some(_)) => self.content.stroke(),
                (None, None) => self.content.end_path(),
            };
        }
        self.content.restore_state();
    }

    fn choose_paints(&mut self, path: &usvg::Path, opacity: f32) {
        let rgb = |paint: &Paint| match paint {
            Paint::Color(c) => [c.red, c.green, c.blue].map(|part| f32::from(part) / 255.0),
            _ => [0.5; 3],
        };
        let own = [path.fill().map(usvg::Fill::opacity), path.stroke().map(usvg::Stroke::opacity)];
        let opacities =
            own.map(|own| own.map_or(u8::MAX, |own| (255.0 * opacity * own.get()).round() as u8));
        if opacities != [u8::MAX; 2] {
            self.opacities.insert(opacities);
            self.content.set_parameters(Name(state_name(opacities).as_bytes()));
        }
        if let Some([red, green, blue]) = path.fill().map(|fill| rgb(fill.paint())) {
            self.content.set_fill_rgb(red, green, blue);
        }
        let Some(stroke) = path.stroke() else { return };
        let [red, green, blue] = rgb(stroke.paint());
        self.content.set_stroke_rgb(red, green, blue).set_line_width(stroke.width().get());
        if stroke.linejoin() == LineJoin::Round {
            self.content.set_line_join(LineJoinStyle::RoundJoin);
        }
        if stroke.linecap() == LineCap::Round {
            self.content.set_line_cap(LineCapStyle::RoundCap);
        }
        if let Some(dashes) = stroke.dasharray() {
            self.content.set_dash_pattern(dashes.iter().copied(), stroke.dashoffset());
        }
    }

    fn trace(&mut self, data: &tiny_skia::Path) {
        let mut pen = Point::zero();
        for segment in data.segments() {
            // PDF has no quadratic curves.
            let raised = |end: Point, control: Point| {
                Point::from_xy((end.x + 2.0 * control.x) / 3.0, (end.y + 2.0 * control.y) / 3.0)
            };
            let mut curve = |a: Point, b: Point, to: Point| {
                self.content.cubic_to(a.x, a.y, b.x, b.y, to.x, to.y);
                to
            };
            match segment {
                PathSegment::QuadTo(c, to) => pen = curve(raised(pen, c), raised(to, c), to),
                PathSegment::CubicTo(a, b, to) => pen = curve(a, b, to),
                PathSegment::MoveTo(to) => (pen, _) = (to, self.content.move_to(to.x, to.y)),
                PathSegment::LineTo(to) => (pen, _) = (to, self.content.line_to(to.x, to.y)),
                PathSegment::Close => _ = self.content.close_path(),
            }
        }
    }

    fn text(&mut self, Line { text, at, size }: &Line) {
        // The page is flipped to have y down, so the letters are flipped back.
        (self.content.begin_text().set_font(FONT, *size as f32))
            .set_text_matrix([1.0, 0.0, 0.0, -1.0, at.x as f32, at.y as f32])
            .show(Str(&self.font.encode(text)))
            .end_text();
    }
}
