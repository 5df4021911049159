//! The keywords of a call, as the text that the command's flags would carry.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;
use std::time::Duration;

use graphmorph::engine::{Engine, Settings};
use graphmorph::formats::ReadOptions;
use graphmorph::metrics::{Metric, Parameters, Registry};
use graphmorph::picture::Style;
use graphmorph::shapes::TargetOptions;
use graphmorph::{Destination, Error, ErrorKind, Result, stats};

/// Values by the names of their flags. The package has refused the names that a call has no use for.
#[derive(Clone)]
pub struct Options(pub BTreeMap<String, String>);

impl Options {
    pub fn text(&self, name: &str) -> Option<&str> {
        self.0.get(name).map(String::as_str)
    }

    pub fn is_on(&self, name: &str) -> Result<bool> {
        Ok(self.get(name)?.unwrap_or(false))
    }

    pub fn get<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<T>> {
        self.text(name).map(|text| parse(name, text)).transpose()
    }

    pub fn list<T: FromStr<Err: Display>>(&self, name: &str) -> Result<Option<Vec<T>>> {
        let items = |text: &str| text.split(',').map(|item| parse(name, item.trim())).collect();
        self.text(name).map(items).transpose()
    }

    /// Overwrites `field` if the option is given.
    pub fn set<T: FromStr<Err: Display>>(&self, name: &str, field: &mut T) -> Result<()> {
        self.get(name).map(|value| value.into_iter().for_each(|value| *field = value))
    }

    /// An empty list names no metric.
    pub fn metrics(&self, name: &str, registry: &Registry) -> Result<Option<Vec<Metric>>> {
        let select = |list: &str| if list.is_empty() { Ok(vec![]) } else { registry.select(list) };
        self.text(name).map(select).transpose()
    }

    fn those(&self, chosen: impl Fn(&str) -> bool) -> impl Iterator<Item = (&String, &String)> {
        self.0.iter().filter(move |(name, _)| chosen(name))
    }

    pub fn parameters(&self) -> Result<Parameters> {
        let mut parameters = Parameters::default();
        (parameters.k, parameters.node_radius) = (self.get("k")?, self.get("node-radius")?);
        self.set("alpha-nn", &mut parameters.alpha_nn)?;
        self.set("alpha-ne", &mut parameters.alpha_ne)?;
        self.set("alpha-ee", &mut parameters.alpha_ee)?;
        Ok(parameters)
    }

    pub fn reading(&self) -> Result<ReadOptions> {
        let mut options = ReadOptions::default();
        let mut given = self.those(|name| ReadOptions::NAMES.contains(&name));
        given.try_for_each(|(name, value)| options.set(name, value)).map(|()| options)
    }

    pub fn targets(&self) -> Result<TargetOptions> {
        let mut options = TargetOptions::default();
        let mut given = self.those(|name| name.starts_with("target-"));
        given.try_for_each(|(name, value)| options.set(name, value)).map(|()| options)
    }

    pub fn style(&self, mut style: Style) -> Result<Style> {
        let mut given = self.those(Style::has_option);
        given.try_for_each(|(name, value)| style.set(name, value)).map(|()| style)
    }

    /// `settings`, with what is given in place of their own values.
    pub fn search(&self, mut settings: Settings) -> Result<Settings> {
        self.set("seed", &mut settings.seed)?;
        self.set("aim", &mut settings.aim)?;
        self.set("engine", &mut settings.engine)?;
        self.set("size", &mut settings.size)?;
        self.set("effort", &mut settings.effort)?;
        self.set("smooth", &mut settings.smooth)?;
        self.set("call-budget", &mut settings.call_budget)?;
        self.set("frame-count", &mut settings.frames)?;
        self.set("shift", &mut settings.shift)?;
        self.set("cooling", &mut settings.cooling)?;
        settings.time_limit = self.seconds("time-limit")?.or(settings.time_limit);
        if settings.engine != Engine::Paper && self.text("shift").or(self.text("cooling")).is_some()
        {
            let cause = "--shift and --cooling belong to the paper's engine";
            return Err(Error::new(ErrorKind::Usage, cause).advise("add --engine paper"));
        }
        settings.check().map(|()| settings)
    }

    pub fn seconds(&self, name: &str) -> Result<Option<Duration>> {
        let duration = |seconds| Duration::try_from_secs_f64(seconds).map_err(|e| refuse(name, e));
        self.get(name)?.map(duration).transpose()
    }

    pub fn statistics(&self) -> Result<stats::Options> {
        let mut options = stats::Options::default();
        self.set("correction", &mut options.correction)?;
        self.set("alpha", &mut options.alpha)?;
        self.set("paired-graphs", &mut options.paired_graphs)?;
        options.check().map(|()| options)
    }

    /// The folder `out`, or a new one, in which the files `inputs` are safe.
    pub fn destination(&self, inputs: &[PathBuf]) -> Result<Destination> {
        let force = self.is_on("force")?;
        let chosen = self.text("out").map(|out| Destination::at(out, force));
        chosen.unwrap_or_else(|| Destination::fresh(force))?.sparing(inputs)
    }
}

fn parse<T: FromStr<Err: Display>>(name: &str, text: &str) -> Result<T> {
    text.parse().map_err(|fault| refuse(name, format!("cannot be `{text}`: {fault}")))
}

fn refuse(name: &str, fault: impl Display) -> Error {
    Error::new(ErrorKind::Usage, fault.to_string()).at(name.replace('-', "_"))
}
