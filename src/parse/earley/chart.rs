//! The algorithm: one set of items for each position, filled by predicting, scanning and
//! completing.

use super::empty::Empty;
use super::entry::{Entry, Match, Waiter};
use super::leo::{Climb, Landing, Leo, Pass};
use super::lookahead::{Lookahead, Prospect};
use super::predictions::{PredictionId, Predictions};
use super::set::{EarleyStep, Set};
use super::waiting::Waiting;
use crate::analysis::Sets;
use crate::base::limits::{Budget, Exceeded};
use crate::base::observer::Observer;
use crate::grammar::{Nonterminal, Symbol, Terminal};
use crate::lr::Items;
use crate::parse::error::SyntaxError;
use crate::parse::forest::{Forest, NodeId};

/// What is known of a grammar before any input.
pub(super) struct Prepared<'g> {
    pub items: Items<'g>,
    pub sets: Sets,
    pub empty: Empty,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shortcuts {
    On,
    Off,
}

pub(super) struct Chart<'c, O> {
    prepared: &'c Prepared<'c>,
    set: Set<'c, O>,
    waiting: Waiting<'c>,
    /// The next token. Without it, the set is filled with no shortcut, as in the textbook.
    token: Option<Terminal>,
    /// The nonterminals whose predictions this set shares with others.
    wanted: Vec<Nonterminal>,
    lookahead: Lookahead<'c>,
    leo: Leo,
    budget: &'c mut Budget,
}

impl<'c, O: Observer<EarleyStep>> Chart<'c, O> {
    pub(super) fn new(
        prepared: &'c Prepared<'c>,
        leo: Leo,
        budget: &'c mut Budget,
        observer: &'c mut O,
    ) -> Self {
        let Prepared { items, sets, empty } = prepared;
        Chart {
            prepared,
            set: Set::new(items, empty.forest.clone(), observer),
            waiting: Waiting::new(Predictions::new(items, sets, empty)),
            token: None,
            wanted: Vec::new(),
            lookahead: Lookahead::new(items, sets),
            leo,
            budget,
        }
    }

    /// Gives the forest, and what Leo's shortcut has left out of it.
    pub(super) fn run(
        mut self,
        input: &[Terminal],
        shortcuts: Shortcuts,
    ) -> Result<Result<(Forest, Leo), SyntaxError>, Exceeded> {
        let (mut scanned, mut scanners) = (Vec::new(), Vec::new());
        let mut position = 0;
        loop {
            let token = input[position];
            self.token = (shortcuts == Shortcuts::On).then_some(token);
            let prediction = self.fill(position, &scanned)?;
            if position + 1 == input.len()
                && let Some(root) = self.root()
            {
                self.set.forest.root = root;
                return Ok(Ok((self.set.forest, self.leo)));
            }
            self.find_scanners(token, prediction, &mut scanners);
            if scanners.is_empty() {
                // What else could have come here shows only in the whole set.
                if self.token.take().is_some() {
                    self.fill(position, &scanned)?;
                }
                return Ok(Err(self.error(position)));
            }
            std::mem::swap(&mut scanned, &mut scanners);
            position += 1;
        }
    }

    /// Makes a set from the items of the last one that have scanned the token between them.
    fn fill(&mut self, position: usize, scanned: &[Entry]) -> Result<PredictionId, Exceeded> {
        let items = &self.prepared.items;
        self.set.open(position);
        self.waiting.open(position);
        self.wanted.clear();
        if position == 0 && self.can_begin(items.grammar.start()) {
            self.predict(items.grammar.start())?;
        }
        for &entry in scanned {
            self.advance(entry, None)?;
        }
        let mut done = 0;
        while let Some(&entry) = self.set.entries.get(done) {
            done += 1;
            match items.next(entry.item) {
                Some(Symbol::Terminal(_)) => {}
                Some(Symbol::Nonterminal(wanted)) => self.wait(entry, wanted)?,
                None => self.complete(entry)?,
            }
        }
        self.wanted.sort_unstable();
        self.wanted.dedup();
        let predictions = &mut self.waiting.predictions;
        let prediction = match self.token {
            Some(token) => predictions.find(&self.wanted, token, self.budget)?,
            None => PredictionId::NOTHING,
        };
        self.waiting.close(prediction);
        Ok(prediction)
    }

    /// The items of this set that have their dot before `token`.
    fn find_scanners(&self, token: Terminal, prediction: PredictionId, found: &mut Vec<Entry>) {
        let scans = |entry: &&Entry| self.prepared.items.next(entry.item) == Some(token.into());
        let predicted = &self.waiting.predictions.get(prediction).scanners;
        let origin = self.set.position;
        found.clear();
        found.extend(self.set.entries.iter().filter(scans));
        found.extend(predicted.iter().map(|&entry| Entry { origin, ..entry }));
    }

    #[inline]
    fn can_begin(&self, nonterminal: Nonterminal) -> bool {
        let first = self.prepared.sets.first(nonterminal);
        self.token.is_none_or(|token| first.contains(token))
    }

