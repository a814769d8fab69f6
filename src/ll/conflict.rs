//! What causes an LL(1) conflict, and how to reach it.

use super::table::LlTable;
use crate::analysis::{Contexts, LeftRecursion, Recursion, Shortest, longest_common_prefix};
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal};
use rustc_hash::FxHashMap;
use schemars::JsonSchema;
use serde::Serialize;

/// Which sets overlap in an LL(1) conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, JsonSchema, strum::Display)]
#[non_exhaustive]
pub enum LlConflictKind {
    /// Two right sides can begin with the lookahead.
    #[serde(rename = "FIRST/FIRST")]
    #[strum(to_string = "FIRST/FIRST")]
    FirstFirst,
    /// A right side can be empty, and the lookahead can follow its left side.
    #[serde(rename = "FIRST/FOLLOW")]
    #[strum(to_string = "FIRST/FOLLOW")]
    FirstFollow,
}

#[derive(Clone, Debug)]
pub(crate) enum LlCause {
    LeftRecursion(LeftRecursion),
    CommonPrefix(Vec<Symbol>),
    /// The right sides differ, but derive strings with the same first terminal.
    SameFirstTerminal,
    /// This production can be empty, and the lookahead can also follow its left side.
    FirstAndFollow(ProductionId),
    SeveralNullable,
}

#[derive(Clone, Debug)]
pub(crate) struct Conflict {
    pub nonterminal: Nonterminal,
    pub terminal: Terminal,
    pub productions: Vec<ProductionId>,
    pub kind: LlConflictKind,
    pub cause: LlCause,
    /// A shortest input that brings the parser to the cell. Its last terminal is the lookahead,
    /// unless that is the end marker.
    pub example: Option<Vec<Terminal>>,
}

/// Cells of one row whose conflicts are the same but for the lookahead.
#[derive(Clone, Debug)]
pub(crate) struct Group {
    /// The first of them.
    pub conflict: Conflict,
    pub terminals: Vec<Terminal>,
}

pub(crate) struct Explainer<'t> {
    table: &'t LlTable<'t>,
    recursion: Recursion<'t>,
    shortest: Shortest<'t>,
    contexts: FxHashMap<Terminal, Contexts<'t>>,
    /// The cells of a row mostly share their way there.
    inputs: FxHashMap<(Nonterminal, Option<Terminal>), Option<Vec<Terminal>>>,
    max_length: usize,
}

impl<'t> Explainer<'t> {
    pub(crate) fn new(table: &'t LlTable<'t>, limits: &Limits) -> Explainer<'t> {
        Explainer {
            table,
            recursion: Recursion::left(table.grammar, table.sets),
            shortest: Shortest::new(table.grammar),
            contexts: FxHashMap::default(),
            inputs: FxHashMap::default(),
            max_length: limits.get(Limit::SentenceLength),
        }
    }

    pub(crate) fn explain(&mut self, (nonterminal, terminal): (Nonterminal, Terminal)) -> Conflict {
        let LlTable { grammar, sets, .. } = *self.table;
        let productions: Vec<ProductionId> = self.table.cell(nonterminal, terminal).collect();
        let (by_first, by_follow): (Vec<ProductionId>, Vec<ProductionId>) = productions
            .iter()
            .partition(|&&id| sets.sequence_can_begin(grammar.rhs(id), terminal));
        let cause = match self
            .recursion
            .shortest(nonterminal, |id| productions.contains(&id))
        {
            Some(cycle) => LlCause::LeftRecursion(cycle),
            None if by_first.len() > 1 => {
                longest_common_prefix(by_first.iter().map(|&id| grammar.rhs(id)))
                    .map_or(LlCause::SameFirstTerminal, |prefix| {
                        LlCause::CommonPrefix(prefix.to_vec())
                    })
            }
            None if by_first.is_empty() => LlCause::SeveralNullable,
            None => LlCause::FirstAndFollow(by_follow[0]),
        };
        let kind = if by_first.len() > 1 {
            LlConflictKind::FirstFirst
        } else {
            LlConflictKind::FirstFollow
        };
        let example = self.example(nonterminal, terminal, by_first.is_empty());
        Conflict {
            nonterminal,
            terminal,
            productions,
            kind,
            cause,
            example,
        }
    }

    /// The first `wanted` groups.
    pub(crate) fn groups(&mut self, wanted: usize) -> Vec<Group> {
        let table = self.table;
        let mut groups: Vec<Group> = Vec::new();
        let mut group_numbers: FxHashMap<_, usize> = FxHashMap::default();
        for cells in table.conflicts.chunk_by(|(a, _), (b, _)| a == b) {
            if groups.len() == wanted {
                break;
            }
            let (nonterminal, _) = cells[0];
            for (terminal, cell) in table.row(nonterminal) {
                if cell.len() == 1 {
                    continue;
                }
                // The cause depends on the productions, and on which of them are there by FIRST.
                let by_first = |id| {
                    table
                        .sets
                        .sequence_can_begin(table.grammar.rhs(id), terminal)
                };
                let key: Vec<_> = cell.into_iter().map(|id| (id, by_first(id))).collect();
                if let Some(&number) = group_numbers.get(&key) {
                    groups[number].terminals.push(terminal);
                } else if groups.len() < wanted {
                    group_numbers.insert(key, groups.len());
                    groups.push(Group {
                        conflict: self.explain((nonterminal, terminal)),
                        terminals: vec![terminal],
                    });
                }
            }
        }
        groups
    }

    fn example(
        &mut self,
        nonterminal: Nonterminal,
        terminal: Terminal,
        must_follow: bool,
    ) -> Option<Vec<Terminal>> {
        let end_marker = self.table.grammar.end_marker();
        // The lookahead matters to the way there only if it has to come from FOLLOW.
        let follower = if must_follow { terminal } else { end_marker };
        let contexts = self
            .contexts
            .entry(follower)
            .or_insert_with(|| Contexts::new(&self.shortest, self.table.sets, follower));
        let find = || {
            self.shortest
                .string(&contexts.before(nonterminal, must_follow)?, self.max_length)
        };
        let mut input = self
            .inputs
            .entry((nonterminal, must_follow.then_some(terminal)))
            .or_insert_with(find)
            .clone()?;
        input.extend((terminal != end_marker).then_some(terminal));
        Some(input)
    }
}
