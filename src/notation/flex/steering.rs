//! Signs that code outside the actions changes the tokens. None of that code is followed.

use super::code::{Program, uses, yylex_wrapper};
use super::outline::Outline;
use crate::grammar::{INITIAL_MODE, ModeSwitch, TokenRule};
use crate::notation::problem::{Finding, FlexProblem, Placed};
use indexmap::IndexSet;
use rustc_hash::FxHashSet;

const STEERING: &[&str] = &[
    "return",
    "BEGIN",
    "REJECT",
    "yy_push_state",
    "yy_pop_state",
    "yyless",
    "yymore",
    "yyterminate",
];

/// A macro that flex puts into its lexer, and the names in it that would change the tokens.
struct Hook {
    name: &'static str,
    signs: &'static [&'static str],
}

const HOOKS: [Hook; 3] = [
    Hook {
        name: "YY_USER_INIT",
        signs: STEERING,
    },
    Hook {
        name: "YY_USER_ACTION",
        signs: STEERING,
    },
    Hook {
        name: "YY_INPUT",
        signs: &["tolower", "toupper"],
    },
];

pub(super) fn outside_actions(
    rules: &[TokenRule],
    outline: &Outline<'_>,
    program: &Program<'_>,
) -> Vec<Finding> {
    let mut findings = Vec::new();
    let entry = first_use(&outline.entry_code, STEERING);
    findings.extend(entry.map(|word| FlexProblem::EntryCode.at(outline.place(word))));
    let wrapper = outline.code.iter().find_map(|code| yylex_wrapper(code));
    findings.extend(wrapper.map(|name| FlexProblem::Wrapper.at(outline.place(name))));
    for Hook { name, signs } in HOOKS {
        if program.macro_has(name, signs) {
            findings.push(Finding {
                span: first_use(&outline.code, &[name]).map(|name| outline.place(name)),
                ..FlexProblem::Hook(name).into()
            });
        }
    }
    let idle = never_entered(rules, outline).into_iter();
    findings
        .extend(idle.map(|mode| FlexProblem::NeverEntered(mode.into()).at(outline.place(mode))));
    findings
}

fn first_use<'t>(pieces: &[&'t str], names: &[&str]) -> Option<&'t str> {
    pieces.iter().flat_map(|code| uses(code, names)).next()
}

/// The start conditions that have rules of their own, and that no action enters.
fn never_entered<'t>(rules: &[TokenRule], outline: &Outline<'t>) -> IndexSet<&'t str> {
    let switches = rules.iter().flat_map(|rule| &rule.switches);
    let entered = switches.filter_map(|switch| match switch {
        ModeSwitch::Set(mode) | ModeSwitch::Push(mode) => Some(mode.as_str()),
        ModeSwitch::Pop => None,
    });
    let entered: FxHashSet<&str> = entered.chain([INITIAL_MODE]).collect();
    let named = outline.rules.iter().flat_map(|rule| &rule.conditions);
    named
        .filter_map(|name| outline.mode(name))
        .filter(|mode| !entered.contains(mode))
        .collect()
}
