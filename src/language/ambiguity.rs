//! Whether a grammar is ambiguous: a proof, a sentence with two trees, or neither.

use super::generate::trees_of;
use super::sentences::Sentences;
use super::shorten::shorten;
use super::unify::{Search, Seed};
use crate::analysis::{Sets, Usefulness};
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Production, Terminal};
use crate::lr::{LrMethod, LrTable, Paths, State};
use crate::parse::{Earley, Method, ParseTree};

/// A sentence with two trees. Earley's parser has found both, so they do not rest on the search.
#[derive(Clone, Debug)]
pub(crate) struct Witness {
    pub sentence: Vec<Terminal>,
    pub trees: [ParseTree; 2],
}

#[derive(Clone, Debug)]
pub(crate) enum Ambiguity {
    Ambiguous(Witness),
    Unambiguous(UnambiguityProof),
    Unknown(SearchReport),
}

/// Why no sentence has two trees.
#[derive(Clone, Copy, Debug)]
pub(crate) enum UnambiguityProof {
    /// The table of this method has no conflict.
    InClass(Method),
    EmptyLanguage,
    /// It is LR(1) without its useless productions.
    ReducedIsLr1,
    /// The language is finite, and all of it was parsed.
    AllSentencesTried,
    /// It is LR(1) with every right side reversed.
    MirroredIsLr1,
}

/// How far a search went that found neither two trees nor a proof.
#[derive(Clone, Copy, Debug)]
pub(crate) enum SearchReport {
    NoAutomaton(Exceeded),
    Fruitless {
        /// All sentences of up to this length have one tree.
        tried_length: Option<usize>,
        /// The steps of the search from the LR conflicts.
        steps: usize,
        is_out_of_steps: bool,
    },
}

impl Witness {
    fn verify(
        earley: &Earley<'_>,
        sentence: Vec<Terminal>,
        budget: &mut Budget,
    ) -> Option<Witness> {
        Some(Witness {
            trees: trees_of(earley, &sentence, 2, budget)
                .ok()?
                .try_into()
                .ok()?,
            sentence,
        })
    }

    fn shorten(self, earley: &Earley<'_>, budget: &mut Budget) -> Witness {
        let mut shortest = self.clone();
        shorten(self.sentence, |shorter| {
            Witness::verify(earley, shorter.to_vec(), budget)
                .map(|witness| shortest = witness)
                .is_some()
        });
        shortest
    }

    /// Searches from `seeds`. `table` may be that of a part of `grammar`.
    pub(super) fn find(
        grammar: &Grammar,
        table: &LrTable<'_>,
        paths: &Paths<'_>,
        seeds: Vec<Seed>,
        budget: &mut Budget,
        limits: &Limits,
        progress: &mut impl Observer<usize>,
    ) -> Option<Witness> {
        let mut search = Search::new(table, paths, seeds);
        let earley = Earley::new(grammar);
        let mut checking = limits.budget(Limit::RepairSteps);
        loop {
            let string = paths.shortest.string(
                &search.next_form(budget, progress)?,
                limits.get(Limit::SentenceLength),
            );
            let sentence = string.and_then(|string| grammar.translate(table.grammar(), &string));
            if let Some(witness) =
                sentence.and_then(|sentence| Witness::verify(&earley, sentence, &mut checking))
            {
                return Some(witness);
            }
            budget.spend(100).ok()?;
        }
    }
}

/// Every pair of actions that clash, whatever precedence says about it.
fn seeds(table: &LrTable<'_>) -> Vec<Seed> {
    const MOST: usize = 5000;
    let automaton = &table.automaton;
    let in_state = |state: State| {
        automaton
            .reductions(state)
            .flat_map(move |(number, second)| {
                let earlier = automaton
                    .reductions(state)
                    .take_while(move |&(other, _)| other < number)
                    .map(|(other, first)| (Some(first), table.lookaheads(other).clone()));
                let rivals = std::iter::once((None, table.shifted(state))).chain(earlier);
                rivals.map(move |(first, theirs)| Seed {
                    state,
                    first,
                    second,
                    lookaheads: theirs.intersection(table.lookaheads(number)),
                })
            })
    };
    automaton
        .states()
        .flat_map(in_state)
        .filter(|seed| !seed.lookaheads.is_empty())
        .take(MOST)
        .collect()
}

