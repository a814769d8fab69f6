//! The head of a rule: an optional label, the left side and an arrow.

use super::lexeme::{angle_length, is_word_character, unescape};
use std::borrow::Cow;
use std::ops::Range;

/// Arrows that can be nothing else. A longer one comes before its prefixes.
const CLEAR: &[&str] = &[
    "---->", "- >", "──>", "─>", "-→", "=⇒", "⇾", "⭢", "🡒", "⇨", "➡", "⇢", "--->", "-->", "->",
    "—>", "→", "⟶", "➔", "➝", "➞", "➜", "🡪", "🠖", "↦", "⇒", "⟹", "==>", "=>", "::==", "::=", ":==",
    "<--", "<-", "←", ":-",
];
/// Arrows that also occur in titles, lists and right sides.
const WEAK: [&str; 4] = [":=", "::", "=", ":"];

#[derive(Clone, Debug)]
pub(super) struct Head<'t> {
    pub name: Cow<'t, str>,
    pub has_angles: bool,
    /// Offsets within the line.
    pub name_range: Range<usize>,
    pub arrow: &'static str,
    pub arrow_start: usize,
}

impl Head<'_> {
    pub(super) fn has_clear_arrow(&self) -> bool {
        is_clear(self.arrow)
    }
}

/// `:-` and `=>` are not clear: in `E:-E` and `R=>` the arrow is only their first character.
pub(super) fn is_clear(arrow: &str) -> bool {
    CLEAR.contains(&arrow) && !matches!(arrow, ":-" | "=>" | ":==" | "<-")
}

pub(super) fn arrow_at(text: &str) -> Option<&'static str> {
    CLEAR
        .iter()
        .copied()
        .chain(WEAK)
        .find(|arrow| text.starts_with(arrow))
}

pub(super) fn starts_rule(line: &str) -> bool {
    head(line).is_some_and(|head| head.has_clear_arrow())
}

/// The head that `line` starts with.
pub(super) fn head(line: &str) -> Option<Head<'_>> {
    if let Some((_, length)) = grammar_caption(line) {
        return head_at(line, length);
    }
    let direct = head_at(line, 0).filter(|_| !line.starts_with(is_bullet));
    if direct.as_ref().is_some_and(Head::has_clear_arrow) {
        return direct;
    }
    let labelled = label_length(line).and_then(|length| head_at(line, length));
    // A caption such as `P = {` or `Rules:` counts only before a clear arrow.
    let captioned = || {
        let after = direct
            .as_ref()
            .map(|caption| caption.arrow_start + caption.arrow.len())?;
        let rest = line[after..].trim_start_matches([' ', '\t', '{']);
        head_at(line, line.len() - rest.len())
            .filter(|head| head.has_clear_arrow() && head.name.starts_with(char::is_uppercase))
    };
    labelled.or_else(captioned).or(direct)
}

pub(super) fn head_at(line: &str, start: usize) -> Option<Head<'_>> {
    let (name, has_angles, end) = name_at(line, start)?;
    let arrow_start = line.len() - line[end..].trim_start_matches([' ', '\t']).len();
    Some(Head {
        name,
        has_angles,
        name_range: start..end,
        arrow: arrow_at(&line[arrow_start..])?,
        arrow_start,
    })
}

/// A left side, whether it is in angle brackets, and where it ends.
pub(super) fn name_at(line: &str, start: usize) -> Option<(Cow<'_, str>, bool, usize)> {
    let rest = &line[start..];
    if let Some(length) = angle_length(rest) {
        let primes = rest[length..]
            .bytes()
            .take_while(|&byte| byte == b'\'')
            .count();
        let name = unescape(rest[1..length - 1].trim());
        return Some((
            if primes == 0 {
                name
            } else {
                name + &rest[length..length + primes]
            },
            true,
            start + length + primes,
        ));
    }
    let mut end = 0;
    for (at, c) in rest.char_indices() {
        let joins = matches!(c, '-' | '.')
            && rest[at + 1..].starts_with(char::is_alphabetic)
            && !rest[..at].ends_with(|c: char| c.is_ascii_digit() && at < 4);
        let continues = at > 0 && (matches!(c, '\'' | '`') || joins);
        if !is_word_character(c) && !continues {
            break;
        }
        end = at + c.len_utf8();
    }
    let is_number = rest[..end].bytes().all(|byte| byte.is_ascii_digit());
    (!is_number).then(|| (rest[..end].into(), false, start + end))
}

/// The length of `1.`, `(2)`, `[3]`, `4:`, `a)`, `R5:` or a bullet, with the spaces after it.
pub(super) fn label_length(line: &str) -> Option<usize> {
    let rest = match line
        .strip_prefix(['-', '*', '+', '>'])
        .filter(|rest| rest.starts_with([' ', '\t']))
    {
        Some(rest) => rest,
        None => line
            .strip_prefix(is_bullet)
            .or_else(|| after_number(line))?,
    };
    Some(line.len() - rest.trim_start().len())
}

fn is_bullet(c: char) -> bool {
    matches!(
        c,
        '•' | '◦' | '▪' | '‣' | '·' | '●' | '\u{f0b7}' | '①'..='⒛'
    )
}

/// The `S` of the caption `G[S]:` or `G(S):`, and the caption's length with the spaces after it.
pub(super) fn grammar_caption(line: &str) -> Option<(&str, usize)> {
    let (title, rest) = line.split_once(['[', '('])?;
    let (start, rest) = rest.split_once([']', ')'])?;
    let is_title = title
        .trim_end_matches(|c: char| c.is_ascii_digit() || c == '\'')
        .ends_with('G')
        && title
            .chars()
            .all(|c| c.is_alphanumeric() || " '".contains(c));
    let is_name = name_at(start, 0).is_some_and(|name| name.2 == start.len());
    let rest = rest.trim_start();
    let rest = if rest.is_empty() {
        rest
    } else {
        rest.strip_prefix([':', '='])?.trim_start()
    };
    (is_title && is_name).then_some((start, line.len() - rest.len()))
}

fn after_number(line: &str) -> Option<&str> {
    let inner = line.trim_start_matches(['(', '[']);
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let mark = &inner[..inner.len() - rest.len()];
    let is_digits = !mark.is_empty() && mark.bytes().all(|byte| byte.is_ascii_digit());
    let is_numbered = mark.len() <= 4 && mark.contains(|c: char| c.is_ascii_digit());
    let is_lettered =
        mark.len() == 1 || (!mark.is_empty() && mark.bytes().all(|byte| b"ivx".contains(&byte)));
    match rest.strip_prefix(['.', ')', ']']) {
        Some(rest) if is_digits || is_numbered || is_lettered => Some(rest),
        _ if is_digits => rest.strip_prefix([':', ' ', '\t', '-', '、']),
        _ => None,
    }
}

/// The decision: the arrow that stands after the left side on most lines. Clear arrows win over
/// a few weak ones, which are then titles and lists.
pub(super) fn decide<'h, 't: 'h>(
    heads: impl Iterator<Item = &'h Head<'t>>,
) -> Option<&'static str> {
    let mut votes: Vec<(&'static str, usize)> = Vec::new();
    for head in heads {
        match votes.iter_mut().find(|vote| vote.0 == head.arrow) {
            Some(vote) => vote.1 += 1,
            None => votes.push((head.arrow, 1)),
        }
    }
    let weight = |&(arrow, count): &(&str, usize)| {
        if is_clear(arrow) {
            2 * count + 4
        } else {
            count
        }
    };
    votes
        .iter()
        .rev()
        .max_by_key(|vote| weight(vote))
        .map(|vote| vote.0)
}
