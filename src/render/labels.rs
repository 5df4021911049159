//! Where the labels of nodes go.

use std::f64::consts::FRAC_PI_4;

use rstar::primitives::Rectangle;
use rstar::{AABB, Envelope, RTree, RTreeObject};

use super::marks::{Mark, Marks};
use super::style::label_of;
use super::theme::{DARK, LIGHT};
use super::{Anchor, Scene, font, text_width};
use crate::geometry::{Point, centroid};

/// Above this many nodes no placing would keep labels apart.
const MOST_TO_ARRANGE: usize = 2000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Placing {
    /// Away from the middle of the drawing, so that a label moves as smoothly as its node.
    Outwards,
    /// On the side of its node where it covers least.
    Apart,
}

/// The text of a node's label, which may take up a third of the scene's width.
pub(super) fn text(scene: &Scene<'_>, node: usize, size: f64) -> String {
    font::shortened(label_of(&scene.graph.nodes()[node]), size, scene.rect.width / 3.0)
}

/// The labels, if the scene has any. One that fits in its node stands there.
pub(super) fn marks(scene: &Scene<'_>, places: &[Point], placing: Placing) -> Marks {
    let Some(size) = scene.label_size else { return Vec::new() };
    let arranged = placing == Placing::Apart && places.len() <= MOST_TO_ARRANGE;
    let disc = |node| boxed(places[node], Point::new(1.0, 1.0) * scene.radius_of(node));
    let mut taken = RTree::bulk_load((0..places.len()).filter(|_| arranged).map(disc).collect());
    let (middle, rect) = (centroid(places), scene.rect);
    let label = |(node, &place): (usize, &Point)| {
        let (text, radius) = (text(scene, node, size), scene.radius_of(node));
        let half = Point::new(text_width(&text, size), size) / 2.0;
        let shrunk = (0.92 * radius / half.length()).min(1.0);
        let (centre, size, colour) = if shrunk >= 0.6 {
            let on_dark = scene.node_colours[node].lightness() < 0.55;
            (place, shrunk * size, if on_dark { DARK.text } else { LIGHT.text })
        } else {
            let outwards = (place.y - middle.y).atan2(place.x - middle.x);
            let beside = |turns: f64| {
                let way = Point::new(1.0, 0.0).rotated(outwards + turns * FRAC_PI_4);
                let aside = |way: f64, half: f64| (1.5 * way).clamp(-1.0, 1.0) * half;
                let at = place + way * (radius + 0.2 * size);
                let within = |at: f64, low: f64, length: f64, half: f64| {
                    at.min(low + length - half).max(low + half)
                };
                Point::new(
                    within(at.x + aside(way.x, half.x), rect.x, rect.width, half.x),
                    within(at.y + aside(way.y, half.y), rect.y, rect.height, half.y),
                )
            };
            let covered = |&centre: &Point| -> f64 {
                let own = boxed(centre, half).envelope();
                let others = taken.locate_in_envelope_intersecting(own);
                others.map(|other| other.envelope().intersection_area(&own)).sum()
            };
            let sides = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0].map(beside).into_iter();
            let centre = sides.min_by(|a, b| covered(a).total_cmp(&covered(b))).unwrap_or(place);
            if arranged {
                taken.insert(boxed(centre, half));
            }
            (centre, size, scene.colours.text)
        };
        let at = centre + Point::new(0.0, 0.35 * size);
        (Mark::Text { text, at, size, anchor: Anchor::Middle }, colour)
    };
    places.iter().enumerate().map(label).collect()
}

fn boxed(centre: Point, half: Point) -> Rectangle<[f64; 2]> {
    let [low, high] = [centre - half, centre + half].map(|corner| [corner.x, corner.y]);
    Rectangle::from_aabb(AABB::from_corners(low, high))
}
