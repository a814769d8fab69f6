//! The characters that `"a" ... "z"` and `[a-z]` stand for.

use super::lexeme::{Body, Kind, Lexeme};
use super::names::Names;
use crate::base::text::join;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{Placed, PlainProblem};
use regex_syntax::hir::{Class, HirKind};

/// Each character becomes an alternative, so a larger set keeps only its ASCII part.
const LARGEST: u32 = 256;

pub(super) struct Characters {
    pub members: Vec<char>,
    pub is_cut_to_ascii: bool,
}

pub(super) fn of_ranges(ranges: &[(char, char)]) -> Characters {
    let size: u32 = ranges
        .iter()
        .map(|&(first, last)| (last as u32).saturating_sub(first as u32) + 1)
        .sum();
    let is_cut_to_ascii = size > LARGEST;
    let kept = |&(first, last): &(char, char)| {
        if is_cut_to_ascii {
            first.max(' ')..=last.min('~')
        } else {
            first..=last
        }
    };
    Characters {
        members: ranges.iter().flat_map(kept).collect(),
        is_cut_to_ascii,
    }
}

/// The characters of a W3C class such as `[^a-z#x20]`.
pub(super) fn of_class(class: &str) -> Option<Characters> {
    let inner = &class[1..class.len() - 1];
    // The spaces of `[ a-z ]` are padding, not members.
    let unpadded = inner
        .strip_prefix(' ')
        .and_then(|rest| rest.strip_suffix(' '));
    let mut pieces = unpadded.unwrap_or(inner).split("#x");
    let mut pattern = pieces.next()?.replace('[', "\\[");
    for piece in pieces {
        let digits = piece.bytes().take_while(u8::is_ascii_hexdigit).count();
        pattern += &format!(
            "\\x{{{}}}{}",
            &piece[..digits],
            piece[digits..].replace('[', "\\[")
        );
    }
    match regex_syntax::parse(&format!("[{pattern}]"))
        .ok()?
        .into_kind()
    {
        HirKind::Class(Class::Unicode(class)) => Some(of_ranges(
            &class
                .iter()
                .map(|range| (range.start(), range.end()))
                .collect::<Vec<_>>(),
        )),
        HirKind::Literal(literal) => Some(Characters {
            members: str::from_utf8(&literal.0).ok()?.chars().collect(),
            is_cut_to_ascii: false,
        }),
        _ => None,
    }
}

/// Makes one lexeme of each `0 | 1 | ... | 9`, `"a".."z"` and `a-z` in a right side.
pub(super) fn mark(body: &mut Body<'_>, names: &Names<'_>, draft: &mut Draft<'_>) {
    mark_letters(body, names, draft);
    if !body
        .iter()
        .any(|lexeme| lexeme.is_mark_of(".…-") || lexeme.text.starts_with(".."))
    {
        return;
    }
    let written = std::mem::take(body);
    let mut rest = &written[..];
    while let Some(first) = rest.first() {
        let Some(range) = range_at(body, rest, names) else {
            if let Some(length) = ellipsis_length(rest)
                && body.last().is_some_and(Lexeme::is_bar)
                && rest.get(length).is_none_or(Lexeme::is_bar)
                && first.text != ".."
            {
                let warning = PlainProblem::LiteralDots.at(first.span);
                draft.report(warning);
            }
            body.push(first.clone());
            rest = &rest[1..];
            continue;
        };
        let (taken, after) = rest.split_at(range.length);
        if range.is_guess {
            draft.guess(Guess::Range(join(
                taken.iter().map(|lexeme| &lexeme.text),
                "",
            )));
        }
        let span = first.span.to(taken[range.length - 1].span);
        body.push(Lexeme {
            kind: Kind::Range(range.first, range.last),
            span,
            ..first.clone()
        });
        rest = after;
    }
}

