//! The trace of a parser as a table.

use crate::api::{CykTraceRow, ParseTrace};
use crate::view::{Fit, Table};

pub(super) fn heading(trace: &ParseTrace) -> &'static str {
    match trace {
        ParseTrace::Earley(_) => "Chart",
        ParseTrace::Cyk(_) => "Triangle: what derives so many tokens, from each token on",
        _ => "Trace",
    }
}

/// `token` labels the token at a position.
pub(super) fn table(trace: &ParseTrace, token: impl Fn(usize) -> String) -> Table {
    match trace.clone() {
        ParseTrace::Ll(rows) => {
            let columns = [
                ("Stack (top at the right)", Fit::Stack),
                ("Input", Fit::Input),
                ("Action", Fit::Action),
            ];
            let rows = rows
                .into_iter()
                .map(|row| [row.stack, row.input, row.action]);
            Table::trace(columns, rows)
        }
        ParseTrace::Descent(rows) => {
            let columns = [("Calls", Fit::Action), ("Input", Fit::Input)];
            Table::trace(columns, rows.into_iter().map(|row| [row.calls, row.input]))
        }
        ParseTrace::Lr(rows) => {
            let columns = [
                ("States", Fit::Stack),
                ("Symbols", Fit::Stack),
                ("Input", Fit::Input),
                ("Handle", Fit::Optional),
                ("Action", Fit::Action),
            ];
            let rows = rows
                .into_iter()
                .map(|row| [row.states, row.symbols, row.input, row.handle, row.action]);
            Table::trace(columns, rows)
        }
        ParseTrace::Earley(rows) => {
            let columns = [
                ("Set", Fit::Whole),
                ("Item", Fit::Item),
                ("From", Fit::Whole),
                ("By", Fit::Optional),
            ];
            let rows = rows.into_iter().map(|row| {
                [
                    row.set,
                    row.item,
                    row.from.to_string(),
                    <&str>::from(row.by).to_owned(),
                ]
            });
            Table::trace(columns, rows)
        }
        ParseTrace::Cyk(rows) => triangle(rows, token),
    }
}

fn triangle(rows: Vec<CykTraceRow>, token: impl Fn(usize) -> String) -> Table {
    let mut header = vec!["Length".to_owned()];
    for at in 0..rows.first().map_or(0, |row| row.cells.len()) {
        header.push(format!("{}: {}", at + 1, token(at)));
    }
    let cells = |row: CykTraceRow| {
        let mut cells = vec![row.length.to_string()];
        cells.extend(row.cells.into_values());
        cells
    };
    Table::matrix(header, rows.into_iter().map(cells).collect())
}
