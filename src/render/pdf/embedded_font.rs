//! The part of our font that a PDF uses, with the table that lets a reader copy its text.

use std::collections::BTreeMap;

use ab_glyph::Font;
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, UnicodeCmap};
use pdf_writer::{Filter, Name, Pdf, Rect, Ref, Str};
use subsetter::GlyphRemapper;

use super::deflated;
use crate::render::font::{FONT, advance};

const ORDERING: SystemInfo<'_> =
    SystemInfo { registry: Str(b"Adobe"), ordering: Str(b"Identity"), supplement: 0 };

#[derive(Default)]
pub(super) struct EmbeddedFont {
    glyphs: GlyphRemapper,
    /// The character of each code in use.
    characters: BTreeMap<u16, char>,
}

impl EmbeddedFont {
    /// The codes that show `text`.
    pub fn encode(&mut self, text: &str) -> Vec<u8> {
        let code = |character| {
            let code = self.glyphs.remap(FONT.glyph_id(character).0);
            self.characters.insert(code, if code == 0 { '\u{fffd}' } else { character });
            code.to_be_bytes()
        };
        text.chars().flat_map(code).collect()
    }

    /// Writes the font with ids from `next` on, and returns the one to refer to.
    pub fn write(&self, pdf: &mut Pdf, next: &mut Ref) -> Ref {
        let [font, glyphs, descriptor, program, to_unicode] = [(); 5].map(|()| next.bump());
        let name = self.name();
        let name = Name(name.as_bytes());
        (pdf.type0_font(font).base_font(name).encoding_predefined(Name(b"Identity-H")))
            .descendant_font(glyphs)
            .to_unicode(to_unicode);

        let width = |(&code, &character): (&u16, &char)| {
            (code, advance(if code == 0 { '\0' } else { character }, 1000.0) as f32)
        };
        let mut glyphs = pdf.cid_font(glyphs);
        glyphs.subtype(CidFontType::Type2).base_font(name).system_info(ORDERING);
        glyphs.font_descriptor(descriptor).cid_to_gid_map_predefined(Name(b"Identity"));
        let mut widths = glyphs.widths();
        for (code, width) in self.characters.iter().map(width) {
            widths.consecutive(code, [width]);
        }
        drop(widths);
        drop(glyphs);

        // The measures of DejaVu Sans, in thousandths of an em.
        (pdf.font_descriptor(descriptor).name(name).flags(FontFlags::SYMBOLIC))
            .bbox(Rect::new(-1021.0, -463.0, 1793.0, 1232.0))
            .italic_angle(0.0)
            .ascent(928.0)
            .descent(-236.0)
            .cap_height(729.0)
            .stem_v(90.0)
            .font_file2(program);
        let subset = subsetter::subset(dejavu::sans::regular(), 0, &self.glyphs)
            .expect("the embedded font is valid");
        pdf.stream(program, &deflated(&subset)).filter(Filter::FlateDecode);

        let mut table = UnicodeCmap::new(Name(b"Custom"), ORDERING);
        self.characters.iter().for_each(|(&code, &character)| table.pair(code, character));
        pdf.cmap(to_unicode, &table.finish());
        font
    }

    /// Six letters that depend on the glyphs come first. LaTeX may merge subsets of one name.
    fn name(&self) -> String {
        let mix =
            |hash: u64, &character: &char| (hash ^ u64::from(character)).wrapping_mul(1_000_003);
        let hash = self.characters.values().fold(1, mix);
        let letter = |place| char::from(b'A' + (hash / 26u64.pow(place) % 26) as u8);
        (0..6).map(letter).chain("+DejaVuSans".chars()).collect()
    }
}
