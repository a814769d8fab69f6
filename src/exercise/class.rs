//! A class: which sheet that came back is whose, and what went wrong most often.

use super::marking::Mistake;
use super::{Marking, Sheet};
use std::collections::{BTreeMap, BTreeSet};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Status {
    Marked,
    /// The question was changed. The answers are marked against the one that was handed out.
    Altered,
    Missing,
    Unreadable(String),
    /// It matches no sheet that was handed out, or one that another file has matched.
    Unmatched,
}

impl Status {
    pub(crate) fn name(&self) -> &'static str {
        match self {
            Status::Marked => "marked",
            Status::Altered => "altered",
            Status::Missing => "missing",
            Status::Unreadable(_) => "unreadable",
            Status::Unmatched => "unmatched",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Report {
    pub student: String,
    /// The name of the file that was handed out, or else of the one that came back.
    pub file: String,
    pub status: Status,
    pub marking: Marking,
}

/// A file's name, and its sheet or what is wrong with it.
pub(crate) type SheetFile = (String, Result<Sheet, String>);

/// For each issued sheet, the returned file that is its answer. Platforms rename uploads, so after
/// the file's name the `sheet` field decides.
pub(crate) fn match_sheets(issued: &[SheetFile], returned: &[SheetFile]) -> Vec<Option<usize>> {
    let by_name: BTreeMap<&str, usize> = returned
        .iter()
        .enumerate()
        .map(|(index, file)| (file.0.as_str(), index))
        .collect();
    let mut matches: Vec<Option<usize>> = issued
        .iter()
        .map(|file| by_name.get(file.0.as_str()).copied())
        .collect();
    let taken: BTreeSet<usize> = matches.iter().flatten().copied().collect();
    let identity = |file: &SheetFile| Some(file.1.as_ref().ok()?.get("sheet")?.to_owned());
    let mut by_identity: BTreeMap<String, usize> = (0..returned.len())
        .filter(|index| !taken.contains(index))
        .filter_map(|index| Some((identity(&returned[index])?, index)))
        .collect();
    for (found, file) in matches.iter_mut().zip(issued) {
        *found = found.or_else(|| by_identity.remove(&identity(file)?));
    }
    matches
}

/// Each mistake with the number of students who made it and an example, the commonest first.
pub(crate) fn commonest_mistakes(reports: &[Report]) -> Vec<(Mistake, usize, &str)> {
    let mut counts: BTreeMap<Mistake, (usize, &str)> = BTreeMap::new();
    for report in reports
        .iter()
        .filter(|report| matches!(report.status, Status::Marked | Status::Altered))
    {
        let own: BTreeMap<Mistake, &str> = report
            .marking
            .marks
            .iter()
            .rev()
            .filter_map(|mark| Some((mark.mistake?, mark.message.as_str())))
            .collect();
        own.into_iter()
            .for_each(|(mistake, example)| counts.entry(mistake).or_insert((0, example)).0 += 1);
    }
    let mut counts: Vec<_> = counts
        .into_iter()
        .map(|(mistake, (students, example))| (mistake, students, example))
        .collect();
    counts.sort_by_key(|entry| std::cmp::Reverse(entry.1));
    counts
}
