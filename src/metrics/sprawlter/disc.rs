//! Discs: how two of them meet, and the smallest around many.

use std::f64::consts::PI;

use crate::geometry::{Bounds, Point};
use crate::metrics::common::{EPSILON, square_around};

/// A disc that sticks out by less than this share of the radius counts as enclosed.
const ENCLOSED: f64 = 1e-13;

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Disc {
    pub centre: Point,
    pub radius: f64,
}

impl Disc {
    pub fn area(&self) -> f64 {
        PI * self.radius * self.radius
    }

    pub fn bounds(&self) -> Bounds {
        square_around(self.centre, self.radius)
    }

    /// A little more than [`Disc::bounds`], so that rounding hides nothing that touches.
    pub fn search_bounds(&self) -> Bounds {
        square_around(self.centre, self.radius * (1.0 + EPSILON))
    }

    pub fn meets(&self, other: &Self) -> bool {
        self.centre.distance_squared(other.centre) <= (self.radius + other.radius).powi(2)
    }

    pub fn contains(&self, other: &Self) -> bool {
        self.centre.distance(other.centre) <= self.radius - other.radius
    }

    /// Half the angle of this disc's rim that lies inside `other`. Their rims must meet.
    pub fn half_angle_in(&self, other: &Self) -> f64 {
        let gap = self.centre.distance(other.centre);
        let (sum, difference) = (self.radius + other.radius, self.radius - other.radius);
        // The sine is by Heron's formula, which stays precise where the rims barely meet.
        let root = |a: f64, b: f64| ((a - b) * (a + b)).max(0.0).sqrt();
        (root(sum, gap) * root(gap, difference.abs())).atan2(gap * gap + sum * difference)
    }

    /// The area in common with `other`, which meets this disc.
    pub fn shared_area(&self, other: &Self) -> f64 {
        if self.contains(other) || other.contains(self) {
            return self.area().min(other.area());
        }
        let cap = |disc: &Self, other: &Self| {
            let angle = 2.0 * disc.half_angle_in(other);
            0.5 * disc.radius * disc.radius * (angle - angle.sin())
        };
        match self.radius == other.radius {
            true => 2.0 * cap(self, other),
            false => cap(self, other) + cap(other, self),
        }
    }

    /// The radius that a disc around `centre` needs to enclose this one.
    fn reach_from(&self, centre: Point) -> f64 {
        centre.distance(self.centre) + self.radius
    }

    /// The smallest disc around `discs`, of which there is at least one. `core` is scratch space.
    ///
    /// The disc that sticks out most joins a core, whose own smallest disc is found by trying all
    /// that touch the newcomer. Few ever join, so this takes a few passes.
    pub fn around(discs: impl Iterator<Item = Self> + Clone, core: &mut Vec<Self>) -> Self {
        core.clear();
        core.extend(discs.clone().take(1));
        let mut best = core[0];
        loop {
            let reaches = discs.clone().map(|disc| (disc.reach_from(best.centre), disc));
            let (radius, outmost) = reaches.max_by(|a, b| a.0.total_cmp(&b.0)).unwrap_or_default();
            if radius <= best.radius * (1.0 + ENCLOSED) {
                return Self { radius, ..best };
            }
            best.radius = radius;
            let mut consider = |centre: Point| {
                let reaches = core.iter().map(|disc| disc.reach_from(centre));
                let radius = reaches.fold(outmost.reach_from(centre), f64::max);
                if radius < best.radius {
                    best = Self { centre, radius };
                }
            };
            consider(outmost.centre);
            for (index, second) in core.iter().enumerate() {
                consider(outmost.centre_with(second));
                for third in &core[..index] {
                    outmost.centres_with(second, third).into_iter().for_each(&mut consider);
                }
            }
            core.push(outmost);
        }
    }

    /// The centre of the smallest disc that both touch from inside.
    fn centre_with(&self, other: &Self) -> Point {
        let step = other.centre - self.centre;
        self.centre + step * (0.5 + 0.5 * (other.radius - self.radius) / step.length())
    }

    /// The centres of the discs that all three touch from inside (Apollonius' problem). Where
    /// there are none, they are not finite.
    fn centres_with(&self, second: &Self, third: &Self) -> [Point; 2] {
        let (p, q) = (second.centre - self.centre, third.centre - self.centre);
        let (grow_p, grow_q) = (second.radius - self.radius, third.radius - self.radius);
        let with_products =
            |a: f64, b: f64| Point::new(a * q.y - b * p.y, b * p.x - a * q.x) / p.cross(q);
        // At a distance s from this disc's centre, the wanted one is `base + s·drift` away from it.
        let base = with_products(p.dot(p) - grow_p * grow_p, q.dot(q) - grow_q * grow_q) * 0.5;
        let drift = with_products(grow_p, grow_q);
        let (a, b, c) = (drift.dot(drift) - 1.0, base.dot(drift), base.dot(base));
        let root = -(b + (b * b - a * c).sqrt().copysign(b));
        [root / a, c / root].map(|distance| self.centre + base + drift * distance)
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;
    use crate::random::seeded;

    /// The needed radius is convex in the centre, so a centre that no small step improves is best.
    #[test]
    fn no_nearby_centre_encloses_the_discs_more_tightly() {
        let random = &mut seeded(0);
        for case in 0..300 {
            let mut number = || match case % 2 {
                0 => f64::from(random.random_range(1..5)),
                _ => random.random_range(0.1..5.0),
            };
            let mut disc =
                |_| Disc { centre: Point::new(number(), number()) * 3.0, radius: number() };
            let discs: Vec<Disc> = (0..=case % 17).map(&mut disc).collect();
            let found = Disc::around(discs.iter().copied(), &mut Vec::new());
            let needed =
                |centre| discs.iter().map(|disc| disc.reach_from(centre)).fold(0.0, f64::max);
            assert_eq!(found.radius, needed(found.centre));
            for degrees in 0..360 {
                let step = Point::new(1e-4, 0.0).rotated(f64::from(degrees).to_radians());
                assert!(needed(found.centre + step) > found.radius - 1e-11, "{discs:?}");
            }
        }
    }
}
