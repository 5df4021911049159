//! The verdict: a headline, then a few sentences on each topic.

use super::words::counted;
use super::{answers, checks};
use crate::audit::findings::Findings;
use crate::audit::profile::Profile;
use crate::audit::search::Status;

const WIDTH: usize = 100;
const MARGIN: usize = 13;

impl Findings {
    /// The verdict, in a few lines of plain text: a heading, then each topic with its text.
    pub fn verdict(&self) -> String {
        let mut text = format!("{}: {}\n", self.name(), self.headline());
        for (topic, sentence) in sentences(self) {
            let mut line = format!("\n{topic:MARGIN$}");
            for word in sentence.split(' ') {
                let used = line.trim_start_matches('\n').chars().count();
                if used > MARGIN && used + word.chars().count() >= WIDTH {
                    text.push_str(&std::mem::replace(&mut line, format!("\n{:MARGIN$}", "")));
                }
                line = format!("{line} {word}");
            }
            text.push_str(&line);
        }
        text + "\n"
    }

    /// The verdict in one line, such as `fooled in 6 of 9 cases`.
    pub fn headline(&self) -> String {
        let constant = self.profiles.iter().all(Profile::is_constant);
        let mut text = if constant { "uninformative, and " } else { "" }.to_owned();
        text += self.foolability();
        if let fooled @ 1.. = self.count(Status::Fooled) {
            text += &format!(" in {fooled} of {}", counted(self.evidence_count(), "case"));
        }
        if let stalled @ 1.. = self.count(Status::Stalled) {
            text += &format!(" ({stalled} of {} stalled)", self.cases.len());
        }
        text
    }
}

/// The topics, each with its text, the weightiest first.
pub fn sentences(findings: &Findings) -> Vec<(&'static str, String)> {
    let profiles = &findings.profiles;
    let mut sentences = vec![
        ("Foolability", answers::foolability(findings)),
        ("Better", answers::better(findings)),
        ("Blind spots", answers::blind_spots(findings)),
    ];
    sentences.extend((0..profiles.len()).map(|at| ("Favourite", answers::favourite(findings, at))));
    sentences.extend([
        ("Who notices", answers::who_notices(findings)),
        ("Companions", answers::companions(findings)),
        ("Tolerance", checks::tolerance(findings)),
    ]);
    sentences.extend(checks::seeds(findings).map(|text| ("Seeds", text)));
    sentences.extend(profiles.iter().map(|one| ("Invariance", checks::invariance(one))));
    sentences.extend(profiles.iter().map(|one| ("Sanity", checks::sanity(one))));
    sentences.push(("Limits", checks::limits(findings)));
    sentences
}
