//! What the algorithms, and the reader of prefix and postfix, report to an observer.

use super::operators::Power;
use super::relation::Relation;

/// An action in the algorithm's own terms.
#[derive(Clone, Debug)]
pub(crate) struct Step {
    /// The token that is looked at.
    pub position: usize,
    /// The calls under way.
    pub depth: usize,
    pub stacks: Stacks,
    pub action: Action,
    /// The number of tree nodes that are finished.
    pub nodes: usize,
}

/// The tops of the stacks, in the input's own symbols.
#[derive(Clone, Debug)]
pub(crate) enum Stacks {
    /// A recursive algorithm has calls instead, and an error's step records none.
    Unrecorded,
    /// The operands are the output of shunting-yard, or the values of two-stack.
    Yard { operators: String, operands: String },
    Relations {
        stack: String,
        lookup: Option<Lookup>,
    },
    /// The word of prefix or postfix that was read, and the values after it.
    Polish { word: String, values: String },
}

/// The cell of the table of relations that decides a step.
#[derive(Clone, Debug)]
pub(crate) struct Lookup {
    pub top: String,
    pub relation: Relation,
    pub next: String,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    Call(Call),
    /// With the outline of the tree.
    Return(String),
    Prefix(String),
    Read(String),
    Take {
        symbol: String,
        test: Test,
    },
    Leave {
        symbol: String,
        test: Test,
    },
    Match(String),

    Push(String),
    Output(String),
    PushValue(String),
    DropBrackets,
    EndCall,
    NextArgument,
    CompleteConditional,
    Pop {
        word: String,
        contest: Option<Contest>,
    },
    Apply {
        word: String,
        contest: Option<Contest>,
    },

    Shift,
    /// With the handle.
    Reduce(String),
    Accept,

    PushOperand,
    /// With the number of operands.
    Combine(usize),

    /// This token cannot come here.
    Stuck(String),
}

/// A function of a recursive algorithm, with its argument.
#[derive(Clone, Debug)]
pub(crate) enum Call {
    Pratt { minimum: Option<Power> },
    Climb { lowest: usize },
    Level { level: usize, symbols: Vec<String> },
    Primary,
}

/// What decides whether a call takes the next operator.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Test {
    Power { left: Power, minimum: Option<Power> },
    Level { level: usize, lowest: usize },
}

/// The right power of the operator on the stack, and the left power of the one that it wins
/// against.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contest {
    pub right: Power,
    pub left: Power,
}
