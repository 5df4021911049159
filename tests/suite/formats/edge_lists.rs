//! Reading edge lists.

use super::*;

#[test]
fn layouts_that_all_mean_the_same() {
    for text in [
        "1 2\n2 3\n",
        "  1   2 \r\n\r\n2\t3",
        "1,2\r2,3\r",
        "1, 2\n2, 3,\n,\n",
        "1\t2\n2\t3\n",
        "1|2\n2|3\n",
        "1;2;0,5\n2;3;1,5\n",
        "1 2 0,5\n2 3 1,5\n",
        "1 2\t7\n2 3\t8\n",
        "\"1\",\"2\"\n\"2\",\"3\"\n",
        "# from, to\n% sym\n1 2 # first\n2 3 #second\n",
        "1,2 # first\n2,3\n",
        "1 2 {'weight': 1, 'colour': 'red'}\n2 3 {}\n",
        "1.0e+00,2.000\n2.0,3.0e+00\n",
        "1,0;2,0\n2,0;3,0\n",
        "sep=;\nFROM;TO\n1;2\n2;3\n",
        "My network, 2024\n\nSource;Target\n1;2\n2;3\n",
        "My network\nsender,receiver\n1,2\n2,3\n",
        "A network of three\n1 2\n2 3\n",
        "weight,Target,Source\n9,2,1\n9,3,2\n",
        ",source,target\n0,1,2\n1,2,3\n",
        "source,target,tags\n1,2,\"a;b\"\n2,3,c;d\n",
        ",1,2\n,2,3\n",
    ] {
        assert_eq!(edges(&load(text)), "1-2 2-3", "{text:?}");
    }
}

#[test]
fn ids_are_kept_as_written_in_order_of_appearance() {
    assert_eq!(ids(&load("5 0\n0 1\n")), ["5", "0", "1"]);
    assert_eq!(ids(&load("007 7\n1.10 1.1\n1e3 x\n")), ["007", "7", "1.10", "1.1", "1e3", "x"]);
    assert_eq!(ids(&load("1.12e+02,0.00e+00\n")), ["112", "0"]);
    assert_eq!(
        edges(&load("New York,Los Angeles\nLos Angeles,Room # 5\n")),
        "New York-Los Angeles Los Angeles-Room # 5"
    );
    assert_eq!(edges(&load("node1 node2\nnode2 node3\n")), "node1-node2 node2-node3");
}

#[test]
fn a_hash_inside_a_name_starts_no_comment() {
    assert_eq!(edges(&load("C# F#\na#1 C#\n")), "C#-F# a#1-C#");
    assert_eq!(edges(&load("# tags\n#rust,#go\n#go,#c\n")), "#rust-#go #go-#c");
    let commented = load("a,b\n#b,c\n");
    assert_eq!(edges(&commented), "a-b");
    assert_notice(&commented, "1 line: read as a comment");
}

#[test]
fn what_is_ignored_or_changed_is_said() {
    let loaded = load("a b 0.5 x\nb a 2 y\nb b 1 z\nb c 1 z\nc d 1 z\n");
    assert_eq!(edges(&loaded), "a-b b-b b-c c-d");
    assert_eq!(loaded.graph.edges()[0].attributes["weight"], 0.5);
    for notice in ["weights", "1 loop", "1 repeated or reversed edge", "5 rows: cells after"] {
        assert_notice(&loaded, notice);
    }
}

#[test]
fn a_first_row_in_doubt_gets_a_notice_and_an_option() {
    let text = "boss,worker\nann,bob\nbob,cy\ncy,ann\n";
    assert_notice(&load(text), "line 1 (`boss worker`) is read as an edge");
    let with_header = |text: &str, header| {
        let mut options = ReadOptions::default();
        options.header = Some(header);
        edges(&formats::parse(text.as_bytes(), &options).unwrap())
    };
    assert_eq!(with_header(text, true), "ann-bob bob-cy cy-ann");
    assert_eq!(with_header("from,to\n1,2\n", false), "from-to 1-2");
}

#[test]
fn encodings_give_the_clean_files_result() {
    let text = String::from_utf8(sample("edges.csv")).unwrap();
    let utf16 =
        |text: &str, order: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(order).collect();
    let marked = format!("\u{feff}{}", text.replace('\n', "\r\n"));
    let windows: Vec<u8> = text.chars().map(|c| u8::try_from(c).unwrap()).collect();
    assert_notice(&load(&windows), "read as windows-1252; if `Zoë` is wrong, give --encoding");
    let little: Vec<u8> = utf16(&marked, u16::to_le_bytes);
    let (big, unmarked) = (utf16(&marked, u16::to_be_bytes), utf16(&text, u16::to_le_bytes));
    for bytes in [little, big, unmarked, windows, marked.into_bytes()] {
        assert_eq!(ids(&load(bytes)), ["Zoë", "Renée", "Smith, J.", "C#"]);
    }
    let mut options = ReadOptions::default();
    options.encoding = Some("windows-1251".into());
    assert_eq!(ids(&formats::parse(b"\xff,b", &options).unwrap()), ["я", "b"]);
}

#[test]
fn other_files_are_not_taken_for_edge_lists() {
    assert_refused("1 2\n3\n4 5\n", "line 2: `3` is not two nodes");
    assert_refused(",2\n2,3\n3,1\n", "line 1: ` 2` is not two nodes: it has no source");
    assert_refused("a,b\n\"c,d\ne,f\n", "line 2: a quote is never closed");
    assert_refused("0 1 2 3 4\n0 2\n2 3 4\n", "adjacency list");
    assert_refused(
        "source,target,weight\na,b,1\nTotal,,1\n",
        "line 3: `Total  1` is not two nodes",
    );
    assert_refused("target,weight\na,1\n", "only one end");
    assert_refused(b"\xc3\xa9,\xc3\xa8\n\xc3\xa0,\xe9\n", "line 2: the text is not valid UTF-8");
    assert_refused(" \n", "it is empty");
    assert_refused("# nothing\n", "no edges");
    assert_refused(b"\x1f\x8b\x08\0", "compressed");
    assert_refused(b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file");
}
