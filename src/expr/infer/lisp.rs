//! Reads `(+ 1 (f x))`, where brackets give each operator its operands.

use super::names::{Bracket, Family, Kind};
use super::sentence::Sentence;
use super::steps::Step;
use crate::expr::tree::Shape;

struct List {
    head: usize,
    operands: usize,
}

pub(super) fn read(sentence: &Sentence<'_>) -> Option<Vec<Step>> {
    let mut steps = Vec::new();
    let mut open: Vec<List> = Vec::new();
    let mut words = 0..sentence.len();
    while let Some(at) = words.next() {
        match sentence.kind(at) {
            Kind::Open(Bracket::Round) => {
                let head = words.next()?;
                let is_head = is_operator(sentence, head)
                    || is_name(sentence, head)
                        && (!open.is_empty() || is_set_apart(sentence, head));
                if !is_head {
                    return None;
                }
                open.push(List { head, operands: 0 });
                continue;
            }
            Kind::Close(Bracket::Round) => {
                let List { head, operands } = open.pop()?;
                if operands == 1 && is_unary(sentence, head) {
                    steps.push(Step::new(head, Shape::Prefix, 1));
                } else if operands < 2 || !takes_pair(sentence, head, operands) {
                    steps.push(Step::new(head, Shape::Call, operands));
                } else if !chains(sentence, head) {
                    steps.push(Step::new(head, Shape::Infix, 2));
                }
            }
            Kind::Operand if !is_sign(sentence, at) => steps.push(Step::new(at, Shape::Atom, 0)),
            _ => return None,
        }
        let Some(list) = open.last_mut() else {
            return (at > 0 && words.is_empty()).then_some(steps);
        };
        list.operands += 1;
        if list.operands > 1 {
            if !are_arguments(sentence, list.head) {
                return None;
            }
            if chains(sentence, list.head) {
                steps.push(Step::new(list.head, Shape::Infix, 2));
            }
        }
    }
    None
}

fn is_operator(sentence: &Sentence<'_>, at: usize) -> bool {
    matches!(sentence.spelled(at), Kind::Operator(_))
}

fn is_sign(sentence: &Sentence<'_>, at: usize) -> bool {
    is_operator(sentence, at) && !sentence.text(at).contains(char::is_alphabetic)
}

fn is_name(sentence: &Sentence<'_>, at: usize) -> bool {
    match sentence.spelled(at) {
        Kind::Word | Kind::Command => true,
        Kind::Letter => sentence.used(at).is_class,
        _ => false,
    }
}

/// Whether the grammar has a place of its own for the head. In `( a b c )` it is one item of many.
fn is_set_apart(sentence: &Sentence<'_>, head: usize) -> bool {
    let before = sentence.joint_before(head);
    let symbol = sentence.right_child(before);
    let is_item = sentence
        .usage
        .leads_back(symbol, sentence.production(before).lhs);
    sentence.joint_after(head).node == before.node && !is_item && sentence.is_recursive(before)
}

/// In an infix grammar with products such as `2 x`, `(- 2 x)` is a group and has one operand.
fn are_arguments(sentence: &Sentence<'_>, head: usize) -> bool {
    let before = sentence.joint_before(head);
    let after = sentence.joint_after(head);
    let usage = sentence.usage;
    // There the sign and its operand make an expression that needs no brackets.
    let mut next = usage.sets.follow(sentence.production(after).lhs).iter();
    let is_close = |terminal| {
        terminal != usage.grammar.end_marker() && matches!(usage.of(terminal).kind, Kind::Close(_))
    };
    after.node == before.node || sentence.kind(head) == Kind::Operand || next.all(is_close)
}

fn is_unary(sentence: &Sentence<'_>, head: usize) -> bool {
    let family = sentence.family(head);
    matches!(family, Family::Plus | Family::Minus)
        || family.is_usually_unary() && is_sign(sentence, head)
        || sentence.text(head).eq_ignore_ascii_case("not")
}

/// Whether `(- a b c)` is `a - b - c`. `(< a b c)` is no such chain, and stays a call.
fn chains(sentence: &Sentence<'_>, head: usize) -> bool {
    use Family::*;
    matches!(sentence.family(head), Plus | Minus | Star | Chaining)
}

fn takes_pair(sentence: &Sentence<'_>, head: usize, operands: usize) -> bool {
    let is_binary = is_operator(sentence, head) && !sentence.family(head).is_usually_unary();
    chains(sentence, head) || is_binary && operands == 2
}
