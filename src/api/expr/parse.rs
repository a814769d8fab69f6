//! `expr`.

use super::request::ExprRequest;
use super::tree::ExprTree;
use super::views::{ExprViews, Rejection};
use crate::api::error::Error;
use crate::api::outcome::Outcome;
use crate::api::syntax_error::InputError;
use crate::base::diagnostic::{Diagnostic, Source};
use crate::expr::{Lexed, OperatorTable, Problem, Written};
use schemars::JsonSchema;
use serde::Serialize;

/// An expression's tree, or why it has none: the result of `expr`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ExprParse {
    /// The first mistake, if the input is rejected.
    pub errors: Vec<InputError>,
    /// The traces and tables that were asked for.
    #[serde(flatten)]
    pub views: ExprViews,
    /// The tree.
    #[serde(flatten)]
    pub tree: ExprTree,
    /// Notes, warnings and errors.
    pub diagnostics: Vec<Diagnostic>,
}

/// Parses infix with the default operators.
///
/// ```
/// let parsed = gramtool::expr("-2^2")?;
/// assert_eq!(parsed.tree.postfix.as_deref(), Some("2 2 ^ neg"));
/// assert_eq!(gramtool::expr("1 + * 2")?.errors[0].column, 5);
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn expr(text: &str) -> Result<ExprParse, Error> {
    expr_with(text, &ExprRequest::default())
}

/// Parses an expression as the request says.
///
/// ```
/// use gramtool::{ExprForm, ExprRequest, expr, expr_with};
///
/// let mut request = ExprRequest::default();
/// request.from = ExprForm::Postfix;
/// let answer = expr_with("1 2 + 3 *", &request)?;
/// assert_eq!(answer.tree.sexpr, expr("(1 + 2) * 3")?.tree.sexpr);
/// # Ok::<(), gramtool::Error>(())
/// ```
pub fn expr_with(text: &str, request: &ExprRequest) -> Result<ExprParse, Error> {
    request.check()?;
    let source = request.source(text);
    let table = &request.operators.table;
    let mut views = ExprViews::new(request);
    let parsed = views.parse(&Lexed::new(table, &source.text), request);
    ExprParse::new(parsed, views, table, &source)
}

impl ExprParse {
    pub(super) fn new(
        parsed: Result<Written, Problem>,
        views: ExprViews,
        table: &OperatorTable,
        source: &Source,
    ) -> Result<ExprParse, Error> {
        match parsed {
            Ok(written) => Ok(ExprParse {
                errors: Vec::new(),
                views,
                tree: ExprTree::new(written.tree, table),
                diagnostics: Vec::new(),
            }),
            Err(problem) => {
                let rejection = Rejection::new(problem, source)?;
                Ok(ExprParse {
                    errors: rejection.errors,
                    views,
                    tree: ExprTree::default(),
                    diagnostics: rejection.diagnostics,
                })
            }
        }
    }
}

impl Outcome for ExprParse {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.errors.is_empty() && self.views.agree != Some(false)
    }
}
