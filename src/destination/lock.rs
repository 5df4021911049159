//! Locks on an output folder. The system releases them however their process ends.

use std::fs::{self, File, TryLockError};
use std::io;
use std::path::{Path, PathBuf};

use crate::error::{Error, ErrorKind, Result};

/// Held while a run lasts.
const RUN_LOCK: &str = ".graphmorph-lock";
/// Held for a moment, by one process at a time.
const TURN_LOCK: &str = ".graphmorph-turn";

/// Whom a run lets into its folder.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Access {
    Exclusive,
    /// Other shards of the same experiment.
    Shared,
}

/// The sole right to take or give up a [`Lock`], and to change what shards have in common.
pub(crate) struct Turn {
    folder: PathBuf,
    _file: File,
}

impl Turn {
    /// Waits for the turn. This also proves that `folder` can be written.
    pub fn take(folder: &Path) -> Result<Self> {
        let path = folder.join(TURN_LOCK);
        loop {
            let file = open(&path).map_err(|error| Error::io("write into", folder, &error))?;
            // Some network file systems have no locks. Working without is better than not at all.
            if file.lock().is_err() || is_at(&file, &path) {
                return Ok(Self { folder: folder.to_owned(), _file: file });
            }
        }
    }
}

impl Drop for Turn {
    fn drop(&mut self) {
        // Whoever waits on this file finds it gone, and starts again.
        let _ = fs::remove_file(self.folder.join(TURN_LOCK));
    }
}

/// A run's claim on a folder.
#[derive(Debug)]
pub(super) struct Lock {
    file: File,
    /// Whether no other run was in the folder when this was taken.
    pub was_first: bool,
}

impl Lock {
    pub fn take(turn: &Turn, access: Access) -> Result<Self> {
        let folder = &turn.folder;
        let file =
            open(&folder.join(RUN_LOCK)).map_err(|error| Error::io("lock", folder, &error))?;
        let was_first = !is_taken(file.try_lock());
        let admitted = match access {
            Access::Exclusive => was_first,
            Access::Shared => {
                let _ = file.unlock();
                !is_taken(file.try_lock_shared())
            }
        };
        if !admitted {
            return Err(Error::new(ErrorKind::Io, "another run is writing into this folder")
                .in_file(folder)
                .advise("wait for it to end, or choose another folder with --out"));
        }
        Ok(Self { file, was_first })
    }

    /// The last run to leave removes the lock's file.
    pub fn release(self, turn: &Turn) {
        let _ = self.file.unlock();
        if !is_taken(self.file.try_lock()) {
            let _ = fs::remove_file(turn.folder.join(RUN_LOCK));
        }
    }
}

fn is_taken(attempt: Result<(), TryLockError>) -> bool {
    matches!(attempt, Err(TryLockError::WouldBlock))
}

fn open(path: &Path) -> io::Result<File> {
    File::options().read(true).write(true).create(true).truncate(false).open(path)
}

#[cfg(unix)]
fn is_at(file: &File, path: &Path) -> bool {
    use std::os::unix::fs::MetadataExt;
    let number = |metadata: io::Result<fs::Metadata>| metadata.ok().map(|found| found.ino());
    number(file.metadata()) == number(path.metadata())
}

#[cfg(not(unix))]
fn is_at(_: &File, path: &Path) -> bool {
    path.exists()
}
