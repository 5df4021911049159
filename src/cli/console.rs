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
    began: Instant,
    forecast: Mutex<Forecast>,
    last_line: Mutex<Instant>,
}

impl Progress {
    const TICKS: u64 = 1000;
    const LINE_INTERVAL: Duration = Duration::from_secs(10);

    pub fn new(task: &str) -> Self {
        let style = ProgressStyle::with_template("{prefix} [{bar:30}] {percent:>3}% {wide_msg}")
            .expect("the template is valid")
            .progress_chars("=> ");
        let bar = ProgressBar::new(Self::TICKS).with_style(style).with_prefix(task.to_owned());
        let began = Instant::now();
        Self { bar, began, forecast: Mutex::default(), last_line: Mutex::new(began) }
    }

    /// Shows that the share `done`, from 0 to 1, is done.
    pub fn show(&self, done: f64, detail: &str) {
        let mut forecast = self.forecast.lock().unwrap_or_else(PoisonError::into_inner);
        let left = forecast.seconds_left(self.began.elapsed().as_secs_f64(), done);
        let message = match left.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()) {
            Some(left) => format!("{detail} ({} left)", HumanDuration(left)),
            None => detail.to_owned(),
        };
        let mut last_line = self.last_line.lock().unwrap_or_else(PoisonError::into_inner);
        if last_line.elapsed() >= Self::LINE_INTERVAL && !io::stderr().is_terminal() {
            *last_line = Instant::now();
            say(&format!("{}: {:.0}% {message}", self.bar.prefix(), 100.0 * done));
        }
        self.bar.set_message(message);
        self.bar.set_position((done * Self::TICKS as f64) as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.finish_and_clear();
    }
}

/// The time left, from the pace of all the work so far. The latest pace says little, since one
/// case may end at once and the next take its full time.
#[derive(Default)]
struct Forecast {
    /// The time and the share done that the pace counts from.
    origin: (f64, f64),
    /// When the pace, in seconds for the whole work, was last estimated, and that estimate.
    last: Option<(f64, f64)>,
}

impl Forecast {
    /// What is done at once, such as taking up saved cases, tells nothing of the pace.
    const SETTLING_SECONDS: f64 = 0.5;
    /// The least share of the work that an estimate rests on, unless it has taken this long.
    const EVIDENCE: (f64, f64) = (0.02, 60.0);
    /// An estimate takes about this share of the time so far to follow a change of pace.
    const INERTIA: f64 = 0.2;

    fn seconds_left(&mut self, now: f64, done: f64) -> Option<f64> {
        if now < Self::SETTLING_SECONDS {
            self.origin = (now, done);
        }
        let (spent, gained) = (now - self.origin.0, done - self.origin.1);
        if gained <= 0.0 || (gained < Self::EVIDENCE.0 && spent < Self::EVIDENCE.1) {
            return None;
        }
        let pace = spent / gained;
        let pace = self.last.map_or(pace, |(then, earlier)| {
            let weight = 1.0 - (-(now - then) / (Self::INERTIA * spent)).exp();
            earlier + weight * (pace - earlier)
        });
        self.last = Some((now, pace));
        Some(pace * (1.0 - done).max(0.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_forecast_is_steady_when_cases_take_very_unequal_times() {
        let seconds = |case: usize| [0.05, 9.0, 0.3, 0.1, 12.0, 4.0, 0.2][case % 7];
        let whole: f64 = (0..450).map(seconds).sum();
        let (mut forecast, mut now, mut estimates) = (Forecast::default(), 0.0, 0);
        for case in 0..440 {
            now += seconds(case);
            if let Some(left) = forecast.seconds_left(now, (case + 1) as f64 / 450.0) {
                assert!((left / (whole - now) - 1.0).abs() < 0.3, "case {case}: {left}");
                estimates += 1;
            }
        }
        assert!(estimates > 425);
    }
}
