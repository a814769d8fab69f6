//! `expr`, `eval` and `operators`.

mod common;

use common::{json, run, run_with_input, strings};
use serde_json::json;

const ALGORITHMS: [&str; 6] = [
    "pratt",
    "climbing",
    "shunting-yard",
    "two-stack",
    "descent",
    "relations",
];

/// Runs a command with an operator file.
fn with_operators(operators: &str, arguments: &[&str]) -> common::Outcome {
    run_with_input(&[arguments, &["--operators", "-"]].concat(), operators)
}

#[test]
fn every_algorithm_gives_the_right_value() {
    for (text, value) in [
        ("(1+2)*3", "9"),
        ("(1 + 2) * 3 - 4", "5"),
        ("2 + 3 * 4 - 1", "13"),
        ("2 + 3 * 4 ^ 2 ^ 1", "50"),
        ("-3 + 4 * 2", "5"),
        ("8/4/2", "1"),
        ("5-2-1", "2"),
        ("2^3^2", "512"),
        ("-2^2", "-4"),
        ("2^-1*4", "2"),
        ("--5", "5"),
        ("3*-2", "-6"),
        ("-(2+1)", "-3"),
        ("-7 % 3", "2"),
        ("0.1+0.2", "0.3"),
        ("1/3+1/3", "2/3"),
        ("8^(2/3)", "4"),
        ("floor(pi)/7", "3/7"),
        ("sqrt(3*3 + 4*4) + 2^3^2", "517"),
        ("max(2,7,3)-5!", "-113"),
        ("1 + 2 == 3 && true", "true"),
        ("false && 1/0 > 1", "false"),
        ("1 > 2 ? 1/0 : 2 > 3 ? 4 : 5", "5"),
    ] {
        for algorithm in ALGORITHMS {
            assert_eq!(
                run(&["eval", text, "--algorithm", algorithm]).stdout.trim(),
                value,
                "{algorithm}: {text}"
            );
        }
    }
}

#[test]
fn other_kinds_of_number() {
    for (text, numbers, value) in [
        ("0.1+0.2", "float", "0.30000000000000004"),
        ("(3+4*5)/2", "mod:7", "1"),
        ("2^10", "mod:7", "2"),
        ("2^(5+5)", "mod:7", "2"),
        ("2^-1", "mod:7", "4"),
        ("6!", "mod:7", "6"),
        ("8 == 1", "mod:7", "true"),
    ] {
        assert_eq!(
            run(&["eval", text, "--numbers", numbers]).stdout.trim(),
            value,
            "{text}"
        );
    }
}

#[test]
fn errors_have_a_place_and_advice() {
    for (text, column, words) in [
        ("3 @ 4", 3, "stray character"),
        ("3 + * 4", 5, "missing operand"),
        ("* 3", 1, "missing operand"),
        ("1 + 2 3", 7, "missing operator"),
        ("(1 + 2", 7, "insert `)`"),
        ("1 + 2 )", 7, "closes no bracket"),
        ("2**3", 3, "write `^`"),
        ("1 = 1", 3, "write `==`"),
        ("sqrt 4", 6, "sqrt(x)"),
        ("pie", 1, "did you mean `pi`"),
        ("log(10)", 1, "ln, log2 or log10"),
        ("sqrt(1, 2)", 1, "takes 1 argument"),
        ("true + 1", 6, "type error"),
        ("1 / 0", 3, "division by zero"),
        ("sqrt(-1)", 1, "not negative"),
        ("(-1)^(10^20 + 1/2)", 5, "whole exponent"),
    ] {
        for algorithm in ALGORITHMS {
            let outcome = run(&["eval", text, "--algorithm", algorithm, "--format", "json"]);
            assert_eq!(
                (outcome.status, &outcome.json()["errors"][0]["column"]),
                (1, &json!(column)),
                "{text}"
            );
            assert!(outcome.stderr.contains(words), "{outcome:#?}");
        }
    }
}

#[test]
fn what_is_too_large_is_refused() {
    for text in [
        "9^9^9^9",
        "99999999!",
        "1e999999",
        &("(".repeat(6000) + "1" + &")".repeat(6000)),
    ] {
        let outcome = run(&["eval", text]);
        assert!(
            outcome.status == 2 && outcome.stderr.contains("--limit"),
            "{outcome:#?}"
        );
    }
}

#[test]
fn any_notation_gives_all() {
    let forms = [
        ("infix", "(1 + 2) * 3"),
        ("prefix", "* + 1 2 3"),
        ("postfix", "1 2 + 3 *"),
    ];
    for (from, text) in forms {
        let result = json(&["expr", text, "--from", from]);
        assert!(
            forms.iter().all(|&(form, text)| result[form] == text),
            "{result}"
        );
    }
    for (text, from, column) in [
        ("3 4 + 5", "postfix", 7),
        ("3 + 4", "postfix", 3),
        ("+ 3", "prefix", 1),
    ] {
        assert_eq!(
            json(&["expr", text, "--from", from])["errors"][0]["column"],
            column,
            "{text}"
        );
    }
}

