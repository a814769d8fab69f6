//! Sentences for testing: random ones, a set that uses every production, and near misses.

use crate::analysis::{Shortest, Surroundings};
use crate::base::limits::{Budget, Exceeded};
use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};
use crate::parse::{Earley, ParseTree};
use rand::seq::IndexedRandom;
use rand::{Rng, RngExt};
use rustc_hash::FxHashSet;

pub(crate) type Sentence = Vec<Terminal>;

pub(crate) fn derives(
    earley: &Earley<'_>,
    sentence: &[Terminal],
    budget: &mut Budget,
) -> Result<bool, Exceeded> {
    Ok(earley
        .parse(
            &[sentence, &[earley.grammar().end_marker()]].concat(),
            budget,
        )?
        .is_ok())
}

/// Up to `wanted` trees of a sentence; none if the grammar does not derive it.
pub(crate) fn trees_of(
    earley: &Earley<'_>,
    sentence: &[Terminal],
    wanted: usize,
    budget: &mut Budget,
) -> Result<Vec<ParseTree>, Exceeded> {
    let Ok(forest) = earley.parse(
        &[sentence, &[earley.grammar().end_marker()]].concat(),
        budget,
    )?
    else {
        return Ok(Vec::new());
    };
    // Trees too large to build spend the budget, so that giving up never looks like an answer.
    let trees = forest.trees(earley.grammar(), wanted, budget.left());
    let nodes = |trees: &Vec<ParseTree>| {
        trees
            .iter()
            .map(|tree| tree.leftmost_derivation().len())
            .sum()
    };
    budget.spend(trees.as_ref().map_or(usize::MAX, nodes))?;
    Ok(trees.unwrap_or_default())
}

pub(crate) struct Generator<'g> {
    grammar: &'g Grammar,
    shortest: Shortest<'g>,
    /// By production: the length of its shortest string.
    lengths: Vec<Option<usize>>,
}

impl<'g> Generator<'g> {
    pub(crate) fn new(grammar: &'g Grammar) -> Generator<'g> {
        let shortest = Shortest::new(grammar);
        Generator {
            grammar,
            lengths: grammar
                .productions()
                .iter()
                .map(|production| shortest.length_of_all(&production.rhs))
                .collect(),
            shortest,
        }
    }

    /// `None` if the language is empty.
    pub(crate) fn shortest_length(&self) -> Option<usize> {
        self.shortest.length(self.grammar.start().into())
    }

    /// A random sentence of at most `max_length` tokens, if there is one.
    pub(crate) fn random(&self, max_length: usize, rng: &mut impl Rng) -> Option<Sentence> {
        let spare = max_length.checked_sub(self.shortest_length()?)?;
        // Each symbol may grow by its own share beyond its shortest string. What it leaves passes
        // on.
        let mut pending = vec![(
            Symbol::from(self.grammar.start()),
            rng.random_range(0..=spare).max(rng.random_range(0..=spare)),
        )];
        let mut sentence = Vec::new();
        let mut unused = 0;
        let mut choices_left = 200 + 50 * max_length;
        while let Some((symbol, share)) = pending.pop() {
            unused += share;
            let Some(nonterminal) = symbol.nonterminal().filter(|_| choices_left > 0) else {
                sentence.extend(self.shortest.string(&[symbol], max_length)?);
                continue;
            };
            choices_left -= 1;
            let least = self.shortest.length(symbol)?;
            let extra = |id: ProductionId| {
                self.lengths[id.index()]
                    .map(|length| length - least)
                    .filter(|&extra| extra <= unused)
            };
            let fitting: Vec<ProductionId> = self
                .grammar
                .productions_of(nonterminal)
                .iter()
                .copied()
                .filter(|&id| extra(id).is_some())
                .collect();
            // The more room there is, the likelier a production that can use it.
            let weight = |&id: &ProductionId| {
                if self.grammar.production(id).nonterminals().next().is_some() {
                    1 + unused.min(30) / 2
                } else {
                    1
                }
            };
            let chosen = *fitting.choose_weighted(rng, weight).ok()?;
            let room = unused - extra(chosen)?;
            let mut cuts: Vec<usize> = self
                .grammar
                .production(chosen)
                .nonterminals()
                .skip(1)
                .map(|_| rng.random_range(0..=room))
                .chain([0])
                .collect();
            cuts.sort_unstable();
            unused = room;
            for &symbol in self.grammar.rhs(chosen).iter().rev() {
                let cut = symbol
                    .nonterminal()
                    .and_then(|_| cuts.pop())
                    .unwrap_or(unused);
                pending.push((symbol, std::mem::replace(&mut unused, cut) - cut));
            }
        }
        Some(sentence)
    }

    /// For each useful production, the symbols of a shortest sentential form that needs it, and the
    /// productions that lead there.
    fn forms(&self) -> impl Iterator<Item = (Vec<Symbol>, Vec<ProductionId>)> + '_ {
        let surroundings = Surroundings::new(self.grammar, &self.shortest);
        let mut productions: Vec<(usize, ProductionId)> = self
            .grammar
            .production_ids()
            .filter_map(|id| {
                Some((
                    surroundings
                        .length(self.grammar.lhs(id))?
                        .saturating_add(self.lengths[id.index()]?),
                    id,
                ))
            })
            .collect();
        productions.sort_unstable();
        productions.into_iter().map(move |(_, id)| {
            let mut form = std::collections::VecDeque::from(self.grammar.rhs(id).to_vec());
            let mut used = vec![id];
            while let Some((outer, position)) =
                surroundings.place(self.grammar.lhs(used[used.len() - 1]))
            {
                for &symbol in self.grammar.rhs(outer)[..position].iter().rev() {
                    form.push_front(symbol);
                }
                form.extend(&self.grammar.rhs(outer)[position + 1..]);
                used.push(outer);
            }
            (form.into(), used)
        })
    }

