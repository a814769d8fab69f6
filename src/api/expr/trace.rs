//! The steps of an expression algorithm, as results give them.

use crate::base::observer::Recording;
use crate::expr::algorithm::Algorithm;
use crate::expr::relation::{self, Relation, Terminal};
use crate::expr::step::{Lookup, Stacks, Step};
use crate::expr::{ExprForm, Lexed};
use crate::words::parse::trace::{indented, input};
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;

/// The steps of one algorithm.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(transparent)]
#[non_exhaustive]
pub struct ExprTrace {
    /// The first steps, up to the limit. All are of one kind.
    pub steps: Vec<ExprStep>,
    /// The number of steps beyond the limit.
    #[serde(skip)]
    pub left_out: usize,
    #[serde(skip)]
    pub(crate) reader: ExprReader,
}

/// What turns tokens into a tree.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ExprReader {
    Infix(Algorithm),
    Prefix,
    Postfix,
}

/// One step. The top of a stack is at its right.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum ExprStep {
    /// A step of Pratt's algorithm, precedence climbing or recursive descent.
    #[non_exhaustive]
    Recursive {
        /// The action, indented by the number of calls under way.
        calls: String,
        /// The tokens that are left.
        input: String,
    },
    /// A step of shunting-yard.
    #[non_exhaustive]
    ShuntingYard {
        /// The tokens that are left.
        input: String,
        /// What is done.
        action: String,
        /// The operators that wait, after the action.
        stack: String,
        /// The postfix so far.
        output: String,
    },
    /// A step of two-stack evaluation.
    #[non_exhaustive]
    TwoStack {
        /// The tokens that are left.
        input: String,
        /// What is done.
        action: String,
        /// The operators that wait, after the action.
        operators: String,
        /// The values that wait, after the action.
        values: String,
    },
    /// A step of parsing by precedence relations.
    #[non_exhaustive]
    Relations {
        /// The stack, before the action.
        stack: String,
        /// The tokens that are left.
        input: String,
        /// The relation that decides, such as `+ ⋖ *`.
        relation: String,
        /// What is done.
        action: String,
    },
    /// A step of reading prefix or postfix.
    #[non_exhaustive]
    Polish {
        /// The word that is read.
        read: String,
        /// What is done.
        action: String,
        /// The values, after the action.
        stack: String,
    },
}

/// A row of the table of precedence relations.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct RelationRow {
    /// The topmost terminal of the stack.
    #[serde(rename = "")]
    pub top: String,
    /// For each next terminal `⋖`, `≐`, `⋗`, or the empty string for an error.
    #[serde(flatten)]
    pub next: IndexMap<String, String>,
}

impl ExprReader {
    pub(super) fn new(form: ExprForm, algorithm: Algorithm) -> ExprReader {
        match form {
            ExprForm::Infix => ExprReader::Infix(algorithm),
            ExprForm::Prefix => ExprReader::Prefix,
            ExprForm::Postfix => ExprReader::Postfix,
        }
    }
}

impl ExprTrace {
    pub(super) fn new(reader: ExprReader, lexed: &Lexed<'_>, recording: &Recording<Step>) -> Self {
        let steps = recording.steps.iter();
        ExprTrace {
            steps: steps
                .map(|step| ExprStep::new(reader, lexed, step))
                .collect(),
            left_out: recording.left_out,
            reader,
        }
    }
}

impl ExprStep {
    fn new(reader: ExprReader, lexed: &Lexed<'_>, step: &Step) -> ExprStep {
        let action = step.action.to_string();
        let [first, second] = match step.stacks.clone() {
            Stacks::Unrecorded => Default::default(),
            Stacks::Yard {
                operators,
                operands,
            } => [operators, operands],
            Stacks::Relations { stack, lookup } => [
                stack,
                lookup.as_ref().map(Lookup::to_string).unwrap_or_default(),
            ],
            Stacks::Polish { word, values } => [word, values],
        };
        let ExprReader::Infix(algorithm) = reader else {
            return ExprStep::Polish {
                read: first,
                action,
                stack: second,
            };
        };
        let input = input(lexed.tokens.len(), step.position, |at| {
            lexed.text(at).to_owned()
        });
        match algorithm {
            Algorithm::Pratt | Algorithm::Climbing | Algorithm::Descent => ExprStep::Recursive {
                calls: indented(step.depth, &action),
                input,
            },
            Algorithm::ShuntingYard => ExprStep::ShuntingYard {
                input,
                action,
                stack: first,
                output: second,
            },
            Algorithm::TwoStack => ExprStep::TwoStack {
                input,
                action,
                operators: first,
                values: second,
            },
            Algorithm::Relations => ExprStep::Relations {
                stack: first,
                input,
                relation: second,
                action,
            },
        }
    }
}

/// The relations between the terminals that the input has.
pub(super) fn relations(lexed: &Lexed<'_>) -> Vec<RelationRow> {
    let terminals = relation::terminals(lexed);
    let row = |top: &Terminal<'_>| {
        let cells = terminals.iter().map(|&next| {
            let sign = top.relation(next).map_or("", Relation::sign);
            (next.name().to_owned(), sign.to_owned())
        });
        RelationRow {
            top: top.name().to_owned(),
            next: cells.collect(),
        }
    };
    terminals.iter().map(row).collect()
}
