//! What a user should know about how an input was split.

use super::classes::{
    Classes, WordKind, has_own_lexer, identifier_length, number_length, usual_regex,
};
use super::lexer::Lexer;
use super::tokens::Tokens;
use crate::base::diagnostic::Span;
use crate::base::limits::Exceeded;
use crate::grammar::Terminal;

/// Something in the split that the user may not expect.
#[derive(Clone, Debug)]
pub(crate) enum LexNote {
    /// White space between two tokens was skipped although it is a terminal.
    SkippedBlanks,
    /// The lexer has no rule for the carriage return in a line end, so that was skipped.
    SkippedReturns,
    /// The first text that only flex's default rule matches.
    Echoed {
        text: String,
        span: Span,
    },
    /// The first white space that no rule of an ANTLR grammar matches.
    DroppedBlank(Span),
    /// A rule stopped the lexer here.
    EarlyEnd(Span),
    /// The first token that its context chose against the longest match.
    ByContext(Span),
    NotByContext(Exceeded),
    /// The grammar has no terminal for this kind of word, so it was read as the other kind.
    Borrowed {
        kind: WordKind,
        word: String,
        terminal: String,
    },
    /// A name such as `idid` could also be several terminals.
    RunTogether {
        pieces: Vec<String>,
        terminal: String,
    },
    /// A word failed that `id` or `num` would have matched, had the grammar declared no lexer.
    UndeclaredClass {
        terminal: String,
        usual_regex: &'static str,
    },
    /// Text that the grammar's own lexer cannot read was taken for the end of the input.
    EndSign(String),
}

impl Lexer<'_> {
    /// All notes about how an input was split. Each kind is given once.
    pub(crate) fn surprises(&self, tokens: &Tokens<'_>) -> Vec<LexNote> {
        let notes = [
            self.borrowing_note(tokens),
            self.run_together_note(tokens),
            self.undeclared_class_note(tokens),
            self.skipped_blank_note(tokens),
            end_sign_note(tokens),
            tokens.details.first_echo.map(|span| LexNote::Echoed {
                text: tokens.text[span.range()].to_owned(),
                span,
            }),
            tokens.details.first_by_context.map(LexNote::ByContext),
            tokens.details.context_exceeded.map(LexNote::NotByContext),
            (tokens.details.first_dropped_blank).map(LexNote::DroppedBlank),
            tokens.details.early_end.map(LexNote::EarlyEnd),
            (tokens.details.has_skipped_returns).then_some(LexNote::SkippedReturns),
        ];
        notes.into_iter().flatten().collect()
    }

    fn skipped_blank_note(&self, tokens: &Tokens<'_>) -> Option<LexNote> {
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
            .then_some(LexNote::SkippedBlanks)
    }

    fn borrowing_note(&self, tokens: &Tokens<'_>) -> Option<LexNote> {
        let terminal = self
            .description
            .classes
            .identifier
            .xor(self.description.classes.number)?;
        let kind = match self.description.classes {
            Classes { number: None, .. } => WordKind::Number,
            _ => WordKind::Name,
        };
        let foreign_length = match kind {
            WordKind::Number => number_length,
            WordKind::Name => identifier_length,
        };
        let word = self
            .words_read_as(terminal, tokens)
            .find(|word| foreign_length(word) > 0)?;
        Some(LexNote::Borrowed {
            kind,
            word: word.to_owned(),
            terminal: self.grammar.text(terminal).to_owned(),
        })
    }

    fn run_together_note(&self, tokens: &Tokens<'_>) -> Option<LexNote> {
        let identifier = self.description.classes.identifier?;
        let pieces = self
            .words_read_as(identifier, tokens)
            .filter(|word| identifier_length(word) > 0)
            .find_map(|word| self.as_literals(word))?;
        Some(LexNote::RunTogether {
            pieces: pieces.into_iter().map(str::to_owned).collect(),
            terminal: self.grammar.text(identifier).to_owned(),
        })
    }

    fn undeclared_class_note(&self, tokens: &Tokens<'_>) -> Option<LexNote> {
        if !has_own_lexer(self.grammar) || self.description.is_complete {
            return None;
        }
        let stray = tokens.lexeme((0..tokens.end()).find(|&at| tokens.is_stray(at))?);
        let rules = &self.grammar.declarations().tokens;
        for terminal in self.grammar.terminals() {
            let name = self.grammar.text(terminal);
            if let Some(regex) = usual_regex(name, stray)
                && rules.iter().all(|rule| rule.terminal() != Some(name))
            {
                return Some(LexNote::UndeclaredClass {
                    terminal: name.to_owned(),
                    usual_regex: regex,
                });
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
            let (piece, rest) = word.split_at_checked(self.literal_length(word)?)?;
            pieces.push(piece);
            word = rest;
        }
        Some(pieces)
    }
}

fn end_sign_note(tokens: &Tokens<'_>) -> Option<LexNote> {
    let sign = tokens.lexeme(tokens.end());
    if sign.is_empty() {
        return None;
    }
    Some(LexNote::EndSign(sign.to_owned()))
}
