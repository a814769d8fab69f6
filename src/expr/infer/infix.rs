//! Reads an infix input with a stack of operators, and the parse tree in place of precedences.
//!
//! An operand between two operators belongs to the one that it meets lower in the parse tree. A
//! tail such as `E' -> - T E'` makes a tie, which goes to the left, while `P' -> ^ U` nests to the
//! right.

use super::fixity;
use super::names::{Bracket, Family, Kind};
use super::reason::NoExpression;
use super::sentence::Sentence;
use super::steps::Step;
use crate::expr::spelling::{Mark, Spelling};
use crate::expr::tree::Shape;

#[derive(Clone, Copy)]
enum Pending {
    /// An operator, and the word at which its last operand begins.
    Operator {
        step: Step,
        operand_at: usize,
    },
    /// An open bracket, and the call or index that it belongs to unless it is a group.
    Bracket {
        at: usize,
        owner: Option<Step>,
    },
    Question(usize),
}

struct Reader<'a> {
    sentence: &'a Sentence<'a>,
    shapes: Vec<Option<Shape>>,
    pending: Vec<Pending>,
    steps: Vec<Step>,
    spelling: Spelling,
    has_operand: bool,
}

pub(super) fn read(sentence: &Sentence<'_>) -> Result<(Vec<Step>, Spelling), NoExpression> {
    let mut reader = Reader {
        sentence,
        shapes: fixity::shapes(sentence)?,
        pending: Vec::new(),
        steps: Vec::new(),
        spelling: Spelling::default(),
        has_operand: false,
    };
    for at in 0..sentence.len() {
        if reader.has_operand {
            reader.after_operand(at)?;
        } else {
            reader.before_operand(at)?;
        }
    }
    if !reader.has_operand {
        return Err(reader.missing_operand(sentence.len() - 1));
    }
    reader.apply_all();
    match reader.pending.pop() {
        Some(Pending::Bracket { at, .. } | Pending::Question(at)) => Err(reader.stray(at)),
        _ => Ok((reader.steps, reader.spelling)),
    }
}

