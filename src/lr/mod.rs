//! LR automata and tables: LR(0), SLR, LALR(1) and canonical LR(1) behind one interface.
//!
//! The grammar gets the production `S' -> S` unless it has such a rule. The parser accepts on the
//! end marker where it would reduce by that rule. States are numbered breadth first, in the order
//! in which symbols stand after the dot, as in the Dragon book.

mod augment;
mod automaton;
mod closure;
mod items;
mod lalr;
mod method;
mod operators;
mod paths;
mod precedence;
mod state;
mod table;
mod unranked;
mod weakness;

pub(crate) use augment::{added_number, added_rule, added_start, own_start_rule};
pub(crate) use automaton::Automaton;
pub(crate) use items::{Item, Items};
pub use method::LrMethod;
pub(crate) use operators::{Grouping, Operator, misranked_rules};
pub(crate) use paths::Paths;
pub use precedence::PrecedenceChoice;
pub(crate) use precedence::Settled;
pub use state::State;
pub use table::LrConflictKind;
pub(crate) use table::{Action, LrTable};
pub(crate) use unranked::{Contest, Unranked};
pub(crate) use weakness::{StrongerTables, Weakness};

#[cfg(test)]
mod tests;
