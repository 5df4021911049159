//! The settings that some built-in metrics take.

/// Parameters of the built-in metrics.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Parameters {}
