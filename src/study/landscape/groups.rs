//! Groups of drawings, and how they differ.

use std::collections::{HashMap, HashSet};
use std::path::Path;

use super::measured::{Measured, STYLES};
use crate::metrics::{Direction, Metric};
use crate::stats::{Findings, mean, median, rank_variance_between};
use crate::study::options::{Grouping, Layout};
use crate::study::subjects::folder_name;
use crate::table::{Cell, Table};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    AllGiven,
    /// The given drawings of one style or folder.
    Part,
    /// One algorithm's layouts of all the graphs.
    Algorithm,
}

pub(super) struct Group<'a> {
    pub name: String,
    pub kind: Kind,
    pub members: Vec<&'a Measured>,
}

impl Group<'_> {
    /// The defined values of a metric.
    pub fn sample(&self, metric: usize) -> Vec<f64> {
        self.members.iter().filter_map(|member| member.values[metric]).collect()
    }

    pub fn median(&self, metric: usize) -> Option<f64> {
        median(&self.sample(metric))
    }
}

/// The groups that have members.
pub(super) fn split<'a>(
    drawings: &'a [Measured],
    layouts: &[Layout],
    by: Grouping,
) -> Vec<Group<'a>> {
    let mut groups = Vec::new();
    for &layout in layouts {
        let members: Vec<&Measured> = drawings.iter().filter(|d| d.layout == layout).collect();
        if layout != Layout::Given {
            groups.push(Group { name: layout.to_string(), kind: Kind::Algorithm, members });
            continue;
        }
        let parts = match by {
            Grouping::Style => by_style(&members),
            Grouping::Folder => by_folder(&members),
        };
        groups.push(Group { name: "all".into(), kind: Kind::AllGiven, members });
        groups.extend(parts.into_iter().map(|(name, members)| Group {
            name,
            kind: Kind::Part,
            members,
        }));
    }
    groups.retain(|group| !group.members.is_empty());
    groups
}

type Parts<'a> = Vec<(String, Vec<&'a Measured>)>;

fn by_style<'a>(drawings: &[&'a Measured]) -> Parts<'a> {
    let part = |style: &str| {
        (style.to_owned(), drawings.iter().copied().filter(|d| d.style == style).collect())
    };
    STYLES.map(part).into()
}

/// In the order of the inputs. A folder goes by its last name, unless that is ambiguous.
fn by_folder<'a>(drawings: &[&'a Measured]) -> Parts<'a> {
    let (mut places, mut parts) = (HashMap::new(), Parts::new());
    for &drawing in drawings {
        let folder = Path::new(&drawing.file).parent().unwrap_or(Path::new(""));
        let place = *places.entry(folder).or_insert_with(|| {
            parts.push((folder.display().to_string(), Vec::new()));
            parts.len() - 1
        });
        parts[place].1.push(drawing);
    }
    let mut names = HashSet::from(["all".to_owned()]);
    if parts.iter().all(|(_, members)| names.insert(folder_name(&members[0].file))) {
        parts.iter_mut().for_each(|(name, members)| *name = folder_name(&members[0].file));
    }
    parts
}

/// What kind of graphs each group has.
pub(super) fn add_graphs(findings: &mut Findings, groups: &[Group]) {
    let header = "subset,drawings,nodes,edges,degree,density,connected,multigraphs";
    let mut table = Table::new(header.split(',').chain(STYLES));
    for (index, Group { name, kind, members }) in groups.iter().enumerate() {
        if *kind == Kind::Algorithm
            && (index > 0 || groups.iter().any(|g| g.kind == Kind::AllGiven))
        {
            continue;
        }
        let middle = |decimals, of: fn(f64, f64) -> f64| {
            let values = members.iter().map(|m| of(m.nodes as f64, m.edges as f64));
            Cell::number(
                median(&values.filter(|value| value.is_finite()).collect::<Vec<_>>()),
                decimals,
            )
        };
        let share = |has: &dyn Fn(&Measured) -> bool| {
            Cell::number(
                mean(members.iter().map(|member| if has(member) { 100.0 } else { 0.0 })),
                1,
            )
        };
        let cells = [
            Cell::text(name),
            Cell::count(members.len()),
            middle(0, |nodes, _| nodes),
            middle(0, |_, edges| edges),
            middle(2, |nodes, edges| 2.0 * edges / nodes),
            middle(2, |nodes, edges| 2.0 * edges / (nodes * (nodes - 1.0))),
            share(&|member| member.connected),
            share(&|member| member.multigraph),
        ];
        table.push(
            cells.into_iter().chain(STYLES.map(|style| share(&|member| member.style == style))),
        );
    }
    findings.heading("Graphs");
    findings.paragraph(
        "Medians of nodes, edges, mean degree and density, then percentages of the drawings.",
    );
    findings.table(table.clone());
    findings.csv("graphs", table);
}

