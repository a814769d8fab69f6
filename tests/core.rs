//! The sets, the LL(1) table and the LL(1) parser, through the command line.

mod common;

use common::{json, run, run_with_input, strings};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use serde_json::{Value, json};

fn parse(input: &str, grammar: &str) -> Value {
    json(&["parse", input, "-g", grammar, "--method", "ll1"])
}

/// The cells of each row of the text tables in an output.
fn rows(text: &str) -> Vec<Vec<&str>> {
    let inner = text
        .lines()
        .filter_map(|line| line.strip_prefix('│')?.strip_suffix('│'));
    inner
        .map(|line| line.split('│').map(str::trim).collect())
        .collect()
}

#[test]
fn the_textbooks_sets() {
    let sets = json(&["first-follow", "expr-ll1"]);
    assert_eq!(sets["nullable"], json!(["E'", "T'"]));
    let expected = [
        ("E", "( id", ") $"),
        ("E'", "+", ") $"),
        ("T", "( id", "+ ) $"),
        ("T'", "*", "+ ) $"),
        ("F", "( id", "+ * ) $"),
    ];
    for (name, first, follow) in expected {
        assert_eq!(strings(&sets["first"][name]).join(" "), first);
        assert_eq!(strings(&sets["follow"][name]).join(" "), follow);
    }
}

#[test]
fn steps_run_up_to_the_round_that_changes_nothing() {
    let text = run(&["first-follow", "expr-ll1", "--steps", "--width", "200"]).stdout;
    let rows = rows(&text);
    assert!(
        rows.iter()
            .any(|row| row.starts_with(&["3", "FIRST(E) gets ( id", "E -> T E'"])),
        "{text}"
    );
    let last_rounds: Vec<&str> = rows
        .iter()
        .filter(|row| row[1].starts_with("no change"))
        .map(|row| row[0])
        .collect();
    assert_eq!(last_rounds, ["2", "4", "3"]);
}

#[test]
fn why_gives_a_shortest_chain_for_each_member() {
    let text = run(&[
        "first-follow",
        "expr-ll1",
        "--why",
        "FOLLOW(T)",
        "--width",
        "200",
    ])
    .stdout;
    let rows = rows(&text);
    assert_eq!(
        rows[1..].iter().map(|row| row[0]).collect::<Vec<_>>(),
        ["+", "", ")", "", "$", ""]
    );
    assert!(
        rows[3][1].contains("F -> ( E )") && rows[4][1].contains("E -> T E'"),
        "{text}"
    );
    assert_eq!(
        run(&["first-follow", "expr-ll1", "--why", "FOLLOW(X)"]).status,
        2
    );
}

#[test]
fn the_textbooks_table() {
    let table = json(&["table", "expr-ll1", "--method", "ll1"]);
    assert_eq!(
        table["table"]["T'"],
        json!({"+": [6], "*": [5], ")": [6], "$": [6]})
    );
    assert_eq!(table["conflicts"], json!([]));
}

#[test]
fn a_conflict_has_a_kind_a_cause_and_an_example() {
    let cases = [
        ("E -> E + n | n", "FIRST/FIRST", "left recursion", "n"),
        (
            "S -> A a | b; A -> S c",
            "FIRST/FIRST",
            "left recursion",
            "b",
        ),
        (
            "S -> N S a | b; N -> ε",
            "FIRST/FIRST",
            "left recursion",
            "b",
        ),
        (
            "S -> x A; A -> a b | a c",
            "FIRST/FIRST",
            "common prefix",
            "x a",
        ),
        (
            "dangling-else-factored",
            "FIRST/FOLLOW",
            "in both FIRST(S') and FOLLOW(S')",
            "if c then go else",
        ),
    ];
    for (grammar, kind, cause, example) in cases {
        let conflict = &json(&["table", grammar, "--method", "ll1"])["conflicts"][0];
        assert_eq!(conflict["kind"], kind, "{grammar}");
        assert!(
            conflict["cause"].as_str().unwrap().contains(cause),
            "{conflict}"
        );
        assert_eq!(strings(&conflict["example"]).join(" "), example);
        let text = run(&["table", grammar, "--method", "ll1"]);
        assert_eq!(text.status, 1);
        assert!(
            rows(&text.stdout)
                .concat()
                .iter()
                .any(|cell| cell.starts_with("!!")),
            "{}",
            text.stdout
        );
    }
}

