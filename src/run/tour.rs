//! A morph through one or more fixed targets.

use std::time::Instant;

use super::plan::{Progress, cut_short};
use super::recording::{Recording, Watcher};
use super::summary::{Course, Stop};
use super::{Phase, Report, Run, Summary};
use crate::error::{Error, Result};
use crate::shapes::Target;

impl Run {
    /// Morphs towards each of `targets` in turn, and writes the files. The result is the drawing
    /// at the last target, or the best so far if the search is cut short.
    ///
    /// # Errors
    /// If a choice is out of range, the drawing cannot be morphed, a metric of the user's fails,
    /// or the folder cannot be written.
    pub fn morph(
        &self,
        targets: &[Target],
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<Summary> {
        self.tour(targets, false, progress)
    }

    /// As [`Run::morph`], but the animation then returns to the start, so that it loops.
    ///
    /// # Errors
    /// As [`Run::morph`].
    pub fn round_trip(
        &self,
        targets: &[Target],
        progress: &mut dyn FnMut(Phase<'_>),
    ) -> Result<Summary> {
        self.tour(targets, true, progress)
    }

    fn tour(&self, targets: &[Target], back: bool, progress: &mut Progress<'_>) -> Result<Summary> {
        let began = Instant::now();
        let mut morph = self.engine()?;
        let points_of =
            |target: &Target| target.points(self.start.positions().len(), self.settings.seed);
        let all_points = targets.iter().map(points_of).collect::<Result<Vec<_>>>()?;
        let names: Vec<&str> = targets.iter().map(Target::name).collect();
        let folder = self.open_folder(&names)?;
        let mut recording = Recording::new(self, &morph, &folder.path)?;

        let legs = (targets.len() + usize::from(back)) as f64;
        let span = |leg: usize| (leg as f64 / legs, (leg + 1) as f64 / legs);
        let heading = |target: &str| format!("{} → {target}", self.name()).into();
        let (mut stops, mut result, mut departure) = (Vec::new(), None, 0);
        for (leg, (points, &target)) in all_points.iter().zip(&names).enumerate() {
            let into = Some((&mut recording, heading(target)));
            let outcome =
                morph.towards(points, &mut Watcher { progress, target, span: span(leg), into })?;
            recording.add_target(&outcome.target)?;
            self.timing.pace_morph(&mut recording.cues[departure..], self.settings.smooth);
            departure = recording.cues.len() - 1;
            let similarity = outcome.similarity;
            stops.push(Stop { target: target.to_owned(), similarity, frame: departure });
            if cut_short(result.insert((target, outcome)).1.stop_reason) {
                break;
            }
        }
        let (target, outcome) = result.ok_or_else(|| {
            Error::usage("there is no target to morph towards").advise("name at least one")
        })?;

        if back && !cut_short(outcome.stop_reason) {
            let (span, into) = (span(targets.len()), Some((&mut recording, heading("start"))));
            morph.back_to_start(&mut Watcher { progress, target: "start", span, into })?;
            recording.add_target(&outcome.target)?;
            let way_back = &mut recording.cues[departure..];
            self.timing.pace_morph(way_back, self.settings.smooth);
            // The pause at the start follows at once.
            if let [_, .., before, home] = way_back {
                home.seconds = before.seconds;
            }
        }
        let seconds = began.elapsed().as_secs_f64();
        let report = Report::new(&self.input, target, &morph, &self.settings, outcome, seconds);
        let title = format!("{} → {}", self.name(), names[..stops.len()].join(" → "));
        self.write(&folder, &recording, &title, report, Course::Tour(stops), progress)
    }
}
