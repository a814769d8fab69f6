//! Which tree `parse` builds, how it recovers from errors, and how it shows a long result.

mod antlr_trees;
mod common;

use common::{json, run};
use serde_json::json;

const C_MINUS: &str = include_str!("fixtures/trees/c-minus.txt");
const PROGRAM: &str = include_str!("fixtures/trees/program.txt");
const DANGLING_ELSE: &str = "S -> i S T | a; T -> e S | ε";

fn c_minus(input: &str, view: &str) -> String {
    run(&["parse", input, "-g", C_MINUS, view, "--width", "80"]).stdout
}

#[test]
fn else_goes_to_the_nearest_if_and_operators_group_left() {
    for (grammar, input, derivation) in [
        ("S -> i S | i S e S | x", "iixex", json!([1, 2, 3, 3])),
        ("S -> i S e S | i S | x", "iixex", json!([2, 1, 3, 3])),
        (DANGLING_ELSE, "iiaea", json!([1, 1, 2, 3, 2, 4])),
        ("E -> E - E | n", "n-n-n", json!([1, 1, 2, 2, 2])),
        ("S -> A B; A -> ε | x; B -> x | ε", "x", json!([1, 3, 5])),
        ("S -> S S | a | ε", "aa", json!([1, 2, 2])),
    ] {
        for method in ["earley", "cyk"] {
            let result = json(&["parse", input, "-g", grammar, "--method", method, "--all"]);
            assert_eq!(result["derivation"], derivation, "{grammar}");
            assert_eq!(result["derivations"][0], derivation, "{grammar}");
        }
    }
}

#[test]
fn top_down_methods_go_on_through_the_dangling_else() {
    for method in ["ll1", "descent", "pest"] {
        let command = ["parse", "iiaea", "-g", DANGLING_ELSE, "--method", method];
        let result = json(&command);
        assert_eq!(result["derivation"], json!([1, 1, 2, 3, 2, 4]));
        assert_eq!(result["tree_count"], "2");
        assert!(run(&command).stderr.contains("alternative"));
    }
}

#[test]
fn the_non_empty_alternative_can_lose_a_sentence_and_says_so() {
    let outcome = run(&[
        "parse",
        "a",
        "-g",
        "S -> A a; A -> a | ε",
        "--method",
        "ll1",
    ]);
    assert_eq!(outcome.status, 1);
    assert!(outcome.stderr.contains("may still be in the language"));
    assert!(outcome.stdout.contains("The productions derive this input"));
}

#[test]
fn other_conflicts_are_refused() {
    for (grammar, cause) in [
        ("S -> S a | ε", "left recursion"),
        ("S -> A S a | ε; A -> ε", "hidden left recursion"),
        ("S -> a | a S", "M[S, a]"),
    ] {
        for method in ["ll1", "descent"] {
            let outcome = run(&["parse", "a", "-g", grammar, "--method", method]);
            assert_eq!(outcome.status, 2);
            let words: Vec<&str> = outcome.stderr.split_whitespace().collect();
            assert!(words.join(" ").contains(cause), "{}", outcome.stderr);
        }
    }
}

#[test]
fn recovery_blames_no_bracket_for_what_it_has_skipped() {
    for (input, columns) in [
        ("4 @ 2 @ ( 1 - 5 )", &[3, 7][..]),
        ("4 2 3 ( 1 - 5 ) + 1", &[3]),
        ("(4 2 3 (1 - (5 * 6) - 7)) + 1", &[4]),
        ("(1 +) * (2 +)", &[5, 13]),
        ("1 @@ 2 @@ 3", &[3, 8]),
    ] {
        let result = json(&["parse", input]);
        let errors = result["errors"].as_array().unwrap();
        let found: Vec<_> = errors.iter().map(|error| &error["column"]).collect();
        assert_eq!(json!(found), json!(columns), "{input}");
    }
}

#[test]
fn a_long_result_ends_with_its_verdict() {
    for view in ["--trace", "--tree", "--derivation"] {
        let text = c_minus(PROGRAM, view);
        let last = text.rsplit("\n\n").next().unwrap();
        assert!(
            last.starts_with("Accepted") && last.contains("2 trees"),
            "{last}"
        );
    }
    let text = c_minus(&PROGRAM.replace("x, y", "x y"), "--trace");
    assert!(text.ends_with("At line 8, column 42: unexpected `y`.\n"));
    assert_eq!(run(&["parse", "1+2"]).stdout.matches("Accepted").count(), 1);
}

