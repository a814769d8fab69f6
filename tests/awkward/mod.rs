//! Every command that prints symbols, run on symbols that mean something to HTML, DOT, LaTeX,
//! Markdown, a spreadsheet or a terminal.

use crate::common::{Outcome, json, run, run_with_input};

/// LL(1), so that every parser takes it.
pub const GRAMMAR: &str = r#"S -> '<script>' '"' '\\' '%' '_' '|' '=1+1' '\u{1b}[31m' '{' '&' '#' '~' '^' ']' Tail_1
Tail_1 -> ',' | '`' | '\u{9b}2J' | ε"#;
pub const SENTENCE: &str = "<script> \" \\ % _ | =1+1 \u{1b}[31m { & # ~ ^ ]";
/// Ambiguous, left-recursive and unfactored, so that conflicts and rewrites quote the symbols too.
const TANGLED: &str = r#"S -> S '|' S | '=1+1' '<script>' '"' | '=1+1' '\\' '%' '_' '\u{1b}[31m' Tail_1
Tail_1 -> '\u{9b}2J' | ε"#;
/// Left-recursive and unfactored, but not ambiguous.
const LIST: &str = r#"S -> S '|' A | A
A -> '=1+1' '<script>' '"' | '=1+1' '\\' '%' '_' '\u{1b}[31m'"#;

pub struct Printed {
    pub command: String,
    pub text: String,
}

/// What each command prints in `format`. Those with no table or picture for it are left out.
pub fn print_all(format: &str) -> Vec<Printed> {
    let mut printed = Vec::new();
    let mut print = |arguments: &[&str], input: &str| {
        let command = format!("{arguments:?} as {format}");
        let Outcome {
            status,
            stdout,
            stderr,
        } = run_with_input(&[arguments, &["--format", format]].concat(), input);
        assert!(!has_controls(&stderr), "{command}: {stderr:?}");
        if !(matches!(format, "csv" | "dot" | "svg") && stderr.contains("this result has no")) {
            assert!(status < 2 && !stdout.is_empty(), "{command}: {stderr}");
            printed.push(Printed {
                command,
                text: stdout,
            });
        }
    };
    for grammar in [GRAMMAR, TANGLED] {
        print(&["show", grammar], "");
        print(&["first-follow", grammar, "--steps"], "");
        print(&["first-follow", grammar, "--why", "FIRST(S)"], "");
        print(&["table", grammar], "");
        print(&["table", grammar, "--method", "lalr"], "");
        print(&["automaton", grammar], "");
        print(&["check", grammar], "");
        print(&["transform", grammar, "--to", "cnf", "--steps"], "");
        print(&["compare", grammar, LIST], "");
        print(&["generate", grammar, "--count", "5"], "");
        print(&["generate", grammar, "--count", "5", "--invalid"], "");
    }
    print(&["transform", LIST, "--to", "ll1", "--steps"], "");
    for method in ["ll1", "descent", "lalr", "earley", "cyk"] {
        print(
            &[
                "parse",
                SENTENCE,
                "-g",
                GRAMMAR,
                "--method",
                method,
                "--tree",
                "--trace",
                "--derivation",
            ],
            "",
        );
    }
    print(
        &["parse", "--file", "-", "--lines", "-g", GRAMMAR],
        &format!("{SENTENCE}\n=1+1 \u{1b}[31m\n"),
    );
    for kind in json(&["exercise", "kinds"])["kinds"].as_array().unwrap() {
        let kind = kind["name"].as_str().unwrap();
        let question: &[&str] = match kind {
            "linearize" | "binding-powers" => &[],
            "ambiguity" => &["-g", TANGLED],
            "left-recursion" | "left-factor" => &["-g", LIST],
            "write-grammar" => &["-g", GRAMMAR, "--description", SENTENCE],
            _ => &["-g", GRAMMAR],
        };
        let new = [&["exercise", "new", kind], question].concat();
        print(&new, "");
        let sheet = run(&new).stdout;
        print(&["exercise", "solve", "-"], &sheet);
        print(&["exercise", "grade", "-"], &format!("{sheet}{SENTENCE}\n"));
    }
    printed
}

pub fn has_controls(text: &str) -> bool {
    text.contains(|c: char| c.is_control() && c != '\n')
}
