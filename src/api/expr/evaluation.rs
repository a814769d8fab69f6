//! The evaluation of one expression.

use super::eval_request::EvalRequest;
use super::tree::ExprTree;
use super::views::{ExprViews, Rejection};
use crate::api::digits::as_digits;
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::api::syntax_error::InputError;
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::expr::eval::{Arithmetic, Mode, Value, Variables, rewrites};
use crate::expr::{Lexed, NodeId, OperatorTree, Problem};
use crate::words::expr::{instruction, not_evaluated};
use schemars::JsonSchema;
use serde::Serialize;

/// An expression's value, or why it has none: the result of `eval`.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Evaluation {
    /// The first mistake, if parsing or evaluation failed.
    pub errors: Vec<InputError>,
    /// As in `2/3`, `0.5` or `true`. It is missing after a mistake, or if the expression was only
    /// compiled because a variable has no value.
    pub value: Option<String>,
    /// The traces and tables of the parse that were asked for.
    #[serde(flatten)]
    pub views: ExprViews,
    /// The expression with its constant parts computed, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub folded: Option<String>,
    /// The stack program up to the limit, if it was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub bytecode: Option<Vec<StackInstruction>>,
    /// The expression after each operation up to the limit, if that was asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub steps: Option<Vec<String>>,
    /// The tree of an expression that was run, and is no assignment.
    #[serde(flatten)]
    pub tree: Option<ExprTree>,
    /// Notes, warnings and errors.
    pub diagnostics: Vec<Diagnostic>,
    /// The expression before it was folded.
    #[serde(skip)]
    pub(crate) unfolded: String,
    #[serde(skip)]
    pub(crate) instructions_left_out: usize,
    #[serde(skip)]
    pub(crate) steps_left_out: usize,
    #[serde(skip)]
    pub(crate) is_assignment: bool,
}

/// An instruction of a stack program.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct StackInstruction {
    /// Its number, counted from 1.
    #[serde(rename = "no.", serialize_with = "as_digits")]
    #[schemars(with = "String")]
    pub number: usize,
    /// As in `push 6` or `add x`.
    pub instruction: String,
    /// The symbol that it was compiled from.
    #[serde(rename = "for")]
    pub symbol: String,
}

impl Outcome for Evaluation {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.errors.is_empty() && self.views.agree != Some(false)
    }
}

/// An expression to evaluate.
pub(super) struct Job<'j> {
    pub request: &'j EvalRequest,
    pub source: &'j Source,
    /// The expression is the source from here on.
    pub start: usize,
    /// The variable that gets the value, in place of `ans`.
    pub assigned: Option<&'j str>,
}

/// Variables over any kind of numbers.
pub(super) trait Evaluator: Send {
    fn evaluate(&mut self, job: &Job<'_>) -> Result<Evaluation, Error>;
    fn has_rounded(&self) -> bool;
}

impl<A: Arithmetic<Number: Send> + Send> Evaluator for Variables<A> {
    fn evaluate(&mut self, job: &Job<'_>) -> Result<Evaluation, Error> {
        let mut result = Evaluation {
            views: ExprViews::new(&job.request.expr),
            is_assignment: job.assigned.is_some(),
            ..Evaluation::default()
        };
        match result.compute(job, self) {
            Ok(Some(value)) => {
                result.value = Some(self.show(&value));
                self.assign(job.assigned.unwrap_or("ans"), value);
            }
            Ok(None) => {}
            Err(problem) => {
                let rejection = Rejection::new(problem, job.source)?;
                result.errors = rejection.errors;
                result.diagnostics.extend(rejection.diagnostics);
            }
        }
        Ok(result)
    }

    fn has_rounded(&self) -> bool {
        self.arithmetic.has_rounded()
    }
}

impl Evaluation {
    /// Fills in all but the value. `None` if the expression is only compiled.
    fn compute<A: Arithmetic>(
        &mut self,
        job: &Job<'_>,
        variables: &Variables<A>,
    ) -> Result<Option<Value<A::Number>>, Problem> {
        let request = job.request;
        let table = &request.expr.operators.table;
        let text = &job.source.text;
        let valuer = |tree: &OperatorTree| variables.value_in_trace(tree, table);
        let mut lexed = Lexed::within(table, text, Span::new(job.start, text.len()));
        lexed.valuer = Some(&valuer);
        let tree = self.views.parse(&lexed, &request.expr)?.tree;
        if let Some(name) = job.assigned {
            return variables.value_to_keep(name, &tree, table).map(Some);
        }
        if request.fold || request.bytecode {
            self.compile(&tree, request, variables)?;
            if !request.steps
                && let Some(name) = tree.free_names().find(|name| !variables.has(name))
            {
                self.diagnostics.push(not_evaluated(name));
                return Ok(None);
            }
        }
        self.run(tree, request, variables).map(Some)
    }

    fn compile<A: Arithmetic>(
        &mut self,
        tree: &OperatorTree,
        request: &EvalRequest,
        variables: &Variables<A>,
    ) -> Result<(), Problem> {
        let table = &request.expr.operators.table;
        let arithmetic = &variables.arithmetic;
        let mode = if request.fold {
            Mode::Folding
        } else {
            Mode::Plain
        };
        let program = variables.compile_open(tree, table, mode)?;
        if request.fold {
            self.unfolded = table.infix(tree);
            self.folded = rewrites(tree, table, &shown(&program.folded, arithmetic), true).pop();
        }
        if request.bytecode {
            let kept = program
                .length()
                .min(self.views.limits.get(Limit::TraceSteps));
            let listing = (0..kept).map(|index| StackInstruction {
                number: index + 1,
                instruction: instruction(&program, index, arithmetic),
                symbol: program.symbol(index).to_owned(),
            });
            self.bytecode = Some(listing.collect());
            self.instructions_left_out = program.length() - kept;
        }
        Ok(())
    }

    /// The steps and the tree are kept even if the run fails.
    fn run<A: Arithmetic>(
        &mut self,
        tree: OperatorTree,
        request: &EvalRequest,
        variables: &Variables<A>,
    ) -> Result<Value<A::Number>, Problem> {
        let table = &request.expr.operators.table;
        let arithmetic = &variables.arithmetic;
        let value = if request.steps {
            let limits = &self.views.limits;
            let fitting = limits.get(Limit::TableCells) / tree.nodes().len();
            let mut finished = Recording::new(limits.get(Limit::TraceSteps).min(fitting));
            let mut program = variables.compile(&tree, table, Mode::Stepping)?;
            let value = program.run(arithmetic, &mut finished);
            self.steps = Some(rewrites(
                &tree,
                table,
                &shown(&finished.steps, arithmetic),
                false,
            ));
            self.steps_left_out = finished.left_out;
            value
        } else {
            let mut program = variables.compile(&tree, table, Mode::Plain)?;
            program.run(arithmetic, &mut ())
        };
        if !request.without_tree {
            self.tree = Some(ExprTree::new(tree, table));
        }
        value
    }
}

fn shown<A: Arithmetic>(
    values: &[(NodeId, Value<A::Number>)],
    arithmetic: &A,
) -> Vec<(NodeId, String)> {
    values
        .iter()
        .map(|(node, value)| (*node, value.show(arithmetic)))
        .collect()
}
