use super::*;
use crate::base::observer::Recording;
use crate::grammar::{Grammar, Symbol, Terminal};
use crate::notation::read_known;
use crate::testing::{language, random_grammars, show};
use std::collections::BTreeSet;

/// The stretches of at most `longest` symbols in the forms that `form` derives.
fn neighbours(grammar: &Grammar, form: Vec<Symbol>, longest: usize) -> BTreeSet<Vec<Symbol>> {
    let (mut forms, mut pending) = (BTreeSet::new(), vec![form]);
    while let Some(form) = pending.pop() {
        if form.len() > longest {
            pending.extend(form.windows(longest).map(<[Symbol]>::to_vec));
        } else if forms.insert(form.clone()) {
            for (at, symbol) in form.iter().enumerate() {
                for &production in symbol
                    .nonterminal()
                    .map_or(&[][..], |n| grammar.productions_of(n))
                {
                    pending.push([&form[..at], grammar.rhs(production), &form[at + 1..]].concat());
                }
            }
        }
    }
    forms
}

#[test]
fn sets_match_their_definitions_by_derivation() {
    for grammar in random_grammars(80) {
        let sets = Sets::new(&grammar);
        let edge = Symbol::Terminal(grammar.end_marker());
        let is_reduced = Usefulness::new(&grammar).unreachable().is_empty();
        let sentential = neighbours(&grammar, vec![grammar.start().into(), edge], 5);
        for nonterminal in grammar.nonterminals() {
            let after = |forms: &BTreeSet<Vec<Symbol>>, first: Symbol| -> BTreeSet<Terminal> {
                forms
                    .iter()
                    .flat_map(|form| form.windows(2))
                    .filter(|pair| pair[0] == first)
                    .filter_map(|pair| pair[1].terminal())
                    .collect()
            };
            // The opening marker is a symbol that no rule rewrites.
            let opening = Symbol::Terminal(Terminal::new(99));
            let mut first = after(
                &neighbours(&grammar, vec![opening, nonterminal.into(), edge], 5),
                opening,
            );
            let is_nullable = first.remove(&grammar.end_marker());
            assert_eq!(
                first,
                sets.first(nonterminal).iter().collect(),
                "{}",
                show(&grammar)
            );
            assert_eq!(
                is_nullable,
                sets.is_nullable(nonterminal),
                "{}",
                show(&grammar)
            );
            if is_reduced {
                assert_eq!(
                    after(&sentential, nonterminal.into()),
                    sets.follow(nonterminal).iter().collect(),
                    "{}",
                    show(&grammar)
                );
            }
        }
    }
}

#[test]
fn rounds_are_those_of_going_through_every_production() {
    for grammar in random_grammars(500) {
        let mut recording = Recording::new(usize::MAX);
        let sets = Sets::observed(&grammar, &mut recording);
        let mut first = vec![BTreeSet::new(); grammar.nonterminals().len()];
        let mut expected = BTreeSet::new();
        for round in 1..=sets.rounds.first {
            for production in grammar.productions() {
                for symbol in sets.leading(&production.rhs) {
                    let inflow = symbol.terminal().map_or_else(
                        || first[symbol.nonterminal().unwrap().index()].clone(),
                        |t| BTreeSet::from([t]),
                    );
                    let new = inflow
                        .into_iter()
                        .filter(|&terminal| first[production.lhs.index()].insert(terminal));
                    expected.extend(new.map(|terminal| (round, production.lhs, terminal)));
                }
            }
        }
        let recorded = recording.steps.iter().flat_map(|step| match step {
            SetStep::Grew { round, flow, added } if matches!(flow.into, SetId::First(_)) => added
                .iter()
                .map(|&t| (*round, flow.into.nonterminal(), t))
                .collect(),
            _ => Vec::new(),
        });
        assert_eq!(expected, recorded.collect(), "{}", show(&grammar));
        assert_eq!(
            expected.last().map_or(0, |last| last.0) + 1,
            sets.rounds.first
        );
    }
}

#[test]
fn exactly_the_members_have_a_chain_of_reasons() {
    for grammar in random_grammars(300) {
        let sets = Sets::new(&grammar);
        for set in grammar
            .nonterminals()
            .flat_map(|n| [SetId::First(n), SetId::Follow(n)])
        {
            let reasons = Reasons::new(&grammar, &sets, set);
            for terminal in grammar.lookaheads() {
                let chain = reasons.chain(terminal);
                assert_eq!(
                    chain.is_some(),
                    sets.get(set).contains(terminal),
                    "{}",
                    show(&grammar)
                );
                let chain = chain.unwrap_or_default();
                assert!(
                    chain
                        .windows(2)
                        .all(|pair| pair[1].from == Inflow::Set(pair[0].into))
                );
                assert!(chain.last().is_none_or(|last| last.into == set));
            }
        }
    }
}

#[test]
fn a_shortest_string_is_a_shortest_sentence() {
    for grammar in random_grammars(500) {
        let sentences = language(&grammar, 4);
        let shortest = Shortest::new(&grammar).string(&[grammar.start().into()], 4);
        let shortest = shortest.map(|string| {
            string
                .iter()
                .map(|&t| grammar.text(t).to_owned())
                .collect::<Vec<_>>()
        });
        assert_eq!(
            shortest.as_ref().map(Vec::len),
            sentences.iter().map(Vec::len).min()
        );
        assert!(shortest.is_none_or(|string| sentences.contains(&string)));
    }
}

#[test]
fn left_recursion_is_named_by_its_kind() {
    for (rules, explanation) in [
        ("S -> S a | b", "left recursion: S -> S a"),
        (
            "S -> A a | b; A -> S c",
            "indirect left recursion: S -> A a, then A -> S c",
        ),
        (
            "S -> N S a | b; N -> ε",
            "hidden left recursion: S -> N S a, where N can be empty",
        ),
    ] {
        let grammar = read_known(rules);
        let cycle =
            Recursion::left(&grammar, &Sets::new(&grammar)).shortest(grammar.start(), |_| true);
        assert_eq!(cycle.unwrap().explain(&grammar), explanation);
    }
}