#[test]
fn a_long_derivation_has_one_line_a_step() {
    let steps = json(&["parse", PROGRAM, "-g", C_MINUS])["derivation"].take();
    let text = c_minus(PROGRAM, "--derivation");
    let rows = text.lines().filter(|line| line.starts_with('│'));
    assert_eq!(rows.count(), steps.as_array().unwrap().len() + 2);
    assert!(text.lines().all(|line| line.chars().count() <= 80));
}

#[test]
fn a_wide_tree_folds_its_chains_only_in_text() {
    let text = c_minus(PROGRAM, "--tree");
    assert!(text.contains("expression ⇒* var"), "{text}");
    assert!(
        text.lines().all(|line| line.chars().count() <= 80),
        "{text}"
    );
    let command = ["parse", PROGRAM, "-g", C_MINUS, "--tree", "--format", "dot"];
    assert!(!run(&command).stdout.contains('⇒'));
}

#[test]
fn two_large_trees_show_just_where_they_differ() {
    let text = c_minus(PROGRAM, "--all");
    assert_eq!(
        text.matches("selection-stmt  <- differs").count(),
        2,
        "{text}"
    );
    assert!(
        text.lines().count() < 50 && !text.contains("main"),
        "{text}"
    );
    let whole = run(&["parse", PROGRAM, "-g", C_MINUS, "--all", "--tree"]).stdout;
    assert_eq!(whole.matches("<- differs").count(), 2);
    assert_eq!(whole.matches("main").count(), 2);
}

#[test]
fn a_conflict_brackets_only_what_differs() {
    let grammar = "S -> x = E end\nE -> E + E | n";
    let text = run(&["table", grammar, "--method", "lalr"]).stdout;
    assert!(text.contains("x = E[E[n + n] + n] end"), "{text}");
    assert!(text.contains("x = E[n + E[n + n]] end"), "{text}");
}

#[test]
fn an_input_without_linear_forms_says_why() {
    let command = ["parse", "aabb", "-g", "anbn"];
    let result = json(&command);
    assert!(result["prefix"].is_null() && result["no_expression"].is_string());
    assert!(
        run(&command)
            .stdout
            .contains("has no prefix or postfix form: ")
    );
    let asked = run(&[&command[..], &["--postfix"]].concat());
    assert!(asked.stdout.is_empty() && asked.stderr.contains("has no prefix or postfix form: "));
}

#[test]
fn a_long_tree_is_printed_only_when_it_is_asked_for() {
    let grammar = "S -> T S | ε; T -> begin x end";
    let shown = |input: &str, options: &[&str]| {
        run(&[&["parse", input, "-g", grammar], options].concat()).stdout
    };
    let long = "begin x end ".repeat(50);
    let plain = shown(&long, &[]);
    assert!(plain.contains("--tree draws it"), "{plain}");
    assert!(plain.lines().count() < 10, "{plain}");
    assert!(!plain.contains("postfix"), "{plain}");
    assert!(shown(&long, &["--tree"]).contains("Parse tree"));
    assert!(shown(&long, &["--format", "dot"]).contains("begin"));
    let program = shown("begin\nx\nend", &[]);
    assert!(program.contains("Parse tree"), "{program}");
    assert!(!program.contains("postfix"), "{program}");
}

#[test]
fn precedence_gets_the_credit_only_for_what_it_settles() {
    for (rules, input, words) in [
        ("e : e '+' e | 'x' ;", "x+x+x", "leave no conflict"),
        (
            "e : e '+' e | e '*' e | 'x' ;",
            "x*x*x",
            "or yacc's defaults",
        ),
    ] {
        let grammar = format!("%left '+'\n%%\n{rules}");
        let text = run(&["parse", input, "-g", &grammar]).stdout;
        let text = text.replace('\n', " ");
        assert!(text.contains("one of 2 trees"), "{text}");
        assert!(text.contains(words), "{text}");
    }
}

#[test]
fn the_first_of_all_trees_is_the_parsers_own() {
    let grammar = "%right '^'\n%%\ne : e '^' e | 'x' ;";
    let parsed = json(&["parse", "x^x^x", "-g", grammar, "--all"]);
    assert_eq!(
        parsed["derivations"],
        json!([[1, 2, 1, 2, 2], [1, 1, 2, 2, 2]])
    );
}
