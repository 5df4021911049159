//! Naming the text files that are not read, so that none passes for an edge list.

use std::collections::HashSet;

use serde_json::Value;

use super::words::after;
use super::{json, limits, quoted, sheet};
use crate::error::{Error, Result};

const EXPORT: &str = "export the graph as GraphML, GEXF, GML, DOT or an edge list";
const DOWNLOAD: &str = "download the raw file again, and check its address";

/// How many lines at the top are looked at.
const HEAD: usize = 50;

fn refusal(what: &str, advice: &str) -> Error {
    Error::input(format!("it seems to be {what}, which cannot be read as a graph")).advise(advice)
}

/// Refuses `text`, from a file with `extension`, if it is plainly something else than a table.
pub(super) fn refuse(text: &str, extension: &str) -> Result<()> {
    let lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let head: Vec<&str> = lines.filter(|line| !line.starts_with(['%', '#'])).take(HEAD).collect();
    let found = markup(&head)
        .or_else(|| by_opening(&head))
        .or_else(|| error_page(&head))
        .or_else(|| by_structure(text, &head, extension));
    found.map_or(Ok(()), |(what, advice)| Err(refusal(what, advice)))
}

type Verdict = Option<(&'static str, &'static str)>;

fn markup(head: &[&str]) -> Verdict {
    let first = head.first().filter(|line| line.starts_with('<'))?;
    let start: String = head.iter().flat_map(|line| line.chars().take(300)).collect();
    let start = start.to_lowercase();
    let has = |marks: &[&str]| marks.iter().any(|mark| start.contains(mark));
    Some(match () {
        () if has(&["<!doctype html", "<html", "<head>", "<body", "<title>", "<h1"])
            && !has(&["<svg"])
            || start.starts_with("<!doctype html") =>
        {
            ("a web page, not the raw file", DOWNLOAD)
        }
        () if has(&["<error>"]) => ("a server's error message", DOWNLOAD),
        () if has(&["<svg"]) => ("an SVG picture", "name the graph file that it was drawn from"),
        () if has(&["xgmml"]) => ("XGMML", "in Cytoscape, export the network as Cytoscape.js JSON"),
        () if has(&["<gxl"]) => ("GXL", "convert it with Graphviz's gxl2gv"),
        () if first.ends_with(" .") => {
            ("RDF triples", "write the two ends of each edge in a table")
        }
        () if first.starts_with("<?xml") || has(&["</", "/>"]) && !has(&["://"]) => {
            ("XML, but neither GraphML nor GEXF", EXPORT)
        }
        () => return None,
    })
}

