//! Area-aware penalties against counts, the effect of α, and the share of metanodes (Liu et al.).

mod alpha;
mod breakdown;
mod examples;

use super::pictures::{disc_bounds, disc_picture};
use super::subjects::{Survey, short_name};
use crate::drawing::Drawing;
use crate::error::Result;
use crate::render::plot::Figure;
use crate::stats::Findings;
use crate::table::{Cell, Table};
use breakdown::{Clutter, FAMILIES};

const USUAL_GRAPHS: [&str; 4] = ["karate", "lesmis", "lnsp_131", "dwt_307"];
const MOST_DRAWN: usize = 4;
/// Of each drawing's metanodes, so many of the most cluttered are printed.
const MOST_LISTED: usize = 5;

struct Measured {
    drawing: Drawing,
    clutter: [Clutter; 3],
    metanodes: Vec<breakdown::Metanode>,
    by_alpha: alpha::Sweep,
}

pub(super) fn run(survey: &Survey) -> Result<Findings> {
    let mut findings = Findings::new("study-clutter", "Penalties against counts (Liu et al.)");
    let registry = &survey.options.registry;
    let graphs = survey.each(&USUAL_GRAPHS, &mut findings, |input| {
        let drawing = survey.drawing(input)?;
        Ok(Measured {
            clutter: breakdown::measure(&drawing, registry)?,
            metanodes: breakdown::by_metanode(&drawing, registry)?,
            by_alpha: alpha::sweep(&drawing, registry.parameters())?,
            drawing,
        })
    })?;
    findings.paragraph(
        "The families are node-node (nn), node-edge (ne) and edge-edge (ee). A is the sum of the \
         area-aware penalties (clutter-*), C the count (count-*), S the sprawl, T the sprawlter and \
         D Dunne's metric. Lower is better, but for D. A/C is above 1 where overlaps are worse than \
         their count suggests. \"Meta\" is the part from pairs with a metanode, the disc around a \
         cluster.",
    );

    findings.heading("The drawings");
    let (mut saved, mut shown) = (Clutter::table("graph"), Clutter::table("graph"));
    for (graph, measured) in &graphs {
        for clutter in &measured.clutter {
            saved.push(clutter.row(graph));
            shown.push(clutter.row(&short_name(graph)));
        }
    }
    findings.table(shown);
    findings.csv("clutter", saved);
    let mut figure = Figure::default();
    for row in graphs[..graphs.len().min(MOST_DRAWN)].chunks(2) {
        let caption = |(graph, measured): &(String, Measured)| {
            let lines = measured
                .clutter
                .iter()
                .map(|c| format!("\n{}: A {:.1}, C {}", c.family, c.penalty, c.count));
            short_name(graph) + &lines.collect::<String>()
        };
        figure.pictures(&row.iter().map(caption).collect::<Vec<_>>(), |column, rect| {
            let (drawing, parameters) = (&row[column].1.drawing, registry.parameters());
            disc_picture(drawing, parameters, disc_bounds(drawing, parameters), rect)
        });
    }
    findings.figure("clutter", "Nodes are dark discs, and metanodes pale ones.", figure.svg());
    add_metanodes(&mut findings, &graphs);

    findings.heading("The effect of α");
    alpha::add_penalty_function(&mut findings)?;
    let sweeps: Vec<_> =
        graphs.iter().map(|(graph, measured)| (graph.as_str(), &measured.by_alpha)).collect();
    alpha::add_sweeps(&mut findings, &sweeps);

    findings.heading("Constructed examples");
    examples::add_to(&mut findings, registry)?;
    Ok(findings)
}

fn add_metanodes(findings: &mut Findings, graphs: &[(String, Measured)]) {
    let figures =
        FAMILIES[..2].iter().flat_map(|family| [format!("A {family}"), format!("C {family}")]);
    let header: Vec<String> =
        ["graph", "metanode"].map(String::from).into_iter().chain(figures).collect();
    let (mut saved, mut shown) = (Table::new(&header), Table::new(&header));
    for (graph, measured) in graphs {
        for (place, metanode) in measured.metanodes.iter().enumerate() {
            let numbers = metanode
                .values
                .iter()
                .zip([2, 0, 2, 0])
                .map(|(&value, decimals)| Cell::number(value, decimals));
            let row = |graph: &str| {
                [graph, &metanode.id].map(Cell::text).into_iter().chain(numbers.clone())
            };
            saved.push(row(graph));
            if place < MOST_LISTED {
                shown.push(row(&short_name(graph)));
            }
        }
    }
    if graphs.iter().any(|(_, measured)| !measured.metanodes.is_empty()) {
        findings
            .paragraph("The most cluttered metanodes. A pair of two metanodes counts for both.");
        findings.table(shown);
        findings.csv("metanodes", saved);
    }
}
