//! Unpacking gzip, and naming the binary files that cannot be read.

use std::borrow::Cow;
use std::io::{self, Read};

use flate2::bufread::MultiGzDecoder;

use super::limits;
use crate::error::{Error, Result};

/// `bytes`, unpacked if they are in gzip.
pub(super) fn gunzipped(bytes: &[u8]) -> Result<Cow<'_, [u8]>> {
    if !bytes.starts_with(&[0x1f, 0x8b]) {
        return Ok(bytes.into());
    }
    let size = unpacked_size(MultiGzDecoder::new(bytes), 0)?;
    let mut unpacked = vec![0; size as usize];
    MultiGzDecoder::new(bytes).read_exact(&mut unpacked).map_err(damaged)?;
    Ok(unpacked.into())
}

/// `before` plus the size of `stream`, if that is within the limit. The size that an archive states
/// may be false, so this unpacks it, but keeps nothing.
pub(super) fn unpacked_size(stream: impl Read, before: u64) -> Result<u64> {
    let mut stream = stream.take(limits::BYTES_TO_READ - before);
    let size = before + io::copy(&mut stream, &mut io::sink()).map_err(damaged)?;
    limits::check_unpacked_size(size).map(|()| size)
}

pub(super) fn damaged(cause: impl std::error::Error + Send + Sync + 'static) -> Error {
    Error::input(format!("its compressed data are damaged: {cause}"))
        .advise("if it is cut short, get it again")
        .caused_by(cause)
}

pub(super) const UNPACK: &str = "unpack it first, and name the graph file in it";
pub(super) const EXPORT: &str = "export the graph from its program as GraphML, GML or an edge list";
pub(super) const SAVE_AS_XLSX: &str = "save it as .xlsx or .csv, without a password";

pub(super) fn refuse_binary(bytes: &[u8]) -> Result<()> {
    const PICTURE: &str = "name a graph file; a picture can only be a --target";
    const AS_CSV: &str = "save its table as CSV";
    let (what, advice) = match bytes {
        [0x1f, 0x8b, ..] => ("compressed twice", UNPACK),
        [0xfd, b'7', b'z', ..] => ("compressed with xz", UNPACK),
        [0x28, 0xb5, 0x2f, 0xfd, ..] => ("compressed with zstd", UNPACK),
        [b'B', b'Z', b'h', _, b'1', b'A', b'Y', ..] => ("compressed with bzip2", UNPACK),
        [b'7', b'z', 0xbc, 0xaf, ..] => ("a 7-Zip archive", UNPACK),
        [b'R', b'a', b'r', b'!', 0x1a, ..] => ("a RAR archive", UNPACK),
        _ if bytes.get(257..262) == Some(b"ustar") && bytes[..257].contains(&0) => {
            ("a tar archive", UNPACK)
        }
        [0xd0, 0xcf, 0x11, 0xe0, ..] => ("an .xls workbook, or an encrypted one", SAVE_AS_XLSX),
        [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => ("in UTF-32", "save it as UTF-8"),
        [0x89, b'P', b'N', b'G', ..] | [0xff, 0xd8, 0xff, ..] => {
            ("a picture, not a text file", PICTURE)
        }
        [b'%', b'P', b'D', b'F', b'-', ..] => ("a PDF document", EXPORT),
        [0x80, 2..=5, ..] => ("a Python pickle", EXPORT),
        [0x93, b'N', b'U', b'M', b'P', b'Y', ..] => ("a NumPy array", "save it with numpy.savetxt"),
        [0x89, b'H', b'D', b'F', ..] => ("an HDF5 file", EXPORT),
        [b'R', b'D', b'X', _, b'\n', ..] | [b'X', b'\n', 0, 0, ..] => ("saved R data", EXPORT),
        [b'P', b'A', b'R', b'1', 0x15, ..] => ("a Parquet table", AS_CSV),
        _ if bytes.starts_with(b"SQLite format 3\0") => ("an SQLite database", AS_CSV),
        _ if bytes.starts_with(b"MATLAB 5.0") => ("a MATLAB file", "save it as Matrix Market"),
        _ if bytes.starts_with("\u{26fe} gt".as_bytes()) => ("in graph-tool's own format", EXPORT),
        _ => return Ok(()),
    };
    Err(Error::input(format!("it is {what}")).advise(advice))
}
