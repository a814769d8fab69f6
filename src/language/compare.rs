//! Whether two grammars have the same language: a sentence that tells them apart, a proof, or how
//! far the search went.

use super::equivalence::{Joined, Prover};
use super::generate::{Generator, derives, trees_of};
use super::sentences::Sentences;
use crate::analysis::Usefulness;
use crate::base::limits::{Budget, Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Terminal};
use crate::lr::Items;
use crate::parse::ParseTree;
use crate::transform::{Goal, transform};
use crate::words::count;
use rand::SeedableRng;
use std::collections::BTreeSet;

#[derive(Clone, Debug)]
pub(crate) struct Difference {
    /// 0 or 1: the grammar that derives the sentence. The sentence and tree are in its terms.
    pub only_in: usize,
    pub sentence: Vec<Terminal>,
    pub tree: Option<ParseTree>,
}

#[derive(Clone, Debug)]
pub(crate) enum Verdict {
    Different(Difference),
    /// With the proof.
    Equivalent(String),
    /// With the number of longer sentences that were tried.
    NoDifferenceFound(usize),
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub verdict: Verdict,
    /// The grammars agree on all sentences with fewer tokens than this.
    pub agreed_below: usize,
}

struct Comparer<'c> {
    grammars: [&'c Grammar; 2],
    items: [Items<'c>; 2],
    sentences: [Sentences<'c>; 2],
    agreed_below: usize,
    limits: &'c Limits,
}

pub(crate) fn compare(
    grammars: [&Grammar; 2],
    seed: u64,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Comparison {
    // Most differences are short, and finding one is cheaper than failing to prove there is none.
    const FIRST_LOOK: usize = 5;
    let mut comparer = Comparer {
        grammars,
        items: grammars.map(Items::new),
        sentences: grammars.map(Sentences::new),
        agreed_below: 0,
        limits,
    };
    let mut listing = limits.budget(Limit::CompareSteps);
    let mut done = |verdict: Option<Verdict>| {
        progress.observe(|| 1);
        verdict
    };
    let verdict = done(comparer.by_length(FIRST_LOOK, &mut listing))
        .or_else(|| done(comparer.by_reasoning()))
        .or_else(|| {
            done(comparer.by_length(limits.get(Limit::SentenceLength).min(100), &mut listing))
        })
        .unwrap_or_else(|| comparer.by_sampling(seed));
    Comparison {
        verdict,
        agreed_below: comparer.agreed_below,
    }
}

impl Comparer<'_> {
    fn difference(&self, only_in: usize, sentence: Vec<Terminal>) -> Verdict {
        let trees = trees_of(
            &self.items[only_in],
            &sentence,
            1,
            &mut self.limits.budget(Limit::ChartSteps),
        );
        let tree = trees.ok().and_then(|mut trees| trees.pop());
        Verdict::Different(Difference {
            only_in,
            sentence,
            tree,
        })
    }

    /// Whether a grammar derives a sentence of `source`. `None` if the budget ran out.
    fn has(
        &self,
        side: usize,
        source: &Grammar,
        sentence: &[Terminal],
        budget: &mut Budget,
    ) -> Option<bool> {
        self.grammars[side]
            .translate(source, sentence)
            .map_or(Some(false), |own| {
                derives(&self.items[side], &own, budget).ok()
            })
    }

    fn by_length(&mut self, up_to: usize, budget: &mut Budget) -> Option<Verdict> {
        while self.agreed_below <= up_to && budget.left() > 0 {
            if self.sentences.iter().all(Sentences::is_finished) {
                return Some(Verdict::Equivalent(
                    "both languages are finite, and all their sentences were compared".to_owned(),
                ));
            }
            let lists = [
                self.sentences[0].next_length(budget).ok()?,
                self.sentences[1].next_length(budget).ok()?,
            ];
            for side in 0..2 {
                let (own, other) = (self.grammars[side], self.grammars[1 - side]);
                let mapping: Vec<Option<Terminal>> = own
                    .terminals()
                    .map(|terminal| other.find_terminal(own.text(terminal)))
                    .collect();
                let is_shared = |sentence: &&Vec<Terminal>| {
                    let theirs: Option<Vec<Terminal>> = sentence
                        .iter()
                        .map(|terminal| mapping[terminal.index()])
                        .collect();
                    theirs.is_some_and(|theirs| lists[1 - side].binary_search(&theirs).is_ok())
                };
                if let Some(sentence) = lists[side].iter().find(|sentence| !is_shared(sentence)) {
                    return Some(self.difference(side, sentence.clone()));
                }
            }
            self.agreed_below += 1;
        }
        None
    }

    fn by_reasoning(&mut self) -> Option<Verdict> {
        // Rewriting a whole programming language would take long and prove nothing.
        const LARGEST_REWRITTEN: usize = 200;
        let budget = self.limits.budget(Limit::CompareSteps).share(4);
        let mut limits = self.limits.clone();
        limits.set(
            Limit::RewriteSize,
            limits.get(Limit::RewriteSize).min(budget.left() / 4),
        );
        let reduced = self.grammars.map(|grammar| {
            Usefulness::new(grammar)
                .reduced(grammar)
                .without_precedence()
        });
        if reduced[0].is_written_like(&reduced[1]) {
            return Some(Verdict::Equivalent(
                "their useful rules are the same".to_owned(),
            ));
        }
        let after = |goals: &[Goal]| {
            let rewritten = |grammar: &Grammar| {
                let goals = if grammar.productions().len() <= LARGEST_REWRITTEN {
                    goals
                } else {
                    &[]
                };
                goals.iter().try_fold(grammar.clone(), |grammar, &goal| {
                    Some(transform(&grammar, goal, 0, &limits).ok()?.0)
                })
            };
            Some(Joined::new([
                &rewritten(&reduced[0])?,
                &rewritten(&reduced[1])?,
            ]))
        };
        let forms: [(&[Goal], &str); 4] = [
            (
                &[],
                "their useful rules are the same but for names and order",
            ),
            (
                &[Goal::NoLeftRecursion, Goal::LeftFactored],
                "without left recursion and left-factored, their rules are the same but for names and order",
            ),
            (
                &[Goal::NoEpsilon, Goal::NoUnit, Goal::Reduced],
                "without empty and unit rules, their rules are the same but for names and order",
            ),
            (
                &[Goal::Ll1],
                "after --to ll1, their rules are the same but for names and order",
            ),
        ];
        let is_small = reduced
            .iter()
            .any(|grammar| grammar.productions().len() <= LARGEST_REWRITTEN);
        for (goals, proof) in forms
            .into_iter()
            .filter(|form| is_small || form.0.is_empty())
        {
            let Some(joined) = after(goals) else { continue };
            if joined.are_alike(&mut budget.clone()) == Ok(true) {
                return Some(Verdict::Equivalent(proof.to_owned()));
            }
            let prover = || {
                Prover::new(&joined, budget.share(2))
                    .filter(|_| goals.is_empty() || goals == [Goal::Ll1])
            };
            if let Some(pairs) = prover().and_then(|mut prover| prover.prove()) {
                let form = if goals.is_empty() {
                    ""
                } else {
                    "after --to ll1, "
                };
                return Some(Verdict::Equivalent(format!(
                    "{form}whatever input two top-down parsers have read, they expect the same rest (by induction over {})",
                    count(pairs, "case")
                )));
            }
            if let Some(sentence) = prover().and_then(|mut prover| prover.shortest_difference()) {
                let [first, second] = [0, 1].map(|side| {
                    self.has(
                        side,
                        &joined.grammar,
                        &sentence,
                        &mut self.limits.budget(Limit::ChartSteps),
                    )
                });
                let only_in = usize::from(second?);
                self.agreed_below = sentence.len();
                return (first? != second?).then_some(self.difference(
                    only_in,
                    self.grammars[only_in].translate(&joined.grammar, &sentence)?,
                ));
            }
        }
        None
    }

    /// Tries a sentence for each production, and then random ones of growing length.
    fn by_sampling(&self, seed: u64) -> Verdict {
        let max_length = self.limits.get(Limit::SentenceLength);
        let generators = self.grammars.map(Generator::new);
        let mut budget = self.limits.budget(Limit::CompareSteps).times(2);
        let mut listing = budget.clone();
        let covering = |side: usize| {
            generators[side]
                .one_for_each_production(max_length)
                .map(move |sentence| (sentence.len(), side, sentence))
        };
        let covering: BTreeSet<_> = covering(0)
            .chain(covering(1))
            .take_while(|entry| listing.spend(1000 + entry.0).is_ok())
            .collect();
        let mut rng = rand_pcg::Pcg64::seed_from_u64(seed);
        let rounds = self.limits.get(Limit::CompareSteps) / 1000;
        let random = (0..rounds).filter_map(|round| {
            let length = generators[round % 2]
                .shortest_length()?
                .saturating_add(self.agreed_below + 4 + round / 2 % 60);
            Some((
                round % 2,
                generators[round % 2].random(length.min(max_length), &mut rng)?,
            ))
        });
        let mut tried = BTreeSet::new();
        for (side, sentence) in covering
            .into_iter()
            .map(|entry| (entry.1, entry.2))
            .chain(random)
        {
            if sentence.len() < self.agreed_below || tried.contains(&(side, sentence.clone())) {
                continue;
            }
            match self.has(1 - side, self.grammars[side], &sentence, &mut budget) {
                Some(true) => tried.insert((side, sentence)),
                Some(false) => return self.difference(side, self.shortened(side, sentence)),
                None => break,
            };
        }
        Verdict::NoDifferenceFound(tried.len())
    }

    fn shortened(&self, side: usize, sentence: Vec<Terminal>) -> Vec<Terminal> {
        let mut budget = self.limits.budget(Limit::CompareSteps);
        super::shorten(sentence, |shorter| {
            shorter.len() >= self.agreed_below
                && [(side, true), (1 - side, false)]
                    .into_iter()
                    .all(|(asked, wanted)| {
                        self.has(asked, self.grammars[side], shorter, &mut budget) == Some(wanted)
                    })
        })
    }
}
