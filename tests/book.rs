//! The textbooks' answers, and output that stays readable for a grammar of course size.

mod common;

use common::{Outcome, json, run, strings};
use serde_json::{Value, json};

const LISTS: &str = "S' -> S $\nS -> ( L ) | x\nL -> S | L , S";
const SUMS: &str = "E' -> E\nE -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";
const C_MINUS: &str = "tests/fixtures/course/c-minus.txt";
const C_MINUS_LL: &str = "tests/fixtures/course/c-minus-ll.txt";
const PROGRAM: &str = "tests/fixtures/course/program.txt";
const METHODS: [&str; 4] = ["lr0", "slr", "lalr", "lr1"];

/// Text with one space between its words.
fn flat(text: &str) -> String {
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[track_caller]
fn assert_says(text: &str, phrases: &[&str]) {
    for phrase in phrases {
        assert!(flat(text).contains(phrase), "no `{phrase}` in:\n{text}");
    }
}

/// Runs `exercise COMMAND` on a sheet.
fn on_sheet(command: &str, sheet: &str, format: &str) -> Outcome {
    let arguments = ["exercise", command, "-", "--format", format];
    common::run_with_input(&arguments, sheet)
}

#[track_caller]
fn assert_full_marks(sheet: &str) {
    let outcome = on_sheet("grade", sheet, "text");
    assert_eq!(outcome.status, 0, "{sheet}\n{outcome:#?}");
}

#[test]
fn an_augmented_grammar_has_the_states_of_its_book() {
    for (grammar, method, augment, states) in [
        (LISTS, "lr0", "auto", 9),
        (LISTS, "lr0", "always", 10),
        (SUMS, "slr", "auto", 12),
        (SUMS, "lr1", "auto", 22),
        (SUMS, "slr", "always", 13),
        ("S -> E $\nE -> E + T | T\nT -> id", "lr0", "auto", 6),
        ("S -> E $\nE -> E + T | T\nT -> id", "lr0", "always", 7),
        ("S -> E $ | - E $\nE -> E + id | id", "lr0", "auto", 8),
        // These have no such rule.
        ("S -> E\nE -> x", "lr0", "auto", 4),
        ("S' -> S\nS -> ( S' ) | x", "lr0", "auto", 7),
        ("%%\ngoal : e ;\ne : 'x' ;", "lalr", "auto", 4),
    ] {
        let result = json(&["table", grammar, "--method", method, "--augment", augment]);
        assert_eq!(result["states"], states, "{grammar}, {augment}");
        assert_eq!(result["conflicts"], json!([]), "{grammar}, {augment}");
    }
}

#[test]
fn the_start_rule_accepts_and_shows_its_marker() {
    let outcome = run(&["automaton", LISTS, "--method", "lr0"]);
    assert_says(&outcome.stdout, &["S' -> • S $", "S' -> S • $ │ accept"]);
    assert_says(&outcome.stderr, &["augmented already", "--augment always"]);
    let table = run(&["table", LISTS, "--method", "lr0", "--format", "csv"]);
    assert_says(&table.stdout, &[",$,S,L "]);
    assert_eq!(json(&["check", LISTS])["classes"]["lr0"], true);
}

#[test]
fn the_tree_holds_the_start_production() {
    for method in METHODS {
        let result = json(&["parse", "(x,x)", "-g", LISTS, "--method", method]);
        assert_eq!(result["derivation"], json!([1, 2, 5, 4, 3, 3]), "{method}");
    }
}

#[test]
fn productions_can_be_numbered_from_zero() {
    let from_zero = |arguments: &[&str]| json(&[arguments, &["--number-from", "0"]].concat());
    let table = from_zero(&["table", SUMS, "--method", "slr"]);
    assert_eq!(table["action"][2]["+"], json!(["r2"]));
    assert_eq!(table["action"][5]["$"], json!(["r6"]));
    let first_item = |grammar: &str| {
        from_zero(&["automaton", grammar])["states"][0]["items"][0]["production"].clone()
    };
    assert_eq!(first_item(SUMS), 0);
    assert_eq!(first_item("S -> a"), Value::Null);
    let conflict = &from_zero(&["table", "S -> a b | a c"])["conflicts"][0];
    assert_says(conflict["cause"].as_str().unwrap(), &["(0) and (1)"]);
    let trace = &from_zero(&["parse", "id", "-g", SUMS, "--trace"])["trace"];
    assert_eq!(trace[1]["action"], "reduce (6) F -> id");
}

#[test]
fn exercises_follow_the_conventions() {
    let solved = |arguments: &[&str]| {
        let sheet = run(&[&["exercise", "new"], arguments].concat()).stdout;
        let solved = on_sheet("solve", &sheet, "text").stdout;
        assert_full_marks(&solved);
        solved
    };
    let items = solved(&["lr-items", "-g", LISTS]);
    assert_says(&items, &["augmented already", "I0 = { S' -> • S $ S -> •"]);
    assert_full_marks(&items.replace("• S $", "• S"));
    let forced = solved(&["lr-items", "-g", SUMS, "--augment", "always"]);
    assert_says(&forced, &["I0 = { E'' -> • E' E' -> • E"]);

    let left_recursive = "S -> E $\nE -> E + id | id";
    assert_says(
        &solved(&["classify", "-g", left_recursive]),
        &["LR(0) = yes"],
    );

    let actions = solved(&["shift-reduce", "-g", LISTS, "--number-from", "0"]);
    assert_says(&actions, &["0. S' -> S $", "reduce S -> ( L ) accept"]);
    assert_full_marks(&actions.replace("reduce S -> x", "r2"));
    assert_full_marks(&actions.replace("\naccept", "\nshift $\nreduce S' -> S $\naccept"));
    let off_by_one = actions.replace("reduce S -> x", "r3");
    assert_eq!(on_sheet("grade", &off_by_one, "text").status, 1);
}

#[test]
fn a_sheet_that_asks_for_a_second_start_rule_is_marked_so() {
    assert_full_marks(
        "gramtool-exercise 1\nkind: lr-items\n\
         task: Add the rule S'' -> S'. Give I0, and for each path the LR(0) state\n\
         grammar:\n    S' -> S\n    S -> x\npaths:\n    S'\n--- answers ---\n\
         I0 = { S'' -> . S'; S' -> . S; S -> . x }\nGOTO(I0, S') = { S'' -> S' . }\n",
    );
    assert_full_marks(
        "gramtool-exercise 1\nkind: shift-reduce\n\
         grammar:\n    1. S' -> S\n    2. S -> x\nsentence: x\n--- answers ---\n\
         shift x\nreduce S -> x\nreduce S' -> S\naccept\n",
    );
}

#[test]
fn first_of_a_string_has_its_reasons() {
    const GRAMMAR: &str = "S -> A B C\nA -> a | ε\nB -> b\nC -> ( S ) | ε";
    for (question, first, nullable) in [
        ("FIRST(A B)", "a b", false),
        ("FIRST(AB)", "a b", false),
        ("first(B A)", "b", false),
        ("FIRST(A C)", "a (", true),
        ("FIRST(C$)", "( $", false),
        ("FIRST(( S ))", "(", false),
        ("FIRST(ε)", "", true),
    ] {
        let result = &json(&["first-follow", GRAMMAR, "--why", question])["string"];
        assert_eq!(strings(&result["first"]).join(" "), first, "{question}");
        assert_eq!(result["nullable"], nullable, "{question}");
    }
    assert_says(
        &run(&["first-follow", GRAMMAR, "--why", "FIRST(AB)"]).stdout,
        &[
            "FIRST(A B) = { a, b }",
            "A can be empty, so b is in FIRST(A B)",
        ],
    );
    let refused = run(&["first-follow", GRAMMAR, "--why", "FIRST(A Q)"]);
    assert_eq!(refused.status, 2);
    assert_says(&refused.stderr, &["`Q` is not a symbol"]);
}

#[test]
fn a_conflict_of_a_weak_method_has_its_evidence() {
    assert_says(
        &run(&["table", "lalr-not-slr", "--method", "slr"]).stdout,
        &[
            "FOLLOW(R) = { =, $ }",
            "in S -> L = R, = comes right after L",
            "only { $ } can",
        ],
    );
    assert_says(
        &run(&["table", "expr-lr", "--method", "lr0"]).stdout,
        &["* is not in FOLLOW(E)"],
    );
    assert_says(
        &run(&["table", "lr1-not-lalr", "--method", "lalr"]).stdout,
        &["merges the LR(1) states 6 and 9", "state 9, after b c"],
    );
    let conflict = &json(&["table", "lr1-not-lalr", "--method", "lalr"])["conflicts"][0];
    let states = &json(&["automaton", "lr1-not-lalr"])["states"];
    let state = conflict["state"].as_u64().unwrap() as usize;
    assert_eq!(conflict["merged"], states[state]["merges"]);
}

#[test]
fn the_lr_trace_keeps_states_and_symbols_apart() {
    let arguments = ["parse", "id*id", "-g", "expr-lr", "--trace"];
    assert_says(&run(&arguments).stdout, &["│ 0 2 7 10 │ T * F │ $ │"]);
    let step = &json(&arguments)["trace"][6];
    assert_eq!(step["stack"], "0 T 2 * 7 F 10");
    assert_eq!(step["states"], "0 2 7 10");
    assert_eq!(step["handle"], "T * F");
}

/// Every line fits, and no name is broken.
#[track_caller]
fn assert_readable(text: &str, grammar: &str) {
    let shown = json(&["show", grammar]);
    let names = strings(&shown["nonterminals"]);
    for line in text.lines() {
        assert!(line.chars().count() <= 80, "{line}");
        for word in line.split(|c: char| !c.is_ascii_lowercase() && c != '-') {
            let is_part = |name: &&str| name.starts_with(word) || name.ends_with(word);
            let is_broken = word.len() > 2 && word.contains('-') && !names.contains(&word);
            assert!(!(is_broken && names.iter().any(is_part)), "{line}");
        }
    }
}

#[test]
fn a_course_grammar_fits_80_columns_and_ends_with_its_verdict() {
    assert_readable(&run(&["first-follow", C_MINUS, "--steps"]).stdout, C_MINUS);
    let mut commands = vec![vec!["table"], vec!["automaton"], vec!["check"]];
    commands.extend(METHODS.map(|method| vec!["table", "--method", method]));
    for command in commands {
        let text = run(&[&command[..], &[C_MINUS]].concat()).stdout;
        assert_readable(&text, C_MINUS);
        let mut last_lines = text.lines().rev().take(4);
        let is_verdict = |line: &str| line.starts_with("The grammar is");
        assert!(last_lines.any(is_verdict), "{command:?}");
        assert!(is_verdict(&text) || command == ["check"], "{command:?}");
    }
}

#[test]
fn conflicts_are_grouped_by_cause() {
    let text = run(&["table", C_MINUS]).stdout;
    assert_says(
        &text,
        &[
            "Left recursion: 23 conflicts",
            "Overlapping FIRST sets: 5 conflicts",
            "Common prefixes: 10 conflicts",
        ],
    );
    assert_eq!(text.matches("cause:").count(), 3);
    assert_eq!(
        json(&["table", C_MINUS])["conflicts"][37]["kind"],
        "FIRST/FIRST"
    );

    let text = run(&["table", C_MINUS, "--method", "lr0"]).stdout;
    assert_says(&text, &["reduce/reduce conflict, and 27 like it"]);
    assert!(!text.contains("Not shown"), "{text}");
}

#[test]
fn a_trace_has_one_line_a_step() {
    for (grammar, method) in [
        (C_MINUS, "lalr"),
        (C_MINUS, "earley"),
        (C_MINUS_LL, "ll1"),
        (C_MINUS_LL, "descent"),
    ] {
        let arguments = [
            "parse", "--file", PROGRAM, "-g", grammar, "--method", method, "--trace",
        ];
        let result = json(&arguments);
        let steps = result["trace"].as_array().unwrap();
        assert_eq!(result["accepted"], true, "{method}");
        assert!(!result["trace"].to_string().contains('…'), "{method}");
        for extra in [&[][..], &["--ascii"]] {
            let text = run(&[&arguments[..], extra].concat()).stdout;
            assert_readable(&text, grammar);
            let rows = text.lines().filter(|line| line.starts_with(['│', '|']));
            assert_eq!(rows.count(), 1 + steps.len(), "{method}");
        }
    }
}

#[test]
fn a_name_with_spaces_is_left_out_whole() {
    let grammar = "<the list> ::= <one long item> <the list> | end\n<one long item> ::= ( x )";
    let input = "(x)(x)(x)(x)(x) end";
    let text = run(&["parse", input, "-g", grammar, "--method", "lalr", "--trace"]).stdout;
    assert_says(&text, &["… <one long item>"]);
    for line in text.lines().filter(|line| line.starts_with('│')) {
        let line = line.replace("->", "");
        assert_eq!(
            line.matches('<').count(),
            line.matches('>').count(),
            "{line}"
        );
    }
}

#[test]
fn conflicts_with_the_same_reductions_and_other_causes_are_not_grouped() {
    for start in ["A a b | B a c | A d | B d", "A d | B d | A a b | B a c"] {
        let grammar = format!("S -> {start}; A -> x; B -> x");
        let text = run(&["table", &grammar, "--method", "lalr"]).stdout;
        assert!(
            text.contains("a real ambiguity") && text.contains("undecided"),
            "{text}"
        );
        assert!(!text.contains("like it"), "{text}");
    }
}
