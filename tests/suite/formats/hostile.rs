//! Damaged and oversized files get an error, never a panic or a hang.

use graphmorph::ErrorKind;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::properties::{check_any, check_graph, check_points, check_table};
use super::*;

/// The graph files in `samples/`, with their formats.
pub const SAMPLES: [(&str, &str); 9] = [
    ("drawing.geg", "geg"),
    ("clusters.dot", "dot"),
    ("groups.graphml", "graphml"),
    ("nested.gexf", "gexf"),
    ("graphics.gml", "gml"),
    ("links.json", "node-link"),
    ("compound.cyjs", "cytoscape"),
    ("matrix.mtx", "matrix-market"),
    ("edges.csv", "edge-list"),
];

fn mutated(mut bytes: Vec<u8>, random: &mut Xoshiro256PlusPlus) -> Vec<u8> {
    const PIECES: [&str; 20] = [
        "\"",
        "\\",
        "\n",
        "\r",
        "\t",
        " ",
        ",",
        ";",
        "#",
        "{",
        "}",
        "[",
        "]",
        "<",
        ">",
        "-",
        "é",
        "e999",
        "NaN",
        "99999999999",
    ];
    for _ in 0..random.random_range(1..=3) {
        let start = random.random_range(0..=bytes.len());
        let span = start..random.random_range(start..=bytes.len().min(start + 24));
        match random.random_range(0..5) {
            0 => _ = bytes.drain(span),
            1 => _ = bytes.splice(start..start, bytes[span].to_vec()),
            2 => bytes.insert(start, random.random()),
            3 if random.random_bool(0.2) => bytes.truncate(start),
            _ => {
                _ = bytes.splice(start..start, PIECES[random.random_range(0..PIECES.len())].bytes())
            }
        }
    }
    bytes
}

#[test]
fn mutated_files_are_refused_or_read_soundly() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let samples = SAMPLES.map(|(name, format)| (sample(name), format));
    let points = sample("points.csv");
    for _ in 0..400 {
        for (bytes, format) in &samples {
            check_graph(&mutated(bytes.clone(), &mut random), format);
        }
        let bytes = mutated(points.clone(), &mut random);
        check_points(&bytes);
        check_table(&bytes);
    }
}

#[test]
fn mutated_and_cut_files_of_other_programs_are_refused_or_read_soundly() {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(2);
    let mut table = csv::Reader::from_path(ordinary::path_of("expected.csv")).unwrap();
    for row in table.records() {
        let bytes = std::fs::read(ordinary::path_of(&row.unwrap()[0])).unwrap();
        let read = formats::parse(&bytes, &ReadOptions::default());
        let format = read.map_or("edge-list", |loaded| loaded.format.name());
        for _ in 0..60 {
            let altered = mutated(bytes.clone(), &mut random);
            check_graph(&altered, format);
            check_any(&altered);
            check_graph(&bytes[..random.random_range(0..bytes.len())], format);
        }
    }
}

/// Files that would take gigabytes of memory or overflow the stack if they were believed.
fn oversized() -> Vec<String> {
    let deep = |start: &str, level: &str| format!("{start}{}", level.repeat(200_000));
    let names: String = (0..3000).map(|n| format!("{n} ")).collect();
    let chain: String = (1..200).map(|n| format!(r#",{{"id":{n},"parent":{}}}"#, n - 1)).collect();
    vec![
        deep("graph {", "{"),
        deep("graph {", "a -- subgraph {"),
        deep("graph [", "a ["),
        deep("{\"nodes\":", "["),
        deep("<graphml>", "<graph><node id='/>'>"),
        deep("<!DOCTYPE gexf [<!-- ' -->]><gexf>", "<nodes>"),
        format!(r#"{{"graph":{{"clusters":[{{"id":0}}{chain}]}},"nodes":[],"edges":[]}}"#),
        "%%MatrixMarket matrix coordinate pattern general\n1000000000 1000000000 1\n1 2".into(),
        "%MatrixMarket matrix coordinate pattern general\n% 9 9 1000000000\n1 2".into(),
        format!("graph {{ {{{names}}} -- {{{names}}} }}"),
    ]
}

#[test]
fn what_is_over_a_limit_is_refused() {
    for text in oversized() {
        let error = formats::parse(text.as_bytes(), &ReadOptions::default()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Limit, "{}: {error}", &text[..30]);
    }
    assert_refused("<!DOCTYPE graphml [<!ENTITY a 'aa'>]><graphml>&a;</graphml>", "entities");
}

#[cfg(target_os = "linux")]
#[test]
fn refusing_takes_under_a_second_and_a_gigabyte() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("input");
    let refuse = || {
        let script = r#"ulimit -v 1000000; ulimit -t 1; exec "$0" convert "$1" --out -"#;
        let mut shell = std::process::Command::new("sh");
        let output = shell
            .args(["-c", script, env!("CARGO_BIN_EXE_graphmorph")])
            .arg(&path)
            .output()
            .unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert!(output.status.code() == Some(1) && message.contains("the limit of"), "{message}");
    };
    for text in oversized() {
        std::fs::write(&path, text).unwrap();
        refuse();
    }
    std::fs::File::create(&path).unwrap().set_len(1 << 30).unwrap();
    refuse();
}
