//! The LL(1) prediction table (Aho, Lam, Sethi and Ullman, algorithm 4.31) and its conflicts.

mod conflict;

pub use conflict::LlConflictKind;
pub(crate) use conflict::{Cause, Conflict, Explainer, Group};

use crate::analysis::Sets;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal, TerminalSet};

/// The table is kept as each production's predict set: M[A, t] holds the productions of A whose
/// set has t.
#[derive(Clone, Debug)]
pub(crate) struct LlTable<'g> {
    pub grammar: &'g Grammar,
    pub sets: &'g Sets,
    predict: Vec<TerminalSet>,
    /// The cells with several productions, row by row.
    pub conflicts: Vec<(Nonterminal, Terminal)>,
}

impl<'g> LlTable<'g> {
    pub(crate) fn new(grammar: &'g Grammar, sets: &'g Sets) -> LlTable<'g> {
        let predict: Vec<TerminalSet> = grammar
            .production_ids()
            .map(|id| sets.predict(grammar, id))
            .collect();
        let mut conflicts = Vec::new();
        for nonterminal in grammar
            .nonterminals()
            .filter(|&n| grammar.productions_of(n).len() > 1)
        {
            let (mut filled, mut crowded) = (grammar.empty_set(), grammar.empty_set());
            for terminal in grammar
                .productions_of(nonterminal)
                .iter()
                .flat_map(|id| predict[id.index()].iter())
            {
                if !filled.insert(terminal) {
                    crowded.insert(terminal);
                }
            }
            conflicts.extend(crowded.iter().map(|terminal| (nonterminal, terminal)));
        }
        LlTable {
            grammar,
            sets,
            predict,
            conflicts,
        }
    }

    pub(crate) fn predict(&self, production: ProductionId) -> &TerminalSet {
        &self.predict[production.index()]
    }

    pub(crate) fn cell(
        &self,
        nonterminal: Nonterminal,
        terminal: Terminal,
    ) -> impl Iterator<Item = ProductionId> + '_ {
        self.grammar
            .productions_of(nonterminal)
            .iter()
            .copied()
            .filter(move |&id| self.predict(id).contains(terminal))
    }

    /// The cells of a row that are not empty, from left to right.
    pub(crate) fn row(&self, nonterminal: Nonterminal) -> Vec<(Terminal, Vec<ProductionId>)> {
        let productions = self.grammar.productions_of(nonterminal).iter();
        let mut entries: Vec<(Terminal, ProductionId)> = productions
            .flat_map(|&id| self.predict(id).iter().map(move |terminal| (terminal, id)))
            .collect();
        entries.sort_unstable();
        let cells = entries.chunk_by(|a, b| a.0 == b.0);
        cells
            .map(|cell| (cell[0].0, cell.iter().map(|entry| entry.1).collect()))
            .collect()
    }

    pub(crate) fn is_ll1(&self) -> bool {
        self.conflicts.is_empty()
    }

    /// `M[E, id]`.
    pub(crate) fn show_cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> String {
        format!(
            "M[{}, {}]",
            self.grammar.show(nonterminal),
            self.grammar.show_member(terminal)
        )
    }
}
