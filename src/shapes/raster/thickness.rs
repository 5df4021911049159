//! Which parts of a mask read as lines, and which as areas.

use crate::geometry::Bounds;
use crate::shapes::mask::Mask;

/// Where two lines cross, the ink is this much deeper than along them.
const JUNCTION: f64 = 1.7;
/// Parts within this ratio of each other's width, as the letters of a word are, are read alike.
const ALIKE: f64 = 1.15;
/// A thin limb of a thick body is at least this many times as long as the limit on half-width.
/// The tips of corners are shorter.
const SHORTEST_LIMB: f64 = 4.0;

struct Part {
    pixels: Vec<usize>,
    half_width: f64,
    deepest: f64,
}

/// The thin and the thick pixels of `mask`, where thin means a half-width of about `limit` or less.
pub(super) fn split(mask: &Mask, limit: f64) -> (Mask, Mask) {
    let depths = mask.depths();
    let measure = |pixels: Vec<usize>| {
        let depths = pixels.iter().map(|&pixel| depths[pixel]);
        // Across a line, depth runs evenly from nothing to the half-width.
        let half_width = 2.0 * depths.clone().sum::<f64>() / pixels.len() as f64 - mask.pixel();
        Part { half_width, deepest: depths.fold(0.0, f64::max), pixels }
    };
    let mut parts: Vec<Part> = mask.parts().into_iter().map(measure).collect();
    parts.sort_by(|a, b| a.half_width.total_cmp(&b.half_width));

    let (mut lines, mut bodies, mut widest) = (Vec::new(), Vec::new(), limit);
    for Part { pixels, half_width, deepest } in parts {
        // A disc covers 3.1 squares of its depth, and a square 4.
        let is_round = pixels.len() as f64 * mask.pixel().powi(2) < 6.0 * deepest * deepest;
        let deepest_allowed = if is_round { 0.75 * limit } else { JUNCTION * widest };
        if half_width <= widest && deepest <= deepest_allowed {
            widest = widest.max(ALIKE * half_width);
            lines.extend(pixels);
        } else {
            bodies.extend(pixels);
        }
    }
    lines.extend(limbs(&mask.only(bodies), &depths, limit));
    let thin = mask.only(lines);
    let thick = mask.filtered(|pixel| !thin.set[pixel]);
    (thin, thick)
}

/// The pixels of the long thin things that stick out of `bodies`.
fn limbs(bodies: &Mask, depths: &[f64], limit: f64) -> Vec<usize> {
    let radius = 0.7 * limit;
    let mut cores = bodies.eroded(radius).parts();
    // Where limbs meet there is a small core too, but that is no trunk.
    cores.retain(|core| core.iter().any(|&pixel| depths[pixel] > limit));
    let trunks = bodies.only(cores.concat()).dilated(radius + 2.0 * bodies.pixel());
    let is_long = |part: &Vec<usize>| {
        let extent = Bounds::around(part.iter().map(|&pixel| bodies.place(pixel)));
        extent.diagonal() >= SHORTEST_LIMB * limit
    };
    bodies
        .filtered(|pixel| !trunks.set[pixel])
        .parts()
        .into_iter()
        .filter(is_long)
        .flatten()
        .collect()
}
