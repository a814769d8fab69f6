//! Operator files, and `operators`.

use crate::api::error::Error;
use crate::api::grammar::Grammar;
use crate::api::outcome::Outcome;
use crate::api::show::Shown;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::{Limit, Limits};
use crate::expr::operator_file::DEFAULT_FILE;
use crate::expr::{INFINITE, OperatorTable, Power, Shape, unambiguous_grammar};
use schemars::JsonSchema;
use serde::Serialize;
use std::str::FromStr;
use std::sync::Arc;

/// The operators that expressions are read with. The default ones are those of `gramtool eval`.
///
/// ```
/// let mut request = gramtool::ExprRequest::default();
/// request.operators = "%left *\n%left +".parse()?;
/// let parsed = gramtool::expr_with("1 + 2 * 3", &request)?;
/// assert_eq!(parsed.tree.postfix.as_deref(), Some("1 2 + 3 *"));
/// # Ok::<(), gramtool::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Operators {
    pub(crate) table: Arc<OperatorTable>,
    pub(crate) limits: Limits,
    text: Arc<str>,
}

/// The declarations of an operator file: the result of `operators`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OperatorList {
    /// The operators, in file order.
    pub operators: Vec<OperatorEntry>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) text: Arc<str>,
}

/// One operator.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OperatorEntry {
    /// How infix writes it.
    pub symbol: String,
    /// Where its operands stand.
    pub kind: OperatorKind,
    /// How prefix and postfix write it.
    pub word: String,
    /// Its binding power towards the left operand, if it has one.
    pub left: Option<i64>,
    /// Its binding power towards the right operand, if it has one.
    pub right: Option<i64>,
    /// It cannot follow an operator of its own level.
    pub nonassoc: bool,
}

/// Where an operator's operands stand.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum OperatorKind {
    /// `- a`.
    Prefix,
    /// `a + b`.
    Infix,
    /// `a !`.
    Postfix,
    /// `c ? a : b`.
    Conditional,
}

impl Operators {
    /// Reads a text that diagnostics will call `name`. The limits hold for all later work with it.
    pub fn read(name: &str, text: &str, limits: &Limits) -> Result<Operators, Error> {
        limits.check(Limit::FileBytes, text.len())?;
        Operators::of_source(Source::new(name, text), limits)
    }

    /// The default operators, under other limits.
    pub fn built_in(limits: &Limits) -> Result<Operators, Error> {
        Operators::of_source(Source::new("default", DEFAULT_FILE), limits)
    }

    fn of_source(source: Source, limits: &Limits) -> Result<Operators, Error> {
        match OperatorTable::read(&source.text, limits) {
            Ok(table) => Ok(Operators {
                table: Arc::new(table),
                limits: limits.clone(),
                text: source.text.into(),
            }),
            Err(problems) => Err(Error::new(source.locate(problems))),
        }
    }

    /// Each operator with its binding powers.
    ///
    /// ```
    /// let list = "infix ^ 21 20".parse::<gramtool::Operators>()?.list();
    /// assert!(list.operators[0].left > list.operators[0].right);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn list(&self) -> OperatorList {
        let entries = self.table.operators.iter().map(|operator| OperatorEntry {
            symbol: operator.symbol.clone(),
            kind: match operator.shape {
                Shape::Prefix => OperatorKind::Prefix,
                Shape::Postfix => OperatorKind::Postfix,
                Shape::Conditional => OperatorKind::Conditional,
                _ => OperatorKind::Infix,
            },
            word: operator.word.clone(),
            left: finite(operator.left),
            right: finite(operator.right),
            nonassoc: operator.is_nonassoc,
        });
        OperatorList {
            operators: entries.collect(),
            diagnostics: Vec::new(),
            text: self.text.clone(),
        }
    }

    /// An unambiguous grammar that gives the same trees.
    ///
    /// ```
    /// let shown = "%left +".parse::<gramtool::Operators>()?.grammar()?;
    /// assert_eq!(shown.productions[0].rhs, ["E", "+", "Atom"]);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn grammar(&self) -> Result<Shown, Error> {
        let model = unambiguous_grammar(&self.table, &self.limits)?;
        Grammar::of_model(model, &self.limits)?.show()
    }
}

pub(super) fn finite(power: Power) -> Option<Power> {
    (power != INFINITE).then_some(power)
}

impl Default for Operators {
    fn default() -> Operators {
        Operators {
            table: Arc::new(OperatorTable::standard()),
            limits: Limits::default(),
            text: DEFAULT_FILE.into(),
        }
    }
}

impl FromStr for Operators {
    type Err = Error;

    fn from_str(text: &str) -> Result<Operators, Error> {
        Operators::read("operators", text, &Limits::default())
    }
}

impl Outcome for OperatorList {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
