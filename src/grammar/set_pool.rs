//! Numbers for sets of terminals.

use super::model::Grammar;
use super::terminal_set::TerminalSet;
use rustc_hash::FxHashMap;

/// Gives equal sets the same number, so that they are cheap to store and compare.
#[derive(Clone, Debug)]
pub(crate) struct SetPool {
    sets: Vec<TerminalSet>,
    numbers: FxHashMap<TerminalSet, u32>,
}

impl SetPool {
    pub(crate) const EMPTY: u32 = 0;

    pub(crate) fn new(grammar: &Grammar) -> SetPool {
        let mut pool = SetPool {
            sets: Vec::new(),
            numbers: FxHashMap::default(),
        };
        pool.intern(&grammar.empty_set());
        pool
    }

    pub(crate) fn intern(&mut self, set: &TerminalSet) -> u32 {
        self.numbers.get(set).copied().unwrap_or_else(|| {
            self.numbers.insert(set.clone(), self.sets.len() as u32);
            self.sets.push(set.clone());
            self.sets.len() as u32 - 1
        })
    }

    pub(crate) fn get(&self, number: u32) -> &TerminalSet {
        &self.sets[number as usize]
    }

    pub(crate) fn len(&self) -> usize {
        self.sets.len()
    }
}
