//! What is written reads back the same, and holds nothing stale.

use graphmorph::formats::Format;
use graphmorph::{Graph, Node, Point};
use serde_json::{Value, json};

use super::hostile::SAMPLES;
use super::properties::{outline, parse_as};
use super::*;

fn writable() -> impl Iterator<Item = Format> {
    Format::ALL.iter().copied().filter(|format| format.is_writable())
}

fn text_of(loaded: &Loaded, format: Format) -> String {
    formats::to_text(format, &loaded.graph, loaded.positions.as_deref()).unwrap()
}

#[test]
fn every_sample_survives_every_format() {
    for (name, _) in SAMPLES {
        let loaded = load(sample(name));
        for format in writable() {
            let again = load(text_of(&loaded, format));
            assert_eq!((again.format, outline(&again)), (format, outline(&loaded)), "{name}");
            assert_eq!(
                edges(&again).len() < edges(&loaded).len(),
                name == "graphics.gml" && format == Format::EdgeList
            );
            if format != Format::EdgeList {
                let radii = |l: &Loaded| {
                    l.graph.nodes().iter().map(|n| n.radius.map(|r| r as f32)).collect::<Vec<_>>()
                };
                assert_eq!(
                    (ids(&again), radii(&again)),
                    (ids(&loaded), radii(&loaded)),
                    "{name} as {format}"
                );
                assert_eq!(labels(&again), labels(&loaded), "{name} as {format}");
            }
        }
    }
}

#[test]
fn clusters_and_routes_are_kept_or_their_loss_is_told() {
    for name in ["drawing.geg", "groups.graphml"] {
        let loaded = load(sample(name));
        let bent =
            |l: &Loaded| (0..l.graph.edges().len()).filter(|&e| route(l, e).is_some()).count();
        for format in writable() {
            let (again, losses) =
                (load(text_of(&loaded, format)), format.losses(&loaded.graph).join("\n"));
            let kept =
                nesting(&again).join(" ").replace("cluster_", "") == nesting(&loaded).join(" ");
            assert_eq!(kept, !losses.contains("clusters"), "{name} as {format}");
            assert_eq!(
                bent(&again) == bent(&loaded),
                !losses.contains("bends"),
                "{name} as {format}"
            );
        }
    }
}

#[test]
fn geg_keeps_unknown_keys_and_is_then_stable() {
    let text = text_of(&load(sample("drawing.geg")), Format::Geg);
    let [file, original]: [Value; 2] = [text.as_bytes(), &sample("drawing.geg")]
        .map(|bytes| serde_json::from_slice(bytes).unwrap());
    assert_eq!((&file["version"], &file["graph"]), (&original["version"], &original["graph"]));
    assert_eq!(file["edges"][0], original["edges"][0]);
    let node = json!({"id": "=1+1", "x": 40.0, "y": 1e21, "position": [40.0, 1e21], "label": "@SUM(A1)", "rank": 3});
    assert_eq!(file["nodes"][2], node);
    assert_eq!(text_of(&load(&text), Format::Geg), text);
}

#[test]
fn nothing_of_the_old_drawing_survives_a_move() {
    for name in ["drawing.geg", "clusters.dot", "groups.graphml", "graphics.gml", "links.json"] {
        let drawing = load(sample(name)).drawing().unwrap().straightened();
        let moved: Vec<_> =
            (0..drawing.positions().len()).map(|n| Point::new(n as f64, 77.0)).collect();
        for format in writable() {
            let text = formats::to_text(format, drawing.graph(), Some(&moved)).unwrap();
            let again = load(&text);
            assert!(points(&again).iter().all(|&[_, y]| y == 77.0), "{name} as {format}");
            assert!(!again.drawing().unwrap().has_bends(), "{name} as {format}");
            let flags =
                again.graph.edges().iter().filter_map(|edge| edge.attributes.get("polyline"));
            assert!(
                flags.into_iter().all(|flag| *flag == false || *flag == "false" || *flag == 0),
                "{text}"
            );
            for stale in ["[9,9]", "bb", "xlp", "_draw_", "3,3", "fx", "LabelGraphics", "$spelling"]
            {
                assert!(!text.contains(stale), "{stale} from {name} in\n{text}");
            }
        }
    }
}

#[test]
fn a_file_goes_back_as_it_was_spelled() {
    let written = |name| {
        let loaded = load(sample(name));
        text_of(&loaded, loaded.format)
    };
    assert!(written("clusters.dot").starts_with("digraph \"the name\" {"));
    assert!(written("clusters.dot").contains("label=<<b>A</b> &amp; co>"));
    assert!(written("links.json").contains("\"links\": [\n  {\"source\":2,"));
    assert!(
        written("groups.graphml")
            .contains(r#"<y:Geometry x="0.0" y="10.0" width="30.0" height="20.0"/>"#)
    );
}

#[test]
fn csv_keeps_formulas_as_text_and_labels_and_lone_nodes() {
    let loaded = load(sample("drawing.geg"));
    let text = text_of(&loaded, Format::EdgeList);
    assert!(
        text.contains(",'=1+1,") && text.contains(",'@SUM(A1),") && text.contains(",-20.0,"),
        "{text}"
    );
    assert_eq!(labels(&load(text)), labels(&loaded));
}

#[test]
fn an_awkward_id_is_kept_or_refused() {
    let mut refused = Vec::new();
    for id in [
        "", " a ", "a\\", "a\\\"<", "'=x", "-1", "+1", "1.0", "%", "// a", "{", "a\nb", "a\rb",
        "\u{1}", "node",
    ] {
        let graph = Graph::new(vec![Node::new(id)], vec![], vec![]).unwrap();
        for format in writable() {
            match formats::to_text(format, &graph, None) {
                Ok(text) => {
                    assert_eq!(ids(&parse_as(text.as_bytes(), format).unwrap()), [id], "{text}")
                }
                Err(_) => refused.push(format!("{id:?} {}", format.extension())),
            }
        }
    }
    let expected = r#""" cyjs, "" csv, "a\\\"<" dot, "1.0" csv, "a\rb" dot, "a\rb" csv, "\u{1}" graphml, "\u{1}" gexf"#;
    assert_eq!(refused.join(", "), expected);
}
