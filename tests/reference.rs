//! The pest reference and the second check, as `parse` shows them.

mod common;

use common::{json, run, run_with_input};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::{Value, json};

const C_MINUS: &str = include_str!("fixtures/trees/c-minus.txt");
const PROGRAM: &str = include_str!("fixtures/trees/program.txt");

fn parse(grammar: &str, input: &str) -> Value {
    json(&["parse", input, "-g", grammar])
}

#[test]
fn pest_judges_grammars_that_are_not_ll1() {
    let broken = PROGRAM.replace("x, y", "x y");
    for (grammar, sentence, mistake) in [
        ("expr-lr", "(id+id)*id", "id+id*"),
        ("indirect-left-recursion", "bdca", "bdc"),
        ("E -> T + E | T; T -> n | ( E )", "(n+n)+n", "(n+n"),
        ("lalr-not-slr", "*id = id", "id = id = id"),
        ("lr1-not-lalr", "ace", "acc"),
        ("S -> i S | i S e S | x", "iixex", "iixexexex"),
        ("expr-ambiguous", "id+id*id", "id+id*id+"),
        ("S -> S S | ( S ) | a", "(a)aa", "(aa"),
        (C_MINUS, PROGRAM, &broken),
    ] {
        let accepted = parse(grammar, sentence);
        assert_eq!(accepted["accepted"], true, "{grammar}");
        assert_eq!(accepted["reference"]["agrees"], true, "{grammar}");
        assert_eq!(
            accepted["reference"]["compared"],
            json!(["verdict", "tree"])
        );
        let rejected = parse(grammar, mistake);
        assert_eq!(rejected["accepted"], false, "{grammar}");
        assert_eq!(rejected["reference"]["agrees"], true, "{grammar}");
    }
}

#[test]
fn where_pest_cannot_judge_it_says_why_and_another_parser_checks() {
    for (grammar, input, method, reason, second) in [
        ("palindromes", "aaaa", "earley", "two alternatives", "cyk"),
        (
            "S -> A S a | b; A -> ε",
            "b",
            "lalr",
            "hidden left",
            "earley",
        ),
        (
            "S -> A a | B a b; A -> x; B -> x",
            "xab",
            "lalr",
            "settle conflicts",
            "earley",
        ),
        ("expr-lr", "id+id", "pest", "is the parser", "earley"),
    ] {
        let command = ["parse", input, "-g", grammar, "--method", method];
        let result = json(&command);
        assert_eq!(result["reference"], Value::Null, "{grammar}");
        assert_eq!(result["second_check"]["method"], second);
        assert_eq!(result["second_check"]["agrees"], true);
        let text = run(&command).stdout;
        let line = text.lines().find(|line| line.contains("cannot judge"));
        assert!(line.unwrap().contains(reason), "{text}");
    }
}

#[test]
fn the_conventions_of_our_lexer_raise_no_alarm() {
    for input in [
        "num+1",
        "id+num*id",
        "1+2$",
        "1+2 $",
        "ε",
        "3 × 4",
        "1\u{a0}+\u{2003}é",
        "1e",
        "1.",
    ] {
        assert_eq!(
            json(&["parse", input])["reference"]["agrees"],
            true,
            "{input}"
        );
        let derivation = |method| json(&["parse", input, "--method", method])["derivation"].take();
        assert_eq!(derivation("pest"), derivation("ll1"), "{input}");
    }
    let compared = &json(&["parse", "8-3-2"])["reference"]["compared"];
    assert_eq!(*compared, json!(["verdict", "tree", "postfix"]));
}

#[test]
fn precedence_raises_no_alarm() {
    let grammar = "%nonassoc <\n%left +\n%left *\nE -> E < E | E + E | E * E | n";
    let other_tree = parse(grammar, "n+n*n");
    assert_eq!(other_tree["reference"]["agrees"], true);
    assert_eq!(other_tree["reference"]["compared"], json!(["verdict"]));
    let ruled_out = parse(grammar, "n<n<n");
    assert_eq!(ruled_out["accepted"], false);
    assert_eq!(ruled_out["reference"], Value::Null);
    assert_eq!(parse(grammar, "n<n<")["reference"]["agrees"], true);
}

fn random_grammar(rng: &mut Pcg64) -> String {
    let mut text = String::new();
    if rng.random_bool(0.3) {
        for terminal in ["a", "b"] {
            let keyword = ["%left", "%right", "%nonassoc"].choose(rng).unwrap();
            text += &format!("{keyword} {terminal}\n");
        }
    }
    for lhs in ["S", "A", "B"] {
        for _ in 0..rng.random_range(1..=3) {
            let symbols = ["S", "A", "B", "a", "a", "b", "b", "num"];
            let length = rng.random_range(0..=3);
            let side: Vec<&str> = (0..length).map(|_| *symbols.choose(rng).unwrap()).collect();
            let side = if side.is_empty() { vec!["ε"] } else { side };
            text += &format!("{lhs} -> {}\n", side.join(" "));
        }
    }
    text
}

#[test]
fn no_grammar_and_no_method_raises_an_alarm() {
    let rng = &mut Pcg64::seed_from_u64(1);
    let mut judged = 0;
    for _ in 0..3000 {
        let grammar = random_grammar(rng);
        let mut inputs = String::new();
        for _ in 0..8 {
            for _ in 0..rng.random_range(0..=4) {
                inputs += ["a ", "a ", "b ", "b ", "num ", "7 "].choose(rng).unwrap();
            }
            inputs += ["\n", "\n", "\n", "$\n"].choose(rng).unwrap();
        }
        let methods = ["ll1", "descent", "slr", "lalr", "earley", "cyk", "pest"];
        let method = methods.choose(rng).unwrap();
        let options = format!(
            "parse --lines --file - --format json --limit repair-steps=5000 --method {method} -g"
        );
        let command: Vec<&str> = options.split(' ').chain([grammar.as_str()]).collect();
        let outcome = run_with_input(&command, &inputs);
        assert!(
            !outcome.stderr.contains("DISAGREES"),
            "{method}\n{grammar}{inputs}"
        );
        // Not every method takes every grammar.
        if outcome.status == 2 {
            continue;
        }
        for line in outcome.json()["lines"].as_array().unwrap() {
            let is_judged = line["reference"]["agrees"] == true;
            assert_eq!(is_judged, line["no_reference"].is_null(), "{line}");
            judged += usize::from(is_judged);
        }
    }
    assert!(judged > 8000, "{judged}");
}
