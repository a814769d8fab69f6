//! From expressions to the syntax tree that all notations share.

use super::expression::{Count, Expression, Kind, Rules, Set};
use crate::base::diagnostic::Span;
use crate::base::limits::with_stack;
use crate::notation::draft::Draft;
use crate::notation::syntax::{Alternative, Item, ItemKind, Repeat, Rule};
use rustc_hash::FxHashSet;

/// The terminals that stand for a set of characters.
pub(super) type Spelling<'s> = &'s dyn Fn(&Set) -> Vec<String>;

/// A text is one terminal. So is prose, and a name that has no rule.
pub(super) fn build(rules: &Rules, spelling: Spelling<'_>, draft: &mut Draft<'_>) {
    for (name, definition) in rules {
        let mut builder = Builder {
            rules,
            spelling,
            rule: Rule::new(name, definition.span),
            draft,
        };
        builder.rule.alternatives = builder.alternatives(&definition.body);
        let rule = builder.rule;
        draft.syntax.rules.push(rule);
    }
}

struct Builder<'b, 'l> {
    rules: &'b Rules,
    spelling: Spelling<'b>,
    rule: Rule,
    draft: &'b mut Draft<'l>,
}

fn terminal(text: &str, span: Span) -> Item {
    Item::new(ItemKind::Terminal(text.to_owned()), span)
}

impl Builder<'_, '_> {
    fn alternatives(&mut self, expression: &Expression) -> Vec<Alternative> {
        let mut alternatives = Vec::new();
        for side in expression.alternatives() {
            let span = side.span;
            match &side.kind {
                Kind::Set(set) => {
                    let terminals = (self.spelling)(set);
                    let alone = |text: &String| Alternative::new(vec![terminal(text, span)], span);
                    if self.draft.has_room_for(terminals.len()) {
                        alternatives.extend(terminals.iter().map(alone));
                    }
                }
                Kind::Choice(_) => alternatives.extend(with_stack(|| self.alternatives(side))),
                _ => alternatives.push(Alternative::new(with_stack(|| self.items(side)), span)),
            }
        }
        // Sets may overlap, which is no slip.
        let mut seen = FxHashSet::default();
        alternatives.retain(|alternative| match &alternative.items[..] {
            [
                Item {
                    kind: ItemKind::Terminal(text),
                    ..
                },
            ] => seen.insert(text.clone()),
            _ => true,
        });
        alternatives
    }

    fn items(&mut self, expression: &Expression) -> Vec<Item> {
        let span = expression.span;
        match &expression.kind {
            Kind::Name(name) if self.rules.contains_key(name) => {
                vec![Item::new(ItemKind::Nonterminal(name.clone()), span)]
            }
            Kind::Name(text) | Kind::Text(text) | Kind::Prose(text) => vec![terminal(text, span)],
            Kind::Sequence(parts) => parts
                .iter()
                .flat_map(|part| with_stack(|| self.items(part)))
                .collect(),
            Kind::Set(_) | Kind::Choice(_) => {
                let alternatives = self.alternatives(expression);
                self.once(alternatives, span)
            }
            Kind::Repeat(operand, count) => self.repetition(operand, *count, span),
            Kind::Except(sides) => with_stack(|| self.items(&sides[0])),
        }
    }

    fn once(&mut self, mut alternatives: Vec<Alternative>, span: Span) -> Vec<Item> {
        match alternatives.len() {
            1 => alternatives.remove(0).items,
            _ => vec![self.rule.group(alternatives, Repeat::Once, span)],
        }
    }

    /// `2*4x` is `x x [x [x]]`, which has one tree for each length.
    fn repetition(&mut self, operand: &Expression, count: Count, span: Span) -> Vec<Item> {
        let alternatives = self.alternatives(operand);
        let repeat = match count {
            Count::OPTIONAL => Some(Repeat::Optional),
            Count::ANY => Some(Repeat::ZeroOrMore),
            Count::SOME => Some(Repeat::OneOrMore),
            _ => None,
        };
        if let Some(repeat) = repeat {
            return vec![self.rule.group(alternatives, repeat, span)];
        }
        let once = self.once(alternatives, span);
        let copies = count.most.unwrap_or(count.least);
        if !self
            .draft
            .has_room_for(copies.saturating_mul(once.len().max(1)))
        {
            return Vec::new();
        }
        let mut tail = None;
        for _ in count.least..copies {
            let longer = once.iter().cloned().chain(tail).collect();
            tail = Some(self.rule.group(
                vec![Alternative::new(longer, span)],
                Repeat::Optional,
                span,
            ));
        }
        if count.most.is_none() {
            let turn = Alternative::new(once.clone(), span);
            tail = Some(self.rule.group(vec![turn], Repeat::ZeroOrMore, span));
        }
        std::iter::repeat_n(once, count.least)
            .flatten()
            .chain(tail)
            .collect()
    }
}
