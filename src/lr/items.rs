//! LR(0) items, numbered so that moving the dot adds one.

use super::augment::{added_start, own_start_rule};
use crate::base::text::join;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item(u32);

impl Item {
    pub(crate) fn advanced(self) -> Item {
        Item(self.0 + 1)
    }

    pub(crate) fn retreated(self) -> Item {
        Item(self.0 - 1)
    }

    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Items<'g> {
    pub grammar: &'g Grammar,
    /// The production that stands for `S' -> S` in a grammar that is augmented already.
    pub own_start: Option<ProductionId>,
    /// The right side of the added rule, whose items are the first two.
    start: [Symbol; 1],
    next: Vec<Option<Symbol>>,
    production: Vec<Option<ProductionId>>,
    first: Vec<Item>,
}

impl<'g> Items<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Items<'g> {
        let start = Symbol::from(grammar.start());
        let mut items = Items {
            grammar,
            own_start: own_start_rule(grammar),
            start: [start],
            next: vec![Some(start), None],
            production: vec![None; 2],
            first: Vec::new(),
        };
        for id in grammar.production_ids() {
            items.first.push(Item(items.next.len() as u32));
            items
                .next
                .extend(grammar.rhs(id).iter().copied().map(Some).chain([None]));
            items.production.resize(items.next.len(), Some(id));
        }
        items
    }

    pub(crate) fn all(&self) -> impl ExactSizeIterator<Item = Item> + use<> {
        (0..self.next.len() as u32).map(Item)
    }

    /// `S' -> • S`.
    pub(crate) fn start(&self) -> Item {
        self.own_start.map_or(Item(0), |own| self.first(own))
    }

    /// `S' -> S •`.
    pub(crate) fn accept(&self) -> Item {
        self.own_start.map_or(Item(1), |own| self.last(own))
    }

    /// The production that a parser reduces by at a complete item. At the start rule it accepts.
    #[inline]
    pub(crate) fn reduction(&self, item: Item) -> Option<ProductionId> {
        self.production(item)
            .filter(|&production| Some(production) != self.own_start)
    }

    /// The item with the dot at the start.
    #[inline]
    pub(crate) fn first(&self, production: ProductionId) -> Item {
        self.first[production.index()]
    }

    pub(crate) fn last(&self, production: ProductionId) -> Item {
        Item(self.first(production).0 + self.grammar.rhs(production).len() as u32)
    }

    /// The items that predicting `nonterminal` adds.
    pub(crate) fn predictions(&self, nonterminal: Nonterminal) -> impl Iterator<Item = Item> + '_ {
        self.grammar
            .productions_of(nonterminal)
            .iter()
            .map(|&production| self.first(production))
    }

    /// The symbol after the dot.
    #[inline]
    pub(crate) fn next(&self, item: Item) -> Option<Symbol> {
        self.next[item.index()]
    }

    /// `None` for the added `S' -> S`.
    #[inline]
    pub(crate) fn production(&self, item: Item) -> Option<ProductionId> {
        self.production[item.index()]
    }

    /// The production of an item whose dot is at the end.
    #[inline]
    pub(crate) fn completed(&self, item: Item) -> Option<ProductionId> {
        self.production(item).filter(|_| self.next(item).is_none())
    }

    /// The symbol before the dot.
    pub(crate) fn previous(&self, item: Item) -> Option<&Symbol> {
        let (before, _) = self.split(item);
        before.last()
    }

    /// What follows the symbol after the dot.
    pub(crate) fn beyond_next(&self, item: Item) -> &[Symbol] {
        let (_, after) = self.split(item);
        &after[1..]
    }

    /// The symbols before and after the dot.
    pub(crate) fn split(&self, item: Item) -> (&[Symbol], &[Symbol]) {
        match self.production(item) {
            Some(id) => self
                .grammar
                .rhs(id)
                .split_at((item.0 - self.first(id).0) as usize),
            None => self.start.split_at(item.index()),
        }
    }

    /// `E -> E • + T`, or `S -> E • $` where the marker was written.
    pub(crate) fn show(&self, item: Item) -> String {
        let grammar = self.grammar;
        let production = self.production(item);
        let lhs = match production {
            Some(id) => grammar.show(grammar.lhs(id)).into_owned(),
            None => added_start(grammar),
        };
        let (before, after) = self.split(item);
        let mut words: Vec<_> = before.iter().map(|&s| grammar.show(s)).collect();
        words.push("•".into());
        words.extend(after.iter().map(|&s| grammar.show(s)));
        if production.is_some_and(|id| grammar.ends_in_marker(id)) {
            words.push(grammar.show(grammar.end_marker()));
        }
        format!("{lhs} -> {}", join(words, " "))
    }
}
