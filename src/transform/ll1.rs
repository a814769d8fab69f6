//! Towards LL(1). No algorithm can always get there, so this tries the usual cures for a number of
//! rounds, and keeps the grammar with the fewest conflicts.

use super::log::{Motive, RewriteLog};
use super::pass::run;
use super::rules::{Rules, Side};
use super::{factor, left_recursion, stratify, useless};
use crate::analysis::Sets;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal, Symbol, Terminal};
use crate::ll::LlTable;
use rustc_hash::{FxHashMap, FxHashSet};

fn conflicts(grammar: &Grammar) -> usize {
    LlTable::new(grammar, &Sets::new(grammar)).conflicts.len()
}

pub(super) fn towards_ll1(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    const FRUITLESS_ROUNDS: usize = 12;
    if conflicts(grammar) == 0 {
        return Ok(grammar.clone());
    }
    let mut best = run(
        &[
            useless::reduce,
            stratify::stratify,
            left_recursion::remove,
            useless::reduce,
            factor::factor,
        ],
        grammar,
        log,
    )?;
    let largest = 200 + 4 * best.productions().len();
    let mut current = best.clone();
    let mut trial = log.clone();
    let mut fewest = conflicts(&best);
    let mut fruitless = 0;
    while fewest > 0 && fruitless < FRUITLESS_ROUNDS && current.productions().len() <= largest {
        let passes = [
            expose_clashes,
            left_recursion::remove,
            useless::reduce,
            factor::factor,
            merge_twins,
        ];
        let Ok(next) = run(&passes, &current, &mut trial) else {
            break;
        };
        current = next;
        fruitless += 1;
        let left = conflicts(&current);
        if left < fewest {
            best = current.clone();
            *log = trial.clone();
            fewest = left;
            fruitless = 0;
        }
    }
    Ok(best)
}

/// Rewrites so that what clashes stands at the start of alternatives, where factoring can get at
/// it.
fn expose_clashes(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let sets = Sets::new(grammar);
    let table = LlTable::new(grammar, &sets);
    let mut rules = Rules::new(grammar, log);
    let mut is_exposed = false;
    for cells in table.conflicts.chunk_by(|(row, _), (next, _)| row == next) {
        let (nonterminal, first_terminal) = cells[0];
        let mut wanted: FxHashSet<&[Symbol]> = FxHashSet::default();
        for &(_, terminal) in cells {
            let sides: Vec<&[Symbol]> = table
                .cell(nonterminal, terminal)
                .map(|id| grammar.rhs(id))
                .collect();
            let is_own_clash = sides
                .iter()
                .filter(|side| sets.sequence_can_begin(side, terminal))
                .count()
                > 1
                || sides.iter().filter(|side| sets.are_nullable(side)).count() > 1;
            let leaders: Vec<Nonterminal> = sides
                .iter()
                .filter(|_| is_own_clash)
                .filter_map(|side| side.first()?.nonterminal())
                .collect();
            // A leader that another one begins with may come out as a common prefix, so it stays.
            let inner = reached(&leaders, |n| {
                grammar
                    .productions_of(n)
                    .iter()
                    .filter_map(|&id| grammar.rhs(id).first()?.nonterminal())
                    .collect()
            });
            rules.spend(inner.len())?;
            wanted.extend(sides.iter().filter(|side| {
                side.first()
                    .and_then(|first| first.nonterminal())
                    .is_some_and(|first| leaders.contains(&first) && !inner.contains(&first))
            }));
        }
        let sides = rules.with_leading_expanded(nonterminal, |_, side| wanted.contains(side))?;
        is_exposed |= !wanted.is_empty();
        let why = |_: &Rules<'_>| Motive::BuriedConflict(grammar.show(first_terminal).into_owned());
        rules.rewrite(why, vec![(nonterminal, sides)])?;
    }
    if let Some(&(nonterminal, terminal)) = table.conflicts.first().filter(|_| !is_exposed) {
        absorb_follower(grammar, &sets, nonterminal, terminal, &mut rules)?;
    }
    rules.finish()
}

/// All that one or more steps lead to from `starts`.
fn reached(
    starts: &[Nonterminal],
    step: impl Fn(Nonterminal) -> Vec<Nonterminal>,
) -> FxHashSet<Nonterminal> {
    let mut reached = FxHashSet::default();
    let mut pending = starts.to_vec();
    while let Some(nonterminal) = pending.pop() {
        pending.extend(
            step(nonterminal)
                .into_iter()
                .filter(|&next| reached.insert(next)),
        );
    }
    reached
}

