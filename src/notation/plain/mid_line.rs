//! Where a further rule starts in the middle of a line.

use super::dialect::{Choice, Dialect};
use super::head::{self, Arrows, Head};
use super::scan::{self, Name, is_capital_name, is_word_character, skip_spaces};
use super::score::{Doubts, Oddity};
use super::vocabulary;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use std::ops::Range;

/// Where one rule ends and the next begins on a line.
pub(super) struct Cut<'t> {
    pub at: usize,
    pub mark: Option<char>,
    pub head: Head<'t>,
}

pub(super) struct MidLine<'t> {
    pub text: &'t str,
    pub dialect: &'t Dialect,
    pub arrows: Arrows<'t>,
    /// The file's first left side, which shows how its names look.
    pub first_name: Name<'t>,
}

impl<'t> MidLine<'t> {
    pub(super) fn next_cut(
        &self,
        body: Range<usize>,
        draft: &mut Draft<'_>,
        doubts: &mut Doubts,
    ) -> Option<Cut<'t>> {
        let sign = self
            .dialect
            .arrow
            .as_deref()
            .filter(|sign| !draft.options.is_literal(sign))?;
        let text = &self.text[..body.end];
        if !text[body.start..].contains(sign) {
            return None;
        }
        let mut at = body.start;
        while at < text.len() {
            let rest = &text[at..];
            if let Some(cut) = self.marked_cut(body.clone(), at, doubts) {
                return Some(cut);
            }
            if head::is_clear(sign)
                && rest.starts_with(sign)
                && let Some(cut) = self.unmarked_cut(body.clone(), at, doubts)
            {
                return Some(cut);
            }
            at += scan::angle_length(rest).unwrap_or_else(|| scan::step(text, at));
        }
        None
    }

    /// A rule after `;`, `,`, `.`, a typed `\n`, a wide gap or a number such as `(2)`.
    fn marked_cut(&self, body: Range<usize>, at: usize, doubts: &mut Doubts) -> Option<Cut<'t>> {
        let text = &self.text[..body.end];
        let (before, rest) = (&text[body.start..at], &text[at..]);
        let head_in = |after: &str| {
            let head = head::of_line(
                text,
                text.len() - skip_spaces(after).len()..text.len(),
                self.arrows,
            )?;
            (Some(head.arrow) == self.dialect.arrow.as_deref()).then_some(head)
        };
        // A shell passes the `\n` of a grammar in double quotes on as two characters.
        if let Some(after) = rest.strip_prefix("\\n") {
            return Some(Cut {
                at,
                mark: None,
                head: head_in(after)?,
            });
        }
        if rest.starts_with([' ', '\t'])
            && before.ends_with(|c: char| !c.is_whitespace() && c != '|')
        {
            let next = skip_spaces(rest);
            let is_wide = rest.starts_with('\t') || rest.len() - next.len() > 2;
            let after_number = next
                .trim_start_matches('(')
                .strip_prefix(|c: char| c.is_ascii_digit());
            let is_numbered = after_number.is_some_and(|after| {
                after
                    .trim_start_matches(char::is_numeric)
                    .starts_with([')', '.'])
            });
            let head = (is_wide || is_numbered).then(|| head_in(next))??;
            return head::is_clear(head.arrow).then_some(Cut {
                at,
                mark: None,
                head,
            });
        }
        let mark = rest.chars().next().filter(|c| ";,.".contains(*c))?;
        let head = head_in(&rest[1..])?;
        if head::is_clear(head.arrow) {
            return Some(Cut {
                at,
                mark: Some(mark),
                head,
            });
        }
        // After a weak arrow, `; id = E` may be part of a right side.
        if vocabulary::is_class(&head.name.text) {
            return None;
        }
        if self.dialect.terminator == Some(mark) {
            return Some(Cut {
                at,
                mark: Some(mark),
                head,
            });
        }
        let is_among_quoted = before.trim_end().ends_with(['"', '\'']);
        if is_among_quoted
            || rest.trim_end_matches('.').ends_with(mark)
            || is_capital_name(&head.name.text)
        {
            doubts.note(Oddity::RuleAfterMark);
            doubts.note(Oddity::EndsInMark);
            doubts.suggest(Choice::Terminator(Some(mark)));
        }
        None
    }

    /// Whether a paste has glued a rule's last symbol to the next left side, as in `E → TT → id`.
    /// A name such as `NP` would stand elsewhere on the line too.
    fn joins_capitals(&self, word: &str, arrow: usize) -> bool {
        const NEAR: usize = 200;
        let line_so_far = self.text[..arrow].rsplit(['\n', ' ']).take(NEAR);
        !is_capital_name(word)
            && word.trim_end_matches('\'').ends_with(char::is_uppercase)
            && line_so_far.filter(|other| *other == word).count() == 1
    }

    /// The rule of the arrow at `arrow`, which a paste has run together with the last one.
    fn unmarked_cut(
        &self,
        body: Range<usize>,
        arrow: usize,
        doubts: &mut Doubts,
    ) -> Option<Cut<'t>> {
        let before = self.text[body.start..arrow].trim_end();
        let first = &self.first_name;
        let mut start = match before.strip_suffix('>') {
            Some(inner) => inner.rfind('<')?,
            None => before
                .trim_end_matches(|c: char| is_word_character(c) || "'-".contains(c))
                .len(),
        };
        let is_glued =
            !before[..start].ends_with(' ') || self.joins_capitals(&before[start..], arrow);
        if is_capital_name(&first.text) && !first.has_angles && is_glued {
            start += before[start..].rfind(char::is_uppercase).unwrap_or(0);
        }
        let head = head::at(&self.text[..body.end], body.start + start, self.arrows)?;
        let sign = head.arrow.to_owned();
        if !self.dialect.runs_together {
            doubts.note(Oddity::ArrowAsTerminal);
            doubts.admit(Choice::RunsTogether(true), Guess::ArrowIsTerminal(sign));
            return None;
        }
        let left = before[..start].trim_end();
        // A sentence joins two rules with a word, which belongs to neither.
        let joined = left
            .strip_suffix(" and")
            .map(|rule| rule.trim_end_matches([' ', ',']));
        let is_upper = |name: &Name<'_>| name.text.starts_with(char::is_uppercase);
        let is_named_alike =
            head.name.has_angles == first.has_angles && is_upper(&head.name) == is_upper(first);
        if left.is_empty()
            || left.ends_with('|')
            || !is_named_alike && joined.is_none()
            || vocabulary::is_class(&head.name.text)
        {
            doubts.note(Oddity::DoubtfulSplit);
        }
        let name = head.name.text.to_string();
        doubts.admit(
            Choice::RunsTogether(false),
            Guess::RunTogether { name, arrow: sign },
        );
        Some(Cut {
            at: joined.map_or(head.start, |rule| body.start + rule.len()),
            mark: None,
            head,
        })
    }
}
