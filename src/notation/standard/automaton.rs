//! One deterministic automaton for several regexes, which tells where they overlap and differ.

use super::alphabet;
use super::expression::{Count, Expression, Kind, Set, set_of};
use crate::base::diagnostic::Span;
use crate::base::limits::{Limit, Limits};
use indexmap::IndexSet;
use regex_automata::hybrid::dfa::DFA;
use regex_automata::{Anchored, Input, MatchKind};
use regex_syntax::hir::{Class, HirKind};
use std::collections::BTreeMap;

/// State 0 is the start.
pub(super) struct Automaton {
    classes: Vec<Set>,
    states: Vec<State>,
}

struct State {
    /// For each class.
    targets: Vec<usize>,
    /// The regexes that match here, in order.
    matched: Vec<usize>,
}

fn sets_in(regexes: &[&str]) -> Option<Vec<Set>> {
    let mut sets = Vec::new();
    for regex in regexes {
        let whole = regex_syntax::parse(regex).ok()?;
        let mut pending = vec![&whole];
        while let Some(part) = pending.pop() {
            match part.kind() {
                HirKind::Class(Class::Unicode(set)) => sets.push(set.clone()),
                HirKind::Literal(literal) => sets.extend(
                    String::from_utf8_lossy(&literal.0)
                        .chars()
                        .map(|c| set_of([c])),
                ),
                kind => pending.extend(kind.subs()),
            }
        }
    }
    Some(sets)
}

impl Automaton {
    /// `None` if it would be too large.
    pub(super) fn new(regexes: &[&str], limits: &Limits) -> Option<Automaton> {
        let classes = alphabet::classes(sets_in(regexes)?);
        let config = DFA::config()
            .match_kind(MatchKind::All)
            .cache_capacity(limits.get(Limit::FileBytes))
            // Clearing the cache would renumber the states.
            .minimum_cache_clear_count(Some(0));
        let nfa = regex_automata::nfa::thompson::Config::new()
            .nfa_size_limit(Some(limits.get(Limit::FileBytes)));
        let dfa = DFA::builder()
            .configure(config)
            .thompson(nfa)
            .build_many(regexes)
            .ok()?;
        let cache = &mut dfa.create_cache();
        let start = dfa
            .start_state_forward(cache, &Input::new("").anchored(Anchored::Yes))
            .ok()?;
        let mut found = IndexSet::from([start]);
        let mut states = Vec::new();
        while let Some(&state) = found.get_index(states.len()) {
            limits.check(Limit::PatternSize, states.len()).ok()?;
            let mut targets = Vec::new();
            for class in &classes {
                let mut target = state;
                for byte in alphabet::first(class).to_string().bytes() {
                    target = dfa.next_state(cache, target, byte).ok()?;
                }
                targets.push(found.insert_full(target).0);
            }
            let end = dfa.next_eoi_state(cache, state).ok()?;
            let count = if end.is_match() {
                dfa.match_len(cache, end)
            } else {
                0
            };
            let mut matched: Vec<usize> = (0..count)
                .map(|at| dfa.match_pattern(cache, end, at).as_usize())
                .collect();
            matched.sort_unstable();
            matched.dedup();
            states.push(State { targets, matched });
        }
        Some(Automaton { classes, states })
    }

    /// Two regexes that match the same text, which is not empty.
    pub(super) fn overlap(&self) -> Option<[usize; 2]> {
        let targets = self.states.iter().flat_map(|state| &state.targets);
        targets
            .filter_map(|&target| self.states[target].matched.first_chunk().copied())
            .next()
    }

    /// Moore's minimisation: for each state, the number of its block of equivalent states.
    fn blocks(&self, accepts: impl Fn(&State) -> bool) -> Vec<usize> {
        let mut blocks: Vec<usize> = self
            .states
            .iter()
            .map(|state| usize::from(accepts(state)))
            .collect();
        loop {
            let mut signatures = IndexSet::new();
            let mut refined = Vec::new();
            for (state, &block) in self.states.iter().zip(&blocks) {
                let targets: Vec<usize> =
                    state.targets.iter().map(|&target| blocks[target]).collect();
                refined.push(signatures.insert_full((block, targets)).0);
            }
            if refined == blocks {
                return blocks;
            }
            blocks = refined;
        }
    }

    /// An unambiguous expression for what only the first regex matches, by eliminating states.
    pub(super) fn difference(&self, span: Span, limits: &Limits) -> Option<Expression> {
        let accepts = |state: &State| state.matched == [0];
        let blocks = self.blocks(accepts);
        let mut rows: Vec<BTreeMap<usize, Expression>> = Vec::new();
        let end = self.states.len();
        let is_dead = |state: usize| {
            let stays = self.states[state]
                .targets
                .iter()
                .all(|&next| blocks[next] == blocks[state]);
            stays && !accepts(&self.states[state])
        };
        for (state, &block) in self.states.iter().zip(&blocks) {
            if block < rows.len() {
                continue;
            }
            let mut sets: BTreeMap<usize, Set> = BTreeMap::new();
            for (class, &target) in self.classes.iter().zip(&state.targets) {
                if !is_dead(target) {
                    sets.entry(blocks[target])
                        .or_insert_with(Set::empty)
                        .union(class);
                }
            }
            let edges = sets
                .into_iter()
                .map(|(target, set)| (target, Kind::Set(set).at(span)));
            let exit = accepts(state).then(|| (end, Expression::empty(span)));
            rows.push(edges.chain(exit).collect());
        }
        loop {
            let mut row = rows.pop()?;
            let own_loop = row
                .remove(&rows.len())
                .map(|path| path.repeated(Count::ANY));
            let exits: BTreeMap<usize, Expression> = match own_loop {
                Some(turns) => row
                    .into_iter()
                    .map(|(target, path)| (target, then(&turns, &path)))
                    .collect(),
                None => row,
            };
            let eliminated = rows.len();
            if eliminated == 0 {
                return Some(
                    exits
                        .into_values()
                        .next()
                        .unwrap_or(Kind::Set(Set::empty()).at(span)),
                );
            }
            for row in &mut rows {
                let Some(entry) = row.remove(&eliminated) else {
                    continue;
                };
                for (&target, exit) in &exits {
                    let known = row.remove(&target);
                    let mut paths = known.map_or(Vec::new(), |known| known.alternatives().to_vec());
                    paths.push(then(&entry, exit));
                    let path = Expression::choice(paths, span);
                    limits.check(Limit::PatternSize, path.walk().count()).ok()?;
                    row.insert(target, path);
                }
            }
        }
    }
}

fn then(first: &Expression, second: &Expression) -> Expression {
    Expression::sequence([first.items(), second.items()].concat(), first.span)
}
