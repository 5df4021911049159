//! The area that some discs cover, by Green's theorem along the arcs that lie in no other disc.

use std::f64::consts::{PI, TAU};

use super::disc::Disc;
use crate::geometry::{Bounds, Point};
use crate::metrics::common::{
    BoxTree, Journal, NOWHERE, RunningSum, Staged, box_after, overlap, square_around, union,
};

/// Among more discs than this, it pays to see first whether the nearest hide the whole rim.
const CROWD: usize = 2000;

pub(crate) struct Cover {
    discs: Journal<Disc>,
    tree: BoxTree,
    /// The integrals are taken about this point, which is near the discs to keep them small.
    origin: Point,
    /// What the rim of each disc adds to the area.
    shares: Journal<f64>,
    totals: Staged<(RunningSum, Bounds)>,
    hidden_arcs: Vec<[f64; 2]>,
    affected: Vec<usize>,
}

impl Cover {
    pub fn new(discs: impl Iterator<Item = Disc>) -> Self {
        let discs: Journal<Disc> = discs.collect();
        let tree = BoxTree::new(discs.iter().map(Disc::search_bounds));
        // A middle disc, since one far outlier would drag a mean away from all the others.
        let middle = tree.order().get(discs.len() / 2).map(|&index| discs[index].centre);
        let mut cover = Self {
            shares: std::iter::empty().collect(),
            origin: middle.unwrap_or_default(),
            discs,
            tree,
            totals: Staged::new((RunningSum::default(), NOWHERE)),
            hidden_arcs: Vec::new(),
            affected: Vec::new(),
        };
        cover.shares = (0..cover.discs.len()).map(|index| cover.share_of(index)).collect();
        cover.totals = Staged::new((cover.sum_shares(), cover.box_around_all()));
        cover
    }

    pub fn area(&self) -> f64 {
        self.totals.0.value
    }

    pub fn bounds(&self) -> Bounds {
        self.totals.1
    }

    fn sum_shares(&self) -> RunningSum {
        RunningSum::new(self.shares.iter().sum())
    }

    fn box_around_all(&self) -> Bounds {
        self.discs.iter().map(Disc::bounds).fold(NOWHERE, union)
    }

    fn share_of(&mut self, index: usize) -> f64 {
        let disc = self.discs[index];
        if self.discs.len() > CROWD {
            for depth in [0.85, 0.5] {
                let core = square_around(disc.centre, depth * disc.radius);
                if self.share_among(index, |bounds| union(*bounds, core) == *bounds).is_none() {
                    return 0.0;
                }
            }
        }
        let own = disc.search_bounds();
        self.share_among(index, |bounds| overlap(bounds, &own)).unwrap_or(0.0)
    }

    /// ∫(x dy − y dx)/2 along the rim of a disc, outside the discs whose box is `near`. `None` if
    /// they hide all of it.
    fn share_among(&mut self, index: usize, near: impl Fn(&Bounds) -> bool) -> Option<f64> {
        let (disc, arcs) = (self.discs[index], &mut self.hidden_arcs);
        arcs.clear();
        self.tree.search(near, |number| {
            let other = &self.discs[number];
            if !disc.meets(other) {
                return;
            }
            match (disc.contains(other), other.contains(&disc)) {
                // Of identical discs, the first stands for all.
                (true, true) if number >= index => {}
                (_, true) => arcs.push([-PI, PI]),
                (true, false) => {}
                (false, false) => {
                    let step = other.centre - disc.centre;
                    let (middle, half) = (step.y.atan2(step.x), disc.half_angle_in(other));
                    let (from, to) = (middle - half, middle + half);
                    arcs.push([from, to]);
                    arcs.extend((from < -PI).then_some([from + TAU, PI]));
                    arcs.extend((to > PI).then_some([-PI, to - TAU]));
                }
            }
        });
        if arcs.is_empty() {
            return Some(disc.area());
        }
        arcs.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
        let centre = disc.centre - self.origin;
        let integral_to = |angle: f64| {
            let (sin, cos) = angle.sin_cos();
            0.5 * disc.radius * (disc.radius * angle + centre.x * sin - centre.y * cos)
        };
        let (mut share, mut reached) = (None, -PI);
        for &[from, to] in arcs.iter().chain(&[[PI, PI]]) {
            if from > reached {
                *share.get_or_insert(0.0) += integral_to(from) - integral_to(reached);
            }
            reached = reached.max(to);
        }
        share
    }

    /// Replaces some discs, each named once.
    pub fn try_move(&mut self, changes: impl Iterator<Item = (usize, Disc)>) {
        let mut around = Some(self.bounds());
        for (index, new) in changes {
            let old = self.discs.set(index, new);
            self.tree.set(index, new.search_bounds());
            around = around.and_then(|around| box_after(around, old.bounds(), new.bounds()));
        }
        for &(index, old) in self.discs.replaced() {
            let new = self.discs[index];
            let (was, is) = (old.search_bounds(), new.search_bounds());
            self.tree.search(
                |bounds| overlap(bounds, &was) | overlap(bounds, &is),
                |other| {
                    if self.discs[other].meets(&old) || self.discs[other].meets(&new) {
                        self.affected.push(other);
                    }
                },
            );
        }
        self.affected.sort_unstable();
        self.affected.dedup();
        while let Some(index) = self.affected.pop() {
            let share = self.share_of(index);
            self.totals.0.add(share - self.shares.set(index, share));
        }
        if !self.totals.0.is_precise() {
            self.totals.0 = self.sum_shares();
        }
        self.totals.1 = around.unwrap_or_else(|| self.box_around_all());
    }

    pub fn commit(&mut self) {
        self.tree.age(self.discs.replaced().len());
        self.discs.commit();
        self.shares.commit();
        self.totals.commit();
    }

    pub fn discard(&mut self) {
        for (index, old) in self.discs.replaced() {
            self.tree.set(*index, old.search_bounds());
        }
        self.discs.discard();
        self.shares.discard();
        self.totals.discard();
    }
}
