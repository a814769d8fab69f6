//! Two ways in which lexers keep a stack of modes by hand: a counter of open comments, and a
//! variable that holds the mode to go back to. Both become pushes and pops.

use super::code::{State, Switch, Value};
use super::followed::Followed;
use crate::notation::problem::Doubt;
use std::collections::BTreeSet;
use std::rc::Rc;

pub(super) fn use_the_stack(rules: &mut [Followed<'_>]) {
    let mut stacked: BTreeSet<&str> = BTreeSet::new();
    for closer in 0..rules.len() {
        let modes = rules[closer].modes.clone();
        let counter = closing_counter(&rules[closer].states);
        let is_counted = counter.is_some_and(|counter| make_openers_push(rules, &counter, &modes));
        if is_counted || goes_back(&rules[closer], rules) {
            replace_switches(&mut rules[closer], Switch::Pop);
            stacked.extend(modes);
        }
    }
    for rule in rules {
        let is_inner = rule.modes.iter().all(|mode| stacked.contains(mode));
        for switch in &mut rule.verdict.behaviour.switches {
            if let Switch::Set(Value::Mode(mode)) = switch
                && stacked.contains(&**mode)
                && !is_inner
            {
                *switch = Switch::Push(Value::Mode(mode.clone()));
            }
        }
    }
}

/// The variable that an action counts down, if it leaves its mode only on some ways.
fn closing_counter(states: &[State]) -> Option<Rc<str>> {
    let leaves = |state: &State| !state.switches.is_empty();
    let is_conditional = states.iter().any(leaves) && !states.iter().all(leaves);
    let counter = states.iter().find_map(|state| state.lowered.first());
    counter.filter(|_| is_conditional).cloned()
}

/// Says whether any rule of these modes counts the counter up.
fn make_openers_push(rules: &mut [Followed<'_>], counter: &Rc<str>, modes: &[&str]) -> bool {
    let [mode] = modes else { return false };
    let opens = |rule: &&mut Followed<'_>| {
        rule.modes.contains(mode)
            && rule
                .states
                .iter()
                .any(|state| state.raised.contains(counter))
    };
    let mut is_found = false;
    for opener in rules.iter_mut().filter(opens) {
        replace_switches(opener, Switch::Push(Value::Mode((*mode).into())));
        is_found = true;
    }
    is_found
}

/// Whether it ends in `BEGIN(saved)`, where another rule has `saved = YY_START`.
fn goes_back(rule: &Followed<'_>, rules: &[Followed<'_>]) -> bool {
    let [Switch::Set(Value::Named(saved))] = &rule.verdict.behaviour.switches[..] else {
        return false;
    };
    let mut values = rules
        .iter()
        .flat_map(|rule| &rule.states)
        .filter_map(|s| s.variables.get(saved));
    values.any(|value| matches!(value, Value::CurrentMode | Value::Mode(_)))
}

fn replace_switches(rule: &mut Followed<'_>, switch: Switch) {
    rule.verdict.behaviour.switches = vec![switch];
    rule.verdict
        .doubts
        .retain(|doubt| *doubt != Doubt::ModeChoice);
}
