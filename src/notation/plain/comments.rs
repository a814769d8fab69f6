//! Comments that are marked beyond doubt: `// text`, `/* text */`, `(* text *)`, and lines that
//! start with `#`, `%`, `--` or `;;`.

use super::declaration;
use super::head::{self, Arrows};
use super::material::Material;
use super::scan::{self, quoted_length};
use super::text::Text;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{Placed, PlainProblem};
use std::ops::Range;

pub(super) fn find(text: &Text, draft: &mut Draft<'_>) -> Vec<Range<usize>> {
    let mut finder = Finder {
        text,
        material: Material::default(),
        last_block_end: text.clean.rfind("*/"),
        last_pascal_end: text.clean.rfind("*)"),
        has_quoted: false,
    };
    if text.clean.contains(" //") {
        for head in text
            .lines()
            .filter_map(|line| head::of_line(&text.clean, line, Arrows::Known))
        {
            finder.material.define(&text.clean[head.name_range()]);
        }
    }
    let mut comments: Vec<Range<usize>> = Vec::new();
    for line in text.lines() {
        let mut at = line
            .start
            .max(comments.last().map_or(0, |comment| comment.end));
        if at == line.start && declaration::may_hold_regex(&text.clean[line.clone()]) {
            continue;
        }
        while let Some(c) = text
            .clean
            .get(at..line.end)
            .and_then(|rest| rest.chars().next())
        {
            let before = &text.clean[line.start..at];
            if matches!(c, '\'' | '"')
                && !before.ends_with(|c: char| c.is_alphanumeric() || c == '\'')
            {
                let length = quoted_length(&text.clean[at..line.end]);
                finder.has_quoted |= length.is_some_and(|length| length > 2);
                at += length.unwrap_or(1);
            } else if let Some(end) = finder.comment_end(before, at..line.end, draft) {
                comments.push(at..end);
                at = end;
            } else {
                at += c.len_utf8();
            }
        }
    }
    comments
}

struct Finder<'t> {
    text: &'t Text,
    material: Material<'t>,
    last_block_end: Option<usize>,
    last_pascal_end: Option<usize>,
    has_quoted: bool,
}

impl Finder<'_> {
    /// Where the comment ends that opens the rest of a line, if one does.
    fn comment_end(
        &self,
        before: &str,
        line: Range<usize>,
        draft: &mut Draft<'_>,
    ) -> Option<usize> {
        let rest = &self.text.clean[line.clone()];
        if !rest.starts_with(['#', '%', '-', ';', '/', '(']) {
            return None;
        }
        if draft
            .options
            .literals
            .iter()
            .any(|literal| rest.starts_with(literal) && literal != "(")
        {
            return None;
        }
        let is_first = before.is_empty();
        let is_apart = is_first || before.ends_with(|c: char| c.is_whitespace() || c == ';');
        if is_first && is_comment_line(rest) {
            return Some(line.end);
        }
        if let Some(after) = rest.strip_prefix("//") {
            return (is_first || self.is_comment_after_slashes(before, after, is_apart, draft))
                .then_some(line.end);
        }
        // A file that quotes its terminals, or ends its rules, has no use for a bare `#` there.
        if rest.starts_with("# ")
            && !rest.ends_with(" #")
            && is_apart
            && (self.has_quoted || before.trim_end().ends_with(" ."))
        {
            return opening(rest)
                .contains(char::is_alphanumeric)
                .then_some(line.end);
        }
        if rest.starts_with("/*") && (is_apart || rest.starts_with("/* ") && rest.ends_with("*/")) {
            let end = self.block_end(line.start, "*/", self.last_block_end);
            if end.is_none()
                && (is_first
                    || rest.starts_with("/* ") && opening(rest).contains(char::is_alphanumeric))
            {
                let error =
                    PlainProblem::UnclosedComment.at(self.text.span(line.start..line.start + 2));
                draft.report(error);
            }
            return end;
        }
        let opens_pascal = is_first && rest.starts_with("(*")
            || is_apart && rest.starts_with("(* ") && !rest.starts_with("(* |");
        opens_pascal.then(|| self.block_end(line.start, "*)", self.last_pascal_end))?
    }

    fn block_end(&self, start: usize, closer: &str, last: Option<usize>) -> Option<usize> {
        let inside = start + 2;
        last.filter(|&last| last >= inside)?;
        Some(inside + self.text.clean[inside..].find(closer)? + closer.len())
    }

    /// In `T -> T // F | F`, only nonterminals follow the slashes up to the next bar.
    fn is_comment_after_slashes(
        &self,
        before: &str,
        after: &str,
        is_apart: bool,
        draft: &mut Draft<'_>,
    ) -> bool {
        let first = opening(after).split('|').next().unwrap_or_default();
        if !first.contains(char::is_alphanumeric) {
            return is_apart && after.starts_with('/');
        }
        let has_left_operand = before
            .trim_end()
            .ends_with(|c: char| c.is_alphanumeric() || "')".contains(c))
            || before.trim_end().ends_with('>') && !before.trim_end().ends_with("->");
        let is_operand = scan::words(first).all(|word| self.material.defines(word));
        if !is_apart {
            return self.material.prose_words(first) > 1;
        }
        let is_tail = after.starts_with(' ') && scan::words(first).count() > 1;
        if is_operand && (has_left_operand || is_tail) && !self.has_quoted {
            draft.guess(Guess::MarkerIsTerminal {
                marker: "//".to_owned(),
            });
            return false;
        }
        true
    }
}

/// As much of a text as tells whether it is a comment, which keeps a huge line linear.
fn opening(text: &str) -> &str {
    const CHARACTERS: usize = 200;
    let end = text.char_indices().nth(CHARACTERS);
    end.map_or(text, |(at, _)| &text[..at])
}

fn is_comment_line(line: &str) -> bool {
    let is_rule_part = ["%empty", "%prec"]
        .iter()
        .any(|word| line.starts_with(word));
    line.starts_with('#')
        || line.starts_with('%') && !declaration::is_declaration(line) && !is_rule_part
        || line.starts_with("-- ")
        || line.starts_with(";;")
        || line.len() > 2 && line.bytes().all(|byte| byte == b'-')
}
