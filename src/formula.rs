//! The library's way to compile an expression once and evaluate it many times.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::expr::algorithm::{self, Algorithm};
use crate::expr::eval::{Float, Mode, Program, Type, Value, Variable, compile};
use crate::expr::{Lexed, OperatorTable, Problem};
use crate::words::count;
use std::fmt;
use std::ops::Range;

/// An expression over 64-bit floats, with the operators and functions of `gramtool eval`.
///
/// ```
/// let mut formula = gramtool::Formula::compile("sqrt(x*x + 4*4)", &["x"])?;
/// assert_eq!(formula.eval(&[3.0])?, 5.0);
/// assert_eq!(formula.eval(&[0.0])?, 4.0);
/// # Ok::<(), gramtool::FormulaError>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    program: Program<f64>,
    variables: usize,
}

/// Why a [`Formula`] could not be compiled or evaluated.
#[derive(Clone, Debug)]
pub struct FormulaError(Box<Diagnostic>);

impl Formula {
    /// Compiles `text`, which may use the given variables.
    pub fn compile(text: &str, variables: &[&str]) -> Result<Formula, FormulaError> {
        let table = OperatorTable::standard();
        let limits = Limits::default();
        let lexed = Lexed::new(&table, text);
        let written = algorithm::parse(Algorithm::ShuntingYard, &lexed, &limits, &mut ());
        let tree = written.map_err(FormulaError::new)?.tree;
        let variable = |&name: &&str| Variable {
            name: name.to_owned(),
            value: Value {
                number: 0.0,
                kind: Type::Number,
            },
        };
        let scope = variables.iter().map(variable).collect();
        let program = compile(&tree, &table, &scope, &Float, Mode::Folding, &limits)
            .map_err(FormulaError::new)?;
        Ok(Formula {
            program,
            variables: variables.len(),
        })
    }

    /// Evaluates with one value for each variable, in their order. True is 1 and false is 0.
    ///
    /// It takes `&mut self` because it reuses the formula's stack; clone it for another thread.
    #[inline]
    pub fn eval(&mut self, values: &[f64]) -> Result<f64, FormulaError> {
        if values.len() != self.variables {
            return Err(FormulaError::wrong_count(self.variables, values.len()));
        }
        self.program
            .slots
            .iter_mut()
            .zip(values)
            .for_each(|(slot, value)| *slot = *value);
        self.program
            .run(&Float, &mut ())
            .map(|value| value.number)
            .map_err(FormulaError::new)
    }
}

impl FormulaError {
    #[cold]
    fn new(problem: Problem) -> FormulaError {
        FormulaError(Box::new(problem.into()))
    }

    #[cold]
    fn wrong_count(variables: usize, values: usize) -> FormulaError {
        let message = format!(
            "the formula has {}, but got {}",
            count(variables, "variable"),
            count(values, "value")
        );
        FormulaError(Diagnostic::error("wrong-value-count", message).into())
    }

    /// The bytes of the formula's text that the error is about.
    pub fn span(&self) -> Option<Range<usize>> {
        self.0.span().map(|span| span.range())
    }
}

impl fmt::Display for FormulaError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)
    }
}

impl std::error::Error for FormulaError {}
