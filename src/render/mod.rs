//! Pictures of drawings.
