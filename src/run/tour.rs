//! A morph through one or more fixed targets.

use std::path::Path;
use std::time::Instant;

use super::course::{Course, Searched, Stop};
use super::plan::Progress;
use super::recording::Recording;
use super::watcher::Watcher;
use super::{Report, Run};
use crate::engine::{Morph, StopReason};
use crate::error::{Error, Result};
use crate::shapes::Target;

impl Run {
    pub(super) fn tour(
        &self,
        targets: &[Target],
        back: bool,
        (mut morph, began): (Morph, Instant),
        spools: &Path,
        progress: &mut Progress<'_>,
    ) -> Result<Searched> {
        let points_of =
            |target: &Target| target.points(self.start.positions().len(), self.settings.seed);
        let all_points = targets.iter().map(points_of).collect::<Result<Vec<_>>>()?;
        let mut recording = Recording::new(&self.showing_more(&morph), &morph, spools)?;

        let legs = targets.len() + usize::from(back);
        let span = |leg: usize| (leg as f64 / legs as f64, (leg + 1) as f64 / legs as f64);
        let heading = |target: &str| format!("{} → {target}", self.name()).into();
        let (mut stops, mut departure) = (Vec::new(), 0);
        for (leg, (points, target)) in all_points.iter().zip(targets).enumerate() {
            morph.share_time(legs - leg);
            let watcher = Watcher::new(progress, target.name(), span(leg));
            let watcher = &mut watcher.recording(&mut recording, heading(target.caption()));
            let outcome = morph.towards(points, watcher)?;
            recording.add_target(&outcome.target)?;
            self.timing.pace_morph(&mut recording.cues[departure..], self.settings.smooth);
            departure = recording.cues.len() - 1;
            // A search that ended by itself just in time leaves it to the next to say so.
            let stopped = morph.is_stopped()
                && !matches!(outcome.stop_reason, StopReason::Completed | StopReason::Reached);
            stops.push(Stop { target: target.name().to_owned(), outcome, frame: departure });
            if stopped {
                break;
            }
        }
        let Some(Stop { target, outcome, .. }) = stops.last() else {
            return Err(
                Error::usage("there is no target to morph towards").advise("name at least one")
            );
        };

        if back && !morph.is_stopped() {
            let watcher = Watcher::new(progress, "start", span(targets.len()));
            morph.back_to_start(&mut watcher.recording(&mut recording, heading("start")))?;
            recording.add_target(&outcome.target)?;
            let way_back = &mut recording.cues[departure..];
            self.timing.pace_morph(way_back, self.settings.smooth);
            // The pause at the start follows at once.
            if let [_, .., before, home] = way_back {
                home.seconds = before.seconds;
            }
        }
        let (outcome, seconds) = (outcome.clone(), began.elapsed().as_secs_f64());
        let report = Report::new(&self.input, target, &morph, &self.settings, outcome, seconds);
        let visited: Vec<_> = targets[..stops.len()].iter().map(Target::caption).collect();
        let title = format!("{} → {}", self.name(), visited.join(" → "));
        Ok(Searched { recording, title, report, course: Course::Tour(stops) })
    }
}
