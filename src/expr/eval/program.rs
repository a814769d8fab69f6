//! The compiled stack program, and the machine that runs it.
//!
//! The top of the stack lives in a local variable. The depth at each instruction is known when it
//! is compiled, so every other stack entry has a fixed slot, beside the constants and variables. An
//! operand that is a constant or a variable is used from its slot without being pushed.

use super::arithmetic::{Arithmetic, Binary, Fault, Place, Type, Value};
use super::function::Function;
use crate::base::diagnostic::Span;
use crate::base::observer::Observer;
use crate::expr::problem::{Flaw, Problem};
use crate::expr::tree::NodeId;
use std::cmp::Ordering;

pub(crate) type Slot = u32;

/// An operation on two operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Operation {
    Arithmetic(Binary),
    /// True if the order is this one, or with `false` if it is not.
    Compare(Ordering, bool),
    Min,
    Max,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Instruction {
    /// Saves the top in the second slot, and loads the first.
    Push(Slot, Slot),
    /// Replaces the top.
    Load(Slot),
    /// The top is the left operand.
    Apply(Operation, Slot),
    /// The commonest cases of `Apply`, which then take one jump in the machine and not three.
    Add(Slot),
    Subtract(Slot),
    Multiply(Slot),
    Divide(Slot),
    /// The top is the right operand, and the left one is popped from its slot.
    Combine(Operation, Slot),
    Function(Function),
    Not,
    /// Skips so many instructions if the top has this truth value, or with `None` always.
    Skip(Option<bool>, u32),
    /// The top is the value of this node. Only programs compiled for stepping have these.
    Finished(NodeId, Type),
}

impl Instruction {
    pub(super) fn apply(operation: Operation, right: Slot) -> Instruction {
        match operation {
            Operation::Arithmetic(Binary::Add) => Instruction::Add(right),
            Operation::Arithmetic(Binary::Subtract) => Instruction::Subtract(right),
            Operation::Arithmetic(Binary::Multiply) => Instruction::Multiply(right),
            Operation::Arithmetic(Binary::Divide) => Instruction::Divide(right),
            _ => Instruction::Apply(operation, right),
        }
    }
}

/// Where an instruction comes from.
#[derive(Clone, Debug)]
pub(super) struct Origin {
    pub span: Span,
    pub symbol: Box<str>,
}

#[derive(Clone, Debug)]
pub(crate) struct Program<N> {
    pub(super) code: Vec<(Instruction, Place)>,
    pub(super) origins: Vec<Origin>,
    /// The variables come first, in the order of their scope.
    pub slots: Vec<N>,
    /// How a listing names the slots that are not constant numbers.
    pub(super) labels: rustc_hash::FxHashMap<Slot, String>,
    pub kind: Type,
    /// The subtrees that were folded into constants, inner ones first.
    pub folded: Vec<(NodeId, Value<N>)>,
}

impl Origin {
    #[cold]
    pub(super) fn problem(&self, fault: Fault) -> Problem {
        Flaw::of(fault, &self.symbol).at(self.span)
    }
}

#[inline(always)]
fn operate<A: Arithmetic>(
    arithmetic: &A,
    operation: Operation,
    a: &A::Number,
    b: &A::Number,
    place: Place,
) -> Result<A::Number, Fault> {
    Ok(match operation {
        Operation::Arithmetic(operation) => arithmetic.binary(operation, a, b, place)?,
        Operation::Compare(Ordering::Equal, holds) => {
            arithmetic.truth(arithmetic.are_equal(a, b, place)? == holds)
        }
        Operation::Compare(order, holds) => {
            arithmetic.truth((arithmetic.order(a, b, place)? == order) == holds)
        }
        Operation::Min => if arithmetic.order(a, b, place)?.is_le() {
            a
        } else {
            b
        }
        .clone(),
        Operation::Max => if arithmetic.order(a, b, place)?.is_ge() {
            a
        } else {
            b
        }
        .clone(),
    })
}

impl<N: Clone> Program<N> {
    #[inline]
    pub(crate) fn run(
        &mut self,
        arithmetic: &impl Arithmetic<Number = N>,
        observer: &mut impl Observer<(NodeId, Value<N>)>,
    ) -> Result<Value<N>, Problem> {
        let result =
            self.run_from(0, arithmetic, observer)
                .and_then(|top| match self.code.last() {
                    Some((_, Place::Count)) => Ok(top),
                    _ => arithmetic
                        .result(top)
                        .map_err(|fault| (self.code.len() - 1, fault)),
                });
        result
            .map(|number| Value {
                number,
                kind: self.kind,
            })
            .map_err(|(index, fault)| self.origins[index].problem(fault))
    }

    /// Gives the top of the stack at the end, or the instruction that failed.
    #[inline]
    pub(super) fn run_from(
        &mut self,
        mut next: usize,
        arithmetic: &impl Arithmetic<Number = N>,
        observer: &mut impl Observer<(NodeId, Value<N>)>,
    ) -> Result<N, (usize, Fault)> {
        let code = &self.code[..];
        let slots = &mut self.slots[..];
        let mut top = arithmetic.truth(false);
        while let Some(&(ref instruction, place)) = code.get(next) {
            let failed = move |fault: Fault| (next, fault);
            let apply = |operation: Binary, right: Slot| {
                arithmetic
                    .binary(operation, &top, &slots[right as usize], place)
                    .map_err(failed)
            };
            next += 1;
            match *instruction {
                Instruction::Add(right) => top = apply(Binary::Add, right)?,
                Instruction::Subtract(right) => top = apply(Binary::Subtract, right)?,
                Instruction::Multiply(right) => top = apply(Binary::Multiply, right)?,
                Instruction::Divide(right) => top = apply(Binary::Divide, right)?,

                Instruction::Push(from, save) => {
                    slots[save as usize] = top;
                    top = slots[from as usize].clone();
                }
                Instruction::Load(from) => top = slots[from as usize].clone(),
                Instruction::Apply(operation, right) => {
                    top = operate(arithmetic, operation, &top, &slots[right as usize], place)
                        .map_err(failed)?
                }
                Instruction::Combine(operation, left) => {
                    top = operate(arithmetic, operation, &slots[left as usize], &top, place)
                        .map_err(failed)?
                }
                Instruction::Function(function) => {
                    top = arithmetic.function(function, &top, place).map_err(failed)?
                }
                Instruction::Not => top = arithmetic.truth(!arithmetic.is_true(&top)),
                Instruction::Skip(when, count)
                    if when.is_none_or(|truth| truth == arithmetic.is_true(&top)) =>
                {
                    next += count as usize
                }
                Instruction::Skip(..) => {}
                Instruction::Finished(node, kind) => observer.observe(|| {
                    (
                        node,
                        Value {
                            number: top.clone(),
                            kind,
                        },
                    )
                }),
            }
        }
        Ok(top)
    }

    pub(crate) fn length(&self) -> usize {
        self.code.len()
    }

    pub(crate) fn instruction(&self, index: usize) -> Instruction {
        let (instruction, _) = self.code[index];
        instruction
    }

    /// The symbol that an instruction comes from.
    pub(crate) fn symbol(&self, index: usize) -> &str {
        &self.origins[index].symbol
    }

    /// The name of a variable, or the value of a constant.
    pub(crate) fn operand(&self, slot: Slot, arithmetic: &impl Arithmetic<Number = N>) -> String {
        match self.labels.get(&slot) {
            Some(label) => label.clone(),
            None => arithmetic.show(&self.slots[slot as usize]),
        }
    }
}
