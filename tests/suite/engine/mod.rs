//! The engines through the library: bands, frames, reproducibility and awkward input.

mod bands;
mod paper_values;
mod strength;

use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use graphmorph::engine::{
    Aim, Cooling, Engine, Frame, Hold, Interrupt, Morph, Observer, Outcome, Settings, Shift,
    SizeRule, StopReason, morph,
};
use graphmorph::metrics::{Measure, Metric, MetricInfo, Registry, Tolerance};
use graphmorph::shapes::Target;
use graphmorph::{Drawing, Graph, Point, Result, graphs};

fn drawing(name: &str) -> Drawing {
    graphs::load_drawing(name, &Default::default()).unwrap().0
}

fn target(name: &str, start: &Drawing) -> Vec<Point> {
    Target::load(name, &Default::default()).unwrap().points(start.positions().len(), 0).unwrap()
}

fn holds(list: &str) -> Vec<Hold> {
    Hold::parse_list(list, &Registry::default()).unwrap()
}

fn settings(effort: f64, change: impl FnOnce(&mut Settings)) -> Settings {
    let mut settings = Settings::default();
    settings.effort = effort;
    change(&mut settings);
    settings
}

/// Morphs, and checks every frame against the bands by an evaluation of its own.
fn checked(start: &Drawing, shape: &str, list: &str, settings: &Settings) -> (Outcome, Vec<Frame>) {
    let mut frames: Vec<Frame> = Vec::new();
    let mut morph = Morph::new(start, &holds(list), settings).unwrap();
    let outcome = morph.towards(&target(shape, start), &mut frames).unwrap();
    for Hold { metric, tolerance, .. } in holds(list) {
        let value = |at: &Drawing| {
            metric.evaluate(&start.moved_to(at.positions().to_vec()).unwrap()).unwrap().unwrap()
        };
        let first = value(start);
        for frame in &frames {
            assert!(
                (value(&frame.drawing) - first).abs() <= tolerance.around(first),
                "{}",
                metric.id()
            );
        }
    }
    assert_eq!(frames[0].drawing.positions(), start.positions());
    assert_eq!(frames[frames.len() - 1].drawing.positions(), outcome.drawing.positions());
    assert!(
        frames.windows(2).all(|pair| pair[0].drawing.positions() != pair[1].drawing.positions())
    );
    assert!(settings.size == SizeRule::Free || (outcome.size_ratio - 1.0).abs() <= 0.05);
    (outcome, frames)
}

/// `metric` as the search sees a plugin, and the count of its calls.
fn costly(metric: Metric) -> (Metric, Arc<AtomicU64>) {
    struct Counted(Metric, Arc<AtomicU64>);
    impl Measure for Counted {
        fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
            self.1.fetch_add(1, Ordering::Relaxed);
            self.0.evaluate(drawing)
        }
    }
    let (calls, mut info) = (Arc::new(AtomicU64::new(0)), MetricInfo::new("slow"));
    info.costly = true;
    (Metric::new(info, Counted(metric, Arc::clone(&calls))), calls)
}

fn longest_way(from: &Drawing, to: &Drawing) -> f64 {
    from.positions().iter().zip(to.positions()).map(|(a, b)| a.distance(*b)).fold(0.0, f64::max)
}

#[test]
fn both_engines_make_headway_inside_the_bands() {
    let start = drawing("karate");
    for (engine, effort, least) in [(Engine::Guided, 0.15, 60.0), (Engine::Paper, 0.1, 10.0)] {
        for size in [SizeRule::Keep, SizeRule::Free] {
            let settings = settings(effort, |s| (s.engine, s.size, s.frames) = (engine, size, 20));
            let (outcome, frames) = checked(&start, "circle", "st,eld,cn,ar", &settings);
            assert!(outcome.similarity > least, "{engine} {size}: {}", outcome.similarity);
            assert!((5..=20).contains(&frames.len()), "{engine} {size}: {} frames", frames.len());
        }
    }
}

#[test]
fn the_options_of_the_papers_text_change_its_engine() {
    let start = drawing("karate");
    let run = |shift, cooling| {
        let settings =
            settings(0.02, |s| (s.engine, s.shift, s.cooling) = (Engine::Paper, shift, cooling));
        checked(&start, "x", "cn", &settings).0.similarity
    };
    let plain = run(Shift::Uniform, Cooling::Geometric);
    assert_ne!(plain, run(Shift::Normal, Cooling::Geometric));
    assert_ne!(plain, run(Shift::Uniform, Cooling::Quadratic));
}

