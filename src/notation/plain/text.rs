//! A cleaned text that remembers where each of its bytes came from.

use crate::base::diagnostic::Span;
use crate::notation::ascii_form;
use std::ops::Range;

pub(super) struct Text {
    pub clean: String,
    /// For each byte of `clean`, and for its end, the offset in the original.
    origins: Vec<u32>,
}

impl Text {
    pub(super) fn new(original: &str) -> Text {
        Text {
            clean: original.to_owned(),
            origins: (0..=original.len() as u32).collect(),
        }
    }

    pub(super) fn without_lookalikes(self) -> Text {
        if self.clean.is_ascii() {
            return self;
        }
        self.rewrite(|clean, at| {
            let c = clean[at..].chars().next()?;
            Some((c.len_utf8(), ascii_form(c)?))
        })
    }

    /// At each character, `replace` may give a number of bytes to take out and what to put there.
    pub(super) fn rewrite(
        self,
        mut replace: impl FnMut(&str, usize) -> Option<(usize, String)>,
    ) -> Text {
        let mut new = Text {
            clean: String::with_capacity(self.clean.len()),
            origins: Vec::with_capacity(self.origins.len()),
        };
        let mut at = 0;
        while let Some(c) = self.clean[at..].chars().next() {
            let (taken, replacement) =
                replace(&self.clean, at).map_or((c.len_utf8(), None), |(n, with)| (n, Some(with)));
            match replacement {
                Some(replacement) => new.clean.push_str(&replacement),
                None => new.clean.push(c),
            }
            new.origins.resize(new.clean.len(), self.origins[at]);
            at += taken;
        }
        new.origins.push(self.origins[at]);
        new
    }

    /// Puts spaces over a range, keeping its line ends.
    pub(super) fn blank_out(&mut self, range: Range<usize>) {
        let blanks: String = self.clean[range.clone()]
            .bytes()
            .map(|byte| if byte == b'\n' { '\n' } else { ' ' })
            .collect();
        self.clean.replace_range(range, &blanks);
    }

    pub(super) fn span(&self, range: Range<usize>) -> Span {
        Span {
            start: self.origins[range.start],
            end: self.origins[range.end],
        }
    }

    /// Each line's range, without the spaces around it. Blank lines are left out.
    pub(super) fn lines(&self) -> impl Iterator<Item = Range<usize>> + '_ {
        let mut start = 0;
        self.clean.split('\n').filter_map(move |line| {
            let range = self.trim(start..start + line.len());
            start += line.len() + 1;
            (!range.is_empty()).then_some(range)
        })
    }

    pub(super) fn trim(&self, range: Range<usize>) -> Range<usize> {
        let part = &self.clean[range.clone()];
        let start = range.end - part.trim_start().len();
        start..start + part.trim().len()
    }

    /// The width of what stands before `offset` on its line.
    pub(super) fn column(&self, offset: usize) -> usize {
        self.clean[..offset]
            .chars()
            .rev()
            .take_while(|&c| c != '\n')
            .map(|c| if c == '\t' { 4 } else { 1 })
            .sum()
    }
}
