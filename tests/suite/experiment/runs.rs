//! Running, resuming, sharding and reporting.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::time::Duration;

use super::{SMALL, experiment, folder_with, number, read, rows};
use crate::support::{project, stderr_of, succeed, tool};

/// Every row of results.csv but for its time, with the final drawing of its case.
fn results(out: &Path) -> Vec<BTreeMap<String, String>> {
    let mut rows = rows(&read(out.join("results.csv")));
    for row in &mut rows {
        assert!(row.remove("seconds").is_some());
        row.insert("drawing".into(), read(out.join(&row["folder"]).join("final.geg")));
    }
    assert!(rows.iter().any(|row| number(row, "similarity") > 0.0), "no node has moved");
    rows
}

fn saved(out: &Path) -> usize {
    fs::read_dir(out.join("runs")).map_or(0, Iterator::count)
}

/// Starts a run into `out`, and returns once it has saved a case.
fn under_way(folder: &Path, options: &str, out: &str) -> Child {
    let mut command = tool(folder, &experiment(options));
    command.args(["--threads", "1", "--out", out]).stdout(Stdio::null()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    while saved(&folder.join(out)) == 0 {
        assert!(child.try_wait().unwrap().is_none(), "the run ended before it saved a case");
        std::thread::sleep(Duration::from_millis(1));
    }
    child
}

#[test]
fn a_stopped_run_resumes_to_the_same_results() {
    const GRID: &str = "--seed 1,2,3";
    let folder = folder_with(SMALL);
    let here = folder.path();
    succeed(here, &experiment(&format!("{GRID} --out whole")));
    let resume = |out: &str| {
        let before = saved(&here.join(out));
        assert!(before < 36 && !here.join(out).join("results.csv").exists());
        let notices = stderr_of(0, here, &experiment(&format!("{GRID} --out {out}")));
        assert!(notices.contains(&format!("{before} of 36 cases are saved")), "{notices}");
        assert_eq!(results(&here.join(out)), results(&here.join("whole")));
    };

    let mut child = under_way(here, GRID, "killed");
    child.kill().unwrap();
    child.wait().unwrap();
    resume("killed");

    #[cfg(unix)]
    {
        use nix::sys::signal::{Signal, kill};
        let child = under_way(here, GRID, "interrupted");
        kill(nix::unistd::Pid::from_raw(child.id() as i32), Signal::SIGINT).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(output.status.code(), Some(1));
        assert!(String::from_utf8_lossy(&output.stderr).contains("interrupted with"));
        resume("interrupted");
    }
}

#[test]
fn a_case_that_is_cut_short_is_not_saved() {
    use graphmorph::engine::Interrupt;
    use graphmorph::experiment::{Experiment, Plan, Shard, Store};
    use graphmorph::metrics::{Measure, Metric, MetricInfo};
    use graphmorph::{Drawing, Result};

    /// Interrupts the search once that has moved a node.
    struct Alarm(Interrupt, std::sync::OnceLock<Drawing>);
    impl Measure for Alarm {
        fn evaluate(&self, drawing: &Drawing) -> Result<Option<f64>> {
            if self.1.get_or_init(|| drawing.clone()).positions() != drawing.positions() {
                self.0.raise();
            }
            Ok(Some(1.0))
        }
    }

    let folder = folder_with("graphs = ['karate']\ntargets = ['x']\nholds = ['alarm']");
    let (interrupt, out) = (Interrupt::default(), folder.path().join("out"));
    let mut experiment = Experiment::read(&folder.path().join("e.toml")).unwrap();
    let alarm = Alarm(interrupt.clone(), Default::default());
    experiment.metrics.push(Metric::new(MetricInfo::new("alarm"), alarm));
    let plan = Plan::new(&experiment).unwrap();
    assert!(!interrupt.is_raised());
    let store = Store::open(&plan, &out).unwrap();
    store.run(Shard::WHOLE, &interrupt, &|_, _| {}).unwrap();
    assert!(interrupt.is_raised());
    assert_eq!(store.tally(Shard::WHOLE).unwrap(), (0, 1));
}

#[test]
fn shards_merge_to_the_same_results_and_missing_cases_are_named() {
    let folder = folder_with(SMALL);
    let here = folder.path();
    succeed(here, &experiment("--out whole"));
    let shard = |i| rows(&succeed(here, &experiment(&format!("--shard {i}/3 --out part{i}"))));
    let shards = [1, 2, 3].map(shard);
    assert!(shards.iter().all(|rows| rows.len() == 4));

    let error = stderr_of(1, here, &experiment("--out merged --merge part1 part3"));
    assert!(error.contains("4 of 12 cases are missing"), "{error}");
    for row in &shards[1] {
        assert!(error.contains(row["folder"].trim_start_matches("runs/")), "{error}");
    }
    assert!(!here.join("merged/results.csv").exists());
    succeed(here, &experiment("--out merged --merge part2"));
    assert_eq!(results(&here.join("merged")), results(&here.join("whole")));
    assert!(!here.join("merged/missing.txt").exists());
    assert!(stderr_of(2, here, &experiment("--shard 0/3")).contains("from 1 to N"));
}

#[test]
#[ignore = "needs GNU parallel"]
fn the_cluster_scripts_give_the_same_results() {
    let folder = folder_with(SMALL);
    let here = folder.path();
    let script = |name: &str, arguments: &[&str], variables: &[(&str, &str)]| {
        let mut command = Command::new("sh");
        command.arg(project("experiments").join(name)).args(arguments).current_dir(here);
        command.env("GRAPHMORPH", env!("CARGO_BIN_EXE_graphmorph")).envs(variables.iter().copied());
        let output = command.output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
    };
    succeed(here, &experiment("--out whole"));
    script("parallel.sh", &["3", "e.toml", "--no-render", "--out", "in $parallel"], &[]);
    assert_eq!(results(&here.join("in $parallel")), results(&here.join("whole")));

    for task in ["0", "1"] {
        let array = [("SLURM_ARRAY_TASK_MIN", "0"), ("SLURM_ARRAY_TASK_COUNT", "2")];
        script("slurm.sh", &["e.toml"], &[array[0], array[1], ("SLURM_ARRAY_TASK_ID", task)]);
    }
    succeed(here, &experiment("--merge"));
    assert_eq!(results(&here.join("out/e")), results(&here.join("whole")));
}

#[test]
fn results_made_under_other_settings_are_never_mixed() {
    const ONE: &str = "--only-targets x --only-holds cn";
    let folder = folder_with(&SMALL.replace("mesh:16", "own.geg"));
    let here = folder.path();
    let lay_out = |how| {
        succeed(here, &["layout", "mesh:9", "--out", "own.geg", "--algorithm", how, "--force"])
    };
    let refusal = |options: &str| stderr_of(1, here, &experiment(&format!("{ONE} {options}")));
    lay_out("stress");
    succeed(here, &experiment(ONE));
    assert!(refusal("--effort 0.004").contains("effort was 0.005 and is now 0.004"));
    assert!(refusal("--size free").contains("size was keep and is now free"));
    assert!(refusal("--only-graphs own").contains("graph karate, which this run leaves out"));

    // Nor does a case pass that is copied in by hand.
    succeed(here, &experiment(&format!("{ONE} --seed 1 --effort 0.004 --out other")));
    let case = "runs/own.x.cn.guided.1";
    fs::rename(here.join("other").join(case), here.join("out/e").join(case)).unwrap();
    assert!(refusal("--seed 0,1").contains("effort was 0.004"));
    fs::remove_dir_all(here.join("out/e").join(case)).unwrap();
    let notices = stderr_of(0, here, &experiment(&format!("{ONE} --seed 0,1")));
    assert!(notices.contains("2 of 4 cases are saved"), "{notices}");

    lay_out("random");
    assert!(refusal("--seed 0,1").contains("graph own was"));
    succeed(here, &experiment(&format!("{ONE} --force")));
    assert_eq!(results(&here.join("out/e")).len(), 2);
    assert_eq!(saved(&here.join("out/e")), 2, "the cases of seed 1 are stale");
    assert!(refusal("--out .").contains("not empty"));
}

#[test]
fn only_shards_share_a_folder() {
    let folder = folder_with(SMALL);
    let here = folder.path();
    let seeds = (0..60).map(|seed| seed.to_string()).collect::<Vec<_>>().join(",");
    let grid = format!("--only-graphs karate --only-targets x --only-holds cn --seed {seeds}");
    let second = |code, more: &str| {
        let before = read(here.join("shared/experiment.json"));
        let message = stderr_of(code, here, &experiment(&format!("{grid} --out shared {more}")));
        assert_eq!(read(here.join("shared/experiment.json")), before, "{more}");
        message
    };
    let paused = |options: &str| {
        let _ = fs::remove_dir_all(here.join("shared"));
        let child = under_way(here, &format!("{grid} {options}"), "shared");
        #[cfg(unix)]
        nix::sys::signal::kill(
            nix::unistd::Pid::from_raw(child.id() as i32),
            nix::sys::signal::Signal::SIGSTOP,
        )
        .unwrap();
        child
    };
    let end = |mut child: Child| child.kill().and_then(|()| child.wait()).unwrap();

    let whole = paused("");
    for more in ["", "--force", "--shard 2/60", "--effort 0.004"] {
        assert!(second(1, more).contains("another run"), "{more}");
    }
    end(whole);
    let shard = paused("--shard 1/2");
    assert!(second(0, "--shard 2/60").contains("is done"));
    assert!(second(1, "--shard 2/60 --effort 0.004 --force").contains("effort was 0.005"));
    assert!(second(1, "--merge").contains("another run"));
    end(shard);
}

#[test]
fn force_spares_what_the_user_has_put_among_the_cases() {
    let folder = folder_with(SMALL);
    let (here, out) = (folder.path(), folder.path().join("out/e"));
    let one = "--only-graphs karate --only-holds cn";
    succeed(here, &experiment(one));
    let notes = ["x", "circle"].map(|t| out.join(format!("runs/karate.{t}.cn.guided.0/notes.txt")));
    notes.iter().for_each(|path| fs::write(path, "mine").unwrap());
    succeed(here, &experiment(&format!("{one} --only-targets x --effort 0.004 --force")));
    assert!(notes.iter().all(|path| read(path) == "mine"));
    assert!(!notes[1].with_file_name("final.geg").exists());
    assert!(read(notes[0].with_file_name("report.json")).contains("0.004"));
}

#[test]
fn named_sets_stand_for_their_metrics() {
    let folder = folder_with(
        "graphs = ['mesh:9']\ntargets = ['x']\nsubsets_of = ['paper']\nholds = ['universal', 'rs=1e+3+cn']\n\
         effort = 0.002",
    );
    assert!(succeed(folder.path(), &experiment("--check")).starts_with("17 cases"));
    succeed(folder.path(), &experiment("--only-holds paper,rs=1e+3+cn"));
    let rows = rows(&read(folder.path().join("out/e/results.csv")));
    assert_eq!(Vec::from_iter(rows.iter().map(|row| &row["hold"])), ["st+eld+cn+ar", "rs=1000+cn"]);
}

#[test]
fn a_case_is_the_morph_of_the_same_options() {
    let folder = folder_with(SMALL);
    let here = folder.path();
    succeed(
        here,
        &experiment(
            "--only-graphs karate --only-targets x --only-holds CN+st --seed 7 --effort 0.1",
        ),
    );
    let morph = "morph karate --target x --hold st,cn --seed 7 --effort 0.1 --no-render --out m";
    succeed(here, &morph.split(' ').collect::<Vec<_>>());
    assert_eq!(results(&here.join("out/e"))[0]["drawing"], read(here.join("m/final.geg")));
}

/// Runs two engines on a graph whose name is markup and a formula, and returns the summary.
fn hostile_report(here: &Path) -> String {
    fs::write(here.join("g.txt"), "a b\nb c\nc a\nc d\nd e\ne f\n").unwrap();
    let reference = "graph,target,hold,published\n=<b>g,x,st,-500\n=<b>g,circle,st,500\n";
    fs::write(here.join("published.csv"), reference).unwrap();
    succeed(here, &["experiment", "e.toml", "--compare", "published.csv"])
}

const HOSTILE: &str = r#"
title = "<script>document.title = 'run'</script>"
graphs = [{ file = "g.txt", name = "=<b>g" }, "mesh:9"]
targets = ["circle", "x"]
holds = ["st", "st+ar=0.1"]
engines = ["guided", "paper"]
effort = 0.005
"#;

#[test]
fn the_report_has_every_figure_and_names_stay_text() {
    let folder = folder_with(HOSTILE);
    let (summary, out) = (hostile_report(folder.path()), folder.path().join("out/e"));
    assert_eq!(summary.matches("Above the published value in 1 of 2 cases").count(), 2);
    let rows = rows(&read(out.join("results.csv")));
    assert_eq!((rows.len(), rows[0]["graph"].as_str()), (16, "'=<b>g"));
    let guided = rows.iter().filter(|row| row["engine"] == "guided");
    let mean = guided.map(|row| number(row, "similarity")).sum::<f64>() / 8.0;
    assert!(summary.contains(&format!("Mean of similarity: {mean:.1}")), "{summary}");

    let page = read(out.join("report.html"));
    assert!(!page.contains("<b>") && !page.contains("<script>") && page.contains("=&lt;b&gt;g"));
    // Per score and engine a strip plot and three matrices, per score a matrix between engines,
    // and per engine two galleries.
    assert_eq!(page.matches("<figure>").count(), 22);
    let files = fs::read_dir(&out).unwrap().map(|entry| entry.unwrap().path());
    let figures: Vec<_> = files.filter(|path| path.extension() == Some("svg".as_ref())).collect();
    assert_eq!(figures.len(), 22);
    for path in figures {
        roxmltree::Document::parse(&read(&path)).unwrap();
        assert!(
            image::open(path.with_extension("png")).unwrap().to_luma8().iter().any(|&v| v < 99)
        );
    }
    let tests = succeed(&out, &["stats", "results.csv", "--format", "csv"]);
    assert_eq!(tests, read(out.join("tests.csv")));
}
