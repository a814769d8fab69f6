//! All sentences of a grammar, length by length.

use crate::analysis::{Shortest, Surroundings, iterate, longest_sentence};
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Grammar, Symbol, Terminal};
use std::collections::{BTreeMap, BTreeSet};

type Strings = BTreeSet<Vec<Terminal>>;

pub(crate) struct Sentences<'g> {
    grammar: &'g Grammar,
    surroundings: Surroundings,
    /// What each nonterminal derives, by length. Only lengths that fit into a sentence are filled.
    derived: Vec<BTreeMap<usize, Strings>>,
    terminals: Vec<BTreeMap<usize, Strings>>,
    longest: Option<usize>,
    /// All shorter sentences have been given.
    pub length: usize,
}

impl<'g> Sentences<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Sentences<'g> {
        Sentences {
            grammar,
            surroundings: Surroundings::new(grammar, &Shortest::new(grammar)),
            derived: vec![BTreeMap::new(); grammar.nonterminals().len()],
            terminals: grammar
                .terminals()
                .map(|terminal| BTreeMap::from([(1, Strings::from([vec![terminal]]))]))
                .collect(),
            longest: longest_sentence(grammar),
            length: 0,
        }
    }

    /// Whether the language is finite and all of it has been given.
    pub(crate) fn is_finished(&self) -> bool {
        self.longest.is_some_and(|longest| self.length > longest)
    }

    /// The sentences of the next length, in the order of the grammar's terminals.
    pub(crate) fn next_length(
        &mut self,
        budget: &mut Budget,
    ) -> Result<Vec<Vec<Terminal>>, Exceeded> {
        let grammar = self.grammar;
        let mut result = Ok(());
        iterate(grammar, Grammar::uses_of, |_, production, changed| {
            let lhs = grammar.lhs(production);
            let Some(length) = self
                .surroundings
                .length(lhs)
                .and_then(|around| self.length.checked_sub(around))
                .filter(|_| result.is_ok())
            else {
                return;
            };
            match self.strings(grammar.rhs(production), length, budget) {
                Ok(strings) if strings.is_empty() => {}
                Ok(strings) => {
                    let known = self.derived[lhs.index()].entry(length).or_default();
                    let before = known.len();
                    known.extend(strings);
                    changed.extend((known.len() > before).then_some(lhs));
                }
                Err(exceeded) => result = Err(exceeded),
            }
        });
        result.and(budget.spend(grammar.productions().len()))?;
        self.length += 1;
        Ok(self.derived[grammar.start().index()]
            .get(&(self.length - 1))
            .into_iter()
            .flatten()
            .cloned()
            .collect())
    }

    fn of(&self, symbol: Symbol) -> &BTreeMap<usize, Strings> {
        match symbol {
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
            Symbol::Nonterminal(nonterminal) => &self.derived[nonterminal.index()],
        }
    }

    /// The strings of exactly that length which `symbols` derive, as far as is known.
    fn strings(
        &self,
        symbols: &[Symbol],
        length: usize,
        budget: &mut Budget,
    ) -> Result<Strings, Exceeded> {
        // The lengths that each suffix can have, so that no prefix is built in vain.
        let mut suffixes: Vec<BTreeSet<usize>> = vec![BTreeSet::from([0])];
        for &symbol in symbols.iter().rev() {
            let later = &suffixes[suffixes.len() - 1];
            budget.spend(1 + later.len() * self.of(symbol).len())?;
            suffixes.push(
                later
                    .iter()
                    .flat_map(|rest| {
                        self.of(symbol)
                            .range(..=length - rest)
                            .map(move |(own, _)| own + rest)
                    })
                    .collect(),
            );
        }
        let mut prefixes = Strings::from_iter(
            suffixes
                .pop()
                .filter(|whole| whole.contains(&length))
                .map(|_| Vec::new()),
        );
        for (&symbol, suffix) in symbols.iter().zip(suffixes.iter().rev()) {
            for prefix in std::mem::take(&mut prefixes) {
                let room = length - prefix.len();
                for (own, strings) in self
                    .of(symbol)
                    .range(..=room)
                    .filter(|(own, _)| suffix.contains(&(room - **own)))
                {
                    budget.spend(strings.len() * (2 + (prefix.len() + own) / 8))?;
                    prefixes.extend(strings.iter().map(|string| [&prefix[..], string].concat()));
                }
            }
        }
        Ok(prefixes)
    }
}
