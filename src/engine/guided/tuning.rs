//! The numbers of the guided engine that were found by trial.
//!
//! Unless a group says otherwise, they were tuned on the paper's five graphs, to its six targets,
//! holding the sets that include `st`. To try another value, change it here and compare
//! `cargo bench --bench engine -- quality` before and after.
//!
//! Lengths, energies and temperatures are in RMS radii. Moments are shares of a chain's run.

/// The work of one search.
pub(super) mod budget {
    /// In the nanoseconds that metrics state their costs in.
    pub const WORK_PER_NODE: f64 = 9e7;
    /// Beyond this many nodes, the work grows only with their fifth root.
    pub const USUAL_NODES: f64 = 300.0;
    /// Beyond this many nanoseconds a step, it grows with their square root, up to threefold.
    pub const USUAL_STEP: f64 = 2000.0;
    /// Beyond this many held metrics, it grows up to twofold.
    pub const USUAL_METRICS: f64 = 4.0;
    /// The factor is the further metrics, times the nodes up to a, over b. Tuned as `plateaus` is.
    pub const BREADTH: [f64; 2] = [150.0, 400.0];
    /// What the work is multiplied by if metrics are to be better than at the start.
    pub const GAINS: f64 = 1.6;
}

/// The cooling schedule and the penalties' course over one chain.
pub(super) mod schedule {
    /// The moment at which exploring ends and refining begins.
    pub const REFINE_FROM: f64 = 0.3;
    /// The same for a chain that is reheated.
    pub const REHEATED_REFINE_FROM: f64 = 0.15;
    /// The moment at which the last, fast fall in temperature begins.
    pub const QUENCH_FROM: f64 = 0.83;
    /// The temperature when refining begins, when the quench begins, and at the end.
    pub const TEMPERATURES: [f64; 3] = [0.1, 0.0062, 0.00016];
    /// A penalty's width in typical changes of its metric: at first, at its widest, at the end.
    pub const WIDTHS: [f64; 3] = [0.66, 6.2, 0.52];
    /// The moment at which penalties are widest.
    pub const WIDEST_AT: f64 = 0.11;
    /// The moments in which there is no barrier, so that metrics may leave their bands.
    pub const NO_BARRIER: std::ops::Range<f64> = 0.053..0.85;
    /// The moment until which a lenient chain lets metrics improve.
    pub const LENIENT_UNTIL: f64 = 0.15;
    /// How long it takes to withdraw the slack of a chain that begins outside a band.
    pub const TIGHTENING: f64 = 0.3;
    /// The multipliers' gain at moment t is (a + b/(t + c))/steps: largest while they are still 0.
    pub const GAIN: [f64; 3] = [43.0, 8.4, 0.003];
}

/// One chain.
pub(super) mod chain {
    /// The steps between updates of the multipliers and the temperature.
    pub const EPOCH: u64 = 128;
    /// The steps per node between evaluations from scratch, which is when results are recorded.
    pub const SWEEPS_PER_REBUILD: u64 = 50;
    /// The energy that it takes to move a metric towards its band by one typical change.
    pub const VIOLATION: f64 = 0.2;
    /// The stiffness of the normalisation at temperature T is a + b/T.
    pub const STIFFNESS: [f64; 2] = [0.02, 0.0012];
    /// The gain of the normalisation's multipliers, per epoch.
    pub const NORMALISATION_GAIN: f64 = 0.022;
}

/// Early refusal. Shortfalls are in units of the temperature. Tuned as `plateaus` is.
pub(super) mod screen {
    /// The share of the passing moves whose shortfall is beyond the quantile.
    pub const TAIL: f64 = 0.1;
    pub const FIRST_QUANTILE: f64 = 3.0;
    /// The quantile adapts at rate a, or less for a move shorter than b.
    pub const LEARNING: [f64; 2] = [0.05, 0.2];
    /// A move goes on while its shortfall is below a + b·quantile.
    pub const ALLOWANCE: [f64; 2] = [0.7, 1.3];
    /// The share of moves that may count on a rare fall in the penalties instead.
    pub const OPTIMISTIC: f64 = 0.05;
}

/// The multiplier update.
pub(super) mod penalty {
    /// How far inside its band a value is aimed, as the penalty for that distance.
    pub const INSET: f64 = 3.7;
    /// The most gain per epoch. More makes a multiplier oscillate.
    pub const MOST_GAIN: f64 = 0.1;
    /// A multiplier changes in proportion to its size plus this, so that it can leave 0.
    pub const GAIN_OFFSET: f64 = 2.8;
    /// The share of moves that lower a penalty by more than its usual relief.
    pub const UNUSUAL: f64 = 0.02;
}

/// Metrics with plateaus, such as the aspect ratio. Tuned holding the ten universal metrics on
/// built-in graphs; compare `cargo bench --bench engine -- universal`.
pub(super) mod plateaus {
    /// A metric has plateaus if fewer moves than this change it, and those by more than its band.
    pub const RESPONSIVE: f64 = 0.5;
    /// What being outside the band costs however near, in typical changes.
    pub const STEP: f64 = 0.2;
    /// The share of the time that the value is to be outside at first. It halves over the run.
    pub const OUTSIDE: f64 = 0.5;
    /// The least penalty for a typical change.
    pub const LEAST_WEIGHT: f64 = 0.35;
    /// The moment from which a value that is inside must stay there.
    pub const BARRIER_FROM: f64 = 0.67;
}

