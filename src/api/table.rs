//! `table`.

use super::conflict_table::{LlConflicts, LrConflicts};
use super::error::Error;
use super::grammar::Grammar;
use super::ll_table::{LlCounts, LlEntries};
use super::lr_table::{LrCounts, LrEntries};
use super::outcome::Outcome;
use super::table_use::TableUse;
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Exceeded;
use crate::base::observer::Observer;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::words::ll::precedence_note;
use crate::words::lr::{augmentation_note, misranking_warning};
use schemars::JsonSchema;
use serde::Serialize;

/// A kind of parsing table.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
    Serialize,
    JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum TableMethod {
    /// Predicts a production by one token
    #[default]
    Ll1,
    /// Reduces on every lookahead
    Lr0,
    /// Reduces on the FOLLOW set of the left side
    Slr,
    /// Merges the LR(1) states that have the same core
    Lalr,
    /// Keeps states with different lookaheads apart
    Lr1,
}

impl TableMethod {
    fn lr(self) -> Option<LrMethod> {
        match self {
            TableMethod::Ll1 => None,
            TableMethod::Lr0 => Some(LrMethod::Lr0),
            TableMethod::Slr => Some(LrMethod::Slr),
            TableMethod::Lalr => Some(LrMethod::Lalr),
            TableMethod::Lr1 => Some(LrMethod::Lr1),
        }
    }
}

/// What `table` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct TableRequest {
    /// The kind of table.
    pub method: TableMethod,
    /// Only count the states and conflicts. This also works for a table too large to show.
    pub summary: bool,
    /// Give only the conflicts, by cause. This too works at any size. A summary overrules it.
    pub conflicts: bool,
}

/// A parsing table and its conflicts: the result of `table`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ParsingTable {
    /// The kind of table.
    pub method: TableMethod,
    /// The table, or its summary.
    #[serde(flatten)]
    pub contents: TableContents,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// What a table's result holds, by what was asked for.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum TableContents {
    /// An LL(1) table.
    Ll(LlEntries),
    /// The summary of an LL(1) table.
    LlSummary(LlCounts),
    /// An LR table.
    Lr(LrEntries),
    /// The summary of an LR table.
    LrSummary(LrCounts),
    /// The conflicts of an LL(1) table.
    LlConflicts(LlConflicts),
    /// The conflicts of an LR table.
    LrConflicts(Box<LrConflicts>),
}

impl ParsingTable {
    /// Whether a cell has several entries. In an LR table, precedence has had its say first.
    pub fn has_conflicts(&self) -> bool {
        let cells = match &self.contents {
            TableContents::Ll(entries) => entries.counts.conflict_count,
            TableContents::LlSummary(counts) => counts.conflict_count,
            TableContents::Lr(entries) => entries.counts.conflicted_cells,
            TableContents::LrSummary(counts) => counts.conflicted_cells,
            TableContents::LlConflicts(result) => result.counts.conflict_count,
            TableContents::LrConflicts(result) => result.counts.conflicted_cells,
        };
        cells > 0
    }
}

impl Outcome for ParsingTable {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        !self.has_conflicts()
    }
}

impl Grammar {
    /// The LL(1) table.
    ///
    /// ```
    /// use gramtool::{Grammar, LlConflictKind, TableContents};
    ///
    /// let grammar: Grammar = "S -> a b | a c | d".parse()?;
    /// let TableContents::Ll(ll) = grammar.table()?.contents else { unreachable!() };
    /// assert_eq!(ll.table["S"]["a"], [1, 2]);
    /// assert_eq!(ll.conflicts[0].kind, LlConflictKind::FirstFirst);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn table(&self) -> Result<ParsingTable, Error> {
        self.table_with(&TableRequest::default())
    }

    /// The table of any method, or its summary.
    ///
    /// ```
    /// use gramtool::{Grammar, LrConflictCause, TableContents, TableMethod, TableRequest};
    ///
    /// let grammar: Grammar = "E -> E + E | n".parse()?;
    /// let mut request = TableRequest::default();
    /// request.method = TableMethod::Lalr;
    /// let table = grammar.table_with(&request)?;
    /// assert!(table.has_conflicts());
    /// let TableContents::Lr(lr) = table.contents else { unreachable!() };
    /// assert_eq!(lr.action[0]["n"][0].to_string(), "s2");
    /// assert_eq!(lr.conflicts[0].cause, Some(LrConflictCause::Ambiguity));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn table_with(&self, request: &TableRequest) -> Result<ParsingTable, Error> {
        self.table_observed(request, TableUse::Any, &mut ())
    }

    /// `progress` hears of the search for ambiguities.
    pub(crate) fn table_observed(
        &self,
        request: &TableRequest,
        usage: TableUse,
        progress: &mut impl Observer<usize>,
    ) -> Result<ParsingTable, Error> {
        let mut diagnostics = self.notes();
        diagnostics.extend(match request.method {
            TableMethod::Ll1 => precedence_note(&self.model),
            _ => augmentation_note(&self.model),
        });
        if request.method != TableMethod::Ll1 {
            diagnostics.extend(misranking_warning(&self.model));
        }
        match self.table_contents(request, usage, progress) {
            Ok(contents) => Ok(ParsingTable {
                method: request.method,
                contents,
                diagnostics,
            }),
            Err(error) => {
                diagnostics.push(error);
                Err(Error::new(diagnostics))
            }
        }
    }

    fn table_contents(
        &self,
        request: &TableRequest,
        usage: TableUse,
        progress: &mut impl Observer<usize>,
    ) -> Result<TableContents, Diagnostic> {
        let sets = Sets::new(&self.model);
        let Some(method) = request.method.lr() else {
            let table = LlTable::new(&self.model, &sets);
            if request.summary {
                return Ok(TableContents::LlSummary(LlCounts::of(&table)));
            }
            if request.conflicts {
                return Ok(TableContents::LlConflicts(
                    self.ll_conflicts_alone(&table, usage),
                ));
            }
            let entries = self.ll_entries(&table, usage).map_err(too_large)?;
            return Ok(TableContents::Ll(entries));
        };
        let table = LrTable::new(&self.model, &sets, method, &self.limits)?;
        if request.summary {
            return Ok(TableContents::LrSummary(LrCounts::of(&table)));
        }
        if request.conflicts {
            let conflicts = self.lr_conflicts_alone(&table, usage, progress);
            return Ok(TableContents::LrConflicts(Box::new(conflicts)));
        }
        let entries = self
            .lr_entries(&table, usage, progress)
            .map_err(too_large)?;
        Ok(TableContents::Lr(entries))
    }
}

fn too_large(exceeded: Exceeded) -> Diagnostic {
    let hint = format!(
        "--conflicts prints only the conflicts, and --summary the counts; or {}",
        exceeded.hint()
    );
    Diagnostic::from(exceeded).hint(hint)
}
