//! The centre lines of a mask.

use std::collections::HashSet;

use crate::geometry::Point;
use crate::shapes::mask::Mask;
use crate::shapes::stroke::Stroke;

/// A dead end is only a bump in the outline unless it is this many half-widths long.
const SHORTEST_BRANCH: f64 = 1.5;

/// A stroke for each line between two ends or junctions, each loop and each dot.
pub(super) fn trace(mask: &Mask) -> Vec<Stroke> {
    let (depths, lines) = (mask.depths(), thinned(mask));
    let degree = |pixel: usize| links(&lines, pixel).count();
    let (plain, stops): (Vec<usize>, Vec<usize>) = lines.pixels().partition(|&p| degree(p) == 2);
    let (mut walked, mut strokes) = (HashSet::new(), Vec::new());
    // Whatever is left after the walks from ends and junctions is a loop.
    for start in stops.into_iter().chain(plain) {
        if degree(start) == 0 {
            strokes.push(Stroke::new(vec![lines.place(start)]));
        }
        loop {
            let (mut end, mut path) = (start, vec![start]);
            while (path.len() == 1 || degree(end) == 2)
                && let Some(next) =
                    links(&lines, end).find(|&next| walked.insert([end.min(next), end.max(next)]))
            {
                path.push(next);
                end = next;
            }
            if path.len() == 1 {
                break;
            }
            strokes.push(branch(&lines, &depths, &path));
        }
    }
    strokes
}

/// The stroke along the pixels of `path`, which runs between ends or junctions.
fn branch(lines: &Mask, depths: &[f64], path: &[usize]) -> Stroke {
    let mut vertices: Vec<Point> = path.iter().map(|&pixel| lines.place(pixel)).collect();
    let ends = [path[0], path[path.len() - 1]];
    let free = ends.map(|end| links(lines, end).count() == 1);
    if free[0] != free[1] {
        let root = ends[usize::from(free[0])];
        if Stroke::new(vertices.clone()).length() < SHORTEST_BRANCH * depths[root] {
            return Stroke::new(vec![lines.place(root)]);
        }
    }
    // Thinning bends a free end into a corner of the ink, where the depth falls away. Carry the
    // line straight on instead.
    let mut depths: Vec<f64> = path.iter().map(|&pixel| depths[pixel] / lines.pixel()).collect();
    let usual = depths[depths.len() / 2];
    for free in free {
        let hook = depths.iter().take(usual as usize).take_while(|&&d| d < 0.75 * usual).count();
        if free && vertices.len() > 4 * hook {
            let (tip, behind) = (vertices[hook], vertices[2 * hook]);
            for (index, vertex) in vertices[..hook].iter_mut().enumerate() {
                *vertex = tip + (tip - behind) * (1.0 - index as f64 / hook as f64);
            }
        }
        vertices.reverse();
        depths.reverse();
    }
    Stroke::new(vertices)
}

/// The neighbours that `pixel` is joined to: diagonal ones only where no two straight steps do.
fn links(lines: &Mask, pixel: usize) -> impl Iterator<Item = usize> {
    let around = lines.around(pixel);
    let set = around.map(|other| lines.set[other]);
    let joined = move |&side: &usize| {
        set[side] && (side % 2 == 0 || !(set[side - 1] || set[(side + 1) % 8]))
    };
    (0..8).filter(joined).map(move |side| around[side])
}

/// Guo and Hall's thinning: peels pixels from opposite sides in turn until lines are left.
fn thinned(mask: &Mask) -> Mask {
    let mut lines = mask.clone();
    let mut left: Vec<usize> = lines.pixels().collect();
    loop {
        let before = left.len();
        for turn in [0, 4] {
            let peeled: Vec<usize>;
            (peeled, left) = left.iter().partition(|&&pixel| {
                let mut set = lines.around(pixel).map(|other| lines.set[other]);
                set.rotate_left(turn);
                can_peel(set)
            });
            peeled.into_iter().for_each(|pixel| lines.set[pixel] = false);
        }
        if left.len() == before {
            return lines;
        }
    }
}

fn can_peel([n, ne, e, se, s, sw, w, nw]: [bool; 8]) -> bool {
    let count = |flags: [bool; 4]| flags.into_iter().filter(|&flag| flag).count();
    let arcs = count([!n && (ne || e), !e && (se || s), !s && (sw || w), !w && (nw || n)]);
    let sides = || {
        count([nw || n, ne || e, se || s, sw || w]).min(count([n || ne, e || se, s || sw, w || nw]))
    };
    arcs == 1 && (2..=3).contains(&sides()) && !(w && (s || sw || !nw))
}
