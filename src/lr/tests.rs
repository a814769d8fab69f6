use super::*;
use crate::analysis::{Sets, Usefulness};
use crate::base::limits::Limits;
use crate::grammar::{Augment, Conventions, Grammar, Production, Symbol};
use crate::notation::{bundled, read_known};
use crate::testing::{random_grammars, show};
use std::collections::BTreeSet;

#[test]
fn lalr_lookaheads_are_those_of_the_merged_lr1_states() {
    let limits = Limits::default();
    for grammar in
        random_grammars(1000).filter(|grammar| Usefulness::new(grammar).unproductive().is_empty())
    {
        let sets = Sets::new(&grammar);
        let [lalr, lr1] = [LrMethod::Lalr, LrMethod::Lr1]
            .map(|method| LrTable::new(&grammar, &sets, method, &limits).unwrap());
        let facts = |table: &LrTable<'_>| {
            let (cores, mut items) = (table.automaton.cores_in(&lalr.automaton), table.item_sets());
            let mut facts = BTreeSet::new();
            for (state, core) in cores.into_iter().enumerate() {
                for (item, lookaheads) in items(State::new(state)) {
                    facts.extend(
                        lookaheads
                            .unwrap()
                            .iter()
                            .map(|terminal| (core.unwrap(), Ok(item), terminal)),
                    );
                }
                for (number, production) in table.automaton.reductions(State::new(state)) {
                    facts.extend(
                        table
                            .lookaheads(number)
                            .iter()
                            .map(|terminal| (core.unwrap(), Err(production), terminal)),
                    );
                }
            }
            facts
        };
        assert_eq!(facts(&lalr), facts(&lr1), "{}", show(&grammar));
    }
}

#[test]
fn states_are_numbered_as_in_the_dragon_book() {
    let grammar = read_known(bundled("expr-lr").unwrap().text);
    let sets = Sets::new(&grammar);
    let automaton = LrTable::new(&grammar, &sets, LrMethod::Slr, &Limits::default())
        .unwrap()
        .automaton;
    let entered_by: Vec<&str> = automaton
        .states()
        .filter_map(|state| automaton.entry_symbol(state))
        .map(|symbol| grammar.name(symbol))
        .collect();
    assert_eq!(entered_by.join(" "), "E T F ( id + * E T F )");
}

/// The grammar below a new start rule with this right side.
fn with_start_rule(grammar: &Grammar, rhs: Vec<Symbol>, has_written_marker: bool) -> Grammar {
    let mut builder = grammar.builder();
    let start = builder.nonterminal("S'");
    builder.productions = grammar.productions().to_vec();
    builder.productions.push(Production::new(start, rhs));
    builder.conventions.has_written_marker = has_written_marker;
    builder.build(start)
}

#[test]
fn writing_the_start_rule_changes_no_table() {
    let limits = Limits::default();
    for grammar in random_grammars(300) {
        let sets = Sets::new(&grammar);
        for has_marker in [false, true] {
            let augmented = with_start_rule(&grammar, vec![grammar.start().into()], has_marker);
            let own_sets = Sets::new(&augmented);
            for method in LrMethod::ALL {
                let rows = |grammar: &Grammar, sets: &Sets| -> Vec<_> {
                    let table = LrTable::new(grammar, sets, method, &limits).unwrap();
                    let states = table.automaton.states();
                    // The order of a kernel, and so the numbering, depends on where the rule
                    // stands.
                    let mut rows: Vec<Vec<_>> = states
                        .map(|state| {
                            let row = table.actions(state).into_iter();
                            row.map(|(terminal, action)| match action {
                                Action::Shift(_) => (terminal, Action::Shift(State::START)),
                                _ => (terminal, action),
                            })
                            .collect()
                        })
                        .collect();
                    rows.sort();
                    rows
                };
                let added = rows(&grammar, &sets);
                assert_eq!(added, rows(&augmented, &own_sets), "{}", show(&grammar));
            }
        }
    }
}

#[test]
fn a_long_start_rule_has_the_conflicts_that_it_has_below_an_added_one() {
    let limits = Limits::default();
    for grammar in random_grammars(300) {
        let rhs = grammar.nonterminals().map(Symbol::from).collect();
        let own = with_start_rule(&grammar, rhs, true);
        let added = own.clone().with_conventions(Conventions {
            augment: Augment::Always,
            ..own.conventions()
        });
        let sets = Sets::new(&own);
        for method in LrMethod::ALL {
            let own = LrTable::new(&own, &sets, method, &limits).unwrap();
            let added = LrTable::new(&added, &sets, method, &limits).unwrap();
            assert_eq!(
                own.automaton.states().len() + 1,
                added.automaton.states().len()
            );
            assert_eq!(
                own.conflicts.len(),
                added.conflicts.len(),
                "{}",
                show(&grammar)
            );
        }
    }
}
