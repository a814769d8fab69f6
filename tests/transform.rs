//! `transform`, `compare` and `generate` on the command line.

mod common;

use common::{json, run, run_with_input, strings};

#[test]
fn results_look_like_the_textbooks() {
    for (grammar, goal, expected) in [
        (
            "indirect-left-recursion",
            "no-left-recursion",
            "S -> A a | b; A -> b d A' | A'; A' -> c A' | a d A' | ε",
        ),
        (
            "S -> a b c | a b d | a g | f",
            "left-factored",
            "S -> a S'' | f; S' -> c | d; S'' -> b S' | g",
        ),
        ("anbn", "no-epsilon", "S' -> S | ε; S -> a S b | a b"),
        (
            "S -> A | s; A -> S | a",
            "no-unit",
            "S -> a | s; A -> s | a",
        ),
        ("S -> A B | a; A -> b; B -> B c", "reduced", "S -> a"),
        (
            "S -> a S b | c",
            "cnf",
            "S -> T_a S1 | c; S1 -> S T_b; T_a -> a; T_b -> b",
        ),
        (
            "S -> A b; A -> a A | c",
            "gnf",
            "S -> a A T_b | c T_b; A -> a A | c; T_b -> b",
        ),
    ] {
        let printed = run(&["transform", grammar, "--to", goal]).stdout;
        let rules: Vec<String> = printed
            .lines()
            .map(|line| line.split_whitespace().collect::<Vec<_>>().join(" "))
            .collect();
        assert_eq!(rules.join("; "), expected);
    }
}

#[test]
fn ll1_keeps_the_operator_trees() {
    for grammar in ["expr-left-recursive", "expr-precedence"] {
        let mended = run(&["transform", grammar, "--to", "ll1", "--steps"]).stdout;
        for input in run(&["generate", grammar, "--random", "--count", "40"])
            .stdout
            .lines()
            .chain(["8-3-2"])
        {
            let after = run(&["parse", input, "-g", &mended, "--method", "ll1", "--prefix"]);
            assert_eq!(
                (after.status, after.stdout),
                (0, run(&["parse", input, "-g", grammar, "--prefix"]).stdout),
                "{input}"
            );
        }
    }
}

#[test]
fn an_unreached_goal_gives_the_best_grammar_and_its_conflict() {
    let outcome = run(&["transform", "dangling-else", "--to", "ll1"]);
    assert!(
        outcome.status == 1
            && outcome.stdout.contains("S S'")
            && outcome.stderr.contains("M[S', else]"),
        "{outcome:?}"
    );
}

#[test]
fn compare_finds_a_long_difference_and_admits_what_it_cannot_prove() {
    let long = json(&[
        "compare",
        "S -> a S | b S | ε",
        &format!("S -> a S | b S | ε | {}", "a ".repeat(30) + "c"),
    ]);
    assert_eq!(
        (strings(&long["witness"]).len(), &long["only_in"]),
        (31, &2.into())
    );
    let unproved = json(&[
        "compare",
        "S -> a S b S | b S a S | ε",
        "S -> S S | a S b | b S a | ε",
        "--limit=compare-steps=200000",
    ]);
    assert!(
        unproved["verdict"] == "no-difference-found"
            && unproved["checked_length"].as_u64() > Some(8),
        "{unproved}"
    );
}

#[test]
fn generated_lines_feed_the_parser() {
    for grammar in ["json", "statements", "brackets", "expr-ambiguous"] {
        let verdicts = |flag: &str| {
            let lines = run(&["generate", grammar, flag]).stdout;
            run_with_input(
                &[
                    "parse", "-g", grammar, "--lines", "--file", "-", "--format", "json",
                ],
                lines,
            )
            .json()["lines"]
                .as_array()
                .unwrap()
                .clone()
        };
        assert!(
            verdicts("--random")
                .iter()
                .all(|line| line["accepted"] == true)
        );
        assert_eq!(
            verdicts("--invalid")
                .iter()
                .filter(|line| line["accepted"] == false)
                .count(),
            20
        );
        let used: std::collections::BTreeSet<u64> = verdicts("--cover")
            .iter()
            .flat_map(|line| line["derivation"].as_array().unwrap())
            .filter_map(|number| number.as_u64())
            .collect();
        assert_eq!(
            used.len(),
            json(&["show", grammar])["productions"]
                .as_array()
                .unwrap()
                .len(),
            "{grammar}"
        );
    }
}