/// The proposals.
pub(super) mod moves {
    /// Each node's step size adapts, at this rate, until this share of its nudges pass.
    pub const STEP_ADAPTATION: [f64; 2] = [0.4, 0.21];
    /// The share of nudges that go by the node's own step size.
    pub const OWN_STEPS: f64 = 0.6;
    /// Other steps are log-uniform from min(a·T, b) to c.
    pub const STEP: [f64; 3] = [1.8, 0.065, 0.82];
    /// The least and the most nodes of a patch.
    pub const PATCH_NODES: [f64; 2] = [3.0, 19.0];
    /// A kind of move that passes less often than this loses some of its weight.
    pub const GOOD_RATE: f64 = 0.2;
    /// How often the one of two nodes that is further from its slot is moved, instead of any node.
    pub const FOCUS: f64 = 0.6;
    /// A node that jumps to a slot lands within min(a·T, b) of it.
    pub const LANDING: [f64; 2] = [2.9, 0.3];
    /// How often a partner is sought around a neighbour rather than the node, and how far away.
    pub const PARTNER: [f64; 2] = [0.62, 1.2];
    /// The exchanges of slots that are offered per step, and over what distance at most.
    pub const EXCHANGES: [f64; 2] = [1.25, 0.83];
    /// What greedy matching anew may win back: before it starts, and once it is under way.
    pub const REMATCH_GAINS: [f64; 2] = [0.1, 0.05];
}

/// The restarts. Shares are of the whole budget.
pub(super) mod restarts {
    /// The first temperature of a chain that may change the arrangement.
    pub const HOT: f64 = 0.224;
    /// That of a chain that mostly keeps it.
    pub const COOL: f64 = 0.1;
    /// That of a chain that goes on from a screening chain.
    pub const WARM: f64 = 0.15;
    /// That of a chain that begins on the target. Tuned on `planted graphs=shortest-tree:300`.
    pub const COLD: f64 = 0.002;
    /// If the first round leaves this share of the loss, chains begin on the target as well.
    pub const STIFF: f64 = 0.8;
    /// So many threadings are measured for that, and so many of the best get two chains each.
    pub const THREADINGS: [usize; 2] = [400, 2];
    /// There is one threading, and one place in a beam, for so many steps per node of the budget.
    pub const SWEEPS_PER_THREADING: f64 = 40.0;
    /// A threading that is so many typical changes from the bands is given up.
    pub const HOPELESS: f64 = 30.0;
    /// With fewer steps per node, the rounds would be too short to tell anything.
    pub const LEAST_SWEEPS: f64 = 10_000.0;
    /// With fewer still, so would any round but one.
    pub const LEAST_FOR_TWO_ROUNDS: f64 = 1000.0;
    /// The share of the first of two rounds.
    pub const FIRST_OF_TWO: f64 = 0.2;
    /// The turns of the start that are compared as they are, if there is no time to screen them.
    pub const TURNS: usize = 24;
    /// From so many nodes, fewer are, since judging each takes long.
    pub const NODES_FOR_ALL_TURNS: usize = 5000;
    /// With fewer calls of a costly metric, there are two rounds as well.
    pub const LEAST_CALLS: u64 = 5000;
    /// The share of the first round, if calls are that few.
    pub const TRIAL: f64 = 0.3;
    /// The share of each chain of the first pilot, and of the second.
    pub const PILOT: [f64; 2] = [0.01, 0.02];
    /// That of all chains of the second pilot is at most this.
    pub const MOST_FOR_PILOT: f64 = 0.16;
    /// The turns of the start that are screened, each also mirrored, and the new folds.
    pub const SCREENING_CHAINS: [usize; 2] = [12, 8];
    /// Screened orientations within this factor of the best are tied with it.
    pub const TIED: f64 = 1.35;
    /// The part of the full circle that the turns of a smooth morph are spread over.
    pub const SMOOTH_TURNS: f64 = 0.6;
    /// Their share, all together.
    pub const SCREENING: f64 = 0.09;
    /// The moment at which they stop. They are only to be ranked, so they need no quench.
    pub const SCREEN_UNTIL: f64 = 0.8;
    /// For each later round, how many of the best so far are reheated, and its share.
    pub const REHEATING_ROUNDS: [(usize, f64); 3] = [(2, 0.105), (1, 0.175), (1, 1.0)];
    /// Each of those is reheated to each of these temperatures.
    pub const REHEATS: [f64; 2] = [0.1, 0.25];
    /// A round repeats its starts as long as each chain still gets a steps per node, and b for each
    /// held metric.
    pub const AMPLE_SWEEPS: [f64; 2] = [7500.0, 2500.0];
    /// It has at most so many chains then.
    pub const MOST_CHAINS: usize = 16;
}

