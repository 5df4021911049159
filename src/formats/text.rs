//! From the bytes of a file, in any encoding and with any line ending, to text.

use std::borrow::Cow;
use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

use super::{limits, line_at, quoted, unpack, workbook};
use crate::error::{Error, Result};

/// How much of a file is searched for signs of its encoding.
const HEAD: usize = 4096;

/// The text of the file at `path`, with `\n` for every line ending.
pub(crate) fn read_text(path: &Path) -> Result<String> {
    let read = || Ok(Opening::default().open(&read_bytes(path)?)?.0.into_owned());
    read().map_err(|error: Error| error.in_file(path))
}

pub(super) fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

pub(super) fn read_bytes(path: &Path) -> Result<Vec<u8>> {
    let failed = |error| Error::io("read", path, &error);
    let source: Box<dyn Read> = if is_standard_input(path) {
        Box::new(io::stdin().lock())
    } else if path.is_dir() {
        return Err(Error::input("it is a folder").advise("name a file in it"));
    } else {
        let file = File::open(path).map_err(failed)?;
        limits::check_file_size(file.metadata().map_err(failed)?.len())?;
        Box::new(file)
    };
    // A pipe states no size, and doubling the buffer at the limit would ask for twice the limit.
    let (mut source, mut bytes) = (source.take(limits::BYTES_TO_READ), Vec::new());
    loop {
        let step = bytes.len().clamp(1 << 16, 1 << 26);
        bytes.reserve_exact(step);
        if source.by_ref().take(step as u64).read_to_end(&mut bytes).map_err(failed)? < step {
            limits::check_file_size(bytes.len() as u64)?;
            return Ok(bytes);
        }
    }
}

/// What the user has said about how to open a file, and what the caller looks for in it.
#[derive(Clone, Copy)]
pub(super) struct Opening<'a> {
    /// The encoding of a file that has no byte-order mark.
    pub encoding: Option<&'a str>,
    pub sheet: Option<&'a str>,
    /// Whether a workbook's sheet, as text, is the kind that is wanted.
    pub fits: fn(&str) -> bool,
    /// The advice for a wrong guess of the encoding, and for a wrong choice of the sheet.
    pub remedies: [&'static str; 2],
}

impl Default for Opening<'_> {
    fn default() -> Self {
        let remedies = ["save the file as UTF-8", "move another to the front to read that"];
        Self { encoding: None, sheet: None, fits: |_| false, remedies }
    }
}

impl Opening<'_> {
    /// The text in `bytes`, which may be in gzip or a workbook, and a notice if it took a guess.
    pub fn open(self, bytes: &[u8]) -> Result<(Cow<'_, str>, Option<String>)> {
        limits::check_file_size(bytes.len() as u64)?;
        let bytes = unpack::gunzipped(bytes)?;
        if workbook::is_zip(&bytes) {
            let (text, choice) = workbook::sheet_text(&bytes, self.sheet, self.fits)?;
            let notice = choice.map(|choice| format!("{choice}; {}", self.remedies[1]));
            return Ok((tidied(text.into()), notice));
        }
        unpack::refuse_binary(&bytes)?;
        let (text, guess) = match bytes {
            Cow::Borrowed(bytes) => decode(bytes, self.encoding)?,
            Cow::Owned(bytes) => match decode(&bytes, self.encoding)? {
                // The unpacked bytes are the text already, and may be too many to copy.
                (Cow::Borrowed(text), guess) if text.len() == bytes.len() => {
                    (String::from_utf8(bytes).expect("text was borrowed from them").into(), guess)
                }
                (text, guess) => (text.into_owned().into(), guess),
            },
        };
        Ok((text, guess.map(|guess| format!("{guess}, {}", self.remedies[0]))))
    }
}

