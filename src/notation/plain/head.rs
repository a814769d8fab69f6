//! The head of a rule: an optional label, the left side and an arrow.

use super::scan::{self, Name, skip_spaces};
use std::ops::Range;

/// Arrows that can be nothing else. A longer one comes before its prefixes.
const CLEAR: [&str; 27] = [
    "---->", "--->", "-->", "->", "──>", "─>", "——>", "—>", "-→", "→", "⟶", "⇾", "⭢", "🡒", "⇨",
    "➡", "⇢", "➔", "➝", "➞", "➜", "🡪", "🠖", "↦", "::==", "::=", "←",
];
/// Arrows that also occur in titles, lists, derivations and right sides.
const WEAK: [&str; 14] = [
    "==>", "=>", "=⇒", "⇒", "⟹", "<--", "<-", ":==", ":=", "::", ":-", "==", "=", ":",
];

pub(crate) fn is_clear(arrow: &str) -> bool {
    CLEAR.contains(&arrow)
}

pub(super) fn is_known(arrow: &str) -> bool {
    is_clear(arrow) || WEAK.contains(&arrow)
}

/// An arrow in a text.
#[derive(Clone, Copy, Debug)]
pub(super) struct Arrow<'a> {
    pub sign: &'a str,
    /// How many bytes it takes up, which is more than the sign has in `:: =`.
    pub length: usize,
}

pub(super) fn clear_arrow(text: &str) -> Option<Arrow<'static>> {
    let spaced = [
        ("- >", "->"),
        (":: =", "::="),
        (": :=", "::="),
        (": : =", "::="),
    ];
    let whole = CLEAR.iter().map(|&sign| (sign, sign));
    let (written, sign) = whole
        .chain(spaced)
        .find(|(written, _)| text.starts_with(written))?;
    Some(Arrow {
        sign,
        length: written.len(),
    })
}

/// The weak arrows that `text` starts with, the longest first.
pub(super) fn weak_arrows(text: &str) -> impl Iterator<Item = Arrow<'static>> {
    let found = WEAK.into_iter().filter(move |sign| text.starts_with(sign));
    found.map(|sign| Arrow {
        sign,
        length: sign.len(),
    })
}

/// The length of the clear or weak arrow that `text` starts with.
pub(crate) fn arrow_length(text: &str) -> Option<usize> {
    Arrows::Known.at(text).map(|arrow| arrow.length)
}

/// Which arrows a head may have.
#[derive(Clone, Copy, Debug)]
pub(super) enum Arrows<'a> {
    Known,
    /// This one, or a clear one.
    Of(&'a str),
    WhiteSpace,
}

impl<'a> Arrows<'a> {
    pub(super) fn at(self, text: &str) -> Option<Arrow<'a>> {
        clear_arrow(text).or_else(|| match self {
            Arrows::Known => weak_arrows(text).next(),
            Arrows::Of(sign) => text.starts_with(sign).then_some(Arrow {
                sign,
                length: sign.len(),
            }),
            Arrows::WhiteSpace => Some(Arrow {
                sign: "",
                length: 0,
            }),
        })
    }
}

#[derive(Clone, Debug)]
pub(super) struct Head<'t> {
    pub name: Name<'t>,
    /// Where the name starts.
    pub start: usize,
    pub arrow: &'t str,
    /// Where the right side starts.
    pub end: usize,
}

impl Head<'_> {
    pub(super) fn name_range(&self) -> Range<usize> {
        self.start..self.start + self.name.length
    }
}

/// The head that a line of `text` starts with, after any label.
pub(super) fn of_line<'t>(
    text: &'t str,
    line: Range<usize>,
    arrows: Arrows<'t>,
) -> Option<Head<'t>> {
    let text = &text[..line.end];
    let direct = at(text, line.start, arrows);
    if direct.as_ref().is_some_and(|head| is_clear(head.arrow)) {
        return direct;
    }
    let labelled =
        label_length(&text[line.clone()]).and_then(|length| at(text, line.start + length, arrows));
    labelled.or(direct)
}

/// The head whose name starts at `start`.
pub(super) fn at<'t>(text: &'t str, start: usize, arrows: Arrows<'t>) -> Option<Head<'t>> {
    if text[start..].starts_with(is_bullet) {
        return None;
    }
    let mut name = scan::name(&text[start..])?;
    // The `-` of `S-aA` would pass for a hyphen.
    if let Arrows::Of(sign @ ("-" | ".")) = arrows
        && !name.has_angles
        && let Some(length) = name.text.find(sign)
    {
        name = scan::name(&text[start..start + length])?;
    }
    // Some mark a new nonterminal as `E*` or `list+`, where the books have a prime.
    let marked = text[start + name.length..]
        .strip_prefix(['*', '+', '^', '"'])
        .map(skip_spaces);
    if marked
        .and_then(|rest| arrows.at(rest))
        .is_some_and(|arrow| arrow.length > 1)
        && !name.has_angles
    {
        name.length += 1;
        name.text = text[start..start + name.length].into();
    }
    let after_name = &text[start + name.length..];
    let rest = skip_spaces(after_name);
    let arrow = arrows.at(rest)?;
    if arrow.length == 0 && rest.len() == after_name.len() && !rest.is_empty() && !name.has_angles {
        return None;
    }
    let end = text.len() - rest.len() + arrow.length;
    Some(Head {
        name,
        start,
        arrow: arrow.sign,
        end,
    })
}

