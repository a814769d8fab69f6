//! The listing of a stack program.

use crate::expr::eval::{Arithmetic, Instruction, Operation, Program};

pub(crate) fn instruction<A: Arithmetic>(
    program: &Program<A::Number>,
    index: usize,
    arithmetic: &A,
) -> String {
    let operand = |slot| program.operand(slot, arithmetic);
    match program.instruction(index) {
        Instruction::Push(from, _) => format!("push {}", operand(from)),
        Instruction::Load(from) => format!("pop, push {}", operand(from)),
        Instruction::Apply(operation, right) => format!("{} {}", name(operation), operand(right)),
        Instruction::Add(right) => format!("add {}", operand(right)),
        Instruction::Subtract(right) => format!("subtract {}", operand(right)),
        Instruction::Multiply(right) => format!("multiply {}", operand(right)),
        Instruction::Divide(right) => format!("divide {}", operand(right)),
        Instruction::Combine(operation, _) => name(operation),
        Instruction::Function(function) => format!("{function:?}").to_lowercase(),
        Instruction::Not => "not".to_owned(),
        Instruction::Skip(when, skipped) => {
            // The listing counts from 1.
            let target = match index + skipped as usize + 2 {
                number if number <= program.length() => number.to_string(),
                _ => "the end".to_owned(),
            };
            match when {
                Some(truth) => format!("jump to {target} if {truth}"),
                None => format!("jump to {target}"),
            }
        }
        Instruction::Finished(..) => "report".to_owned(),
    }
}

fn name(operation: Operation) -> String {
    let name = match operation {
        Operation::Arithmetic(operation) => format!("{operation:?}"),
        Operation::Compare(order, true) => format!("{order:?}"),
        Operation::Compare(order, false) => format!("not-{order:?}"),
        Operation::Min | Operation::Max => format!("{operation:?}"),
    };
    name.to_lowercase()
}
