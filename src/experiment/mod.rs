//! Grids of morphs and their reports.
