//! Extreme input gets an answer, or a refusal that names a limit. Low limits keep these tests quick.

mod common;

use common::{Outcome, run_with_input};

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
        outcome.status < 2 || outcome.stderr.contains("limit"),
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

#[test]
fn the_man_page_and_completions_know_every_flag() {
    for command in ["man", "completions bash"] {
        let text = survive(command, "").stdout.replace("\\-", "-");
        assert!(
            ["--why", "--roster", "--numbers", "--format"]
                .iter()
                .all(|flag| text.contains(flag)),
            "{command}"
        );
    }
}