/// Threading. Compare `cargo bench --bench engine -- planted graphs=shortest-tree:300`.
pub(super) mod threading {
    /// The beam searches, each from a root of its own.
    pub const BEAMS: usize = 4;
    /// The most threadings in one.
    pub const WIDEST: usize = 2000;
    /// One in this many threadings of a beam may go on though no point next to it is free.
    pub const STUCK: usize = 16;
    /// The detour of such a jump, over its length. It may cross other edges.
    pub const JUMP: f32 = 2.0;
    /// The detour that is expected of an edge with no free point to go to.
    pub const DEAD_END: f32 = 0.5;
}

/// Similarity.
pub(super) mod distance {
    /// Results within this many points agree, so that longer runs would not help.
    pub const AGREEMENT: f64 = 0.4;
    /// The similarity at which the shape counts as reached.
    pub const REACHED: f64 = 99.8;
}

/// The energy of likeness. Tuned holding `st,cn` on built-in graphs, where its optimum is flat;
/// compare `cargo bench --bench engine -- likeness`.
pub(super) mod likeness {
    /// A node at distance d from its slot costs a·d + b·d/(d + c).
    pub const SLOT_COST: [f64; 3] = [0.15, 0.2, 0.1];
    /// The temperatures between which the misses take over from the slots.
    pub const HANDOVER: [f64; 2] = [0.15, 0.03];
    /// The weight that the slots keep after that.
    pub const LAST_SLOT_WEIGHT: f64 = 0.15;
    /// The energy of a miss.
    pub const MISS: f64 = 0.25;
    /// The share of a miss that a node at the very edge of a stroke costs. It keeps strokes sharp.
    pub const EDGE_COST: f64 = 0.25;
    /// The misses that an uncovered target point counts as.
    pub const UNCOVERED: f64 = 1.0;
    /// The points of likeness that the loss charges per unit of mean distance from the target.
    pub const BLUR: f64 = 20.0;
    /// Results within this many points agree: a few nodes on or off the strokes.
    pub const AGREEMENT: f64 = 1.2;
    /// The share of the usual budget, as likeness levels off sooner than similarity.
    pub const BUDGET: f64 = 0.6;
    /// The loss at which the shape counts as reached.
    pub const REACHED: f64 = 0.12;
}

/// Pushing a metric. Tuned on `cn` of complete graphs and `st` of built-in graphs; compare
/// `cargo bench --bench engine -- push`.
pub(super) mod push {
    /// The energy of a typical change in the metric.
    pub const TYPICAL_ENERGY: f64 = 0.15;
    /// A smaller graph gets the budget of this many nodes, since its optimum is within reach.
    pub const LEAST_NODES: f64 = 60.0;
    /// Results within this share of the first value agree.
    pub const AGREEMENT: f64 = 6e-4;
    /// With this fit, the model of a costly metric is pushed in its place.
    pub const NEAR_EXACT: f64 = 0.995;
    /// The chains of the first round, and its share of the budget.
    pub const FIRST_ROUND: (usize, f64) = (12, 0.3);
}

/// Models of costly metrics. Tuned on the three of `cargo bench --bench engine -- costly`.
pub(super) mod surrogate {
    /// The share of the calls that goes to fitting a model.
    pub const SAMPLING: f64 = 0.03;
    /// The least and the most calls for that.
    pub const SAMPLES: [f64; 2] = [12.0, 120.0];
    /// The drawings of one random walk.
    pub const WALK: usize = 12;
    pub const MOST_TERMS: usize = 4;
    /// The dearest term, in nanoseconds a move for each node and a hundred more.
    pub const MOST_COST: f64 = 25.0;
    /// Beyond this many nodes, sampling the metrics over all pairs takes too long.
    pub const MOST_FOR_ALL_PAIRS: usize = 2000;
    /// With this fit, a model can stand in for its metric through many restarts.
    pub const GOOD_FIT: f64 = 0.95;
    /// What the moves between calls are multiplied by after a batch passes, and after one fails.
    pub const BATCH_GROWTH: [f64; 2] = [1.1, 0.9];
    /// The most moves per node between calls.
    pub const LARGEST_BATCH: f64 = 10.0;
}

/// The frames. Tuned on the README's morph, by its `trace.csv` and by eye. Times are shares of the
/// anchors' journey.
pub(super) mod path {
    /// The anchors take this share of the frames. The rest is for nodes that lag behind.
    pub const PLANNED: f64 = 0.9;
    /// The anchor whose line is longer than a share q of all arrives at a + (1 − a)·q^b.
    pub const ARRIVALS: [f64; 2] = [0.15, 1.5];
    /// The time for half a turn, if nodes may jump.
    pub const HALF_TURN_TIME: f64 = 0.12;
    /// The share of its trust region that a turn may use up, if they may not.
    pub const TURNING: f64 = 0.95;
    /// The temperature is half the nodes' mean lag, within these limits, so that a jam melts.
    pub const TEMPERATURES: (f64, f64) = (0.01, 0.1);
}
