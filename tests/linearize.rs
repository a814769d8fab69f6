//! `parse` gives prefix, infix and postfix for every expression grammar, and for no other.

mod common;
mod operator_tables;

use common::run_with_input;
use operator_tables::{Rules, Table};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg32;

#[derive(Debug, PartialEq, Eq)]
struct Forms {
    prefix: String,
    infix: String,
    postfix: String,
}

#[track_caller]
fn forms(grammar: &str, input: &str) -> Option<Forms> {
    let mut arguments = vec!["parse", input, "-g", "-", "--format", "json"];
    if grammar.contains(" { ") || grammar.contains(" [ ( ") {
        arguments.extend(["--notation", "ebnf"]);
    }
    let outcome = run_with_input(&arguments, grammar);
    assert_eq!(outcome.status, 0, "{grammar}\n{input}\n{}", outcome.stderr);
    let parsed = outcome.json();
    let form = |key: &str| parsed[key].as_str().map(str::to_owned);
    Some(Forms {
        prefix: form("prefix")?,
        infix: form("infix")?,
        postfix: form("postfix")?,
    })
}

fn before(operator: &str, operands: &str) -> String {
    format!("{operator} {operands}")
}

fn after(operator: &str, operands: &str) -> String {
    format!("{operands} {operator}")
}

#[test]
fn infix_grammars_of_every_style_give_the_known_tree() {
    use Rules::*;
    for seed in 0..300 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let table = Table::random(rng);
        let rules = [LeftRecursive, OperatorNames, Tails, SplitTails, Ebnf][seed as usize % 5];
        let closing = *["", "", ";", "#", "EOF", "NEWLINE"].choose(rng).unwrap();
        let assignment = *["", "", "=", ":="].choose(rng).unwrap();
        let mut start = "E0".to_owned();
        if !assignment.is_empty() {
            start = format!("Name '{assignment}' {start}");
        }
        if !closing.is_empty() {
            start = format!("{start} '{closing}'");
        }
        let grammar = format!("Start -> {start}\n{}", table.infix_grammar(rules));
        for _ in 0..3 {
            let tree = table.tree(3, rng);
            let mut input = table.input(&table.infix(&tree, 0, &mut || rng.random_bool(0.15)));
            let mut expected = Forms {
                prefix: table.polish(&tree, &before),
                infix: table.infix(&tree, 0, &mut || false),
                postfix: table.polish(&tree, &after),
            };
            if !assignment.is_empty() {
                let name = table.name();
                input = format!("{name} {assignment} {input}");
                expected = Forms {
                    prefix: format!("{assignment} {name} {}", expected.prefix),
                    infix: format!("{name} {assignment} {}", expected.infix),
                    postfix: format!("{name} {} {assignment}", expected.postfix),
                };
            }
            let input = format!("{input} {closing}");
            assert_eq!(
                forms(&grammar, &input),
                Some(expected),
                "{grammar}\n{input}"
            );
        }
    }
}

#[test]
fn prefix_postfix_and_lisp_grammars_give_the_known_tree() {
    for seed in 0..150 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let table = Table::random(rng).for_polish();
        let write = |operator: &str, operands: &str, quote: &str| match seed % 3 {
            0 => before(operator, operands),
            1 => after(operator, operands),
            _ => format!("{quote}({quote} {operator} {operands} {quote}){quote}"),
        };
        let grammar = table.polish_grammar(|operator, operands| write(operator, operands, "'"));
        for _ in 0..3 {
            let tree = table.tree(3, rng);
            let input = table.polish(&tree, &|operator, operands| write(operator, operands, ""));
            let found = forms(&grammar, &input).unwrap_or_else(|| panic!("{grammar}\n{input}"));
            assert_eq!(found.prefix, table.polish(&tree, &before), "{grammar}");
            assert_eq!(found.postfix, table.polish(&tree, &after), "{grammar}");
        }
    }
}

#[test]
fn random_grammars_over_letters_have_no_forms() {
    let mut checked = 0;
    for seed in 0..150 {
        let rng = &mut Pcg32::seed_from_u64(seed);
        let mut grammar = String::new();
        for lhs in ["S", "S", "A", "A", "B"] {
            let symbols = ["a", "b", "c", "0", "S", "A", "B", "( S )"];
            let side: Vec<&str> = (0..rng.random_range(1..=3))
                .map(|_| *symbols.choose(rng).unwrap())
                .collect();
            grammar += &format!("{lhs} -> {}\n", side.join(" "));
        }
        let listed = run_with_input(
            &["generate", "-", "--count", "6", "--format", "json"],
            &grammar,
        );
        for sentence in listed.json()["sentences"].as_array().into_iter().flatten() {
            let input = common::strings(sentence).concat();
            // `a(b)` is a call as far as anyone can tell, but it is no binary operator.
            if let Some(found) = forms(&grammar, &input) {
                assert!(
                    found.infix.contains('(') && !found.infix.contains(' '),
                    "{grammar}\n{found:?}"
                );
            }
            checked += 1;
        }
    }
    assert!(checked > 300, "{checked}");
}

/// A paragraph is a grammar, and then lines `? INPUT ⟹ INFIX ⟹ POSTFIX` or `? INPUT ⟹ none`.
#[test]
fn grammars_as_students_write_them() {
    let mut wrong = Vec::new();
    for paragraph in include_str!("fixtures/linearize.txt").split("\n\n") {
        let mut parts = paragraph.trim().split("\n? ");
        let grammar = parts.next().unwrap();
        for case in parts {
            let (input, expected) = case.split_once(" ⟹ ").unwrap();
            let found = match forms(grammar, &input.replace('⏎', "\n")) {
                Some(found) => format!("{} ⟹ {}", found.infix, found.postfix),
                None => "none".to_owned(),
            };
            if found != expected {
                wrong.push(format!("{grammar}\n? {case}\nbut: {found}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n\n"));
}

#[test]
fn an_operand_is_no_bracket_or_line_end_for_its_name_alone() {
    let postfix =
        |grammar: &str, input: &str| common::json(&["parse", grammar, input])["postfix"].clone();
    assert_eq!(
        postfix(
            "E -> E or T | T; T -> open | close | locked",
            "open or close"
        ),
        "open close or"
    );
    assert_ne!(postfix("S -> A n; A -> a + | a *", "a+n"), "a +");
}
