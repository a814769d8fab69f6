//! Splits a right side into lexemes, as far as that is the same in every dialect.

use super::dialect::{Dialect, Separator};
use super::lexeme::{Body, Kind, Lexeme};
use super::names::Names;
use super::page::Page;
use super::raw_rule::{Join, RawRule};
use super::scan::{self, angle_length, is_word_character, quoted_length, unescape, unquote};
use super::vocabulary;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{Placed, PlainProblem};
use crate::notation::syntax::Repeat;
use rustc_hash::FxHashSet;
use std::borrow::Cow;
use std::ops::Range;

pub(super) struct Splitter<'s, 't> {
    pub page: &'t Page<'t>,
    pub dialect: &'s Dialect,
    pub names: &'s Names<'s>,
    /// Even its punctuation stands in angle brackets: `<(> <E> <)>`.
    pub has_angled_marks: bool,
}

impl<'t> Splitter<'_, 't> {
    pub(super) fn body(&self, rule: &RawRule<'_>, draft: &mut Draft<'_>) -> Body<'t> {
        let mut body: Body<'t> = Vec::new();
        for piece in &rule.pieces {
            let is_own_line = piece.join == Join::Layout
                && self.dialect.separator == Separator::Line
                && !body.is_empty();
            if piece.join == Join::Arrow || is_own_line {
                let span = self.page.text.span(piece.range.start..piece.range.start);
                body.push(Lexeme {
                    kind: Kind::Bar,
                    text: "".into(),
                    span,
                    is_glued: false,
                });
            }
            // A bar that ends one line and opens the next is one bar.
            let is_after_symbol =
                matches!(&body[..], [.., symbol, bar] if bar.is_bar() && !symbol.is_bar());
            if is_after_symbol
                && piece.join == Join::Sure
                && scan::starts_with_bar(self.page.content(&piece.range))
            {
                body.pop();
            }
            self.piece(piece.range.clone(), &mut body, draft);
        }
        body
    }

    fn piece(&self, mut range: Range<usize>, body: &mut Body<'t>, draft: &mut Draft<'_>) {
        let first = range.start;
        let earlier = body.len();
        while !range.is_empty() {
            let rest = self.page.content(&range);
            let is_glued = range.start > first
                && !self.page.text.clean[..range.start].ends_with(char::is_whitespace);
            let touches_word = is_glued && body.last().is_some_and(|last| last.kind == Kind::Word);
            let opens_alternative = body.last().is_none_or(Lexeme::is_bar);
            let (kind, length) = match empty_phrase(rest) {
                Some(phrase)
                    if opens_alternative
                        && draft.options.epsilon.is_none()
                        && !self.names.contains("empty") =>
                {
                    draft.guess(Guess::Epsilon(phrase.to_owned()));
                    (Kind::Epsilon, phrase.len())
                }
                _ => self.next(rest, touches_word, draft),
            };
            let lexeme = Lexeme {
                kind,
                text: content(kind, &rest[..length]),
                span: self.page.text.span(range.start..range.start + length),
                is_glued,
            };
            check(&lexeme, &rest[length..], draft);
            self.push(lexeme, body, draft);
            range.start = range.end - rest[length..].trim_start().len();
        }
        if let Some(runaway) = runaway_quote(&body[earlier..]) {
            draft.report(PlainProblem::UnclosedQuote.at(runaway.span));
        }
    }

    /// Standards mark an option by a subscript, which a paste glues to the name: `listopt`.
    fn push(&self, lexeme: Lexeme<'t>, body: &mut Body<'t>, draft: &mut Draft<'_>) {
        let stem = lexeme
            .text
            .strip_suffix("opt")
            .map(|stem| stem.trim_end_matches(['_', '-']));
        let is_optional = |stem: &&str| {
            stem.len() > 2 && (self.names.contains(stem) || vocabulary::is_class(stem))
        };
        match stem.filter(is_optional) {
            Some(stem) if lexeme.kind == Kind::Word && !self.names.contains(&lexeme.text) => {
                draft.guess(Guess::Optional {
                    word: lexeme.text.to_string(),
                    name: stem.to_owned(),
                });
                body.push(lexeme.part(Kind::Word, 0..stem.len()));
                body.push(lexeme.part(
                    Kind::Suffix(Repeat::Optional),
                    stem.len()..lexeme.text.len(),
                ));
            }
            _ => body.push(lexeme),
        }
    }

    fn next(&self, rest: &str, touches_word: bool, draft: &mut Draft<'_>) -> (Kind, usize) {
        if let Some(length) = literal_length(rest, draft) {
            return (Kind::Literal, length);
        }
        if let Some(length) =
            quoted_length(rest).filter(|&length| !self.encloses_nonterminal(&rest[..length]))
        {
            return (Kind::Quoted, length);
        }
        let chunk = rest
            .split([' ', '\t'])
            .next()
            .filter(|_| self.has_angled_marks);
        if let Some(mark) = chunk.filter(|chunk| is_angled_mark(chunk)) {
            draft.guess(Guess::AnglesDropped(mark[1..mark.len() - 1].to_owned()));
            return (Kind::AngledMark, mark.len());
        }
        if let Some(length) = self.angle_name_length(rest, touches_word) {
            if !self.names.has_angles && !vocabulary::means_empty(&rest[1..length - 1]) {
                draft.guess(Guess::AnglesDropped(
                    content(Kind::Angle, &rest[..length]).into_owned(),
                ));
            }
            return (Kind::Angle, length);
        }
        if let Some(length) = class_length(rest) {
            return (Kind::Class, length);
        }
        if rest.starts_with('|') {
            let is_doubled = rest.starts_with("||") && !rest.starts_with("|||");
            return if is_doubled {
                (Kind::Mark, 2)
            } else {
                (Kind::Bar, 1)
            };
        }
        if rest.starts_with(is_word_character) {
            let word = &rest[..self.word_length(rest)];
            let is_binder = word
                .strip_prefix('λ')
                .is_some_and(|bound| bound.starts_with(|c: char| c.is_ascii_alphabetic()));
            if is_binder && !self.names.contains(word) {
                return (Kind::Word, 'λ'.len_utf8());
            }
            // No name starts with a digit, so `0rest` is a digit and a nonterminal.
            let after_digits = word.trim_start_matches(|c: char| c.is_ascii_digit());
            if after_digits.len() < word.len()
                && after_digits.len() > 2
                && self.names.contains(after_digits)
                && !self.names.contains(word)
            {
                let digits = &word[..word.len() - after_digits.len()];
                draft.guess(Guess::GluedDigits {
                    digits: digits.to_owned(),
                    name: after_digits.to_owned(),
                });
                return (Kind::Word, digits.len());
            }
            return (Kind::Word, word.len());
        }
        if let Some(length) = self.signed_word_length(rest) {
            return (Kind::Word, length);
        }
        if rest.starts_with(['\'', '"']) {
            return (Kind::Mark, 1);
        }
        let ends_run = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || is_word_character(c)
                || "|'\"".contains(c)
                || self.angle_name_length(&rest[at..], false).is_some()
                || class_length(&rest[at..]).is_some()
                || literal_length(&rest[at..], draft).is_some()
        };
        (
            Kind::Mark,
            rest.char_indices()
                .skip(1)
                .find(ends_run)
                .map_or(rest.len(), |(at, _)| at),
        )
    }

    /// In `"<letters>"` the quotes are terminals.
    fn encloses_nonterminal(&self, quoted: &str) -> bool {
        let inner = quoted[1..quoted.len() - 1].trim_start_matches(['{', '[']);
        self.names.has_angles
            && scan::name(inner)
                .is_some_and(|name| name.has_angles && self.names.is_only_in_angles(&name.text))
    }

    /// Angle brackets make a name if the file defines it so, or if they hug a name and no word is
    /// before them, as there is in `List<T>`.
    fn angle_name_length(&self, rest: &str, touches_word: bool) -> Option<usize> {
        let plain = angle_length(rest)?;
        let primed = scan::name(rest)?;
        let inner = &rest[1..plain - 1];
        // Where no such nonterminal exists, the quote opens a literal: `<a>'['`.
        let opens_literal = !self.names.contains(&primed.text)
            && (!self.names.has_primes
                || quoted_length(&rest[plain..]).is_some_and(|length| length > 2));
        let length = if opens_literal { plain } else { primed.length };
        let is_tight = inner.trim().len() == inner.len();
        let is_one_word = inner.chars().nth(1).is_some()
            && inner
                .chars()
                .all(|c| is_word_character(c) || "-.' ".contains(c));
        let stands_free =
            !touches_word && is_one_word && !rest[plain..].starts_with(is_word_character);
        let is_defined = self
            .names
            .is_only_in_angles(&content(Kind::Angle, &rest[..length]));
        (is_defined || is_tight && (self.names.has_angles || stands_free)).then_some(length)
    }

    /// `$end`, `#EOL`, `%empty` and `\epsilon` are words.
    fn signed_word_length(&self, rest: &str) -> Option<usize> {
        let word = rest
            .strip_prefix(['$', '#', '@', '%', '\\'])
            .filter(|word| word.starts_with(is_word_character))?;
        let word = &word[..self.word_length(word)];
        // In `\x.e` the backslash is a lambda.
        let binds = word.len() == 1 && rest[2..].starts_with('.');
        let is_escape = rest.starts_with('\\') && !binds;
        let is_long =
            word.trim_end_matches('\'').chars().nth(1).is_some() && !vocabulary::is_class(word);
        (!self.names.contains(word) && (is_escape || is_long)).then_some(1 + word.len())
    }

    fn word_length(&self, rest: &str) -> usize {
        let run = |text: &str| {
            text.find(|c: char| !is_word_character(c))
                .unwrap_or(text.len())
        };
        let mut end = run(rest);
        if self.names.has_punctuated && end < rest.len() {
            let defined = self
                .names
                .longest_prefix(rest, |after| !after.starts_with(is_word_character));
            end = end.max(defined.unwrap_or(0));
        }
        let mut last_part = &rest[..end];
        loop {
            let after = &rest[end..];
            if after.starts_with('\'')
                && (!opens_literal(after) || self.names.contains(&rest[..end + 1]))
            {
                end += 1 + run(&after[1..]);
                continue;
            }
            let Some(next) = after
                .strip_prefix(['-', '.'])
                .map(|next| &next[..run(next)])
            else {
                return end;
            };
            if !self.joins(last_part, after.starts_with('.'), next) {
                return end;
            }
            last_part = next;
            end += 1 + next.len();
        }
    }

    /// Whether a hyphen or a dot joins two parts into one word: `else-if`, `System.out`, `3.14`.
    fn joins(&self, left: &str, is_dot: bool, right: &str) -> bool {
        let is_number =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let is_part = |part: &str| {
            part.len() > 1 && part.starts_with(char::is_alphabetic) && !vocabulary::is_class(part)
        };
        let defined = [left, right]
            .iter()
            .filter(|part| self.names.contains(part))
            .count();
        let is_small = !left.contains(char::is_uppercase) && !right.contains(char::is_uppercase);
        let is_free =
            defined == 0 && !self.names.are_capitals() || defined < 2 && is_small && !is_dot;
        is_dot && is_number(left) && is_number(right) || is_part(left) && is_part(right) && is_free
    }
}

