//! Builds the syntax tree of a rule from its lexemes, whose kinds are settled by now.

use super::dialect::Dialect;
use super::lexeme::{Body, Kind, Lexeme};
use super::names::Names;
use super::page::Page;
use super::ranges::{self, Characters};
use super::raw_rule::RawRule;
use super::scan::{is_capital_name, is_subscript};
use crate::base::diagnostic::Span;
use crate::base::limits::Limit;
use crate::notation::draft::Draft;
use crate::notation::guess::Guess;
use crate::notation::near_miss::Undefined;
use crate::notation::problem::{Finding, Placed, PlainProblem};
use crate::notation::syntax::{Alternative, Item, ItemKind, Rule};
use rustc_hash::FxHashSet;

pub(super) struct TreeBuilder<'b> {
    page: &'b Page<'b>,
    dialect: &'b Dialect,
    names: &'b Names<'b>,
    /// The actions that no rule has taken yet.
    actions: &'b [Span],
    used_in_angles: FxHashSet<&'b str>,
    /// Whether every nonterminal starts with a capital.
    reserves_capitals: bool,
    seen: FxHashSet<&'b str>,
    /// The names without a rule that were read as terminals.
    pub undefined: Vec<Undefined<'b>>,
}

/// A right side or a group that is being read.
struct Frame {
    opener: Span,
    finished: Vec<Alternative>,
    current: Alternative,
}

impl Frame {
    fn new(opener: Span) -> Frame {
        Frame {
            opener,
            finished: Vec::new(),
            current: Alternative::new(Vec::new(), opener),
        }
    }

    fn push(&mut self, item: Item) {
        self.cover(item.span);
        self.current.items.push(item);
    }

    /// An alternative's place is that of its symbols, or while it has none, of what opens it.
    fn cover(&mut self, span: Span) {
        let is_first = self.current.items.is_empty();
        self.current.span = if is_first {
            span
        } else {
            self.current.span.to(span)
        };
    }

    fn next_alternative(&mut self, bar: Span) {
        let next = Alternative::new(Vec::new(), bar);
        self.finished
            .push(std::mem::replace(&mut self.current, next));
    }

    fn into_alternatives(mut self) -> Vec<Alternative> {
        self.finished.push(self.current);
        self.finished
    }
}

