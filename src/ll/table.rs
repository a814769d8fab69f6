//! The table.

use crate::analysis::Sets;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal, TerminalSet};
use std::collections::BTreeMap;

/// The table is kept as each production's predict set: M[A, t] holds the productions of A whose
/// set has t.
#[derive(Clone, Debug)]
pub(crate) struct LlTable<'g> {
    pub grammar: &'g Grammar,
    pub sets: &'g Sets,
    /// By production.
    pub predict: Vec<TerminalSet>,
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
            let mut filled = grammar.empty_set();
            let mut crowded = grammar.empty_set();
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
        let mut cells: BTreeMap<Terminal, Vec<ProductionId>> = BTreeMap::new();
        for &id in self.grammar.productions_of(nonterminal) {
            for terminal in self.predict(id).iter() {
                cells.entry(terminal).or_default().push(id);
            }
        }
        cells.into_iter().collect()
    }

    /// Rows times columns.
    pub(crate) fn cell_count(&self) -> usize {
        self.grammar.nonterminals().len() * self.grammar.lookaheads().len()
    }

    pub(crate) fn is_ll1(&self) -> bool {
        self.conflicts.is_empty()
    }

    /// `M[E, id]`.
    pub(crate) fn show_cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> String {
        self.grammar.show_cell(nonterminal, terminal)
    }
}
