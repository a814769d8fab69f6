//! A report on an expression.

use crate::api::{ExprAlgorithm, expr_report};
use crate::cli::session::{Failure, Session};
use crate::view::report::{Section, expression};
use std::path::Path;

pub(super) struct Contents {
    pub title: String,
    pub sections: Vec<Section>,
    /// `None` without an input.
    pub accepted: Option<bool>,
}

pub(super) fn contents(
    text: Option<&str>,
    operators: Option<&Path>,
    algorithm: Option<ExprAlgorithm>,
    session: &mut Session<'_>,
) -> Result<Contents, Failure> {
    let operators = session.read_operators(operators)?;
    let report = expr_report(
        text.unwrap_or_default(),
        &operators,
        algorithm.unwrap_or_default(),
    )?;
    session.tell(&report.parse.diagnostics);
    Ok(Contents {
        title: expression::title(&report),
        sections: expression::sections(&report),
        accepted: Some(report.is_accepted()),
    })
}
