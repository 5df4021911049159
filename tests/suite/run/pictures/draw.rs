//! `graphmorph draw`, and the options that all pictures share.

use graphmorph::picture::{self, PictureFormat, Style};
use graphmorph::{Drawing, Graph, Point};

use super::{Desk, pixels_of, png, texts};

const RICH: &str = r##"{"graph": {"directed": true, "clusters": [{"id": "left", "label": "L & co"}]},
    "nodes": [{"id": "a", "x": 0, "y": 0, "radius": 10, "cluster": "left", "colour": "#ff0000"},
              {"id": "b", "x": 100, "y": 0, "radius": 5, "fillcolor": "0.333 1 1", "color": "black"},
              {"id": "c", "x": 50, "y": 40, "r": 0, "g": 0, "b": 255}],
    "edges": [{"source": "a", "target": "b", "path": "M0,0 Q50,-200 100,0", "color": "orange2:blue"},
              {"source": "b", "target": "c"}, {"source": "c", "target": "c"}]}"##;

#[test]
fn a_drawing_shows_its_curves_sizes_clusters_and_colours() {
    let desk = Desk::new();
    desk.write("rich.geg", RICH);
    desk.run("draw rich.geg --labels --out a.svg");
    let svg = desk.text("a.svg");
    let document = roxmltree::Document::parse(&svg).unwrap();
    let all = |tag, key| -> Vec<&str> {
        document
            .descendants()
            .filter(|node| node.has_tag_name(tag))
            .filter_map(|node| node.attribute(key))
            .collect()
    };
    let numbers = |key| all("circle", key).iter().map(|n| n.parse().unwrap()).collect::<Vec<f64>>();
    let (x, y, radii) = (numbers("cx"), numbers("cy"), numbers("r"));
    let scale = (x[1] - x[0]) / 100.0;
    assert!((radii[0] / scale - 10.0).abs() < 0.1 && (radii[1] / scale - 5.0).abs() < 0.1);
    assert!(y[0] > 100.0 * scale, "the top of the curve is in the picture");
    assert_eq!(all("circle", "fill"), ["#ff0000", "#01ff00", "#0000ff"]);
    assert_eq!(all("path", "stroke"), ["#ffa500"]);
    let having = |command| all("path", "d").iter().filter(|data| data.contains(command)).count();
    assert_eq!(['Q', 'C', 'Z'].map(having), [1, 1, 3], "a curve, a loop and three arrowheads");
    assert_eq!(all("polygon", "class"), ["cluster"]);
    assert_eq!(texts(&svg), ["L & co", "a", "b", "c"]);
    assert!(desk.stderr(1, "draw rich.geg --out a.svg").contains("--force"));
    assert!(desk.stderr(2, "draw rich.geg --out a.eps").contains(".svg, .png or .pdf"));
}

#[test]
fn chosen_and_given_colours_and_sizes_reach_the_pixels_of_png_and_gif() {
    let desk = Desk::new();
    desk.write("rich.geg", RICH);
    let style = "--picture-size 300x200 --background navy --node-size 20 --edge-color f0e442 --edge-width 4 --edge-opacity 1";
    desk.run(&format!("draw rich.geg {style} --node-colour #123abc --out a.png"));
    desk.run(&format!(
        "morph rich.geg --target circle --hold cn --effort 0.01 {style} --no-caption --out run"
    ));
    let gif = desk.gif("run/morph.gif").remove(0).0;
    for (picture, node, nodes) in
        [(png(&desk, "a.png"), [0x12, 0x3a, 0xbc, 255], 3), (gif, [255, 0, 0, 255], 1)]
    {
        assert_eq!((picture.dimensions(), picture[(0, 0)].0), ((300, 200), [0, 0, 128, 255]));
        assert!((250..330).contains(&(pixels_of(&picture, node).len() / nodes)));
        assert!(pixels_of(&picture, [0xf0, 0xe4, 0x42, 255]).len() > 300);
    }
}

#[test]
fn a_proximity_graph_is_that_of_the_nodes_and_not_of_the_edges() {
    let corners = [(0.0, 0.0), (4.0, 0.0), (4.2, 3.0), (0.0, 2.9), (2.0, 1.4)];
    let drawing = Drawing::new(
        Graph::from_edges(5, [[0, 2]]).unwrap(),
        corners.map(|(x, y)| Point::new(x, y)).into(),
    )
    .unwrap();
    for (kind, links) in [("emst", 4), ("gabriel", 6), ("delaunay", 8)] {
        let mut style = Style::for_drawing(&drawing);
        style.set("proximity", kind).unwrap();
        let svg = String::from_utf8(picture::draw(&drawing, &style, PictureFormat::Svg).unwrap())
            .unwrap();
        let overlay = svg.lines().find(|line| line.contains("\"proximity\"")).unwrap();
        assert_eq!(overlay.matches('L').count(), links, "{kind}");
    }
}

#[test]
fn drawings_without_extent_can_be_drawn() {
    for count in 0..3 {
        let graph = Graph::from_edges(count, (1..count).map(|node| [0, node])).unwrap();
        let drawing = Drawing::new(graph, vec![Point::new(1e40, 0.0); count]).unwrap();
        let mut style = Style::for_drawing(&drawing);
        style.labels = true;
        style.set("proximity", "rng").unwrap();
        let svg = String::from_utf8(picture::draw(&drawing, &style, PictureFormat::Svg).unwrap())
            .unwrap();
        assert!(!svg.contains("NaN") && svg.matches("<circle").count() == count, "{svg}");
        picture::draw(&drawing, &style, PictureFormat::Pdf).unwrap();
    }
}
