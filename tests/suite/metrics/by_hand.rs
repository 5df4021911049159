//! Values worked out on paper, for the cases that the reference rows leave out.

use std::f64::consts::{FRAC_1_SQRT_2, PI, SQRT_2};

use graphmorph::metrics::{Parameters, Registry};
use graphmorph::{Cluster, Drawing, Edge, EdgePath, ErrorKind, Graph, Node};

use super::{expect, is_close, place, straight, value};

const SQUARE: [[f64; 2]; 4] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]];
const RING: [[usize; 2]; 4] = [[0, 1], [1, 2], [2, 3], [3, 0]];

fn nodes(count: usize) -> Vec<Node> {
    (0..count).map(|node| Node::new(node.to_string())).collect()
}

/// An empty path stands for none.
fn routed(at: &[[f64; 2]], edges: &[(usize, usize, &str)]) -> Drawing {
    let edge = |&(source, target, path): &(usize, usize, &str)| {
        let mut edge = Edge::new(source, target);
        edge.path = (!path.is_empty()).then(|| EdgePath::parse(path).unwrap());
        edge
    };
    place(Graph::new(nodes(at.len()), edges.iter().map(edge).collect(), vec![]).unwrap(), at)
}

fn unit_discs(at: &[[f64; 2]], edges: &[[usize; 2]], clustered: &[usize]) -> Drawing {
    let mut nodes = nodes(at.len());
    nodes.iter_mut().for_each(|node| node.radius = Some(1.0));
    clustered.iter().for_each(|&node| nodes[node].cluster = Some(0));
    let edges = edges.iter().map(|&[u, v]| Edge::new(u, v)).collect();
    place(Graph::new(nodes, edges, vec![Cluster::new("c")]).unwrap(), at)
}

/// `edge-length-deviation` of two edges.
fn deviation_of(a: f64, b: f64) -> f64 {
    1.0 / (1.0 + (a - b).abs() / (a + b))
}

#[test]
fn the_ring_on_a_square() {
    let ring = straight(&SQUARE, &RING);
    let perfect = "shape-rng shape-gabriel shape-delaunay shape-knn aspect-ratio crossing-angle \
        edge-crossings edge-length-deviation edge-orthogonality kruskal-stress \
        neighbourhood-preservation node-uniformity gabriel-ratio sgs";
    perfect.split(' ').for_each(|id| expect(&ring, &[(id, 1.0)]));
    // Four pairs have r = d = 1, and two have r = √2 and d = 2.
    let ns = 3.0 - 2.0 * SQRT_2;
    expect(
        &ring,
        &[
            ("shape-emst", 0.75),
            ("shape-emst-bound", 0.75),
            ("angular-resolution", 0.5),
            ("node-resolution", FRAC_1_SQRT_2),
            ("ns", ns),
            ("rs", 4.0 * ns),
            ("kks", 2.0 * ns),
            ("scs", 4.0 * ns),
            ("sns", 6.0 - (4.0 + SQRT_2).powi(2) / 5.0),
            ("drs", 8.0 * ((2.0 - SQRT_2).powi(2) + (FRAC_1_SQRT_2 - 0.5).powi(2))),
            ("nms", 0.0),
        ],
    );
}

