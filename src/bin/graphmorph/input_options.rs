//! How to read INPUT.
