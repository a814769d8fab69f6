//! Whether a line that only the layout joins to a rule is a wrapped one, or another alternative.

use super::dialect::{Choice, Dialect, Separator};
use super::page::Page;
use super::raw_rule::{Join, Piece, RawRule};
use super::scan::has_quoted;
use super::score::{Doubts, Oddity};
use crate::notation::guess::Guess;

/// A line of this many columns may have been broken by the width of a page.
pub(super) const WRAPPED: usize = 50;

pub(super) fn weigh(
    page: &Page<'_>,
    dialect: &Dialect,
    rules: &[RawRule<'_>],
    doubts: &mut Doubts,
) {
    let joints = || rules.iter().flat_map(|rule| rule.pieces.windows(2));
    let mut loose =
        joints().filter(|pair| pair[1].join == Join::Layout && !pair[0].range.is_empty());
    let Some(first) = loose.next() else {
        return;
    };
    let has_bar = |piece: &Piece| {
        page.content(&piece.range)
            .split_whitespace()
            .any(|word| word == "|")
    };
    let marked = joints()
        .filter(|pair| pair[1].join == Join::Sure && (has_bar(&pair[0]) || has_bar(&pair[1])));
    if dialect.separator == Separator::Line {
        doubts.note_each(Oddity::NeedlessBar, marked.count());
        return doubts.admit(Choice::Separator(Separator::Bar), Guess::LinesSeparate);
    }
    let has_bars = rules.iter().flat_map(|rule| &rule.pieces).any(|piece| {
        page.content(&piece.range).replace("||", "").contains('|')
            && !has_quoted(page.content(&piece.range))
            || has_bar(piece)
    });
    let below_lone_heads = rules.iter().filter(|rule| {
        rule.pieces[0].range.is_empty()
            && rule.pieces.len() > 2
            && rule.pieces[2].join == Join::Layout
    });
    let is_short = |pair: &&[Piece]| pair[0].range.len() < WRAPPED;
    let missed = match has_bars {
        true => below_lone_heads.count().saturating_sub(1),
        false => loose.chain([first]).filter(is_short).count(),
    };
    doubts.note_each(Oddity::MissedChoice, missed);
    let guess = Guess::Continuation(page.content(&first[1].range).to_owned());
    match has_quoted(page.content(&first[1].range)) {
        true => doubts.weigh(Choice::Separator(Separator::Line), guess),
        false => doubts.admit(Choice::Separator(Separator::Line), guess),
    }
}