#[test]
fn coincident_nodes() {
    // A path whose first edge has no length. Its pairs (r, d) are (0, 1), (2, 1) and (2, 2).
    let path = straight(&[[0.0, 0.0], [0.0, 0.0], [2.0, 0.0]], &[[0, 1], [1, 2]]);
    assert_eq!(value("drs", &path), None);
    expect(
        &path,
        &[
            ("rs", 2.0),
            ("sgs", 0.5),
            ("nms", 0.5),
            ("node-resolution", 0.0),
            ("angular-resolution", 1.0),
            ("edge-orthogonality", 1.0),
            ("edge-length-deviation", 0.5),
            ("gabriel-ratio", 0.5),
            // Node 2 takes node 0, the lower of two that tie.
            ("neighbourhood-preservation", 2.0 / 5.0),
            ("shape-delaunay", 2.0 / 3.0),
            ("shape-rng", 2.0 / 3.0),
            // The tree is 1–0–2.
            ("shape-emst", 1.0 / 3.0),
            ("shape-knn", 2.0 / 3.0),
            ("count-nn", 1.0),
            ("clutter-nn", 0.8 * 2f64.powf(0.7) + 0.2),
            ("dunne-nn", 0.5),
        ],
    );
    let point = straight(&[[5.0, 5.0]; 4], &RING);
    expect(&point, &[("sns", 6.0), ("scs", 6.0), ("kks", 0.0), ("nms", 0.0), ("sgs", 0.0)]);
    expect(&point, &[("aspect-ratio", 0.0), ("node-uniformity", 1.0), ("sprawl", 4.0 / PI)]);
}

#[test]
fn the_direction_of_an_edge_changes_nothing() {
    // All edges point into the hub, one along a path that is written from its target.
    let at = [[0.0, 0.0], [2.0, 0.0], [0.0, 2.0], [-2.0, -2.0]];
    let inward = routed(&at, &[(1, 0, ""), (2, 0, ""), (3, 0, "M0,0 L-2,0 L-2,-2")]);
    let outward = routed(&at, &[(0, 1, ""), (0, 2, ""), (0, 3, "M0,0 L-2,0 L-2,-2")]);
    expect(&inward, &[("angular-resolution", 0.75), ("edge-orthogonality", 1.0)]);
    for metric in Registry::default().metrics() {
        let [a, b] = [&inward, &outward].map(|drawing| value(metric.id(), drawing));
        assert!(a.zip(b).map_or(a == b, |(a, b)| is_close(a, b, 1e-9)), "{}", metric.id());
    }
}

#[test]
fn a_loop_counts_as_an_edge_with_two_ends() {
    // A square loop of length 8 at node 0, which the edge 2–3 runs through.
    let at = [[0.0, 0.0], [-4.0, 0.0], [1.0, -1.0], [1.0, 3.0]];
    let mut edges = vec![(0, 0, "M0,0 h2 v2 h-2 z"), (0, 1, ""), (2, 3, "")];
    expect(
        &routed(&at, &edges),
        &[
            ("angular-resolution", 0.75),
            ("aspect-ratio", 4.0 / 6.0),
            ("edge-length-deviation", 0.75),
            // The three pairs of edges, less the three pairs of ends at node 0, leave none.
            ("edge-crossings", 1.0),
            ("neighbourhood-preservation", 1.0),
        ],
    );
    // A loop without a path has no length and no direction. Each adds pairs, less three of ends.
    edges.extend([(1, 1, ""), (2, 2, ""), (3, 3, "")]);
    let expected = [("edge-crossings", 1.0 - 2.0 / 3.0), ("angular-resolution", 0.75)];
    expect(&routed(&at, &edges), &expected);
}

#[test]
fn arcs_and_quadratic_curves() {
    let at = [[0.0, 0.0], [2.0, 0.0]];
    // Half a unit circle beside its diameter: a right angle at either end.
    for path in ["M0,0 A1,1 0 0 1 2,0", "m2,0 a0.5,0.5 30 0 0 -2,0"] {
        let drawing = routed(&at, &[(0, 1, path), (0, 1, "")]);
        let lengths = deviation_of(PI, 2.0);
        expect(&drawing, &[("edge-length-deviation", lengths), ("aspect-ratio", 0.5)]);
        assert!(is_close(value("angular-resolution", &drawing).unwrap(), 0.5, 1e-7));
    }
    // The arc sets off upwards, away from the edge that leads down.
    let hook = routed(&[at[0], at[1], [0.0, 1.0]], &[(0, 1, "M0,0 A1,1 0 0 1 2,0"), (0, 2, "")]);
    expect(&hook, &[("angular-resolution", 1.0)]);
    // The parabola y = x − x²/2 leaves at 45° and peaks at ½.
    let parabola = SQRT_2 + 1f64.asinh();
    expect(
        &routed(&at, &[(0, 1, "M0,0 Q1,1 2,0"), (0, 1, "")]),
        &[
            ("angular-resolution", 0.25),
            ("aspect-ratio", 0.25),
            ("edge-length-deviation", deviation_of(parabola, 2.0)),
        ],
    );
    // T continues it with its mirror image.
    expect(
        &routed(&[at[0], [4.0, 0.0]], &[(0, 1, "M0,0 q1,1 2,0 t2,0"), (0, 1, "")]),
        &[("aspect-ratio", 0.25), ("edge-length-deviation", deviation_of(2.0 * parabola, 4.0))],
    );
    // S begins with a control point on the node, so the next one gives the direction.
    let smooth = routed(&at, &[(0, 1, "M0,0 S2,2 2,0"), (0, 1, "")]);
    expect(&smooth, &[("angular-resolution", (0.25 + 0.5) / 2.0)]);
}

