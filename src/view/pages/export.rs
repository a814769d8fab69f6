//! The result of `export`, as a listing. The file to save is its `text`.

use crate::api::Exported;
use crate::view::{Block, Document, Format, Page, Style};

impl Page for Exported {
    fn document(&self, _: Format, _: Style) -> Document {
        Block::Verbatim(self.text.clone()).into()
    }
}
