//! `eval`: one expression, or a line at a time.

use super::eval_request::{EvalRequest, NumberKind};
use super::evaluation::{Evaluation, Evaluator, Job};
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::base::diagnostic::{Diagnostic, Source, Span};
use crate::base::limits::Limits;
use crate::expr::algorithm::{self, Algorithm};
use crate::expr::eval::{Arithmetic, Assignment, Exact, Float, Modular, Variables};
use crate::expr::{Lexed, OperatorTable};
use crate::words::expr::{no_assignment, rounded};
use schemars::JsonSchema;
use serde::Serialize;

/// Evaluates infix exactly, with the default operators.
///
/// ```
/// assert_eq!(gramtool::eval("1/3 + 1/3")?.value.as_deref(), Some("2/3"));
/// assert_eq!(gramtool::eval("1/0")?.diagnostics[0].code, "division-by-zero");
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn eval(text: &str) -> Result<Evaluation, Error> {
    eval_with(text, &EvalRequest::default())
}

/// Evaluates an expression as the request says.
///
/// ```
/// let mut request = gramtool::EvalRequest::default();
/// request.numbers = "mod:7".parse()?;
/// request.variables.push("n=10".to_owned());
/// assert_eq!(gramtool::eval_with("2^n", &request)?.value.as_deref(), Some("2"));
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn eval_with(text: &str, request: &EvalRequest) -> Result<Evaluation, Error> {
    Calculator::new(request)?.expression(&request.expr.source(text))
}

/// Gives each line of a text to one [`Calculator`]. A line that passes a limit has no value, and
/// its diagnostics say so.
///
/// ```
/// let lines = gramtool::eval_lines("x = 3\nx * x", &gramtool::EvalRequest::default())?;
/// assert_eq!(lines.results[1].value.as_deref(), Some("9"));
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn eval_lines(text: &str, request: &EvalRequest) -> Result<EvalLines, Error> {
    let mut calculator = Calculator::new(request)?;
    let mut lines = EvalLines::default();
    for line in text.lines() {
        if let Some(result) = calculator
            .line(line)
            .unwrap_or_else(|error| Some(error.into()))
        {
            lines.diagnostics.extend_from_slice(&result.diagnostics);
            lines.results.push(result);
        }
    }
    if lines.is_yes() {
        lines.diagnostics.extend(calculator.rounding());
    }
    Ok(lines)
}

/// A line that could not be evaluated, among others that could.
impl From<Error> for Evaluation {
    fn from(error: Error) -> Evaluation {
        Evaluation {
            diagnostics: error.diagnostics,
            ..Evaluation::default()
        }
    }
}

/// The result of `eval` on several lines.
#[derive(Clone, Debug, Default, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct EvalLines {
    /// One for each line that is neither blank nor a comment.
    pub results: Vec<Evaluation>,
    /// The notes, warnings and errors of all lines.
    pub diagnostics: Vec<Diagnostic>,
}

/// Evaluates line after line, and keeps the variables. `x = 3` sets one, and `ans` is the last
/// value.
///
/// ```
/// let mut calculator = gramtool::Calculator::new(&gramtool::EvalRequest::default())?;
/// calculator.line("x = 3")?;
/// calculator.line("x + 1")?;
/// let result = calculator.line("ans * x")?.expect("the line is not blank");
/// assert_eq!(result.value.as_deref(), Some("12"));
/// # Ok::<(), gramtool::Error>(())
/// ```
pub struct Calculator {
    request: EvalRequest,
    variables: Box<dyn Evaluator>,
    /// The latest line.
    source: Source,
}

impl Calculator {
    /// Starts with the request's variables. Fails if one of them has no value.
    pub fn new(request: &EvalRequest) -> Result<Calculator, Error> {
        let variables: Box<dyn Evaluator> = match &request.numbers.kind {
            NumberKind::Exact => Box::new(variables(request, Exact::new)?),
            NumberKind::Float => Box::new(variables(request, |_| Float)?),
            NumberKind::Modulo(modulus) => {
                let numbers = |limits: &Limits| Modular::new(modulus.clone(), limits);
                Box::new(variables(request, numbers)?)
            }
        };
        request.expr.check()?;
        Ok(Calculator {
            request: request.clone(),
            variables,
            source: request.expr.source(""),
        })
    }

    /// Evaluates the next line. A blank line or a `#` comment has no result.
    ///
    /// It fails if the line passes a limit, and can be given further lines even so.
    pub fn line(&mut self, line: &str) -> Result<Option<Evaluation>, Error> {
        self.source.text = format!("{line}\n");
        let is_blank = line.trim().is_empty() || line.trim_start().starts_with('#');
        let assignment = Assignment::read(line, &self.request.expr.operators.table);
        let job = Job {
            request: &self.request,
            source: &self.source,
            start: assignment.map_or(0, |assignment| assignment.start),
            assigned: assignment.map(|assignment| assignment.name),
        };
        let result = (!is_blank).then(|| self.variables.evaluate(&job));
        self.source.lines_before += 1;
        result.transpose()
    }

    /// A note if an irrational number has had to be rounded so far.
    pub fn rounding(&self) -> Option<Diagnostic> {
        self.variables.has_rounded().then(rounded)
    }

    /// Counts the next line as the first, as a prompt does.
    pub fn restart_numbering(&mut self) {
        self.source.lines_before = 0;
    }

    /// Evaluates a whole text as one expression.
    pub(crate) fn expression(mut self, source: &Source) -> Result<Evaluation, Error> {
        let job = Job {
            request: &self.request,
            source,
            start: 0,
            assigned: None,
        };
        let mut result = self.variables.evaluate(&job)?;
        if result.is_yes() {
            result.diagnostics.extend(self.rounding());
        }
        Ok(result)
    }
}

fn variables<A: Arithmetic>(
    request: &EvalRequest,
    numbers: impl Fn(&Limits) -> A,
) -> Result<Variables<A>, Error> {
    let limits = &request.expr.operators.limits;
    let mut variables = Variables::new(numbers, limits);
    for text in &request.variables {
        let table = OperatorTable::standard();
        let assignment = Assignment::read(text, &table).ok_or_else(|| no_assignment(text))?;
        let lexed = Lexed::within(&table, text, Span::new(assignment.start, text.len()));
        let value = algorithm::parse(Algorithm::Pratt, &lexed, limits, &mut ())
            .and_then(|written| variables.value_to_keep(assignment.name, &written.tree, &table))
            .map_err(|problem| Error::new(Source::new("--var", text).locate([problem])))?;
        variables.assign(assignment.name, value);
    }
    Ok(variables)
}

impl Outcome for EvalLines {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.results.iter().all(Evaluation::is_yes)
    }
}
