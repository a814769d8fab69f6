//! Whether a grammar is LL(1), LR(0), SLR, LALR(1) and LR(1), and why.

use crate::analysis::Sets;
use crate::base::limits::{Exceeded, Limits};
use crate::grammar::{Grammar, Terminal};
use crate::ll::{Conflict, Explainer, LlTable};
use crate::lr::{Action, LrMethod, LrTable, State};
use crate::parse::Method;
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub method: Method,
    /// `None` past a limit.
    pub is_member: Option<bool>,
    pub reason: ClassReason,
}

#[derive(Clone, Debug)]
pub(crate) enum ClassReason {
    NoConflict,
    /// The grammar is in this smaller class.
    Implied(Method),
    LlConflicts {
        count: usize,
        /// Where the first is, as in `M[A, a]`.
        cell: String,
        first: Conflict,
    },
    /// With the first cell that has a conflict, and two of its actions.
    LrConflicts {
        count: usize,
        state: State,
        terminal: Terminal,
        actions: Vec<Action>,
    },
    Ambiguous,
    TooLarge(Exceeded),
}

impl Class {
    pub(super) fn new(method: Method, reason: ClassReason) -> Class {
        let is_member = match reason {
            ClassReason::NoConflict | ClassReason::Implied(_) => Some(true),
            ClassReason::LlConflicts { .. }
            | ClassReason::LrConflicts { .. }
            | ClassReason::Ambiguous => Some(false),
            ClassReason::TooLarge(_) => None,
        };
        Class {
            method,
            is_member,
            reason,
        }
    }

    /// The five classes, by the productions alone: LL(1), and then the LR classes from the
    /// smallest.
    pub(crate) fn all(grammar: &Grammar, sets: &Sets, limits: &Limits) -> Vec<Class> {
        let ll1 = ll_reason(&LlTable::new(grammar, sets), limits);
        let mut classes = vec![Class::new(Method::Ll1, ll1)];
        let lr0 = LrTable::new(grammar, sets, LrMethod::Lr0, limits);
        for method in LrMethod::ALL {
            let smaller = classes[1..]
                .iter()
                .find(|class| class.is_member == Some(true));
            let reason = match (smaller, &lr0) {
                (Some(smaller), _) => ClassReason::Implied(smaller.method),
                (None, Err(exceeded)) => ClassReason::TooLarge(*exceeded),
                (None, Ok(lr0)) => match lr0.with_method(method, limits) {
                    Ok(table) => lr_reason(&table),
                    Err(exceeded) => ClassReason::TooLarge(exceeded),
                },
            };
            classes.push(Class::new(method.into(), reason));
        }
        classes
    }
}

fn ll_reason(table: &LlTable<'_>, limits: &Limits) -> ClassReason {
    match table.conflicts.first() {
        Some(&(nonterminal, terminal)) => ClassReason::LlConflicts {
            count: table.conflicts.len(),
            cell: table.show_cell(nonterminal, terminal),
            first: Explainer::new(table, limits).explain((nonterminal, terminal)),
        },
        None => ClassReason::NoConflict,
    }
}

/// A conflict that precedence settles still counts.
fn lr_reason(table: &LrTable<'_>) -> ClassReason {
    let mut cells: FxHashSet<(State, Terminal)> = table.conflicts.iter().copied().collect();
    for settled in &table.settled {
        cells.insert((settled.state, settled.terminal));
    }
    let Some(&(state, terminal)) = cells.iter().min() else {
        return ClassReason::NoConflict;
    };
    let mut actions = Vec::new();
    for (lookahead, action) in table.unsettled_actions(state) {
        if lookahead == terminal && actions.len() < 2 {
            actions.push(action);
        }
    }
    ClassReason::LrConflicts {
        count: cells.len(),
        state,
        terminal,
        actions,
    }
}
