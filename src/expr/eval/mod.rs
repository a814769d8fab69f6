//! Evaluation. A tree is type-checked and compiled to a stack program, which then runs over any
//! kind of number.

pub(super) mod arithmetic;
mod compile;
mod exact;
mod float;
pub(crate) mod function;
pub(super) mod label;
mod modular;
mod program;
mod rewrite;
mod variables;

pub(crate) use arithmetic::{Arithmetic, Domain, Type, Value};
pub(crate) use compile::{Mode, Variable, compile};
pub(crate) use exact::Exact;
pub(crate) use float::Float;
pub(crate) use modular::Modular;
pub(crate) use program::{Instruction, Operation, Program};
pub(crate) use rewrite::rewrites;
pub(crate) use variables::{Assignment, Variables};
