//! An outside check: states and conflicts against real bison, on random grammars with precedence.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use serde_json::Value;
use std::process::Command;

fn random_grammar(seed: u64) -> String {
    let mut rng = rand_pcg::Pcg64::seed_from_u64(seed);
    let mut terminals = ["'a'", "'b'", "'+'", "'*'"];
    terminals.shuffle(&mut rng);
    let declared = rng.random_range(0..=4);
    let mut text = String::new();
    for level in terminals[..declared].chunks(rng.random_range(1..=2)) {
        text += &format!(
            "{} {}\n",
            ["%left", "%right", "%nonassoc", "%precedence"][rng.random_range(0..4)],
            level.join(" ")
        );
    }
    text += "%%\n";
    let names = &["s", "t", "u"][..rng.random_range(1..=3)];
    for name in names {
        let mut sides: Vec<String> = Vec::new();
        for _ in 0..rng.random_range(2..=4) {
            let symbols = (0..rng.random_range(0..=3)).map(|_| {
                if rng.random_bool(0.5) {
                    terminals[rng.random_range(0..4)]
                } else {
                    names[rng.random_range(0..names.len())]
                }
            });
            sides.push(symbols.collect::<Vec<_>>().join(" "));
        }
        sides.sort();
        sides.dedup();
        if declared > 0 && rng.random_bool(0.3) {
            sides[0] += &format!(" %prec {}", terminals[rng.random_range(0..declared)]);
        }
        text += &format!("{name} : {} ;\n", sides.join(" | "));
    }
    text
}

#[test]
#[ignore = "needs bison"]
fn states_and_conflicts_are_counted_as_bison_counts_them() {
    let folder = tempfile::tempdir().unwrap();
    let mut compared = 0;
    for (seed, (method, kind)) in (0..200).zip(
        [("lalr", "lalr"), ("lr1", "canonical-lr")]
            .into_iter()
            .cycle(),
    ) {
        let text = random_grammar(seed);
        let (mut output, mut errors) = (Vec::new(), Vec::new());
        gramtool::run_with(
            [
                "table",
                "-",
                "--method",
                method,
                "--summary",
                "--format",
                "json",
            ],
            &mut text.as_bytes(),
            &mut output,
            &mut errors,
        );
        std::fs::write(folder.path().join("g.y"), &text).unwrap();
        let options = [
            &format!("-Dlr.type={kind}"),
            "-Dlr.keep-unreachable-state=true",
            "--report=state",
            "g.y",
        ];
        let bison = Command::new("bison")
            .args(options)
            .current_dir(folder.path())
            .env("LC_ALL", "C")
            .output()
            .unwrap();
        let warnings = String::from_utf8(bison.stderr).unwrap();
        // bison drops useless rules first, and we keep them.
        if warnings.contains("useless in grammar") {
            continue;
        }
        let conflicts = |kind: &str| {
            warnings
                .split_once(&format!(" {kind} conflict"))
                .map_or(0, |(before, _)| {
                    before.rsplit(' ').next().unwrap().parse().unwrap()
                })
        };
        let report = std::fs::read_to_string(folder.path().join("g.output")).unwrap();
        let states = report
            .lines()
            .filter(|line| {
                line.strip_prefix("State ")
                    .is_some_and(|rest| rest.parse::<u32>().is_ok())
            })
            .count() as u64;
        let ours: Value = serde_json::from_slice(&output).unwrap();
        let ours =
            ["states", "shift_reduce", "reduce_reduce"].map(|key| ours[key].as_u64().unwrap());
        assert_eq!(
            ours,
            [
                states - 1,
                conflicts("shift/reduce"),
                conflicts("reduce/reduce")
            ],
            "{method} of\n{text}"
        );
        compared += 1;
    }
    assert!(compared > 100, "only {compared} grammars were reduced");
}
