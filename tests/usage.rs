//! The shape of a command line: what is forgiven, and what gets a hint.

mod common;

use common::{json, run};

const ANBN: &str = "S -> a S b | ε";

/// Standard error on one line, after checking the status.
#[track_caller]
fn complaint(arguments: &[&str], status: u8) -> String {
    let outcome = run(arguments);
    assert_eq!(outcome.status, status, "{outcome:#?}");
    outcome
        .stderr
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ")
}

#[track_caller]
fn assert_hints(lines: &[(&str, &str)]) {
    for (line, hint) in lines {
        let said = complaint(&line.split(' ').collect::<Vec<_>>(), 2);
        assert!(said.contains(hint), "{line}: {said}");
    }
}

#[test]
fn a_grammar_comes_by_position_or_by_flag() {
    let commands: [(&[&str], &[&str]); 11] = [
        (&["show"], &[]),
        (&["first-follow"], &[]),
        (&["table"], &[]),
        (&["automaton"], &[]),
        (&["check"], &[]),
        (&["generate"], &[]),
        (&["parse"], &["ab"]),
        (&["compare"], &["brackets"]),
        (&["transform"], &["--to", "cnf"]),
        (&["export"], &["--to", "yacc"]),
        (&["exercise", "new", "first-follow"], &[]),
    ];
    for (command, rest) in commands {
        let by_position = run(&[command, &[ANBN], rest].concat());
        assert!(by_position.status < 2, "{by_position:#?}");
        assert_eq!(
            by_position.stdout,
            run(&[command, &["-g", ANBN], rest].concat()).stdout
        );
    }
}

#[test]
fn compare_keeps_the_order_of_its_grammars() {
    let (more, fewer) = ("S -> a | b", "S -> a");
    assert_eq!(json(&["compare", "-g", more, fewer])["only_in"], 1);
    assert_eq!(json(&["compare", fewer, "-g", more])["only_in"], 2);
    assert_eq!(json(&["compare", "-g", fewer, "-g", more])["only_in"], 2);
    assert_hints(&[("compare anbn", "two grammars")]);
}

#[test]
fn an_input_may_start_with_a_minus_sign() {
    assert_eq!(
        run(&["parse", "arithmetic", "-2", "--prefix"]).stdout,
        "neg 2\n"
    );
    assert_eq!(run(&["parse", "-g*2", "--prefix"]).stdout, "* neg g 2\n");
    assert_eq!(run(&["parse", "-tree", "--prefix"]).stdout, "neg tree\n");
    assert_eq!(run(&["eval", "--5", "--numbers", "MOD:3"]).stdout, "2\n");
}

#[test]
fn values_ignore_case_and_take_the_books_names() {
    let names = [
        ("SLR", "slr"),
        ("slr1", "slr"),
        ("LALR(1)", "lalr"),
        ("clr", "lr1"),
        ("LR(0)", "lr0"),
        ("LL(1)", "ll1"),
    ];
    for (written, method) in names {
        assert_eq!(
            json(&["table", "S -> a", "--method", written])["method"],
            method
        );
        assert_eq!(
            json(&["parse", "S -> a", "a", &format!("--method={written}")])["method"],
            method
        );
    }
    assert_eq!(
        run(&["--format", "MD", "transform", ANBN, "--to", "Chomsky"]).status,
        0
    );
    assert_eq!(run(&["exercise", "new", "FIRST_FOLLOW"]).status, 0);
    assert_hints(&[("table anbn --method LR(2)", "possible values")]);
    // A symbol is no value from a list.
    assert_eq!(
        json(&["show", "s -> S\nS -> a", "--start", "S", "--color", "NEVER"])["start"],
        "S"
    );
}

#[test]
fn the_default_grammar_is_named() {
    let outcome = run(&["parse", "1+2", "--prefix"]);
    assert_eq!(outcome.stdout, "+ 1 2\n");
    assert!(outcome.stderr.contains("`arithmetic`"));
    assert_eq!(run(&["parse", "1+2", "--quiet"]).stderr, "");
    assert!(!run(&["parse", ANBN, "ab"]).stderr.contains("arithmetic"));
}

#[test]
fn forgotten_quotes() {
    assert_hints(&[
        ("parse 1 + 2", "quotes: \"1 + 2\""),
        ("parse x +y", "quotes: \"x +y\""),
        ("parse expr-lr id + id", "quotes: \"id + id\""),
        ("parse -g anbn a b", "quotes: \"a b\""),
        ("eval -1 + 2", "quotes: \"-1 + 2\""),
        ("eval “1 + 2”", "plain double quotes: \"1 + 2\""),
        ("report anbn --input a b --out page.html", "quotes: \"a b\""),
        ("show S ::= a b", "quotes: \"S ::= a b\""),
        ("first-follow S-", "took the `>`"),
        ("first-follow S=", "took the `>`"),
        ("table S - S b", "took the `>`"),
        ("parse ab -g S-", "took the `>`"),
        ("parse S - S b", "took the `>`"),
    ]);
}

