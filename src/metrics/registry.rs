//! The list of all metrics.

use super::metric::BuiltIn;
use super::{Metric, Parameters, further, paper, shape, sprawlter, stress, universal};
use crate::error::{Error, Result};

static BUILT_IN: &[&BuiltIn] = &[
    &paper::ST,
    &paper::ELD,
    &paper::CN,
    &paper::AR,
    &stress::RS,
    &stress::KKS,
    &stress::NS,
    &stress::SNS,
    &stress::SGS,
    &stress::SCS,
    &stress::DRS,
    &stress::NMS,
    &universal::ANGULAR_RESOLUTION,
    &universal::ASPECT_RATIO,
    &universal::CROSSING_ANGLE,
    &universal::EDGE_CROSSINGS,
    &universal::EDGE_LENGTH_DEVIATION,
    &universal::EDGE_ORTHOGONALITY,
    &universal::KRUSKAL_STRESS,
    &universal::NEIGHBOURHOOD_PRESERVATION,
    &universal::NODE_RESOLUTION,
    &universal::NODE_UNIFORMITY,
    &universal::GABRIEL_RATIO,
    &shape::SHAPE_EMST,
    &shape::SHAPE_RNG,
    &shape::SHAPE_GABRIEL,
    &shape::SHAPE_DELAUNAY,
    &shape::SHAPE_KNN,
    &shape::SHAPE_EMST_BOUND,
    &sprawlter::SPRAWL,
    &sprawlter::COUNT_NN,
    &sprawlter::CLUTTER_NN,
    &sprawlter::SPRAWLTER_NN,
    &sprawlter::COUNT_NE,
    &sprawlter::CLUTTER_NE,
    &sprawlter::SPRAWLTER_NE,
    &sprawlter::COUNT_EE,
    &sprawlter::CLUTTER_EE,
    &sprawlter::SPRAWLTER_EE,
    &sprawlter::DUNNE_NN,
    &sprawlter::DUNNE_EE,
    &further::EDGE_LENGTH_CV,
    &further::AREA,
    &further::LEAST_CROSSING_ANGLE,
    &further::LEAST_EDGE_ANGLE,
    &further::NEIGHBOURHOOD_2HOP,
    &further::UPWARD_FLOW,
    &further::BENDS,
];

/// What a list of held metrics may append to an id.
const BAND_SUFFIXES: [&str; 2] = [":no-worse", ":better"];

/// Finds metrics by id: the built-in ones, and any that are added.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Registry {
    metrics: Vec<Metric>,
    parameters: Parameters,
}

impl Default for Registry {
    fn default() -> Self {
        Self::built_in(&Parameters::default())
    }
}

impl Registry {
    /// The names that [`Registry::named_set`] knows.
    pub const SETS: [&str; 3] = ["paper", "universal", "all"];

    /// The built-in metrics under `parameters`.
    ///
    /// # Errors
    /// If a parameter is out of range.
    pub fn new(parameters: &Parameters) -> Result<Self> {
        parameters.check()?;
        Ok(Self::built_in(parameters))
    }

    fn built_in(parameters: &Parameters) -> Self {
        Self {
            metrics: BUILT_IN.iter().map(|&entry| Metric::built_in(entry, parameters)).collect(),
            parameters: parameters.clone(),
        }
    }

    /// The parameters of its built-in metrics.
    pub fn parameters(&self) -> &Parameters {
        &self.parameters
    }

    /// All metrics, in the order of the manual.
    pub fn metrics(&self) -> &[Metric] {
        &self.metrics
    }

    /// The metric called `id`, in any letter case.
    ///
    /// # Errors
    /// If there is none. The message lists the known ids and the nearest.
    pub fn get(&self, id: &str) -> Result<Metric> {
        self.find(id.trim()).cloned().ok_or_else(|| {
            if self.named_set(id).is_some() {
                return Error::usage(format!("`{}` names a set of metrics", id.trim()))
                    .advise("name one metric here; `graphmorph list metrics` shows them");
            }
            Error::unknown("metric", id, &self.metrics.iter().map(Metric::id).collect::<Vec<_>>())
        })
    }

    /// The metrics of a set, named in any letter case: the four of the morphing `paper`, the ten
    /// `universal` ones, or `all` that can be held on an undirected graph, added ones included. `None` for
    /// any other name, and for one that a metric has as its id.
    pub fn named_set(&self, name: &str) -> Option<Vec<Metric>> {
        let name = name.trim().to_ascii_lowercase();
        let from = |source: &str| {
            let built_in = self.metrics[..BUILT_IN.len()].iter();
            built_in.filter(|metric| metric.info().source == source).cloned().collect()
        };
        // `upward-flow` is undefined for most graphs, as they have no direction.
        let can_be_held = |metric: &&Metric| {
            metric.info().reads_positions && metric.id() != further::UPWARD_FLOW.info.id
        };
        match name.as_str() {
            _ if self.find(&name).is_some() => None,
            "paper" => Some(from(&paper::ST.info.source)),
            "universal" => Some(from(&universal::ASPECT_RATIO.info.source)),
            "all" => Some(self.metrics.iter().filter(can_be_held).cloned().collect()),
            _ => None,
        }
    }

    /// The metrics of a list of ids and named sets, such as `paper,sgs`, each once and in the
    /// order of their first mention. A `+` may stand for the comma.
    ///
    /// # Errors
    /// If the list is empty or has an unknown name.
    pub fn select(&self, list: &str) -> Result<Vec<Metric>> {
        let mut chosen: Vec<Metric> = Vec::new();
        for name in list.split([',', '+']).filter(|name| !name.trim().is_empty()) {
            for metric in
                self.named_set(name).map_or_else(|| self.get(name).map(|m| vec![m]), Ok)?
            {
                if chosen.iter().all(|earlier| earlier.id() != metric.id()) {
                    chosen.push(metric);
                }
            }
        }
        if chosen.is_empty() {
            return Err(Error::usage("no metric is named").advise("write, say, `st,cn` or `paper`"));
        }
        Ok(chosen)
    }

    /// Adds a metric of your own.
    ///
    /// # Errors
    /// If its id is taken, or could not be written in a list such as `st,cn=2%`.
    pub fn add(&mut self, metric: Metric) -> Result<()> {
        let id = metric.id();
        let cause = if id.is_empty() || id.trim() != id || id.contains([',', '+', '=']) {
            format!("`{id}` cannot name a metric: it is empty, padded, or has `,`, `+` or `=`")
        } else if let Some(suffix) =
            BAND_SUFFIXES.iter().find(|&suffix| id.to_ascii_lowercase().ends_with(suffix))
        {
            format!("`{id}` cannot name a metric: `{suffix}` asks for a one-sided band")
        } else if self.find(id).is_some() {
            format!("there is a metric called `{id}` already")
        } else {
            self.metrics.push(metric);
            return Ok(());
        };
        Err(Error::usage(cause).advise("choose another name"))
    }

    fn find(&self, id: &str) -> Option<&Metric> {
        self.metrics.iter().find(|metric| metric.id().eq_ignore_ascii_case(id))
    }
}