impl Reader<'_> {
    fn before_operand(&mut self, at: usize) -> Result<(), NoExpression> {
        let sentence = self.sentence;
        match (self.shapes[at], sentence.kind(at)) {
            (Some(Shape::Atom), _) => {
                self.steps.push(Step::new(at, Shape::Atom, 0));
                self.has_operand = true;
            }
            (Some(Shape::Prefix), _) => self.push_operator(Step::new(at, Shape::Prefix, 1), at),
            (_, Kind::Open(bracket)) => {
                let may_hold_list = match bracket {
                    Bracket::Round => false,
                    Bracket::Square => sentence.usage.has_comma,
                    Bracket::Curly => sentence.usage.has_comma || sentence.usage.has_end,
                };
                if may_hold_list {
                    return Err(NoExpression::NotAGroup(sentence.span(at)));
                }
                self.spelling.learn(Mark::OpenGroup, &sentence.text(at));
                self.pending.push(Pending::Bracket { at, owner: None });
            }
            (_, Kind::Close(_)) if at > 0 && matches!(sentence.kind(at - 1), Kind::Open(_)) => {
                self.close(at)?;
            }
            (_, Kind::Comma) => return Err(NoExpression::List(sentence.span(at))),
            _ => return Err(self.missing_operand(at.saturating_sub(1))),
        }
        Ok(())
    }

    fn after_operand(&mut self, at: usize) -> Result<(), NoExpression> {
        let sentence = self.sentence;
        match (self.shapes[at], sentence.kind(at)) {
            (Some(Shape::Infix), _) => {
                self.apply_tighter(at);
                self.push_operator(Step::new(at, Shape::Infix, 2), at);
            }
            (Some(Shape::Postfix), _) => {
                self.apply_tighter(at);
                self.steps.push(Step::new(at, Shape::Postfix, 1));
            }
            (None, Kind::Question) => {
                self.apply_tighter(at);
                self.pending.push(Pending::Question(at));
                self.has_operand = false;
            }
            (None, Kind::Colon) => {
                self.apply_all();
                let Some(Pending::Question(question)) = self.pending.pop() else {
                    return Err(self.stray(at));
                };
                self.spelling.learn(Mark::Colon, &sentence.text(at));
                self.push_operator(Step::new(question, Shape::Conditional, 3), at);
            }
            (None, Kind::Comma) => {
                self.apply_all();
                let Some(Pending::Bracket {
                    owner: Some(step), ..
                }) = self.pending.last_mut()
                else {
                    return Err(NoExpression::List(sentence.span(at)));
                };
                step.arity += 1;
                self.spelling.learn(Mark::Comma, &sentence.text(at));
                self.has_operand = false;
            }
            (None, Kind::Close(_)) => self.close(at)?,
            (None, Kind::Open(bracket)) if bracket != Bracket::Curly && self.is_suffix(at) => {
                self.open_suffix(at, bracket);
            }
            _ => {
                return Err(NoExpression::SideBySide {
                    left: sentence.span(at - 1),
                    right: sentence.span(at),
                });
            }
        }
        Ok(())
    }

    fn push_operator(&mut self, step: Step, at: usize) {
        let operand_at = at + 1;
        self.pending.push(Pending::Operator { step, operand_at });
        self.has_operand = false;
    }

    /// Whether a bracket after an operand opens arguments or an index, and not a second operand.
    fn is_suffix(&self, at: usize) -> bool {
        let sentence = self.sentence;
        let follows_atom = self.shapes[at - 1] == Some(Shape::Atom);
        if follows_atom && sentence.text(at - 1).starts_with(char::is_numeric) {
            return false;
        }
        let suffix = sentence.right_child(sentence.joint_before(at));
        if sentence.usage.can_begin_with_operand(suffix) {
            !sentence.starts_operand(at) && !sentence.usage.sets.is_nullable(suffix)
        } else {
            !sentence.starts_operand(at) || follows_atom
        }
    }

    fn open_suffix(&mut self, at: usize, bracket: Bracket) {
        self.apply_tighter(at);
        let is_name = |step: &mut Step| step.shape == Shape::Atom && !step.is_enclosed;
        let (mark, owner) = if bracket == Bracket::Square {
            (Mark::OpenIndex, Step::new(at, Shape::Index, 1))
        } else if let Some(name) = self.steps.pop_if(is_name) {
            (Mark::OpenCall, Step::new(name.at, Shape::Call, 0))
        } else {
            (Mark::OpenCall, Step::new(at, Shape::Apply, 1))
        };
        self.spelling.learn(mark, &self.sentence.text(at));
        let owner = Some(owner);
        self.pending.push(Pending::Bracket { at, owner });
        self.has_operand = false;
    }

    fn close(&mut self, at: usize) -> Result<(), NoExpression> {
        let sentence = self.sentence;
        self.apply_all();
        let Some(Pending::Bracket { at: open, owner }) = self.pending.pop() else {
            return Err(self.stray(at));
        };
        let is_pair = matches!(
            (sentence.kind(open), sentence.kind(at)),
            (Kind::Open(left), Kind::Close(right)) if left == right
        );
        let is_call = owner.is_some_and(|step| step.shape != Shape::Index);
        if !is_pair || !self.has_operand && !is_call {
            return Err(NoExpression::NotAGroup(sentence.span(open)));
        }
        let mark = match owner {
            Some(_) if is_call => Mark::CloseCall,
            Some(_) => Mark::CloseIndex,
            None => Mark::CloseGroup,
        };
        self.spelling.learn(mark, &sentence.text(at));
        if let Some(mut step) = owner {
            step.arity += usize::from(self.has_operand);
            self.steps.push(step);
        } else if let Some(inner) = self.steps.last_mut() {
            inner.is_enclosed = true;
        }
        self.has_operand = true;
        Ok(())
    }

    fn apply_all(&mut self) {
        while let Some(&Pending::Operator { step, .. }) = self.pending.last() {
            self.pending.pop();
            self.steps.push(step);
        }
    }

    /// Applies the pending operators that keep their operand against the operator at `next`.
    fn apply_tighter(&mut self, next: usize) {
        let depth = self.sentence.joint_before(next).depth;
        while let Some(&Pending::Operator { step, operand_at }) = self.pending.last() {
            let own_depth = self.sentence.joint_before(operand_at).depth;
            if own_depth < depth || own_depth == depth && !self.wins_tie(step, next) {
                break;
            }
            self.pending.pop();
            self.steps.push(step);
        }
    }

    /// Whether the left of two operators gets an operand that meets both in one production.
    fn wins_tie(&self, left: Step, next: usize) -> bool {
        let sentence = self.sentence;
        let joint = sentence.joint_before(next);
        let tail = sentence.right_child(joint);
        let family = sentence.family(left.at);
        let is_suffix = !matches!(self.shapes[next], Some(Shape::Infix))
            && sentence.kind(next) != Kind::Question;
        if left.shape == Shape::Prefix {
            // The sign of `E -> - T E'` takes only the first term, but -2^2 is -(2^2).
            let is_own_tail = is_suffix && tail == sentence.production(joint).lhs.into();
            return is_own_tail || !is_suffix && sentence.family(next) != Family::Power;
        }
        let is_same_level = tail.nonterminal().is_some()
            && (sentence.usage.sets).can_begin(tail, sentence.terminal(left.at));
        if is_same_level || family == Family::Member {
            return true;
        }
        // In `E' -> + F T' E'` the inner tail T' is the rest of the operand.
        let is_inner_tail = tail.nonterminal().is_some()
            && joint.right as usize + 1 < sentence.production(joint).rhs.len();
        let is_own_tail = tail == sentence.production(joint).lhs.into();
        let is_loose = matches!(family, Family::Assignment | Family::Comparison);
        is_own_tail || !is_suffix && !is_inner_tail && !is_loose
    }

    fn missing_operand(&self, at: usize) -> NoExpression {
        match self.sentence.kind(at) {
            Kind::Comma => NoExpression::List(self.sentence.span(at)),
            Kind::Open(_) | Kind::Close(_) => self.stray(at),
            _ => NoExpression::MissingOperand(self.sentence.span(at)),
        }
    }

    fn stray(&self, at: usize) -> NoExpression {
        NoExpression::NotAnOperator(self.sentence.span(at))
    }
}
