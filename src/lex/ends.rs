//! The ends of an input: a written end marker, a lone `ε`, and an `EOF` that is left out.

use super::classes::has_own_lexer;
use super::lexer::Lexer;
use super::tokens::Tokens;
use crate::base::diagnostic::Span;
use crate::grammar::Terminal;

impl Lexer<'_> {
    /// An input's tokens, as a parser takes them.
    pub(crate) fn tokens<'t>(&self, text: &'t str) -> Tokens<'t> {
        let mut tokens = self.split(text);
        if let Some(blanks) = &self.blanks {
            tokens = blanks.remove(&tokens);
        }
        let mut sign = None;
        if !self.description.is_complete {
            sign = (self.written_marker(&tokens)).and_then(|position| tokens.take_from(position));
            if self.is_epsilon(&tokens) {
                sign = tokens.take_from(0);
            }
        }
        let end = tokens.spans.last().map_or(0, |span| span.end as usize);
        let mut end_span = Span::new(end, end);
        let missing_eof = self.missing_eof(&tokens.terminals);
        match sign {
            // In data the sign may be a mistake, so its place is kept for a note.
            Some(sign) if has_own_lexer(self.grammar) => end_span = sign,
            Some(sign) => tokens.text = &text[..sign.start as usize],
            None => {}
        }
        tokens.push(self.grammar.end_marker(), end_span);
        if let Some(eof) = missing_eof {
            tokens.supply_eofs(eof, 1);
        }
        tokens
    }

    /// The `EOF` that the lexer supplies after these terminals, if any.
    pub(crate) fn missing_eof(&self, input: &[Terminal]) -> Option<Terminal> {
        if input.last() == Some(&self.stray) {
            return None;
        }
        self.eof.as_ref()?.missing_from(input)
    }

    /// The position of the token at which a closing `$` or `$end` starts.
    fn written_marker(&self, tokens: &Tokens<'_>) -> Option<usize> {
        let marker = self.grammar.name(self.grammar.end_marker());
        let written = &tokens.text[..tokens.spans.last()?.end as usize];
        let start = written.strip_suffix(marker)?.len();
        let position = tokens
            .spans
            .binary_search_by_key(&start, |span| span.start as usize)
            .ok()?;
        let is_marker = match tokens.terminals[position..] {
            ref read if read.contains(&self.stray) => true,
            // `$end` may be the language's own `$` and then a name.
            [_, next, ..] => {
                Some(next) == self.description.classes.number || !self.after_dollar.contains(next)
            }
            _ => false,
        };
        is_marker.then_some(position)
    }

    fn is_epsilon(&self, tokens: &Tokens<'_>) -> bool {
        let ([terminal], [span]) = (&tokens.terminals[..], &tokens.spans[..]) else {
            return false;
        };
        let word = &tokens.text[span.range()];
        let is_terminal = if has_own_lexer(self.grammar) {
            *terminal != self.stray
        } else {
            self.is_literal(word)
        };
        matches!(word, "ε" | "λ") && !is_terminal
    }
}
