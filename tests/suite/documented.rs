//! The commands that the README, the docs and `--help` show.

use std::path::Path;

use crate::experiment::read;
use crate::support::{project, succeed};

/// The README and every page under `docs/`.
fn pages() -> Vec<String> {
    let entries = ["", "docs"].into_iter().flat_map(|folder| project(folder).read_dir().unwrap());
    let paths = entries.map(|entry| entry.unwrap().path());
    paths.filter(|path| path.extension().is_some_and(|e| e == "md")).map(read).collect()
}

/// The arguments of each call of the tool in the fenced or indented blocks of `text`.
fn commands_in(text: &str) -> Vec<Vec<String>> {
    let (mut commands, mut fenced) = (Vec::new(), false);
    for line in text.replace("\\\n", " ").lines() {
        fenced ^= line.starts_with("```");
        let starts = ["graphmorph ", "cargo run --release -- "];
        let rest = starts.iter().find_map(|start| line.trim_start().strip_prefix(start));
        // Less indentation is that of a list, unless this is the tool's own help.
        let indented = line.starts_with(if text.starts_with('#') { "    " } else { "  " });
        if let Some(rest) = rest.filter(|_| fenced || indented) {
            let words = shlex::split(rest).unwrap_or_else(|| panic!("{line}")).into_iter();
            commands.push(words.take_while(|word| word != "|" && word != ">").collect());
        }
    }
    commands
}

fn succeed_with(folder: &Path, command: &[String], more: &[&str]) -> String {
    let words = command.iter().map(String::as_str).chain(more.iter().copied());
    succeed(folder, &words.collect::<Vec<_>>())
}

/// A closing `--help` stops the tool after it has read all the arguments before.
fn check_arguments(command: &[String]) {
    assert!(succeed_with(&project(""), command, &["--help"]).contains("Usage:"), "{command:?}");
}

#[test]
fn every_command_has_valid_examples_and_is_completed() {
    let [overview, completions] =
        [&["--help"][..], &["completions", "fish"]].map(|words| succeed(&project(""), words));
    let listed = overview.lines().skip_while(|&line| line != "Commands:").skip(1);
    let names: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(names.contains(&"morph"), "{overview}");
    for name in names.into_iter().filter(|&name| name != "help") {
        let examples = commands_in(&succeed(&project(""), &[name, "--help"]));
        assert!(examples.iter().any(|example| example[0] == name), "{name} has no example");
        examples.iter().for_each(|example| check_arguments(example));
        assert!(completions.contains(&format!("-a \"{name}\"")), "{name} is not completed");
    }
}

#[test]
fn the_pages_use_only_real_options() {
    let commands: Vec<_> = pages().iter().flat_map(|page| commands_in(page)).collect();
    assert!(commands.len() > 30);
    commands.iter().for_each(|command| check_arguments(command));
}

#[test]
fn the_morphs_that_need_no_files_run_in_an_empty_folder() {
    let names_file = |word: &String| word.contains(['.', '/']) && word.parse::<f64>().is_err();
    let mut commands: Vec<_> = pages().iter().flat_map(|page| commands_in(page)).collect();
    commands.retain(|command| command[0] == "morph" && !command.iter().any(names_file));
    commands.sort();
    commands.dedup();
    assert!(!commands.is_empty());
    for mut command in commands {
        if let Some(index) = command.iter().position(|word| word == "--effort") {
            command.drain(index..index + 2);
        }
        let folder = tempfile::tempdir().unwrap();
        let printed = succeed_with(folder.path(), &command, &["--effort", "0.01"]);
        assert!(printed.contains("similarity") && printed.contains("report.json"), "{printed}");
    }
}
