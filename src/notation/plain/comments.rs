//! Comments: `#` and `%` at the start of a line, `//`, `/* */` and `(* *)`.
//!
//! All of these can be terminals too, so a comment has to stand apart from what comes before it.

use super::lexeme::quoted_length;
use super::text::Text;
use super::{arrow, declaration};
use crate::diagnostic::Diagnostic;
use crate::notation::draft::Draft;
use crate::words::code;
use std::ops::Range;

/// Looking a name up takes a pass over the file, so only small files get that care.
const SMALL_FILE: usize = 20_000;

pub(super) fn blank_out(mut text: Text, draft: &mut Draft<'_>) -> Text {
    let hashed_rules = hashed_rules(&text);
    if !hashed_rules.is_empty() {
        draft.guess(
            "read the lines that start with `#` as rules, as there are no others",
            "add a rule without `#`",
        );
    }
    hashed_rules
        .into_iter()
        .for_each(|hash| text.blank_out(hash));
    for comment in find(&text, draft) {
        text.blank_out(comment);
    }
    text
}

/// The `#` of each rule, in a file where all rules start with one.
fn hashed_rules(text: &Text) -> Vec<Range<usize>> {
    let is_rule = |line: &str| arrow::head(line).is_some();
    if text.lines().any(|line| is_rule(&text.clean[line]))
        || !text.lines().any(|line| text.clean[line].starts_with('|'))
    {
        return Vec::new();
    }
    let hashed = text.lines().filter(|line| {
        text.clean[line.clone()]
            .strip_prefix('#')
            .is_some_and(|rest| is_rule(rest.trim_start()))
    });
    hashed.map(|line| line.start..line.start + 1).collect()
}

fn find(text: &Text, draft: &mut Draft<'_>) -> Vec<Range<usize>> {
    let clean = &text.clean;
    let (last_block_end, last_pascal_end) = (clean.rfind("*/"), clean.rfind("*)"));
    let mut comments: Vec<Range<usize>> = Vec::new();
    let mut has_quoted = false;
    for line in text.lines() {
        let mut at = line
            .start
            .max(comments.last().map_or(0, |comment| comment.end));
        let content = &clean[line.clone()];
        if at == line.start && (content.starts_with("%token") || content.starts_with("%skip")) {
            continue;
        }
        while at < line.end {
            let rest = &clean[at..line.end];
            let before = clean[line.start..at].chars().next_back();
            let (is_first, is_apart) = (
                before.is_none(),
                before.is_none_or(|c| c.is_whitespace() || c == ';'),
            );
            let has_text = |marker: &str| {
                rest.strip_prefix(marker)
                    .is_some_and(|after| after.contains(char::is_alphanumeric))
            };
            let block = |closer: &str, last: Option<usize>| {
                last.filter(|&last| last >= at + 2)
                    .and_then(|_| Some(at + 2 + clean[at + 2..].find(closer)? + 2))
            };
            let end = match rest.as_bytes()[0] {
                b'\'' | b'"' if before.is_none_or(|c| !c.is_alphanumeric() && c != '\'') => {
                    let length = quoted_length(rest);
                    has_quoted |= length.is_some_and(|length| length > 2);
                    at += length.unwrap_or(1);
                    continue;
                }
                b'#' if is_first => Some(line.end),
                b'%' if is_first
                    && !declaration::is_declaration(rest)
                    && !rest.starts_with("%empty")
                    && !rest.starts_with("%prec") =>
                {
                    Some(line.end)
                }
                b'-' if is_first
                    && (rest.starts_with("-- ") || rest.bytes().all(|byte| byte == b'-')) =>
                {
                    Some(line.end)
                }
                b'#' | b'%' | b'-' if is_apart && ["# ", "% ", "-- "].into_iter().any(has_text) => {
                    let so_far = &clean[line.start..at];
                    let (marker, after) = rest.split_once(' ').unwrap_or_default();
                    let is_certain =
                        marker == "#" && (has_quoted || so_far.trim_end().ends_with(" ."));
                    let is_likely = !is_certain && is_remark(so_far, marker, after, clean);
                    if is_likely {
                        let guess = format!("read the words after `{marker}` as a comment");
                        draft.guess(guess, format!("write '{marker}'"));
                    } else if !is_certain && marker == "#" && reads_like_prose(after) {
                        draft.guess(
                            "read `#` in the middle of a line as a terminal",
                            "start a comment with //",
                        );
                    }
                    (is_certain || is_likely).then_some(line.end)
                }
                b'/' if rest.starts_with("//") && (is_first || is_apart && has_text("//")) => {
                    let is_operator = !is_first
                        && !has_quoted
                        && is_operand(rest[2..].trim_start(), clean, draft);
                    (!is_operator).then_some(line.end)
                }
                b'/' if rest.starts_with("/*") && is_apart => {
                    let end = block("*/", last_block_end);
                    if end.is_none() && (is_first || has_text("/* ")) {
                        let error = Diagnostic::error("this comment is never closed")
                            .at(text.span(at..at + 2));
                        draft.report(error.hint("end it with */, or write '/*' for the terminal"));
                    }
                    end
                }
                b'(' if rest.starts_with("(*")
                    && is_apart
                    && (is_first || rest.starts_with("(* ")) =>
                {
                    block("*)", last_pascal_end)
                }
                _ => None,
            };
            match end {
                Some(end) => {
                    comments.push(at..end);
                    at = end;
                }
                None => at += rest.chars().next().map_or(1, char::len_utf8),
            }
        }
    }
    comments
}

fn reads_like_prose(text: &str) -> bool {
    text.split_whitespace()
        .next()
        .is_some_and(|word| word.chars().count() > 2 && word.chars().all(char::is_alphabetic))
}

/// Whether `#`, `%` or `--` after a whole right side starts a remark: its words are not the file's
/// nonterminals, and are several or set apart.
fn is_remark(before: &str, marker: &str, after: &str, file: &str) -> bool {
    let last = before.split_whitespace().next_back().unwrap_or("|");
    let follows_symbol = !last.ends_with('|') && arrow::arrow_at(last).is_none();
    if !follows_symbol || after.contains('|') || file.len() >= SMALL_FILE {
        return false;
    }
    let words: Vec<&str> = after.split_whitespace().collect();
    let is_prose = |word: &&&str| {
        reads_like_prose(word) && !matches!(**word, "num" | "int") && !defines(file, word)
    };
    let prose = words.iter().filter(is_prose).count();
    let is_set_apart = marker == "#" || before.ends_with("  ") || before.ends_with('\t');
    prose * 2 > words.len() && (prose > 1 || is_set_apart)
}

fn defines(file: &str, word: &str) -> bool {
    let word = word.trim_matches(['<', '>']);
    file.lines()
        .filter_map(|line| arrow::head(line.trim()))
        .any(|head| head.name == word)
}

/// Whether the text after `//` is the rest of a rule, as in `T -> T // F | F`: its first
/// alternative holds only names that the file defines.
fn is_operand(after: &str, file: &str, draft: &mut Draft<'_>) -> bool {
    let first = after.split('|').next().unwrap_or_default();
    let is_operand =
        file.len() < SMALL_FILE && first.split_whitespace().all(|word| defines(file, word));
    if is_operand {
        draft.guess(
            format!("read `//` before {} as a terminal", code(first.trim())),
            "put the comment on its own line",
        );
    }
    is_operand
}
