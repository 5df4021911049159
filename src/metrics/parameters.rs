//! The settings that some built-in metrics take.

use serde::{Deserialize, Serialize};

use crate::error::{Error, Result};

/// From here on, the penalty of a crossing no longer rises enough as its angle narrows.
const GREATEST_ALPHA_EE: f64 = 0.328;

/// Parameters of the built-in metrics. Start from `Parameters::default()` and set what you need.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Parameters {
    /// The k of `shape-knn`. By default the mean degree, rounded down. At most n − 1 is used.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub k: Option<usize>,
    /// Sprawlter's α for two discs that meet, in (0, 1).
    pub alpha_nn: f64,
    /// Sprawlter's α for an edge that meets a disc, in (0, 1).
    pub alpha_ne: f64,
    /// Sprawlter's α for two edges that meet, in (0, 0.328).
    pub alpha_ee: f64,
    /// The radius of nodes that have no size. By default 1% of the drawing's diagonal.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub node_radius: Option<f64>,
}

impl Default for Parameters {
    fn default() -> Self {
        Self { k: None, alpha_nn: 0.2, alpha_ne: 0.2, alpha_ee: 0.2, node_radius: None }
    }
}

impl Parameters {
    pub(super) fn check(&self) -> Result<()> {
        if self.k == Some(0) {
            return Err(Error::usage("k is 0").advise("ask for at least 1 nearest neighbour"));
        }
        let open_ranges = [
            ("alpha-nn", Some(self.alpha_nn), 1.0),
            ("alpha-ne", Some(self.alpha_ne), 1.0),
            ("alpha-ee", Some(self.alpha_ee), GREATEST_ALPHA_EE),
            ("node-radius", self.node_radius, 1e40),
        ];
        for (name, value, limit) in open_ranges {
            if let Some(value) = value.filter(|&value| !(value > 0.0 && value < limit)) {
                return Err(Error::usage(format!("{name} is {value:?}, which is out of range"))
                    .advise(format!("use a number above 0 and below {limit:?}")));
            }
        }
        Ok(())
    }
}
