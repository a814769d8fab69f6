//! The sections that need no input: the grammar, its sets, its tables and its automaton.

use super::{Section, left_out, sets};
use crate::api::{Listing, SetsAndTables};
use crate::base::limits::{Exceeded, Limit};
use crate::grammar::Grammar;
use crate::view::{Block, Document, Format, pages};
use crate::words::ranking;

pub(crate) fn sections(tables: &SetsAndTables) -> Vec<Section> {
    let listing = part(&tables.listing).map(|listing| productions(&tables.model, listing));
    let automaton =
        part(&tables.automaton).map(|automaton| pages::automaton::document(automaton, true));
    let lr_title = format!("{} table", tables.lr_method.title());
    vec![
        Section::new("grammar", "Grammar", listing),
        sets::section(part(&tables.sets)),
        Section::new("ll", "LL(1) table", Ok(ll_table(tables))),
        Section::new("lr", lr_title, lr_table(tables)),
        Section::new("automaton", "Automaton", automaton),
    ]
}

fn part<T>(part: &Result<T, Exceeded>) -> Result<&T, Exceeded> {
    part.as_ref().map_err(|&exceeded| exceeded)
}

fn productions(grammar: &Grammar, listing: &Listing) -> Document {
    // Only the text form has the declarations.
    let format = if grammar.declarations().has_precedence() {
        Format::Text
    } else {
        Format::Markdown
    };
    let mut document = pages::grammar::document(grammar, format, 80);
    for warning in &listing.warnings {
        document.paragraph(format!("Warning: {}.", warning.message));
    }
    document.left_out(listing.warnings_left_out, "warning", Limit::Explained);
    document
}

fn verdict_only(verdict: String, exceeded: Exceeded) -> Document {
    Document {
        blocks: vec![Block::Paragraph(verdict), left_out("the table", exceeded)],
    }
}

fn ll_table(tables: &SetsAndTables) -> Document {
    let mut document = match part(&tables.ll.entries) {
        Ok(entries) => pages::ll::document(entries),
        Err(exceeded) => verdict_only(pages::ll::verdict(tables.ll.counts), exceeded),
    };
    if tables.model.declarations().has_precedence() {
        document.paragraph(format!(
            "An LL(1) table ignores {}.",
            ranking(&tables.model)
        ));
    }
    document
}

fn lr_table(tables: &SetsAndTables) -> Result<Document, Exceeded> {
    let lr = part(&tables.lr)?;
    Ok(match part(&lr.entries) {
        Ok(entries) => pages::lr::document(entries),
        Err(exceeded) => verdict_only(pages::lr::verdict(lr.counts), exceeded),
    })
}
