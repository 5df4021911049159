//! The files of an earlier run in the same folder.

use std::path::Path;
use std::{fs, io};

use crate::error::{Error, Result};

/// What a run may leave in its folder, besides `frames/` and the result in a second format.
const FILES: [&str; 10] = [
    "report.json",
    "start.geg",
    "final.geg",
    "target.csv",
    "trace.csv",
    "morph.gif",
    "morph.html",
    "final.svg",
    "final.png",
    "trace.svg",
];

/// Removes what an earlier run left in `folder`, which would otherwise pass for part of this one.
pub(super) fn clear(folder: &Path) -> Result<()> {
    let frames = folder.join("frames");
    let entries = fs::read_dir(&frames).into_iter().flatten().flatten();
    let old_frames = entries.map(|entry| entry.path()).filter(|path| is_frame(path));
    for path in FILES.map(|name| folder.join(name)).into_iter().chain(old_frames) {
        match fs::remove_file(&path) {
            Err(error) if error.kind() != io::ErrorKind::NotFound => {
                return Err(Error::io("replace", &path, &error));
            }
            _ => {}
        }
    }
    // This fails, as it should, unless the folder is empty.
    let _ = fs::remove_dir(frames);
    Ok(())
}

fn is_frame(path: &Path) -> bool {
    let name = path.file_name().unwrap_or_default().to_string_lossy();
    let number = name.strip_suffix(".geg").or_else(|| name.strip_suffix(".png"));
    number.is_some_and(|number| number.len() >= 4 && number.bytes().all(|b| b.is_ascii_digit()))
}
