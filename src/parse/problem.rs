//! Why a parser cannot be built or run, and what a user should know of one that can.

use super::method::Method;
use super::reference::Obstacle;
use crate::analysis::LeftRecursion;
use crate::base::limits::Exceeded;
use crate::grammar::{Nonterminal, ProductionId, Terminal};

#[derive(Clone, Debug)]
pub(crate) enum ParseProblem {
    Exceeded(Exceeded),
    /// The LL(1) table has a conflict in this cell that the parser cannot settle. With left
    /// recursion, it is the first cell that has any.
    NotLl1 {
        row: Nonterminal,
        column: Terminal,
        recursion: Option<LeftRecursion>,
    },
    /// The way an LR table's conflicts are settled makes the parser loop.
    ReducesForEver(ProductionId),
    Pest(Obstacle),
}

impl From<Exceeded> for ParseProblem {
    fn from(exceeded: Exceeded) -> ParseProblem {
        ParseProblem::Exceeded(exceeded)
    }
}

impl From<Obstacle> for ParseProblem {
    fn from(obstacle: Obstacle) -> ParseProblem {
        ParseProblem::Pest(obstacle)
    }
}

/// A way in which a parser does not simply follow the grammar.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ParserNote {
    /// An LR table's conflicts are settled as yacc would.
    YaccDefaults {
        method: Method,
        conflicts: usize,
    },
    /// In this cell of the LL(1) table, and in so many others, ε gives way.
    NonEmptyChoice {
        row: Nonterminal,
        column: Terminal,
        production: ProductionId,
        others: usize,
    },
    /// pest takes the first alternative that matches.
    OrderedChoice,
    IgnoresPrecedence(Method),
}
