//! One running plugin: questions out, answers in, and an account of what went wrong.

use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Command, ExitStatus, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread;
use std::time::{Duration, Instant};

use super::group::Group;
use super::{Description, Plugin};
use crate::drawing::{Drawing, Graph};
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::Point;

/// The time that a plugin gets to leave by itself, and its pipes to drain.
const GRACE: Duration = Duration::from_millis(500);
/// How often a wait for an answer looks whether the plugin is still alive.
const PULSE: Duration = Duration::from_millis(100);
const LONGEST_ANSWER_BYTES: usize = 1000;
const KEPT_STDERR_BYTES: usize = 4000;
const ONE_LINE_EACH: &str = "print one number or `null` for each line of positions, and none for \
                             the first line; print anything else to standard error";

/// Each pipe has a thread, so that a plugin that stops reading or writing cannot block the caller.
pub(super) struct Process {
    plugin: Arc<Plugin>,
    group: Group,
    /// Dropping it closes the plugin's input.
    questions: Option<Sender<String>>,
    answers: Receiver<String>,
    stderr: Arc<Mutex<Vec<u8>>>,
    stderr_closed: Receiver<()>,
    asked: u64,
}

impl Process {
    pub fn start(plugin: &Arc<Plugin>, graph: &Graph) -> Result<Self> {
        let program = &plugin.words[0];
        let cannot_start = |error: std::io::Error| {
            failure(plugin, &format!("cannot be started: {error}")).advise(format!(
                "check that `{program}` is an executable file or on the PATH; a script may need \
                 its interpreter, as in `python3 metric.py`"
            )).caused_by(error)
        };
        let mut command = Command::new(program);
        command.args(&plugin.words[1..]);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        // Python holds back what it prints to a pipe, which would look like a hang.
        command.env("PYTHONUNBUFFERED", "1");
        if let Some(folder) = plugin.folder.as_ref().filter(|path| !path.as_os_str().is_empty()) {
            command.current_dir(folder);
        }
        let mut group = Group::spawn(&mut command).map_err(cannot_start)?;
        let child = &mut group.child;
        let pipes = child.stdin.take().zip(child.stdout.take()).zip(child.stderr.take());
        let ((mut input, output), errors) = pipes.expect("all three are piped");

        let (questions, to_write) = mpsc::channel::<String>();
        let (read, answers) = mpsc::sync_channel(1);
        let (closing, stderr_closed) = mpsc::channel();
        let stderr = Arc::new(Mutex::new(Vec::new()));
        let tail = Arc::clone(&stderr);
        let jobs: [Box<dyn FnOnce() + Send>; 3] = [
            Box::new(move || {
                let _ = to_write.iter().try_for_each(|line| input.write_all(line.as_bytes()));
            }),
            Box::new(move || {
                let _ = lines(output).try_for_each(|line| read.send(line));
            }),
            Box::new(move || {
                keep_tail(errors, &tail);
                drop(closing);
            }),
        ];
        for job in jobs {
            thread::Builder::new().spawn(job).map_err(cannot_start)?;
        }
        let (plugin, questions) = (Arc::clone(plugin), Some(questions));
        let process = Self { plugin, group, questions, answers, stderr, stderr_closed, asked: 0 };
        process.send(Description::of(graph).line());
        Ok(process)
    }

    /// The number of questions so far.
    pub fn asked(&self) -> u64 {
        self.asked
    }

    /// The plugin's value for `drawing`. After an error the process is dead.
    pub fn ask(&mut self, drawing: &Drawing) -> Result<Option<f64>> {
        self.exchange(drawing.positions()).map_err(|error| error.attach(drawing.clone()))
    }

    fn exchange(&mut self, positions: &[Point]) -> Result<Option<f64>> {
        if let Ok(line) = self.answers.try_recv() {
            let fault = format!("printed {} without being asked", quoted(&line));
            return Err(self.fail(&fault, ONE_LINE_EACH));
        }
        let pairs: Vec<[f64; 2]> = positions.iter().map(|p| [p.x, p.y]).collect();
        let pairs = serde_json::to_string(&pairs).expect("numbers can be written");
        self.send(format!("{{\"positions\": {pairs}}}\n"));
        self.asked += 1;
        let line = self.next_line()?;
        match line.trim() {
            "null" => Ok(None),
            text => match text.parse::<f64>() {
                Ok(value) if line.len() < LONGEST_ANSWER_BYTES => {
                    Ok(value.is_finite().then_some(value))
                }
                _ => {
                    let fault = format!("answered {}, which is not a number", quoted(&line));
                    Err(self.fail(&fault, ONE_LINE_EACH))
                }
            },
        }
    }

