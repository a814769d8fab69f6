//! The whole output of every command in every format, byte for byte. `SNAPSHOTS=overwrite` updates
//! it.
//!
//! A line of `snapshots/commands.txt` is a command; `tests/snapshots/NAME.txt` holds what all the
//! lines of one command print. A line that ends in `*` is run in every format, any other as text
//! and JSON.

mod common;

use common::{Outcome, run, words};
use std::collections::BTreeMap;
use std::fs;

const FORMATS: [&str; 7] = ["text", "json", "markdown", "latex", "csv", "dot", "svg"];

/// JSON goes on one line, less the diagnostics that the text's standard error shows already.
fn shown(outcome: &Outcome, format: &str) -> String {
    match format {
        "text" => format!("{}{}", outcome.stderr, outcome.stdout),
        "json" if outcome.status < 2 => {
            let mut json = outcome.json();
            json.as_object_mut().unwrap().shift_remove("diagnostics");
            format!("{json}\n")
        }
        _ => outcome.stdout.clone(),
    }
}

#[test]
fn every_command_prints_what_its_snapshot_holds() {
    let mut transcripts: BTreeMap<&str, String> = BTreeMap::new();
    for line in include_str!("snapshots/commands.txt").lines() {
        let formats = if line.ends_with(" *") {
            &FORMATS[..]
        } else {
            &FORMATS[..2]
        };
        let command = line.trim_end_matches(" *");
        let arguments = words(command);
        for format in formats {
            let outcome = run(&[&arguments[..], &["--format", format]].concat());
            let head = format!("$ {command} --format {format} => {}\n", outcome.status);
            *transcripts.entry(arguments[0]).or_default() += &(head + &shown(&outcome, format));
        }
    }
    let mut changed = Vec::new();
    for (name, transcript) in transcripts {
        let path = format!("tests/snapshots/{name}.txt");
        if std::env::var("SNAPSHOTS").is_ok_and(|value| value == "overwrite") {
            fs::write(&path, &transcript).unwrap();
        }
        let kept = fs::read_to_string(&path).unwrap();
        if kept != transcript {
            let mut pairs = kept.lines().zip(transcript.lines()).zip(1..);
            let first = pairs.find(|((old, new), _)| old != new);
            changed.push(format!("{path}: ((was, is), line) = {first:#?}"));
        }
    }
    assert!(changed.is_empty(), "{}", changed.join("\n"));
}
