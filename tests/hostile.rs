//! Extreme input gets an answer, or a refusal that names a limit. Low limits keep these tests
//! quick.

mod common;

use common::{Outcome, run, run_with_input};
use std::collections::BTreeSet;

const LOW_LIMITS: [&str; 8] = [
    "--limit=chart-steps=50000",
    "--limit=tree-size=500000",
    "--limit=search-steps=2000",
    "--limit=repair-steps=20000",
    "--limit=compare-steps=20000",
    "--limit=generate-steps=20000",
    "--limit=states=2000",
    "--limit=trace-steps=50",
];

fn survive(command: &str, input: &str) -> Outcome {
    let outcome = run_with_input(
        &command.split(' ').chain(LOW_LIMITS).collect::<Vec<_>>(),
        input,
    );
    assert!(
        outcome.status < 2 || outcome.stderr.contains("--limit"),
        "{command}: {}",
        outcome.stderr
    );
    outcome
}

#[test]
fn deep_input_goes_through_every_method_and_view() {
    let deep = format!("{}1{}", "(".repeat(30_000), ")".repeat(30_000));
    for method in ["ll1", "descent", "lalr", "earley", "cyk", "pest"] {
        let outcome = survive(
            &format!("parse --file - --method {method} --trace --derivation --tree --ast --infix"),
            &deep,
        );
        assert!(
            outcome.status == 0 || !["ll1", "descent", "lalr"].contains(&method),
            "{method}: {}",
            outcome.stderr
        );
    }
    for algorithm in ["pratt", "climbing", "descent"] {
        assert_eq!(
            survive(&format!("eval --file - --algorithm {algorithm}"), &deep).status,
            2
        );
    }
    for algorithm in ["shunting-yard", "two-stack", "relations"] {
        assert_eq!(
            survive(&format!("eval --file - --algorithm {algorithm}"), &deep).stdout,
            "1\n"
        );
    }
}

#[test]
fn explosive_grammars_go_through_every_command() {
    let doubling = |last: &str| {
        (0..70)
            .map(|n| format!("A{n} -> A{0} A{0}\n", n + 1))
            .collect::<String>()
            + "A70 -> "
            + last
    };
    let omitting = |n: usize| {
        format!("S -> A{n}\nA{n} -> b{n}")
            + &(0..14)
                .filter(|&m| m != n)
                .map(|m| format!(" | a{m} A{n}"))
                .collect::<String>()
            + "\n"
    };
    let nullable = format!("S -> {}\nA -> a | ε", "A ".repeat(40));
    let nested = format!("s = {}{} .", "( \"a\" ".repeat(20_000), ")*".repeat(20_000));
    for grammar in [
        doubling("a | a b | B\nB -> a"),
        doubling("ε"),
        (0..14).map(omitting).collect(),
        nullable,
        nested,
    ] {
        for command in [
            "table -",
            "table - --method lr1 --summary",
            "automaton - --format svg",
            "check -",
            "parse a -g -",
            "generate -",
            "generate - --cover",
            "compare - anbn",
            "transform - --to cnf",
        ] {
            survive(command, &grammar);
        }
    }
}

#[test]
fn a_closed_pipe_is_no_error_but_a_full_disk_is() {
    struct Failing(std::io::ErrorKind);
    impl std::io::Write for Failing {
        fn write(&mut self, _: &[u8]) -> std::io::Result<usize> {
            Err(self.0.into())
        }
        fn flush(&mut self) -> std::io::Result<()> {
            Ok(())
        }
    }
    for (kind, status) in [
        (std::io::ErrorKind::BrokenPipe, 0),
        (std::io::ErrorKind::StorageFull, 2),
    ] {
        assert_eq!(
            gramtool::run_with(
                ["table", "expr-ll1"],
                &mut std::io::empty(),
                &mut Failing(kind),
                &mut Failing(kind)
            ),
            status
        );
    }
}

/// The first words of the lines under a heading of a help text.
fn listed<'h>(help: &'h str, heading: &str) -> Vec<&'h str> {
    let lines = help.lines().skip_while(|line| *line != heading).skip(1);
    lines
        .take_while(|line| !line.is_empty())
        .filter(|line| !line.starts_with("   "))
        .filter_map(|line| line.split_whitespace().next())
        .collect()
}

/// The long flags that a help text describes, not those that it only mentions.
fn flags(help: &str) -> BTreeSet<&str> {
    let mut flags = BTreeSet::new();
    for line in help.lines() {
        if line.starts_with("  -") || line.starts_with("      --") {
            flags.extend(line.split_whitespace().find(|word| word.starts_with("--")));
        }
    }
    flags
}

/// What stands between the first `start` and the next `end`.
#[track_caller]
fn part<'t>(text: &'t str, start: &str, end: &str) -> &'t str {
    let (_, rest) = text.split_once(start).expect(start);
    rest.split(end).next().unwrap()
}

#[test]
fn the_man_page_and_completions_know_every_flag_of_every_command() {
    let man = run(&["man"]).stdout.replace("\\-", "-");
    let completions = run(&["completions", "bash"]).stdout;
    let completions = completions.replace("__subcmd__", " ").replace("__", " ");
    let main_help = run(&["--help"]).stdout;
    let shared = flags(&main_help);
    let opening = part(&man, ".SH OPTIONS", ".SH \"GRAMTOOL ");
    for flag in &shared {
        assert!(opening.contains(&format!("\\fB{flag}\\fR")), "man: {flag}");
    }

    let mut waiting: Vec<String> = Vec::new();
    waiting.extend(listed(&main_help, "Commands:").into_iter().map(Into::into));
    let mut checked = BTreeSet::new();
    while let Some(command) = waiting.pop() {
        if command.ends_with("help") {
            continue;
        }
        let arguments: Vec<&str> = command.split(' ').chain(["--help"]).collect();
        let help = run(&arguments).stdout;
        for inner in listed(&help, "Commands:") {
            waiting.push(format!("{command} {inner}"));
        }
        let title = format!(".SH \"GRAMTOOL {}\"", command.to_uppercase());
        let described = flags(part(&man, &title, ".SH"));
        let case = format!(" gramtool {})\n", command.replace('-', " "));
        let offered: Vec<&str> = part(&completions, &case, "\"\n")
            .split([' ', '"'])
            .collect();
        for flag in flags(&help) {
            let is_in_man = described.contains(flag) || shared.contains(flag);
            assert!(is_in_man, "man: {command} {flag}");
            assert!(offered.contains(&flag), "completions: {command} {flag}");
            checked.insert(format!("{command} {flag}"));
        }
    }
    // The help texts were understood, down to the inner commands.
    assert!(checked.contains("exercise new --roster"), "{checked:#?}");
}
