//! Holds the search to the definition of ANTLR's tree, and to Earley's parser.

use super::{Found, Plan, parse};
use crate::analysis::Sets;
use crate::base::limits::{Limit, Limits};
use crate::grammar::{
    BindingPowers, Builder, Grammar, Nonterminal, Production, ProductionId, Symbol, Terminal,
};
use crate::lr::Items;
use crate::parse::Earley;
use crate::testing::{all_strings, random_grammars, rng, show};
use rand::RngExt;

struct Partial {
    end: usize,
    derivation: Vec<ProductionId>,
}

/// Every parse of a rule from `start` on, in the order in which plain backtracking meets them.
fn parses(
    grammar: &Grammar,
    input: &[Terminal],
    rule: Nonterminal,
    power: u32,
    start: usize,
) -> Vec<Partial> {
    let mut found = Vec::new();
    for &id in grammar.productions_of(rule) {
        if !grammar.production(id).is_left_recursive() {
            let first = Partial {
                end: start,
                derivation: vec![id],
            };
            for operand in continued(grammar, input, id, 0, first) {
                climb(grammar, input, rule, power, operand, &mut found);
            }
        }
    }
    found
}

fn climb(
    grammar: &Grammar,
    input: &[Terminal],
    rule: Nonterminal,
    power: u32,
    left: Partial,
    found: &mut Vec<Partial>,
) {
    for is_binary in [true, false] {
        for &id in grammar.productions_of(rule) {
            let production = grammar.production(id);
            if production.is_left_recursive()
                && production.powers.right.is_some() == is_binary
                && production.powers.left.is_none_or(|own| own >= power)
            {
                let begun = Partial {
                    end: left.end,
                    derivation: [&[id], &left.derivation[..]].concat(),
                };
                for longer in continued(grammar, input, id, 1, begun) {
                    climb(grammar, input, rule, power, longer, found);
                }
            }
        }
    }
    found.push(left);
}

fn continued(
    grammar: &Grammar,
    input: &[Terminal],
    id: ProductionId,
    dot: usize,
    so_far: Partial,
) -> Vec<Partial> {
    let production = grammar.production(id);
    let longer = match production.rhs.get(dot) {
        None => return vec![so_far],
        Some(&Symbol::Terminal(terminal)) if input[so_far.end] == terminal => vec![Partial {
            end: so_far.end + 1,
            ..so_far
        }],
        Some(Symbol::Terminal(_)) => Vec::new(),
        Some(&Symbol::Nonterminal(rule)) => {
            let is_last = dot + 1 == production.rhs.len();
            let power = production.powers.right.filter(|_| is_last).unwrap_or(0);
            let mut children = parses(grammar, input, rule, power, so_far.end);
            for child in &mut children {
                child.derivation = [&so_far.derivation[..], &child.derivation].concat();
            }
            children
        }
    };
    let rest = |partial| continued(grammar, input, id, dot + 1, partial);
    longer.into_iter().flat_map(rest).collect()
}

/// Grammars that ANTLR takes: `E` has ranked operators of every shape, which share tokens.
fn operator_grammar(seed: u64) -> Grammar {
    let mut rng = rng(seed);
    let mut builder = Builder::default();
    let mut symbol = |letter: char| match letter {
        'A'..='Z' => Symbol::from(builder.nonterminal(&letter.to_string())),
        _ => Symbol::from(builder.terminal(&letter.to_string())),
    };
    let mut productions = Vec::new();
    let mut add = |name: char, side: &str, powers: BindingPowers| {
        let lhs = symbol(name).nonterminal().unwrap();
        let rhs = side.chars().map(&mut symbol).collect();
        productions.push(Production {
            powers,
            ..Production::new(lhs, rhs)
        });
    };
    let plain = BindingPowers::default();
    for _ in 0..2 {
        let sides = ["E", "E", "ES", "EaE", "Eb", "OE"];
        add('S', sides[rng.random_range(0..sides.len())], plain);
    }
    let sides = [
        "EaE", "EbE", "EOE", "EE", "EaEbE", "EaaE", "aE", "bE", "Ea", "Eb", "EaEb", "aEb", "bS",
    ];
    let atom = rng.random_range(1..=5);
    for rank in (1..=5).rev() {
        let side = sides[rng.random_range(0..sides.len())];
        let side = if rank == atom { "x" } else { side };
        let left = side.starts_with('E').then_some(rank);
        let step = u32::from(left.is_some() && rng.random_bool(0.7));
        let right = side.ends_with('E').then_some(rank + step);
        add('E', side, BindingPowers { left, right });
    }
    for side in ["b", "a", "ab"] {
        add('O', side, plain);
    }
    builder.productions = productions;
    let start = builder.nonterminal("S");
    builder.build(start)
}

