//! The precedence that the order of a left-recursive rule's alternatives gives them.
//!
//! Each operator gets binding powers, from which `parse` builds ANTLR's tree. For the LR methods
//! they are also declared as levels, which cannot say everything: a token has only one level.

use crate::grammar::{Associativity, BindingPowers};
use crate::notation::draft::Draft;
use crate::notation::syntax::{Alternative, ItemKind, Repeat, Rule};

/// The alternatives of `rule`, whose groups it already holds, with their precedence declared.
pub(super) fn ranked_alternatives(
    draft: &mut Draft<'_>,
    rule: &mut Rule,
    alternatives: Vec<Alternative>,
    is_right_associative: &[bool],
) -> Vec<Alternative> {
    rule.is_ordered = true;
    let is_own = |kind: Option<&ItemKind>| kind.is_some_and(|kind| kind.is_nonterminal(&rule.name));
    if !alternatives
        .iter()
        .any(|alternative| is_own(alternative.elements().next()))
        || !alternatives
            .iter()
            .any(|alternative| is_own(alternative.elements().next_back()))
    {
        return alternatives;
    }
    // In a left-recursive rule an earlier alternative binds more tightly.
    let mut ordered: Vec<Vec<Alternative>> = Vec::new();
    let mut powers = Vec::new();
    for (index, (alternative, &is_right)) in alternatives
        .into_iter()
        .zip(is_right_associative)
        .enumerate()
        .rev()
    {
        let span = alternative.span;
        let (is_open_left, is_open_right) = (
            is_own(alternative.elements().next()),
            is_own(alternative.elements().next_back()),
        );
        let mut spread = if is_open_left || is_open_right {
            spread_operator(rule, alternative, usize::from(is_open_left))
        } else {
            vec![alternative]
        };
        let rank = (is_right_associative.len() - index) as u32;
        let groups_left = is_open_left && !is_right;
        let own = BindingPowers {
            left: is_open_left.then_some(rank),
            right: is_open_right.then_some(rank + u32::from(groups_left)),
        };
        powers.extend(std::iter::repeat_n(own, spread.len()));
        let operator = |alternative: &Alternative| match alternative.elements().nth(1) {
            Some(ItemKind::Terminal(text)) if is_open_left => Some(text.clone()),
            _ => None,
        };
        let is_new = |name: &String| draft.declarations.precedence(name).is_none();
        let mut members: Vec<String> = spread.iter().filter_map(operator).filter(is_new).collect();
        let is_plain_infix = |alternative: &Alternative| {
            alternative.elements().count() == 3
                && operator(alternative).is_some_and(|name| members.contains(&name))
        };
        if is_open_right && !spread.iter().all(is_plain_infix) {
            let marker = format!("{}_{}", rule.name.to_uppercase(), index + 1);
            spread
                .iter_mut()
                .for_each(|alternative| alternative.precedence_of = Some(marker.clone()));
            members.push(marker);
        }
        if !members.is_empty() {
            let associativity = if is_right {
                Associativity::Right
            } else {
                Associativity::Left
            };
            draft.declare_level(
                associativity,
                members.into_iter().map(|name| (name, span)).collect(),
            );
        }
        ordered.push(spread);
    }
    powers.reverse();
    rule.powers = powers;
    ordered.into_iter().rev().flatten().collect()
}

/// `e ('*' | '/') e` as one alternative for each operator, which precedence needs.
fn spread_operator(rule: &Rule, alternative: Alternative, position: usize) -> Vec<Alternative> {
    let Some(kind @ ItemKind::Group(index)) = alternative.elements().nth(position) else {
        return vec![alternative];
    };
    let group = &rule.groups[*index];
    let absent = match group.repeat {
        Repeat::Once => None,
        Repeat::Optional => Some(&[][..]),
        Repeat::ZeroOrMore | Repeat::OneOrMore => return vec![alternative],
    };
    let at = alternative
        .items
        .iter()
        .take_while(|item| item.kind != *kind)
        .count();
    let (before, after) = (&alternative.items[..at], &alternative.items[at + 1..]);
    let operators = group
        .alternatives
        .iter()
        .map(|operator| &operator.items[..]);
    let (first, last) = if group.is_lazy {
        (absent, None)
    } else {
        (None, absent)
    };
    first
        .into_iter()
        .chain(operators)
        .chain(last)
        .map(|items| Alternative::new([before, items, after].concat(), alternative.span))
        .collect()
}
