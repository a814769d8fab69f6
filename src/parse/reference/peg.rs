//! The rewritten grammar as a PEG for pest's virtual machine. Each token is one character.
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
use super::rewrite::{self, Alternative, Part, Rule};
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Grammar, ProductionId, Terminal};
use crate::parse::ParseTree;
use pest_meta::ast::RuleType;
use pest_meta::optimizer::{OptimizedExpr, OptimizedRule};
use pest_vm::Vm;
use std::collections::BTreeSet;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

/// The bytes of the character that stands for a token.
const TOKEN_BYTES: usize = 4;
/// Begins the name of a rule with a conflict.
const WATCHED: char = 'w';

pub(super) struct Peg {
    vm: Vm,
    conflicts: Vec<Option<Conflict>>,
    log: Arc<Mutex<Log>>,
}

/// A use of a rule with a conflict.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Visit {
    position: usize,
    rule: usize,
}

/// What pest tells of its work.
#[derive(Default)]
struct Log {
    /// The token at which the current run began.
    start: usize,
    calls: usize,
    visits: BTreeSet<Visit>,
}

fn lock(log: &Mutex<Log>) -> MutexGuard<'_, Log> {
    log.lock().unwrap_or_else(PoisonError::into_inner)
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
        let compiled = compile(grammar, &rules, &conflicts);
        let log = Arc::new(Mutex::new(Log::default()));
        let vm = if conflicts.iter().all(Option::is_none) {
            Vm::new(compiled)
        } else {
            watched_vm(compiled, Arc::clone(&log))
        };
        Ok(Peg { vm, conflicts, log })
    }

    /// pest's tree, or `None` if the input is not in the language.
    pub(super) fn parse(
        &self,
        grammar: &Grammar,
        input: &[Terminal],
        limits: &Limits,
    ) -> Result<Option<ParseTree>, Obstacle> {
        let text: String = input.iter().copied().map(character).collect();
        *lock(&self.log) = Log::default();
        let Some(pairs) = verdict(self.vm.parse("input", &text))? else {
            self.confirm_rejection(input, &text, limits)?;
            return Ok(None);
        };
        let marks = pairs
            .flatten()
            .filter_map(|pair| pair.as_rule().parse().ok());
        match ParseTree::from_reductions(grammar, marks.map(ProductionId::new)) {
            Some(tree) if tree.derives(grammar, input) => Ok(Some(tree)),
            _ => Err(Obstacle::WrongDerivation),
        }
    }

    /// Fails unless the order of alternatives made no difference. Trials add visits of their own.
    fn confirm_rejection(
        &self,
        input: &[Terminal],
        text: &str,
        limits: &Limits,
    ) -> Result<(), Obstacle> {
        let mut budget = limits.budget(Limit::RepairSteps);
        let mut confirmed = BTreeSet::new();
        loop {
            let Some(visit) = lock(&self.log).visits.pop_first() else {
                return Ok(());
            };
            let candidates = self.predicted(visit.rule, input[visit.position]);
            if candidates.len() < 2 || !confirmed.insert(visit) {
                continue;
            }
            let rest = &text[visit.position * TOKEN_BYTES..];
            let mut ends = BTreeSet::new();
            for candidate in candidates {
                lock(&self.log).start = visit.position;
                lock(&self.log).calls = 0;
                let name = alternative_name(visit.rule, candidate);
                if let Some(mut pairs) = verdict(self.vm.parse(&name, rest))? {
                    ends.extend(pairs.next().map(|pair| pair.as_span().end()));
                }
                // To word an error, pest reads all that is left.
                let work = lock(&self.log).calls + rest.len() / 64;
                budget.spend(work).map_err(|_| Obstacle::TooMuchWork)?;
            }
            if ends.len() > 1 {
                return Err(Obstacle::OrderedChoice {
                    position: visit.position,
                });
            }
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

fn watched_vm(rules: Vec<OptimizedRule>, log: Arc<Mutex<Log>>) -> Vm {
    Vm::new_with_listener(
        rules,
        Box::new(move |name, at| {
            let mut log = lock(&log);
            log.calls += 1;
            if let Some(Ok(rule)) = name.strip_prefix(WATCHED).map(str::parse) {
                let position = log.start + at.pos() / TOKEN_BYTES;
                log.visits.insert(Visit { position, rule });
            }
            false
        }),
    )
}

fn character(terminal: Terminal) -> char {
    char::from_u32(0x10000 + terminal.index() as u32).unwrap_or(char::MAX)
}

fn token(terminal: Terminal) -> OptimizedExpr {
    OptimizedExpr::Str(character(terminal).into())
}

fn alternative_name(rule: usize, alternative: usize) -> String {
    format!("a{rule}_{alternative}")
}

/// A mark is an empty rule that is named by the index of its production.
fn compile(
    grammar: &Grammar,
    rules: &[Rule],
    conflicts: &[Option<Conflict>],
) -> Vec<OptimizedRule> {
    let rule_name = |rule: usize| match conflicts[rule] {
        Some(_) => format!("{WATCHED}{rule}"),
        None => format!("r{rule}"),
    };
    let body = |alternative: &Alternative| {
        let parts = alternative.iter().map(|&part| match part {
            Part::Token(terminal) => token(terminal),
            Part::Rule(rule) => OptimizedExpr::Ident(rule_name(rule)),
            Part::Mark(production) => OptimizedExpr::Ident(production.index().to_string()),
        });
        sequence(parts.collect())
    };
    let mut compiled = Vec::new();
    let mut define = |name: String, ty: RuleType, expr: OptimizedExpr| {
        compiled.push(OptimizedRule {
            name: name.clone(),
            ty,
            expr,
        });
        OptimizedExpr::Ident(name)
    };
    let whole = vec![Part::Rule(0), Part::Token(grammar.end_marker())];
    define("input".into(), RuleType::Silent, body(&whole));
    for part in rules.iter().flatten().flatten().collect::<BTreeSet<_>>() {
        if let Part::Mark(production) = part {
            let name = production.index().to_string();
            define(name, RuleType::Normal, sequence(Vec::new()));
        }
    }
    for (index, rule) in rules.iter().enumerate() {
        let mut alternatives: Vec<OptimizedExpr> = rule.iter().map(body).collect();
        if let Some(conflict) = &conflicts[index] {
            let follow = choice(conflict.follow.iter().map(token).collect());
            let lookahead = OptimizedExpr::PosPred(Box::new(follow));
            let guard = define(format!("f{index}"), RuleType::Silent, lookahead);
            for (number, bare) in std::mem::take(&mut alternatives).into_iter().enumerate() {
                let name = alternative_name(index, number);
                let guarded = sequence(vec![bare, guard.clone()]);
                alternatives.push(define(name, RuleType::Normal, guarded));
            }
        }
        define(rule_name(index), RuleType::Silent, choice(alternatives));
    }
    compiled
}

fn sequence(parts: Vec<OptimizedExpr>) -> OptimizedExpr {
    combine(parts, OptimizedExpr::Seq).unwrap_or(OptimizedExpr::Str(String::new()))
}

fn choice(alternatives: Vec<OptimizedExpr>) -> OptimizedExpr {
    let no_token = || OptimizedExpr::Str("!".into());
    combine(alternatives, OptimizedExpr::Choice).unwrap_or_else(no_token)
}

/// Joins as a balanced tree, since pest recurses over its expressions.
fn combine(
    mut parts: Vec<OptimizedExpr>,
    join: fn(Box<OptimizedExpr>, Box<OptimizedExpr>) -> OptimizedExpr,
) -> Option<OptimizedExpr> {
    if parts.len() < 2 {
        return parts.pop();
    }
    let right = parts.split_off(parts.len() / 2);
    Some(join(
        Box::new(combine(parts, join)?),
        Box::new(combine(right, join)?),
    ))
}
