//! The colours of all pictures.

use std::fmt;

/// An sRGB colour. It displays as `#rrggbb`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    const fn hex(code: u32) -> Self {
        let [_, red, green, blue] = code.to_be_bytes();
        Self([red, green, blue])
    }

    /// The colour `share` of the way from this one to `other`.
    #[must_use]
    pub fn towards(self, other: Self, share: f64) -> Self {
        Self(std::array::from_fn(|channel| {
            let (from, to) = (f64::from(self.0[channel]), f64::from(other.0[channel]));
            (from + (to - from) * share).round() as u8
        }))
    }

    pub fn for_chart(self) -> plotters::style::RGBColor {
        let [red, green, blue] = self.0;
        plotters::style::RGBColor(red, green, blue)
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [red, green, blue] = self.0;
        write!(f, "#{red:02x}{green:02x}{blue:02x}")
    }
}

/// The colours of one theme.
#[derive(Debug)]
pub(crate) struct Colours {
    pub background: Colour,
    pub text: Colour,
    /// Secondary text and edges.
    pub muted: Colour,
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

    /// A hint of `colour` on the background.
    pub fn wash(&self, colour: Colour) -> Colour {
        self.background.towards(colour, 0.2)
    }
}

/// A theme from the codes of its background, text, muted and faint colours, and of its series.
const fn theme([background, text, muted, faint]: [u32; 4], codes: [u32; 8]) -> Colours {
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
        faint: Colour::hex(faint),
        held: series[2],
        unheld: series[1],
        series,
    }
}

pub(crate) static LIGHT: Colours = theme(
    [0xffffff, 0x1b2330, 0x6b7686, 0xdfe3e9],
    [0x1f5fbf, 0xd9571a, 0x0f8a6a, 0xc22e6c, 0x7045c4, 0xb88400, 0x0b8fb0, 0x7a4a2b],
);

pub(crate) static DARK: Colours = theme(
    [0x10151f, 0xeef2f8, 0x8d99ad, 0x2a3342],
    [0x62b0ff, 0xffa257, 0x4fdca4, 0xff7aa8, 0xb79bff, 0xf5d957, 0x5fe0ee, 0xd8b99a],
);
