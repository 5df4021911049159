//! The processes behind one plugin, each bound to a graph and checked for steady answers.

use std::collections::VecDeque;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError, Weak};

use super::process::Process;
use super::{Description, Plugin};
use crate::drawing::{Drawing, Graph};
use crate::error::Result;
use crate::geometry::Point;
use crate::metrics::Measure;

/// After this many questions a process must repeat its first answer.
const RECHECK_INTERVAL: u64 = 500;
/// Answers may differ by this share, as sums taken in another order do.
const ROUNDING: f64 = 1e-9;

/// Every thread that asks gets a process to itself. Idle ones are kept for the latest graphs.
pub(super) struct Pool {
    plugin: Arc<Plugin>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The one used last is at the back.
    idle: VecDeque<Worker>,
    witnesses: Vec<Weak<Witness>>,
}

/// The first answer for a graph, which all its processes must keep giving.
struct Witness {
    drawing: Drawing,
    value: Option<f64>,
}

struct Worker {
    process: Process,
    witness: Arc<Witness>,
}

impl Pool {
    pub fn new(plugin: Plugin) -> Self {
        Self { plugin: Arc::new(plugin), state: Mutex::default() }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn take_idle(&self, graph: &Arc<Graph>) -> Option<Worker> {
        let idle = &mut self.state().idle;
        idle.remove(idle.iter().rposition(|worker| worker.witness.is_of(graph))?)
    }

    fn put_back(&self, worker: Worker) {
        let mut state = self.state();
        state.idle.push_back(worker);
        let crowded = state.idle.len() > 4 + 2 * rayon::current_num_threads();
        let oldest = crowded.then(|| state.idle.pop_front());
        // Ending a process takes a while, which other threads need not wait for.
        drop(state);
        drop(oldest);
    }

    /// A new process and its value for `drawing`.
    fn start(&self, drawing: &Drawing) -> Result<(Worker, Option<f64>)> {
        let mut process = Process::start(&self.plugin, drawing.graph())?;
        let value = process.ask(drawing)?;
        // Another drawing in between exposes answers that lag behind their questions.
        process.ask(&shaken(drawing))?;
        let mut worker = Worker { process, witness: self.witness(drawing, value) };
        worker.recheck()?;
        Ok((worker, value))
    }

    /// The witness for the graph of `drawing`, which becomes it if there is none.
    fn witness(&self, drawing: &Drawing, value: Option<f64>) -> Arc<Witness> {
        let witnesses = &mut self.state().witnesses;
        witnesses.retain(|witness| witness.strong_count() > 0);
        let known = witnesses.iter().filter_map(Weak::upgrade).find(|w| w.is_of(drawing.graph()));
        known.unwrap_or_else(|| {
            let witness = Arc::new(Witness { drawing: drawing.clone(), value });
            witnesses.push(Arc::downgrade(&witness));
            witness
        })
    }
}

impl Measure for Pool {
    fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
        let (mut worker, value) = match self.take_idle(drawing.graph()) {
            Some(mut worker) => {
                let value = worker.process.ask(drawing)?;
                (worker, value)
            }
            None => self.start(drawing)?,
        };
        if worker.process.asked().is_multiple_of(RECHECK_INTERVAL) {
            worker.recheck()?;
        }
        self.put_back(worker);
        Ok(value)
    }
}

impl Witness {
    /// Whether a plugin would be told the same about `graph` as about this one.
    fn is_of(&self, graph: &Arc<Graph>) -> bool {
        let own = self.drawing.graph();
        Arc::ptr_eq(own, graph)
            || (own.simple_edges() == graph.simple_edges()
                && Description::of(own) == Description::of(graph))
    }
}

impl Worker {
    fn recheck(&mut self) -> Result<()> {
        let answers = [self.witness.value, self.process.ask(&self.witness.drawing)?];
        let steady = match answers {
            [Some(a), Some(b)] => (a - b).abs() <= ROUNDING * a.abs().max(b.abs()),
            [a, b] => a == b,
        };
        if steady {
            return Ok(());
        }
        let [first, later] = answers.map(|value| serde_json::json!(value));
        Err(self
            .process
            .fail(
                &format!("gave different answers for the same drawing: {first}, then {later}"),
                "seed any random numbers afresh for each drawing, keep nothing from one drawing to \
             the next, and print one line for each line of positions and none for the first line",
            )
            .attach(self.witness.drawing.clone()))
    }
}

/// `drawing` with each node shifted a little in a direction of its own.
fn shaken(drawing: &Drawing) -> Drawing {
    let step = Point::new(0.05 * drawing.bounds().diagonal(), 0.0);
    let mut shaken = drawing.clone();
    for (point, turn) in shaken.positions_mut().iter_mut().zip(0_u32..) {
        *point += step.rotated(turn.into());
    }
    shaken
}
