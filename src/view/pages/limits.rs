//! The list of limits.

use crate::api::LimitList;
use crate::view::{Block, Document, Format, Page, Style, Table};

impl Page for LimitList {
    fn document(&self, _: Format, _: Style) -> Document {
        let rows = self.limits.iter().map(|limit| {
            [
                limit.name.to_owned(),
                limit.value.to_string(),
                limit.counts.to_owned(),
            ]
        });
        Block::Table(Table::new(["Name", "Limit", "What it counts"], rows)).into()
    }
}