#[test]
fn path_ends_are_put_on_their_nodes() {
    let drawing = routed(&[[0.0, 0.0], [3.0, 1.0]], &[(0, 1, "M0.2,0.3 H3 V0.9")]);
    // The first chord runs from (0, 0) to (3, 0.3), and the second straight on to (3, 1).
    let (slanted, upright) = (3f64.hypot(0.3), 0.7);
    let slant = 0.1f64.atan() / (PI / 4.0) * slanted / (slanted + upright);
    expect(&drawing, &[("edge-orthogonality", 1.0 - slant)]);
}

#[test]
fn what_counts_as_a_crossing() {
    let against_the_axis = |from: [f64; 2], to: [f64; 2]| {
        let drawing = straight(&[[-100.0, 0.0], [100.0, 0.0], from, to], &[[0, 1], [2, 3]]);
        ["edge-crossings", "crossing-angle"].map(|id| value(id, &drawing).unwrap())
    };
    assert_eq!(against_the_axis([-5.0, -5.0], [5.0, 5.0]), [0.0, 0.5]);
    assert_eq!(against_the_axis([-22.0, -1.0], [22.0, 1.0])[0], 0.0, "2.6°");
    assert_eq!(against_the_axis([-24.0, -1.0], [24.0, 1.0]), [1.0; 2], "2.4°");
    assert_eq!(against_the_axis([0.0, 0.0], [5.0, 5.0]), [1.0; 2], "an end on the edge");
    assert_eq!(against_the_axis([-5.0, 0.0], [5.0, 0.0]), [1.0; 2], "overlap");
}

#[test]
fn ties_in_shape_graphs() {
    // The diagonals of a square are in no shape graph, and its corners are on their circles.
    let diagonal = straight(&SQUARE, &[[0, 2]]);
    expect(&diagonal, &[("shape-delaunay", 0.0), ("shape-gabriel", 0.0), ("gabriel-ratio", 1.0)]);
    // Of the four equal sides, the tree takes all but the last in order of index.
    expect(&straight(&SQUARE, &[[0, 1], [0, 3], [1, 2]]), &[("shape-emst", 1.0)]);
    // k is 1, and both neighbours tie for it.
    expect(&straight(&SQUARE, &[[0, 1], [2, 3]]), &[("shape-knn", 0.5)]);
    // A right angle blocks the hypotenuse in the Gabriel graph, but not in the Delaunay graph.
    let triangle = [[0, 1], [1, 2], [2, 0]];
    let right = straight(&SQUARE[..3], &triangle);
    expect(&right, &[("shape-gabriel", 2.0 / 3.0), ("shape-delaunay", 1.0)]);
    // Two longest sides of equal length do not block each other.
    expect(&straight(&[[0.0, 0.0], [5.0, 0.0], [4.0, 3.0]], &triangle), &[("shape-rng", 1.0)]);
    let line = straight(&[[0.0, 0.0], [3.0, 3.0], [1.0, 1.0]], &[[0, 2], [2, 1]]);
    expect(&line, &[("shape-delaunay", 1.0), ("shape-gabriel", 1.0)]);
}

