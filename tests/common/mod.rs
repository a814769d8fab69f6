//! Runs gramtool's command line in this process.

// Each test file uses only a part of this module.
#![allow(dead_code)]

use serde_json::Value;

#[derive(Debug)]
pub struct Outcome {
    pub status: u8,
    pub stdout: String,
    pub stderr: String,
}

impl Outcome {
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout)
            .unwrap_or_else(|error| panic!("not JSON ({error}): {self:#?}"))
    }
}

pub fn run(arguments: &[&str]) -> Outcome {
    run_with_input(arguments, "")
}

pub fn run_with_input(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    let (mut stdout, mut stderr) = (Vec::new(), Vec::new());
    let status = gramtool::run_with(arguments, &mut input.as_ref(), &mut stdout, &mut stderr);
    let text = |bytes| String::from_utf8(bytes).expect("the output is UTF-8");
    Outcome {
        status,
        stdout: text(stdout),
        stderr: text(stderr),
    }
}

/// Runs a command with `--format json`.
#[track_caller]
pub fn json(arguments: &[&str]) -> Value {
    run(&[arguments, &["--format", "json"]].concat()).json()
}

/// The members of a JSON list of strings.
#[track_caller]
pub fn strings(list: &Value) -> Vec<&str> {
    list.as_array()
        .expect("a list")
        .iter()
        .map(|item| item.as_str().expect("a string"))
        .collect()
}

/// A line's words. Double quotes keep spaces.
pub fn words(line: &str) -> Vec<&str> {
    let parts = line.split('"').enumerate();
    let words = parts.flat_map(|(index, part)| match index % 2 {
        0 => part.split_whitespace().collect(),
        _ => vec![part],
    });
    words.collect()
}
