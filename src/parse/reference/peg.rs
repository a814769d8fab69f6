//! The rewritten grammar as a PEG, run by the combinators that pest's generated parsers are made
//! of. Each token is one character. pest's virtual machine is not used, as only a process-wide
//! setting can bound its work, and nothing its depth.
//!
//! A PEG keeps the first alternative that matches and never comes back for another. So that it
//! accepts is always evidence, but that it rejects is so only if it passed nothing over. In a rule
//! without a conflict it cannot. In a rule with one, each alternative must be followed by a token
//! of FOLLOW, and after a rejection pest tries all of them wherever it used the rule. If they never
//! end in two different places, the order did not matter, and the rejection is exact.
//!
//! An LL(1) grammar thus gets no guards, and a mistake in our FIRST and FOLLOW sets cannot hide.

use super::choices::{self, Conflict};
use super::obstacle::{Obstacle, verdict};
use super::rewrite::{self, Part, Rule};
use super::room::Room;
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::parse::tree::ParseTree;
use std::collections::BTreeSet;

/// The bytes of the character that stands for a token.
const TOKEN_BYTES: usize = 4;
const FIRST_CHARACTER: u32 = 0x10000;

/// Its pairs are marks: empty rules that are named by their productions.
type State<'t> = Box<pest::ParserState<'t, ProductionId>>;
type Matched<'t> = pest::ParseResult<State<'t>>;

pub(super) struct Peg {
    rules: Vec<Rule>,
    conflicts: Vec<Option<Conflict>>,
}

/// A use of a rule with a conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    position: usize,
    rule: usize,
}

impl Peg {
    pub(super) fn new(grammar: &Grammar, limits: &Limits) -> Result<Peg, Obstacle> {
        let mut budget = limits.budget(Limit::PegSize);
        let mut rules = rewrite::rules(grammar, &mut budget)?;
        let alternatives: usize = rules.iter().map(Vec::len).sum();
        let bits = alternatives.saturating_mul(grammar.lookaheads().len());
        limits.check(Limit::SetBits, bits)?;
        let conflicts = choices::order(grammar, &mut rules).ok_or(Obstacle::HiddenLeftRecursion)?;
        for conflict in conflicts.iter().flatten() {
            budget.spend(conflict.follow.len())?;
        }
        Ok(Peg { rules, conflicts })
    }

    /// pest's tree, or `None` if the input is not in the language.
    pub(super) fn parse(
        &self,
        grammar: &Grammar,
        input: &[Terminal],
        limits: &Limits,
        room: Room,
    ) -> Result<Option<ParseTree>, Obstacle> {
        let text: String = input.iter().copied().map(character).collect();
        let mut run = Run {
            peg: self,
            room,
            depth: 0,
            steps_left: input.len().saturating_mul(400).saturating_add(5_000_000),
            has_given_up: false,
            start: 0,
            visits: BTreeSet::new(),
        };
        let whole = [Part::Rule(0), Part::Token(grammar.end_marker())];
        let result = pest::state(&text, |state| run.parts(&whole, state));
        let Some(pairs) = run.verdict(result)? else {
            run.steps_left = limits.get(Limit::RepairSteps);
            run.confirm_rejection(input, &text)?;
            return Ok(None);
        };
        let marks = pairs.flatten().map(|pair| pair.as_rule());
        match ParseTree::from_reductions(grammar, marks) {
            Some(tree) if tree.derives(grammar, input) => Ok(Some(tree)),
            _ => Err(Obstacle::WrongDerivation),
        }
    }

    /// The alternatives of a rule with a conflict that `lookahead` predicts.
    fn predicted(&self, rule: usize, lookahead: Terminal) -> Vec<usize> {
        let Some(Conflict { predict, .. }) = &self.conflicts[rule] else {
            return Vec::new();
        };
        (0..predict.len())
            .filter(|&alternative| predict[alternative].contains(lookahead))
            .collect()
    }
}

