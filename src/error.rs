//! The one error type of the library.

use std::fmt;
use std::path::{Path, PathBuf};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// What sort of thing went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A name or setting that the caller chose is not valid.
    Usage,
    /// A file or drawing is malformed, or unfit for the job.
    Input,
    /// The job is larger than a stated limit allows.
    Limit,
    /// The operating system refused a read or a write.
    Io,
    /// A metric supplied by the caller failed.
    Metric,
}

/// A failure: its cause and, where known, the file, the place in it and the next step.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Error(Box<Details>);

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    file: Option<PathBuf>,
    place: Option<String>,
    cause: String,
    advice: Option<String>,
}

impl Error {
    /// An error of `kind` that says `cause`.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details { kind, file: None, place: None, cause, advice: None }))
    }

    pub(crate) fn usage(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, cause)
    }

    pub(crate) fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    pub(crate) fn limit(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, cause)
    }

    /// A failure to `action` ("read", "write") the file at `path`.
    pub(crate) fn io(action: &str, path: &Path, source: &std::io::Error) -> Self {
        let advice = match source.kind() {
            std::io::ErrorKind::NotFound => "check the path",
            std::io::ErrorKind::StorageFull => "free some disk space",
            _ => "check the path and its permissions",
        };
        Self::new(ErrorKind::Io, format!("cannot {action} it: {source}"))
            .in_file(path)
            .advise(advice)
    }

    /// `name` is no known `what` ("metric", "shape"): lists the known ones and the nearest.
    pub(crate) fn unknown<S: AsRef<str>>(what: &str, name: &str, known: &[S]) -> Self {
        let known: Vec<&str> = known.iter().map(AsRef::as_ref).collect();
        let typed = name.to_lowercase();
        let likeness = |other: &str| {
            strsim::normalized_damerau_levenshtein(&typed, other)
                + strsim::jaro_winkler(&typed, other)
        };
        let nearest = known.iter().rev().max_by(|a, b| likeness(a).total_cmp(&likeness(b)));
        let guess = nearest.map(|n| format!("did you mean `{n}`? ")).unwrap_or_default();
        Self::usage(format!("unknown {what} `{name}`"))
            .advise(format!("{guess}Known {what}s: {}", known.join(", ")))
    }

    /// Names the file, unless one is named already.
    #[must_use]
    pub fn in_file(mut self, path: impl AsRef<Path>) -> Self {
        self.0.file.get_or_insert_with(|| path.as_ref().to_owned());
        self
    }

    /// Names the place, such as `line 3`, outside any place named already.
    #[must_use]
    pub fn at(mut self, place: impl Into<String>) -> Self {
        let place = place.into();
        self.0.place = Some(match self.0.place.take() {
            Some(inner) => format!("{place}, {inner}"),
            None => place,
        });
        self
    }

    /// Says what to do next.
    #[must_use]
    pub fn advise(mut self, advice: impl Into<String>) -> Self {
        self.0.advice = Some(advice.into());
        self
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(file) = &self.0.file {
            write!(f, "{}: ", file.display())?;
        }
        if let Some(place) = &self.0.place {
            write!(f, "{place}: ")?;
        }
        f.write_str(&self.0.cause)?;
        match &self.0.advice {
            Some(advice) => write!(f, "\n  help: {advice}"),
            None => Ok(()),
        }
    }
}

impl std::error::Error for Error {}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_file_place_cause_and_next_step() {
        let error =
            Error::input("no id").at("node 2").at("line 7").in_file("a.geg").advise("add one");
        assert_eq!(error.to_string(), "a.geg: line 7, node 2: no id\n  help: add one");
    }

    #[test]
    fn an_unknown_name_gets_the_nearest_and_the_list() {
        let text = Error::unknown("shape", "Dinno", &["x", "dino", "grid"]).to_string();
        assert!(text.contains("did you mean `dino`? Known shapes: x, dino, grid"), "{text}");
    }
}