fn by_opening(head: &[&str]) -> Verdict {
    const GRAPH6: &str = "read it with NetworkX's read_graph6 or read_sparse6, and write GraphML";
    const OPENINGS: [(&str, &str, &str); 15] = [
        (
            "version https://git-lfs",
            "a Git LFS pointer, not the data",
            "fetch the data with `git lfs pull`",
        ),
        ("(tlp", "a Tulip file", EXPORT),
        ("leda.graph", "a LEDA file", EXPORT),
        ("dl n=", "a UCINET DL file", EXPORT),
        ("dl n =", "a UCINET DL file", EXPORT),
        ("*node data", "a NetDraw VNA file", EXPORT),
        ("*nodes", "a Network Workbench file", EXPORT),
        (">>graph6<<", "graph6", GRAPH6),
        (">>sparse6<<", "sparse6", GRAPH6),
        (">>digraph6<<", "digraph6", EXPORT),
        ("@startuml", "a PlantUML diagram", EXPORT),
        ("@prefix", "RDF in Turtle", "write the two ends of each edge in a table"),
        ("```", "text in a Markdown fence", "remove the fence"),
        ("{\\rtf", "rich text", "save it as plain text"),
        ("traceback (most recent", "a Python error message", "check the step that made it"),
    ];
    let first = *head.first()?;
    if let Some(&(_, what, advice)) =
        OPENINGS.iter().find(|(opening, ..)| after(first, opening).is_some())
    {
        return Some((what, advice));
    }
    let words =
        |line: &'_ str| line.split_whitespace().take(6).map(str::to_lowercase).collect::<Vec<_>>();
    let (top, uncommented) =
        (words(first), head.iter().map(|line| words(line)).find(|words| words[0] != "c"));
    let has = |start: &str| head.iter().any(|line| after(line, start).is_some());
    Some(match top.iter().map(String::as_str).collect::<Vec<_>>()[..] {
        ["dl"] => ("a UCINET DL file", EXPORT),
        ["graph", _, _, _] if has("node ") => ("Graphviz's plain output", "have Graphviz write -Tdot or -Tjson"),
        ["graph" | "flowchart", "td" | "tb" | "lr" | "rl" | "bt" | "td;" | "lr;"] => ("a Mermaid diagram", EXPORT),
        ["var" | "let" | "const", _, "=", ..] => (
            "JavaScript, as in Cytoscape's export for the web",
            "keep only the JSON of one network, without `var ... =`, or export it as .cyjs",
        ),
        ["nodes:" | "edges:" | "graph:" | "---"] if has("- ") => ("YAML", EXPORT),
        _ if has("node_coord_section") || has("edge_weight_type") => ("a TSPLIB file", EXPORT),
        _ if uncommented.is_some_and(|words| {
            matches!(&words[..], [p, kind, n, m] if p == "p" && !sheet::is_number(kind) && sheet::is_whole(n) && sheet::is_whole(m))
        }) =>
        {
            ("a DIMACS file", "keep its `e` or `a` lines alone, and give --columns 2,3")
        }
        [_] if head.iter().all(|line| is_graph6(line)) => ("graph6", GRAPH6),
        _ if head.len() == 1 && first.starts_with('(') && first.ends_with(';') => ("a Newick tree", EXPORT),
        _ if ["[[", "[(", "[\"", "{"].iter().any(|open| first.starts_with(open)) || first == "[" => {
            ("a list or dictionary as a program prints it", "write an edge on each line, as in `a,b`")
        }
        _ => return None,
    })
}

/// The first character is the number of nodes, and six pairs go into each of the others.
fn is_graph6(line: &str) -> bool {
    let nodes = usize::from(line.as_bytes()[0].saturating_sub(63));
    line.bytes().all(|byte| (63..=126).contains(&byte))
        && nodes > 1
        && line.len() == 1 + (nodes * (nodes - 1) / 2).div_ceil(6)
}

fn error_page(head: &[&str]) -> Verdict {
    const PHRASES: [&str; 14] = [
        "not found",
        "no such file",
        "access denied",
        "permission denied",
        "bad request",
        "bad gateway",
        "server error",
        "service unavailable",
        "too many requests",
        "rate limit",
        "gateway time",
        "moved permanently",
        "invalid username",
        "please log in",
    ];
    let first: String = head.first()?.chars().take(200).flat_map(char::to_lowercase).collect();
    let is_status = |word: &str| {
        word.trim_end_matches(':').parse().is_ok_and(|code: u16| (400..600).contains(&code))
    };
    let status = first.split_once(' ').is_some_and(|(code, reason)| {
        is_status(code)
            && (head.len() == 1 || code.ends_with(':'))
            && reason.starts_with(char::is_alphabetic)
    });
    let labelled =
        ["error:", "error code", "http/1.", "http/2"].iter().any(|start| first.starts_with(start));
    let said =
        !first.contains([',', '\t', ';']) && PHRASES.iter().any(|phrase| first.contains(phrase));
    (head.len() < HEAD && (status || labelled || said))
        .then_some(("an error message, saved in place of the data", DOWNLOAD))
}

fn by_structure(text: &str, head: &[&str], extension: &str) -> Verdict {
    Some(match () {
        () if is_lgl(text, extension) => {
            ("an LGL file", "write it with igraph's write_ncol or write_graphml")
        }
        () if is_multiline(text, head) => (
            "a multiline adjacency list",
            "write it with NetworkX's write_adjlist or write_graphml",
        ),
        () if is_metis(text).is_some() => (
            "a METIS or Chaco file",
            "write an edge on each line; if its rows are edges already, give --columns 1,2",
        ),
        () if matches!(extension, "rb" | "hb" | "rsa" | "rua" | "psa") => {
            ("a Harwell-Boeing matrix", "get it in Matrix Market format")
        }
        () => return None,
    })
}

