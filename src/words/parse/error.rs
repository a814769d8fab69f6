//! Syntax errors and their repairs.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::join;
use crate::grammar::{Grammar, Terminal};
use crate::lex::{Lexer, StrayCause, Tokens, Typing};
use crate::parse::{Edit, SyntaxError};
use crate::words::lex::token_text;
use crate::words::phrase::{code, list};
use indexmap::IndexSet;

const THE_END: &str = "the end";

fn spelling(text: &str) -> String {
    match text {
        " " => "a space".to_owned(),
        _ => token_text(text),
    }
}

/// A terminal among those expected. Over a complete lexer, only what can be typed is code.
fn as_expected(lexer: &Lexer<'_>, terminal: Terminal) -> String {
    let grammar = lexer.grammar;
    if terminal == grammar.end_marker() {
        return THE_END.to_owned();
    }
    if !grammar.declarations().is_lexer_complete {
        return code(&grammar.show(terminal));
    }
    match lexer.typing(terminal) {
        Typing::Only(text) => spelling(&text),
        Typing::End => THE_END.to_owned(),
        _ => grammar.show(terminal).into_owned(),
    }
}

/// A terminal in a repair, if it is known how to type it.
fn as_typed(lexer: &Lexer<'_>, terminal: Terminal) -> Option<String> {
    let name = lexer.grammar.show(terminal);
    match lexer.typing(terminal) {
        Typing::AsWritten => Some(code(&name)),
        Typing::Only(text) => Some(spelling(&text)),
        Typing::Example(text) => Some(format!("{name} (such as {})", spelling(&text))),
        Typing::End | Typing::Unknown => None,
    }
}

/// Whether nothing of the text is left, although a lexer may return a token such as `EOF` there.
fn is_at_end(tokens: &Tokens<'_>, position: usize) -> bool {
    position == tokens.end() || tokens.spans[position].start as usize >= tokens.text.len()
}

impl Edit {
    /// For a trace, which speaks of terminals.
    pub(crate) fn describe(self, grammar: &Grammar, tokens: &Tokens<'_>) -> String {
        let name = |terminal| Some(code(&grammar.show(terminal)));
        self.in_words(tokens, name).unwrap_or_default()
    }

    /// What to do to the text, if it can be done.
    fn advice(self, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> Option<String> {
        match self {
            Edit::Delete(at) | Edit::Replace(at, _) if is_at_end(tokens, at) => None,
            _ => self.in_words(tokens, |terminal| as_typed(lexer, terminal)),
        }
    }

    fn in_words(
        self,
        tokens: &Tokens<'_>,
        name: impl Fn(Terminal) -> Option<String>,
    ) -> Option<String> {
        let word = |position| token_text(tokens.lexeme(position));
        Some(match self {
            Edit::Insert(at, terminal) if is_at_end(tokens, at) => {
                format!("insert {} at the end", name(terminal)?)
            }
            Edit::Insert(at, terminal) => format!("insert {} before {}", name(terminal)?, word(at)),
            Edit::Delete(at) => format!("delete {}", word(at)),
            Edit::Replace(at, terminal) => format!("replace {} with {}", word(at), name(terminal)?),
        })
    }
}

impl SyntaxError {
    pub(crate) fn diagnostic(&self, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> Diagnostic {
        let found = token_text(tokens.lexeme(self.position));
        let mut error = if self.position == tokens.end() {
            Diagnostic::error("unexpected-end", "unexpected end of input")
        } else if let Some(cause) = tokens.stray_cause(self.position) {
            if let &StrayCause::Unclosed { opener } = cause {
                let message = cause.describe(&token_text(&tokens.text[opener.range()]));
                return Diagnostic::error("unknown-token", message)
                    .label(opener, "this is never closed");
            }
            Diagnostic::error("unknown-token", cause.describe(&found))
        } else if is_at_end(tokens, self.position) {
            Diagnostic::error("unexpected-end", "unexpected end of input")
        } else {
            let message = match self.token_name(lexer, tokens) {
                Some(name) => format!("unexpected {found}, which is read as {name}"),
                None => format!("unexpected {found}"),
            };
            Diagnostic::error("unexpected-token", message)
        };
        error = error.label(tokens.spans[self.position], self.expectation(lexer, tokens));
        if let Some(opener) = self.unclosed_bracket(lexer.grammar, tokens) {
            let remark = format!("this {} is never closed", code(tokens.lexeme(opener)));
            error = error.label(tokens.spans[opener], remark);
        }
        match self.help(lexer, tokens) {
            Some(help) => error.hint(help),
            None => error,
        }
    }

    /// The token that a complete lexer has made of the text, where the text does not tell it.
    fn token_name<'g>(&self, lexer: &Lexer<'g>, tokens: &Tokens<'_>) -> Option<&'g str> {
        let terminal = tokens.terminals[self.position];
        let name = lexer.grammar.text(terminal);
        let tells_more = lexer.grammar.declarations().is_lexer_complete
            && lexer.is_class(terminal)
            && name.starts_with(char::is_alphabetic)
            && !name.eq_ignore_ascii_case(tokens.lexeme(self.position));
        tells_more.then_some(name)
    }

    fn help(&self, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> Option<String> {
        if self.lacks_carriage_return(lexer, tokens) {
            let help =
                "the rules want CR LF (`\\r\\n`) here, but this line ends in LF (`\\n`) alone";
            return Some(help.to_owned());
        }
        let edits = self.repair.iter().map(|edit| edit.advice(lexer, tokens));
        let edits: Option<Vec<String>> = edits.collect();
        let repair = edits.filter(|edits| !edits.is_empty());
        let repair = repair.map(|edits| join(edits, ", then "));
        // That a keyword is no name surprises nobody.
        let is_keyword =
            !tokens.is_stray(self.position) && self.token_name(lexer, tokens).is_none();
        if is_keyword && repair.is_some() || is_at_end(tokens, self.position) {
            return repair;
        }
        let outranked = lexer.outranked(tokens, self.position, &self.expected);
        let tie = outranked.map(|terminal| {
            format!(
                "the rule for {} matches {} too, but of two such rules the first wins",
                lexer.grammar.show(terminal),
                token_text(tokens.lexeme(self.position))
            )
        });
        tie.or(repair)
    }

    fn lacks_carriage_return(&self, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> bool {
        let before = || &tokens.text[..tokens.spans[self.position].start as usize];
        let is_return = |terminal| lexer.grammar.text(terminal) == "\r";
        tokens.lexeme(self.position) == "\n"
            && !before().ends_with('\r')
            && self.expected.iter().any(is_return)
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

    fn expectation(&self, lexer: &Lexer<'_>, tokens: &Tokens<'_>) -> String {
        if tokens.is_stray(self.position) && is_at_end(tokens, self.position) {
            return "a comment or a string may be open".to_owned();
        }
        let names = self.expected.iter().map(|it| as_expected(lexer, it));
        let names: IndexSet<String> = names.collect();
        if !names.is_empty() {
            format!("expected {}", list(names, "or"))
        } else if tokens.is_stray(self.position) {
            String::new()
        } else {
            "nothing can come here: the grammar has no way to go on".to_owned()
        }
    }
}
