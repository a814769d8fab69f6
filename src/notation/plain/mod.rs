//! Grammars as people type them: arrows, BNF and EBNF.
//!
//! `page` takes off what is the same in every dialect. `reader` reads the rest strictly under one
//! `dialect`, and notes what comes out odd. `choose` tries the dialects that could explain it, and
//! keeps the one with the best `score`.
//!
//! Invariants: every character ends up in a rule, a declaration, a remark or an error. Each guess
//! is told once. The size of a file never changes its reading.

mod actions;
mod beside;
mod blocks;
mod body;
mod bullets;
mod checks;
mod choose;
mod comments;
mod declaration;
mod dialect;
mod ebnf;
mod epsilon;
mod garbled;
mod head;
mod header;
mod labelled;
mod layout;
mod lexeme;
mod marks;
mod markup;
mod material;
mod mid_line;
mod names;
mod page;
mod ranges;
mod raw_rule;
mod reader;
mod role;
mod scan;
mod score;
mod segment;
mod separator;
mod sequel;
mod skipped;
mod spacing;
mod split;
mod start;
mod stray;
mod terminator;
mod text;
pub(super) mod token_line;
mod token_rule;
mod tuple;
mod vocabulary;
mod wrapping;

pub(crate) use head::{arrow_length, is_clear as is_clear_arrow};
pub(super) use vocabulary::means_empty;

use super::draft::Draft;

pub(super) fn read(text: &str, draft: &mut Draft<'_>) {
    let page = page::Page::new(text, draft);
    *draft = choose::best_reading(&page, draft);
}
