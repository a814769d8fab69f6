//! Whether two grammars have the same language: a sentence that tells them apart, a proof, or how
//! far the search went.

use super::equivalence::{Joined, Prover};
use super::generate::{Generator, derives, trees_of};
use super::sentences::Sentences;
use super::shorten::shorten;
use crate::analysis::Usefulness;
use crate::base::limits::{Budget, Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Grammar, Terminal};
use crate::parse::{Earley, ParseTree};
use crate::transform::{Goal, transform};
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
    Equivalent(EquivalenceProof),
    /// With the number of longer sentences that were tried.
    NoDifferenceFound(usize),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum EquivalenceProof {
    /// Both languages are finite.
    AllSentencesCompared,
    SameUsefulRules,
    /// The rules are the same but for names and order.
    AlikeRules(Preparation),
    /// Two top-down parsers always expect the same rest.
    Induction {
        preparation: Preparation,
        cases: usize,
    },
}

/// What is done to both grammars, once they are reduced, before a proof is tried.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Preparation {
    Nothing,
    Factored,
    NoEmptyOrUnitRules,
    Ll1,
}

impl Preparation {
    const ALL: [Preparation; 4] = [
        Preparation::Nothing,
        Preparation::Factored,
        Preparation::NoEmptyOrUnitRules,
        Preparation::Ll1,
    ];

    fn goals(self) -> &'static [Goal] {
        match self {
            Preparation::Nothing => &[],
            Preparation::Factored => &[Goal::NoLeftRecursion, Goal::LeftFactored],
            Preparation::NoEmptyOrUnitRules => &[Goal::NoEpsilon, Goal::NoUnit, Goal::Reduced],
            Preparation::Ll1 => &[Goal::Ll1],
        }
    }

    /// `None` past a limit. A large grammar is left as it is.
    fn apply(self, grammar: &Grammar, limits: &Limits) -> Option<Grammar> {
        let mut prepared = grammar.clone();
        if is_small(grammar) {
            for &goal in self.goals() {
                prepared = transform(&prepared, goal, 0, limits).ok()?.grammar;
            }
        }
        Some(prepared)
    }
}

/// Rewriting a whole programming language would take long and prove nothing.
fn is_small(grammar: &Grammar) -> bool {
    const LARGEST_REWRITTEN: usize = 200;
    grammar.productions().len() <= LARGEST_REWRITTEN
}

#[derive(Clone, Debug)]
pub(crate) struct LanguageComparison {
    pub verdict: Verdict,
    /// The grammars agree on all sentences with fewer tokens than this.
    pub agreed_below: usize,
}

struct Comparer<'c> {
    grammars: [&'c Grammar; 2],
    parsers: [Earley<'c>; 2],
    sentences: [Sentences<'c>; 2],
    agreed_below: usize,
    limits: &'c Limits,
}

pub(crate) fn compare(
    grammars: [&Grammar; 2],
    seed: u64,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> LanguageComparison {
    // Most differences are short, and finding one is cheaper than failing to prove there is none.
    const FIRST_LOOK: usize = 5;
    let mut comparer = Comparer {
        grammars,
        parsers: grammars.map(Earley::new),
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
    LanguageComparison {
        verdict,
        agreed_below: comparer.agreed_below,
    }
}

impl Comparer<'_> {
    fn difference(&self, only_in: usize, sentence: Vec<Terminal>) -> Verdict {
        let trees = trees_of(
            &self.parsers[only_in],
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
                derives(&self.parsers[side], &own, budget).ok()
            })
    }

    fn by_length(&mut self, up_to: usize, budget: &mut Budget) -> Option<Verdict> {
        while self.agreed_below <= up_to && budget.left() > 0 {
            if self.sentences.iter().all(Sentences::is_finished) {
                return Some(Verdict::Equivalent(EquivalenceProof::AllSentencesCompared));
            }
            let lists = [
                self.sentences[0].next_length(budget).ok()?,
                self.sentences[1].next_length(budget).ok()?,
            ];
            for side in 0..2 {
                let own = self.grammars[side];
                let other = self.grammars[1 - side];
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
            return Some(Verdict::Equivalent(EquivalenceProof::SameUsefulRules));
        }
        for preparation in Preparation::ALL {
            if preparation != Preparation::Nothing && !reduced.iter().any(is_small) {
                break;
            }
            let Some(first) = preparation.apply(&reduced[0], &limits) else {
                continue;
            };
            let Some(second) = preparation.apply(&reduced[1], &limits) else {
                continue;
            };
            let joined = Joined::new([&first, &second]);
            if joined.are_alike(&mut budget.clone()) == Ok(true) {
                return Some(Verdict::Equivalent(EquivalenceProof::AlikeRules(
                    preparation,
                )));
            }
            if !matches!(preparation, Preparation::Nothing | Preparation::Ll1) {
                continue;
            }
            let prover = || Prover::new(&joined, budget.share(2));
            if let Some(cases) = prover().and_then(|mut prover| prover.prove()) {
                let proof = EquivalenceProof::Induction { preparation, cases };
                return Some(Verdict::Equivalent(proof));
            }
            if let Some(sentence) = prover().and_then(|mut prover| prover.shortest_difference()) {
                return self.confirm(&joined.grammar, &sentence);
            }
        }
        None
    }

    /// Has Earley's parser confirm a shortest difference, which is a sentence of `source`.
    fn confirm(&mut self, source: &Grammar, sentence: &[Terminal]) -> Option<Verdict> {
        let has = |side: usize| {
            let mut budget = self.limits.budget(Limit::ChartSteps);
            self.has(side, source, sentence, &mut budget)
        };
        let in_first = has(0);
        let in_second = has(1)?;
        self.agreed_below = sentence.len();
        if in_first? == in_second {
            return None;
        }
        let only_in = usize::from(in_second);
        let own = self.grammars[only_in].translate(source, sentence)?;
        Some(self.difference(only_in, own))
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
            .take_while(|(length, ..)| listing.spend(1000 + length).is_ok())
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
            .map(|(_, side, sentence)| (side, sentence))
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
        shorten(sentence, |shorter| {
            shorter.len() >= self.agreed_below
                && [(side, true), (1 - side, false)]
                    .into_iter()
                    .all(|(asked, wanted)| {
                        self.has(asked, self.grammars[side], shorter, &mut budget) == Some(wanted)
                    })
        })
    }
}
