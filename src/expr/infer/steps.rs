//! What the readers of all notations give: an expression's words in postfix order.

use super::names::{Family, Kind};
use super::sentence::Sentence;
use crate::expr::eval::function;
use crate::expr::tree::{Shape, Written, operator_word};
use rustc_hash::FxHashSet;

#[derive(Clone, Copy, Debug)]
pub(super) struct Step {
    pub at: usize,
    pub shape: Shape,
    pub arity: usize,
    pub is_enclosed: bool,
}

impl Step {
    pub(super) fn new(at: usize, shape: Shape, arity: usize) -> Step {
        Step {
            at,
            shape,
            arity,
            is_enclosed: false,
        }
    }
}

/// The tree of steps that leave exactly one operand.
pub(super) fn build(sentence: &Sentence<'_>, steps: &[Step]) -> Written {
    let operators: FxHashSet<_> = steps
        .iter()
        .filter(|step| step.shape != Shape::Atom)
        .map(|step| (sentence.text(step.at), step.shape))
        .collect();
    let mut written = Written::default();
    let mut operands = Vec::new();
    for step in steps {
        let text = sentence.text(step.at);
        let is_also = |shape: Shape| {
            // A prefix `!` is written `not`, which leaves `!` free.
            shape != step.shape
                && (text != "!" || shape != Shape::Prefix)
                && operators.contains(&(text.clone(), shape))
        };
        let word = match step.shape {
            Shape::Atom => text.to_string(),
            Shape::Call if step.arity == 1 && is_built_in(sentence, step.at) => text.to_string(),
            Shape::Call => function::word(&text, step.arity),
            Shape::Apply => format!("call/{}", step.arity),
            Shape::Index if step.arity == 2 => "[]".to_owned(),
            Shape::Index => format!("[]/{}", step.arity),
            Shape::Prefix if is_named(sentence, step.at, Family::Minus) => "neg".to_owned(),
            Shape::Prefix if is_named(sentence, step.at, Family::Plus) => "pos".to_owned(),
            shape => {
                let others = [Shape::Prefix, Shape::Infix, Shape::Postfix];
                operator_word(shape, &text, others.into_iter().any(is_also))
            }
        };
        let first = operands.len() - step.arity;
        let span = sentence.span(step.at);
        let node = written.add(step.shape, &text, &word, &operands[first..], span);
        written.enclosed[node] = step.is_enclosed;
        operands.truncate(first);
        operands.push(node);
    }
    written
}

/// Whether a function is a keyword of the grammar, as in `F -> sinh ( E )`, and so has one arity.
fn is_built_in(sentence: &Sentence<'_>, at: usize) -> bool {
    let used = sentence.used(at);
    let is_word = sentence.text(at).contains(char::is_alphabetic) && used.spelled != Kind::Letter;
    is_word && sentence.is_one_token(at) && !used.is_class && !used.is_lone
}

/// Whether the word is `MINUS` or the like. One terminal may also stand for both signs.
fn is_named(sentence: &Sentence<'_>, at: usize, family: Family) -> bool {
    super::names::kind_of(&sentence.text(at)) == Kind::Operator(family)
}
