//! One interface to all parsing methods.

use super::ll1::{LlParser, LlStep};
use super::{ParseTree, SyntaxError, Tokens, repair};
use crate::diagnostic::Diagnostic;
use crate::grammar::Terminal;
use crate::limits::{Exceeded, Limit, Limits};
use crate::ll::LlTable;
use crate::observer::Recording;
use crate::words::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    /// Table-driven, top-down
    Ll1,
}

impl Method {
    pub(crate) fn title(self) -> &'static str {
        match self {
            Method::Ll1 => "LL(1)",
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// `None` if the input is rejected.
    pub tree: Option<ParseTree>,
    pub errors: Vec<SyntaxError>,
}

impl Outcome {
    pub(super) fn accepted(tree: ParseTree) -> Outcome {
        Outcome { tree: Some(tree), errors: Vec::new() }
    }

    pub(super) fn rejected(errors: Vec<SyntaxError>) -> Outcome {
        Outcome { tree: None, errors }
    }
}

pub(crate) enum Trace {
    Ll(Recording<LlStep>),
}

pub(crate) struct Parser<'g> {
    pub method: Method,
    limits: &'g Limits,
    driver: LlParser<'g>,
}

impl<'g> Parser<'g> {
    pub(crate) fn new(
        table: &LlTable<'g>,
        method: Option<Method>,
        limits: &'g Limits,
    ) -> Result<Parser<'g>, Diagnostic> {
        if let Some(&(nonterminal, terminal)) = table.conflicts.first() {
            let (conflicts, first) =
                (count(table.conflicts.len(), "conflict"), table.show_cell(nonterminal, terminal));
            let error = Diagnostic::error(format!(
                "this grammar is not LL(1): its table has {conflicts}, the first in {first}"
            ));
            return Err(error.hint("`gramtool table GRAMMAR` explains each conflict"));
        }
        Ok(Parser { method: method.unwrap_or(Method::Ll1), limits, driver: LlParser::new(table) })
    }

    /// Parses up to the first error.
    pub(crate) fn recognise(&self, input: &[Terminal]) -> Result<Outcome, Exceeded> {
        self.driver.parse(input, 1, self.limits, &mut ())
    }

    /// Parses, goes on after errors, and looks for repairs.
    pub(crate) fn parse(&self, tokens: &Tokens<'_>) -> Result<Outcome, Exceeded> {
        let input = &tokens.terminals;
        let mut outcome =
            self.driver.parse(input, self.limits.get(Limit::Explained), self.limits, &mut ())?;
        let accepts = |edited: &[Terminal], _: &mut _| {
            self.recognise(edited).is_ok_and(|outcome| outcome.tree.is_some())
        };
        let mut budget = self.limits.budget(Limit::RepairSteps);
        if let Some(edit) =
            outcome.errors.first().and_then(|error| repair::single_edit(input, error, &mut budget, accepts))
        {
            outcome.errors.truncate(1);
            outcome.errors[0].repair = vec![edit];
        }
        Ok(outcome)
    }

    pub(crate) fn trace(&self, tokens: &Tokens<'_>) -> Result<Trace, Exceeded> {
        let mut steps = Recording::new(self.limits.get(Limit::TraceSteps));
        self.driver.parse(&tokens.terminals, self.limits.get(Limit::Explained), self.limits, &mut steps)?;
        Ok(Trace::Ll(steps))
    }
}
