//! What is said about how an input was split.

use super::phrase::{code, count};
use crate::base::diagnostic::Diagnostic;
use crate::lex::{LexNote, LexProblem, Lexer, StrayCause, Tokens, WordKind};

impl From<LexProblem> for Diagnostic {
    fn from(problem: LexProblem) -> Diagnostic {
        match problem {
            LexProblem::Limit(exceeded) => exceeded.into(),
            LexProblem::NotByContext(regex) => {
                let message = format!("`%lexer context` cannot run the rule {}", code(&regex));
                Diagnostic::error("not-by-context", message).hint(
                    "it takes only %skip lines and one %token line for each terminal, with no \
                     fragments or modes; `%lexer complete` takes all",
                )
            }
            LexProblem::Regex(rule) => {
                let message = format!("the regex {} is too large to compile", code(&rule.regex));
                Diagnostic::error("regex-too-large", message)
                    .hint("use smaller counts in its repetitions")
            }
        }
    }
}

/// A piece of an input in a message, with its line ends and tabs to be seen.
pub(super) fn token_text(text: &str) -> String {
    if text == " " {
        return code("' '");
    }
    let visible = |c: char| match c {
        _ if c.is_control() => c.escape_default().to_string(),
        _ => c.to_string(),
    };
    code(&text.chars().map(visible).collect::<String>())
}

impl StrayCause {
    /// `found` is the stray's text, or its opener's, marked as code.
    pub(super) fn describe(&self, found: &str) -> String {
        match self {
            StrayCause::NoTerminal => format!("{found} is not a terminal of this grammar"),
            StrayCause::NoRule { mode: None } => format!("no token rule matches at {found}"),
            StrayCause::NoRule { mode: Some(mode) } => {
                format!("no token rule of the mode {mode} matches at {found}")
            }
            StrayCause::Unused(name) => {
                format!("{found} is read as the token {name}, which no production uses")
            }
            StrayCause::ErrorRule if found == code("") => {
                "the lexer takes it as an error that the input ends here".to_owned()
            }
            StrayCause::ErrorRule => format!("the lexer takes {found} as an error"),
            StrayCause::Unclosed { .. } => format!("the input ends inside what {found} opens"),
        }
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
            LexNote::SkippedReturns => Diagnostic::note(
                "skipped-carriage-return",
                "the input's lines end in CR LF, and the lexer has no token for the CR, so it \
                 was skipped",
            ),
            LexNote::Echoed { text, span } => {
                let message = format!(
                    "no rule of the lexer makes a token of {}: flex copies such text to the \
                     output and goes on",
                    code(&text)
                );
                Diagnostic::warning("echoed-text", message)
                    .at(span)
                    .hint("to reject it, end the lexer with a rule such as `. return yytext[0];`")
            }
            LexNote::DroppedBlank(span) => Diagnostic::warning(
                "unmatched-white-space",
                "no token rule matches this white space, so it is skipped; ANTLR reports it as \
                 an error and goes on",
            )
            .at(span)
            .hint("add the rule `WS : [ \\t\\r\\n]+ -> skip ;`"),
            LexNote::EarlyEnd(span) => Diagnostic::warning(
                "input-not-read",
                "the lexer stops here, so the rest of the input is not read",
            )
            .at(span),
            LexNote::ByContext(span) => Diagnostic::note(
                "token-by-context",
                "as lark does by default, this token was chosen by what can come here, among \
                 several that match",
            )
            .at(span)
            .hint("with parser=\"lalr\", lark may split the input in another way"),
            LexNote::NotByContext(exceeded) => {
                let message = "the input is too long to choose its tokens by context, so they \
                               are the longest matches, and lark's verdict may differ";
                let name = exceeded.limit.name();
                Diagnostic::warning("token-by-context", message)
                    .hint(format!("raise the limit with --limit {name}=N"))
            }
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
