//! A rule whose place on the page is known, and whose right side is still text.

use super::head::Head;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct RawRule<'t> {
    pub head: Head<'t>,
    /// The right side, line by line. The first piece follows the arrow, and may be empty.
    pub pieces: Vec<Piece>,
    /// The mark that stands between it and the next rule on its line.
    pub ended_by: Option<char>,
    pub indent: usize,
    /// How many brackets of quoted EBNF its pieces leave open.
    pub open_brackets: isize,
}

#[derive(Clone, Debug)]
pub(super) struct Piece {
    pub range: Range<usize>,
    pub join: Join,
}

/// What ties a piece to the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Join {
    /// A bar between them, or the rule is unfinished without it.
    Sure,
    /// It repeats the arrow, and so is a new alternative.
    Arrow,
    /// Only its place on the page.
    Layout,
}