impl<'b> TreeBuilder<'b> {
    pub(super) fn new(
        page: &'b Page<'b>,
        dialect: &'b Dialect,
        names: &'b Names<'b>,
        bodies: &'b [Body<'b>],
    ) -> Self {
        let in_angles = bodies
            .iter()
            .flatten()
            .filter(|lexeme| lexeme.kind == Kind::Angle);
        TreeBuilder {
            page,
            dialect,
            names,
            actions: &page.actions,
            used_in_angles: in_angles.map(|lexeme| &*lexeme.text).collect(),
            reserves_capitals: !names.has_angles
                && names
                    .in_order
                    .iter()
                    .all(|name| name.starts_with(char::is_uppercase)),
            seen: FxHashSet::default(),
            undefined: Vec::new(),
        }
    }

    /// Reads one rule, which takes the actions that stand before the offset `end`.
    pub(super) fn rule(
        &mut self,
        raw: &RawRule<'_>,
        body: &'b Body<'b>,
        end: u32,
        draft: &mut Draft<'_>,
    ) -> Result<Rule, Finding> {
        let mut rule = Rule::new(
            &*raw.head.name.text,
            self.page.text.span(raw.head.name_range()),
        );
        let mut frame = Frame::new(rule.span);
        let mut outer: Vec<Frame> = Vec::new();
        let mut rest = &body[..];
        while let Some(lexeme) = rest.split_off_first() {
            self.take_actions(lexeme.span.start, &mut frame);
            match lexeme.kind {
                Kind::Bar => frame.next_alternative(lexeme.span),
                Kind::Epsilon => frame.cover(lexeme.span),
                Kind::Open => {
                    outer.push(std::mem::replace(&mut frame, Frame::new(lexeme.span)));
                    draft
                        .limits
                        .check(Limit::Nesting, outer.len())
                        .map_err(|exceeded| exceeded.at(lexeme.span))?;
                }
                Kind::Close(repeat) => {
                    let Some(parent) = outer.pop() else { continue };
                    let inner = std::mem::replace(&mut frame, parent);
                    let span = inner.opener.to(lexeme.span);
                    frame.push(rule.group(inner.into_alternatives(), repeat, span));
                }
                Kind::Suffix(repeat) => {
                    if let Some(operand) = frame.current.items.pop() {
                        frame.push(rule.repeated(operand, repeat));
                    }
                }
                Kind::Class => {
                    let invalid =
                        || PlainProblem::InvalidClass(lexeme.text.to_string()).at(lexeme.span);
                    let characters = ranges::of_class(&lexeme.text).ok_or_else(invalid)?;
                    frame.push(one_of(&mut rule, characters, lexeme.span, draft));
                }
                Kind::Range(first, last) => frame.push(one_of(
                    &mut rule,
                    ranges::of_ranges(&[(first, last)]),
                    lexeme.span,
                    draft,
                )),
                Kind::Word if lexeme.text == "%prec" => {
                    let missing = || PlainProblem::MissingPrecedenceName.at(lexeme.span);
                    let name = rest
                        .split_off_first()
                        .filter(|name| !name.is_bar())
                        .ok_or_else(missing)?;
                    frame.current.precedence_of = Some(name.text.to_string());
                }
                _ => {
                    // `Number -> number` and `If -> if E` name a rule after its keyword.
                    let is_namesake = rule.name.eq_ignore_ascii_case(&lexeme.text)
                        && frame.current.items.is_empty()
                        && rest
                            .first()
                            .is_none_or(|next| next.kind != Kind::Mark || next.is_mark("("));
                    frame.push(self.symbol(lexeme, &rule.name, is_namesake, draft));
                    self.check_angles(lexeme, rest, draft);
                }
            }
        }
        self.take_actions(end, &mut frame);
        rule.alternatives = frame.into_alternatives();
        Ok(rule)
    }

    fn take_actions(&mut self, before: u32, frame: &mut Frame) {
        while let Some((&span, rest)) = self
            .actions
            .split_first()
            .filter(|(first, _)| first.start < before)
        {
            let code = self.page.original[span.range()].to_owned();
            frame
                .current
                .items
                .push(Item::new(ItemKind::Action(code), span));
            self.actions = rest;
        }
    }

    fn symbol(
        &mut self,
        lexeme: &'b Lexeme<'b>,
        lhs: &str,
        is_namesake: bool,
        draft: &mut Draft<'_>,
    ) -> Item {
        let terminal = |text: &str| Item::new(ItemKind::Terminal(text.to_owned()), lexeme.span);
        if !lexeme.is_name() {
            return terminal(&lexeme.text);
        }
        if let Some(c) = coded_character(lexeme) {
            return terminal(&c.to_string());
        }
        let (name, subscript) = self.occurrence(&lexeme.text);
        if !subscript.is_empty() {
            draft.guess(Guess::Subscript {
                word: lexeme.text.to_string(),
                name: name.to_owned(),
            });
        }
        let is_declared = self.names.declared_terminals.contains(name);
        let is_nonterminal = match lexeme.kind {
            Kind::Word if self.names.is_only_in_angles(name) => !self.is_keyword(name, lhs, draft),
            _ => {
                self.names.contains(name)
                    || self.dialect.is_compact && is_capital_name(name) && !is_declared
            }
        };
        if !is_nonterminal
            && !self.names.contains(name)
            && !is_declared
            && self.seen.insert(name)
            && !is_namesake
        {
            let looks_like_nonterminal = lexeme.kind == Kind::Angle && self.names.has_angles
                || name.ends_with('\'')
                || self.reserves_capitals && is_capital_name(name);
            self.undefined.push(Undefined {
                name,
                span: lexeme.span,
                looks_like_nonterminal,
            });
        }
        let mut item = terminal(name);
        if is_nonterminal {
            item.kind = ItemKind::Nonterminal(name.to_owned());
        }
        item.subscript = Some(subscript.to_owned()).filter(|subscript| !subscript.is_empty());
        item
    }

    /// Splits `E₁` into `E` and `₁`. Where actions need to tell occurrences apart, `E1` is one too.
    fn occurrence(&self, word: &'b str) -> (&'b str, &'b str) {
        let has_actions = !self.page.actions.is_empty();
        // Semantics books name a nonterminal `e`, and its occurrences `e1` and `e2`.
        let is_metavariable = matches!(word.as_bytes(), [b'a'..=b'z', b'0'..=b'3']);
        let counts_digits = has_actions || is_metavariable;
        let stem =
            word.trim_end_matches(|c: char| is_subscript(c) || counts_digits && c.is_ascii_digit());
        let name = if stem.len() < word.len() {
            stem.trim_end_matches('_')
        } else {
            stem
        };
        let is_symbol = self.names.contains(name)
            || has_actions && !name.is_empty() && word.ends_with(is_subscript);
        match is_symbol && !self.names.contains(word) {
            true => (name, &word[stem.len()..]),
            false => (word, ""),
        }
    }

    /// Beside `<program>`, a bare `program` is a keyword, unless nothing else refers to the rule.
    fn is_keyword(&self, name: &str, lhs: &str, draft: &mut Draft<'_>) -> bool {
        let is_keyword =
            self.used_in_angles.contains(name) || lhs == name && !self.used_in_angles.is_empty();
        draft.guess(match is_keyword {
            true => Guess::BareKeyword(name.to_owned()),
            false => Guess::BareNonterminal(name.to_owned()),
        });
        is_keyword
    }

    fn check_angles(&self, open: &Lexeme<'_>, rest: &[Lexeme<'_>], draft: &mut Draft<'_>) {
        if let [name, close, ..] = rest
            && (open.is_mark("<") && !open.is_glued)
            && (name.is_glued && self.names.contains(&name.text))
            && (close.is_mark(">") && close.is_glued)
        {
            draft.guess(Guess::AnglesKept(name.text.to_string()));
        }
    }
}

fn one_of(rule: &mut Rule, mut characters: Characters, span: Span, draft: &mut Draft<'_>) -> Item {
    if characters.is_cut_to_ascii {
        let warning = PlainProblem::LargeSet.at(span);
        draft.report(warning);
    }
    if !draft.has_room_for(characters.members.len()) {
        characters.members.clear();
    }
    rule.one_of(characters.members.into_iter().map(String::from), span)
}

/// The character that W3C's `#x20` stands for.
fn coded_character(lexeme: &Lexeme<'_>) -> Option<char> {
    let digits = lexeme
        .text
        .strip_prefix("#x")
        .filter(|_| lexeme.kind == Kind::Word)?;
    char::from_u32(u32::from_str_radix(digits, 16).ok()?)
}
