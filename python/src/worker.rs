//! Long work on threads of its own, while the calling thread minds Ctrl-C and the progress.

use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

use graphmorph::engine::Interrupt;
use graphmorph::{Error, ErrorKind};
use pyo3::prelude::*;

use crate::convert::Result;

/// How often signals are looked for.
const PULSE: Duration = Duration::from_millis(50);
/// The time that interrupted work gets to end, before it is left to end by itself.
const GRACE: Duration = Duration::from_millis(400);

/// What the work and its caller share. No lock here is held while waiting for the GIL.
#[derive(Default)]
pub struct Shared {
    pub interrupt: Interrupt,
    /// Nobody waits for the result any more.
    pub abandoned: AtomicBool,
    pub progress: Mutex<Option<(f64, String)>>,
    pub notices: Mutex<Vec<String>>,
}

impl Shared {
    pub fn show(&self, done: f64, detail: impl Into<String>) {
        *locked(&self.progress) = Some((done, detail.into()));
    }

    pub fn notify(&self, notices: impl IntoIterator<Item = impl AsRef<str>>) {
        locked(&self.notices).extend(notices.into_iter().map(|text| text.as_ref().to_owned()));
    }
}

pub fn locked<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The threads of one job. They are never shared between jobs, so a metric may itself call the
/// package, and a forked process inherits no pool whose threads it lacks.
#[derive(Clone, Copy)]
pub struct Threads {
    /// 0 is one per core.
    pub count: usize,
    pub call_python: bool,
}

impl Threads {
    /// Does `work` without the GIL, and calls `pulse` now and then until it is done.
    pub fn run<T: Send + 'static>(
        self,
        py: Python<'_>,
        shared: &Shared,
        pulse: impl Fn() -> PyResult<()>,
        work: impl FnOnce() -> graphmorph::Result<T> + Send + 'static,
    ) -> Result<T> {
        let (sender, receiver) = mpsc::channel();
        let job = move || drop(sender.send(self.in_pool(work)));
        let handle = thread::Builder::new().spawn(job).map_err(cannot_start)?;
        let receiver = Mutex::new(receiver);
        let wait = |patience| py.detach(|| locked(&receiver).recv_timeout(patience));
        loop {
            match wait(PULSE) {
                Ok(result) => return Ok(result?),
                Err(RecvTimeoutError::Timeout) => {}
                Err(RecvTimeoutError::Disconnected) => std::panic::resume_unwind(
                    handle.join().expect_err("only a panic sends nothing"),
                ),
            }
            if let Err(exception) = py.check_signals().and_then(|()| pulse()) {
                shared.interrupt.raise();
                drop(wait(GRACE));
                shared.abandoned.store(true, Ordering::Relaxed);
                return Err(exception.into());
            }
        }
    }

    fn in_pool<T: Send>(
        self,
        work: impl FnOnce() -> graphmorph::Result<T> + Send,
    ) -> graphmorph::Result<T> {
        // Python would otherwise make and destroy a thread state for each call of a metric, which
        // costs several times the rest of the call.
        let serve = |thread: rayon::ThreadBuilder| match self.call_python {
            true => Python::attach(|py| py.detach(|| thread.run())),
            false => thread.run(),
        };
        // Python code expects the stack of a main thread.
        let builder = rayon::ThreadPoolBuilder::new().num_threads(self.count).stack_size(8 << 20);
        builder.build_scoped(serve, |pool| pool.install(work)).map_err(cannot_start)?
    }
}

fn cannot_start(fault: impl std::fmt::Display) -> Error {
    Error::new(ErrorKind::Limit, format!("cannot start the threads: {fault}"))
        .advise("ask for fewer with --threads")
}