#[test]
fn a_wide_table_is_split_and_keeps_every_column() {
    let text = run(&["table", "statements", "--method", "ll1"]).stdout;
    assert!(
        text.lines().all(|line| line.chars().count() <= 80) && !text.contains('…'),
        "{text}"
    );
    let lines: Vec<&str> = text.lines().collect();
    let headers = lines
        .windows(2)
        .filter(|pair| pair[1].starts_with('╞'))
        .flat_map(|pair| rows(pair[0]));
    let columns: Vec<&str> = headers
        .filter(|row| row[0].is_empty())
        .flat_map(|row| row[1..].to_vec())
        .collect();
    let grammar = json(&["show", "statements"]);
    assert_eq!(
        columns,
        [strings(&grammar["terminals"]), vec!["$"]].concat()
    );
}

#[test]
fn linearizations_keep_the_tree_with_the_fewest_parentheses() {
    let own = "Sum -> Atom Rest; Rest -> - Atom Rest | ε; Atom -> num | ( Sum )";
    let cases = [
        (
            "arithmetic",
            "8-3-2",
            ["- - 8 3 2", "8 - 3 - 2", "8 3 - 2 -"],
        ),
        (
            "arithmetic",
            "1-(2-3)",
            ["- 1 - 2 3", "1 - (2 - 3)", "1 2 3 - -"],
        ),
        (
            "arithmetic",
            "((1+2))*(3)",
            ["* + 1 2 3", "(1 + 2) * 3", "1 2 + 3 *"],
        ),
        (
            "arithmetic",
            "2^(3^2)",
            ["^ 2 ^ 3 2", "2 ^ 3 ^ 2", "2 3 2 ^ ^"],
        ),
        (
            "arithmetic",
            "(2^3)^2",
            ["^ ^ 2 3 2", "(2 ^ 3) ^ 2", "2 3 ^ 2 ^"],
        ),
        (
            "expr-ll1",
            "a+(b*c)",
            ["+ a * b c", "a + b * c", "a b c * +"],
        ),
        (
            "expr-ebnf",
            "8-3-2",
            ["- - 8 3 2", "8 - 3 - 2", "8 3 - 2 -"],
        ),
        (
            own,
            "(8-3)-(2-1)",
            ["- - 8 3 - 2 1", "8 - 3 - (2 - 1)", "8 3 - 2 1 - -"],
        ),
    ];
    for (grammar, input, expected) in cases {
        let parsed = parse(input, grammar);
        assert_eq!(
            ["prefix", "infix", "postfix"].map(|key| parsed[key].as_str().unwrap()),
            expected
        );
        assert_eq!(parsed["reference"]["agrees"], true, "{input}");
    }
    assert_eq!(run(&["parse", "-2^2", "--prefix"]).stdout, "neg ^ 2 2\n");
}

#[test]
fn the_derivation_is_leftmost() {
    assert_eq!(
        parse("id+id", "expr-ll1")["derivation"],
        json!([1, 4, 8, 6, 2, 4, 8, 6, 3])
    );
}

#[test]
fn a_grammar_with_conflicts_is_refused() {
    let refused = run(&["parse", "n+n", "-g", "E -> E + n | n", "--method", "ll1"]);
    assert_eq!(refused.status, 2);
    assert!(
        refused.stderr.contains("not LL(1)") && refused.stderr.contains("table"),
        "{}",
        refused.stderr
    );
}

#[test]
fn errors_have_a_place_and_what_was_expected() {
    let errors = &parse("1+*2+(3 4)+5+6+/7", "arithmetic")["errors"];
    let columns: Vec<&Value> = errors
        .as_array()
        .unwrap()
        .iter()
        .map(|error| &error["column"])
        .collect();
    assert_eq!(columns, [3, 9, 16]);
    assert_eq!(errors[0]["expected"], json!(["+", "-", "(", "num", "id"]));
    assert_eq!(
        parse("2*(1+2", "arithmetic")["errors"][0]["labels"][1]["column"],
        3
    );
}

fn sentence(rng: &mut Pcg64, depth: u32) -> Vec<&'static str> {
    let choice = if depth == 0 {
        0
    } else {
        rng.random_range(0..6)
    };
    let mut pick = |words: &[&'static str]| vec![*words.choose(rng).unwrap()];
    match choice {
        0 => pick(&["7", "1.5", "2e-3", "x", "rate"]),
        1 => [pick(&["-", "+"]), sentence(rng, depth - 1)].concat(),
        2 => [vec!["("], sentence(rng, depth - 1), vec![")"]].concat(),
        _ => {
            let operator = pick(&["+", "-", "*", "/", "%", "^"]);
            [sentence(rng, depth - 1), operator, sentence(rng, depth - 1)].concat()
        }
    }
}

