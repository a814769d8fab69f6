//! The trees of ε. They are the same at every position, so they are built once, and no empty match
//! has to be completed in the chart (Aycock and Horspool, 2002).

use crate::grammar::{Nonterminal, Symbol};
use crate::lr::{Item, Items};
use crate::parse::forest::{Forest, NodeId};

pub(super) struct Empty {
    /// Every forest starts as a copy of this.
    pub forest: Forest,
    symbols: Vec<Option<NodeId>>,
    prefixes: Vec<Option<NodeId>>,
}

impl Empty {
    pub(super) fn new(items: &Items<'_>) -> Empty {
        let grammar = items.grammar;
        let mut forest = Forest::default();
        let mut symbols = vec![None; grammar.nonterminals().len()];
        let mut prefixes = vec![None; items.all().len()];
        let mut waiting: Vec<Vec<(Item, NodeId)>> = vec![Vec::new(); symbols.len()];
        let start = forest.add_node(None, 0);
        let mut pending = std::collections::VecDeque::new();
        for production in grammar.production_ids() {
            let node = match grammar.rhs(production) {
                [] => forest.add_node(Some(production), 0),
                _ => start,
            };
            pending.push_back((items.first(production), node));
        }
        while let Some((item, node)) = pending.pop_front() {
            prefixes[item.index()] = Some(node);
            match (items.next(item), items.production(item)) {
                (Some(Symbol::Nonterminal(wanted)), _) => match symbols[wanted.index()] {
                    Some(over) => {
                        let longer = forest.add_node(items.completed(item.advanced()), 0);
                        forest.add_pack(longer, node, Some(over));
                        pending.push_back((item.advanced(), longer));
                    }
                    None => waiting[wanted.index()].push((item, node)),
                },
                (None, Some(production)) => {
                    let lhs = grammar.lhs(production).index();
                    let symbol = *symbols[lhs].get_or_insert_with(|| forest.add_node(None, 0));
                    forest.add_pack(symbol, node, None);
                    pending.extend(waiting[lhs].drain(..));
                }
                _ => {}
            }
        }
        Empty {
            forest,
            symbols,
            prefixes,
        }
    }

    /// `None` unless it is nullable.
    #[inline]
    pub(super) fn symbol(&self, nonterminal: Nonterminal) -> Option<NodeId> {
        self.symbols[nonterminal.index()]
    }

    /// The symbols before the dot. `None` unless they are nullable.
    pub(super) fn prefix(&self, item: Item) -> Option<NodeId> {
        self.prefixes[item.index()]
    }
}
