//! The sections that stand still: the grammar, its tables and its automaton.

use super::{Section, left_out};
use crate::analysis::Usefulness;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::Grammar;
use crate::language::LrConflict;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::view::{Block, Document, Format, pages};

pub(crate) fn productions(grammar: &Grammar, limits: &Limits) -> Section {
    // Only the text form has the declarations.
    let format = if grammar.declarations().has_precedence() {
        Format::Text
    } else {
        Format::Markdown
    };
    let document = limits.check(Limit::TableCells, grammar.size()).map(|()| {
        let mut document = pages::grammar::document(grammar, format, 80);
        let warnings = Vec::from_iter(Usefulness::new(grammar).warnings(grammar));
        let shown = warnings.len().min(limits.get(Limit::Explained));
        warnings[..shown]
            .iter()
            .for_each(|warning| document.paragraph(format!("Warning: {}.", warning.message)));
        document.left_out(warnings.len() - shown, "warning", Limit::Explained);
        document
    });
    Section::new("grammar", "Grammar", document)
}

pub(super) fn ll_fits(table: &LlTable<'_>, limits: &Limits) -> Result<(), Exceeded> {
    limits.check(
        Limit::TableCells,
        table.grammar.nonterminals().len() * table.grammar.lookaheads().len(),
    )
}

pub(crate) fn lr_fits(table: &LrTable<'_>, limits: &Limits) -> Result<(), Exceeded> {
    let columns = table.grammar().lookaheads().len() + table.grammar().nonterminals().len();
    limits.check(Limit::TableCells, table.automaton.states().len() * columns)
}

fn verdict_only(verdict: String, exceeded: Exceeded) -> Document {
    Document {
        blocks: vec![Block::Paragraph(verdict), left_out("the table", exceeded)],
    }
}

pub(crate) fn ll_table(table: &LlTable<'_>, limits: &Limits) -> Section {
    let mut document = match ll_fits(table, limits) {
        Ok(()) => pages::ll::document(table, limits),
        Err(exceeded) => verdict_only(pages::ll::verdict(table), exceeded),
    };
    if table.grammar.declarations().has_precedence() {
        document.paragraph("An LL(1) table ignores the precedence declarations.");
    }
    Section::new("ll", "LL(1) table", Ok(document))
}

pub(crate) fn lr_table(
    method: LrMethod,
    table: Result<&LrTable<'_>, Exceeded>,
    conflicts: &[LrConflict],
    limits: &Limits,
) -> Section {
    let document = table.map(|table| match lr_fits(table, limits) {
        Ok(()) => pages::lr::document(table, conflicts, limits),
        Err(exceeded) => verdict_only(pages::lr::verdict(table), exceeded),
    });
    Section::new("lr", format!("{} table", method.title()), document)
}

pub(crate) fn automaton(table: Result<&LrTable<'_>, Exceeded>, limits: &Limits) -> Section {
    let document = table.and_then(|table| {
        pages::automaton::check_drawable(table, limits)?;
        Ok(pages::automaton::Page::new(table, limits)?.document(true))
    });
    Section::new("automaton", "Automaton", document)
}
