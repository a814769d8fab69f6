//! What is said about how an input was split.

use super::phrase::{code, count};
use crate::base::diagnostic::Diagnostic;
use crate::lex::{LexNote, Lexer, RegexTooLarge, Tokens, WordKind};

impl From<RegexTooLarge> for Diagnostic {
    fn from(rule: RegexTooLarge) -> Diagnostic {
        let message = format!("the regex {} is too large to compile", code(&rule.regex));
        Diagnostic::error("regex-too-large", message).hint("use smaller counts in its repetitions")
    }
}

impl Lexer<'_> {
    /// The surprises in a split, in words.
    pub(crate) fn notes(&self, tokens: &Tokens<'_>) -> Vec<Diagnostic> {
        self.surprises(tokens)
            .into_iter()
            .map(Diagnostic::from)
            .collect()
    }
}

impl From<LexNote> for Diagnostic {
    fn from(note: LexNote) -> Diagnostic {
        match note {
            LexNote::SkippedBlanks => Diagnostic::note(
                "skipped-white-space",
                "skipped the white space between words: this grammar has it as a terminal only \
                 for strings or comments",
            ),
            LexNote::Borrowed {
                kind,
                word,
                terminal,
            } => {
                let kind = match kind {
                    WordKind::Number => "numbers",
                    WordKind::Name => "names",
                };
                let message = format!(
                    "the grammar has no terminal for {kind}, so {} is read as {terminal}",
                    code(&word)
                );
                Diagnostic::note("borrowed-terminal", message)
            }
            LexNote::RunTogether { pieces, terminal } => {
                let message = format!(
                    "{} is read as one {terminal}, since the longest match wins",
                    code(&pieces.concat())
                );
                Diagnostic::note("longest-match", message).hint(format!(
                    "if you meant {}, write {}",
                    count(pieces.len(), "token"),
                    code(&pieces.join(" "))
                ))
            }
            LexNote::UndeclaredClass {
                terminal,
                usual_regex,
            } => {
                let message = format!(
                    "this grammar declares its own lexer, so {terminal} matches only the word {}",
                    code(&terminal)
                );
                Diagnostic::note("no-token-rule", message).hint(format!(
                    "give it a token rule, such as `%token {terminal} /{usual_regex}/`"
                ))
            }
            LexNote::EndSign(sign) => {
                let message = format!(
                    "{} is no token of this grammar, so it is read as the end of the input",
                    code(&sign)
                );
                Diagnostic::note("end-sign-in-input", message)
            }
        }
    }
}
