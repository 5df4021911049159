//! Plugins: the protocol, failures, the life of their processes, and the examples.

mod errors;
mod examples;
#[cfg(unix)]
mod processes;
#[cfg(unix)]
mod protocol;

use crate::support::stderr_of;

#[test]
fn bad_plugin_options_are_bad_usage() {
    let folder = tempfile::tempdir().unwrap();
    for (options, expected) in [
        (&["--plugin", "mine"][..], "not of the form NAME=COMMAND"),
        (&["--plugin", "mine="], "is empty"),
        (&["--plugin", "mine=a 'b"], "leaves a quote open"),
        (&["--plugin", "ST=a"], "called `ST` already"),
        (&["--plugin", "mine=a", "--plugin-direction", "mine=hihger"], "did you mean `higher`"),
        (&["--plugin", "mine=a", "--plugin-tolerance", "mine=-1"], "not a tolerance"),
        (&["--plugin", "mine=a", "--plugin-invariant", "mine=scale,spin"], "invariance `spin`"),
        (&["--plugin", "mine=a", "--plugin-direction", "other=higher"], "names no plugin"),
        (&["--plugin", "mine=a", "--plugin-timeout", "0"], "above 0"),
    ] {
        let stderr = stderr_of(2, folder.path(), &[&["audit", "mine"], options].concat());
        assert!(stderr.contains(expected), "{options:?}: {stderr}");
    }
}
