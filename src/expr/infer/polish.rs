//! Reads the input of a prefix or a postfix grammar. An operator's production gives its arity.
//!
//! Prefix is read from the right and postfix from the left, so operands always come first.

use super::names::{Bracket, Family, Kind};
use super::outline::Joint;
use super::sentence::Sentence;
use super::steps::Step;
use crate::expr::tree::Shape;
use crate::grammar::Symbol;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Prefix,
    Postfix,
}

struct Reader<'a> {
    sentence: &'a Sentence<'a>,
    order: Order,
    /// For each operand on the stack, the word at which the reading of it began.
    operands: Vec<usize>,
    /// The height of the stack before each word was read.
    heights: Vec<usize>,
}

pub(super) fn read(sentence: &Sentence<'_>, order: Order) -> Option<Vec<Step>> {
    let mut reader = Reader {
        sentence,
        order,
        operands: Vec::new(),
        heights: vec![0; sentence.len()],
    };
    let mut steps = Vec::new();
    let mut brackets = Vec::new();
    for count in 0..sentence.len() {
        let at = match order {
            Order::Prefix => sentence.len() - 1 - count,
            Order::Postfix => count,
        };
        reader.heights[at] = reader.operands.len();
        match (sentence.kind(at), order) {
            (Kind::Operand, _) => {
                reader.operands.push(at);
                steps.push(Step::new(at, Shape::Atom, 0));
            }
            (Kind::Open(Bracket::Round), Order::Postfix)
            | (Kind::Close(Bracket::Round), Order::Prefix) => brackets.push(at),
            (Kind::Open(Bracket::Round) | Kind::Close(Bracket::Round), _) => {
                let partner = brackets.pop()?;
                if reader.operands.len() != reader.heights[partner] + 1 {
                    return None;
                }
                *reader.operands.last_mut()? = partner;
            }
            _ if count == 0 => return None,
            _ => {
                let step = reader.operator(at)?;
                let height = reader.operands.len().checked_sub(step.arity)?;
                reader.operands.truncate(height + 1);
                steps.push(step);
            }
        }
    }
    // Without either of these the input has the look of infix, which has refused it already.
    let is_telling = |step: &Step| {
        step.shape == Shape::Infix || step.shape == Shape::Prefix && order == Order::Postfix
    };
    if reader.operands.len() != 1 || !brackets.is_empty() || !steps.iter().any(is_telling) {
        return None;
    }
    Some(match order {
        Order::Prefix => in_postfix_order(steps.into_iter().rev()),
        Order::Postfix => steps,
    })
}

impl Reader<'_> {
    /// The joint on the side of a word from which the reading came.
    fn joint_behind(&self, at: usize) -> Joint {
        match self.order {
            Order::Prefix => self.sentence.joint_after(at),
            Order::Postfix => self.sentence.joint_before(at),
        }
    }

    fn operator(&self, at: usize) -> Option<Step> {
        let sentence = self.sentence;
        let joint = self.joint_behind(at);
        let lhs = sentence.production(joint).lhs;
        let words = sentence.words_under(joint);
        let (first_read, is_whole) = match self.order {
            Order::Prefix => (words.end - 1, sentence.usage.closes(lhs)),
            Order::Postfix => (words.start, sentence.usage.opens(lhs)),
        };
        let inside = self.operands.len().checked_sub(self.heights[first_read])?;
        // The tail `X -> E + X` finds its first operand outside.
        let arity = inside + usize::from(!is_whole && inside < 2);
        let family = sentence.family(at);
        let is_operator = match sentence.kind(at) {
            Kind::Operator(_) => true,
            Kind::Word | Kind::Mark => sentence.used(at).precedes_class && arity == 2,
            _ => false,
        };
        let is_after =
            self.order == Order::Postfix && !matches!(family, Family::Minus | Family::Before);
        let shape = match arity {
            _ if !is_operator => return None,
            1 if family.is_only_binary() => return None,
            1 if is_after => Shape::Postfix,
            1 => Shape::Prefix,
            2 if self.joins_two(joint, inside) => Shape::Infix,
            _ => return None,
        };
        Some(Step::new(at, shape, arity))
    }

    /// Whether the operator is what joins its two operands. In `- 2 x` and `a b *` they may just be
    /// a product and a concatenation, under an operator with one operand.
    fn joins_two(&self, joint: Joint, inside: usize) -> bool {
        let sentence = self.sentence;
        let usage = sentence.usage;
        let grammar = usage.grammar;
        let production = sentence.production(joint);
        let place = match self.order {
            Order::Prefix => joint.left,
            Order::Postfix => joint.right,
        };
        let mut others = production.rhs.clone();
        let operator = others.remove(place as usize);
        let is_optional = usage.sets.is_nullable(operator)
            || (grammar.productions_of(production.lhs).iter()).any(|&id| grammar.rhs(id) == others);
        let is_list = usage.sets.is_nullable(production.lhs) && usage.opens(production.lhs);
        if is_optional || is_list {
            return false;
        }
        if inside < 2 {
            return sentence.is_recursive(joint);
        }
        let Some(&nearer) = self.operands.last() else {
            return false;
        };
        let between = self.joint_behind(nearer);
        let pair = [sentence.left_child(between), sentence.right_child(between)];
        let is_fixed_pair = grammar
            .productions_of(sentence.production(between).lhs)
            .len()
            == 1;
        let is_solid = |&symbol: &Symbol| !usage.sets.is_nullable(symbol);
        (between.node == joint.node || is_fixed_pair && pair[0] == pair[1])
            && pair.iter().all(is_solid)
            && (pair[0] == pair[1] || sentence.is_recursive(joint))
    }
}

fn in_postfix_order(prefix: impl Iterator<Item = Step>) -> Vec<Step> {
    struct Waiting {
        step: Step,
        missing: usize,
    }
    let mut steps = Vec::new();
    let mut waiting: Vec<Waiting> = Vec::new();
    for step in prefix {
        let missing = step.arity;
        waiting.push(Waiting { step, missing });
        while let Some(done) = waiting.pop_if(|top| top.missing == 0) {
            steps.push(done.step);
            if let Some(parent) = waiting.last_mut() {
                parent.missing -= 1;
            }
        }
    }
    steps
}