/// `bytes` as text, and, if the encoding was guessed, a notice that lacks only its advice.
fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<(Cow<'a, str>, Option<String>)> {
    let chosen = label.map(named).transpose()?;
    let marked = Encoding::for_bom(bytes).map(|(encoding, _)| encoding);
    let known = marked
        .or(chosen)
        .or_else(|| unmarked_utf16(bytes))
        .or_else(|| is_meant_as_utf8(bytes).then_some(UTF_8))
        .or_else(|| declared(bytes));
    let encoding = known.unwrap_or_else(|| guessed(bytes));
    let (text, malformed) = encoding.decode_with_bom_removal(bytes);
    if text.contains('\0') {
        return Err(Error::input("it is not a text file")
            .advise("export it as text, in one of the formats that `--help` lists"));
    }
    if malformed {
        return Err(Error::input(format!("the text is not valid {}", encoding.name()))
            .at(line_at(&text, text.find(char::REPLACEMENT_CHARACTER).unwrap_or(0)))
            .advise("correct that line, and save the file as UTF-8"));
    }
    let notice = known.is_none().then(|| guess_notice(&text, encoding));
    Ok((tidied(text), notice))
}

fn named(label: &str) -> Result<&'static Encoding> {
    Encoding::for_label_no_replacement(label.as_bytes()).ok_or_else(|| {
        Error::usage(format!("unknown encoding {}", quoted(label)))
            .advise("use a name such as utf-8, utf-16le, windows-1252, macintosh or shift_jis")
    })
}

/// Digits and punctuation give UTF-16 away by a zero in every other byte.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = &bytes[..bytes.len().min(HEAD)];
    let zeros = |first| head.iter().skip(first).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    let likely = 10 * even.max(odd) > head.len() && even.max(odd) > 4 * even.min(odd);
    likely.then_some(if odd > even { UTF_16LE } else { UTF_16BE })
}

/// Whether `bytes` are UTF-8, or UTF-8 with a few stray bytes that must not garble the rest.
fn is_meant_as_utf8(bytes: &[u8]) -> bool {
    let (mut sound, mut stray) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        sound += chunk.valid().bytes().filter(|&byte| byte >= 0xc0).count();
        stray += chunk.invalid().len();
    }
    sound >= 3 * stray
}

/// The encoding that XML states with `encoding=`, or DOT with `charset=`.
fn declared(bytes: &[u8]) -> Option<&'static Encoding> {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(HEAD)]);
    let key = if head.starts_with("<?xml") { "encoding" } else { "charset" };
    let value = head.split_once(key)?.1.trim_start().strip_prefix('=')?;
    let value = value.trim_start_matches([' ', '"', '\'']);
    let label = value.split(|c: char| !(c.is_ascii_alphanumeric() || "-_".contains(c))).next()?;
    // A file that claims Unicode and gets this far was saved again by an editor.
    named(label).ok().filter(|encoding| encoding.output_encoding() != UTF_8)
}

fn guessed(bytes: &[u8]) -> &'static Encoding {
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector is slow, and lines of ASCII tell it nothing.
    for line in bytes.split_inclusive(|&b| b == b'\n').filter(|line| !line.is_ascii()).take(2000) {
        detector.feed(line, false);
    }
    detector.feed(b"\n", true);
    detector.guess(None, Utf8Detection::Deny)
}

fn guess_notice(text: &str, encoding: &'static Encoding) -> String {
    let mut words = text.split(|c: char| c.is_ascii() && !c.is_ascii_alphanumeric());
    let example = words.find(|word| !word.is_ascii()).unwrap_or_default();
    format!(
        "the text is not UTF-8 and was read as {}; if {} is wrong",
        encoding.name(),
        quoted(example)
    )
}

/// Without carriage returns, the byte-order marks of joined files, and DOS's end mark.
fn tidied(text: Cow<'_, str>) -> Cow<'_, str> {
    if !(text.contains('\r') || text.contains('\u{feff}') || text.contains('\u{1a}')) {
        return text;
    }
    let unix = text.replace("\r\n", "\n").replace('\r', "\n").replace("\n\u{feff}", "\n");
    unix.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\n']).to_owned().into()
}
