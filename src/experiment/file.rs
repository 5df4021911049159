//! An experiment as its file describes it, and what a caller may change before it runs.

use std::path::{Path, PathBuf};
use std::str::FromStr;
use std::time::Duration;

use toml::Spanned;

use super::syntax::{Keys, PluginKeys, Word};
use crate::engine::{Engine, Settings};
use crate::error::{Error, Result};
use crate::formats;
use crate::metrics::{Metric, Registry};
use crate::plugin::Plugin;
use crate::stats::name_key;

/// What to run. The public fields start as the file has them, and may be changed.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Experiment {
    /// The engines to run every case with.
    pub engines: Vec<Engine>,
    /// The seeds to run every case with.
    pub seeds: Vec<u64>,
    /// The settings of every case, but for the engine and the seed.
    pub settings: Settings,
    /// If not empty, only the graphs of these names are run.
    pub only_graphs: Vec<String>,
    /// If not empty, only the targets of these names are run.
    pub only_targets: Vec<String>,
    /// If not empty, only these metric sets are run, each written as `st+cn`.
    pub only_holds: Vec<String>,
    /// A clone of the repository of van Wageningen, Mchedlidze and Telea to take graphs from.
    pub data: Option<PathBuf>,
    /// A folder of point files named `GRAPH.TARGET.csv`, with y down, to take targets from.
    pub target_files: Option<PathBuf>,
    /// Whether the commands that the file names as plugins may be run.
    pub allow_plugins: bool,
    /// Further metrics that the file may name. They replace its plugins of the same names.
    pub metrics: Vec<Metric>,
    /// Further weighted sums, each as `NAME=SUM`. They replace the file's of the same names.
    pub combine: Vec<String>,
    pub(super) keys: Keys,
    pub(super) path: PathBuf,
    text: String,
}

impl Experiment {
    /// Reads the TOML file at `path`. Paths in it count from its folder.
    ///
    /// # Errors
    /// If it cannot be read, or has a key or setting that is not valid.
    pub fn read(path: &Path) -> Result<Self> {
        let text = formats::read_text(path)?;
        let keys = Keys::parse(&text).map_err(|error| error.in_file(path))?;
        let mut experiment = Self {
            engines: vec![Engine::default()],
            seeds: keys.seeds.clone().unwrap_or_else(|| vec![0]),
            settings: Settings::default(),
            only_graphs: Vec::new(),
            only_targets: Vec::new(),
            only_holds: Vec::new(),
            data: None,
            target_files: None,
            allow_plugins: false,
            metrics: Vec::new(),
            combine: Vec::new(),
            keys,
            path: path.to_owned(),
            text,
        };
        if let Some(words) = &experiment.keys.engines {
            experiment.engines =
                words.iter().map(|w| experiment.parse(w)).collect::<Result<_>>()?;
        }
        experiment.settings = experiment.read_settings()?;
        Ok(experiment)
    }

    fn read_settings(&self) -> Result<Settings> {
        let (keys, mut settings) = (&self.keys, Settings::default());
        settings.aim = self.choice(keys.aim.as_ref())?;
        settings.size = self.choice(keys.size.as_ref())?;
        settings.shift = self.choice(keys.shift.as_ref())?;
        settings.cooling = self.choice(keys.cooling.as_ref())?;
        settings.time_limit = keys.time_limit.as_ref().map(|s| self.duration(s)).transpose()?;
        if let Some(effort) = &keys.effort {
            settings.effort = *effort.get_ref();
            self.within(effort, |_| settings.check())?;
        }
        if let Some(budget) = &keys.call_budget {
            settings.call_budget = *budget.get_ref();
            self.within(budget, |_| settings.check())?;
        }
        Ok(settings)
    }

    /// The built-in metrics under the file's parameters, the caller's, the file's plugins, and
    /// the sums of any of these.
    pub(super) fn registry(&self) -> Result<Registry> {
        let located =
            |error: Error, table: &str| error.at(format!("[{table}]")).in_file(&self.path);
        let mut registry =
            Registry::new(&self.keys.parameters).map_err(|error| located(error, "parameters"))?;
        self.metrics.iter().try_for_each(|metric| registry.add(metric.clone()))?;
        let mut commands = Vec::new();
        for (name, keys) in self.plugins() {
            let plugin = self.plugin(name, keys)?;
            registry.add(plugin.metric()).map_err(|error| located(error, "plugins"))?;
            commands.push(format!("{:?}", plugin.command()));
        }
        if commands.is_empty() || self.allow_plugins {
            return self.add_sums(&mut registry).map(|()| registry);
        }
        Err(Error::usage(format!("its plugins would run {}", commands.join(" and ")))
            .in_file(&self.path)
            .advise("if you trust every such command, pass --allow-plugins"))
    }

