//! A child process that takes everything it started along when it ends.

use std::io;
use std::process::{Child, Command};

/// A child in a process group of its own, which a terminal's Ctrl-C does not reach: an
/// interrupted morph still needs answers to confirm its result.
pub(super) struct Group {
    pub child: Child,
    #[cfg(unix)]
    guard: Option<Child>,
    killed: bool,
}

impl Group {
    #[cfg(unix)]
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        use std::os::unix::process::CommandExt;
        use std::process::Stdio;

        // The guard leads the group and waits on a pipe that only this process can write to.
        // However this process dies, the pipe closes, and the guard kills the group.
        let mut guard = Command::new("/bin/sh")
            .args(["-c", "trap '' HUP INT TERM; read -r _; kill -s KILL -- -$$"])
            .process_group(0)
            .stdin(Stdio::piped())
            .stdout(Stdio::null())
            .stderr(Stdio::null())
            .spawn()
            .ok();
        let leader = guard.as_ref().map_or(0, |guard| guard.id().cast_signed());
        match command.process_group(leader).spawn() {
            Ok(child) => Ok(Self { child, guard, killed: false }),
            Err(error) => {
                guard.iter_mut().for_each(end);
                Err(error)
            }
        }
    }

    #[cfg(not(unix))]
    pub fn spawn(command: &mut Command) -> io::Result<Self> {
        #[cfg(windows)]
        {
            const CREATE_NEW_PROCESS_GROUP: u32 = 0x200;
            std::os::windows::process::CommandExt::creation_flags(
                command,
                CREATE_NEW_PROCESS_GROUP,
            );
        }
        Ok(Self { child: command.spawn()?, killed: false })
    }

    pub fn kill(&mut self) {
        // Once the leader has been reaped, its id may pass to a stranger.
        if std::mem::replace(&mut self.killed, true) {
            return;
        }
        #[cfg(unix)]
        {
            use nix::sys::signal::{Signal, killpg};
            let leader = self.guard.as_ref().unwrap_or(&self.child).id().cast_signed();
            let _ = killpg(nix::unistd::Pid::from_raw(leader), Signal::SIGKILL);
            self.guard.iter_mut().for_each(end);
        }
        end(&mut self.child);
    }
}

impl Drop for Group {
    fn drop(&mut self) {
        self.kill();
    }
}

/// Both calls fail only if the child is gone already.
fn end(child: &mut Child) {
    let _ = child.kill();
    let _ = child.wait();
}
