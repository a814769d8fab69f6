//! What the next token means for an item.

use crate::analysis::Sets;
use crate::grammar::Terminal;
use crate::lr::{Item, Items};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Prospect {
    /// The token can begin what comes after the dot.
    GoesOn,
    /// It cannot, but the production can end here, and the token can follow its left side.
    Ends,
    Dead,
}

pub(super) struct Lookahead<'l> {
    items: &'l Items<'l>,
    sets: &'l Sets,
    /// By token and item. A token gets its row, and an item its cell, when first asked for.
    known: Vec<Vec<Option<Prospect>>>,
}

impl<'l> Lookahead<'l> {
    pub(super) fn new(items: &'l Items<'l>, sets: &'l Sets) -> Lookahead<'l> {
        Lookahead {
            items,
            sets,
            known: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn prospect(&mut self, item: Item, token: Terminal) -> Prospect {
        let row = self.known.get(token.index());
        match row.and_then(|row| row.get(item.index())) {
            Some(&Some(prospect)) => prospect,
            _ => self.learn(item, token),
        }
    }

    #[cold]
    fn learn(&mut self, item: Item, token: Terminal) -> Prospect {
        let Lookahead { items, sets, known } = self;
        let (_, rest) = items.split(item);
        let can_follow = |id| sets.follow(items.grammar.lhs(id)).contains(token);
        let prospect = if sets.sequence_can_begin(rest, token) {
            Prospect::GoesOn
        } else if sets.are_nullable(rest) && items.production(item).is_some_and(can_follow) {
            Prospect::Ends
        } else {
            Prospect::Dead
        };
        if known.len() <= token.index() {
            known.resize(token.index() + 1, Vec::new());
        }
        let row = &mut known[token.index()];
        row.resize(items.all().len(), None);
        row[item.index()] = Some(prospect);
        prospect
    }
}