pub(super) fn add_comparisons(findings: &mut Findings, groups: &[Group], metrics: &[Metric]) {
    let of_kind = |kind| groups.iter().filter(|group| group.kind == kind).collect::<Vec<_>>();
    let (parts, algorithms) = (of_kind(Kind::Part), of_kind(Kind::Algorithm));
    if parts.len() > 1 {
        add_between_parts(findings, &parts, metrics);
    }
    if let ([given], [_, ..]) = (&of_kind(Kind::AllGiven)[..], &algorithms[..]) {
        add_against_algorithms(findings, given, &algorithms, metrics);
    }
}

fn add_between_parts(findings: &mut Findings, parts: &[&Group], metrics: &[Metric]) {
    let mut table =
        Table::new(["metric", "least median", "least in", "greatest median", "greatest in", "ε²"]);
    for (index, metric) in metrics.iter().enumerate() {
        let medians: Vec<(f64, &str)> = parts
            .iter()
            .filter_map(|part| Some((part.median(index)?, part.name.as_str())))
            .collect();
        let extreme = |pick: fn(f64, f64) -> f64| {
            let value = medians.iter().map(|median| median.0).reduce(pick);
            let name = match &medians
                .iter()
                .filter(|median| Some(median.0) == value)
                .collect::<Vec<_>>()[..]
            {
                [(_, name)] => (*name).to_owned(),
                several => format!("{} groups", several.len()),
            };
            [Cell::number(value, 3), Cell::Text(name)]
        };
        let samples: Vec<Vec<f64>> = parts.iter().map(|part| part.sample(index)).collect();
        let effect = Cell::number(rank_variance_between(&samples), 3);
        table.push(
            [Cell::text(metric.id())]
                .into_iter()
                .chain(extreme(f64::min))
                .chain(extreme(f64::max))
                .chain([effect]),
        );
    }
    findings.heading("Between groups");
    findings.paragraph(
        "ε² is the share of the variance in the drawings' ranks that lies between the groups: \
         Kruskal and Wallis's H over n − 1.",
    );
    findings.table(table.clone());
    findings.csv("groups", table);
}

fn add_against_algorithms(
    findings: &mut Findings,
    given: &Group,
    algorithms: &[&Group],
    metrics: &[Metric],
) {
    /// Smaller differences are rounding.
    const TIE: f64 = 1e-9;
    let mut saved = Table::new(["metric", "layout", "drawings", "given better", "given worse"]);
    let mut shown = Table::new(
        ["metric"].into_iter().chain(algorithms.iter().map(|group| group.name.as_str())),
    );
    for (index, metric) in metrics.iter().enumerate() {
        let sign = if metric.info().direction == Direction::Higher { 1.0 } else { -1.0 };
        let mut row = vec![Cell::text(metric.id())];
        for Group { name, members, .. } in algorithms {
            let pairs = given.members.iter().zip(members);
            let leads: Vec<f64> = pairs
                .filter_map(|(a, b)| Some(sign * (a.values[index]? - b.values[index]?)))
                .collect();
            let share = |side: f64| {
                mean(leads.iter().map(|lead| if side * lead > TIE { 100.0 } else { 0.0 }))
            };
            let (better, worse) = (share(1.0), share(-1.0));
            saved.push([
                Cell::text(metric.id()),
                Cell::text(name),
                Cell::count(leads.len()),
                Cell::exact(better),
                Cell::exact(worse),
            ]);
            row.push(Cell::Formatted(
                better
                    .zip(worse)
                    .map_or("-".into(), |(better, worse)| format!("{better:.0} : {worse:.0}")),
            ));
        }
        shown.push(row);
    }
    findings.heading("Against layout algorithms");
    findings.paragraph(
        "The percentage of given drawings that score better than the algorithm's layout of the same \
         graph, and of those that score worse. The rest tie.",
    );
    findings.table(shown);
    findings.csv("algorithms", saved);
}
