//! Greibach normal form: each right side is a terminal and then nonterminals.

use super::log::{Motive, RewriteLog};
use super::pass::run;
use super::rules::{Rules, Side};
use super::{chomsky, empty, left_recursion, useless};
use crate::analysis::components;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal, Symbol};
use rustc_hash::FxHashMap;

pub(super) fn normal_form(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    // The textbook's way gives the familiar result, but can grow exponentially.
    const TEXTBOOK_SHARE: usize = 200;
    let proper = run(
        &[useless::reduce, empty::remove_empty_rules, useless::reduce],
        grammar,
        log,
    )?;
    let mut attempt = RewriteLog {
        budget: log.budget.share(TEXTBOOK_SHARE),
        ..log.clone()
    };
    let led_by_terminals = match run(
        &[
            left_recursion::remove,
            empty::remove_empty_rules,
            expand_leading,
        ],
        &proper,
        &mut attempt,
    ) {
        Ok(result) => {
            log.steps = attempt.steps;
            result
        }
        Err(_) => run(
            &[
                chomsky::remove_unit_rules,
                useless::reduce,
                left_corners,
                useless::reduce,
                expand_leading,
            ],
            &proper,
            log,
        )?,
    };
    chomsky::lift_terminals(
        &useless::reduce(&led_by_terminals, log)?,
        log,
        |_, position| position > 0,
    )
}

/// Writes out leading nonterminals, innermost first. The grammar has no left recursion.
fn expand_leading(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let leading = |n: Nonterminal| {
        grammar
            .productions_of(n)
            .iter()
            .filter_map(|&id| Some(grammar.rhs(id).first()?.nonterminal()?.index() as u32))
            .collect()
    };
    let edges: Vec<Vec<u32>> = grammar.nonterminals().map(leading).collect();
    let depth = components(edges.len(), |node| &edges[node]);
    let mut order = Vec::from_iter(grammar.nonterminals());
    order.sort_by_key(|nonterminal| depth[nonterminal.index()]);
    let mut rules = Rules::new(grammar, log);
    for nonterminal in order {
        let sides = rules.with_leading_expanded(nonterminal, |_, _| true)?;
        rules.rewrite(|_| Motive::LeadingNonterminal, vec![(nonterminal, sides)])?;
    }
    rules.finish()
}

/// The left-corner transform (Rosenkrantz and Lewis, 1970), whose growth is polynomial. `A_B`
/// derives what is left of an A after a B at its start. The grammar has no empty and no unit rules.
fn left_corners(grammar: &Grammar, log: &mut RewriteLog) -> Result<Grammar, Exceeded> {
    let mut rules = Rules::new(grammar, log);
    for goal in grammar.nonterminals() {
        let mut changes: Vec<(Nonterminal, Vec<Side>)> = vec![(goal, Vec::new())];
        let mut rest_after: FxHashMap<Nonterminal, usize> = FxHashMap::default();
        let mut corners = Vec::new();
        let mut rest_of = |corner: Nonterminal,
                           changes: &mut Vec<(Nonterminal, Vec<Side>)>,
                           corners: &mut Vec<Nonterminal>,
                           rules: &mut Rules<'_>| {
            *rest_after.entry(corner).or_insert_with(|| {
                let stem = format!("{}_{}", grammar.name(goal), grammar.name(corner));
                changes.push((
                    rules.fresh(goal, |taken| format!("{stem}{}", "'".repeat(taken))),
                    Vec::new(),
                ));
                corners.push(corner);
                changes.len() - 1
            })
        };
        rest_of(goal, &mut changes, &mut corners, &mut rules);
        while let Some(corner) = corners.pop() {
            let own = rest_of(corner, &mut changes, &mut corners, &mut rules);
            for side in grammar
                .productions_of(corner)
                .iter()
                .map(|&id| grammar.rhs(id))
            {
                let (target, read) = match side.first() {
                    Some(&Symbol::Nonterminal(inner)) => (
                        rest_of(inner, &mut changes, &mut corners, &mut rules),
                        &side[1..],
                    ),
                    _ => (0, side),
                };
                let (rest, _) = changes[own];
                let (_, sides) = &mut changes[target];
                if corner == goal {
                    sides.push(read.to_vec());
                }
                if !read.is_empty() {
                    sides.push([read, &[rest.into()]].concat());
                }
            }
        }
        let why = |rules: &Rules<'_>| Motive::LeftCorners(rules.name(goal).to_owned());
        rules.rewrite(why, changes)?;
    }
    rules.finish()
}