    /// Kills the plugin, and says what it did and what it wrote to standard error.
    pub fn fail(&mut self, fault: &str, advice: &str) -> Error {
        self.group.kill();
        let _ = self.stderr_closed.recv_timeout(GRACE);
        let stderr = self.stderr.lock().unwrap_or_else(PoisonError::into_inner);
        let mut cause = fault.to_owned();
        if !stderr.trim_ascii().is_empty() {
            cause.push_str("\n  its standard error ends:");
            for line in String::from_utf8_lossy(stderr.trim_ascii_end()).lines() {
                cause.push_str("\n  | ");
                cause.extend(line.chars().filter(|&c| c == '\t' || !c.is_control()));
            }
        }
        failure(&self.plugin, &cause).advise(advice).attach(Plugin::clone(&self.plugin))
    }

    fn send(&self, line: String) {
        // A plugin that no longer reads shows itself by not answering.
        let _ = self.questions.as_ref().map(|questions| questions.send(line));
    }

    fn next_line(&mut self) -> Result<String> {
        // Pulses are counted, not the clock, so that a suspended run resumes without a time-out.
        let mut waited = Duration::ZERO;
        while waited < self.plugin.timeout {
            let wait = PULSE.min(self.plugin.timeout - waited);
            match self.answers.recv_timeout(wait) {
                Ok(line) => return Ok(line),
                Err(RecvTimeoutError::Disconnected) => return Err(self.ended_early()),
                // Something that it started may keep its output open.
                Err(RecvTimeoutError::Timeout) if self.exit_within(Duration::ZERO).is_some() => {
                    return self.answers.recv_timeout(PULSE).map_err(|_| self.ended_early());
                }
                Err(RecvTimeoutError::Timeout) => waited += wait,
            }
        }
        let fault = format!("gave no answer within {} s", waited.as_secs_f64());
        let advice = "end each answer with a newline and flush it; if the plugin is just slow, \
                      raise --plugin-timeout";
        Err(self.fail(&fault, advice))
    }

    fn ended_early(&mut self) -> Error {
        let how = match self.exit_within(GRACE) {
            Some(status) => format!("ended ({status})"),
            None => "closed its output".to_owned(),
        };
        let fault = format!("{how} before answering question {}", self.asked);
        self.fail(&fault, "a plugin must answer every line of positions until its input ends")
    }

    fn exit_within(&mut self, patience: Duration) -> Option<ExitStatus> {
        let began = Instant::now();
        loop {
            match self.group.child.try_wait() {
                Ok(None) if began.elapsed() < patience => thread::sleep(Duration::from_millis(1)),
                status => return status.ok().flatten(),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        self.questions = None;
        self.exit_within(GRACE);
    }
}

fn failure(plugin: &Plugin, fault: &str) -> Error {
    let (name, command) = (&plugin.info.id, &plugin.command);
    Error::new(ErrorKind::Metric, format!("the plugin `{name}` ({command}) {fault}"))
}

/// The lines of `pipe`. One that never ends comes in pieces instead of filling the memory.
fn lines(pipe: impl Read) -> impl Iterator<Item = String> {
    let mut pipe = BufReader::new(pipe);
    std::iter::from_fn(move || {
        let mut line = Vec::new();
        let mut piece = pipe.by_ref().take(LONGEST_ANSWER_BYTES as u64);
        let length = piece.read_until(b'\n', &mut line).ok()?;
        (length > 0).then(|| String::from_utf8_lossy(&line).into_owned())
    })
}

fn keep_tail(mut pipe: impl Read, tail: &Mutex<Vec<u8>>) {
    let mut chunk = [0; KEPT_STDERR_BYTES];
    while let Ok(length @ 1..) = pipe.read(&mut chunk) {
        let mut tail = tail.lock().unwrap_or_else(PoisonError::into_inner);
        tail.extend_from_slice(&chunk[..length]);
        let excess = tail.len().saturating_sub(KEPT_STDERR_BYTES);
        tail.drain(..excess);
    }
}

fn quoted(line: &str) -> String {
    let line = line.trim_end_matches(['\r', '\n']);
    let start: String = line.chars().take(80).collect();
    format!("{start:?}{}", if start.len() < line.len() { "…" } else { "" })
}
