//! `sprawl` and `dunne-nn`: what the discs cover, against their box and against their own areas.

use super::cover::Cover;
use super::disc::Disc;
use super::hierarchy::{Hierarchy, Leaves, Members};
use super::{DUNNE, WITH_SPRAWL};
use crate::metrics::Move;
use crate::metrics::common::{Tally, info, settle_fields};
use crate::metrics::metric::BuiltIn;
use crate::metrics::parts::{Part, Scope};

const COST: &str = "O((n + pairs) log n); a move redoes the arcs of the discs that it touches";

pub static SPRAWL: BuiltIn = BuiltIn {
    info: info!(
        WITH_SPRAWL,
        "sprawl", "sprawl", "area of the box around all discs over the area that they cover", COST
    ),
    value: sprawl,
    move_cost: |nodes, _| 400.0 + 6.0 * nodes,
};

pub static DUNNE_NN: BuiltIn = BuiltIn {
    info: info!(
        DUNNE,
        "dunne-nn",
        "Dunne's node occlusion",
        "area that the nodes cover over the sum of their areas, both less the largest",
        COST
    ),
    value: |scope| {
        let LeafCover { cover, largest, others } = scope.get();
        Some(if *others > 0.0 { ((cover.area() - largest) / others).clamp(0.0, 1.0) } else { 1.0 })
    },
    move_cost: SPRAWL.move_cost,
};

fn sprawl(scope: &mut Scope<'_>) -> Option<f64> {
    let cover = match scope.drawing.graph().clusters() {
        [] => &scope.get::<LeafCover>().cover,
        _ => &scope.get::<WholeCover>().cover,
    };
    let bounds = cover.bounds();
    (cover.area() > 0.0).then(|| (bounds.width() * bounds.height() / cover.area()).max(1.0))
}

/// The combined score of one family of clutter.
pub(crate) fn with_sprawl(clutter: Tally, scope: &mut Scope<'_>) -> Option<f64> {
    Some((sprawl(scope)? * clutter.sums[0].max(1.0)).sqrt())
}

struct LeafCover {
    cover: Cover,
    /// The area of the largest leaf, and that of all the others.
    largest: f64,
    others: f64,
}

impl Part for LeafCover {
    fn build(scope: &mut Scope<'_>) -> Self {
        let discs = &scope.get::<Leaves>().discs;
        let (largest, others) =
            discs.iter().map(Disc::area).fold((0.0, 0.0), |(largest, others), area| {
                (area.max(largest), others + area.min(largest))
            });
        Self { cover: Cover::new(discs.iter().copied()), largest, others }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        self.cover.try_move(scope.get::<Leaves>().discs.changes());
    }

    settle_fields!(cover);
}

/// The metanodes, and the leaves that lie in none. A metanode may stick out of its parent, which
/// encloses only leaves.
struct WholeCover {
    cover: Cover,
    outer: Vec<usize>,
}

impl Part for WholeCover {
    fn build(scope: &mut Scope<'_>) -> Self {
        let leaves = scope.drawing.positions().len();
        let (Hierarchy { parents, .. }, members) = scope.get_both::<Hierarchy, Members>();
        let outer: Vec<usize> =
            (0..parents.len()).filter(|&disc| disc >= leaves || parents[disc].is_none()).collect();
        Self { cover: Cover::new(outer.iter().map(|&disc| members.list[disc].disc)), outer }
    }

    fn try_move(&mut self, _: &Move<'_>, scope: &mut Scope<'_>) {
        let changes = scope.get::<Members>().list.changes();
        self.cover.try_move(changes.filter_map(|(disc, member)| {
            Some((self.outer.binary_search(&disc).ok()?, member.disc))
        }));
    }

    settle_fields!(cover);
}
