//! Morphs, animations, pushes and scores.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::Arc;

use graphmorph::engine::{Goal, Hold};
use graphmorph::picture::{Figure, PictureFormat, Style};
use graphmorph::run::{self, Job, Phase, Run, SaveOptions};
use graphmorph::shapes::{Clip, Target};
use numpy::PyReadonlyArray2;
use pyo3::prelude::*;

use crate::convert::{Array, Result, to_array, to_points};
use crate::graph::Graph;
use crate::session::Session;
use crate::worker::Shared;

#[derive(FromPyObject)]
pub enum TargetSpec<'py> {
    Name(String),
    Points(PyReadonlyArray2<'py, f64>),
}

impl TargetSpec<'_> {
    pub fn load(&self, py: Python<'_>, session: &Session) -> Result<Target> {
        let target = match self {
            Self::Points(points) => Target::from_points("points", to_points(points))?,
            Self::Name(name) => {
                let (name, options) = (name.clone(), session.options.targets()?);
                session.run(py, move || Target::load(&name, &options))?
            }
        };
        session.shared.notify(target.notices());
        Ok(target)
    }
}

/// Searches as the session's options say: along a clip (the option `clip`, or else `frames`),
/// with a metric to `improve` or `worsen`, or through `targets`.
#[pyfunction]
pub fn record(
    py: Python<'_>,
    session: &Session,
    name: &str,
    start: &Graph,
    targets: Vec<TargetSpec<'_>>,
    frames: Option<Vec<PyReadonlyArray2<'_, f64>>>,
) -> Result<Finished> {
    let Session { options, registry, .. } = session;
    let holds = options.text("hold").map(|list| Hold::parse_list(list, registry)).transpose()?;
    let mut run = Run::new(name, start.drawing()?, holds.unwrap_or_default());
    (run.timing.frame_rate, run.timing.duration) = (options.get("fps")?, options.get("duration")?);
    options.set("pause", &mut run.timing.pause)?;
    run.settings.frames = run.timing.frames_for(run.start.graph());
    run.settings = options.search(run.settings)?;
    run.shown = options.metrics("show", registry)?.unwrap_or_default();
    run.parameters = registry.parameters().clone();
    run.interrupt = session.shared.interrupt.clone();
    // Pictures come later, but a slip in their options should not cost a search.
    let style = options.style(Style::default())?;
    session.shared.notify(style.notices(run.start.graph()));

    let goals = [("improve", Goal::Improve), ("worsen", Goal::Worsen)];
    let pushed = goals.into_iter().find_map(|(name, goal)| Some((options.text(name)?, goal)));
    let pushed =
        pushed.map(|(id, goal)| registry.get(id).map(|found| (found, goal))).transpose()?;
    let targets = targets.iter().map(|spec| spec.load(py, session)).collect::<Result<Vec<_>>>()?;
    let frames = frames.map(|frames| frames.iter().map(to_points).collect());
    let (footage, tracing) = (options.get::<PathBuf>("clip")?, options.targets()?);
    let (round_trip, shared) = (options.is_on("loop")?, Arc::clone(&session.shared));
    let finished = session.run(py, move || {
        let opened = footage.map(|path| Clip::open(path, &tracing));
        let clip =
            opened.or(frames.map(|frames| Clip::from_points("points", frames))).transpose()?;
        shared.notify(clip.iter().flat_map(Clip::notices));
        let job = match (&clip, &pushed) {
            (Some(clip), _) => Job::Clip(clip),
            (_, Some((metric, goal))) => Job::Push(metric, *goal),
            _ if round_trip => Job::RoundTrip(&targets),
            _ => Job::Tour(&targets),
        };
        run.record(job, &mut |phase| show(&shared, phase))
    })?;
    Ok(Finished(Arc::new(finished)))
}

fn show(shared: &Shared, phase: Phase<'_>) {
    match phase {
        Phase::Reading { done, .. } => shared.show(done, "reading frames"),
        Phase::Searching { done, target, similarity, .. } => {
            shared.show(done, format!("{target}: similarity {similarity:.1}"));
        }
        Phase::Pushing { done, metric, value, .. } => {
            shared.show(done, format!("{metric} {}", value as f32));
        }
        Phase::Writing { done, .. } => shared.show(done, "writing"),
        _ => {}
    }
}

