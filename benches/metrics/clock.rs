//! Timing that other work on the machine disturbs little.

use std::time::Instant;

use crate::Result;

/// The seconds that `work` takes: of this thread's CPU time where the system tells, else by the
/// clock. CPU time comes in ticks of some milliseconds.
pub fn seconds_of(work: impl FnOnce() -> Result) -> Result<f64> {
    let cpu_time = || {
        let statistics = std::fs::read_to_string("/proc/thread-self/schedstat").ok()?;
        let nanoseconds: f64 = statistics.split(' ').next()?.parse().ok()?;
        (nanoseconds > 0.0).then_some(nanoseconds / 1e9)
    };
    let (before, clock) = (cpu_time(), Instant::now());
    work()?;
    Ok(cpu_time()
        .zip(before)
        .map_or(clock.elapsed().as_secs_f64(), |(after, before)| after - before))
}

/// The mean seconds of `work`, repeated until they can be measured.
pub fn mean_seconds(mut work: impl FnMut() -> Result) -> Result<f64> {
    let mut repeats = 1;
    loop {
        let seconds = seconds_of(|| (0..repeats).try_for_each(|_| work()))?;
        if seconds > 0.05 {
            return Ok(seconds / f64::from(repeats));
        }
        repeats *= 2;
    }
}
