//! The conflicts of an LR table: those that are left, and those that precedence has settled.

use super::lr_action::LrTableAction;
use super::show::{names, numbers};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::Grammar as Model;
use crate::language::{ConflictedCell, LrCause, list_conflicts};
use crate::lr::{LrConflictKind, LrMethod, LrTable, PrecedenceChoice, Settled, State};
use crate::words::analysis::explain_chain;
use schemars::JsonSchema;
use serde::Serialize;

/// A cell of an LR table that holds several actions.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrConflict {
    /// The cell's row.
    pub state: State,
    /// The cell's column.
    pub terminal: String,
    /// Whether a shift is among the actions.
    pub kind: LrConflictKind,
    /// The actions, in the order in which yacc prefers them.
    pub actions: Vec<LrTableAction>,
    /// A shortest input that brings the parser to the cell, if one has a printable length. Its last
    /// terminal is the lookahead, unless that is the end marker.
    pub example: Option<Vec<String>>,
    /// What lies behind it. Only the first conflicts of a table are examined.
    pub cause: Option<LrConflictCause>,
    /// For an ambiguity, a sentence with two trees.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub witness: Option<Vec<String>>,
    /// For an ambiguity, two leftmost derivations of the witness, as production numbers.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derivations: Option<[Vec<usize>; 2]>,
    /// For an artefact, the weakest method that has no conflict here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub removed_by: Option<LrMethod>,
    /// For an artefact, the LR(1) states that this state merges, if it takes LR(1) to remove it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub merged: Option<Vec<State>>,
    /// In an SLR table, the FOLLOW sets that bring the reductions here.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub follow: Option<Vec<ConflictFollow>>,
}

/// What lies behind an LR conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LrConflictCause {
    /// A sentence has two trees.
    Ambiguity,
    /// A stronger method has no conflict here.
    Artefact,
    /// Neither was found.
    Undecided,
}

/// A FOLLOW set that holds the lookahead of an SLR conflict.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ConflictFollow {
    /// The left side of a reduction in the cell.
    pub nonterminal: String,
    /// Its FOLLOW set.
    pub members: Vec<String>,
    /// Why the lookahead is a member, in English.
    pub chain: Vec<String>,
}

/// A shift/reduce conflict that precedence declarations have settled.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SettledConflict {
    /// The cell's row.
    pub state: State,
    /// The cell's column.
    pub terminal: String,
    /// The number of the production that could be reduced.
    pub production: usize,
    /// What is left in the cell.
    pub choice: PrecedenceChoice,
    /// Why, in English.
    pub reason: String,
}

/// Every conflict of a table, row by row.
pub(super) fn lr_conflicts(
    table: &LrTable<'_>,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Vec<LrConflict> {
    let cells = list_conflicts(table, limits.get(Limit::TableCells), limits, progress);
    let conflict = |cell| LrConflict::of(table.grammar(), table.method, cell);
    cells.into_iter().map(conflict).collect()
}

impl LrConflict {
    pub(super) fn of(model: &Model, method: LrMethod, cell: ConflictedCell) -> LrConflict {
        let actions = cell
            .actions
            .iter()
            .map(|&action| LrTableAction::of(model, action));
        let mut conflict = LrConflict {
            state: cell.state,
            terminal: model.name(cell.terminal).to_owned(),
            kind: cell.kind(),
            actions: actions.collect(),
            example: cell.example.map(|example| names(model, example)),
            cause: None,
            witness: None,
            derivations: None,
            removed_by: None,
            merged: None,
            follow: None,
        };
        let Some(detail) = cell.detail else {
            return conflict;
        };
        match detail.cause {
            LrCause::Ambiguity(witness) => {
                let trees = witness.trees.each_ref();
                conflict.cause = Some(LrConflictCause::Ambiguity);
                conflict.derivations =
                    Some(trees.map(|tree| numbers(model, tree.leftmost_derivation())));
                conflict.witness = Some(names(model, witness.sentence));
            }
            LrCause::Artefact(weakness) => {
                conflict.cause = Some(LrConflictCause::Artefact);
                conflict.removed_by = Some(weakness.removed_by);
                conflict.merged = Some(weakness.merged);
            }
            LrCause::Undecided => conflict.cause = Some(LrConflictCause::Undecided),
        }
        if method == LrMethod::Slr {
            let sets = detail.follow.iter().map(|followed| ConflictFollow {
                nonterminal: model.name(followed.nonterminal).to_owned(),
                members: names(model, followed.members.iter()),
                chain: explain_chain(model, cell.terminal, &followed.chain),
            });
            conflict.follow = Some(sets.collect());
        }
        conflict
    }
}

impl SettledConflict {
    pub(super) fn of(model: &Model, settled: Settled) -> SettledConflict {
        SettledConflict {
            state: settled.state,
            terminal: model.name(settled.terminal).to_owned(),
            production: model.number(settled.production),
            choice: settled.choice(),
            reason: settled.reason(model),
        }
    }
}
