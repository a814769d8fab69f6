//! A file with all taken off that is the same in every dialect: markup, comments and remarks.

use super::text::Text;
use super::{actions, beside, bullets, comments, garbled, markup, tuple};
use crate::base::diagnostic::Span;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use std::ops::Range;

pub(super) struct Page<'o> {
    pub original: &'o str,
    pub text: Text,
    pub lines: Vec<Line>,
    /// In the order of the file.
    pub actions: Vec<Span>,
    /// A sign opens each rule, so any other line of symbols goes on with one.
    pub has_bullets: bool,
}

/// A line that is not blank, without the spaces around it.
#[derive(Clone, Debug)]
pub(super) struct Line {
    pub range: Range<usize>,
    /// Counted from 1, in the original.
    pub number: usize,
    pub indent: usize,
    pub follows_blank: bool,
}

impl<'o> Page<'o> {
    pub(super) fn new(original: &'o str, draft: &mut Draft<'_>) -> Page<'o> {
        let text = garbled::mend(Text::new(original), draft).without_lookalikes();
        let mut text = tuple::unfold(markup::unwrap(text));
        let bullet = bullets::find(&text).filter(|_| !draft.options.has_no_remarks);
        if let Some(bullet) = bullet {
            draft.guess(Guess::Bullet(bullet));
            text = bullets::take_off(text, bullet);
        }
        let mut page = Page {
            original,
            text,
            lines: Vec::new(),
            actions: Vec::new(),
            has_bullets: bullet.is_some(),
        };
        let comments = comments::find(&page.text, draft);
        page.take_remarks(comments, draft);
        if !draft.options.has_no_remarks {
            page.take_actions(actions::find(&page.text), draft);
            let beside = beside::find(&page.text, draft);
            page.take_remarks(beside.remarks, draft);
            page.take_actions(beside.actions, draft);
            page.take_actions(actions::symbols(&page.text), draft);
        }
        page.actions.sort();
        draft.syntax.remarks.sort_by_key(|remark| remark.span);
        page.lines = page.find_lines();
        page
    }

    fn take_remarks(&mut self, ranges: Vec<Range<usize>>, draft: &mut Draft<'_>) {
        for range in ranges {
            let span = self.text.span(range.clone());
            draft.remark(&self.original[span.range()], span);
            self.text.blank_out(range);
        }
    }

    fn take_actions(&mut self, ranges: Vec<Range<usize>>, draft: &mut Draft<'_>) {
        for range in ranges {
            let span = self.text.span(range.clone());
            draft.guess(Guess::Action(self.original[span.range()].to_owned()));
            self.actions.push(span);
            self.text.blank_out(range);
        }
    }

    fn find_lines(&self) -> Vec<Line> {
        let mut lines = Vec::new();
        let mut number = 1;
        let mut previous = 0;
        for range in self.text.lines() {
            let start = self.text.span(range.clone()).start as usize;
            let since_previous = &self.original[previous..start];
            number += since_previous.matches('\n').count();
            previous = start;
            let mut between = since_previous.split('\n');
            between.next();
            between.next_back();
            lines.push(Line {
                number,
                indent: self.text.column(range.start),
                follows_blank: between.any(|line| line.trim().is_empty()),
                range,
            });
        }
        lines
    }

    pub(super) fn content(&self, range: &Range<usize>) -> &str {
        &self.text.clean[range.clone()]
    }

    /// The nearest line above that is not blank, be it a comment.
    pub(super) fn line_above(&self, line: &Line) -> &str {
        let before = self.original[..self.text.span(line.range.clone()).start as usize].trim_end();
        before.rsplit('\n').next().unwrap_or_default()
    }
}
