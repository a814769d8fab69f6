//! Cuts a page into segments: a line, or one of several rules on a line.

use super::dialect::Dialect;
use super::head::{self, Arrows, Head};
use super::mid_line::MidLine;
use super::page::{Line, Page};
use super::scan::{self, Name, skip_spaces};
use super::score::Doubts;
use super::{declaration, vocabulary};
use crate::notation::draft::Draft;
use rustc_hash::FxHashSet;
use std::cell::OnceCell;
use std::ops::Range;

#[derive(Clone, Debug)]
pub(super) struct Segment<'t> {
    pub line: &'t Line,
    pub range: Range<usize>,
    pub head: Option<Head<'t>>,
    /// Whether the head's arrow is the dialect's, or one that can be nothing else.
    pub has_own_arrow: bool,
    /// The mark that stands between it and the next rule on its line.
    pub ended_by: Option<char>,
}

impl Segment<'_> {
    /// What follows the head.
    pub(super) fn body(&self) -> Range<usize> {
        self.head.as_ref().map_or(self.range.start, |head| head.end)..self.range.end
    }

    pub(super) fn is_rule(&self) -> bool {
        self.head.is_some() && self.has_own_arrow
    }
}

pub(super) fn cut<'t>(
    page: &'t Page<'_>,
    dialect: &'t Dialect,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) -> Vec<Segment<'t>> {
    let mut cutter = Cutter {
        page,
        text: &page.text.clean,
        dialect,
        arrows: dialect
            .arrow
            .as_deref()
            .map_or(Arrows::WhiteSpace, Arrows::Of),
        segments: Vec::new(),
        first_name: None,
        word_pairs: OnceCell::new(),
    };
    let mut read_to = 0;
    for (index, line) in page.lines.iter().enumerate() {
        if line.range.start >= read_to {
            read_to = cutter.line(line, page.lines.get(index + 1), draft, doubts);
        }
    }
    cutter.segments
}

struct Cutter<'t, 'o> {
    page: &'t Page<'o>,
    text: &'t str,
    dialect: &'t Dialect,
    arrows: Arrows<'t>,
    segments: Vec<Segment<'t>>,
    first_name: Option<Name<'t>>,
    /// The words that stand side by side somewhere other than at the start of a line.
    word_pairs: OnceCell<FxHashSet<(&'t str, &'t str)>>,
}

fn has_spaced_name(segment: &Segment<'_>) -> bool {
    segment
        .head
        .as_ref()
        .is_some_and(|head| !head.name.has_angles && head.name.text.contains(' '))
}

/// The length of words such as `Consider the grammar`, if a rule follows them.
fn lead_in_length(line: &str) -> Option<usize> {
    let mut length = 0;
    for word in line.split_inclusive(' ').take(12) {
        length += word.len();
        if length > word.len() && vocabulary::is_title(word) && head::starts_rule(&line[length..]) {
            return Some(length);
        }
    }
    None
}

