//! The tokens of an input, as `parse --tokens` lists them.

use crate::base::diagnostic::{LineCounter, without_lone_returns};
use crate::grammar::Grammar as Model;
use crate::lex::{Lexer, StrayCause, Tokens};
use schemars::JsonSchema;
use serde::Serialize;

/// A piece of the input, and what it was read as.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct InputToken {
    /// The line of its first character, counted from 1.
    pub line: usize,
    /// The column of its first character, counted from 1.
    pub column: usize,
    /// Its terminal, or none for text that is no terminal of the grammar.
    pub terminal: Option<String>,
    /// The name that the lexer gives it, if no production has that name.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub unused: Option<String>,
    /// Its text, which is empty for an `EOF` that the lexer supplies.
    pub lexeme: String,
    /// The mode in which it was read, if the lexer has modes.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mode: Option<String>,
}

impl InputToken {
    /// How many cells a token takes in a table, at most.
    pub(super) const CELLS: usize = 4;

    pub(super) fn list(model: &Model, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> Vec<InputToken> {
        let modes = &lexer.description.modes;
        let text = without_lone_returns(tokens.text);
        let mut counter = LineCounter::new(&text);
        let token = |position: usize| {
            let span = tokens.spans[position].range();
            counter.move_to(span.start);
            let cause = tokens.stray_cause(position);
            let name = || model.name(tokens.terminals[position]).to_owned();
            InputToken {
                line: counter.line,
                column: counter.column,
                terminal: cause.is_none().then(name),
                unused: match cause {
                    Some(StrayCause::Unused(name)) => Some(name.to_string()),
                    _ => None,
                },
                lexeme: tokens.text[span].to_owned(),
                mode: (modes.len() > 1).then(|| modes[tokens.mode(position)].clone()),
            }
        };
        (0..tokens.end()).map(token).collect()
    }
}
