//! White space that is a terminal only for the sake of strings and comments. Elsewhere in an input
//! it separates words, as it does in any other grammar.

use super::quoted::{Delimiters, LINE_END, Unquoted};
use super::tokens::Tokens;
use crate::grammar::{Grammar, Terminal};

pub(super) struct Blanks {
    /// The white-space terminals that no sentence has outside a string or a comment.
    pub skipped: Vec<Terminal>,
    delimiters: Vec<Delimiters>,
}

impl Blanks {
    pub(super) fn find(grammar: &Grammar) -> Option<Blanks> {
        let mut skipped: Vec<Terminal> = grammar
            .terminals()
            .filter(|&terminal| grammar.text(terminal).trim().is_empty())
            .collect();
        if skipped.is_empty() {
            return None;
        }
        let unquoted = Unquoted::new(grammar);
        let is_placed_space =
            |&blank: &Terminal| grammar.text(blank) == " " && unquoted.has(blank.into());
        // Such a grammar says itself where white space goes.
        if skipped.iter().any(is_placed_space) {
            return None;
        }
        skipped.retain(|&blank| !unquoted.has(blank.into()));
        Some(Blanks {
            skipped,
            delimiters: unquoted.delimiters,
        })
    }

    /// The tokens without the white space that stands outside strings and comments.
    pub(super) fn remove<'t>(&self, tokens: &Tokens<'t>) -> Tokens<'t> {
        let mut kept = Tokens::new(tokens.text);
        kept.details = tokens.details.clone();
        let mut awaited: Option<&str> = None;
        let mut is_escaped = false;
        for (&terminal, &span) in tokens.terminals.iter().zip(&tokens.spans) {
            let word = &tokens.text[span.range()];
            match awaited {
                None if self.skipped.contains(&terminal) => continue,
                None => {
                    let opened = self.delimiters.iter().find(|pair| pair.open == word);
                    awaited = opened.map(|pair| pair.close);
                }
                Some(LINE_END) if word.ends_with(LINE_END) => awaited = None,
                Some(close) if word == close && !is_escaped => awaited = None,
                Some(_) => {}
            }
            is_escaped = word == "\\" && !is_escaped;
            kept.push(terminal, span);
        }
        kept
    }
}
