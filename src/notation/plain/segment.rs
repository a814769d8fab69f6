//! Cuts a page into segments: a line, or one of several rules on a line.

use super::dialect::{Choice, Dialect};
use super::head::{self, Arrows, Head};
use super::page::{Line, Page};
use super::scan::{self, Name, is_capital_name, is_word_character, skip_spaces};
use super::score::{Doubts, Oddity};
use super::{declaration, vocabulary};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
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

/// Where one rule ends and the next begins on a line.
struct Cut<'t> {
    at: usize,
    mark: Option<char>,
    head: Head<'t>,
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
        let may_hold_rules = self.first_name.is_some()
            && (segment.is_rule() || scan::starts_with_bar(&self.text[segment.range.clone()]));
        while may_hold_rules && let Some(cut) = self.next_cut(segment.body(), draft, doubts) {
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

    /// The head of a line. Its arrow may open the next line, as in yacc, which `range` then takes in.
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

    fn next_cut(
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
        // In a file whose rules open with `#`, two have run together.
        if let Some(head) = rest
            .strip_prefix("# ")
            .and_then(head_in)
            .filter(|head| head::is_clear(head.arrow) || before.ends_with('\''))
        {
            return Some(Cut {
                at,
                mark: None,
                head,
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
        let first = self.first_name.as_ref()?;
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
