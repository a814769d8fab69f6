//! The parse that a report steps through.

use super::engine::Engine;
use super::request::{ParseRequest, ParseViews};
use super::result::Parsed;
use crate::analysis::Sets;
use crate::api::error::Error;
use crate::api::grammar::Grammar;
use crate::api::lr_action::LrTableAction;
use crate::api::lr_table::{action_rows, goto_rows};
use crate::base::diagnostic::Source;
use crate::base::limits::{Exceeded, Limit};
use crate::base::observer::Recording;
use crate::grammar::TerminalSet;
use crate::ll::LlTable;
use crate::lr::State;
use crate::parse::{LlStep, LrStep, Method, Trace};
use indexmap::IndexMap;

/// All that the parse section of a report shows.
#[derive(Clone, Debug)]
pub(crate) struct ParseReport {
    /// With its trace, derivation and tree. Its diagnostics leave out those of the grammar.
    pub parsed: Parsed,
    pub input: Source,
    /// Only the parsers that follow a table are stepped through.
    pub run: Option<ReportedRun>,
}

/// The steps of a parser and its table, unless that is too large to show.
#[derive(Clone, Debug)]
pub(crate) enum ReportedRun {
    TopDown {
        steps: Recording<LlStep>,
        /// The predict set of each production.
        table: Result<Vec<TerminalSet>, Exceeded>,
    },
    BottomUp {
        steps: Recording<LrStep>,
        table: Result<ReportedLrTable, Exceeded>,
    },
}

/// A row for each state.
#[derive(Clone, Debug)]
pub(crate) struct ReportedLrTable {
    pub action: Vec<IndexMap<String, Vec<LrTableAction>>>,
    pub goto: Vec<IndexMap<String, State>>,
}

impl Grammar {
    pub(crate) fn parse_report(
        &self,
        input: &str,
        method: Option<Method>,
    ) -> Result<ParseReport, Error> {
        let request = ParseRequest {
            method,
            views: ParseViews {
                trace: true,
                derivation: true,
                tree: true,
                ..ParseViews::default()
            },
            is_only_drawn: true,
        };
        let sets = Sets::new(&self.model);
        let ll = LlTable::new(&self.model, &sets);
        let engine = Engine::new(self, &ll, method)?;
        let input = engine.lexer.prepare(Source::new("input", input));
        let tokens = engine.tokens(&input.text)?;
        let mut run = engine.run(&tokens, &request, None)?;
        let fits = |cells: usize| self.limits.check(Limit::TableCells, cells);
        let reported = match (run.steps.take(), engine.parser.lr_table()) {
            (Some(Trace::Ll(steps)), _) => Some(ReportedRun::TopDown {
                steps,
                table: fits(ll.cell_count()).map(|()| ll.predict.clone()),
            }),
            (Some(Trace::Lr(steps)), Some(lr)) => Some(ReportedRun::BottomUp {
                steps,
                table: fits(lr.cell_count()).map(|()| ReportedLrTable {
                    action: action_rows(lr),
                    goto: goto_rows(lr),
                }),
            }),
            _ => None,
        };
        Ok(ParseReport {
            parsed: engine.result(run, &input, tokens, request.views),
            input,
            run: reported,
        })
    }
}
