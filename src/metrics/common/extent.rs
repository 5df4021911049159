//! The box around the nodes.

use super::{Staged, settle_fields, union};
use crate::geometry::Bounds;
use crate::metrics::Move;
use crate::metrics::parts::{Part, Scope};

/// The box `around` some items once one of them goes from `old` to `new`. `None` if it leaves a
/// side, so that only a look at all of them can tell.
pub(crate) fn box_after(around: Bounds, old: Bounds, new: Bounds) -> Option<Bounds> {
    let leaves = (old.min.x <= around.min.x && new.min.x > old.min.x)
        || (old.min.y <= around.min.y && new.min.y > old.min.y)
        || (old.max.x >= around.max.x && new.max.x < old.max.x)
        || (old.max.y >= around.max.y && new.max.y < old.max.y);
    (!leaves).then(|| union(around, new))
}

pub(crate) struct Extent {
    bounds: Staged<Bounds>,
}

impl Extent {
    pub fn bounds(&self) -> Bounds {
        *self.bounds
    }
}

impl Part for Extent {
    fn build(scope: &mut Scope<'_>) -> Self {
        Self { bounds: Staged::new(scope.drawing.bounds()) }
    }

    fn try_move(&mut self, change: &Move<'_>, scope: &mut Scope<'_>) {
        let followed = change.nodes.iter().try_fold(*self.bounds, |around, &node| {
            let [old, new] = [change.before, change.after].map(|at| Bounds::around([at[node]]));
            box_after(around, old, new)
        });
        *self.bounds = followed.unwrap_or_else(|| scope.drawing.bounds());
    }

    settle_fields!(bounds);
}
