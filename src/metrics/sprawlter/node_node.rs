//! Clutter from discs that meet.

use std::f64::consts::PI;

use super::hierarchy::{Leaves, Member, Members};
use super::sprawl::{SPRAWL, with_sprawl};
use super::{CLUTTER, WITH_SPRAWL};
use crate::metrics::Move;
use crate::metrics::common::{Intersections, Outline, Rule, Tally, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const COST: &str = "O(n log n + pairs); a move O(log n + pairs) for each disc that changes";
/// Perceived size grows as this power of the area.
const PERCEPTION: f64 = 0.7;

pub static COUNT_NN: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "count-nn",
        "node-node overlaps",
        "pairs of discs that meet, neither an ancestor of the other",
        COST
    ),
    value: |scope| Some(total(scope).count),
    move_cost: |nodes, _| 200.0 + 0.5 * nodes,
};

pub static CLUTTER_NN: BuiltIn = BuiltIn {
    info: info!(
        CLUTTER,
        "clutter-nn",
        "node-node clutter",
        "Σ (1 − α)(2x)^0.7 + α·M^0.7 over those pairs, with x the shared area and M the smaller disc's",
        COST
    ),
    value: |scope| Some(total(scope).sums[0]),
    move_cost: COUNT_NN.move_cost,
};

pub static SPRAWLTER_NN: BuiltIn = BuiltIn {
    info: info!(
        WITH_SPRAWL,
        "sprawlter-nn",
        "node-node sprawlter",
        "√(sprawl · max(1, clutter-nn))",
        "that of sprawl and clutter-nn"
    ),
    value: |scope| with_sprawl(total(scope), scope),
    move_cost: |nodes, edges| (SPRAWL.move_cost)(nodes, edges) + (COUNT_NN.move_cost)(nodes, edges),
};

fn total(scope: &mut Scope<'_>) -> Tally {
    scope.get::<Overlaps>().pairs.total()
}

struct Penalty {
    alpha: f64,
    least_radius: f64,
}

impl Rule for Penalty {
    type Item = Member;

    fn outline(member: &Member) -> Outline {
        Outline::Within(member.disc.search_bounds())
    }

    fn meet(&self, a: &Member, b: &Member) -> Option<[f64; 2]> {
        (a.disc.meets(&b.disc) && !a.span.is_related_to(b.span)).then(|| {
            let shared = a.disc.shared_area(&b.disc).max(0.0) / (PI * self.least_radius.powi(2));
            let most = (a.disc.radius.min(b.disc.radius) / self.least_radius).powi(2);
            let graded = (1.0 - self.alpha) * (2.0 * shared).powf(PERCEPTION);
            [graded + self.alpha * most.powf(PERCEPTION), 0.0]
        })
    }
}

struct Overlaps {
    pairs: Intersections<Penalty>,
}

impl Part for Overlaps {
    fn build(scope: &mut Scope<'_>) -> Self {
        let alpha = scope.parameters().alpha_nn;
        let (members, &Leaves { least_radius, .. }) = scope.get_both::<Members, Leaves>();
        Self {
            pairs: Intersections::new(Penalty { alpha, least_radius }, members.list.to_vec(), 0),
        }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        self.pairs.try_move(scope.get::<Members>().list.changes());
    }

    settle_fields!(pairs);
}
