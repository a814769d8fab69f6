//! Syntax errors and their repairs.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::grammar::{Effect, Grammar, LexerSource, Terminal};
use crate::lex::Tokens;
use crate::parse::{Edit, SyntaxError};
use crate::words::lex::token_text;
use crate::words::phrase::{code, list};
use regex_syntax::hir::HirKind;

/// A terminal as it is to be typed: in its spelling, if a lexer's file gives it only one.
fn as_typed(grammar: &Grammar, terminal: Terminal) -> String {
    let declarations = grammar.declarations();
    let name = code(&grammar.show(terminal));
    if !matches!(declarations.generator.lexer, LexerSource::File(_)) {
        return name;
    }
    let effect = Effect::Token(grammar.text(terminal).to_owned());
    let mut rules = declarations.tokens.iter().filter(|r| r.effect == effect);
    let only_rule = rules.next().filter(|_| rules.next().is_none());
    let hir = only_rule.and_then(|rule| regex_syntax::parse(&rule.regex).ok());
    match hir.as_ref().map(|hir| hir.kind()) {
        Some(HirKind::Literal(text)) => token_text(&String::from_utf8_lossy(&text.0)),
        _ => name,
    }
}

/// Whether nothing of the text is left, although a lexer may return a token such as `EOF` there.
fn is_at_end(tokens: &Tokens<'_>, position: usize) -> bool {
    position == tokens.end() || tokens.spans[position].start as usize >= tokens.text.len()
}

impl Edit {
    pub(crate) fn describe(self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let word = |position| token_text(tokens.lexeme(position));
        let name = |terminal| as_typed(grammar, terminal);
        match self {
            Edit::Insert(at, terminal) if is_at_end(tokens, at) => {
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
        } else if is_at_end(tokens, self.position) {
            Diagnostic::error("unexpected-end", "unexpected end of input")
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
        let changes_no_text = |edit: &Edit| match *edit {
            Edit::Insert(..) => false,
            Edit::Delete(at) | Edit::Replace(at, _) => is_at_end(tokens, at),
        };
        if !self.repair.is_empty() && !self.repair.iter().any(changes_no_text) {
            let edits = self
                .repair
                .iter()
                .map(|edit| edit.describe(grammar, tokens));
            error = error.hint(join(edits, ", then "));
        }
        error
    }

    /// For an error that only the parser made by yacc finds.
    pub(crate) fn generated_parser_warning(&self, tokens: &Tokens<'_>) -> Diagnostic {
        let message = "the parser that yacc or bison makes of this grammar rejects this input, as \
                       it takes only one side of each conflict";
        Diagnostic::warning("rejected-by-yacc", message)
            .label(tokens.spans[self.position], "it stops here")
            .hint("--method lalr parses as it does; `table --method lalr --conflicts` shows why")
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
        if tokens.is_stray(self.position) && is_at_end(tokens, self.position) {
            return "a comment or a string may be open".to_owned();
        }
        let mut names = Vec::new();
        for terminal in self.expected.iter() {
            if terminal == grammar.end_marker() {
                names.push("the end".to_owned());
            } else {
                names.push(as_typed(grammar, terminal));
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
