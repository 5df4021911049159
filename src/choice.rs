//! Reading a setting that is one of a few words.

use crate::error::{Error, Result};

/// The one of `choices` that `word` names, in any letter case. `what` is for the error.
pub(crate) fn choose<T: Copy>(what: &str, word: &str, choices: &[(&str, T)]) -> Result<T> {
    let found = choices.iter().find(|(name, _)| name.eq_ignore_ascii_case(word.trim()));
    found.map(|&(_, choice)| choice).ok_or_else(|| {
        Error::unknown(what, word, &choices.iter().map(|&(name, _)| name).collect::<Vec<_>>())
    })
}
