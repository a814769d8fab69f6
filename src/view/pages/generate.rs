//! The result of `generate`.

use crate::api::Generated;
use crate::view::{Block, Document, Format, Page, Style, Table};

impl Page for Generated {
    fn document(&self, format: Format, _: Style) -> Document {
        let line = |index: usize| match self.lines.get(index) {
            Some(line) => line.clone(),
            None => self.sentences[index].join(" "),
        };
        let indices = 0..self.sentences.len();
        if format != Format::Text {
            let rows = indices.map(|index| [self.sentences[index].len().to_string(), line(index)]);
            return Block::Table(Table::new(["Tokens", "Sentence"], rows)).into();
        }
        // An empty line would be the empty sentence.
        if self.sentences.is_empty() {
            return Document::default();
        }
        Block::Verbatim(indices.map(|index| line(index) + "\n").collect()).into()
    }
}