#[test]
fn a_node_on_a_cell_border_goes_to_the_higher_cell() {
    let with_second_at = |x| straight(&[[0.0, 0.0], [x, 0.0], [2.0, 2.0], [0.0, 2.0]], &[]);
    expect(&with_second_at(1.0 - 1e-13), &[("node-uniformity", 1.0)]);
    expect(&with_second_at(0.99), &[("node-uniformity", 2.0 / 3.0)]);
    let row = straight(&[[0.0, 0.0], [1.0, 1e-13], [2.0, 0.0], [3.0, 1e-13]], &[]);
    expect(&row, &[("node-uniformity", 1.0)]);
}

#[test]
fn flat_components_are_weighed_by_their_diameters() {
    // A perfect edge of length 6, and a path of diameter 2 that doubles back: its pairs pool to
    // the mean 4/3, which leaves 2/3 of Σr² = 6.
    let at = [[0.0, 0.0], [6.0, 0.0], [0.0, 1.0], [2.0, 1.0], [1.0, 1.0], [9.0, 9.0]];
    let drawing = straight(&at, &[[0, 1], [2, 3], [3, 4]]);
    expect(&drawing, &[("kruskal-stress", (6.0 + 2.0 * (1.0 - 1.0 / 3.0)) / 8.0)]);
}

#[test]
fn touching_counts_as_clutter() {
    let touching = unit_discs(&[[0.0, 0.0], [2.0, 0.0]], &[[0, 1]], &[]);
    expect(&touching, &[("clutter-nn", 0.2), ("dunne-nn", 1.0), ("sprawl", 4.0 / PI)]);
    let grazed = unit_discs(&[[0.0, 0.0], [9.0, 0.0], [4.0, 1.0]], &[[0, 1]], &[]);
    expect(&grazed, &[("count-ne", 1.0), ("clutter-ne", 0.2)]);
    let overlap =
        unit_discs(&[[0.0, 0.0], [9.0, 27.0], [3.0, 9.0], [14.0, 42.0]], &[[0, 1], [2, 3]], &[]);
    let head_on = 4.0 - 0.15 * PI * PI;
    expect(&overlap, &[("count-ee", 1.0), ("clutter-ee", head_on), ("dunne-ee", 0.0)]);
    // The cluster is a disc of radius 3, with a stranger inside.
    let cluster = unit_discs(&[[-2.0, 0.0], [2.0, 0.0], [0.0, 1.5]], &[], &[0, 1]);
    let engulfed = 0.8 * 2f64.powf(0.7) + 0.2;
    expect(&cluster, &[("clutter-nn", engulfed), ("sprawl", 4.0 / PI), ("dunne-nn", 1.0)]);
}

#[test]
fn parameters_reach_their_metrics() {
    let mut parameters = Parameters::default();
    (parameters.k, parameters.node_radius) = (Some(99), Some(1.0));
    (parameters.alpha_nn, parameters.alpha_ne, parameters.alpha_ee) = (0.5, 0.4, 0.3);
    let registry = Registry::new(&parameters).unwrap();
    // A right-angled crossing, a disc that touches an edge, and one that touches that disc.
    let at = [[-9.0, 0.0], [9.0, 0.0], [0.0, -9.0], [0.0, 9.0], [4.0, 1.0], [4.0, 3.0]];
    let drawing = straight(&at, &[[0, 1], [2, 3]]);
    for (id, expected) in [
        ("clutter-nn", 0.5),
        ("clutter-ne", 0.4),
        ("clutter-ee", 0.3 * PI * PI / 4.0),
        ("shape-knn", 4.0 / 5.0 / 6.0),
    ] {
        let found = registry.get(id).unwrap().evaluate(&drawing).unwrap().unwrap();
        assert!(is_close(found, expected, 1e-12), "{id} is {found}");
    }
    parameters.alpha_ee = 0.4;
    assert_eq!(Registry::new(&parameters).unwrap_err().kind(), ErrorKind::Usage);
}
