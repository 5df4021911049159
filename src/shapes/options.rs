//! How to read a target.

/// How to read a target or a clip.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct TargetOptions {
    /// Whether y points up in point files, as it does by default. They are then flipped.
    pub y_up: bool,
}

impl Default for TargetOptions {
    fn default() -> Self {
        Self { y_up: true }
    }
}