/// Each node has a line `# name`, and below it its neighbours, with or without weights.
fn is_lgl(text: &str, extension: &str) -> bool {
    let (mut heads, mut neighbours, mut head) = (HashSet::new(), HashSet::new(), None);
    for line in text.lines().filter(|line| !line.trim().is_empty()).take(1000) {
        match line.split_whitespace().take(3).collect::<Vec<_>>()[..] {
            ["#", name] => head = Some(name).inspect(|name| _ = heads.insert(*name)),
            [name] | [name, _] if head.is_some_and(|head| head != name) => {
                _ = neighbours.insert(name)
            }
            _ => return false,
        }
    }
    !neighbours.is_empty()
        && (extension == "lgl" || heads.len() > 1 && !heads.is_disjoint(&neighbours))
}

/// A node and its degree, then a line for each neighbour, which ends in a dictionary.
fn is_multiline(text: &str, head: &[&str]) -> bool {
    let is_neighbour =
        |line: &&str| line.split_once(' ').is_some_and(|(_, rest)| rest.starts_with('{'));
    let mut rest = head;
    while let [line, below @ ..] = rest {
        let Some(Ok(degree)) = line.rsplit_once(' ').map(|(_, degree)| degree.parse::<usize>())
        else {
            return false;
        };
        let (neighbours, further) = below.split_at(degree.min(below.len()));
        if !neighbours.iter().all(is_neighbour) {
            return false;
        }
        rest = further;
    }
    text.contains('{') && head.iter().any(is_neighbour)
}

/// The counts of nodes and edges, then a line for each node with the numbers of its neighbours.
fn is_metis(text: &str) -> Option<()> {
    fn numbers(line: &str) -> Option<Vec<usize>> {
        line.split_whitespace().take(limits::NODES).map(|word| word.parse().ok()).collect()
    }
    let mut lines = text.trim_start().lines().filter(|line| !line.starts_with('%'));
    let [nodes, edges, ref options @ ..] = numbers(lines.next()?)?[..] else { return None };
    let code = options.first().copied().unwrap_or_default();
    if options.len() > 2
        || !matches!(code, 0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)
        || edges > limits::EDGES
    {
        return None;
    }
    let node_weights =
        code / 100 + code / 10 % 10 * options.get(1).map_or(1, |&count| count.min(1000));
    let mut pairs = HashSet::new();
    for (node, line) in (1..).zip(lines) {
        for other in numbers(line)?.into_iter().skip(node_weights).step_by(1 + code % 10) {
            let mirrored = other > node || pairs.contains(&(other, node));
            (node <= nodes
                && other <= nodes
                && mirrored
                && pairs.insert((node, other))
                && pairs.len() <= 2 * edges)
                .then_some(())?;
        }
    }
    (edges > 1 && pairs.len() == 2 * edges && pairs.iter().all(|&(u, v)| pairs.contains(&(v, u))))
        .then_some(())
}

/// The error for JSON that is no graph that can be read, if it is of a known kind.
pub(super) fn of_json(value: &Value) -> Option<Error> {
    let has = |key: &str| value.get(key).is_some();
    let first = |key: &str| value[0].get(key).is_some();
    let (what, advice) = match () {
        () if first("CXVersion") || first("numberVerification") || first("metaData") => {
            ("Cytoscape's CX", "in Cytoscape, export the network as Cytoscape.js JSON")
        }
        () if has("graphs") || value["graph"].get("nodes").is_some() && !has("nodes") => {
            ("the JSON Graph Format", EXPORT)
        }
        () if has("adjacency") => ("NetworkX's adjacency_data", "write node_link_data instead"),
        () if has("cells") && has("nbformat") => {
            ("a Jupyter notebook", "download the raw graph file")
        }
        () if !has("nodes") && (has("message") || has("error") || has("detail")) => {
            let said =
                ["message", "error", "detail"].iter().find_map(|key| json::id_of(&value[key]));
            let cause = format!("it seems to be a server's error message: {}", quoted(&said?));
            return Some(Error::input(cause).advise(DOWNLOAD));
        }
        () => return None,
    };
    Some(refusal(what, advice))
}
