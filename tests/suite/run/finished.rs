//! A run that is kept in memory, and written later.

use graphmorph::engine::{Goal, Hold};
use graphmorph::metrics::Registry;
use graphmorph::run::{Finished, Job, Run, SaveOptions};
use graphmorph::shapes::{Clip, Target};
use graphmorph::{Destination, graphs};

use super::Desk;
use super::animate::walker;

#[test]
fn a_stored_run_saves_the_folder_that_the_run_itself_writes() {
    let (desk, registry) = (Desk::new(), Registry::default());
    let (start, _) = graphs::load_drawing("karate", &Default::default()).unwrap();
    let mut run =
        Run::new("karate", start, Hold::parse_list("eld,cn:no-worse", &registry).unwrap());
    (run.settings.effort, run.settings.frames, run.save_frames) = (0.01, 3, true);
    let mut options = SaveOptions::default();
    options.style.iter_mut().for_each(|style| (style.width, style.height) = (160, 120));
    (run.style, options.save_frames) = (options.style.clone(), true);

    let targets = ["x", "circle"].map(|name| Target::load(name, &Default::default()).unwrap());
    walker::write_gif(&desk.path("walker.gif"), 2).unwrap();
    let clip = Clip::open(desk.path("walker.gif"), &Default::default()).unwrap();
    let stress = registry.get("st").unwrap();
    for job in [Job::RoundTrip(&targets), Job::Clip(&clip), Job::Push(&stress, Goal::Improve)] {
        run.destination = Destination::at(desk.path("direct"), true).unwrap();
        match job {
            Job::RoundTrip(targets) => run.round_trip(targets, &mut |_| {}),
            Job::Clip(clip) => run.animate(clip, &mut |_| {}),
            _ => run.push(&stress, Goal::Improve, &mut |_| {}),
        }
        .unwrap();
        let bytes = run.record(job, &mut |_| {}).unwrap().to_bytes().unwrap();
        let finished = Finished::from_bytes(&bytes).unwrap();
        let later = Destination::at(desk.path("later"), true).unwrap();
        finished.save(&later, &options, &mut |_| {}).unwrap();

        let names = desk.text("direct/.graphmorph-files");
        assert_eq!(names, desk.text("later/.graphmorph-files"));
        for name in names.lines().filter(|&name| name != "report.json") {
            let [a, b] =
                ["direct", "later"].map(|f| std::fs::read(desk.path(f).join(name)).unwrap());
            assert!(a == b, "{name} differs");
        }
        let mut report = desk.json("direct/report.json");
        report["seconds"] = finished.report()["seconds"].clone();
        assert_eq!(report, desk.json("later/report.json"));
        assert_eq!(finished.frames().unwrap().len(), desk.frames("direct").len());
        let player = finished.player(options.style.as_ref().unwrap()).unwrap();
        assert!(player == desk.text("direct/morph.html"));
        assert!(Finished::from_bytes(&bytes[..bytes.len() / 2]).is_err());
    }
}
