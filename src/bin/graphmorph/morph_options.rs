//! Options that `morph` and `animate` share.
