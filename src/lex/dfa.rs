//! The deterministic automaton of a lexer. A state is made when a text first reaches it.

use super::nfa::{Nfa, Node, NodeId};
use super::paths::{Calls, Path, Place, closure};
use crate::base::limits::{Budget, Exceeded};
use indexmap::IndexSet;
use regex_automata::util::look::{LookMatcher, LookSet};
use rustc_hash::{FxBuildHasher, FxHashMap};

pub(super) type State = u32;

/// No rule can match any more.
pub(super) const DEAD: State = 0;
const UNKNOWN: State = State::MAX;
const ASCII: usize = 128;
/// A step is about as much memory as one path, and as much time as this many comparisons.
pub(super) const COMPARISONS_IN_A_STEP: usize = 16;
const STEPS_FOR_A_STATE: usize = ASCII * size_of::<State>() / size_of::<Path>();

#[derive(PartialEq, Eq, Hash)]
struct Content {
    paths: Vec<Path>,
    is_token_start: bool,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Facts {
    /// The first rule that matches the text so far.
    pub accepted: Option<u32>,
    /// Some path waits at an anchor, so [`Dfa::at`] comes first.
    pub has_anchors: bool,
    /// No character leads anywhere.
    pub is_last: bool,
}

pub(super) struct Dfa {
    pub nfa: Nfa,
    pub budget: Budget,
    calls: Calls,
    contents: IndexSet<Content, FxBuildHasher>,
    facts: Vec<Facts>,
    on_ascii: Vec<State>,
    on_other: FxHashMap<(State, char), State>,
    on_anchors: FxHashMap<(State, u32), State>,
}

impl Dfa {
    pub(super) fn new(nfa: Nfa, budget: Budget) -> Dfa {
        let dead = Content {
            paths: Vec::new(),
            is_token_start: false,
        };
        Dfa {
            nfa,
            budget,
            calls: Calls::default(),
            contents: IndexSet::from_iter([dead]),
            facts: vec![Facts::default()],
            on_ascii: vec![DEAD; ASCII],
            on_other: FxHashMap::default(),
            on_anchors: FxHashMap::default(),
        }
    }

    /// The state in which these rules begin a token.
    pub(super) fn start(&mut self, rules: &[usize]) -> Result<State, Exceeded> {
        let entry = |&rule: &usize| Path::new(rule, self.nfa.rules[rule].whole);
        let place = Place {
            is_token_start: true,
            anchors: None,
        };
        self.state(rules.iter().map(entry).collect(), place)
    }

    /// The state in which a part of a rule begins. It may match the empty text.
    pub(super) fn start_of_part(&mut self, rule: usize, part: NodeId) -> Result<State, Exceeded> {
        self.state_inside(vec![Path::new(rule, part)])
    }

    #[inline]
    pub(super) fn facts(&self, state: State) -> Facts {
        self.facts[state as usize]
    }

    #[inline]
    pub(super) fn next(&mut self, state: State, c: char) -> Result<State, Exceeded> {
        let known = if c.is_ascii() {
            self.on_ascii[state as usize * ASCII + c as usize]
        } else {
            self.on_other.get(&(state, c)).copied().unwrap_or(UNKNOWN)
        };
        match known {
            UNKNOWN => self.add_edge(state, c),
            known => Ok(known),
        }
    }

    #[cold]
    fn add_edge(&mut self, state: State, c: char) -> Result<State, Exceeded> {
        let paths = &self.contents[state as usize].paths;
        self.budget.spend(1 + paths.len() / COMPARISONS_IN_A_STEP)?;
        let moved = |path: &Path| Some(path.at(self.nfa.after(path.node, c)?));
        let next = self.state_inside(paths.iter().filter_map(moved).collect())?;
        if c.is_ascii() {
            self.on_ascii[state as usize * ASCII + c as usize] = next;
        } else {
            self.on_other.insert((state, c), next);
        }
        Ok(next)
    }

    /// The state once the anchors have been tested at the byte `at` of `text`.
    #[cold]
    pub(super) fn at(&mut self, state: State, text: &str, at: usize) -> Result<State, Exceeded> {
        let matcher = LookMatcher::new();
        let holding = (self.nfa.looks.iter())
            .filter(|&look| matcher.matches(look, text.as_bytes(), at))
            .fold(LookSet::empty(), LookSet::insert);
        self.with_anchors(state, holding)
    }

    fn with_anchors(&mut self, state: State, holding: LookSet) -> Result<State, Exceeded> {
        if let Some(&known) = self.on_anchors.get(&(state, holding.bits)) {
            return Ok(known);
        }
        let content = &self.contents[state as usize];
        let place = Place {
            is_token_start: content.is_token_start,
            anchors: Some(holding),
        };
        let next = self.state(content.paths.clone(), place)?;
        self.on_anchors.insert((state, holding.bits), next);
        Ok(next)
    }

    fn state_inside(&mut self, seeds: Vec<Path>) -> Result<State, Exceeded> {
        let place = Place {
            is_token_start: false,
            anchors: None,
        };
        self.state(seeds, place)
    }

    fn state(&mut self, seeds: Vec<Path>, place: Place) -> Result<State, Exceeded> {
        let paths = closure(&self.nfa, &mut self.calls, seeds, place, &mut self.budget)?;
        if paths.is_empty() {
            return Ok(DEAD);
        }
        let content = Content {
            paths,
            is_token_start: place.is_token_start,
        };
        if let Some(known) = self.contents.get_index_of(&content) {
            return Ok(known as State);
        }
        self.budget.spend(STEPS_FOR_A_STATE)?;
        let node = |path: &Path| &self.nfa.nodes[path.node as usize];
        let accepts = |path: &Path| matches!(node(path), Node::Accept);
        let paths = || content.paths.iter();
        self.facts.push(Facts {
            accepted: paths().find(|path| accepts(path)).map(|path| path.rule),
            has_anchors: paths().any(|path| matches!(node(path), Node::Look(..))),
            is_last: paths().all(accepts),
        });
        self.on_ascii.extend([UNKNOWN; ASCII]);
        Ok(self.contents.insert_full(content).0 as State)
    }
}
