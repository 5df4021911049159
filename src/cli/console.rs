//! The terminal: results to standard output; notices, progress and errors to standard error.

use std::io::{self, IsTerminal, Write};
use std::sync::{Mutex, OnceLock, PoisonError};
use std::time::{Duration, Instant};

use crate::engine::Interrupt;
use crate::{Error, ErrorKind, Result};
use indicatif::{HumanDuration, ProgressBar, ProgressStyle};

/// Prints results. A reader that has gone away, as `head` does, is no error.
pub fn print(text: &str) -> Result<()> {
    let mut out = io::stdout().lock();
    match out.write_all(text.as_bytes()).and_then(|()| out.flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Error::new(ErrorKind::Io, format!("cannot write to standard output: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn notice(text: &str) {
    say(&format!("note: {text}"));
}

pub fn notices(texts: impl IntoIterator<Item = impl AsRef<str>>) {
    texts.into_iter().for_each(|text| notice(text.as_ref()));
}

pub fn report(error: &Error) {
    say(&format!("error: {error}"));
}

fn say(line: &str) {
    // There is nowhere left to report a failure of standard error.
    let _ = writeln!(io::stderr(), "{line}");
}

/// The switch that the first Ctrl-C raises. The second ends the program at once.
pub fn interrupt() -> Interrupt {
    static SWITCH: OnceLock<Interrupt> = OnceLock::new();
    let install = || {
        let switch = Interrupt::default();
        let shared = switch.clone();
        let installed = ctrlc::set_handler(move || {
            if shared.is_raised() {
                std::process::exit(130);
            }
            shared.raise();
        });
        if let Err(error) = installed {
            notice(&format!("Ctrl-C will end the run without saving it: {error}"));
        }
        switch
    };
    SWITCH.get_or_init(install).clone()
}

/// A progress bar on a terminal; elsewhere a line now and then. It vanishes when dropped.
pub struct Progress {
    bar: ProgressBar,
    last_line: Mutex<Instant>,
}

impl Progress {
    const TICKS: u64 = 1000;
    const LINE_INTERVAL: Duration = Duration::from_secs(10);

    pub fn new(task: &str) -> Self {
        let style =
            ProgressStyle::with_template("{prefix} [{bar:30}] {percent:>3}% {msg} ({eta} left)")
                .expect("the template is valid")
                .progress_chars("=> ");
        let bar = ProgressBar::new(Self::TICKS).with_style(style).with_prefix(task.to_owned());
        Self { bar, last_line: Mutex::new(Instant::now()) }
    }

    /// Shows that the share `done`, from 0 to 1, is done.
    pub fn show(&self, done: f64, detail: &str) {
        self.bar.set_message(detail.to_owned());
        self.bar.set_position((done * Self::TICKS as f64) as u64);
        let mut last_line = self.last_line.lock().unwrap_or_else(PoisonError::into_inner);
        if last_line.elapsed() >= Self::LINE_INTERVAL && !io::stderr().is_terminal() {
            *last_line = Instant::now();
            let (task, left) = (self.bar.prefix(), HumanDuration(self.bar.eta()));
            say(&format!("{task}: {:.0}% {detail} ({left} left)", 100.0 * done));
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}
