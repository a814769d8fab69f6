//! LR tables, the general parsers and `check`.

mod common;

use common::{json, run, strings};
use serde_json::json;

const SUMS: &str = "E -> E + E | E * E | id";

#[test]
fn states_and_conflicts_are_counted() {
    for (grammar, method, expected) in [
        ("expr-lr", "lr0", [12, 2, 0]),
        ("expr-lr", "slr", [12, 0, 0]),
        ("expr-lr", "lalr", [12, 0, 0]),
        ("expr-lr", "lr1", [22, 0, 0]),
        ("lalr-not-slr", "slr", [10, 1, 0]),
        ("lalr-not-slr", "lalr", [10, 0, 0]),
        ("lalr-not-slr", "lr1", [14, 0, 0]),
        ("lr1-not-lalr", "lalr", [13, 0, 2]),
        ("lr1-not-lalr", "lr1", [14, 0, 0]),
        ("dangling-else", "lalr", [9, 1, 0]),
        (SUMS, "lalr", [7, 4, 0]),
        (
            "%left +\n%left *\nE -> E + E | E * E | id",
            "lalr",
            [7, 0, 0],
        ),
    ] {
        let outcome = run(&[
            "table",
            grammar,
            "--method",
            method,
            "--summary",
            "--format",
            "json",
        ]);
        let counts =
            ["states", "shift_reduce", "reduce_reduce"].map(|key| outcome.json()[key].clone());
        assert_eq!(
            counts,
            expected.map(|count| json!(count)),
            "{method} of {grammar}"
        );
        assert_eq!(outcome.status, u8::from(expected[1] + expected[2] > 0));
        let automaton = json(&["automaton", grammar, "--method", method]);
        assert_eq!(automaton["states"].as_array().unwrap().len(), expected[0]);
    }
}

#[test]
fn each_conflict_has_its_cause() {
    for (grammar, method, cause) in [
        ("dangling-else", "lalr", "a real ambiguity"),
        ("expr-lr", "lr0", "(--method slr)"),
        ("lalr-not-slr", "slr", "(--method lalr)"),
        ("lr1-not-lalr", "lalr", "(--method lr1)"),
        ("palindromes", "lr1", "undecided"),
    ] {
        let output = run(&[
            "table",
            grammar,
            "--method",
            method,
            "--limit",
            "search-steps=20000",
        ])
        .stdout;
        let causes: Vec<&str> = output.split("\ncause:").skip(1).collect();
        assert!(
            !causes.is_empty() && causes.iter().all(|line| line.contains(cause)),
            "{output}"
        );
    }
}

#[test]
fn the_first_method_that_fits_is_chosen() {
    for (grammar, input, method, trees) in [
        ("expr-ll1", "id+id*id", "ll1", "1"),
        ("expr-lr", "id+id*id", "lalr", "1"),
        ("lr1-not-lalr", "ace", "lr1", "1"),
        ("palindromes", "abba", "earley", "1"),
        (SUMS, "id+id*id", "earley", "2"),
        (SUMS, "id+id+id+id+id+id+id", "earley", "132"),
        ("S -> S | a", "a", "earley", "infinite"),
    ] {
        let result = json(&["parse", input, "-g", grammar]);
        assert_eq!(
            (&result["method"], &result["tree_count"]),
            (&json!(method), &json!(trees)),
            "{grammar}"
        );
    }
}

#[test]
fn every_method_gives_the_leftmost_derivation() {
    for method in ["slr", "lalr", "lr1", "earley", "cyk"] {
        let result = json(&["parse", "id+id*id", "-g", "expr-lr", "--method", method]);
        assert_eq!(
            result["derivation"],
            json!([1, 2, 4, 6, 3, 4, 6, 6]),
            "{method}"
        );
    }
    for method in ["ll1", "descent", "pest", "lalr", "earley", "cyk"] {
        let result = json(&["parse", "id+id*id", "-g", "expr-ll1", "--method", method]);
        assert_eq!(
            result["derivation"],
            json!([1, 4, 8, 6, 2, 4, 8, 5, 8, 6, 3]),
            "{method}"
        );
    }
}

#[test]
fn the_parser_shifts_a_star_after_a_sum() {
    let output = run(&[
        "parse", "id+id*id", "-g", "expr-lr", "--trace", "--format", "csv",
    ])
    .stdout;
    assert!(output.contains("0 1 6 9,E + T,* id $,,shift 7"), "{output}");
}

#[test]
fn an_error_is_repaired_and_parsing_goes_on() {
    for (input, columns, repair) in [
        ("(id+id", &[7][..], "insert `)`"),
        ("id)", &[3], "delete `)`"),
        ("(id+*id id", &[5, 9], "insert `id`"),
    ] {
        let outcome = run(&["parse", input, "-g", "expr-lr", "--format", "json"]);
        let found = Vec::from_iter(
            outcome.json()["errors"]
                .as_array()
                .unwrap()
                .iter()
                .map(|error| error["column"].clone()),
        );
        assert_eq!(
            (outcome.status, json!(found)),
            (1, json!(columns)),
            "{input}"
        );
        assert!(outcome.stderr.contains(repair), "{outcome:#?}");
    }
}

