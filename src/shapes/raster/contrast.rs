//! Telling the ink of a picture from its background.

use image::imageops::{FilterType, resize};
use image::{GrayImage, Luma, Rgba, RgbaImage};

use crate::shapes::Ink;
use crate::shapes::mask::Mask;

// Levels run from 0 to 255.
/// Less than this is noise or the ringing of a JPEG.
const FAINTEST_INK: u8 = 14;
/// On an even background this much is ink, however bold the rest is.
const SURE_INK: u8 = 64;
/// Two tones of ink lie at least this far apart.
const TONE_GAP: f64 = 70.0;
const OPAQUE: u8 = 250;
/// A bolder tone that has less than this share of the ink is noise.
const LEAST_BOLD: f64 = 0.003;
/// Smaller pictures are enlarged first, so that their outlines are smooth.
const SMALLEST_SIDE: u32 = 400;

#[derive(Clone, Copy, Debug)]
enum Paper {
    /// Transparent, around a figure that is mostly of this colour.
    Clear(Rgba<u8>),
    Colour(Rgba<u8>),
    Light,
    Dark,
}

impl Paper {
    fn of(pictures: &[RgbaImage]) -> Self {
        let opacity = Histogram::of(pictures.iter().flat_map(RgbaImage::pixels).map(|p| p[3]));
        if opacity.quantile(0.02) < 128 {
            return Self::Clear(commonest_opaque(pictures));
        }
        let median = |channel| Histogram::of(borders(pictures).map(|p| p[channel])).quantile(0.5);
        Self::Colour(Rgba(std::array::from_fn(median)))
    }

    /// How much `pixel` stands out.
    fn strength(self, pixel: Rgba<u8>) -> u8 {
        let opaque = match self {
            Self::Clear(_) => 255,
            Self::Colour(paper) => difference(pixel, paper),
            Self::Light | Self::Dark => return self.tone(pixel),
        };
        faded(opaque, pixel)
    }

    /// How much `pixel` stands out in lightness alone; or, on a transparent background, from the
    /// rest of the figure, as the symbol on an icon does.
    fn tone(self, pixel: Rgba<u8>) -> u8 {
        let paper = match self {
            // The soft rim of a figure often has a stray colour.
            Self::Clear(_) if pixel[3] < OPAQUE => return 0,
            Self::Clear(body) => return difference(pixel, body),
            Self::Light => 255,
            Self::Colour(paper) => lightness(paper),
            Self::Dark => 0,
        };
        faded(lightness(pixel).abs_diff(paper), pixel)
    }
}

fn lightness(Rgba([red, green, blue, _]): Rgba<u8>) -> u8 {
    ((54 * u16::from(red) + 183 * u16::from(green) + 19 * u16::from(blue)) >> 8) as u8
}

fn difference(pixel: Rgba<u8>, other: Rgba<u8>) -> u8 {
    (0..3).map(|channel| pixel[channel].abs_diff(other[channel])).fold(0, u8::max)
}

/// To four bits a channel.
fn commonest_opaque(pictures: &[RgbaImage]) -> Rgba<u8> {
    let mut counts = [0u64; 1 << 12];
    for pixel in pictures.iter().flat_map(RgbaImage::pixels).filter(|pixel| pixel[3] >= OPAQUE) {
        counts[(0..3).fold(0, |key, channel| key << 4 | usize::from(pixel[channel] >> 4))] += 1;
    }
    let key = (0..counts.len()).max_by_key(|&key| counts[key]).unwrap_or(0);
    let [red, green, blue] = [8, 4, 0].map(|shift| (key >> shift & 15) as u8 * 17);
    Rgba([red, green, blue, u8::MAX])
}

fn faded(level: u8, pixel: Rgba<u8>) -> u8 {
    (u16::from(level) * u16::from(pixel[3]) / 255) as u8
}

fn borders(pictures: &[RgbaImage]) -> impl Iterator<Item = Rgba<u8>> {
    pictures.iter().flat_map(|picture| {
        let (right, bottom) = (picture.width() - 1, picture.height() - 1);
        let across = (0..=right).flat_map(move |x| [(x, 0), (x, bottom)]);
        let down = (0..=bottom).flat_map(move |y| [(0, y), (right, y)]);
        across.chain(down).map(|at| picture[at])
    })
}

/// The rule that finds the ink.
#[derive(Clone, Debug)]
pub(super) struct Contrast {
    paper: Paper,
    /// Ink is stronger than this.
    threshold: u8,
    /// Where the ink has two tones, as a yellow face with black eyes has, the level between them.
    bold_above: Option<u8>,
}

