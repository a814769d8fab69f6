//! The set that is being filled. Each of its items and matches has one node in the forest.

use super::entry::{Entry, Match};
use super::set_index::SetIndex;
use crate::base::observer::Observer;
use crate::lr::{Item, Items};
use crate::parse::forest::{Forest, NodeId};

/// An item that enters the chart.
#[derive(Clone, Copy, Debug)]
pub(crate) struct EarleyStep {
    pub set: usize,
    pub item: Item,
    pub origin: usize,
}

pub(super) struct Set<'s, O> {
    items: &'s Items<'s>,
    pub position: u32,
    pub entries: Vec<Entry>,
    pub forest: Forest,
    item_nodes: SetIndex,
    match_nodes: SetIndex,
    observer: &'s mut O,
}

impl<'s, O: Observer<EarleyStep>> Set<'s, O> {
    pub(super) fn new(items: &'s Items<'s>, forest: Forest, observer: &'s mut O) -> Self {
        Set {
            items,
            position: 0,
            entries: Vec::new(),
            forest,
            item_nodes: SetIndex::new(items.all().len()),
            match_nodes: SetIndex::new(items.grammar.nonterminals().len()),
            observer,
        }
    }

    #[inline]
    pub(super) fn open(&mut self, position: usize) {
        self.position = position as u32;
        self.entries.clear();
        self.item_nodes.clear();
        self.match_nodes.clear();
    }

    pub(super) fn has(&self, item: Item, origin: u32) -> bool {
        self.item_nodes.get(item.index(), origin).is_some()
    }

    /// Adds an item, unless it is there.
    #[inline]
    pub(super) fn add(&mut self, item: Item, origin: u32) -> NodeId {
        if let Some(node) = self.item_nodes.get(item.index(), origin) {
            return node;
        }
        self.observer.observe(|| EarleyStep {
            set: self.position as usize,
            item,
            origin: origin as usize,
        });
        let length = self.position - origin;
        let node = self.forest.add_node(self.items.completed(item), length);
        self.item_nodes.insert(item.index(), origin, node);
        self.entries.push(Entry { item, origin, node });
        node
    }

    /// Moves the dot of `entry` over a token, or over the match `over`.
    #[inline]
    pub(super) fn advance(&mut self, entry: Entry, over: Option<NodeId>) {
        let node = self.add(entry.item.advanced(), entry.origin);
        self.forest.add_pack(node, entry.node, over);
    }

    #[inline]
    pub(super) fn node_of(&self, found: Match) -> Option<NodeId> {
        self.match_nodes
            .get(found.nonterminal.index(), found.origin)
    }

    /// The match must be new.
    #[inline]
    pub(super) fn add_match(&mut self, found: Match) -> NodeId {
        let node = self.forest.add_node(None, self.position - found.origin);
        self.match_nodes
            .insert(found.nonterminal.index(), found.origin, node);
        node
    }
}
