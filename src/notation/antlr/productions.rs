//! The parser rules of a grammar, as rules of the syntax tree.

use super::ends::Ends;
use super::model::{Choice, EOF, Element, ElementKind, Rule, Unit, is_token_name};
use super::ranking::ranked_alternatives;
use super::vocabulary::Vocabulary;
use crate::base::diagnostic::Span;
use crate::base::limits::with_stack;
use crate::notation::draft::Draft;
use crate::notation::problem::AntlrProblem;
use crate::notation::syntax::{self as written, Alternative, Item, ItemKind, Repeat};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

/// `terminals` are those that a wildcard stands for.
pub(super) fn add(
    grammar: &Unit,
    vocabulary: &Vocabulary<'_>,
    terminals: &IndexSet<String>,
    ends: &Ends<'_>,
    draft: &mut Draft<'_>,
) {
    for rule in grammar.parser_rules() {
        let mut lowering = Lowering {
            rule,
            vocabulary,
            terminals,
            closing: ends.closing(rule),
            draft,
            written: written::Rule::new(&rule.name, rule.place(rule.span)),
        };
        let alternatives = lowering.choices(&rule.choices);
        let mut written = lowering.written;
        let right: Vec<bool> = rule
            .choices
            .iter()
            .map(|it| it.is_right_associative)
            .collect();
        written.alternatives = ranked_alternatives(draft, &mut written, alternatives, &right);
        draft.syntax.rules.push(written);
    }
}

struct Lowering<'a, 'l> {
    rule: &'a Rule,
    vocabulary: &'a Vocabulary<'a>,
    terminals: &'a IndexSet<String>,
    /// The places of the `EOF`s that are left out.
    closing: FxHashSet<Span>,
    draft: &'a mut Draft<'l>,
    written: written::Rule,
}

impl Lowering<'_, '_> {
    fn choices(&mut self, choices: &[Choice]) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for choice in choices {
            let mut items = Vec::new();
            let mut span = self.rule.place(choice.span);
            for element in &choice.elements {
                items.extend(with_stack(|| self.item(element)));
            }
            for item in &items {
                span = span.to(item.span);
            }
            alternatives.push(Alternative::new(items, span));
        }
        alternatives
    }

    fn item(&mut self, element: &Element) -> Option<Item> {
        let span = self.rule.place(element.span);
        let kind = match &element.kind {
            ElementKind::Name(name) if name == EOF && self.closing.contains(&element.span) => {
                return None;
            }
            ElementKind::Name(name) if !is_token_name(name) => ItemKind::Nonterminal(name.clone()),
            ElementKind::Name(_) | ElementKind::Literal(_) => {
                ItemKind::Terminal(self.terminal(element)?)
            }
            ElementKind::Code { text, .. } => ItemKind::Action(text.clone()),
            ElementKind::Group(choices) => {
                let alternatives = self.choices(choices);
                let span = alternatives.first()?.span.to(alternatives.last()?.span);
                return Some(self.written.group(alternatives, Repeat::Once, span));
            }
            ElementKind::Repeated {
                element,
                repeat,
                is_lazy,
            } => {
                let item = self.item(element)?;
                let item = self.written.repeated(item, *repeat);
                if let ItemKind::Group(index) = item.kind {
                    self.written.groups[index].is_lazy = *is_lazy;
                }
                return Some(item);
            }
            ElementKind::Any => return Some(self.any_but(None, span)),
            ElementKind::Not(inner) => return Some(self.any_but(Some(inner), span)),
            ElementKind::Set(_) => {
                let problem = AntlrProblem::RangeInParserRule;
                self.draft.report(self.rule.finding(problem, element.span));
                return None;
            }
        };
        Some(Item::new(kind, span))
    }

    fn terminal(&self, element: &Element) -> Option<String> {
        let by_name = element.name().map(|name| self.vocabulary.of_token(name));
        by_name.or_else(|| Some(self.vocabulary.of_literal(element.literal()?)))
    }

    fn any_but(&mut self, excluded: Option<&Element>, span: Span) -> Item {
        let mut names = FxHashSet::default();
        for element in excluded.into_iter().flat_map(Element::with_inner) {
            let is_fit = match &element.kind {
                ElementKind::Name(name) => is_token_name(name),
                ElementKind::Group(choices) => choices.iter().all(|it| it.only().is_some()),
                kind => matches!(kind, ElementKind::Literal(_) | ElementKind::Code { .. }),
            };
            if !is_fit {
                let problem = AntlrProblem::WideNegation;
                self.draft.report(self.rule.finding(problem, element.span));
                break;
            }
            names.extend(self.terminal(element));
        }
        if !self.draft.has_room_for(self.terminals.len()) {
            return self.written.one_of([], span);
        }
        let others = self.terminals.iter().filter(|name| !names.contains(*name));
        self.written.one_of(others.cloned(), span)
    }
}
