use rand::RngExt;

use super::*;
use crate::geometry::Point;
use crate::random::{Random, seeded};

/// Every other point is on a coarse lattice, so that many are collinear or coincide.
fn point(random: &mut Random) -> [f64; 2] {
    let on_lattice = random.random_bool(0.5);
    [(); 2].map(|()| match on_lattice {
        true => f64::from(random.random_range(-2..=2)) / 2.0,
        false => random.random_range(-1.0..1.0),
    })
}

fn single(point: [f64; 2]) -> [f32; 2] {
    point.map(|value| value as f32)
}

#[test]
fn vector_and_scalar_ratios_agree() {
    let random = &mut seeded(1);
    for count in 0..70 {
        let points: Vec<_> = (0..count).map(|_| point(random)).collect();
        let hops: Vec<u16> = (0..count).map(|_| random.random_range(0..6)).collect();
        let (old, new) = (point(random), point(random));
        let nodes = Columns::new(points.iter().copied());
        let expected = scalar::ratio_change(&nodes, &hops, old, new);
        let assert_near = |found: RatioSums, within: f64| {
            assert!((found.squares - expected.squares).abs() < within, "{found:?} {expected:?}");
            assert!((found.ratios - expected.ratios).abs() < within, "{found:?} {expected:?}");
        };
        assert_near(ratio_change(&nodes, &hops, old, new), 1e-12);

        let (before, after) = (ratio_sums(&nodes, &hops, old), ratio_sums(&nodes, &hops, new));
        let (squares, ratios) = (after.squares - before.squares, after.ratios - before.ratios);
        assert_near(RatioSums { squares, ratios }, 1e-12);

        let mut weights: Vec<f32> =
            hops.iter().map(|&d| if d > 0 { 1.0 / f32::from(d) } else { 0.0 }).collect();
        weights.resize(padded(count), 0.0);
        let nodes = Columns::new(points.iter().copied().map(single));
        for kernel in [hasty_ratio_change, scalar::hasty_ratio_change] {
            assert_near(kernel(&nodes, &weights, single(old), single(new)), 1e-4);
        }
    }
}

#[test]
fn vector_and_scalar_filters_agree_and_never_contradict_the_exact_test() {
    let random = &mut seeded(2);
    let points: Vec<_> = (0..60).map(|_| point(random)).collect();
    let segments: Vec<Segment> = (0..200)
        .map(|_| {
            let ends = [(); 2].map(|()| random.random_range(0..60));
            let [a, b] = ends.map(|end| points[end as usize]);
            let middle = single([0, 1].map(|axis| (a[axis] + b[axis]) / 2.0));
            Segment { middle, half: single([0, 1].map(|axis| (b[axis] - a[axis]) / 2.0)), ends }
        })
        .collect();
    let mut blocks = vec![SegmentBlock::default(); 25];
    let mut boxes = vec![BoxBlock::default(); 4];
    for (index, segment) in segments.iter().enumerate() {
        let block = index / LANES;
        blocks[block].set(index % LANES, segment);
        boxes[block / LANES].set(block % LANES, [0, 1].map(|axis| blocks[block].extent(axis)));
    }
    let line = |s: &Segment| {
        s.ends.map(|end| Point::new(points[end as usize][0], points[end as usize][1]))
    };
    let mut doubts = 0;
    for segment in &segments {
        let [mut vector, mut plain, mut near] = [[Finding::default(); 25]; 3];
        let count = scan_all(segment, 1.0, &blocks, &mut vector);
        assert_eq!(count, scalar::scan_all(segment, 1.0, &blocks, &mut plain));
        assert_eq!(vector[..count], plain[..count]);

        let count = scan_near(segment, 1.0, &boxes, &blocks, &mut near);
        for (index, other) in segments.iter().enumerate() {
            let finding = near[..count].iter().find(|f| f.block as usize == index / LANES);
            let Finding { sure, doubtful, .. } = finding.copied().unwrap_or_default();
            let adjacent = other.ends.iter().any(|end| segment.ends.contains(end));
            let meets = !adjacent && segments_meet(line(segment), line(other));
            let lane = 1 << (index % LANES);
            doubts += usize::from(doubtful & lane != 0);
            assert!(doubtful & lane != 0 || meets == (sure & lane != 0), "{segment:?} {other:?}");
        }
    }
    assert!(doubts > 0, "the lattice should make some segments touch");
}

#[test]
fn touching_counts_and_a_hair_apart_does_not() {
    let meets = |[a, b, c, d]: [(f64, f64); 4]| {
        let [a, b, c, d] = [a, b, c, d].map(|(x, y)| Point::new(x, y));
        segments_meet([a, b], [c, d])
    };
    assert!(meets([(0.0, 0.0), (2.0, 2.0), (1.0, 1.0), (1.0, 5.0)]));
    assert!(!meets([(0.0, 0.0), (2.0, 2.0), (1.0, 1.0_f64.next_up()), (1.0, 5.0)]));
    assert!(meets([(0.0, 0.0), (2.0, 0.0), (1.0, 0.0), (3.0, 0.0)]));
    assert!(!meets([(0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (3.0, 0.0)]));
    assert!(meets([(1.0, 0.0), (1.0, 0.0), (0.0, 0.0), (3.0, 0.0)]));
}
