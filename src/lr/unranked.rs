//! The conflicts that are left because operators have no precedence. One missing line of a large
//! grammar leaves hundreds, and they are all one fault.

use super::precedence::Precedences;
use super::{LrTable, State};
use crate::grammar::{ProductionId, Symbol, Terminal};
use indexmap::IndexSet;

/// A shift/reduce conflict with one reduction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Contest {
    pub state: State,
    pub terminal: Terminal,
    pub production: ProductionId,
}

#[derive(Clone, Debug)]
pub(crate) struct Unranked {
    /// Terminals, and names after `%prec`.
    pub names: Vec<String>,
    /// The conflicts that declaring them would settle. There is at least one.
    pub contests: Vec<Contest>,
}

impl Unranked {
    pub(crate) fn find(table: &LrTable<'_>, mut contests: Vec<Contest>) -> Option<Unranked> {
        let grammar = table.grammar();
        let precedences = Precedences::new(grammar);
        // A production without a terminal needs a `%prec`, and no declaration alone helps it.
        let lacking = |contest: &Contest| {
            let own = grammar.precedence_name(contest.production)?;
            let mut names = Vec::new();
            if precedences.productions[contest.production.index()].is_none() {
                names.push(own);
            }
            if precedences.terminals[contest.terminal.index()].is_none() {
                names.push(grammar.text(contest.terminal));
            }
            Some(names)
        };
        contests.retain(|contest| contest.terminal != grammar.end_marker());
        let operators: IndexSet<&str> = contests
            .iter()
            .filter(|contest| is_over_operand(table, contest))
            .filter_map(lacking)
            .flatten()
            .collect();
        contests.retain(|contest| {
            lacking(contest).is_some_and(|names| {
                !names.is_empty() && names.iter().all(|name| operators.contains(name))
            })
        });
        // The plainest example has an operator on both sides, and as many unranked as can be.
        contests.sort_by_cached_key(|contest| {
            let unranked = lacking(contest).map_or(0, |names| names.len());
            (!is_over_operand(table, contest), 2 - unranked)
        });
        let names = operators.into_iter().map(str::to_owned).collect();
        (!contests.is_empty()).then_some(Unranked { names, contests })
    }
}

/// Whether two operators want one operand, as with `E -> E + E •` beside `E -> E • * E`.
fn is_over_operand(table: &LrTable<'_>, contest: &Contest) -> bool {
    let grammar = table.grammar();
    let items = &table.automaton.items;
    let &[.., _, operand @ Symbol::Nonterminal(_)] = grammar.rhs(contest.production) else {
        return false;
    };
    table.automaton.kernel(contest.state).any(|item| {
        let (read, rest) = items.split(item);
        read == [operand] && table.sets.sequence_can_begin(rest, contest.terminal)
    })
}