/// Checks verdicts and errors against Earley's, and gives each tree to `check`.
fn search_all(
    grammar: &Grammar,
    length: usize,
    mut check: impl FnMut(&[Terminal], &[ProductionId]),
) {
    let limits = Limits::default();
    let plan = Plan::new(grammar, &Sets::new(grammar));
    let items = Items::new(grammar);
    let earley = Earley::new(grammar);
    for mut input in all_strings(grammar, length) {
        input.push(grammar.end_marker());
        let budget = &mut limits.budget(Limit::ChartSteps);
        let by_earley = earley.parse(&input, budget).unwrap();
        let case = || format!("{input:?} in {}", show(grammar));
        match parse(&plan, &items, &input, &limits, budget).unwrap() {
            Found::Tree(tree) => {
                assert!(tree.derives(grammar, &input), "{}", case());
                check(&input, &tree.leftmost_derivation().collect::<Vec<_>>());
            }
            Found::Error(error) => {
                let expected = by_earley.err().unwrap_or_else(|| panic!("{}", case()));
                assert_eq!(error.position, expected.position, "{}", case());
                assert_eq!(error.expected, expected.expected, "{}", case());
            }
            Found::LeftRecursion => assert!(is_refused(grammar), "{}", case()),
        }
    }
}

/// Whether backtracking could come back to where it is without taking a token.
fn is_refused(grammar: &Grammar) -> bool {
    let sets = Sets::new(grammar);
    let mut edges = Vec::new();
    for Production { lhs, rhs, .. } in grammar.productions() {
        let leading = match rhs.strip_prefix(&[Symbol::from(*lhs)]) {
            Some(rest) if sets.are_nullable(rest) => return true,
            Some(rest) if sets.is_nullable(*lhs) => sets.leading(rest),
            Some(_) => &[],
            None => sets.leading(rhs),
        };
        edges.extend(
            leading
                .iter()
                .filter_map(|next| Some([*lhs, next.nonterminal()?])),
        );
    }
    for _ in grammar.nonterminals() {
        let before = edges.clone();
        edges.retain(|[_, to]| before.iter().any(|[from, _]| from == to));
    }
    !edges.is_empty()
}

fn is_first_parse(grammar: &Grammar, input: &[Terminal], derivation: &[ProductionId]) {
    let all = parses(grammar, input, grammar.start(), 0, 0);
    let first = all.iter().find(|parse| parse.end + 1 == input.len());
    let first = first.map(|parse| &parse.derivation[..]);
    assert_eq!(Some(derivation), first, "{input:?} in {}", show(grammar));
}

#[test]
fn the_tree_is_the_first_that_backtracking_finds() {
    let mut trees = 0;
    for grammar in random_grammars(400) {
        let has_antlr_tree = !is_refused(&grammar);
        let is_reduced = |grammar: &Grammar| {
            let usefulness = crate::analysis::Usefulness::new(grammar);
            grammar.production_ids().all(|id| usefulness.is_useful(id))
        };
        if is_reduced(&grammar) {
            search_all(&grammar, 4, |input, derivation| {
                if has_antlr_tree {
                    is_first_parse(&grammar, input, derivation);
                    trees += 1;
                }
            });
        }
    }
    assert!(trees > 200, "{trees}");
}

#[test]
fn operators_group_as_precedence_climbing_with_backtracking_groups_them() {
    let mut trees = 0;
    for grammar in (0..60).map(operator_grammar) {
        search_all(&grammar, 5, |input, derivation| {
            is_first_parse(&grammar, input, derivation);
            trees += 1;
        });
    }
    assert!(trees > 1000, "{trees}");
}
