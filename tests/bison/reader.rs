//! Corners of bison's manual.

use crate::common::{Outcome, run_with_input, strings};
use serde_json::Value;

fn run(grammar: &str, arguments: &[&str]) -> Outcome {
    run_with_input(&[arguments, &["-g", "-"]].concat(), grammar)
}

fn json(grammar: &str, arguments: &[&str]) -> Value {
    run(grammar, &[arguments, &["--format", "json"]].concat()).json()
}

#[test]
fn code_and_marks_hide_no_symbol() {
    for grammar in [
        "%{\n  %}\n%token A\n%{ char *s = \"%}\"; /* %} */ %}\n%%\ns : A error ;",
        "#line 1 \"g.y\"\n%token A\n%%\ns :\n#line 9\nA YYerror ;",
        "%token A\n%% s\n : A { c = 'a } b'; }, error ;",
        "%%\ns : A error\n%token A;",
        "%term A \"a\"\n%%\ns : \"a\" error ;",
    ] {
        let shown = json(grammar, &["show"]);
        assert_eq!(strings(&shown["terminals"]), ["A", "error"], "{grammar}");
        assert_eq!(shown["diagnostics"], Value::Array(Vec::new()), "{grammar}");
    }
}

#[test]
fn an_empty_string_is_a_token() {
    let parsed = run("%%\ns : 'a' | \"\" ;", &["parse", ""]);
    assert_eq!(parsed.status, 1);
    assert!(parsed.stderr.contains("%empty"), "{}", parsed.stderr);
}

#[test]
fn what_bison_refuses_is_refused() {
    for rules in [
        "s : %empty 'a' ;",
        "s : 'a' %prec 'a' %prec 'b' ;",
        "s : error ; error : 'a' ;",
    ] {
        assert_eq!(run(&format!("%%\n{rules}"), &["show"]).status, 2, "{rules}");
    }
}

#[test]
fn conflicts_follow_the_declarations() {
    for (grammar, shift_reduce, reduce_reduce) in [
        ("%%\ns : 'a' { x(); } | 'a' { y(); } ;", 0, 1),
        (
            "%no-default-prec\n%default-prec\n%left '+'\n%%\ne : e '+' e | 'n' ;",
            0,
            0,
        ),
        (
            "%no-default-prec\n%left '+' NONE\n%%\ne : e '+' e | 'n' ;",
            1,
            0,
        ),
    ] {
        let table = json(grammar, &["table", "--method", "lalr", "--summary"]);
        assert_eq!(table["shift_reduce"], shift_reduce, "{grammar}");
        assert_eq!(table["reduce_reduce"], reduce_reduce, "{grammar}");
    }
}

#[test]
fn a_repeated_alternative_is_an_ambiguity() {
    let checked = json("%%\ns : 'a' | 'a' ;", &["check"]);
    assert_eq!(checked["ambiguity"]["verdict"], "ambiguous");
}

#[test]
fn a_file_that_asks_for_more_than_lalr_gets_it() {
    let rules = "%left '+'\n%%\ns : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e' ;\n\
                 x : 'c' ;\ny : 'c' ;";
    assert_eq!(run(rules, &["parse", "ace"]).status, 1);
    for setting in [
        "%glr-parser",
        "%define lr.type ielr",
        "%define lr.type canonical-lr",
    ] {
        assert_eq!(
            run(&format!("{setting}\n{rules}"), &["parse", "ace"]).status,
            0,
            "{setting}"
        );
    }
}

#[test]
fn the_error_token_mends_nothing() {
    let grammar = "%left '+'\n%%\ns : 'a' 'b' 'c' ';' | error ';' ;";
    for method in ["ll1", "lalr", "earley"] {
        let parsed = run(grammar, &["parse", ";", "--method", method]);
        assert_eq!(parsed.status, 1);
        assert!(!parsed.stderr.contains("`error`"), "{}", parsed.stderr);
    }
}

#[test]
fn the_export_keeps_the_special_tokens() {
    let exported = run(
        "%token END 0\n%%\ns : 'a' END | error ';' ;",
        &["export", "--to", "yacc"],
    );
    assert!(
        exported.stdout.contains("%token END 0\n"),
        "{}",
        exported.stdout
    );
    assert!(
        exported.stdout.contains("| error ';'"),
        "{}",
        exported.stdout
    );
}