/// The work on one input.
struct Run<'p> {
    peg: &'p Peg,
    room: Room,
    depth: usize,
    steps_left: usize,
    /// The room or the steps ran out. From then on nothing matches.
    has_given_up: bool,
    /// The token at which the text that pest is reading begins.
    start: usize,
    visits: BTreeSet<Visit>,
}

impl Run<'_> {
    fn rule<'t>(&mut self, rule: usize, mut state: State<'t>) -> Matched<'t> {
        self.has_given_up |= self.room.check(self.depth + 1).is_err();
        if self.peg.conflicts[rule].is_some() {
            let position = self.start + state.position().pos() / TOKEN_BYTES;
            self.visits.insert(Visit { position, rule });
        }
        for alternative in 0..self.peg.rules[rule].len() {
            if self.has_given_up {
                break;
            }
            match self.alternative(rule, alternative, state) {
                Ok(matched) => return Ok(matched),
                Err(unchanged) => state = unchanged,
            }
        }
        Err(state)
    }

    fn alternative<'t>(
        &mut self,
        rule: usize,
        alternative: usize,
        state: State<'t>,
    ) -> Matched<'t> {
        let peg = self.peg;
        self.depth += 1;
        let matched = state.sequence(|state| {
            let state = self.parts(&peg.rules[rule][alternative], state)?;
            let Some(conflict) = &peg.conflicts[rule] else {
                return Ok(state);
            };
            state.lookahead(true, |state| {
                state.match_char_by(|next| conflict.follow.contains(terminal(next)))
            })
        });
        self.depth -= 1;
        matched
    }

    fn parts<'t>(&mut self, parts: &[Part], mut state: State<'t>) -> Matched<'t> {
        for &part in parts {
            self.spend(1);
            state = match part {
                _ if self.has_given_up => return Err(state),
                Part::Token(token) => state.match_char_by(|next| next == character(token))?,
                Part::Rule(rule) => self.rule(rule, state)?,
                Part::Mark(production) => state.rule(production, Ok)?,
            };
        }
        Ok(state)
    }

    fn spend(&mut self, steps: usize) {
        self.has_given_up |= steps > self.steps_left;
        self.steps_left = self.steps_left.saturating_sub(steps);
    }

    fn verdict<T>(
        &self,
        result: Result<T, pest::error::Error<ProductionId>>,
    ) -> Result<Option<T>, Obstacle> {
        if self.has_given_up {
            return Err(Obstacle::TooMuchWork);
        }
        verdict(result)
    }

    /// Fails unless the order of alternatives made no difference. Trials add visits of their own.
    fn confirm_rejection(&mut self, input: &[Terminal], text: &str) -> Result<(), Obstacle> {
        let mut confirmed = BTreeSet::new();
        while let Some(visit) = self.visits.pop_first() {
            let candidates = self.peg.predicted(visit.rule, input[visit.position]);
            if candidates.len() < 2 || !confirmed.insert(visit) {
                continue;
            }
            let mut ends = BTreeSet::new();
            for candidate in candidates {
                ends.extend(self.end_of_trial(visit, candidate, text)?);
            }
            if ends.len() > 1 {
                return Err(Obstacle::OrderedChoice {
                    position: visit.position,
                });
            }
        }
        Ok(())
    }

    /// How far one alternative reads from the place of a visit, if it matches.
    fn end_of_trial(
        &mut self,
        visit: Visit,
        alternative: usize,
        text: &str,
    ) -> Result<Option<usize>, Obstacle> {
        self.start = visit.position;
        let mut end = None;
        let result = pest::state(&text[visit.position * TOKEN_BYTES..], |state| {
            match self.alternative(visit.rule, alternative, state) {
                Ok(state) => {
                    end = Some(state.position().pos());
                    Ok(state)
                }
                // To word an error, pest would read all that is left.
                Err(state) => Ok(state),
            }
        });
        self.verdict(result)?;
        Ok(end)
    }
}

fn character(terminal: Terminal) -> char {
    char::from_u32(FIRST_CHARACTER + terminal.index() as u32).unwrap_or(char::MAX)
}

fn terminal(character: char) -> Terminal {
    Terminal::new((character as u32 - FIRST_CHARACTER) as usize)
}