/// In a list of the alphabet, a letter is a terminal even if a nonterminal has its name.
fn mark_letters(body: &mut Body<'_>, names: &Names<'_>, draft: &mut Draft<'_>) {
    const ALPHABET: usize = 12;
    let is_letter = |side: &[Lexeme<'_>]| match side {
        [only] => only.kind == Kind::Word && only.character().is_some_and(char::is_alphabetic),
        _ => false,
    };
    let letters = body.split(Lexeme::is_bar).filter(|side| is_letter(side));
    if letters
        .filter(|side| !names.contains(&side[0].text))
        .count()
        < ALPHABET
    {
        return;
    }
    for side in body
        .split_mut(Lexeme::is_bar)
        .filter(|side| is_letter(side))
    {
        if names.contains(&side[0].text) && !names.is_only_in_angles(&side[0].text) {
            draft.guess(Guess::Letter(side[0].text.to_string()));
        }
        side[0].kind = Kind::Literal;
    }
}

struct Found {
    first: char,
    last: char,
    /// How many lexemes it takes up.
    length: usize,
    is_guess: bool,
}

fn range_at(before: &[Lexeme<'_>], rest: &[Lexeme<'_>], names: &Names<'_>) -> Option<Found> {
    let is_bar = |index: usize| rest.get(index).is_some_and(Lexeme::is_bar);
    let character = |lexeme: &Lexeme<'_>| {
        let is_terminal = matches!(lexeme.kind, Kind::Quoted | Kind::Literal)
            || lexeme.kind == Kind::Word
                && (!names.contains(&lexeme.text) || names.is_only_in_angles(&lexeme.text));
        lexeme.character().filter(|_| is_terminal)
    };
    let from = rest.first()?;
    let first = character(from)?;
    let dots = 1 + usize::from(is_bar(1));
    let is_dash = dots == 1 && rest.get(1)?.is_mark("-");
    // A file that quotes everything may quote its dots too.
    let is_quoted_dots =
        dots == 2 && is_bar(3) && rest[2].kind == Kind::Quoted && rest[2].text == "...";
    let after_dots = dots
        + if is_dash || is_quoted_dots {
            1
        } else {
            ellipsis_length(&rest[dots..])?
        };
    let to_index = after_dots + usize::from(is_bar(after_dots) && !is_dash);
    let to = rest.get(to_index)?;
    let last = character(to)
        .filter(|&last| first < last && (to.kind == Kind::Quoted) == (from.kind == Kind::Quoted))?;
    let is_whole = before
        .last()
        .is_none_or(|last| last.is_bar() || last.is_mark_of("([{"))
        && rest
            .get(to_index + 1)
            .is_none_or(|next| next.is_bar() || next.is_mark_of(")]}"));
    let has_bar = dots > 1 || to_index > after_dots;
    let counts_on = match before {
        [.., previous, bar] if bar.is_bar() => {
            previous.character() == char::from_u32((first as u32).saturating_sub(1))
        }
        _ => false,
    };
    let is_usual = matches!((first, last), ('0' | '1', '9') | ('a', 'z') | ('A', 'Z'));
    let is_of_one_sort = [char::is_numeric, char::is_lowercase, char::is_uppercase]
        .iter()
        .any(|is| is(first) && is(last));
    let is_quoted = from.kind == Kind::Quoted;
    let is_range = match (has_bar || counts_on && !is_dash, is_quoted) {
        (true, _) => is_whole && is_of_one_sort,
        (false, true) => !is_dash || is_of_one_sort,
        (false, false) => is_whole && is_usual && (!is_dash || rest[1].is_glued),
    };
    let is_guess = !has_bar && !is_quoted;
    is_range.then_some(Found {
        first,
        last,
        length: to_index + 1,
        is_guess,
    })
}

/// How many lexemes the `...`, `…` or `. . .` has that `rest` starts with.
fn ellipsis_length(rest: &[Lexeme<'_>]) -> Option<usize> {
    let is_dots = |lexeme: &&Lexeme<'_>| {
        lexeme.kind == Kind::Mark && lexeme.text.chars().all(|c| ".…⋯".contains(c))
    };
    let length = rest.iter().take(8).take_while(is_dots).count();
    (length > 1 || length == 1 && rest[0].text != ".").then_some(length)
}
