//! Sets of points kept on disk, so that memory does not grow with the number of frames.

use std::fs::{self, File};
use std::io::{self, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering};
use std::sync::{Mutex, PoisonError};

use base64::prelude::{BASE64_STANDARD, Engine};

use crate::error::{Error, Result};
use crate::geometry::Point;

const BYTES_PER_POINT: usize = 2 * size_of::<f64>();

/// A list of point sets of one size.
pub(super) struct Spool {
    file: Mutex<File>,
    folder: PathBuf,
    points: usize,
    len: usize,
}

impl Spool {
    /// An empty list in `folder`, which is where the user expects the disk to fill.
    pub fn new(folder: &Path, points: usize) -> Result<Self> {
        static MADE: AtomicU64 = AtomicU64::new(0);
        let number = MADE.fetch_add(1, Ordering::Relaxed);
        let path = folder.join(format!(".spool-{}-{number}", std::process::id()));
        let opened = File::options().read(true).write(true).create_new(true).open(&path);
        // A file without a name disappears however the program ends.
        let file = opened.and_then(|file| fs::remove_file(&path).map(|()| file));
        let file = file.map_err(|error| Error::io("write into", folder, &error))?;
        Ok(Self { file: Mutex::new(file), folder: folder.to_owned(), points, len: 0 })
    }

    pub fn len(&self) -> usize {
        self.len
    }

    pub fn push(&mut self, points: &[Point]) -> Result<()> {
        debug_assert_eq!(points.len(), self.points);
        let bytes: Vec<u8> =
            points.iter().flat_map(|p| [p.x, p.y]).flat_map(f64::to_le_bytes).collect();
        self.at(self.len, |file| file.write_all(&bytes))?;
        self.len += 1;
        Ok(())
    }

    pub fn get(&self, index: usize) -> Result<Vec<Point>> {
        let mut bytes = vec![0; self.points * BYTES_PER_POINT];
        self.at(index, |file| file.read_exact(&mut bytes))?;
        let pairs = bytes.as_chunks().0.as_chunks().0.iter();
        Ok(pairs.map(|&[x, y]| Point::new(f64::from_le_bytes(x), f64::from_le_bytes(y))).collect())
    }

    /// The whole list as text.
    pub fn pack(&self) -> Result<String> {
        let mut bytes = Vec::new();
        self.at(0, |file| file.read_to_end(&mut bytes).map(drop))?;
        Ok(BASE64_STANDARD.encode(bytes))
    }

    /// The list that [`Spool::pack`] made `text` of. Sets that are cut short are left out.
    pub fn unpack(text: &str, folder: &Path, points: usize) -> Result<Self> {
        let bytes = BASE64_STANDARD.decode(text).unwrap_or_default();
        let len = bytes.len().checked_div(points * BYTES_PER_POINT).unwrap_or(0);
        let spool = Self { len, ..Self::new(folder, points)? };
        spool.at(0, |file| file.write_all(&bytes))?;
        Ok(spool)
    }

    fn at(&self, index: usize, act: impl FnOnce(&mut File) -> io::Result<()>) -> Result<()> {
        let mut file = self.file.lock().unwrap_or_else(PoisonError::into_inner);
        let offset = index as u64 * (self.points * BYTES_PER_POINT) as u64;
        file.seek(SeekFrom::Start(offset))
            .and_then(|_| act(&mut file))
            .map_err(|error| Error::io("keep frames in", &self.folder, &error))
    }
}
