//! Checks against other programs. `cargo test -- --ignored` runs them.

mod awkward;
mod common;

use awkward::{GRAMMAR, Printed, SENTENCE, print_all};
use common::{json, run};
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

#[track_caller]
fn succeed(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let (stdout, stderr) = (
        String::from_utf8_lossy(&output.stdout),
        String::from_utf8_lossy(&output.stderr),
    );
    assert!(output.status.success(), "{command:?}\n{stdout}\n{stderr}");
    stdout.into_owned()
}

#[track_caller]
fn save(arguments: &[&str], path: &Path) {
    let outcome = run(arguments);
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    fs::write(path, outcome.stdout).unwrap();
}

fn yacc_files(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    let files = paths.flat_map(|path| {
        if path.is_dir() {
            yacc_files(&path)
        } else {
            vec![path]
        }
    });
    files
        .filter(|path| {
            path.extension()
                .is_some_and(|extension| extension == "y" || extension == "yy")
        })
        .collect()
}

#[test]
#[ignore = "needs bison and its examples, whose folder BISON_EXAMPLES may name"]
fn bisons_examples_have_bisons_number_of_rules() {
    let examples =
        std::env::var_os("BISON_EXAMPLES").unwrap_or("/usr/share/doc/bison/examples".into());
    let files = yacc_files(Path::new(&examples));
    assert!(files.len() >= 10, "{files:?}");
    for file in files {
        let folder = tempfile::tempdir().unwrap();
        fs::copy(&file, folder.path().join("grammar.y")).unwrap();
        // Some examples name a header to include, which bison accepts only if it writes one.
        let wants_header = fs::read_to_string(&file)
            .unwrap()
            .contains("api.header.include");
        let mut bison = Command::new("bison");
        succeed(
            bison
                .args(["--xml=report.xml", "grammar.y"])
                .args(wants_header.then_some("-d"))
                .current_dir(&folder),
        );
        let rules = fs::read_to_string(folder.path().join("report.xml"))
            .unwrap()
            .matches("<rule number=")
            .count();
        let shown = json(&["show", file.to_str().unwrap()]);
        // Bison also counts the start rule that it adds.
        assert_eq!(
            shown["productions"].as_array().unwrap().len(),
            rules - 1,
            "{}",
            file.display()
        );
    }
}

#[test]
#[ignore = "needs dot"]
fn dot_draws_awkward_symbols_as_they_are() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("tree.dot");
    save(
        &[
            "parse", SENTENCE, "-g", GRAMMAR, "--tree", "--format", "dot",
        ],
        &path,
    );
    let svg = succeed(Command::new("dot").arg("-Tsvg").arg(&path));
    let svg = roxmltree::Document::parse(&svg[svg.find("<svg").unwrap()..]).unwrap();
    let labels = svg
        .descendants()
        .filter(|node| node.has_tag_name("text"))
        .filter_map(|node| node.text());
    let labels: Vec<&str> = labels.collect();
    for symbol in SENTENCE
        .split(' ')
        .filter(|symbol| !symbol.contains('\u{1b}'))
    {
        let is_drawn = |label: &&str| label.trim_matches('\'') == symbol;
        assert!(labels.iter().any(is_drawn), "{symbol} is not in {labels:?}");
    }
}

#[test]
#[ignore = "needs dot"]
fn dot_draws_every_picture() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("picture.dot");
    for Printed { command, text } in print_all("dot") {
        fs::write(&path, text).unwrap();
        let svg = succeed(Command::new("dot").arg("-Tsvg").arg(&path));
        assert!(
            svg.contains("=1+1") && !svg.contains("<script"),
            "{command}\n{svg}"
        );
    }
}

#[test]
#[ignore = "needs pdflatex with forest, adjustbox and lmodern"]
fn pdflatex_sets_awkward_symbols() {
    // Loading the packages takes most of the time, so all the pages share one preamble.
    let (mut preamble, mut pages) = (String::new(), String::new());
    for Printed { command, text } in print_all("latex") {
        let (head, body) = text.split_once("\\begin{document}").expect(&command);
        preamble = head.to_owned();
        pages += &body.replace("\\end{document}", "\\clearpage");
    }
    let folder = tempfile::tempdir().unwrap();
    let document = format!("{preamble}\\begin{{document}}{pages}\\end{{document}}\n");
    fs::write(folder.path().join("page.tex"), document).unwrap();
    succeed(
        Command::new("pdflatex")
            .args(["-interaction=nonstopmode", "-halt-on-error", "page.tex"])
            .current_dir(&folder),
    );
    let log = fs::read(folder.path().join("page.log")).unwrap();
    let log = String::from_utf8_lossy(&log);
    assert!(
        log.contains("Output written") && !log.contains("Missing character"),
        "{log}"
    );
}
