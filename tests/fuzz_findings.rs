//! Replays the inputs in `tests/fixtures/fuzz`: extreme cases, and the place for what fuzzing
//! finds. Each must pass the fuzz target's checks, and end as its line here says.

#[path = "fixtures/fuzz/commands.rs"]
mod commands;

use commands::Outcome;
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// A finding is a file's name, its exit status, and a part of what is printed.
fn replay(target: &str, run: fn(&[u8]) -> Outcome, findings: &[(&str, u8, &str)]) {
    let folder = Path::new("tests/fixtures/fuzz").join(target);
    let mut unlisted = BTreeSet::new();
    for entry in fs::read_dir(&folder).unwrap() {
        unlisted.insert(entry.unwrap().path());
    }
    for &(name, status, part) in findings {
        let path = folder.join(name);
        let outcome = run(&fs::read(&path).unwrap());
        assert_eq!(outcome.status, status, "{name}: {outcome:#?}");
        let is_printed = outcome.stdout.contains(part) || outcome.stderr.contains(part);
        assert!(is_printed, "{name}: {outcome:#?}");
        unlisted.remove(&path);
    }
    assert!(unlisted.is_empty(), "these need a line: {unlisted:#?}");
}

#[test]
fn notation() {
    let findings = [
        ("doubling-fragments", 0, "%fragment F0 /(?&F1)(?&F1)/"),
        ("nested-repeats", 2, "--limit grammar-size"),
        ("open-escape", 2, "this quote is never closed"),
    ];
    replay("notation", commands::notation, &findings);
}

#[test]
fn expression() {
    let findings = [
        ("huge-exponent", 2, "--limit number-digits"),
        ("tower", 2, "--limit number-digits"),
    ];
    let run = |data: &[u8]| commands::expression(data).expect("three bytes choose the command");
    replay("expression", run, &findings);
}

#[test]
fn sheet() {
    let findings = [
        ("huge-trees-ambiguity", 1, "passes the limit"),
        ("huge-trees-derivation", 2, "`sentence` cannot be used"),
    ];
    replay("sheet", commands::sheet, &findings);
}
