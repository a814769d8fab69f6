use super::*;
use crate::analysis::{Sets, Usefulness};
use crate::limits::Limits;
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
                for (item, lookaheads) in items(state) {
                    facts.extend(
                        lookaheads
                            .unwrap()
                            .iter()
                            .map(|terminal| (core.unwrap(), Ok(item), terminal)),
                    );
                }
                for (number, production) in table.automaton.reductions(state) {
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
