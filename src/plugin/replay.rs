//! Keeping the drawing that a metric failed on, so that its author can try it again.

use std::path::Path;

use super::Plugin;
use crate::drawing::Drawing;
use crate::error::Error;
use crate::formats::{self, Format};

/// If `error` carries the drawing that a metric failed on, writes it to `path` as GEG, in place of
/// any file there. The error that is returned then says so and, for a plugin, ends with a command
/// that replays the failure. Any other error is returned as it is.
pub fn save_failed_drawing(error: Error, path: &Path) -> Error {
    let Some(drawing) = error.attachment::<Drawing>() else { return error };
    let news = match formats::write_drawing(path, Format::Geg, drawing) {
        Err(fault) => format!("the drawing that it failed on could not be saved: {fault}"),
        Ok(()) => {
            let replay = error.attachment().and_then(|plugin| replay_command(plugin, path));
            let replay = replay.map(|line| format!("; replay it with\n    {line}"));
            format!(
                "the drawing that it failed on is in {}{}",
                path.display(),
                replay.unwrap_or_default()
            )
        }
    };
    let advice = error.advice().map(|advice| format!("{advice}\n  ")).unwrap_or_default();
    error.advise(advice + &news)
}

fn replay_command(plugin: &Plugin, drawing: &Path) -> Option<String> {
    let folder = plugin.folder.as_ref().filter(|folder| !folder.as_os_str().is_empty());
    let (change, drawing) = match folder {
        Some(folder) => {
            let folder = shlex::try_quote(folder.to_str()?).ok()?;
            (format!("cd {folder} && "), std::path::absolute(drawing).ok()?)
        }
        None => (String::new(), drawing.to_owned()),
    };
    let id = &*plugin.info.id;
    let definition = format!("{id}={}", plugin.command);
    let words =
        ["graphmorph", "metrics", drawing.to_str()?, "--metric", id, "--plugin", &definition];
    Some(change + &shlex::try_join(words).ok()?)
}