#[test]
fn a_trace_shows_the_values_that_are_computed() {
    for (flags, stacks) in [
        (["--var", "x=10"], ["2", "2 10", "1024"]),
        (["--var=x=10", "--numbers=mod:7"], ["2", "2 10=3", "1024=2"]),
    ] {
        let output = run(&[
            &["eval", "2 x ^", "--from=postfix", "--trace", "--format=csv"],
            &flags[..],
        ]
        .concat());
        let shown: Vec<&str> = output
            .stdout
            .lines()
            .skip(1)
            .take(3)
            .filter_map(|row| row.rsplit(',').next())
            .collect();
        assert_eq!(shown, stacks);
    }
}

#[test]
fn steps_and_folding() {
    for (text, steps) in [
        (
            "2+3*4-1",
            &["2 + 3 * 4 - 1", "2 + 12 - 1", "14 - 1", "13"][..],
        ),
        ("-2^2", &["- 2 ^ 2", "-4"]),
        ("1/3+1/3", &["1 / 3 + 1 / 3", "2/3"]),
        ("(1-3)^2", &["(1 - 3) ^ 2", "(-2) ^ 2", "4"]),
    ] {
        assert_eq!(strings(&json(&["eval", text, "--steps"])["steps"]), steps);
    }
    let outcome = run(&["eval", "x + 2*3", "--fold", "--format", "json"]);
    assert_eq!(
        (outcome.status, &outcome.json()["folded"]),
        (0, &json!("x + 6"))
    );
}

#[test]
fn a_pipe_is_read_line_by_line() {
    for (numbers, lines, output, status, complaint) in [
        ("exact", "x = 4\n(x + 2) * 3\n\nans / 2\n", "18\n9\n", 0, ""),
        ("exact", "1\n\ny = 1/0\n2\n", "1\n2\n", 1, "input:3:6"),
        ("exact", "9^9^9^9\n2\n", "2\n", 2, "limit"),
        ("exact", "true = 2\n", "", 1, "cannot be a variable"),
        (
            "mod:7",
            "x = 5*2\nx\n2^x\ny = 8 == 1\ny\n",
            "3\n2\ntrue\n",
            0,
            "",
        ),
        ("mod:7", "x = 7/7\n", "", 1, "division by zero"),
        ("mod:7", "x = 1 < 2\n", "", 1, "order"),
    ] {
        let outcome = run_with_input(&["eval", "--numbers", numbers], lines);
        assert_eq!(
            (outcome.stdout.as_str(), outcome.status),
            (output, status),
            "{outcome:#?}"
        );
        assert!(outcome.stderr.contains(complaint), "{outcome:#?}");
    }
}

#[test]
fn operator_files_give_meanings() {
    let operators =
        "%left + - # low\n%right ** = a^b\ninfix avg 1 2 = (a+b)/2 #mean\npostfix % 60 = a/100\n";
    for (text, value) in [("1 avg 2 + 1", "2"), ("2**3**2", "512"), ("50%", "0.5")] {
        assert_eq!(
            with_operators(operators, &["eval", text]).stdout.trim(),
            value
        );
    }
    assert_eq!(with_operators(operators, &["expr", "1 low 2"]).status, 1);
}

#[test]
fn one_tree_of_catalan_many_is_correct() {
    for (operators, text, correct, weakly) in [
        (
            "infix ^ 21 20\ninfix * 14 15\ninfix & 17 18",
            "7 ^ 4 * b & 2",
            "(* (^ 7 4) (& b 2))",
            1,
        ),
        (
            "infix p 4 3\ninfix q 2 5\ninfix r 4 5",
            "a p b q c r d",
            "(r (q (p a b) c) d)",
            2,
        ),
        ("infix + 5 5", "a + b + c + d", "(+ (+ (+ a b) c) d)", 1),
    ] {
        let result = with_operators(
            operators,
            &["expr", text, "--all-trees", "--format", "json"],
        )
        .json();
        let trees = result["trees"].as_array().unwrap();
        let marked = |key: &str| {
            Vec::from_iter(
                trees
                    .iter()
                    .filter(|tree| tree[key] == true)
                    .map(|tree| &tree["sexpr"]),
            )
        };
        assert_eq!((trees.len(), marked("weakly_correct").len()), (5, weakly));
        assert_eq!(marked("correct"), [correct]);
    }
}

#[test]
fn precedence_levels_give_the_textbook_grammar() {
    let result = run_with_input(
        &["operators", "-", "--grammar", "--format", "json"],
        "%left +\n%left *",
    )
    .json();
    let rules = result["productions"].as_array().unwrap().iter();
    assert_eq!(
        Vec::from_iter(rules.map(|rule| format!(
            "{} -> {}",
            rule["lhs"].as_str().unwrap(),
            strings(&rule["rhs"]).join(" ")
        ))),
        [
            "E -> E + E1",
            "E -> E1",
            "E1 -> E1 * Atom",
            "E1 -> Atom",
            "Atom -> num",
            "Atom -> id",
            "Atom -> ( E )"
        ]
    );
}
