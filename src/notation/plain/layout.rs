//! Which lines make up which rule. Every segment of the page ends up in a rule, a declaration, a
//! remark or an error.

use super::dialect::Dialect;
use super::head;
use super::material::Material;
use super::page::Page;
use super::raw_rule::{Join, Piece, RawRule};
use super::role::{Place, Role};
use super::scan::{self, bracket_balance, ends_with_bar, has_quoted};
use super::score::{Doubts, Oddity};
use super::segment::{self, Segment};
use super::skipped::{self, Stray};
use super::stray::Judge;
use super::wrapping::{self, WRAPPED};
use super::{blocks, declaration, header, sequel, vocabulary};
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::problem::{LineFault, Placed};
use rustc_hash::FxHashSet;
use std::ops::Range;

#[derive(Default)]
pub(super) struct Layout<'t> {
    pub rules: Vec<RawRule<'t>>,
    pub declarations: Vec<Range<usize>>,
    /// The words of the file's symbol lists.
    pub listed: Vec<&'t str>,
    /// Those that a list calls terminals.
    pub listed_terminals: FxHashSet<&'t str>,
}

pub(super) fn arrange<'t>(
    page: &'t Page<'t>,
    dialect: &'t Dialect,
    draft: &mut Draft<'_>,
    doubts: &mut Doubts,
) -> Layout<'t> {
    let mut segments = segment::cut(page, dialect, draft, doubts);
    let has_blocks = blocks::has_blocks(page, dialect, &segments);
    blocks::unhead_alternatives(page, dialect, has_blocks, &mut segments);
    if !draft.options.has_no_remarks && !dialect.arrow.as_deref().is_some_and(head::is_clear) {
        let material = material(page, &segments);
        header::take_off(page, &mut segments, &material);
    }
    sequel::cut_off(page, &mut segments, draft);
    let material = material(page, &segments);
    let first = segments
        .iter()
        .position(Segment::is_rule)
        .unwrap_or(segments.len());
    let last = segments.iter().rposition(Segment::is_rule).unwrap_or(0);
    let labelled = segments
        .iter()
        .filter(|segment| segment.head.is_some() && !segment.is_rule());
    let mut arranger = Arranger {
        judge: Judge {
            page,
            material: &material,
            arrow: dialect.arrow.as_deref(),
            has_labelled_lines: labelled.count() > 1,
        },
        page,
        dialect,
        layout: Layout::default(),
        is_in_rule: false,
        has_blocks,
        is_enclosed: is_enclosed(page, &segments[..first]),
        strays: Vec::new(),
    };
    for (index, segment) in segments.iter().enumerate() {
        let place = match index {
            _ if index < first => Place::Above,
            _ if index > last => Place::Below,
            _ => Place::Between,
        };
        arranger.take(segment, place, draft, doubts);
    }
    arranger.finish(draft, doubts)
}

fn material<'t>(page: &'t Page<'_>, segments: &[Segment<'t>]) -> Material<'t> {
    let mut material = Material::default();
    for segment in segments {
        let body = page.content(&segment.body());
        match &segment.head {
            Some(head) if segment.has_own_arrow => {
                material.define(page.content(&head.name_range()))
            }
            None if scan::starts_with_bar(body) => {}
            _ => continue,
        }
        material.add_right_side(body);
    }
    material
}

/// Whether the lines above the rules open a brace around them, as `P = {` does.
fn is_enclosed(page: &Page<'_>, above: &[Segment<'_>]) -> bool {
    above
        .last()
        .is_some_and(|last| page.content(&last.range).ends_with('{'))
}

struct Arranger<'a, 't> {
    page: &'t Page<'t>,
    dialect: &'t Dialect,
    judge: Judge<'a, 't>,
    layout: Layout<'t>,
    /// The last segment belonged to a rule.
    is_in_rule: bool,
    is_enclosed: bool,
    has_blocks: bool,
    strays: Vec<Stray<'t>>,
}