impl Contrast {
    pub fn of(pictures: &[RgbaImage], ink: Ink) -> Self {
        let paper = match ink {
            Ink::Auto => Paper::of(pictures),
            Ink::Dark => Paper::Light,
            Ink::Light => Paper::Dark,
        };
        let pixels = pictures.iter().flat_map(RgbaImage::pixels);
        let (level, gap) = Histogram::of(pixels.map(|&pixel| paper.strength(pixel))).split();
        let mut threshold = if gap < f64::from(FAINTEST_INK) { u8::MAX } else { level };
        if ink != Ink::Auto {
            return Self { paper, threshold, bold_above: None };
        }
        let border = Histogram::of(borders(pictures).map(|pixel| paper.strength(pixel)));
        let grain = border.quantile(0.8);
        if grain < FAINTEST_INK {
            threshold = level.clamp(FAINTEST_INK.max(4 * grain), SURE_INK);
        }
        Self { paper, threshold, bold_above: level_between_tones(pictures, paper, threshold) }
    }

    /// All the ink of `picture`, and the bolder of its tones if it has two.
    pub fn masks(&self, picture: &RgbaImage) -> (Mask, Option<Mask>) {
        let (width, height) = picture.dimensions();
        let zoom = SMALLEST_SIDE.div_ceil(width.max(height));
        let levels = |level: fn(Paper, Rgba<u8>) -> u8| {
            let levels = GrayImage::from_fn(width, height, |x, y| {
                Luma([level(self.paper, picture[(x, y)])])
            });
            match zoom {
                1 => levels,
                _ => resize(&levels, width * zoom, height * zoom, FilterType::Triangle),
            }
        };
        let ink = Mask::above(&levels(Paper::strength), self.threshold, zoom).despeckled();
        let bold = |level| ink.where_above(&levels(Paper::tone), level, zoom).despeckled();
        let bold = self.bold_above.map(bold);
        (ink, bold)
    }
}

fn level_between_tones(pictures: &[RgbaImage], paper: Paper, threshold: u8) -> Option<u8> {
    let tone = |&pixel: &Rgba<u8>| (paper.strength(pixel) > threshold).then(|| paper.tone(pixel));
    let tones = Histogram::of(pictures.iter().flat_map(RgbaImage::pixels).filter_map(tone));
    let (level, gap) = tones.split();
    // The soft edge of bold ink is faint too, but it is nowhere broad.
    let broadly_faint = |picture: &RgbaImage| {
        let faint =
            |x, y| picture.get_pixel_checked(x, y).and_then(tone).is_some_and(|t| t <= level);
        let places = picture.enumerate_pixels();
        places.filter(|&(x, y, _)| (0..4).all(|d| faint(x + d, y) && faint(x, y + d))).count()
    };
    let broad = || pictures.iter().map(broadly_faint).sum::<usize>() as f64;
    let bold = tones.0.iter().skip(usize::from(level) + 1).sum::<f64>();
    (gap >= TONE_GAP && bold >= LEAST_BOLD * tones.total() && broad() >= 0.1 * tones.total())
        .then_some(level)
}

struct Histogram([f64; 256]);

impl Histogram {
    fn of(levels: impl Iterator<Item = u8>) -> Self {
        let mut counts = [0.0; 256];
        levels.for_each(|level| counts[usize::from(level)] += 1.0);
        Self(counts)
    }

    fn total(&self) -> f64 {
        self.0.iter().sum()
    }

    fn quantile(&self, share: f64) -> u8 {
        let mut left = share * self.total();
        let reached = |&count: &f64| {
            left -= count;
            left <= 0.0
        };
        self.0.iter().position(reached).unwrap_or(255) as u8
    }

    /// Otsu's split into two classes: the level midway between their means, and the gap between
    /// those, which is 0 if there is only one level.
    fn split(&self) -> (u8, f64) {
        let weighted = |(level, count): (usize, &f64)| level as f64 * count;
        let (total, moment) = (self.total(), self.0.iter().enumerate().map(weighted).sum::<f64>());
        let (mut low_count, mut low_moment) = (0.0, 0.0);
        let (mut best_spread, mut best) = (0.0, (u8::MAX, 0.0));
        for (level, count) in self.0.iter().enumerate() {
            low_count += count;
            low_moment += weighted((level, count));
            let (low, high) = (low_moment / low_count, (moment - low_moment) / (total - low_count));
            let spread = low_count * (total - low_count) * (high - low).powi(2);
            if spread > best_spread {
                (best_spread, best) = (spread, (low.midpoint(high) as u8, high - low));
            }
        }
        best
    }
}
