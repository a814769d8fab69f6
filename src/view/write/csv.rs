//! CSV: a document's main tables, with an empty line between them.

use super::printable;
use crate::view::{Block, Document};

pub(super) fn write(document: &Document) -> Option<String> {
    let tables = document.blocks.iter().filter_map(|block| match block {
        Block::Table(table) if !table.is_aside => Some(records(
            std::iter::once(&table.header).chain(&table.rows).cloned(),
        )),
        _ => None,
    });
    let fields = || {
        document.blocks.iter().find_map(|block| match block {
            Block::Fields(fields) => Some(records(
                fields
                    .iter()
                    .map(|(label, value)| vec![label.clone(), value.clone()]),
            )),
            _ => None,
        })
    };
    tables
        .reduce(|all, next| all + "\n" + &next)
        .or_else(fields)
}

fn records(rows: impl Iterator<Item = Vec<String>>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    for row in rows {
        writer
            .write_record(row.iter().map(|cell| inert(cell)))
            .expect("rows are equally long");
    }
    String::from_utf8_lossy(&writer.into_inner().expect("writing to memory succeeds")).into_owned()
}

/// A spreadsheet would run a cell such as `=1+1`. An apostrophe before it keeps it text.
fn inert(cell: &str) -> String {
    let cell = printable(cell);
    let is_formula = cell.len() > 1 && cell.trim_start().starts_with(['=', '+', '-', '@']);
    format!("{}{cell}", if is_formula { "'" } else { "" })
}
