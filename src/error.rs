//! The one error type of the library.

mod keywords;

use std::any::Any;
use std::fmt;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::Arc;

pub use keywords::with_keywords;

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
    source: Option<Arc<dyn std::error::Error + Send + Sync>>,
    attachments: Vec<Arc<dyn Any + Send + Sync>>,
}

// An error never changes its source or its attachments, so a panic cannot leave them half done.
impl UnwindSafe for Error {}
impl RefUnwindSafe for Error {}

impl Error {
    /// An error of `kind` that says `cause`.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            file: None,
            place: None,
            cause: cause.into(),
            advice: None,
            source: None,
            attachments: Vec::new(),
        }))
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
        let copy = source.raw_os_error().map_or_else(
            || std::io::Error::new(source.kind(), source.to_string()),
            std::io::Error::from_raw_os_error,
        );
        Self::new(ErrorKind::Io, format!("cannot {action} it: {source}"))
            .caused_by(copy)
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

    /// Keeps the error that led to this one, for [`source`](std::error::Error::source) to return.
    #[must_use]
    pub fn caused_by(mut self, source: impl std::error::Error + Send + Sync + 'static) -> Self {
        self.0.source = Some(Arc::new(source));
        self
    }

    /// Carries `value` to whoever handles the error.
    #[must_use]
    pub fn attach(mut self, value: impl Any + Send + Sync) -> Self {
        self.0.attachments.push(Arc::new(value));
        self
    }

    /// The first value of this type that was [attached](Error::attach). When a metric of the
    /// user's fails, `attachment::<Drawing>()` is the drawing that it failed on.
    pub fn attachment<T: Any>(&self) -> Option<&T> {
        self.0.attachments.iter().find_map(|value| value.downcast_ref())
    }

    /// The same error for a caller in Python: keywords and functions for flags and commands.
    #[must_use]
    pub fn with_keywords(mut self) -> Self {
        // The cause of a metric's failure quotes its command and what it printed.
        if self.0.kind != ErrorKind::Metric {
            self.0.cause = with_keywords(&self.0.cause);
        }
        self.0.place = self.0.place.as_deref().map(with_keywords);
        self.0.advice = self.0.advice.as_deref().map(with_keywords);
        self
    }

    /// What sort of thing went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// What to do next, if the error says.
    pub fn advice(&self) -> Option<&str> {
        self.0.advice.as_deref()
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

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.0.source.as_deref().map(|source| source as _)
    }
}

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