/// ε in words, where they are all that `text` has up to the next bar.
fn empty_phrase(text: &str) -> Option<&'static str> {
    ["empty string", "the empty string", "(empty)"]
        .into_iter()
        .find(|phrase| {
            let after = text.strip_prefix(phrase).map(str::trim_start);
            after.is_some_and(|after| after.is_empty() || after.starts_with('|'))
        })
}

pub(super) fn has_angled_marks(page: &Page<'_>) -> bool {
    let chunks = page.text.clean.split_whitespace();
    let marks: FxHashSet<&str> = chunks.filter(|chunk| is_angled_mark(chunk)).collect();
    marks.len() > 2
}

fn is_angled_mark(chunk: &str) -> bool {
    let inner = chunk
        .strip_prefix('<')
        .and_then(|rest| rest.strip_suffix('>'));
    inner.is_some_and(|inner| matches!(inner.len(), 1 | 2) && !inner.contains(is_word_character))
}

/// In `id'('` the mark opens a literal, and in `E'` it is a prime.
fn opens_literal(text: &str) -> bool {
    let is_short_sign = |length: usize| {
        (3..=5).contains(&length)
            && !text[1..length - 1].contains(|c: char| is_word_character(c) || " '|".contains(c))
    };
    text.starts_with("'|'") || quoted_length(text).is_some_and(is_short_sign)
}

