//! TODO: goes when `expr` has a typed result.

use crate::base::limits::Limit;
use crate::view::{Document, Table};
pub(crate) use crate::words::parse::trace::{indented, input};
use serde_json::Value;

pub(crate) fn add(document: &mut Document, (table, left_out): (Table, usize)) {
    document.table(table);
    document.left_out(left_out, "step", Limit::TraceSteps);
}

/// The rows as objects, keyed by the first word of each heading.
pub(crate) fn json(table: &Table) -> Value {
    let keys: Vec<String> = table
        .header
        .iter()
        .map(|heading| {
            heading
                .split([' ', ':'])
                .next()
                .unwrap_or_default()
                .to_lowercase()
        })
        .collect();
    table
        .rows
        .iter()
        .map(|row| {
            keys.iter()
                .cloned()
                .zip(row.iter().cloned())
                .collect::<Value>()
        })
        .collect()
}
