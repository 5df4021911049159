//! Running the tool and finding files.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

/// The tool, set to run in `folder` with `arguments`.
pub fn tool(folder: &Path, arguments: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_graphmorph"));
    command.current_dir(folder).args(arguments);
    command
}

/// Runs the tool, expects success, and returns its standard output.
pub fn succeed(folder: &Path, arguments: &[&str]) -> String {
    let output = run_expecting(0, folder, arguments);
    String::from_utf8(output.stdout).unwrap()
}

/// Runs the tool, expects the exit `code`, and returns its standard error.
pub fn stderr_of(code: i32, folder: &Path, arguments: &[&str]) -> String {
    String::from_utf8(run_expecting(code, folder, arguments).stderr).unwrap()
}

fn run_expecting(code: i32, folder: &Path, arguments: &[&str]) -> Output {
    let output = tool(folder, arguments).output().unwrap();
    let stderr = String::from_utf8_lossy(&output.stderr);
    assert_eq!(output.status.code(), Some(code), "{arguments:?}: {stderr}");
    output
}

/// A file of this repository.
pub fn project(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// A file of the reference material beside this repository.
pub fn shared(path: &str) -> PathBuf {
    project("../shared").join(path)
}
