//! The tokens of an input.

use crate::api::InputToken;
use crate::grammar::show_name;
use crate::view::{Document, Table};
use crate::words::parse::trace::show_lexeme;

pub(super) fn add(document: &mut Document, tokens: &[InputToken]) {
    let row = |token: &InputToken| {
        let terminal = match (&token.terminal, &token.unused) {
            (Some(name), _) => show_name(name, true).into_owned(),
            (None, Some(name)) => format!("{name} (in no production)"),
            (None, None) => "(no terminal)".to_owned(),
        };
        let position = format!("{}:{}", token.line, token.column);
        [position, terminal, show_lexeme(&token.lexeme)]
    };
    let mut table = Table::new(["Position", "Terminal", "Lexeme"], tokens.iter().map(row));
    if tokens.iter().any(|token| token.mode.is_some()) {
        table.header.push("Mode".to_owned());
        for (row, token) in table.rows.iter_mut().zip(tokens) {
            row.extend(token.mode.clone());
        }
    }
    document.heading("Tokens");
    document.table(table);
}