/// The length of the terminal that the user has stated and `text` starts with.
fn literal_length(text: &str, draft: &Draft<'_>) -> Option<usize> {
    if text.starts_with([')', ']', '}']) && draft.options.is_literal(&text[..1]) {
        return Some(1);
    }
    let is_there = |literal: &&String| {
        let ends_in_word = literal.ends_with(char::is_lowercase) && literal.len() > 1;
        text.strip_prefix(*literal)
            .is_some_and(|after| !(ends_in_word && after.starts_with(char::is_lowercase)))
    };
    draft
        .options
        .literals
        .iter()
        .filter(is_there)
        .map(String::len)
        .filter(|&length| length > 0)
        .max()
}

fn content(kind: Kind, written: &str) -> Cow<'_, str> {
    match kind {
        Kind::Quoted => unquote(written),
        Kind::AngledMark => written[1..written.len() - 1].into(),
        Kind::Angle => scan::name(written).map_or_else(|| unescape(written), |name| name.text),
        _ => written.into(),
    }
}

fn check(lexeme: &Lexeme<'_>, after: &str, draft: &mut Draft<'_>) {
    let opens_quote = lexeme.is_mark_of("'\"")
        && !lexeme.is_glued
        && after.starts_with(|c: char| !c.is_whitespace() && !"|<{[".contains(c));
    if opens_quote && !after.contains(&*lexeme.text) {
        draft.report(PlainProblem::UnclosedQuote.at(lexeme.span));
    } else if lexeme.kind == Kind::Mark && lexeme.text.contains(char::is_control) {
        draft.report(PlainProblem::ControlCharacter.at(lexeme.span));
    }
}