pub(super) fn starts_rule(line: &str) -> bool {
    of_line(line, 0..line.len(), Arrows::Known).is_some_and(|head| is_clear(head.arrow))
}

/// What follows the label and the name that `line` starts with.
pub(super) fn after_name(line: &str) -> Option<&str> {
    let rest = &line[label_length(line).unwrap_or(0)..];
    let name = scan::name(rest)?;
    let capital = name
        .text
        .find('-')
        .filter(|&at| !name.has_angles && scan::is_capital_name(&rest[..at]));
    Some(skip_spaces(&rest[capital.unwrap_or(name.length)..]))
}

/// The sign at the start of `text` that could be an arrow which is not known.
pub(super) fn sign(text: &str) -> Option<&str> {
    let is_sign = |c: char| !c.is_alphanumeric() && !c.is_whitespace() && !"'\"(){}[]".contains(c);
    let first = text.chars().next().filter(|&c| is_sign(c))?;
    if scan::angle_length(text).is_some() {
        return None;
    }
    let run = text.find(|c: char| !is_sign(c)).unwrap_or(text.len());
    let is_doubled = text[..run].chars().all(|c| c == first);
    let is_whole = is_doubled || text[run..].starts_with([' ', '\t']);
    Some(&text[..if is_whole { run } else { first.len_utf8() }])
}

/// The length of `1.`, `(2)`, `[3]`, `4:`, `a)`, `R5:` or a bullet, with the spaces after it.
pub(super) fn label_length(line: &str) -> Option<usize> {
    let after_dash = line
        .strip_prefix(['-', '*', '+', '>', '@'])
        .filter(|rest| rest.starts_with([' ', '\t', '<']));
    let rest = after_dash
        .or_else(|| line.strip_prefix(is_bullet))
        .or_else(|| after_number(line))?;
    Some(line.len() - skip_spaces(rest).len())
}

fn is_bullet(c: char) -> bool {
    matches!(
        c,
        '•' | '◦' | '▪' | '‣' | '·' | '●' | '\u{f0b7}' | '①'..='⒛'
    )
}

fn after_number(line: &str) -> Option<&str> {
    let inner = line.strip_prefix(['(', '[', '{']).unwrap_or(line);
    let is_digit = |c: char| c.is_ascii_digit();
    let after_digits = inner.trim_start_matches(is_digit);
    if after_digits.len() < inner.len() {
        // `2.1.` and `3a)` count on.
        let after_parts = after_digits.trim_start_matches(|c: char| is_digit(c) || c == '.');
        let after_letter = after_digits.strip_prefix(|c: char| c.is_ascii_lowercase());
        let closed = after_letter.and_then(|rest| rest.strip_prefix(['.', ')', ']']));
        let rest = closed.unwrap_or(after_parts);
        let rest = rest.trim_start_matches([')', ']', '}', ':', '.', '、', ' ', '\t']);
        let rest = rest
            .strip_prefix("- ")
            .or(rest.strip_prefix('-'))
            .unwrap_or(rest);
        return (rest.len() < after_digits.len() || rest.starts_with('<')).then_some(rest);
    }
    let rest = inner.trim_start_matches(|c: char| c.is_ascii_alphanumeric());
    let mark = &inner[..inner.len() - rest.len()];
    let is_numbered = mark.len() <= 4 && mark.contains(is_digit);
    let is_roman = !mark.is_empty() && mark.chars().all(|c| "ivx".contains(c));
    let before_clear_rule = rest.strip_prefix(':').filter(|rest| {
        let rule = skip_spaces(rest);
        is_numbered && at(rule, 0, Arrows::Known).is_some_and(|head| is_clear(head.arrow))
    });
    let closed = rest
        .strip_prefix(['.', ')', ']'])
        .filter(|_| is_numbered || is_roman || mark.len() == 1);
    closed.or(before_clear_rule)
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
    let is_name = scan::name(start).is_some_and(|name| name.length == start.len());
    let rest = match rest.trim_start() {
        "" => "",
        rest => rest.strip_prefix([':', '='])?.trim_start(),
    };
    (is_title && is_name).then_some((start, line.len() - rest.len()))
}