/// For a clash between FIRST and FOLLOW: a nonterminal that can end in `nullable` and the symbol
/// after it become one nonterminal, so that the follower is inside the rule.
fn absorb_follower(
    grammar: &Grammar,
    sets: &Sets,
    nullable: Nonterminal,
    terminal: Terminal,
    rules: &mut Rules<'_>,
) -> Result<(), Exceeded> {
    let ends_in = |n: Nonterminal, side: &[Symbol]| {
        side.iter()
            .rposition(|&symbol| symbol == n.into())
            .is_some_and(|at| sets.are_nullable(&side[at + 1..]))
    };
    let mut enders = reached(&[nullable], |n| {
        grammar
            .uses_of(n)
            .iter()
            .filter(|&&id| ends_in(n, grammar.rhs(id)))
            .map(|&id| grammar.lhs(id))
            .collect()
    });
    enders.insert(nullable);
    let mut suffixes = grammar
        .productions()
        .iter()
        .flat_map(|production| (1..production.rhs.len()).map(|at| &production.rhs[at - 1..]));
    let is_clash = |suffix: &&[Symbol]| {
        suffix[0].nonterminal().is_some_and(|n| enders.contains(&n))
            && sets.sequence_can_begin(&suffix[1..], terminal)
    };
    let Some(&[first @ Symbol::Nonterminal(owner), follower, ..]) = suffixes.find(is_clash) else {
        return Ok(());
    };
    let both = rules.numbered(owner);
    let joined = |side: &Side| {
        side.iter().fold(Vec::new(), |mut joined: Side, &symbol| {
            let is_pair = symbol == follower && joined.pop_if(|last| *last == first).is_some();
            joined.push(if is_pair { both.into() } else { symbol });
            joined
        })
    };
    let mut changes: Vec<(Nonterminal, Vec<Side>)> = grammar
        .nonterminals()
        .map(|n| (n, rules.sides(n).iter().map(joined).collect()))
        .collect();
    // A leading pair stays apart, or the new rule could be just itself.
    let own = |side: &Side| {
        side.iter()
            .take(1)
            .copied()
            .chain(joined(&side.iter().skip(1).copied().collect()))
            .collect()
    };
    changes.push((
        both,
        rules
            .expanded(&[first, follower], 0)?
            .iter()
            .map(own)
            .collect(),
    ));
    let why = |rules: &Rules<'_>| Motive::AbsorbedFollower {
        terminal: grammar.show(terminal).into_owned(),
        nullable: grammar.show(nullable).into_owned(),
        new: rules.name(both).to_owned(),
        pair: rules.show(&[first, follower]),
    };
    rules.rewrite(why, changes)
}

/// Makes nonterminals with the same alternatives one, which can reveal a common prefix.
fn merge_twins(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    let mut first_with: FxHashMap<Vec<Vec<Option<Symbol>>>, Nonterminal> = FxHashMap::default();
    let mut kept: FxHashMap<Nonterminal, Nonterminal> = FxHashMap::default();
    for nonterminal in std::iter::once(grammar.start()).chain(grammar.nonterminals()) {
        let anonymous = |side: &Side| {
            side.iter()
                .map(|&symbol| Some(symbol).filter(|&symbol| symbol != nonterminal.into()))
                .collect()
        };
        let mut shape: Vec<Vec<Option<Symbol>>> =
            rules.sides(nonterminal).iter().map(anonymous).collect();
        shape.sort();
        kept.insert(nonterminal, *first_with.entry(shape).or_insert(nonterminal));
    }
    let renamed = |side: &Side| {
        side.iter()
            .map(|&symbol| symbol.nonterminal().map_or(symbol, |n| kept[&n].into()))
            .collect()
    };
    let changes = grammar
        .nonterminals()
        .map(|n| {
            (
                n,
                rules
                    .sides(n)
                    .iter()
                    .filter(|_| kept[&n] == n)
                    .map(renamed)
                    .collect(),
            )
        })
        .collect();
    rules.rewrite(|_| Motive::Twins, changes)?;
    factor::factor(&rules.finish()?, log)
}
