//! The whole automaton of a lexer, as a table that another program can run.

use super::dfa::{DEAD, State};
use super::lexer::Lexer;
use super::nfa::{Nfa, Node};
use crate::base::limits::{Exceeded, Limit, Limits};
use indexmap::IndexSet;
use regex_syntax::hir::ClassUnicode;
use rustc_hash::{FxHashMap, FxHashSet};

/// State 0 is the one in which no rule can match any more.
pub(crate) struct LexerTable {
    /// All characters, in order. No rule tells two characters of one column apart.
    pub ranges: Vec<ColumnRange>,
    pub states: Vec<TableState>,
    /// The start state of each mode.
    pub modes: Vec<usize>,
    /// The start state for the pieces of a borrowed word.
    pub pieces: usize,
}

/// The characters from `first` up to the next range.
pub(crate) struct ColumnRange {
    pub first: char,
    pub column: usize,
}

pub(crate) struct TableState {
    /// The rule that matches the text so far.
    pub accepted: Option<usize>,
    pub next: Vec<usize>,
}

impl Lexer<'_> {
    /// No anchor holds in it, and with a recursive fragment it would have no end.
    pub(crate) fn table(&self, limits: &Limits) -> Result<LexerTable, Exceeded> {
        let dfa = &mut self.dfa.borrow_mut();
        let ranges = column_ranges(&dfa.nfa);
        let mut examples = Vec::new();
        for range in &ranges {
            if range.column == examples.len() {
                examples.push(range.first);
            }
        }
        let mut found: IndexSet<State> = IndexSet::from([DEAD]);
        let starts = self.starts.modes.iter();
        let modes = starts.map(|&start| found.insert_full(start).0).collect();
        let pieces = found.insert_full(self.starts.pieces).0;
        let mut states = Vec::new();
        while let Some(&state) = found.get_index(states.len()) {
            limits.check(Limit::TableCells, found.len() * examples.len())?;
            let next = |&c: &char| Ok(found.insert_full(dfa.next(state, c)?).0);
            states.push(TableState {
                next: examples.iter().map(next).collect::<Result<_, _>>()?,
                accepted: dfa.facts(state).accepted.map(|rule| rule as usize),
            });
        }
        Ok(LexerTable {
            ranges,
            states,
            modes,
            pieces,
        })
    }
}

/// Columns are numbered in the order of their first characters.
fn column_ranges(nfa: &Nfa) -> Vec<ColumnRange> {
    let bounds = |class: &ClassUnicode| class.iter().map(|r| (r.start(), r.end())).collect();
    let mut sets: FxHashSet<Vec<(char, char)>> = nfa.classes.iter().map(bounds).collect();
    for node in &nfa.nodes {
        if let Node::Character(c, _) = *node {
            sets.insert(vec![(c, c)]);
        }
    }
    let mut firsts = vec!['\0'];
    for &(low, high) in sets.iter().flatten() {
        firsts.push(low);
        firsts.extend((high..=char::MAX).nth(1));
    }
    firsts.sort_unstable();
    firsts.dedup();
    // Each set splits the groups that it meets into what it holds and the rest.
    let mut groups = vec![0; firsts.len()];
    let mut group_count = 1;
    for set in &sets {
        let mut held: FxHashMap<usize, usize> = FxHashMap::default();
        for &(low, high) in set {
            let start = firsts.partition_point(|&first| first < low);
            let end = firsts.partition_point(|&first| first <= high);
            for group in &mut groups[start..end] {
                let fresh = group_count + held.len();
                *group = *held.entry(*group).or_insert(fresh);
            }
        }
        group_count += held.len();
    }
    let mut columns = IndexSet::new();
    let range = |(first, group)| ColumnRange {
        first,
        column: columns.insert_full(group).0,
    };
    firsts.into_iter().zip(groups).map(range).collect()
}
