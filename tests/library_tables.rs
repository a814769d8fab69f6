//! One result of the library renders in every format as the command line prints it, although the
//! command line builds only what its format needs.

mod common;

use gramtool::{FirstFollowRequest, Format, Grammar, Render, Style, TableMethod, TableRequest};

const GRAMMARS: [&str; 3] = [
    "S -> L = R | R\nL -> * R | id\nR -> L",
    "%left +\nE -> E + E | E * E | n",
    "S -> A $\nA -> a A b | a | ε",
];

fn assert_same(result: &impl Render, command: &[&str]) {
    let style = Style::default();
    for (format, name) in [
        (Format::Text, "text"),
        (Format::Json, "json"),
        (Format::Latex, "latex"),
    ] {
        let printed = common::run(&[command, &["--format", name]].concat()).stdout;
        let rendered = result.render(format, style).unwrap();
        assert_eq!(rendered, printed, "{command:?} as {name}");
    }
}

#[test]
fn a_table_holds_both_its_list_and_its_groups_of_conflicts() {
    let methods = [
        (TableMethod::Ll1, "ll1"),
        (TableMethod::Slr, "slr"),
        (TableMethod::Lr1, "lr1"),
    ];
    for text in GRAMMARS {
        let grammar: Grammar = text.parse().unwrap();
        for (method, name) in methods {
            let mut request = TableRequest::default();
            request.method = method;
            let table = grammar.table_with(&request).unwrap();
            let command = ["table", text, "--method", name];
            assert_same(&table, &command);
            assert_eq!(table.has_conflicts(), common::run(&command).status == 1);
        }
    }
}

#[test]
fn sets_and_automata_are_those_of_the_commands() {
    for text in GRAMMARS {
        let grammar: Grammar = text.parse().unwrap();
        let mut request = FirstFollowRequest::default();
        request.steps = true;
        let sets = grammar.first_follow_with(&request).unwrap();
        assert_same(&sets, &["first-follow", text, "--steps"]);
        assert_same(&grammar.automaton().unwrap(), &["automaton", text]);
    }
}

#[test]
fn a_question_that_cannot_be_answered_has_a_code() {
    let grammar: Grammar = GRAMMARS[0].parse().unwrap();
    for (why, code) in [
        ("LAST(S)", "malformed-question"),
        ("FOLLOW(X)", "unknown-symbol"),
    ] {
        let mut request = FirstFollowRequest::default();
        request.why = Some(why.to_owned());
        let error = grammar.first_follow_with(&request).unwrap_err();
        assert_eq!(error.diagnostics[0].code, code);
    }
}