impl<'t> Cutter<'t, '_> {
    /// Cuts a line, and the next if that holds its arrow. Gives the offset that it has read to.
    fn line(
        &mut self,
        line: &'t Line,
        next: Option<&Line>,
        draft: &mut Draft<'_>,
        doubts: &mut Doubts,
    ) -> usize {
        let mut segment = Segment {
            line,
            range: line.range.clone(),
            head: None,
            has_own_arrow: false,
            ended_by: None,
        };
        if declaration::is_declaration(&self.text[line.range.clone()]) {
            self.segments.push(segment);
            return line.range.end;
        }
        if let Some(head) = self.after_caption(line) {
            let caption = self.page.text.trim(line.range.start..head.start);
            self.segments.push(Segment {
                range: caption,
                ..segment.clone()
            });
            segment.range.start = head.start;
        }
        segment.head = self.head(&mut segment.range, next, self.arrows);
        segment.has_own_arrow = segment.head.is_some();
        if segment.head.is_none() {
            segment.head = self.head(&mut segment.range, next, Arrows::Known);
        }
        if let Some(head) = segment.head.as_ref().filter(|_| segment.has_own_arrow) {
            self.first_name.get_or_insert_with(|| head.name.clone());
        }
        let end = segment.range.end;
        let may_hold_rules =
            segment.is_rule() || scan::starts_with_bar(&self.text[segment.range.clone()]);
        let mid_line = self
            .first_name
            .clone()
            .filter(|_| may_hold_rules)
            .map(|first_name| MidLine {
                text: self.text,
                dialect: self.dialect,
                arrows: self.arrows,
                first_name,
            });
        while let Some(cut) = mid_line
            .as_ref()
            .and_then(|line| line.next_cut(segment.body(), draft, doubts))
        {
            let rest = cut.head.start..end;
            segment.range.end = cut.at;
            segment.ended_by = cut.mark;
            self.segments.push(segment);
            segment = Segment {
                line,
                range: rest,
                head: Some(cut.head),
                has_own_arrow: true,
                ended_by: None,
            };
        }
        self.segments.push(segment);
        end
    }

    /// The first rule, where it follows a caption such as `G[S]:`, `Rules:` or `P = {`.
    fn after_caption(&self, line: &Line) -> Option<Head<'t>> {
        let content = &self.text[line.range.clone()];
        if self.first_name.is_some() || head::starts_rule(content) {
            return None;
        }
        let length = match head::grammar_caption(content) {
            Some((_, length)) => length,
            None if self.dialect.arrow.as_deref().is_some_and(head::is_clear) => {
                if let Some(length) = lead_in_length(content) {
                    let rest = line.range.start + length..line.range.end;
                    return head::of_line(self.text, rest, self.arrows);
                }
                let mark = content
                    .find([':', '=', '{'])
                    .filter(|&at| head::clear_arrow(&content[at..]).is_none())?;
                content.len()
                    - content[mark + 1..]
                        .trim_start_matches([' ', '\t', '{'])
                        .len()
            }
            None => {
                let (caption, rules) = content.split_once('{')?;
                let is_set = caption.trim_end_matches([' ', '=', ':']) == "P";
                is_set.then_some(content.len() - rules.trim_start().len())?
            }
        };
        head::of_line(
            self.text,
            line.range.start + length..line.range.end,
            self.arrows,
        )
    }

    /// The head of a line. Its arrow may open the next line, as in yacc, which `range` then takes
    /// in.
    fn head(
        &self,
        range: &mut Range<usize>,
        next: Option<&Line>,
        arrows: Arrows<'t>,
    ) -> Option<Head<'t>> {
        if let Some(head) = head::of_line(self.text, range.clone(), arrows) {
            return Some(head);
        }
        let content = &self.text[range.clone()];
        let start = range.start + head::label_length(content).unwrap_or(0);
        let name = scan::name(&self.text[start..range.end])?;
        if start + name.length < range.end {
            return self.spaced_head(start..range.end);
        }
        let next = next?.range.clone();
        let arrow = arrows.at(&self.text[next.clone()])?;
        range.end = next.end;
        Some(Head {
            name,
            start,
            arrow: arrow.sign,
            end: next.start + arrow.length,
        })
    }

    /// A left side of several small words, as ISO EBNF has them. Some right side must use it.
    fn spaced_head(&self, line: Range<usize>) -> Option<Head<'t>> {
        let content = &self.text[line.clone()];
        let written = content[..content.find(|c: char| !c.is_alphabetic() && c != ' ')?].trim_end();
        let rest = skip_spaces(&content[written.len()..]);
        let arrow = self.arrows.at(rest).filter(|arrow| arrow.length > 0)?;
        let words: Vec<&str> = written.split(' ').collect();
        let is_small =
            |word: &&str| word.chars().count() > 1 && word.chars().skip(1).all(char::is_lowercase);
        if words.len() < 2 || !words.iter().all(is_small) {
            return None;
        }
        let pairs = self.word_pairs.get_or_init(|| self.find_word_pairs());
        let is_used = !words.iter().any(|word| vocabulary::is_function_word(word))
            && words
                .windows(2)
                .all(|pair| pairs.contains(&(pair[0], pair[1])));
        let is_iso = arrow.sign == "="
            && written.starts_with(char::is_lowercase)
            && rest.contains([',', '"', '|']);
        let is_spaced_file = head::is_clear(arrow.sign)
            && (is_used || self.segments.iter().rev().take(8).any(has_spaced_name));
        let name = Name {
            text: written.into(),
            has_angles: false,
            length: written.len(),
        };
        let end = line.end - rest.len() + arrow.length;
        (is_iso || is_spaced_file).then_some(Head {
            name,
            start: line.start,
            arrow: arrow.sign,
            end,
        })
    }

    fn find_word_pairs(&self) -> FxHashSet<(&'t str, &'t str)> {
        let mut pairs = FxHashSet::default();
        for line in &self.page.lines {
            let after_name = self.text[line.range.clone()]
                .trim_start_matches(|c: char| c.is_alphabetic() || c == ' ');
            let words: Vec<&str> = scan::words(after_name).collect();
            pairs.extend(words.windows(2).map(|pair| (pair[0], pair[1])));
        }
        pairs
    }
}
