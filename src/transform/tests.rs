use super::*;
use crate::analysis::{Recursion, Sets, Usefulness};
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Grammar, Production, Symbol};
use crate::notation::{Layout, print, read_known};
use crate::testing::{language, random_grammars, show};
use strum::VariantArray;

fn has_form(grammar: &Grammar, goal: Goal) -> bool {
    let may_be_empty = |production: &Production| {
        production.lhs == grammar.start() && grammar.uses_of(grammar.start()).is_empty()
    };
    let all = |holds: &dyn Fn(&[Symbol]) -> bool| {
        grammar.productions().iter().all(|p| {
            if p.rhs.is_empty() {
                may_be_empty(p)
            } else {
                holds(&p.rhs)
            }
        })
    };
    let starts_alike = |a: &Production, b: &Production| {
        a.lhs == b.lhs && a.rhs != b.rhs && a.rhs.first() == b.rhs.first()
    };
    match goal {
        Goal::Ll1 | Goal::NoLeftRecursion => {
            Recursion::left(grammar, &Sets::new(grammar))
                .members()
                .is_empty()
                || goal == Goal::Ll1 && !has_form(grammar, Goal::Reduced)
        }
        Goal::LeftFactored => grammar
            .productions()
            .iter()
            .all(|a| !grammar.productions().iter().any(|b| starts_alike(a, b))),
        Goal::NoEpsilon => all(&|_| true),
        Goal::NoUnit => grammar
            .productions()
            .iter()
            .all(|production| !matches!(production.rhs[..], [Symbol::Nonterminal(_)])),
        Goal::Reduced => grammar
            .production_ids()
            .all(|id| Usefulness::new(grammar).is_useful(id)),
        Goal::Cnf => all(&|side| {
            matches!(
                side,
                [Symbol::Terminal(_)] | [Symbol::Nonterminal(_), Symbol::Nonterminal(_)]
            )
        }),
        Goal::Gnf => all(&|side| {
            side.iter()
                .enumerate()
                .all(|(position, symbol)| symbol.terminal().is_some() == (position == 0))
        }),
    }
}

#[test]
fn each_goal_reaches_its_form_keeps_the_language_and_reads_back() {
    for grammar in random_grammars(400) {
        let expected = language(&grammar, 4);
        for &goal in Goal::VARIANTS {
            let result = transform(&grammar, goal, 5, &Limits::default())
                .unwrap()
                .grammar;
            let context = || format!("{goal:?} of {} gave {}", show(&grammar), show(&result));
            assert!(has_form(&result, goal), "{}", context());
            if result.productions().len() < 150 {
                assert_eq!(language(&result, 4), expected, "{}", context());
                assert!(
                    read_known(&print(&result, Layout::Rules)).is_written_like(&result),
                    "{}",
                    context()
                );
            }
        }
    }
}

#[test]
fn the_left_corner_route_to_greibach_form_keeps_the_language() {
    let mut limits = Limits::default();
    limits.set(Limit::RewriteSize, 3000);
    let results = random_grammars(400).filter_map(|grammar| {
        Some((
            transform(&grammar, Goal::Gnf, 0, &limits).ok()?.grammar,
            grammar,
        ))
    });
    let mut by_left_corners = 0;
    for (result, grammar) in results {
        by_left_corners += usize::from(
            result
                .nonterminals()
                .any(|n| result.name(n).starts_with("S_S")),
        );
        assert!(
            has_form(&result, Goal::Gnf) && language(&result, 4) == language(&grammar, 4),
            "{}",
            show(&grammar)
        );
    }
    assert!(by_left_corners > 10);
}

#[test]
fn ll1_is_reached_where_the_clash_lies_deeper() {
    for rules in [
        "S -> A x | B y; A -> a A | c; B -> a b | d",
        "S -> A a b; A -> a | ε",
        "S -> [ L , ] | [ L ]; L -> L , x | x",
        "S -> id = E | E; E -> E + T | T; T -> id | ( E )",
        "%left + -\n%left *\nE -> E + E | E * E | - E | E ! | id",
        "%right ?\n%left +\n%right NEG\n%right ^\n\
         E -> E ? E : E | E + E | - E %prec NEG | E ^ E | id",
    ] {
        let grammar = read_known(rules);
        let result = transform(&grammar, Goal::Ll1, 0, &Limits::default())
            .unwrap()
            .grammar;
        assert!(
            crate::ll::LlTable::new(&result, &Sets::new(&result)).is_ll1(),
            "{}",
            show(&result)
        );
        assert_eq!(language(&result, 6), language(&grammar, 6), "{rules}");
    }
}
