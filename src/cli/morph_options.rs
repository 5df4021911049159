//! Options that `morph`, `animate` and `push` share, and how they show their progress.

use std::path::{Path, PathBuf};
use std::time::Duration;

use crate::engine::{Aim, Cooling, Engine, Hold, Settings, Shift, SizeRule};
use crate::formats::Format;
use crate::metrics::Registry;
use crate::run::{Phase, Run, Summary, Timing};
use crate::{Destination, Error, ErrorKind, Result, graphs};

use super::console::{self, Progress};
use super::input_options::InputOptions;
use super::metric_options::MetricOptions;
use super::plugin_options::PluginOptions;
use super::style_options::StyleOptions;

#[derive(clap::Args)]
pub struct MorphOptions {
    /// A graph file, `-` for standard input, or a built-in graph (see `list graphs`)
    input: String,
    /// The metrics to hold, each as id, id=0.01, id=2%, id:no-worse or id:better=10% (see `list
    /// metrics`). `paper`, `universal` and `all` name sets
    #[arg(long, required = true, value_name = "ID,...")]
    hold: Vec<String>,
    /// Metrics or sets to trace and show beside those, without holding them
    #[arg(long, value_name = "ID,...", value_delimiter = ',')]
    show: Vec<String>,
    #[command(flatten)]
    output: OutputOptions,
    #[command(flatten)]
    search: SearchOptions,
    #[command(flatten)]
    style: StyleOptions,
    #[command(flatten, next_help_heading = "Input")]
    reading: InputOptions,
    #[command(flatten, next_help_heading = "Metric parameters")]
    metrics: MetricOptions,
    #[command(flatten)]
    plugins: PluginOptions,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
struct OutputOptions {
    /// The folder to write [default: a new one under out/]
    #[arg(long, value_name = "DIR")]
    out: Option<PathBuf>,
    /// Replace the files of an earlier run in DIR, and the file of --video
    #[arg(long)]
    force: bool,
    /// Write every frame into frames/, as GEG and PNG
    #[arg(long)]
    save_frames: bool,
    /// Write no pictures and no player
    #[arg(long)]
    no_render: bool,
    /// Write the final drawing in this format too [default: that of INPUT]
    #[arg(long, value_name = "FORMAT")]
    out_format: Option<Format>,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Search")]
struct SearchOptions {
    /// The seed of all random choices
    #[arg(long, value_name = "N", default_value_t = Settings::default().seed)]
    seed: u64,
    /// What to make as high as possible: the paper's measure, or how well the target can be seen
    #[arg(long, value_name = "similarity|likeness", default_value_t)]
    aim: Aim,
    /// Our search, or the published one
    #[arg(long, value_name = "guided|paper", default_value_t)]
    engine: Engine,
    /// Keep the drawing's size within 5%, or leave it free as the paper does
    #[arg(long, value_name = "keep|free", default_value_t)]
    size: SizeRule,
    /// Multiplies the number of steps
    #[arg(long, value_name = "X", default_value_t = Settings::default().effort)]
    effort: f64,
    /// End the search after this long, with the best drawing so far. Several targets share it
    #[arg(long, value_name = "SECONDS", value_parser = time_limit)]
    time_limit: Option<Duration>,
    /// The most calls to each plugin per target, at effort 1
    #[arg(long, value_name = "N", default_value_t = Settings::default().call_budget)]
    call_budget: u64,
    /// How the paper's engine draws a shift [default: uniform]
    #[arg(long, value_name = "uniform|normal")]
    shift: Option<Shift>,
    /// How the paper's engine cools [default: geometric]
    #[arg(long, value_name = "geometric|quadratic")]
    cooling: Option<Cooling>,
}

/// How the way to a result is shown, where no clip decides it.
#[derive(clap::Args)]
pub struct MotionOptions {
    /// Let nodes glide instead of jumping, for a slightly weaker result
    #[arg(long)]
    smooth: bool,
    /// The most frames per target [default: 60, or what fills --duration; fewer for large graphs]
    #[arg(long, value_name = "N", conflicts_with = "smooth", help_heading = "Pictures")]
    frame_count: Option<usize>,
    /// How long the animation rests at the start and at each target
    #[arg(long, value_name = "SECONDS", default_value_t = Timing::default().pause, help_heading = "Pictures")]
    pause: f64,
}

impl MorphOptions {
    /// Every metric that the options may name.
    pub fn registry(&self) -> Result<Registry> {
        self.metrics.registry_with(|registry| self.plugins.add_to(registry))
    }

    pub fn out(&self) -> Option<&Path> {
        self.output.out.as_deref()
    }

