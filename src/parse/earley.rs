//! Earley's parser (1970), for any grammar. It builds the forest as it fills the chart.

use super::error::SyntaxError;
use super::forest::{Forest, NodeId};
use crate::base::limits::{Budget, Exceeded};
use crate::base::observer::Observer;
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::lr::{Item, Items};
use rustc_hash::FxHashMap;

/// An item that enters the chart, and the operation that first puts it there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EarleyStep {
    pub set: usize,
    pub item: Item,
    pub origin: usize,
}

#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    origin: u32,
    node: NodeId,
}

struct Chart<'c, O> {
    items: &'c Items<'c>,
    forest: Forest,
    position: u32,
    /// The current set, and its nodes for items and for finished nonterminals.
    set: Vec<Entry>,
    nodes: FxHashMap<(Item, u32), NodeId>,
    finished: FxHashMap<(Nonterminal, u32), NodeId>,
    /// The items of every set that wait for a nonterminal.
    waiting: FxHashMap<(Nonterminal, u32), Vec<Entry>>,
    budget: &'c mut Budget,
    observer: &'c mut O,
}

pub(crate) fn parse(
    items: &Items<'_>,
    input: &[Terminal],
    budget: &mut Budget,
    observer: &mut impl Observer<EarleyStep>,
) -> Result<Result<Forest, SyntaxError>, Exceeded> {
    let grammar = items.grammar;
    let mut chart = Chart {
        items,
        forest: Forest::default(),
        position: 0,
        set: Vec::new(),
        nodes: FxHashMap::default(),
        finished: FxHashMap::default(),
        waiting: FxHashMap::default(),
        budget,
        observer,
    };
    chart.predict(grammar.start())?;
    loop {
        chart.close()?;
        let (position, root) = (
            chart.position as usize,
            chart.finished.get(&(grammar.start(), 0)).copied(),
        );
        if let Some(root) = root.filter(|_| position + 1 == input.len()) {
            chart.forest.root = root;
            return Ok(Ok(chart.forest));
        }
        let set = std::mem::take(&mut chart.set);
        chart.nodes.clear();
        chart.finished.clear();
        chart.position += 1;
        for &entry in set
            .iter()
            .filter(|entry| items.next(entry.item) == Some(input[position].into()))
        {
            chart.advance(entry, None)?;
        }
        if chart.set.is_empty() {
            let mut expected = grammar.empty_set();
            set.iter()
                .filter_map(|entry| items.next(entry.item)?.terminal())
                .for_each(|terminal| expected.add(terminal));
            expected.set(grammar.end_marker(), root.is_some());
            return Ok(Err(SyntaxError::new(position, expected)));
        }
    }
}

impl<O: Observer<EarleyStep>> Chart<'_, O> {
    fn close(&mut self) -> Result<(), Exceeded> {
        let mut done = 0;
        while let Some(&entry) = self.set.get(done) {
            done += 1;
            match self.items.next(entry.item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(wanted)) => {
                    self.predict(wanted)?;
                    self.waiting
                        .entry((wanted, self.position))
                        .or_default()
                        .push(entry);
                    // An empty match may have been completed before this item came to wait for it.
                    if let Some(&empty) = self.finished.get(&(wanted, self.position)) {
                        self.advance(entry, Some(empty))?;
                    }
                }
                None => self.complete(entry)?,
            }
        }
        Ok(())
    }

    fn predict(&mut self, nonterminal: Nonterminal) -> Result<(), Exceeded> {
        if !self.waiting.contains_key(&(nonterminal, self.position)) {
            self.waiting
                .insert((nonterminal, self.position), Vec::new());
            for item in self.items.predictions(nonterminal) {
                self.add(item, self.position)?;
            }
        }
        Ok(())
    }

    fn complete(&mut self, entry: Entry) -> Result<(), Exceeded> {
        let Some(production) = self.items.production(entry.item) else {
            return Ok(());
        };
        let key = (self.items.grammar.lhs(production), entry.origin);
        if let Some(&node) = self.finished.get(&key) {
            self.forest.add_pack(node, entry.node, None);
            return Ok(());
        }
        let node = self.forest.add_node(None, self.position - entry.origin);
        self.forest.add_pack(node, entry.node, None);
        self.finished.insert(key, node);
        let parents = self
            .waiting
            .get_mut(&key)
            .map(std::mem::take)
            .unwrap_or_default();
        parents
            .iter()
            .try_for_each(|&parent| self.advance(parent, Some(node)))?;
        self.waiting.insert(key, parents);
        Ok(())
    }

    /// Moves the dot of `entry` over a token, or over the finished nonterminal `over`.
    fn advance(&mut self, entry: Entry, over: Option<NodeId>) -> Result<(), Exceeded> {
        let node = self.add(entry.item.advanced(), entry.origin)?;
        self.forest.add_pack(node, entry.node, over);
        Ok(())
    }

    fn add(&mut self, item: Item, origin: u32) -> Result<NodeId, Exceeded> {
        self.budget.spend(1)?;
        Ok(*self.nodes.entry((item, origin)).or_insert_with(|| {
            self.observer.observe(|| EarleyStep {
                set: self.position as usize,
                item,
                origin: origin as usize,
            });
            let node = self.forest.add_node(
                self.items
                    .production(item)
                    .filter(|_| self.items.next(item).is_none()),
                self.position - origin,
            );
            self.set.push(Entry { item, origin, node });
            node
        }))
    }
}