#[test]
fn the_result_depends_on_the_seed_but_not_on_threads_or_frames() {
    let start = drawing("karate");
    let run = |threads, seed, frames| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        let settings = settings(0.3, |s| (s.seed, s.frames) = (seed, frames));
        pool.install(|| checked(&start, "circle", "st,cn", &settings))
            .0
            .drawing
            .positions()
            .to_vec()
    };
    let first = run(1, 7, 2);
    assert_eq!(first, run(3, 7, 10));
    assert_ne!(first, run(1, 8, 2));
}

#[test]
fn a_planar_start_stays_planar_and_still_morphs() {
    let edges = (0..36)
        .flat_map(|v| [(v % 6 < 5).then_some([v, v + 1]), (v < 30).then_some([v, v + 6])])
        .flatten();
    let at = (0..36).map(|v| Point::new(f64::from(v % 6), f64::from(v / 6))).collect();
    let start = Drawing::new(Graph::from_edges(36, edges).unwrap(), at).unwrap();
    let (outcome, _) = checked(&start, "x", "cn", &settings(0.3, |s| s.frames = 20));
    assert_eq!(outcome.values, [0.0]);
    assert!(outcome.similarity > 90.0, "{}", outcome.similarity);
}

#[test]
fn free_size_holds_eld_by_resizing_and_stops_early() {
    let (outcome, _) =
        checked(&drawing("lesmis"), "circle", "eld", &settings(1.0, |s| s.size = SizeRule::Free));
    assert_eq!(outcome.stop_reason, StopReason::Reached);
    assert!(outcome.size_ratio < 0.95, "{}", outcome.size_ratio);
}

#[test]
fn little_effort_and_a_tight_band_still_get_somewhere() {
    for (graph, list) in
        [("lesmis", "ar=0.0003"), ("lesmis", "st,eld,cn,ar"), ("mesh:100", "ar=0.005")]
    {
        let (outcome, _) = checked(&drawing(graph), "dino", list, &settings(0.02, |_| {}));
        assert!(outcome.similarity > 10.0, "{graph} {list}: {}", outcome.similarity);
    }
}

#[test]
fn the_frames_arrive_at_the_result_without_a_jump() {
    let start = drawing("bar-albert");
    for seed in 0..2 {
        let settings = settings(0.1, |s| (s.frames, s.seed) = (60, seed));
        let (outcome, frames) = checked(&start, "dino", "st,cn", &settings);
        let before_last = frames[frames.len() - 2].similarity;
        assert!(before_last > outcome.similarity - 10.0, "{before_last}, {}", outcome.similarity);
    }
}

#[test]
fn the_shape_emerges_in_the_first_half_of_the_frames() {
    let settings = settings(0.1, |s| (s.frames, s.aim) = (40, Aim::Likeness));
    let (outcome, frames) = checked(&drawing("barabasi-albert:80"), "dino", "st,cn", &settings);
    let middle = frames[frames.len() / 2].likeness;
    assert!(
        middle > 0.5 * (outcome.likeness_start + outcome.likeness),
        "{middle}, {}",
        outcome.likeness
    );
}

/// The nodes of this tree cannot all glide to their places in the search's result.
#[test]
fn a_stuck_smooth_morph_settles_where_it_can() {
    let (outcome, frames) =
        checked(&drawing("tree:80"), "x", "cn", &settings(0.03, |s| s.smooth = true));
    assert!(frames.len() > 92, "it did not get stuck, so another case is needed");
    assert!(outcome.similarity > 95.0, "{}", outcome.similarity);
    assert!(frames[90].similarity < outcome.similarity - 10.0, "{}", frames[90].similarity);
}

#[test]
fn smooth_motion_takes_short_strides_there_and_back() {
    let start = drawing("karate");
    let mut morph =
        Morph::new(&start, &holds("st,cn"), &settings(0.3, |s| s.smooth = true)).unwrap();
    let mut frames: Vec<Frame> = Vec::new();
    let outcome = morph.towards(&target("circle", &start), &mut frames).unwrap();
    assert!(frames.len() <= 150 && outcome.similarity > 60.0, "{}", outcome.similarity);
    morph.back_to_start(&mut frames).unwrap();
    assert_eq!(frames[frames.len() - 1].drawing.positions(), start.positions());

    let extent = |axis: fn(&Point) -> f64| {
        let values = || start.positions().iter().map(axis);
        values().fold(f64::MIN, f64::max) - values().fold(f64::MAX, f64::min)
    };
    let stride = 0.05 * extent(|p| p.x).hypot(extent(|p| p.y));
    assert!(
        frames.windows(2).all(|pair| longest_way(&pair[0].drawing, &pair[1].drawing) <= stride)
    );
}