    /// Reads the graph and sets up its run. What is quick to check is checked before that,
    /// because a large graph may have to be laid out. The run also reads `sources`.
    pub fn plan(
        &self,
        registry: &Registry,
        motion: Option<&MotionOptions>,
        sources: &[impl AsRef<Path>],
    ) -> Result<Run> {
        let holds = match &self.hold[..] {
            [] => Vec::new(),
            lists => Hold::parse_list(&lists.join(","), registry)?,
        };
        let shown = match &self.show[..] {
            [] => Vec::new(),
            names => registry.select(&names.join(","))?,
        };
        let settings = self.search.settings(motion.is_some_and(|motion| motion.smooth))?;
        let reading = self.reading.read_options();
        let inputs = sources.iter().map(AsRef::as_ref).chain(reading.coords.as_deref());
        let destination =
            self.output.destination()?.sparing(inputs.chain([self.input.as_ref()]))?;

        let (start, loaded) = graphs::load_drawing(&self.input, &reading)?;
        console::notices(&loaded.notices);
        if start.has_bends() {
            console::notice(
                "a morph moves straight edges, so bends and curves are straightened, and the \
                 start values are those of the straightened drawing",
            );
        }
        let mut run = Run::new(&self.input, start, holds);
        self.style.apply_to(&mut run, !self.output.no_render)?;
        run.settings = settings;
        run.settings.frames = run.timing.frames_for(run.start.graph());
        if let Some(motion) = motion {
            run.settings.frames = motion.frame_count.unwrap_or(run.settings.frames);
            run.timing.pause = motion.pause;
        }
        console::notices(run.style.iter().flat_map(|style| style.notices(run.start.graph())));
        run.shown = shown;
        run.parameters = registry.parameters().clone();
        run.destination = destination;
        run.save_frames = self.output.save_frames;
        run.result_format =
            self.output.out_format.or(loaded.format.is_writable().then_some(loaded.format));
        let losses =
            run.result_format.map(|format| format.losses(run.start.straightened().graph()));
        console::notices(losses.iter().flatten());
        run.interrupt = console::interrupt();
        Ok(run)
    }
}

impl OutputOptions {
    fn destination(&self) -> Result<Destination> {
        match &self.out {
            Some(out) => Destination::at(out, self.force),
            None => Destination::fresh(self.force),
        }
    }
}

impl SearchOptions {
    fn settings(&self, smooth: bool) -> Result<Settings> {
        if self.engine != Engine::Paper && (self.shift.is_some() || self.cooling.is_some()) {
            let cause = "--shift and --cooling belong to the paper's engine";
            return Err(Error::new(ErrorKind::Usage, cause).advise("add --engine paper"));
        }
        let Self { seed, engine, aim, size, effort, time_limit, call_budget, .. } = *self;
        let settings = Settings {
            seed,
            engine,
            aim,
            size,
            effort,
            time_limit,
            call_budget,
            smooth,
            shift: self.shift.unwrap_or_default(),
            cooling: self.cooling.unwrap_or_default(),
            ..Settings::default()
        };
        settings.check().map(|()| settings)
    }
}

fn time_limit(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.ok_or("write a number of seconds, such as 30 or 0.5")
}

/// Does `work` under a progress bar for each of its phases, and prints its summary.
pub fn carry_out(work: impl FnOnce(&mut dyn FnMut(Phase<'_>)) -> Result<Summary>) -> Result<()> {
    let mut current: Option<(&str, Progress)> = None;
    let summary = work(&mut |phase| {
        let (task, done, detail) = match phase {
            Phase::Reading { done, .. } => ("reading frames", done, String::new()),
            Phase::Searching { done, target, similarity, likeness, .. } => {
                let likeness = likeness.map(|likeness| format!(", likeness {likeness:.1}"));
                let likeness = likeness.unwrap_or_default();
                ("morphing", done, format!("{target}: similarity {similarity:.1}{likeness}"))
            }
            Phase::Pushing { done, metric, value, .. } => {
                let decimals = if value.fract() == 0.0 { 0 } else { 5 };
                ("pushing", done, format!("{metric} {value:.decimals$}"))
            }
            Phase::Writing { done, .. } => ("writing", done, String::new()),
        };
        current.take_if(|(shown, _)| *shown != task);
        current.get_or_insert_with(|| (task, Progress::new(task))).1.show(done, &detail);
    });
    drop(current);
    let summary = summary?;
    console::print(&format!("{summary}\n"))?;
    summary.report.failure().map_or(Ok(()), Err)
}
