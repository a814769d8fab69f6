//! Replays the inputs in `tests/fixtures/fuzz`: extreme cases, and the place for what fuzzing finds.
//! Each must end without a panic, with a status from 0 to 2.

#[path = "fixtures/fuzz/commands.rs"]
mod commands;

use std::fs;
use std::path::Path;

fn replay(target: &str, run: fn(&[u8])) {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
        .join("tests/fixtures/fuzz")
        .join(target);
    let paths: Vec<_> = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .collect();
    assert!(!paths.is_empty(), "{target} has no inputs");
    let fails = |path: &&_| std::panic::catch_unwind(|| run(&fs::read(path).unwrap())).is_err();
    let failed: Vec<&std::path::PathBuf> = paths.iter().filter(fails).collect();
    assert!(failed.is_empty(), "{failed:#?}");
}

#[test]
fn notation() {
    replay("notation", commands::notation);
}

#[test]
fn expression() {
    replay("expression", commands::expression);
}

#[test]
fn sheet() {
    replay("sheet", commands::sheet);
}
