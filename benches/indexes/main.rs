//! Each of our spatial indexes at its own job, against rstar and against its nearest sibling:
//! `cargo bench --bench indexes`. All rivals must give the same answers, and ours must beat rstar.

mod moving;
mod nearest;

#[path = "../metrics/clock.rs"]
mod clock;
// The indexes are private to the library, so they are compiled in here once more.
#[allow(dead_code)]
#[path = "../../src/metrics/common/box_tree.rs"]
mod box_tree;
#[allow(dead_code)]
#[path = "../../src/metrics/common/edge_index.rs"]
mod edge_index;
#[allow(dead_code)]
#[path = "../../src/geometry.rs"]
mod geometry;
#[allow(dead_code, unused_imports)]
#[path = "../../src/kernels/mod.rs"]
mod kernels;
#[allow(dead_code, unused_imports)]
#[path = "../../src/similarity/point_tree.rs"]
mod point_tree;
#[allow(dead_code)]
#[path = "../../src/random.rs"]
mod random;

use rand::RngExt;

use geometry::Point;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;

/// A name, and the whole job done that way, which returns a checksum of its answers.
type Rival<'a> = (&'a str, &'a dyn Fn() -> usize);

fn main() -> Result {
    println!("| Index | Job | Points | µs | Times as long for |\n|---|---|--:|--:|---|");
    let jobs = [
        moving::discs,
        moving::edges,
        nearest::of_all_points,
        nearest::while_points_move,
        nearest::open_point,
        nearest::greedy_matching,
    ];
    let mut won = true;
    for job in jobs {
        won &= job(200)? & job(3000)?;
    }
    if won { Ok(()) } else { Err("rstar was faster".into()) }
}

/// Prints a row, and tells whether the first of `rivals` beats the second, which is rstar.
fn compare(job: &str, points: usize, rivals: &[Rival<'_>]) -> Result<bool> {
    let mut seconds = Vec::new();
    for (name, work) in rivals {
        if work() != rivals[0].1() {
            return Err(format!("{job}: {name} and {} disagree", rivals[0].0).into());
        }
        seconds.push(clock::mean_seconds(|| {
            std::hint::black_box(work());
            Ok(())
        })?);
    }
    let ratio = |((name, _), own): (&Rival<'_>, &f64)| format!("{name} {:.1}", own / seconds[0]);
    let ratios = rivals.iter().zip(&seconds).skip(1).map(ratio).collect::<Vec<_>>().join(", ");
    println!("| `{}` | {job} | {points} | {:.0} | {ratios} |", rivals[0].0, 1e6 * seconds[0]);
    Ok(seconds[0] < seconds[1])
}

/// A square lattice with unit spacing, row by row, each point up to `shake` off on each axis.
fn lattice(points: usize, shake: f64, seed: u64) -> Vec<Point> {
    let (columns, random) = (points.isqrt(), &mut random::seeded(seed));
    let mut shaken = |cell: usize| cell as f64 + random.random_range(-shake..shake);
    (0..points).map(|index| Point::new(shaken(index % columns), shaken(index / columns))).collect()
}

fn pair(point: Point) -> [f64; 2] {
    [point.x, point.y]
}