    /// `entry` has its dot before `wanted`.
    #[inline]
    fn wait(&mut self, entry: Entry, wanted: Nonterminal) -> Result<(), Exceeded> {
        if self.can_begin(wanted) {
            self.budget.spend(1)?;
            self.predict(wanted)?;
            self.waiting.add(Waiter { wanted, entry });
        }
        // An empty match may have been completed before this item came to wait for it.
        let empty = match self.token {
            Some(_) => self.prepared.empty.symbol(wanted),
            None => self.set.node_of(Match {
                nonterminal: wanted,
                origin: self.set.position,
            }),
        };
        empty.map_or(Ok(()), |empty| self.advance(entry, Some(empty)))
    }

    #[inline]
    fn predict(&mut self, nonterminal: Nonterminal) -> Result<(), Exceeded> {
        if self.token.is_some() {
            self.wanted.push(nonterminal);
            return Ok(());
        }
        for item in self.prepared.items.predictions(nonterminal) {
            if self.set.has(item, self.set.position) {
                break;
            }
            self.budget.spend(1)?;
            self.set.add(item, self.set.position);
        }
        Ok(())
    }

    /// Moves a dot, unless the next token rules that out.
    #[inline]
    fn advance(&mut self, entry: Entry, over: Option<NodeId>) -> Result<(), Exceeded> {
        let prospect = |token| self.lookahead.prospect(entry.item.advanced(), token);
        if self.token.map(prospect) != Some(Prospect::Dead) {
            self.set.advance(entry, over);
        }
        self.budget.spend(1)
    }

    /// `entry` has its dot at the end.
    #[inline]
    fn complete(&mut self, entry: Entry) -> Result<(), Exceeded> {
        let items = &self.prepared.items;
        let Some(production) = items.production(entry.item) else {
            return Ok(());
        };
        let found = Match {
            nonterminal: items.grammar.lhs(production),
            origin: entry.origin,
        };
        let known = self.set.node_of(found);
        let node = known.unwrap_or_else(|| self.set.add_match(found));
        self.set.forest.add_pack(node, entry.node, None);
        self.budget.spend(1)?;
        if known.is_some() || self.leo.is_worth_asking(found) && self.skip_chain(found, node)? {
            return Ok(());
        }
        self.advance_parents(found, node)
    }

    /// Moves the dot of each item that has waited for a new match.
    #[inline]
    fn advance_parents(&mut self, found: Match, node: NodeId) -> Result<(), Exceeded> {
        /// Passing over an item takes no memory, and far less time than a step.
        const DEAD_IN_A_STEP: usize = 8;
        let (mut advanced, mut dead) = (0, 0);
        self.waiting.parents(found).for_each(|parent| {
            let prospect = |token| self.lookahead.prospect(parent.item.advanced(), token);
            match self.token.map(prospect) {
                Some(Prospect::Dead) => return dead += 1,
                Some(Prospect::Ends) if parent.origin < found.origin => {
                    self.leo.note_ending(found, self.waiting.count());
                }
                _ => {}
            }
            advanced += 1;
            self.set.advance(parent, Some(node));
        });
        self.budget.spend(advanced + dead / DEAD_IN_A_STEP)
    }

    /// Whether Leo's shortcut has dealt with all that a new match sets off.
    fn skip_chain(&mut self, bottom: Match, node: NodeId) -> Result<bool, Exceeded> {
        let items = &self.prepared.items;
        // The last set has the root, and no later set to save work for.
        let Some(token) = self
            .token
            .filter(|&token| token != items.grammar.end_marker())
        else {
            return Ok(false);
        };
        let climb = Climb {
            items,
            waiting: &self.waiting,
            lookahead: &mut self.lookahead,
            token,
            forest: &mut self.set.forest,
            budget: self.budget,
        };
        let Some(chain) = self.leo.chain(bottom, climb)? else {
            return Ok(false);
        };
        let position = self.set.position;
        for &top in chain.tops.iter() {
            self.budget.spend(2)?;
            match &mut self.leo.pass {
                Pass::Second(in_vain) if in_vain.get(position, top).is_some() => {}
                Pass::Second(_) => return Ok(false),
                Pass::First(landings) => {
                    let known = self.set.node_of(top);
                    let top_node = known.unwrap_or_else(|| self.set.add_match(top));
                    self.set.forest.add_pack(top_node, node, Some(chain.gap));
                    landings.push((Landing { position, top }, top_node));
                    if known.is_none() {
                        self.advance_parents(top, top_node)?;
                    }
                }
            }
        }
        Ok(true)
    }

    /// The start symbol over all tokens so far.
    fn root(&self) -> Option<NodeId> {
        let nonterminal = self.prepared.items.grammar.start();
        match self.set.position {
            0 => self.prepared.empty.symbol(nonterminal),
            _ => self.set.node_of(Match {
                nonterminal,
                origin: 0,
            }),
        }
    }

    fn error(&self, position: usize) -> SyntaxError {
        let items = &self.prepared.items;
        let mut expected = items.grammar.empty_set();
        for entry in &self.set.entries {
            if let Some(Symbol::Terminal(terminal)) = items.next(entry.item) {
                expected.add(terminal);
            }
        }
        expected.set(items.grammar.end_marker(), self.root().is_some());
        SyntaxError::new(position, expected)
    }
}
