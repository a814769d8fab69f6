//! A class: which sheet that came back is whose, and what went wrong most often.

use super::marking::{Marking, Mistake};
use super::sheet::Sheet;
use crate::base::diagnostic::Source;
use schemars::JsonSchema;
use serde::Serialize;
use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

/// A file in a folder of sheets.
#[derive(Clone, Debug)]
pub struct SheetFile {
    pub(crate) name: String,
    /// Its sheet, or what is wrong with it.
    pub(crate) sheet: Result<Sheet, String>,
}

impl SheetFile {
    /// A file with its path inside the folder. Its text need not be a sheet.
    pub fn new(name: &str, text: &str) -> SheetFile {
        let sheet = Sheet::read(&Source::new(name, text));
        SheetFile {
            name: name.to_owned(),
            sheet: sheet.map_err(|error| error.message),
        }
    }

    /// A file that gave no text, and why not.
    pub fn unreadable(name: &str, problem: &str) -> SheetFile {
        SheetFile {
            name: name.to_owned(),
            sheet: Err(problem.to_owned()),
        }
    }

    pub(crate) fn get(&self, field: &str) -> Option<&str> {
        self.sheet.as_ref().ok()?.get(field)
    }
}

/// For each issued sheet, the returned file that is its answer. Platforms rename uploads, so after
/// the file's name the `sheet` field decides.
pub(crate) fn match_sheets(issued: &[&SheetFile], returned: &[SheetFile]) -> Vec<Option<usize>> {
    let mut by_name = BTreeMap::new();
    for (index, file) in returned.iter().enumerate() {
        by_name.insert(file.name.as_str(), index);
    }
    let mut matches: Vec<Option<usize>> = issued
        .iter()
        .map(|file| by_name.get(file.name.as_str()).copied())
        .collect();
    let taken: BTreeSet<usize> = matches.iter().flatten().copied().collect();
    let mut by_identity = BTreeMap::new();
    for (index, file) in returned.iter().enumerate() {
        if !taken.contains(&index)
            && let Some(identity) = file.get("sheet")
        {
            by_identity.insert(identity, index);
        }
    }
    for (found, file) in matches.iter_mut().zip(issued) {
        if found.is_none()
            && let Some(identity) = file.get("sheet")
        {
            *found = by_identity.remove(identity);
        }
    }
    matches
}

/// A mistake, and how common it is in a class.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct CommonMistake {
    /// The kind of mistake.
    pub mistake: Mistake,
    /// How many students made it.
    pub students: usize,
    /// The feedback that the first of them got.
    pub example: String,
}

/// The commonest comes first.
pub(crate) fn commonest_mistakes(markings: &[Marking]) -> Vec<CommonMistake> {
    let mut counts = BTreeMap::new();
    for marking in markings {
        let mut counted = BTreeSet::new();
        for mark in &marking.marks {
            if let Some(mistake) = mark.mistake
                && counted.insert(mistake)
            {
                let common = counts.entry(mistake).or_insert_with(|| CommonMistake {
                    mistake,
                    students: 0,
                    example: mark.message.clone(),
                });
                common.students += 1;
            }
        }
    }
    let mut mistakes: Vec<CommonMistake> = counts.into_values().collect();
    mistakes.sort_by_key(|common| Reverse(common.students));
    mistakes
}