#[test]
fn an_interrupt_or_a_time_limit_ends_with_the_best_so_far() {
    struct StopsEarly(Interrupt, usize);
    impl Observer for StopsEarly {
        fn progress(&mut self, _: f64, similarity: f64) {
            if similarity > 5.0 {
                self.0.raise();
            }
        }

        fn frame(&mut self, _: &Frame) -> Result<()> {
            self.1 += 1;
            Ok(())
        }
    }
    let start = drawing("karate");
    for (engine, smooth) in
        [(Engine::Guided, false), (Engine::Guided, true), (Engine::Paper, false)]
    {
        let interrupt = Interrupt::default();
        let plain = settings(1.0, |s| (s.engine, s.smooth, s.frames) = (engine, smooth, 30));
        let mut morph = Morph::new(&start, &holds("st"), &plain).unwrap().interruptible(&interrupt);
        let mut observer = StopsEarly(interrupt, 0);
        let outcome = morph.towards(&target("circle", &start), &mut observer).unwrap();
        assert_eq!(outcome.stop_reason, StopReason::Interrupted);
        assert!(outcome.similarity > 5.0 && observer.1 > 2, "{engine}: {} frames", observer.1);

        let endless = settings(1e6, |s| {
            (s.engine, s.time_limit) = (engine, Some(Duration::from_millis(100)))
        });
        assert_eq!(
            checked(&start, "circle", "st=0.000001", &endless).0.stop_reason,
            StopReason::TimeLimit
        );
    }
}

#[test]
fn a_costly_metric_is_asked_no_more_often_than_its_budget() {
    let start = drawing("karate");
    // No cheap metric predicts this one well, so calls are what runs out.
    let unpredictable = Registry::default().get("sgs").unwrap();
    for (engine, frames, smooth) in [
        (Engine::Guided, 2, false),
        (Engine::Guided, 30, false),
        (Engine::Guided, 2, true),
        (Engine::Paper, 30, false),
    ] {
        let (metric, calls) = costly(unpredictable.clone());
        let settings = settings(0.1, |s| {
            (s.engine, s.frames, s.smooth, s.call_budget) = (engine, frames, smooth, 20_000)
        });
        let hold = Hold::within(metric, Tolerance::Absolute(0.01));
        let outcome = morph(&start, &target("circle", &start), &[hold], &settings).unwrap();
        let calls = calls.load(Ordering::Relaxed);
        assert!(calls <= 2000, "{engine}: {calls} calls");
        assert!(outcome.similarity > 10.0, "{engine}: {}", outcome.similarity);
    }
}

#[test]
fn tiny_and_degenerate_drawings_morph_or_say_why_not() {
    let attempt = |edges: &[[usize; 2]], at: &[(f64, f64)], engine| {
        let graph = Graph::from_edges(at.len(), edges.iter().copied()).unwrap();
        let start =
            Drawing::new(graph, at.iter().map(|&(x, y)| Point::new(x, y)).collect()).unwrap();
        let ring = |index| Point::new(f64::cos(index as f64), f64::sin(index as f64));
        let target: Vec<_> = (0..at.len()).map(ring).collect();
        let settings = settings(0.05, |s| (s.engine, s.frames) = (engine, 10));
        morph(&start, &target, &holds("st,eld,cn,ar"), &settings).map_err(|error| error.to_string())
    };
    for engine in [Engine::Guided, Engine::Paper] {
        assert!(attempt(&[], &[], engine).unwrap_err().contains("no nodes"));
        assert!(attempt(&[], &[(1.0, 1.0)], engine).unwrap_err().contains("one node"));
        assert!(attempt(&[[0, 1]], &[(0.1, 0.1); 3], engine).unwrap_err().contains("in one place"));
        let coincident = [(0.0, 0.0), (0.0, 0.0), (1.0, 0.0), (2.0, 0.0), (2.0, 0.0)];
        let huge = [(0.0, 0.0), (9e39, 0.0), (0.0, 9e39)];
        for (edges, at) in [
            (&[[0, 1]][..], &[(0.0, 0.0), (1.0, 0.0)][..]),
            (&[[0, 1], [1, 2], [2, 2], [1, 0]], &[(0.0, 0.0), (1e-30, 0.0), (3e-30, 1e-30)]),
            (&[], &coincident),
            (&[[0, 1], [2, 3], [3, 4]], &coincident),
            (&[[0, 1]], &huge),
        ] {
            let outcome = attempt(edges, at, engine).unwrap();
            assert!((0.0..=100.0).contains(&outcome.similarity), "{edges:?} {at:?}");
        }
    }
}
