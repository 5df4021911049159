//! A morph written to a folder.
