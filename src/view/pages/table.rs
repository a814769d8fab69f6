//! The result of `table`, whatever its method.

use super::{conflict_table, ll, lr};
use crate::api::{ParsingTable, TableContents};
use crate::view::{Block, Document, Format, Page, Style};

impl Page for ParsingTable {
    fn document(&self, _: Format, _: Style) -> Document {
        match &self.contents {
            TableContents::Ll(entries) => ll::document(entries),
            TableContents::LlSummary(counts) => Block::Paragraph(ll::verdict(*counts)).into(),
            TableContents::Lr(entries) => lr::document(entries),
            TableContents::LlConflicts(result) => conflict_table::ll_document(result),
            TableContents::LrConflicts(result) => conflict_table::lr_document(result),
            TableContents::LrSummary(counts) => Block::Paragraph(lr::verdict(*counts)).into(),
        }
    }
}
