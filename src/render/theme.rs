//! The colours of all pictures.

use std::fmt;
use std::str::FromStr;

use crate::error::{Error, Result};

/// An sRGB colour. It is read as CSS writes it (`teal`, `#0f8a6a`, `rgb(15, 138, 106)`), and
/// displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Colour(pub(crate) [u8; 3]);

impl Colour {
    const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour `share` of the way from this one to `other`.
    #[must_use]
    pub(crate) fn towards(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f64::from(self.0[channel]), f64::from(other.0[channel]));
            (from + (to - from) * share).round() as u8
        }))
    }

    /// From 0 for black to 1 for white.
    pub(super) fn lightness(self) -> f64 {
        let [red, green, blue] = self.0.map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// The greatest difference in one channel.
    pub(super) fn distance(self, other: Self) -> u8 {
        (0..3).map(|channel| self.0[channel].abs_diff(other.0[channel])).fold(0, u8::max)
    }

    pub(crate) fn for_chart(self) -> plotters::style::RGBColor {
        let [red, green, blue] = self.0;
        plotters::style::RGBColor(red, green, blue)
    }
}

impl FromStr for Colour {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        // A shell takes `#` for the start of a comment, so it may be left out.
        match text.trim().parse().or_else(|_| format!("#{}", text.trim()).parse()) {
            Ok(svgtypes::Color { red, green, blue, alpha: 1.. }) => Ok(Self([red, green, blue])),
            _ => Err(Error::usage(format!("`{text}` is not a colour that can be painted"))
                .advise("write a CSS name or code, such as teal or '#0f8a6a'")),
        }
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The colours of one theme.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Colours {
    pub background: Colour,
    pub text: Colour,
    /// Secondary text.
    pub muted: Colour,
    pub edge: Colour,
    /// Rules and grids.
    pub faint: Colour,
    /// Whatever is being held.
    pub held: Colour,
    /// Whatever is free to change.
    pub unheld: Colour,
    /// For groups of nodes and series of a chart. The first is the accent.
    pub series: [Colour; 8],
}

impl Colours {
    /// The colour of series `index`; they repeat when they run out.
    pub fn nth(&self, index: usize) -> Colour {
        self.series[index % self.series.len()]
    }

    /// The colour of a target's points.
    pub fn target(&self) -> Colour {
        self.wash(self.unheld)
    }

    /// The colour of a proximity graph.
    pub fn proximity(&self) -> Colour {
        self.nth(3)
    }

    /// The theme that suits `background`, on that background.
    pub fn on(background: Colour) -> Self {
        let theme = if background.lightness() < 0.5 { DARK } else { LIGHT };
        let [muted, faint] = [0.7, 0.15].map(|share| background.towards(theme.text, share));
        Self { background, muted, edge: muted, faint, ..theme }
    }

    /// `colour`, moved towards that of text if it would be lost in the background.
    pub fn visible(&self, colour: Colour) -> Colour {
        if colour.distance(self.background) < 60 { colour.towards(self.text, 0.5) } else { colour }
    }

    /// A hint of `colour` on the background.
    pub fn wash(&self, colour: Colour) -> Colour {
        self.background.towards(colour, 0.2)
    }
}

/// A theme from the codes of its background, text, muted, edge and faint colours, and its series.
const fn theme([background, text, muted, edge, faint]: [u32; 5], codes: [u32; 8]) -> Colours {
    let mut series = [Colour::hex(0); 8];
    let mut index = 0;
    while index < codes.len() {
        series[index] = Colour::hex(codes[index]);
        index += 1;
    }
    Colours {
        background: Colour::hex(background),
        text: Colour::hex(text),
        muted: Colour::hex(muted),
        edge: Colour::hex(edge),
        faint: Colour::hex(faint),
        held: series[2],
        unheld: series[1],
        series,
    }
}

pub(crate) static LIGHT: Colours = theme(
    [0xffffff, 0x1b2330, 0x6b7686, 0x6b7686, 0xdfe3e9],
    [0x1f5fbf, 0xd9571a, 0x0f8a6a, 0xc22e6c, 0x7045c4, 0xb88400, 0x0b8fb0, 0x7a4a2b],
);

pub(crate) static DARK: Colours = theme(
    [0x10151f, 0xeef2f8, 0x9ca8bb, 0xc5d0e2, 0x2a3342],
    [0x62b0ff, 0xffa257, 0x4fdca4, 0xff7aa8, 0xb79bff, 0xf5d957, 0x5fe0ee, 0xd8b99a],
);
