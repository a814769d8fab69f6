//! The steps that a parser takes on an input.

use super::brackets::Brackets;
use super::choice::Driver;
use super::cyk::{self, CykStep};
use super::descent::{self, DescentStep};
use super::earley::EarleyStep;
use super::ll1::LlStep;
use super::lr::LrStep;
use super::parser::Parser;
use super::problem::ParseProblem;
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Recording;
use crate::lex::Tokens;

#[derive(Clone, Debug)]
pub(crate) enum Trace {
    Ll(Recording<LlStep>),
    Descent(Recording<DescentStep>),
    Lr(Recording<LrStep>),
    Earley(Recording<EarleyStep>),
    Cyk(Recording<CykStep>),
}

impl Trace {
    /// How many steps were not recorded.
    pub(crate) fn left_out(&self) -> usize {
        match self {
            Trace::Ll(recording) => recording.left_out,
            Trace::Descent(recording) => recording.left_out,
            Trace::Lr(recording) => recording.left_out,
            Trace::Earley(recording) => recording.left_out,
            Trace::Cyk(recording) => recording.left_out,
        }
    }
}

impl Parser<'_> {
    /// `None` for pest, which shows no steps.
    pub(crate) fn trace(&self, tokens: &Tokens<'_>) -> Result<Option<Trace>, ParseProblem> {
        fn record<S, T, E>(
            limits: &Limits,
            run: impl FnOnce(&mut Recording<S>) -> Result<T, E>,
        ) -> Result<Recording<S>, E> {
            let mut steps = Recording::new(limits.get(Limit::TraceSteps));
            run(&mut steps).map(|_| steps)
        }
        let input = &tokens.terminals;
        let limits = self.limits;
        let max_errors = limits.get(Limit::Explained);
        Ok(Some(match &self.driver {
            Driver::Ll(parser) => Trace::Ll(record(limits, |steps| {
                parser.parse(input, max_errors, &Brackets::new(tokens), limits, steps)
            })?),
            Driver::Descent(table) => Trace::Descent(record(limits, |steps| {
                descent::parse(self.items.grammar, table, input, limits, steps)
            })?),
            Driver::Lr(parser) => Trace::Lr(record(limits, |steps| {
                parser.parse(input, max_errors, limits, steps)
            })?),
            Driver::Earley => Trace::Earley(record(limits, |steps| {
                self.earley().trace(input, &mut self.chart_budget(), steps)
            })?),
            Driver::Cyk => Trace::Cyk(record(limits, |steps| {
                cyk::parse(&self.items, input, &mut self.chart_budget(), steps)
            })?),
            Driver::Pest(..) => return Ok(None),
        }))
    }
}