fn is_lr1(lalr: &LrTable<'_>, limits: &Limits) -> bool {
    let may_be = lalr.shift_reduce == 0 && lalr.settled.is_empty();
    lalr.is_deterministic()
        || may_be
            && lalr
                .with_method(LrMethod::Lr1, limits)
                .is_ok_and(|table| table.is_deterministic())
}

fn is_lr1_when_mirrored(grammar: &Grammar, limits: &Limits) -> bool {
    let mirrored = grammar.with_productions(grammar.productions().iter().map(|production| {
        let rhs = production.rhs.iter().rev().copied().collect();
        Production::new(production.lhs, rhs)
    }));
    LrTable::new(&mirrored, &Sets::new(&mirrored), LrMethod::Lalr, limits)
        .is_ok_and(|lalr| is_lr1(&lalr, limits))
}

impl Ambiguity {
    /// For a grammar that is not known to be LL(1) or LR(1).
    pub(crate) fn decide(
        grammar: &Grammar,
        limits: &Limits,
        progress: &mut impl Observer<usize>,
    ) -> Ambiguity {
        let reduced = Usefulness::new(grammar).reduced(grammar);
        let sets = Sets::new(&reduced);
        let lalr = match LrTable::new(&reduced, &sets, LrMethod::Lalr, limits) {
            Ok(lalr) => lalr,
            Err(exceeded) => return Ambiguity::Unknown(SearchReport::NoAutomaton(exceeded)),
        };
        if reduced.productions().is_empty() {
            return Ambiguity::Unambiguous(UnambiguityProof::EmptyLanguage);
        }
        if reduced.productions().len() < grammar.productions().len() && is_lr1(&lalr, limits) {
            return Ambiguity::Unambiguous(UnambiguityProof::ReducedIsLr1);
        }
        let mut budget = limits.budget(Limit::SearchSteps);
        let earley = Earley::new(grammar);
        let found = Witness::find(
            grammar,
            &lalr,
            &Paths::new(&lalr.automaton),
            seeds(&lalr),
            &mut budget,
            limits,
            progress,
        );
        let found =
            found.map(|witness| witness.shorten(&earley, &mut limits.budget(Limit::RepairSteps)));
        // Trying the short sentences one by one finds the very shortest in a small grammar.
        let mut sentences = Sentences::new(grammar);
        let mut trying =
            limits
                .budget(Limit::RepairSteps)
                .share(if found.is_some() { 50 } else { 1 });
        let mut tried_length = None;
        while !sentences.is_finished()
            && found
                .as_ref()
                .is_none_or(|witness| sentences.length < witness.sentence.len())
        {
            let Ok(next) = sentences.next_length(&mut trying) else {
                break;
            };
            if let Some(witness) = next
                .into_iter()
                .find_map(|sentence| Witness::verify(&earley, sentence, &mut trying))
            {
                return Ambiguity::Ambiguous(witness);
            }
            if trying.left() > 0 {
                tried_length = Some(sentences.length - 1);
            }
        }
        if let Some(witness) = found {
            return Ambiguity::Ambiguous(witness);
        }
        if sentences.is_finished() && trying.left() > 0 {
            return Ambiguity::Unambiguous(UnambiguityProof::AllSentencesTried);
        }
        if is_lr1_when_mirrored(&reduced, limits) {
            return Ambiguity::Unambiguous(UnambiguityProof::MirroredIsLr1);
        }
        Ambiguity::Unknown(SearchReport::Fruitless {
            tried_length,
            steps: limits.get(Limit::SearchSteps) - budget.left(),
            is_out_of_steps: budget.left() == 0,
        })
    }
}