/// A sentence with one word put in, replaced or left out.
fn mutated(rng: &mut Pcg64) -> String {
    let mut words = sentence(rng, 4);
    let (at, word) = (
        rng.random_range(0..words.len()),
        *["(", ")", "*", "-", "^", "3", "y"].choose(rng).unwrap(),
    );
    match rng.random_range(0..3) {
        0 => words.insert(at, word),
        1 if words.len() > 1 => drop(words.remove(at)),
        _ => words[at] = word,
    }
    words.join(" ")
}

fn parse_lines(inputs: &[String]) -> Vec<Value> {
    let arguments = [
        "parse", "--lines", "--file", "-", "--method", "ll1", "--format", "json",
    ];
    let lines = run_with_input(&arguments, inputs.join("\n")).json()["lines"]
        .as_array()
        .unwrap()
        .clone();
    assert_eq!(lines.len(), inputs.len());
    lines
}

#[test]
fn generated_sentences_agree_with_pest_and_their_infix_reads_back() {
    let mut rng = Pcg64::seed_from_u64(1);
    let parsed = parse_lines(
        &(0..500)
            .map(|_| sentence(&mut rng, 4).join(" "))
            .collect::<Vec<_>>(),
    );
    let infixes: Vec<String> = parsed
        .iter()
        .map(|line| line["infix"].as_str().unwrap().to_owned())
        .collect();
    for (line, again) in parsed.iter().zip(parse_lines(&infixes)) {
        assert!(
            line["accepted"] == true && line["reference"]["agrees"] == true,
            "{line}"
        );
        assert_eq!(line["prefix"], again["prefix"], "{line}");
    }
}

#[test]
fn one_mistake_gives_one_error_and_pest_agrees() {
    let mut rng = Pcg64::seed_from_u64(2);
    let parsed = parse_lines(&(0..500).map(|_| mutated(&mut rng)).collect::<Vec<_>>());
    for line in &parsed {
        assert_eq!(line["reference"]["agrees"], true, "{line}");
    }
    let rejected = || parsed.iter().filter(|line| line["accepted"] == false);
    assert!(rejected().count() > 250);
    let noisy = rejected().filter(|line| line["errors"].as_array().unwrap().len() != 1);
    assert_eq!(
        noisy
            .map(|line| line["input"].as_str().unwrap())
            .collect::<Vec<_>>(),
        [""; 0]
    );
}

#[test]
fn lines_gives_a_verdict_for_each() {
    let outcome = run_with_input(&["parse", "--lines", "--file", "-"], "1+2\r\n1+\r\n");
    let rows = rows(&outcome.stdout);
    assert_eq!(
        (outcome.status, &rows[1][..3], &rows[2][..3]),
        (
            1,
            &["1", "1+2", "accepted"][..],
            &["2", "1+", "rejected"][..]
        )
    );
}

#[test]
fn a_table_in_each_format() {
    let rows = [
        ("text", "│ S │ 1: a S b │ 2: ε │ 2: ε │"),
        ("markdown", "| S | 1: a S b | 2: ε | 2: ε |"),
        ("csv", "S,1: a S b,2: ε,2: ε"),
        (
            "latex",
            r"S & 1: a S b & 2: $\varepsilon$ & 2: $\varepsilon$ \\ \hline",
        ),
    ];
    for (format, row) in rows {
        let text = run(&["table", "anbn", "--method", "ll1", "--format", format]).stdout;
        assert!(text.lines().any(|line| line == row), "{text}");
    }
}

#[test]
fn a_tree_in_each_format() {
    let tree = |format| run(&["parse", "ab", "-g", "anbn", "--tree", "--format", format]).stdout;
    let latex: String = tree("latex").split_whitespace().collect();
    assert!(
        latex.contains(r"[{S}[{a}][{S}[{$\varepsilon$}]][{b}]]"),
        "{latex}"
    );
    assert_eq!(tree("dot").matches(" -> ").count(), 4);
    let svg = tree("svg");
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let labels = svg
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text());
    assert_eq!(labels.collect::<Vec<_>>(), ["S", "a", "S", "ε", "b"]);
    assert!(
        run(&["parse", "ab", "-g", "anbn", "--tree", "--ascii"])
            .stdout
            .is_ascii()
    );
}
