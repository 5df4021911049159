//! The metric sets of an experiment.

use super::Experiment;
use crate::engine::Hold;
use crate::error::{Error, Result};
use crate::run;
use crate::stats::set_key;

/// Ten metrics have 1,023 subsets.
const MOST_SUBSET_METRICS: usize = 10;

pub(super) struct HoldSet {
    /// The holds joined by `+`, each with its band unless that is its default.
    pub name: String,
    pub holds: Vec<Hold>,
}

impl HoldSet {
    fn new(holds: Vec<Hold>) -> Self {
        Self { name: holds.iter().map(Hold::to_string).collect::<Vec<_>>().join("+"), holds }
    }

    /// A name that is short enough for a figure.
    pub fn label(&self) -> &str {
        run::set_name(&self.holds).unwrap_or(&self.name)
    }

    pub fn all(experiment: &Experiment) -> Result<Vec<Self>> {
        let registry = experiment.registry()?;
        let parse =
            |word| experiment.within(word, |text: &String| Hold::parse_list(text, &registry));
        let mut parts: Vec<Vec<Hold>> = Vec::new();
        for word in &experiment.keys.subsets_of {
            match registry.named_set(word.get_ref().trim()) {
                Some(_) => parts.extend(parse(word)?.into_iter().map(|hold| vec![hold])),
                None => parts.push(parse(word)?),
            }
        }
        if parts.len() > MOST_SUBSET_METRICS {
            return Err(Error::limit(format!(
                "`subsets_of` has over {MOST_SUBSET_METRICS} metrics"
            ))
            .in_file(&experiment.path)
            .advise("list the sets that you want under `holds`"));
        }
        let union = |subset: Vec<usize>| subset.iter().flat_map(|&i| parts[i].clone()).collect();
        let mut sets: Vec<Self> =
            subsets(parts.len()).into_iter().map(union).map(Self::new).collect();
        for word in &experiment.keys.holds {
            sets.push(Self::new(parse(word)?));
        }
        let spell_out = |text: &String| {
            Hold::parse_list(text, &registry).map_or(text.clone(), |holds| Self::new(holds).name)
        };
        let only: Vec<String> = experiment.only_holds.iter().map(spell_out).collect();
        experiment.select("metric set", sets, |set| &set.name, set_key, &only)
    }
}

/// The non-empty subsets of `0..count`, by size and then in dictionary order.
fn subsets(count: usize) -> Vec<Vec<usize>> {
    let members = |mask: usize| (0..count).filter(|bit| mask >> bit & 1 == 1).collect();
    let mut subsets: Vec<Vec<usize>> = (1..1 << count).map(members).collect();
    subsets.sort_by(|a, b| a.len().cmp(&b.len()).then_with(|| a.cmp(b)));
    subsets
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn subsets_come_in_the_order_of_the_paper() {
        let expected: [&[usize]; 7] = [&[0], &[1], &[2], &[0, 1], &[0, 2], &[1, 2], &[0, 1, 2]];
        assert_eq!(subsets(3), expected);
        assert!(subsets(0).is_empty());
    }
}
