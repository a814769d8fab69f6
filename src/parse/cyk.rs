//! The parser of Cocke, Younger and Kasami, on the grammar as written.
//!
//! In place of Chomsky normal form, a cell also holds the first parts of right sides, so that
//! everything is still made from two pieces (Lange and Leiß, 2009). Unit and empty rules then work
//! within one cell. For a grammar in normal form this is the textbook's triangle.

use super::forest::{Forest, NodeId};
use crate::base::limits::{Budget, Exceeded};
use crate::base::observer::Observer;
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::lr::{Item, Items};
use std::collections::BTreeMap;

/// A finished cell: the nonterminals that derive `length` tokens from `start` on.
#[derive(Clone, Debug)]
pub(crate) struct CykStep {
    pub start: usize,
    pub length: usize,
    pub nonterminals: Vec<Nonterminal>,
}

#[derive(Clone, Default)]
struct Cell {
    symbols: BTreeMap<Symbol, NodeId>,
    parts: BTreeMap<Item, NodeId>,
}

#[derive(Clone, Copy)]
enum Found {
    Symbol(Symbol, NodeId),
    Part(Item, NodeId),
}

struct Filler<'f> {
    items: &'f Items<'f>,
    forest: Forest,
    budget: &'f mut Budget,
    cell: Cell,
    /// How many tokens the cell covers.
    length: u32,
    pending: Vec<Found>,
    /// What derives ε, and its parts by the symbol that they wait for.
    empty: Cell,
    empty_before: BTreeMap<Symbol, Vec<(Item, NodeId)>>,
}

/// `None` if the input is rejected. CYK cannot say where.
pub(super) fn parse(
    items: &Items<'_>,
    input: &[Terminal],
    budget: &mut Budget,
    observer: &mut impl Observer<CykStep>,
) -> Result<Option<Forest>, Exceeded> {
    let tokens = input.len() - 1;
    budget.spend(tokens.saturating_pow(3) / 12)?;
    let mut filler = Filler {
        items,
        forest: Forest::default(),
        budget,
        cell: Cell::default(),
        length: 0,
        pending: Vec::new(),
        empty: Cell::default(),
        empty_before: BTreeMap::new(),
    };
    for production in items.grammar.production_ids() {
        filler.part(items.first(production))?;
    }
    let mut rows: Vec<Vec<Cell>> = vec![vec![filler.close(true)?]];
    for length in 1..=tokens {
        filler.length = length as u32;
        let mut row = Vec::new();
        for start in 0..=tokens - length {
            if length == 1 {
                filler.symbol(input[start].into());
            }
            for split in 1..length {
                let left = &rows[split][start];
                let right = &rows[length - split][start + split];
                filler.budget.spend(left.parts.len() / 4)?;
                for (&item, &part) in &left.parts {
                    if let Some(&next) = items
                        .next(item)
                        .and_then(|symbol| right.symbols.get(&symbol))
                    {
                        filler.join(item, part, next)?;
                    }
                }
            }
            let cell = filler.close(false)?;
            observer.observe(|| CykStep {
                start,
                length,
                nonterminals: cell
                    .symbols
                    .keys()
                    .filter_map(|symbol| symbol.nonterminal())
                    .collect(),
            });
            row.push(cell);
        }
        rows.push(row);
    }
    Ok(rows[tokens][0]
        .symbols
        .get(&items.grammar.start().into())
        .map(|&root| {
            filler.forest.root = root;
            filler.forest
        }))
}

impl Filler<'_> {
    fn symbol(&mut self, symbol: Symbol) -> NodeId {
        *self.cell.symbols.entry(symbol).or_insert_with(|| {
            let node = self.forest.add_node(None, self.length);
            self.pending.push(Found::Symbol(symbol, node));
            node
        })
    }

    fn part(&mut self, item: Item) -> Result<NodeId, Exceeded> {
        self.budget.spend(1)?;
        Ok(*self.cell.parts.entry(item).or_insert_with(|| {
            let node = self
                .forest
                .add_node(self.items.completed(item), self.length);
            self.pending.push(Found::Part(item, node));
            node
        }))
    }

    /// A part and the symbol after it make a longer part.
    fn join(&mut self, item: Item, part: NodeId, next: NodeId) -> Result<(), Exceeded> {
        let longer = self.part(item.advanced())?;
        self.forest.add_pack(longer, part, Some(next));
        Ok(())
    }

    /// Adds what follows from the cell's content and from ε, and hands the cell over.
    fn close(&mut self, is_empty_cell: bool) -> Result<Cell, Exceeded> {
        while let Some(found) = self.pending.pop() {
            match found {
                Found::Symbol(symbol, node) => {
                    self.empty
                        .symbols
                        .extend(is_empty_cell.then_some((symbol, node)));
                    for (item, part) in self.empty_before.get(&symbol).cloned().unwrap_or_default()
                    {
                        self.join(item, part, node)?;
                    }
                }
                Found::Part(item, part) => {
                    match (self.items.next(item), self.items.production(item)) {
                        (Some(next), _) => {
                            if is_empty_cell {
                                self.empty_before
                                    .entry(next)
                                    .or_default()
                                    .push((item, part));
                            }
                            if let Some(&empty) = self.empty.symbols.get(&next) {
                                self.join(item, part, empty)?;
                            }
                        }
                        (None, Some(production)) => {
                            let node = self.symbol(self.items.grammar.lhs(production).into());
                            self.forest.add_pack(node, part, None);
                        }
                        (None, None) => {}
                    }
                }
            }
        }
        Ok(std::mem::take(&mut self.cell))
    }
}
