//! `report --expr`.

use super::operators::{OperatorList, Operators};
use super::parse::ExprParse;
use super::trace::{ExprReader, ExprTrace, relations};
use super::views::ExprViews;
use crate::api::error::Error;
use crate::base::diagnostic::Source;
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::expr::Lexed;
use crate::expr::algorithm::{self, Algorithm};
use crate::expr::step::Step;

/// All that the page on an expression shows.
#[derive(Clone, Debug)]
pub(crate) struct ExprReport {
    pub text: String,
    pub algorithm: Algorithm,
    /// The last one is the end marker.
    pub tokens: Vec<String>,
    pub recording: Recording<Step>,
    /// With the trace, and with the report's diagnostics.
    pub parse: ExprParse,
    pub operators: OperatorList,
}

pub(crate) fn expr_report(
    text: &str,
    operators: &Operators,
    algorithm: Algorithm,
) -> Result<ExprReport, Error> {
    let source = Source::new("input", text);
    let limits = &operators.limits;
    let lexed = Lexed::new(&operators.table, &source.text);
    let mut recording = Recording::new(limits.get(Limit::TraceSteps));
    let parsed = algorithm::parse(algorithm, &lexed, limits, &mut recording);
    let views = ExprViews {
        relations: (algorithm == Algorithm::Relations).then(|| relations(&lexed)),
        trace: Some(ExprTrace::new(
            ExprReader::Infix(algorithm),
            &lexed,
            &recording,
        )),
        limits: limits.clone(),
        ..ExprViews::default()
    };
    let tokens = (0..lexed.tokens.len()).map(|at| lexed.text(at).to_owned());
    Ok(ExprReport {
        algorithm,
        tokens: tokens.collect(),
        recording,
        parse: ExprParse::new(parsed, views, &operators.table, &source)?,
        operators: operators.list(),
        text: source.text,
    })
}

impl ExprReport {
    pub(crate) fn is_accepted(&self) -> bool {
        self.parse.errors.is_empty()
    }
}