/// A forgotten `"` makes its partner pair with the next, across symbols, and leaves a later one over.
fn runaway_quote<'l, 't>(line: &'l [Lexeme<'t>]) -> Option<&'l Lexeme<'t>> {
    let lone_quotes = line.iter().filter(|lexeme| lexeme.is_mark_of("\""));
    if lone_quotes.count() % 2 == 0 {
        return None;
    }
    let spans_symbols = |text: &str| text.contains(' ') && !text.trim().is_empty();
    line.iter()
        .find(|lexeme| lexeme.kind == Kind::Quoted && spans_symbols(&lexeme.text))
}

fn class_length(rest: &str) -> Option<usize> {
    let inner = rest.strip_prefix('[')?;
    let end = inner
        .char_indices()
        .take(200)
        .find(|&(at, c)| c == ']' && !inner[..at].ends_with('\\'))?
        .0;
    let chars: Vec<char> = inner[..end].chars().collect();
    let is_range = |w: &[char]| {
        let same_sort = [
            char::is_ascii_digit,
            char::is_ascii_lowercase,
            char::is_ascii_uppercase,
        ]
        .iter()
        .any(|is| is(&w[0]) && is(&w[2]));
        w[1] == '-' && w[0] < w[2] && (same_sort || w[2] == '~')
    };
    let is_word = inner[..end]
        .split(['-', ' '])
        .any(|part| part.len() > 2 && part.chars().skip(1).all(char::is_lowercase));
    let is_negated = inner.starts_with('^') && end > 1;
    let has_range = chars.windows(3).any(is_range) && !is_word;
    // `[+-]?` and `[01]+`: an option would need no suffix.
    let is_repeated_set = end > 1
        && chars
            .iter()
            .all(|c| c.is_ascii_digit() || "+-*/".contains(*c))
        && inner[end + 1..].starts_with(['?', '*', '+']);
    let is_class = is_negated || inner.starts_with("#x") || has_range || is_repeated_set;
    (is_class && !inner[..end].contains(['\n', '<']) && !inner.starts_with(['"', '\'']))
        .then_some(end + 2)
}