#[test]
fn a_rejection_says_when_the_productions_derive_the_input() {
    for (grammar, input, reason) in [
        ("palindromes", "abba", "yacc's defaults"),
        ("%nonassoc <\nE -> E < E | id", "id<id<id", "precedence"),
    ] {
        let outcome = run(&["parse", input, "-g", grammar, "--method", "lalr"]);
        assert!(
            outcome.status == 1 && outcome.stdout.contains(reason),
            "{outcome:#?}"
        );
        assert!(!outcome.stdout.contains("--all"), "{outcome:#?}");
    }
}

#[test]
fn check_names_the_classes_and_the_ambiguity() {
    for (grammar, classes, verdict, witness) in [
        ("expr-ll1", "ll1 slr lalr lr1", "unambiguous", 0),
        ("expr-lr", "slr lalr lr1", "unambiguous", 0),
        ("lalr-not-slr", "lalr lr1", "unambiguous", 0),
        ("lr1-not-lalr", "lr1", "unambiguous", 0),
        ("ll1-not-lalr", "ll1 lr1", "unambiguous", 0),
        ("palindromes", "", "unknown", 0),
        ("dangling-else", "", "ambiguous", 9),
        ("%left +\nE -> E + E | id", "", "ambiguous", 5),
    ] {
        let result = json(&["check", grammar, "--limit", "search-steps=20000"]);
        let members = ["ll1", "lr0", "slr", "lalr", "lr1"]
            .into_iter()
            .filter(|&class| result["classes"][class] == true);
        assert_eq!(Vec::from_iter(members).join(" "), classes, "{grammar}");
        let ambiguity = &result["ambiguity"];
        assert_eq!(ambiguity["verdict"], verdict, "{grammar}");
        if witness > 0 {
            assert_eq!(strings(&ambiguity["witness"]).len(), witness);
            assert_ne!(ambiguity["derivations"][0], ambiguity["derivations"][1]);
        }
    }
}

#[test]
fn conflicts_alone_blame_the_missing_precedence_line() {
    let rules = "S -> if E S | if E S else S | E ;\nE -> E + E | E * E | E ^ E | id";
    let conflicts = |declarations: &str| {
        let grammar = format!("{declarations}\n{rules}");
        json(&["table", &grammar, "--method", "lalr", "--conflicts"])
    };
    let result = conflicts("%left +\n%right ^");
    assert!(result.get("action").is_none());
    let groups = result["groups"].as_array().unwrap();
    assert_eq!(groups.len(), 2);
    assert_eq!(strings(&groups[0]["without_precedence"]), ["*"]);
    assert_eq!(groups[0]["cells"].as_array().unwrap().len(), 5);
    assert_eq!(
        strings(&groups[0]["first"]["example"]),
        ["id", "*", "id", "*"]
    );
    assert_eq!(groups[1]["first"]["terminal"], "else");
    assert_eq!(groups[1]["without_precedence"], json!([]));
    assert_eq!(conflicts("%left +\n%left *\n%right ^")["shift_reduce"], 1);
}

#[test]
fn conflicts_alone_are_those_of_the_table_past_its_limit_too() {
    let cells = |list: &serde_json::Value| -> Vec<String> {
        let cells = list.as_array().unwrap().iter();
        cells
            .map(|cell| format!("{} {}", cell["state"], cell["terminal"]))
            .collect()
    };
    let mixed = "S -> A x | B x | E; A -> a; B -> a; E -> E + E | E E | a";
    for grammar in [
        SUMS,
        mixed,
        "expr-lr",
        "lr1-not-lalr",
        "lalr-not-slr",
        "dangling-else",
    ] {
        for method in ["lr0", "slr", "lalr", "lr1"] {
            let whole = json(&["table", grammar, "--method", method]);
            let alone = json(&["table", grammar, "--method", method, "--conflicts"]);
            assert_eq!(alone["conflicts"], whole["conflicts"]);
            let groups = alone["groups"].as_array().unwrap().iter();
            let mut grouped: Vec<String> =
                groups.flat_map(|group| cells(&group["cells"])).collect();
            let mut listed = cells(&whole["conflicts"]);
            grouped.sort();
            listed.sort();
            assert_eq!(grouped, listed, "{grammar} {method}");
        }
    }
    for method in ["ll1", "lalr"] {
        let table = [
            "table",
            SUMS,
            "--method",
            method,
            "--limit",
            "table-cells=3",
        ];
        assert_eq!(run(&table).status, 2);
        assert_eq!(run(&[&table[..], &["--conflicts"]].concat()).status, 1);
    }
}
