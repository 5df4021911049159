//! Our spatial indexes against rstar.

fn main() {}