impl<'t> Arranger<'_, 't> {
    fn take(
        &mut self,
        segment: &Segment<'t>,
        place: Place,
        draft: &mut Draft<'_>,
        doubts: &mut Doubts,
    ) {
        let content = self.page.content(&segment.range);
        if declaration::is_declaration(content) {
            self.layout.declarations.push(segment.range.clone());
            return;
        }
        if segment.is_rule() {
            return self.open_rule(segment, draft, doubts);
        }
        if self.is_enclosed && place == Place::Below && content.starts_with('}') {
            self.is_enclosed = false;
            // What follows the rules in a tuple is the start symbol.
            let start = scan::words(content)
                .next()
                .filter(|name| self.judge.material.defines(name));
            return self.skip(segment, start.map_or(Role::Prose, Role::LoneName), place);
        }
        let role = self.judge.role(segment, place);
        if let Some(piece) = self.continuation(segment, role)
            && let Some(rule) = self.layout.rules.last_mut()
        {
            rule.open_brackets += bracket_balance(content);
            rule.pieces.push(piece);
            rule.ended_by = segment.ended_by;
            self.is_in_rule = true;
            return;
        }
        // Without a rule to compare them with, or leave to skip them, no lines are remarks.
        let has_rules = self.judge.material.nonterminals() > 0;
        let is_skippable = has_rules && !draft.options.has_no_remarks;
        let fault = match role {
            // Below a heading after the rules, `E: ( id` is a table of sets.
            Role::Rule if is_skippable && place == Place::Below && !self.is_in_rule => {
                return self.skip(segment, Role::Prose, place);
            }
            Role::Rule if draft.options.arrow.is_none() => {
                doubts.note(Oddity::OtherArrow);
                let arrow = segment
                    .head
                    .as_ref()
                    .map_or("", |head| head.arrow)
                    .to_owned();
                draft.guess(Guess::OtherArrow {
                    arrow,
                    line: segment.line.number,
                });
                return self.open_rule(segment, draft, doubts);
            }
            Role::Rule => LineFault::OtherArrow,
            // Once the rules are over, a sample program or a table may look like anything.
            Role::Broken(_)
                if is_skippable
                    && place == Place::Below
                    && !self.is_in_rule
                    && !content.contains(
                        self.judge
                            .arrow
                            .filter(|arrow| head::is_clear(arrow))
                            .unwrap_or("\n"),
                    ) =>
            {
                return self.skip(segment, Role::Prose, place);
            }
            Role::Broken(fault) => fault,
            Role::LoneName(_)
                if place == Place::Between && self.is_in_rule && !segment.line.follows_blank =>
            {
                LineFault::NoArrow
            }
            Role::Start(_) => return self.skip(segment, role, place),
            _ if is_skippable => return self.skip(segment, role, place),
            _ if segment.head.is_some() => LineFault::OtherArrow,
            _ => LineFault::NoArrow,
        };
        doubts.note(Oddity::BrokenLine);
        let fault = match fault {
            LineFault::NoArrow if !has_rules && draft.has_errors() => return,
            LineFault::NoArrow if !has_rules && content.split(' ').any(head::is_clear) => {
                LineFault::LongLeftSide
            }
            LineFault::NoArrow if !has_rules => LineFault::NoRules,
            _ => fault,
        };
        draft.report(fault.at(self.page.text.span(segment.range.clone())));
    }

    fn open_rule(&mut self, segment: &Segment<'t>, draft: &mut Draft<'_>, doubts: &mut Doubts) {
        let Some(head) = segment.head.clone() else {
            return;
        };
        let body = self.page.text.trim(segment.body());
        if !self.dialect.arrow.as_deref().is_some_and(head::is_clear) {
            let written = &self.page.text.clean[head.end - head.arrow.len()..segment.range.end];
            let is_longer = |arrow: head::Arrow<'_>| {
                arrow.length > head.arrow.len() && written[arrow.length..].starts_with(' ')
            };
            if head::is_clear(head.arrow) || head::weak_arrows(written).any(is_longer) {
                doubts.note(Oddity::PlainerArrow);
            }
        }
        if !head.name.has_angles && head.name.text.contains(' ') && head.arrow != "=" {
            draft.guess(Guess::SpacedName(head.name.text.to_string()));
        }
        self.layout.rules.push(RawRule {
            head,
            open_brackets: bracket_balance(self.page.content(&body)),
            pieces: vec![Piece {
                range: body,
                join: Join::Sure,
            }],
            ended_by: segment.ended_by,
            indent: segment.line.indent,
        });
        self.is_in_rule = true;
    }

    /// The segment as a further piece of the last rule, if it is one.
    fn continuation(&self, segment: &Segment<'t>, role: Role<'t>) -> Option<Piece> {
        let rule = self.layout.rules.last()?;
        let content = self.page.content(&segment.range);
        let piece = |skipped: usize, join: Join| {
            Some(Piece {
                range: self
                    .page
                    .text
                    .trim(segment.range.start + skipped..segment.range.end),
                join,
            })
        };
        let label = head::label_length(content)
            .filter(|_| content.starts_with(|c: char| c.is_numeric() || c == '('));
        let label = label.filter(|_| self.is_numbered(rule)).unwrap_or(0);
        if scan::starts_with_bar(&content[label..]) {
            return piece(label, Join::Sure);
        }
        if let Some(arrow) = head::clear_arrow(&content[label..]) {
            return piece(label + arrow.length, Join::Arrow);
        }
        let own_arrow = self.dialect.arrow.as_deref().filter(|arrow| {
            content
                .strip_prefix(arrow)
                .is_some_and(|rest| rest.starts_with([' ', '\t']))
        });
        if let Some(arrow) = own_arrow.filter(|_| {
            self.is_in_rule && !rule.pieces[0].range.is_empty() && self.dialect.terminator.is_none()
        }) {
            return piece(arrow.len(), Join::Arrow);
        }
        if self.page.has_bullets
            && segment.head.is_none()
            && (has_quoted(content) || self.judge.material.mentions_nonterminal(content))
        {
            return piece(0, Join::Sure);
        }
        let is_in_block = self.has_blocks
            && self.is_in_rule
            && !segment.line.follows_blank
            && rule.pieces[0].range.is_empty();
        if is_in_block
            && self.dialect.terminator.is_none()
            && !ends_with_bar(self.page.content(&rule.pieces.last()?.range))
        {
            return piece(0, Join::Layout);
        }
        if !self.is_in_rule
            || matches!(role, Role::Start(_) | Role::Broken(LineFault::LongLeftSide))
        {
            return None;
        }
        let so_far = self.page.content(&rule.pieces.last()?.range);
        let material = self.judge.material;
        let is_near = !segment.line.follows_blank;
        let is_deeper = segment.line.indent > rule.indent;
        let is_grammar = material.mentions_nonterminal(content) || has_quoted(content);
        let is_sentence = material.has_sentence_word(content) && !has_quoted(content)
            || material.prose_words(content) > 3 && !is_grammar;
        let is_between_bars =
            is_near && (ends_with_bar(so_far) && is_grammar || ends_with_bar(content));
        if is_sentence && !is_between_bars
            || !is_near && !is_grammar && content.contains(char::is_alphabetic)
            || role == Role::Rule && !is_deeper
        {
            return None;
        }
        let is_finished = self.dialect.terminator.map(|mark| so_far.ends_with(mark));
        let is_open = ends_with_bar(so_far) && (is_near || is_deeper)
            || so_far.ends_with("\",")
            || rule.open_brackets > 0;
        let is_mark = matches!(content, ";" | ".") && is_finished != Some(true);
        if is_open || is_mark || is_finished == Some(false) {
            return piece(0, Join::Sure);
        }
        let is_below_lone_head = rule.pieces[0].range.is_empty()
            && is_near
            && (is_deeper || is_grammar || role != Role::Prose || rule.pieces.len() > 1);
        // A page or a window breaks a long line, and does not indent the rest.
        let is_wrapped = is_near
            && is_grammar
            && self.page.text.column(rule.pieces.last()?.range.end) >= WRAPPED
            && role != Role::List;
        let is_layout = is_finished.is_none() && (is_deeper || is_below_lone_head || is_wrapped);
        piece(0, Join::Layout).filter(|_| is_layout)
    }

    fn is_numbered(&self, rule: &RawRule<'_>) -> bool {
        let before = self.page.text.clean[..rule.head.start].trim_end_matches([' ', '\t']);
        !before.is_empty() && !before.ends_with('\n')
    }

    fn skip(&mut self, segment: &Segment<'t>, role: Role<'t>, place: Place) {
        self.is_in_rule = false;
        self.strays.push(Stray {
            range: segment.range.clone(),
            line: segment.line.number,
            role,
            place,
        });
    }

    fn finish(mut self, draft: &mut Draft<'_>, doubts: &mut Doubts) -> Layout<'t> {
        if let Some(last) = self
            .layout
            .rules
            .last_mut()
            .and_then(|rule| rule.pieces.last_mut())
            && self.is_enclosed
            && let Some(inside) = self
                .page
                .content(&last.range)
                .trim_end_matches([';', '.', ','])
                .strip_suffix('}')
        {
            last.range.end = last.range.start + inside.trim_end().len();
        }
        for stray in self.strays.iter().filter(|stray| stray.role == Role::List) {
            let content = self.page.content(&stray.range);
            self.layout.listed.extend(scan::words(content));
            if vocabulary::announces_terminals(content) {
                self.layout
                    .listed_terminals
                    .extend(scan::words(content).skip(1));
            }
        }
        skipped::account(self.page, &self.strays, draft, doubts);
        wrapping::weigh(self.page, self.dialect, &self.layout.rules, doubts);
        self.layout
    }
}