#[test]
fn a_word_that_is_no_command() {
    assert_hints(&[
        ("slr", "`gramtool table GRAMMAR --method slr`"),
        (
            "LALR(1) table g.txt",
            "`gramtool table g.txt --method lalr`",
        ),
        ("first follow g.txt", "`gramtool first-follow g.txt`"),
        ("cnf g.txt", "`gramtool transform g.txt --to cnf`"),
        ("tree", "`gramtool parse GRAMMAR INPUT --tree`"),
        ("grammar.txt", "`gramtool check grammar.txt`"),
        ("g.txt table", "`gramtool table g.txt`"),
        ("--tree parse 1", "`gramtool parse --tree 1`"),
        ("1+2", "`gramtool parse \"1+2\"`"),
        (
            "exercise first-follow",
            "`gramtool exercise new first-follow`",
        ),
        ("tabel", "table"),
    ]);
}

#[test]
fn a_flag_that_the_command_lacks() {
    assert_hints(&[
        ("parse 1 --steps", "write `--trace`"),
        ("first-follow anbn --trace", "write `--steps`"),
        ("expr 1 --method pratt", "write `--algorithm`"),
        ("table anbn --slr", "write `--method slr`"),
        ("table anbn lalr", "write `--method lalr`"),
        ("table anbn --json", "write `--format json`"),
        ("table anbn --tree", "a flag of `parse`"),
        ("parse anbn ab -m slr", "write `--method`"),
        ("expr 1 -g anbn", "`gramtool parse GRAMMAR INPUT`"),
        ("eval x+1 x=3", "`--var x=3`"),
        ("eval -t + 1", "quotes"),
        ("parse 1 --format png", "`--format svg`"),
        ("parse 1+2 -tree", "write `--tree`"),
        ("parse anbn ab —tree", "write `--tree`"),
        ("parse anbn --input ab", "needs no flag"),
    ]);
}

#[test]
fn operands_that_are_missing_or_misplaced() {
    assert_hints(&[
        ("parse expr-ll1", "no input"),
        ("parse -g anbn", "no input"),
        ("parse S->a", "no input"),
        ("parse aabb anbn", "`gramtool parse anbn aabb`"),
        ("parse -g anbn anbn ab", "given twice"),
        ("parse 1+2 --file in.txt", "given twice"),
        ("table anbn aabb", "`gramtool parse anbn aabb`"),
    ]);
}

#[test]
fn files_in_the_wrong_place() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).display().to_string();
    std::fs::write(path("rules.txt"), ANBN).unwrap();
    std::fs::write(path("in.txt"), "a b").unwrap();
    assert!(complaint(&["parse", &path("rules.txt"), &path("in.txt")], 1).contains("--file"));
    assert!(complaint(&["eval", &path("in.txt")], 1).contains("--file"));
    assert!(complaint(&["parse", &path("rules.txt")], 2).contains("no input"));
    assert!(complaint(&["show", &path("rules")], 2).contains("did you mean the file"));
    assert_eq!(
        run(&["parse", &path("rules.txt"), "--file", &path("in.txt")]).status,
        0
    );
}

#[test]
fn rules_are_told_from_the_name_of_a_missing_file() {
    for rules in ["S > a S", "S~aS", "S ⟹ a", "<s> > a"] {
        assert!(
            !run(&["show", rules]).stderr.contains("no such file"),
            "{rules}"
        );
    }
    for name in [
        "my grammar.txt",
        "notes~",
        "GRAMMA~1.TXT",
        "~/rules",
        "lab - 2",
        "文法（一）.txt",
    ] {
        assert!(
            complaint(&["show", name], 2).contains("no such file"),
            "{name}"
        );
    }
}

#[test]
fn help_opens_with_what_the_command_does_and_its_own_flags() {
    let overview = run(&["--help"]).stdout;
    let words = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
    let listed = overview
        .lines()
        .skip_while(|line| *line != "Commands:")
        .skip(1)
        .take_while(|line| !line.is_empty());
    let commands: Vec<&str> = listed
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .filter(|command| *command != "help")
        .collect();
    assert!(commands.len() > 15);
    for command in commands {
        let help = run(&[command, "--help"]).stdout;
        let opening = words(help.split("\n\n").next().unwrap());
        assert!(
            words(&overview).contains(&format!("{command} {opening}")),
            "{help}"
        );
        let shared =
            &help[help.find("\nOutput:").unwrap()..help.find("\nExamples:").unwrap_or(help.len())];
        assert!(
            !shared.contains("--trace") && !shared.contains("--method"),
            "{help}"
        );
    }
}