    fn add_sums(&self, registry: &mut Registry) -> Result<()> {
        let name = |sum: &str| name_key(sum.split('=').next().unwrap_or_default());
        let mut callers: Vec<&String> = self.combine.iter().collect();
        for word in &self.keys.combine {
            match callers.iter().position(|sum| name(sum) == name(word.get_ref())) {
                Some(index) => registry.combine(callers.remove(index))?,
                None => self.within(word, |sum| registry.combine(sum))?,
            }
        }
        callers.into_iter().try_for_each(|sum| registry.combine(sum))
    }

    /// The file's plugins that the caller has not replaced.
    pub(super) fn plugins(&self) -> impl Iterator<Item = (&String, &PluginKeys)> {
        let replaced = |name: &str| self.metrics.iter().any(|m| m.id().eq_ignore_ascii_case(name));
        self.keys.plugins.iter().filter(move |(name, _)| !replaced(name))
    }

    fn plugin(&self, name: &str, keys: &PluginKeys) -> Result<Plugin> {
        let mut plugin = self.within(&keys.command, |command| Plugin::new(name, command))?;
        plugin.folder = Some(self.folder().to_owned());
        if let Some(word) = &keys.direction {
            self.within(word, |word| plugin.declare_direction(word))?;
        }
        for word in &keys.invariant {
            self.within(word, |word| plugin.declare_invariance(word))?;
        }
        if let Some(word) = &keys.tolerance {
            plugin.info.tolerance = self.parse(word)?;
        }
        if let Some(seconds) = &keys.timeout {
            plugin.timeout = self.duration(seconds)?;
        }
        Ok(plugin)
    }

    pub(super) fn folder(&self) -> &Path {
        self.path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
    }

    /// Does something with a value of the file, and names the value's line if that fails.
    pub(super) fn within<V, T>(
        &self,
        value: &Spanned<V>,
        action: impl FnOnce(&V) -> Result<T>,
    ) -> Result<T> {
        action(value.get_ref()).map_err(|error| {
            error.at(formats::line_at(&self.text, value.span().start)).in_file(&self.path)
        })
    }

    fn parse<T: FromStr<Err = Error>>(&self, word: &Word) -> Result<T> {
        self.within(word, |word| word.trim().parse())
    }

    fn choice<T: FromStr<Err = Error> + Default>(&self, word: Option<&Word>) -> Result<T> {
        word.map_or_else(|| Ok(T::default()), |word| self.parse(word))
    }

    fn duration(&self, seconds: &Spanned<f64>) -> Result<Duration> {
        self.within(seconds, |&seconds| {
            Duration::try_from_secs_f64(seconds).ok().filter(|d| !d.is_zero()).ok_or_else(|| {
                Error::usage(format!("{seconds} is not a time"))
                    .advise("write a number of seconds above 0")
            })
        })
    }

    /// Refuses an empty list, and one in which two names have the same `key`.
    pub(super) fn check_list(
        &self,
        what: &str,
        names: &[String],
        key: fn(&str) -> String,
    ) -> Result<()> {
        let mut seen = std::collections::HashSet::new();
        let error = match names.iter().find(|name| !seen.insert(key(name))) {
            Some(name) => Error::usage(format!("the {what} `{name}` comes twice"))
                .advise("remove one, or give it another name"),
            None if names.is_empty() => Error::usage(format!("no {what} is named"))
                .advise("name at least one; `graphmorph experiment --help` shows a whole file"),
            None => return Ok(()),
        };
        Err(error.in_file(&self.path))
    }

    /// Checks a list, and keeps the items named in `only`, or all if it is empty.
    pub(super) fn select<T>(
        &self,
        what: &str,
        mut items: Vec<T>,
        name: fn(&T) -> &str,
        key: fn(&str) -> String,
        only: &[String],
    ) -> Result<Vec<T>> {
        let names: Vec<String> = items.iter().map(|item| name(item).to_owned()).collect();
        self.check_list(what, &names, key)?;
        let is_among = |name: &str, list: &[String]| list.iter().any(|n| key(n) == key(name));
        if let Some(stranger) = only.iter().find(|wanted| !is_among(wanted, &names)) {
            return Err(Error::unknown(what, stranger, &names).in_file(&self.path));
        }
        items.retain(|item| only.is_empty() || is_among(name(item), only));
        Ok(items)
    }
}