/// How much `drawing` looks like `target`.
#[pyfunction]
pub fn score(
    py: Python<'_>,
    session: &Session,
    drawing: &Graph,
    target: TargetSpec<'_>,
    start: Option<&Graph>,
) -> Result<BTreeMap<&'static str, Option<f64>>> {
    let (drawing, start) = (drawing.drawing()?, start.map(Graph::drawing).transpose()?);
    let (target, seed) = (target.load(py, session)?, session.options.get("seed")?.unwrap_or(0));
    session.run(py, move || {
        let points = target.points(drawing.positions().len(), seed)?;
        let score = graphmorph::score(&drawing, &points, start.as_ref())?;
        let before = start.map(|start| graphmorph::score(&start, &points, None)).transpose()?;
        Ok(BTreeMap::from([
            ("likeness", Some(score.likeness)),
            ("likeness_start", before.map(|before| before.likeness)),
            ("procrustes", score.procrustes),
            ("similarity", score.similarity),
            ("similarity_optimal", score.similarity_optimal),
        ]))
    })
}

#[pyclass(frozen, module = "graphmorph._native")]
pub struct Finished(Arc<run::Finished>);

#[pymethods]
impl Finished {
    #[staticmethod]
    fn from_bytes(bytes: &[u8]) -> Result<Self> {
        Ok(Self(Arc::new(run::Finished::from_bytes(bytes)?)))
    }

    fn to_bytes(&self) -> Result<Vec<u8>> {
        Ok(self.0.to_bytes()?)
    }

    fn report(&self) -> String {
        self.0.report().to_string()
    }

    fn summary(&self) -> String {
        self.0.to_string()
    }

    fn hints(&self) -> Vec<String> {
        self.0.hints().to_vec()
    }

    fn failure(&self) -> Option<String> {
        self.0.failure().map(|error| error.with_keywords().to_string())
    }

    fn start(&self) -> Graph {
        Graph::of(self.0.start().clone())
    }

    fn result(&self) -> Graph {
        Graph::of(self.0.result().clone())
    }

    fn target<'py>(&self, py: Python<'py>) -> Array<'py> {
        to_array(py, self.0.target())
    }

    /// The positions of all frames, one after another.
    fn frames<'py>(&self, py: Python<'py>) -> Result<Array<'py>> {
        Ok(to_array(py, &self.0.frames()?.concat()))
    }

    fn steps(&self) -> Vec<u64> {
        self.0.steps().to_vec()
    }

    fn traces(&self) -> Vec<(&str, Vec<Option<f64>>)> {
        self.0.traces().map(|(name, values)| (name, values.to_vec())).collect()
    }

    fn player(&self, py: Python<'_>, session: &Session) -> Result<String> {
        let (run, style) = (Arc::clone(&self.0), session.options.style(Style::default())?);
        session.run(py, move || run.player(&style))
    }

    fn figure(
        &self,
        py: Python<'_>,
        session: &Session,
        kind: &str,
        format: &str,
    ) -> Result<Vec<u8>> {
        let (figure, format) = (kind.parse::<Figure>()?, format.parse::<PictureFormat>()?);
        let (run, style) = (Arc::clone(&self.0), session.options.style(Style::default())?);
        session.run(py, move || run.figure(figure, format, &style))
    }

    fn save(&self, py: Python<'_>, session: &Session, inputs: Vec<PathBuf>) -> Result<PathBuf> {
        let (options, mut files) = (&session.options, SaveOptions::default());
        files.style = (!options.is_on("no-render")?).then_some(options.style(Style::default())?);
        files.save_frames = options.is_on("save-frames")?;
        files.result_format = options.get("out-format")?;
        let graph = self.0.start().graph();
        session.shared.notify(files.result_format.iter().flat_map(|format| format.losses(graph)));
        let destination = options.destination(&inputs)?;
        let (run, shared) = (Arc::clone(&self.0), Arc::clone(&session.shared));
        session.run(py, move || run.save(&destination, &files, &mut |phase| show(&shared, phase)))
    }
}
