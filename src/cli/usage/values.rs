//! The spellings of a flag's value: any case, any punctuation, and the books' names.

use clap::{Arg, Command};

/// A value, and other names for it as [`folded`] leaves them.
const OTHER_NAMES: &[(&str, &[&str])] = &[
    ("ll1", &["ll", "predictive"]),
    ("slr", &["slr1", "simplelr"]),
    ("lalr", &["lalr1"]),
    (
        "lr1",
        &["clr", "clr1", "canonical", "canonicallr", "canonicallr1"],
    ),
    ("descent", &["recursivedescent", "rd"]),
    ("cyk", &["cky"]),
    ("pest", &["peg"]),
    ("cnf", &["chomsky", "chomskynormalform"]),
    ("gnf", &["greibach", "greibachnormalform"]),
    ("left-factored", &["leftfactor", "leftfactoring"]),
    ("left-factor", &["leftfactored", "leftfactoring"]),
    (
        "no-left-recursion",
        &["removeleftrecursion", "eliminateleftrecursion"],
    ),
    (
        "no-epsilon",
        &["epsilonfree", "εfree", "noε", "nolambda", "nonull"],
    ),
    ("climbing", &["precedenceclimbing"]),
    ("shunting-yard", &["shunting"]),
    ("relations", &["operatorprecedence"]),
    ("prefix", &["polish"]),
    ("postfix", &["rpn", "reversepolish"]),
    ("antlr", &["antlr4", "g4"]),
    ("python", &["py"]),
    ("dot", &["graphviz"]),
    ("text", &["txt"]),
    ("markdown", &["md"]),
    ("latex", &["tex"]),
    ("yacc", &["bison"]),
    ("bnf", &["spaced", "arrow", "plain"]),
];

/// `LALR(1)` is `lalr1`.
pub(super) fn folded(text: &str) -> String {
    text.to_lowercase()
        .replace(|c: char| !c.is_alphanumeric(), "")
}

/// The value of `argument` that `written` names, if it takes its values from a list.
pub(super) fn canonical(argument: &Arg, written: &str) -> Option<String> {
    let written = folded(written);
    if written.is_empty() || !argument.get_action().takes_values() {
        return None;
    }
    for value in argument.get_possible_values() {
        let name = value.get_name();
        let is_other_name = |(known, others): &(&str, &[&str])| {
            *known == name && others.contains(&written.as_str())
        };
        if value
            .get_name_and_aliases()
            .any(|name| folded(name) == written)
            || OTHER_NAMES.iter().any(is_other_name)
        {
            return Some(name.to_owned());
        }
    }
    None
}

/// `--method slr` for `SLR`: a flag of `command` with the value that `word` names. The command's
/// own flags are tried first.
pub(super) fn as_flag_and_value(command: &Command, word: &str) -> Option<String> {
    let own = command.get_arguments().filter(|flag| !flag.is_global_set());
    let format = command
        .get_arguments()
        .filter(|flag| flag.get_long() == Some("format"));
    own.chain(format)
        .find_map(|flag| Some(format!("--{} {}", flag.get_long()?, canonical(flag, word)?)))
}
