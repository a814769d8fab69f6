//! The frames of a run, and the markup that `stepper.js` replays.

use super::forest::Forest;
use crate::base::observer::StackTop;
use crate::base::text::join;
use crate::view::write::html::{blocks, table};
use crate::view::{Document, Table, printable};
use maud::{Markup, html};

/// A row and a column of a table's body.
pub(super) type Cell = (usize, usize);

pub(super) struct Stepper {
    pub frames: Vec<Frame>,
    pub table: Option<Table>,
    pub tree: Option<Markup>,
    /// How to read it, and what it leaves out.
    pub notes: Document,
}

#[derive(Default)]
pub(super) struct Frame {
    pub lines: Vec<(&'static str, Markup)>,
    pub marked: Vec<Cell>,
    /// The cells whose text changes at this frame.
    pub changes: Vec<(Cell, String)>,
}

pub(super) fn text(text: &str) -> Markup {
    html! { (printable(text)) }
}

/// A stack with its top at the right, and the `marked` top entries standing out.
pub(super) fn stack<T>(stack: &StackTop<T>, marked: usize, show: impl Fn(&T) -> Markup) -> Markup {
    html! {
        @if stack.is_cut { "… " }
        @for (index, item) in stack.items.iter().enumerate() {
            span.chip.marked[index + marked >= stack.items.len()] { (show(item)) } " "
        }
    }
}

/// The tokens around `position`, of `total`.
pub(super) fn input(total: usize, position: usize, show: impl Fn(usize) -> String) -> Markup {
    const BEHIND: usize = 8;
    const AHEAD: usize = 12;
    html! {
        @if position > BEHIND { "… " }
        @for at in position.saturating_sub(BEHIND)..total.min(position + AHEAD) {
            span.chip.read[at < position].marked[at == position] { (printable(&show(at))) } " "
        }
        @if total > position + AHEAD { "…" }
    }
}

impl Stepper {
    pub(super) fn new(frames: Vec<Frame>, table: Option<Table>, note: &str) -> Stepper {
        let mut notes = Document::default();
        notes.paragraph(note);
        Stepper {
            frames,
            table,
            tree: None,
            notes,
        }
    }

    pub(super) fn with_tree(
        mut self,
        forest: &Forest,
        limits: &crate::base::limits::Limits,
    ) -> Stepper {
        self.tree = Some(forest.draw(&mut self.notes, limits));
        self
    }

    pub(super) fn markup(&self) -> Markup {
        let place = |&(row, column): &Cell| format!("{row},{column}");
        html! {
            div.stepper hidden {
                div.controls {
                    button type="button" data-move="first" { "First" }
                    button type="button" data-move="back" { "← Back" }
                    button type="button" data-move="next" { "Next →" }
                    button type="button" data-move="last" { "Last" }
                    input type="range" min="0" max=(self.frames.len().saturating_sub(1)) value="0" aria-label="Step";
                    output {}
                }
                div.configuration {
                    div.frames aria-live="polite" {
                        @for frame in &self.frames {
                            dl.frame hidden data-marked=(join(frame.marked.iter().map(place), " ")) {
                                @for (label, value) in &frame.lines { dt { (label) } dd { (value) } }
                                @for (cell, content) in &frame.changes {
                                    dd hidden data-cell=(place(cell)) { (printable(content)) }
                                }
                            }
                        }
                    }
                    @if let Some(shown) = &self.table { div.scroll.board { (table(shown)) } }
                }
                @if let Some(tree) = &self.tree { div.scroll.growing { (tree) } }
                div.notes { (blocks(&self.notes.blocks)) }
            }
        }
    }
}