    /// For each useful production a shortest sentence that uses it, the shortest first.
    pub(crate) fn one_for_each_production(
        &self,
        max_length: usize,
    ) -> impl Iterator<Item = Sentence> + '_ {
        self.forms()
            .map_while(move |(form, _)| self.shortest.string(&form, max_length))
    }

    /// Few sentences that together use every useful production. `None` if one would be too long.
    pub(crate) fn cover(
        &self,
        max_length: usize,
        budget: &mut Budget,
    ) -> Result<Option<Vec<Sentence>>, Exceeded> {
        let forms = self
            .forms()
            .map(|(form, used)| budget.spend(form.len() + used.len()).map(|()| (form, used)))
            .collect::<Result<Vec<_>, _>>()?;
        let mut covered = FxHashSet::default();
        let mut expanded = FxHashSet::default();
        let mut sentences = Vec::new();
        // A long sentence also uses the productions of many short ones.
        for (mut form, used) in forms.into_iter().rev() {
            if covered.contains(&used[0]) {
                continue;
            }
            let Some(sentence) = self.shortest.string(&form, max_length) else {
                return Ok(None);
            };
            if !sentences.contains(&sentence) {
                sentences.push(sentence);
            }
            covered.extend(used);
            while let Some(symbol) = form.pop() {
                if let Some(production) = symbol
                    .nonterminal()
                    .filter(|&n| expanded.insert(n))
                    .and_then(|n| self.shortest.production(n))
                {
                    covered.insert(production);
                    form.extend(self.grammar.rhs(production));
                }
            }
        }
        sentences.reverse();
        Ok(Some(sentences))
    }
}

/// `sentence` with one token left out, added, replaced, or swapped with the next.
pub(crate) fn mutated(grammar: &Grammar, sentence: &[Terminal], rng: &mut impl Rng) -> Sentence {
    let mut changed = sentence.to_vec();
    let at = rng.random_range(0..=sentence.len());
    let terminal = (grammar.terminals().len() > 0)
        .then(|| Terminal::new(rng.random_range(0..grammar.terminals().len())));
    match rng.random_range(0..4) {
        0 if at < sentence.len() => drop(changed.drain(at..=at)),
        1 if at < sentence.len() => drop(changed.splice(at..=at, terminal)),
        2 if at + 1 < sentence.len() => changed.swap(at, at + 1),
        _ => drop(changed.splice(at..at, terminal)),
    }
    changed
}
