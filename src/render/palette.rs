//! The one palette of a GIF.
//!
//! Every mark is one of a few colours faded into the background, so some tones of each cover all
//! frames. With a fixed palette nothing shimmers, and with no dithering frames compress well.

use std::sync::atomic::{AtomicU8, Ordering};

use tiny_skia::Pixmap;

use super::{Colour, Scene};

/// The index that lets the frame before show through.
pub(super) const TRANSPARENT: u8 = 0;
pub(super) const BACKGROUND: u8 = 1;

/// The lookup table keeps this many bits of each channel.
const BITS: u32 = 6;
/// The most entries for nodes and for edges, which leave room for the caption among 255.
const NODE_TONES: usize = 120;
const EDGE_TONES: usize = 96;
const EDGE_INKS: usize = 16;

pub(super) struct Palette {
    colours: Vec<Colour>,
    /// The nearest entry to each colour met so far, and [`TRANSPARENT`] for the rest.
    nearest: Vec<AtomicU8>,
}

impl Palette {
    /// A palette for frames of `scene`. Edges, which fill most of the file, get `edge_tones` tones.
    pub fn new(scene: &Scene<'_>, edge_tones: u8) -> Self {
        let theme = &scene.colours;
        let of_edges = most_distinct(&scene.edge_colours, EDGE_INKS);
        let of_nodes = most_distinct(&scene.node_colours, NODE_TONES / 2);
        let node_tones = (NODE_TONES / of_nodes.len().max(1)).min(5) as u8;
        let edge_tones = edge_tones.min((EDGE_TONES / of_edges.len().max(1)) as u8);
        let of_caption = [theme.nth(0), theme.nth(4), theme.held, theme.unheld, theme.proximity()];
        let inks = (of_caption.into_iter().chain([theme.muted]).map(|ink| (ink, 5)))
            .chain(of_nodes.into_iter().map(|ink| (ink, node_tones)))
            .chain(of_edges.into_iter().map(|ink| (ink, edge_tones)));
        let mut colours = vec![theme.background; 2];
        for (ink, tones) in inks {
            let share = |tone| f64::from(tone) / f64::from(tones);
            colours.extend((1..=tones).map(|tone| theme.background.towards(ink, share(tone))));
        }
        colours.extend([0.33, 0.67, 1.0].map(|share| theme.muted.towards(theme.text, share)));
        // Edges that cross the target's points.
        let target = theme.target();
        colours.extend([0.1, 0.2, 0.35].map(|share| target.towards(theme.edge, share)));
        let nearest = (0..1 << (3 * BITS)).map(|_| AtomicU8::new(TRANSPARENT)).collect();
        Self { colours, nearest }
    }

    pub fn rgb(&self) -> Vec<u8> {
        self.colours.iter().flat_map(|colour| colour.0).collect()
    }

    /// The entry for each pixel, row by row.
    pub fn indices(&self, pixmap: &Pixmap) -> Vec<u8> {
        const RUN: usize = 8;
        let [red, green, blue] = self.colours[usize::from(BACKGROUND)].0;
        let empty = [[red, green, blue, u8::MAX]; RUN];
        let pixels = pixmap.data().as_chunks::<4>().0;
        let mut indices = vec![BACKGROUND; pixels.len()];
        for (run, indices) in pixels.chunks(RUN).zip(indices.chunks_mut(RUN)) {
            if run.first_chunk() != Some(&empty) {
                run.iter().zip(indices).for_each(|(&pixel, index)| *index = self.index(pixel));
            }
        }
        indices
    }

    #[inline]
    fn index(&self, [red, green, blue, _]: [u8; 4]) -> u8 {
        let cell = [red, green, blue].map(|channel| channel >> (8 - BITS));
        let slot = &self.nearest[cell.iter().fold(0, |key, &part| key << BITS | usize::from(part))];
        let mut index = slot.load(Ordering::Relaxed);
        if index == TRANSPARENT {
            // The answer depends on the cell alone, so it does not matter which thread is first.
            index = self.search(cell.map(|part| part << (8 - BITS) | 1 << (7 - BITS)));
            slot.store(index, Ordering::Relaxed);
        }
        index
    }

    #[cold]
    fn search(&self, wanted: [u8; 3]) -> u8 {
        let distance = |&index: &u8| {
            let entry = self.colours[usize::from(index)].0;
            let [r, g, b] = [0, 1, 2].map(|c| i32::from(entry[c]) - i32::from(wanted[c]));
            // Differences of hue count extra, or grey edges would pick up coloured specks.
            r * r + g * g + b * b + 2 * ((r - g).pow(2) + (g - b).pow(2) + (b - r).pow(2))
        };
        (BACKGROUND..self.colours.len() as u8).min_by_key(distance).unwrap_or(BACKGROUND)
    }
}

/// Up to `most` of `colours`, each as far as can be from those chosen before it.
fn most_distinct(colours: &[Colour], most: usize) -> Vec<Colour> {
    let (mut chosen, mut gaps) = (Vec::new(), vec![u8::MAX; colours.len()]);
    while chosen.len() < most
        && let Some((_, &next)) = gaps.iter().zip(colours).max_by_key(|(gap, _)| **gap)
        && !chosen.contains(&next)
    {
        chosen.push(next);
        gaps.iter_mut().zip(colours).for_each(|(gap, c)| *gap = c.distance(next).min(*gap));
    }
    chosen
}
