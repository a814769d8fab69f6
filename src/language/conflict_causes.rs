//! All conflicts of an LR table in as few groups as they have causes.

use super::conflicts::{ConflictedCell, bare_conflicts, explain_groups};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::Terminal;
use crate::lr::{Action, Contest, LrTable, State, StrongerTables, Unranked};
use rustc_hash::FxHashSet;

#[derive(Clone, Debug)]
pub(crate) struct ConflictCauses {
    pub operators: Option<OperatorConflicts>,
    /// The first of each group with the same reductions.
    pub others: Vec<ConflictedCell>,
}

#[derive(Clone, Debug)]
pub(crate) struct OperatorConflicts {
    pub unranked: Unranked,
    pub first: ConflictedCell,
}

impl ConflictCauses {
    pub(crate) fn find(
        table: &LrTable<'_>,
        limits: &Limits,
        progress: &mut impl Observer<usize>,
    ) -> ConflictCauses {
        let stronger = StrongerTables::new(table, limits);
        let contests = bare_conflicts(table)
            .filter_map(|cell| contest(&cell))
            .filter(|contest| {
                stronger
                    .first_without(contest.state, contest.terminal)
                    .is_none()
            });
        let place = |contest: &Contest| (contest.state, contest.terminal);
        let mut taken: FxHashSet<(State, Terminal)> = FxHashSet::default();
        let operators = Unranked::find(table, contests.collect()).and_then(|unranked| {
            let plainest = place(unranked.contests.first()?);
            let cells = bare_conflicts(table).filter(|cell| cell.place() == plainest);
            let first = explain_groups(table, &stronger, cells, 1, limits, progress).pop()?;
            taken.extend(unranked.contests.iter().map(place));
            Some(OperatorConflicts { unranked, first })
        });
        let cells = bare_conflicts(table).filter(|cell| !taken.contains(&cell.place()));
        let wanted = limits.get(Limit::TraceSteps);
        let others = explain_groups(table, &stronger, cells, wanted, limits, progress);
        ConflictCauses { operators, others }
    }
}

fn contest(cell: &ConflictedCell) -> Option<Contest> {
    let [Action::Shift(_), Action::Reduce(production)] = cell.actions[..] else {
        return None;
    };
    Some(Contest {
        state: cell.state,
        terminal: cell.terminal,
        production,
    })
}
