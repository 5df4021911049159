//! Positions for graphs that have none.
