//! The options that add metrics written in other languages.

use std::time::Duration;

use crate::metrics::Registry;
use crate::plugin::Plugin;
use crate::{Error, ErrorKind, Result};

#[derive(clap::Args)]
#[command(next_help_heading = "Plugins")]
pub struct PluginOptions {
    /// Add the metric NAME, measured by COMMAND (split into words; no shell runs it)
    #[arg(long = "plugin", value_name = "NAME=COMMAND")]
    plugins: Vec<String>,
    /// Which of a plugin's values are the good ones [default: lower]
    #[arg(long, value_name = "NAME=lower|higher")]
    plugin_direction: Vec<String>,
    /// A plugin's default tolerance, as 0.01 or 2% [default: 5%]
    #[arg(long, value_name = "NAME=TOLERANCE")]
    plugin_tolerance: Vec<String>,
    /// What leaves a plugin's value unchanged: any of scale, rotation, mirroring and translation,
    /// or all
    #[arg(long, value_name = "NAME=CHANGE,...")]
    plugin_invariant: Vec<String>,
    /// The longest wait for one answer of a plugin [default: 30]
    #[arg(long, value_name = "SECONDS", value_parser = timeout)]
    plugin_timeout: Option<Duration>,
}

impl PluginOptions {
    /// Makes every plugin a metric of `registry`. No process starts yet.
    pub fn add_to(&self, registry: &mut Registry) -> Result<()> {
        let mut plugins =
            self.plugins.iter().map(|text| text.parse()).collect::<Result<Vec<Plugin>>>()?;
        declare(&mut plugins, "direction", &self.plugin_direction, Plugin::declare_direction)?;
        declare(&mut plugins, "tolerance", &self.plugin_tolerance, |plugin, text| {
            text.parse().map(|tolerance| plugin.info.tolerance = tolerance)
        })?;
        declare(&mut plugins, "invariant", &self.plugin_invariant, |plugin, list| {
            list.split(',').try_for_each(|word| plugin.declare_invariance(word))
        })?;
        plugins.into_iter().try_for_each(|mut plugin| {
            plugin.timeout = self.plugin_timeout.unwrap_or(plugin.timeout);
            registry.add(plugin.metric())
        })
    }
}

/// Applies each `NAME=VALUE` given to `--plugin-{option}` to the plugin that it names.
fn declare(
    plugins: &mut [Plugin],
    option: &str,
    declarations: &[String],
    apply: impl Fn(&mut Plugin, &str) -> Result<()>,
) -> Result<()> {
    declarations.iter().try_for_each(|text| {
        let named = text.split_once('=').and_then(|(name, value)| {
            let plugin = plugins.iter_mut().find(|p| p.info.id.eq_ignore_ascii_case(name.trim()));
            Some((plugin?, value))
        });
        match named {
            Some((plugin, value)) => apply(plugin, value),
            None => Err(Error::new(ErrorKind::Usage, "it names no plugin")
                .advise("write NAME=VALUE, with a NAME that --plugin gives")),
        }
        .map_err(|error| error.at(format!("--plugin-{option} {text}")))
    })
}

fn timeout(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    seconds.filter(|seconds| !seconds.is_zero()).ok_or("write a number of seconds above 0")
}
