//! The check on an --out that names one file.

use std::path::Path;

use crate::{Error, ErrorKind, Result};

/// Refuses, before any long work, an output file that exists or has no folder to go into.
pub fn check_free(out: &Path, force: bool) -> Result<()> {
    let folder = out.parent().filter(|folder| !folder.as_os_str().is_empty());
    let (cause, advice) = if !force && out.symlink_metadata().is_ok() {
        ("it exists already", "choose another name, or replace it with --force")
    } else if folder.is_some_and(|folder| !folder.is_dir()) {
        ("its folder does not exist", "create the folder, or check the path")
    } else {
        return Ok(());
    };
    Err(Error::new(ErrorKind::Io, cause).in_file(out).advise(advice))
}
