//! LR(0) items, numbered so that moving the dot adds one.

use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol};
use crate::words::join;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Item(u32);

impl Item {
    /// `S' -> • S`.
    pub(crate) const START: Item = Item(0);
    /// `S' -> S •`.
    pub(crate) const ACCEPT: Item = Item(1);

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

    /// `None` for `S' -> S`.
    #[inline]
    pub(crate) fn production(&self, item: Item) -> Option<ProductionId> {
        self.production[item.index()]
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

    /// The name of the added start symbol.
    pub(crate) fn added_start(&self) -> String {
        let grammar = self.grammar;
        let mut name = format!("{}'", grammar.show(grammar.start()));
        while grammar.find_nonterminal(&name).is_some()
            || grammar
                .terminals()
                .any(|terminal| grammar.name(terminal) == name)
        {
            name.push('\'');
        }
        name
    }

    /// `E -> E • + T`.
    pub(crate) fn show(&self, item: Item) -> String {
        let grammar = self.grammar;
        let lhs = self.production(item).map_or_else(
            || self.added_start(),
            |id| grammar.show(grammar.lhs(id)).into_owned(),
        );
        let (before, after) = self.split(item);
        let show = |&symbol: &Symbol| grammar.show(symbol);
        format!(
            "{lhs} -> {}",
            join(
                before
                    .iter()
                    .map(show)
                    .chain(["•".into()])
                    .chain(after.iter().map(show)),
                " "
            )
        )
    }
}
