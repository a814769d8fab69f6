//! Syntax errors and their repairs.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::grammar::Grammar;
use crate::lex::Tokens;
use crate::parse::{Edit, SyntaxError};
use crate::words::lex::token_text;
use crate::words::phrase::{code, list};

impl Edit {
    pub(crate) fn describe(self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let word = |position| token_text(tokens.lexeme(position));
        let name = |terminal| code(&grammar.show(terminal));
        match self {
            Edit::Insert(at, terminal) if at == tokens.end() => {
                format!("insert {} at the end", name(terminal))
            }
            Edit::Insert(at, terminal) => format!("insert {} before {}", name(terminal), word(at)),
            Edit::Delete(at) => format!("delete {}", word(at)),
            Edit::Replace(at, terminal) => format!("replace {} with {}", word(at), name(terminal)),
        }
    }
}

impl SyntaxError {
    pub(crate) fn diagnostic(&self, grammar: &Grammar, tokens: &Tokens<'_>) -> Diagnostic {
        let found = token_text(tokens.lexeme(self.position));
        let mut error = if self.position == tokens.end() {
            Diagnostic::error("unexpected-end", "unexpected end of input")
        } else if let Some(cause) = tokens.stray_cause(self.position) {
            Diagnostic::error("unknown-token", cause.describe(&found))
        } else {
            Diagnostic::error("unexpected-token", format!("unexpected {found}"))
        };
        error = error.label(
            tokens.spans[self.position],
            self.expectation(grammar, tokens),
        );
        if let Some(opener) = self.unclosed_bracket(grammar, tokens) {
            let remark = format!("this {} is never closed", code(tokens.lexeme(opener)));
            error = error.label(tokens.spans[opener], remark);
        }
        if !self.repair.is_empty() {
            let edits = self
                .repair
                .iter()
                .map(|edit| edit.describe(grammar, tokens));
            error = error.hint(join(edits, ", then "));
        }
        error
    }

    /// Why ANTLR may accept an input that has this as its first error.
    pub(crate) fn early_stop_note(
        &self,
        grammar: &Grammar,
        tokens: &Tokens<'_>,
    ) -> Option<Diagnostic> {
        let is_after_sentence =
            self.position < tokens.end() && self.expected.contains(grammar.end_marker());
        if !is_after_sentence || !grammar.declarations().generator.stops_early {
            return None;
        }
        let start = code(grammar.name(grammar.start()));
        let message = format!(
            "the input up to the first error is a whole {start}; as that rule does not end in EOF, \
             ANTLR can stop there in silence and leave the rest unread"
        );
        Some(Diagnostic::note("stops-early", message))
    }

    fn expectation(&self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let mut names = Vec::new();
        for terminal in self.expected.iter() {
            if terminal == grammar.end_marker() {
                names.push("the end".to_owned());
            } else {
                names.push(code(&grammar.show(terminal)));
            }
        }
        if !names.is_empty() {
            format!("expected {}", list(names, "or"))
        } else if tokens.is_stray(self.position) {
            String::new()
        } else {
            "nothing can come here: the grammar has no way to go on".to_owned()
        }
    }
}
