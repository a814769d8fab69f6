use super::Earley;
use crate::base::limits::{Limit, Limits};
use crate::grammar::{Grammar, Terminal};
use crate::lr::Items;
use crate::notation::read_known;
use crate::parse::count::TreeCount;
use crate::parse::forest::Forest;
use crate::parse::{cyk, preferred};
use crate::testing::{all_strings, random_grammars, show};
use num_bigint::BigUint;

/// The count, the preferred tree, and all trees if they are few.
fn summary(grammar: &Grammar, forest: &Forest) -> String {
    let limits = Limits::default();
    let mut trees = forest.trees(grammar, 9, usize::MAX).unwrap();
    if trees.len() == 9 {
        trees.clear();
    }
    trees.sort_by_key(|tree| tree.leftmost_derivation().collect::<Vec<_>>());
    let preferred = preferred::tree(grammar, forest, &limits).unwrap();
    format!("{} {preferred:?} {trees:?}", forest.count(&limits))
}

#[test]
fn shortcuts_change_neither_trees_nor_errors() {
    let budget = || Limits::default().budget(Limit::ChartSteps);
    for grammar in random_grammars(2000) {
        let items = Items::new(&grammar);
        let patient = Earley::new(&grammar);
        let mut eager = Earley::new(&grammar);
        eager.patience = 0;
        let longest = if grammar.terminals().len() > 2 { 4 } else { 6 };
        for mut input in all_strings(&grammar, longest) {
            input.push(grammar.end_marker());
            let results = [
                patient.trace(&input, &mut budget(), &mut ()),
                patient.parse(&input, &mut budget()),
                eager.parse(&input, &mut budget()),
            ];
            let [textbook, patient, eager] = results.map(|result| match result.unwrap() {
                Ok(forest) => Ok(summary(&grammar, &forest)),
                Err(error) => Err((error.position, error.expected)),
            });
            assert_eq!(patient, textbook, "{input:?} in {}", show(&grammar));
            assert_eq!(eager, textbook, "{input:?} in {}", show(&grammar));
            if textbook.is_ok() || input.len() <= 4 {
                let by_cyk = cyk::parse(&items, &input, &mut budget(), &mut ()).unwrap();
                let by_cyk = by_cyk.map(|forest| summary(&grammar, &forest));
                assert_eq!(textbook.ok(), by_cyk, "{input:?} in {}", show(&grammar));
            }
        }
    }
}

/// Parses `member` so many times over, and then `end`. Gives the steps too.
fn parse_list(rules: &str, member: &str, times: usize, end: &str) -> (Forest, usize) {
    let grammar = read_known(rules);
    let text = format!("{member} ").repeat(times) + end;
    let terminal = |word| grammar.find_terminal(word).unwrap();
    let mut input: Vec<Terminal> = text.split_whitespace().map(terminal).collect();
    input.push(grammar.end_marker());
    let mut budget = Limits::default().budget(Limit::ChartSteps);
    let before = budget.left();
    let forest = Earley::new(&grammar).parse(&input, &mut budget);
    (forest.unwrap().unwrap(), before - budget.left())
}

const DANGLING_ELSE: &str = "L -> S L | ε; S -> i S | i S e S | x";

#[test]
fn ten_times_the_input_takes_ten_times_the_steps() {
    for (rules, member, end, trees_of_member) in [
        ("L -> L x | x", "x", "", 1u8),
        ("L -> x L | ε", "x", "", 1),
        (DANGLING_ELSE, "i i x e x", "", 2),
        (DANGLING_ELSE, "i x e", "x", 1),
        // The lookahead does not stop these chains.
        ("S -> L x y; L -> x L | x", "x", "x y", 1),
        ("S -> L x y; L -> x M; M -> L | ε", "x", "x y", 1),
        ("S -> L x y; L -> x L T | ε; T -> t | ε", "x", "x y", 1),
        // The chains fork, since a `w` may belong to either member.
        ("S -> L W y; L -> W x W L | ε; W -> w W | ε", "x w", "y", 2),
    ] {
        let (_, few) = parse_list(rules, member, 300, end);
        let (forest, many) = parse_list(rules, member, 3000, end);
        assert!(many <= 11 * few, "{few} and {many} steps for {rules}");
        let expected = TreeCount::Finite(BigUint::from(trees_of_member).pow(3000));
        assert_eq!(forest.count(&Limits::default()), expected, "{rules}");
    }
}

#[test]
fn small_ambiguities_are_counted_in_few_steps_or_not_at_all() {
    let (forest, _) = parse_list(DANGLING_ELSE, "i i x e x", 20_000, "");
    let mut limits = Limits::default();
    limits.set(Limit::CountSteps, 10 * 20_000);
    let expected = BigUint::from(2u8).pow(20_000);
    assert_eq!(forest.count(&limits), TreeCount::Finite(expected));
    limits.set(Limit::CountSteps, 1000);
    let exceeded = limits.exceeded(Limit::CountSteps);
    assert_eq!(forest.count(&limits), TreeCount::TooMany(exceeded));
}
