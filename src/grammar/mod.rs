//! The model of a context-free grammar. No algorithm and no I/O.
//!
//! Invariants: nonterminals are ordered by their first production and terminals by their first
//! use; the last terminal is the end marker, which no production uses; no production is repeated,
//! except in a yacc file; no two symbols share a name. A nonterminal may have no production.

mod builder;
mod class_names;
mod conventions;
mod declarations;
mod display;
mod generator;
mod model;
mod set_pool;
mod symbol;
mod terminal_set;
mod token_rule;

pub(crate) use builder::Builder;
pub(crate) use class_names::ClassName;
pub use conventions::{Augment, Conventions};
pub(crate) use declarations::{Associativity, Declarations, Level, Precedence};
pub(crate) use display::{EPSILON, quote, show_name};
pub(crate) use generator::{LexerSource, WantedParser};
pub(crate) use model::{BindingPowers, Grammar, Production};
pub(crate) use set_pool::SetPool;
pub(crate) use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
pub(crate) use terminal_set::TerminalSet;
pub(crate) use token_rule::{Effect, Fragment, INITIAL_MODE, ModeSwitch, TokenRule};
