//! What a user should know about how an input was split.

use super::{Lexer, Tokens};
use crate::base::diagnostic::{Diagnostic, Span};
use crate::grammar::Terminal;
use crate::parse::words::{Classes, has_own_lexer, identifier_length, number_length, usual_regex};
use crate::words::{code, count};

impl Lexer<'_> {
    /// All notes about how an input was split. Each kind is given once.
    pub(crate) fn notes(&self, tokens: &Tokens<'_>) -> Vec<Diagnostic> {
        let notes = [
            self.borrowing_note(tokens),
            self.run_together_note(tokens),
            self.undeclared_class_note(tokens),
            self.skipped_blank_note(tokens),
            end_sign_note(tokens),
        ];
        notes.into_iter().flatten().collect()
    }

    /// White space between two tokens was skipped although it is a terminal.
    fn skipped_blank_note(&self, tokens: &Tokens<'_>) -> Option<Diagnostic> {
        let skipped = &self.blanks.as_ref()?.skipped;
        let has_blank = |pair: &[Span]| {
            let gap = &tokens.text[pair[0].end as usize..pair[1].start as usize];
            skipped
                .iter()
                .any(|&blank| gap.contains(self.grammar.text(blank)))
        };
        tokens.spans[..tokens.end()]
            .windows(2)
            .any(has_blank)
            .then(|| {
                Diagnostic::note(
                    "TODO",
                    "skipped the white space between words: this grammar has it as a terminal only \
                 for strings or comments",
                )
            })
    }

    /// A number was read as an identifier, or the other way round.
    fn borrowing_note(&self, tokens: &Tokens<'_>) -> Option<Diagnostic> {
        let terminal = self.classes.identifier.xor(self.classes.number)?;
        let (kind, foreign_length): (&str, fn(&str) -> usize) = match self.classes {
            Classes { number: None, .. } => ("numbers", number_length),
            _ => ("names", identifier_length),
        };
        let word = self
            .words_read_as(terminal, tokens)
            .find(|word| foreign_length(word) > 0)?;
        Some(Diagnostic::note(
            "TODO",
            format!(
                "the grammar has no terminal for {kind}, so {} is read as {}",
                code(word),
                self.grammar.text(terminal)
            ),
        ))
    }

    /// A name such as `idid` could also be several terminals.
    fn run_together_note(&self, tokens: &Tokens<'_>) -> Option<Diagnostic> {
        let identifier = self.classes.identifier?;
        let pieces = self
            .words_read_as(identifier, tokens)
            .filter(|word| identifier_length(word) > 0)
            .find_map(|word| self.as_literals(word))?;
        let note = Diagnostic::note(
            "TODO",
            format!(
                "{} is read as one {}, since the longest match wins",
                code(&pieces.concat()),
                self.grammar.text(identifier)
            ),
        );
        Some(note.hint(format!(
            "if you meant {}, write {}",
            count(pieces.len(), "token"),
            code(&pieces.join(" "))
        )))
    }

    /// A word failed that `id` or `num` would have matched, had the grammar declared no lexer.
    fn undeclared_class_note(&self, tokens: &Tokens<'_>) -> Option<Diagnostic> {
        if !has_own_lexer(self.grammar) {
            return None;
        }
        let stray = tokens.lexeme((0..tokens.end()).find(|&at| tokens.is_stray(at))?);
        let rules = &self.grammar.declarations().tokens;
        for terminal in self.grammar.terminals() {
            let name = self.grammar.text(terminal);
            if let Some(regex) = usual_regex(name, stray)
                && rules
                    .iter()
                    .all(|rule| rule.terminal.as_deref() != Some(name))
            {
                let note = Diagnostic::note(
                    "TODO",
                    format!(
                        "this grammar declares its own lexer, so {name} matches only the word {}",
                        code(name)
                    ),
                );
                return Some(note.hint(format!(
                    "give it a token rule, such as `%token {name} /{regex}/`"
                )));
            }
        }
        None
    }

    /// The words that `class` has matched, without those that spell a terminal.
    fn words_read_as<'t>(
        &self,
        class: Terminal,
        tokens: &Tokens<'t>,
    ) -> impl Iterator<Item = &'t str> {
        (0..tokens.end())
            .filter(move |&at| tokens.terminals[at] == class)
            .map(|at| tokens.lexeme(at))
            .filter(|word| !self.is_literal(word))
    }

    /// `word` cut into literal terminals, if nothing is left over.
    fn as_literals<'t>(&self, mut word: &'t str) -> Option<Vec<&'t str>> {
        let mut pieces = Vec::new();
        while !word.is_empty() {
            let (piece, rest) = word.split_at_checked(self.longest_literal(word)?.0)?;
            pieces.push(piece);
            word = rest;
        }
        Some(pieces)
    }
}

/// Text that the grammar's own lexer cannot read was taken for the end of the input.
fn end_sign_note(tokens: &Tokens<'_>) -> Option<Diagnostic> {
    let sign = tokens.lexeme(tokens.end());
    if sign.is_empty() {
        return None;
    }
    Some(Diagnostic::note(
        "TODO",
        format!(
            "{} is no token of this grammar, so it is read as the end of the input",
            code(sign)
        ),
    ))
}
