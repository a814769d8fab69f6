//! The lines outside the rules: one may name the start symbol, and the rest are told of as skipped.

use super::page::Page;
use super::role::{Place, Role};
use super::scan;
use super::score::{Doubts, Oddity};
use crate::notation::draft::{Draft, Start};
use crate::notation::guess::Guess;
use std::ops::Range;

pub(super) struct Stray<'t> {
    pub range: Range<usize>,
    pub line: usize,
    pub role: Role<'t>,
    pub place: Place,
}

pub(super) fn account(
    page: &Page<'_>,
    strays: &[Stray<'_>],
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) {
    let start = start_line(page, strays, draft);
    let mut skipped: Vec<&Stray<'_>> = Vec::new();
    for (index, stray) in strays.iter().enumerate() {
        draft.remark(
            page.content(&stray.range),
            page.text.span(stray.range.clone()),
        );
        if start != Some(index) {
            skipped.push(stray);
        }
    }
    doubts.note_each(Oddity::SkippedLine, skipped.len());
    let with_bars = skipped
        .iter()
        .filter(|stray| stray.role == Role::Prose && page.content(&stray.range).contains('|'));
    doubts.note_each(Oddity::SkippedChoice, with_bars.count());
    if let Some(first) = skipped.first() {
        let lines = skipped.iter().map(|stray| stray.line).collect();
        draft.guess(Guess::SkippedLines {
            lines,
            first: page.content(&first.range).to_owned(),
        });
    }
}

/// Takes the start symbol from the line that names it, and gives that line's index among the
/// strays.
fn start_line(page: &Page<'_>, strays: &[Stray<'_>], draft: &mut Draft<'_>) -> Option<usize> {
    let is_lone = |index: usize| {
        matches!(
            strays.get(index),
            Some(Stray {
                role: Role::LoneName(_),
                ..
            })
        )
    };
    let is_name = |index: usize| {
        let content = strays.get(index).map(|stray| page.content(&stray.range));
        is_lone(index)
            || content.is_some_and(|content| scan::angle_length(content) == Some(content.len()))
    };
    // Names on lines that follow each other are a list.
    let stands_apart = |&index: &usize| {
        let stray = &strays[index];
        let follows_name =
            index > 0 && is_name(index - 1) && strays[index - 1].line + 1 == stray.line;
        let precedes_name = is_name(index + 1) && strays[index + 1].line == stray.line + 1;
        is_lone(index) && stray.place != Place::Between && !follows_name && !precedes_name
    };
    let named = strays
        .iter()
        .position(|stray| matches!(stray.role, Role::Start(_)));
    let index = named.or_else(|| (0..strays.len()).rfind(stands_apart))?;
    let stray = &strays[index];
    let (Role::Start(name) | Role::LoneName(name)) = stray.role else {
        return None;
    };
    if named.is_none() && draft.options.start.is_none() {
        draft.guess(Guess::Start {
            name: name.to_owned(),
            line: stray.line,
        });
    }
    draft.start = Some(Start::new(name, page.text.span(stray.range.clone())));
    Some(index)
}
