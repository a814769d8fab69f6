//! Symbols stay text in every format. `outside.rs` gives the same output to dot and pdflatex.

mod awkward;
mod common;

use awkward::{Printed, has_controls, print_all};
use common::run;

/// Checks each command's output, of which there must be at least `fewest`.
fn check_all(format: &str, fewest: usize, is_sound: impl Fn(&str) -> bool) {
    let printed = print_all(format);
    assert!(
        printed.len() >= fewest,
        "only {} commands print {format}",
        printed.len()
    );
    let unsound = printed
        .iter()
        .filter(|printed| has_controls(&printed.text) || !is_sound(&printed.text));
    let unsound: Vec<_> = unsound
        .map(|Printed { command, text }| format!("{command}\n{}", text.escape_debug()))
        .collect();
    assert!(unsound.is_empty(), "{}", unsound.join("\n\n"));
}

/// The characters that no backslash precedes.
fn unescaped(text: &str) -> String {
    let mut is_escaped = false;
    let is_bare = |&c: &char| {
        let is_bare = !is_escaped && c != '\\';
        is_escaped = !is_escaped && c == '\\';
        is_bare
    };
    text.chars().filter(is_bare).collect()
}

#[test]
fn text_cannot_steer_a_terminal() {
    check_all("text", 60, |text| !text.contains('\u{1b}'));
}

#[test]
fn json_is_well_formed() {
    check_all("json", 60, |text| {
        serde_json::from_str::<serde_json::Value>(text).is_ok()
    });
}

#[test]
fn markdown_has_no_tags_and_even_tables() {
    check_all("markdown", 60, |text| {
        let mut is_fenced = false;
        let mut bars = None;
        text.lines().all(|line| {
            is_fenced ^= line.starts_with("```");
            let row =
                (!is_fenced && line.starts_with('|')).then(|| unescaped(line).matches('|').count());
            let is_even = std::mem::replace(&mut bars, row)
                .zip(row)
                .is_none_or(|(above, row)| above == row);
            is_even && (is_fenced || !line.replace("<br>", "").contains('<'))
        }) && !is_fenced
    });
}

#[test]
fn latex_has_no_comments_subscripts_or_open_groups() {
    check_all("latex", 60, |text| {
        let bare = unescaped(text);
        !bare.contains(['%', '_', '#', '^', '`'])
            && bare.matches('{').count() == bare.matches('}').count()
    });
}

#[test]
fn csv_has_no_formulas() {
    check_all("csv", 25, |text| {
        let reader = csv::ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .from_reader(text.as_bytes());
        let is_formula = |cell: &str| cell.len() > 1 && cell.starts_with(['=', '+', '-', '@']);
        reader
            .into_records()
            .all(|record| !record.unwrap().iter().any(is_formula))
    });
}

#[test]
fn dot_closes_each_label() {
    check_all("dot", 7, |text| {
        text.lines()
            .all(|line| matches!(unescaped(line).matches('"').count(), 0 | 2))
    });
}

#[test]
fn svg_is_well_formed_and_has_no_script() {
    check_all("svg", 7, |text| {
        roxmltree::Document::parse(text)
            .is_ok_and(|svg| !svg.descendants().any(|node| node.has_tag_name("script")))
    });
}

#[test]
fn latex_sets_flags_and_code_in_the_typewriter_font() {
    let latex = |arguments: &[&str]| run(&[arguments, &["--format", "latex"]].concat()).stdout;
    let check = latex(&["check", "dangling-else"]);
    assert!(check.contains(r"\texttt{-{}-method} lalr"), "{check}");
    let automaton = latex(&["automaton", "dangling-else"]);
    assert!(
        automaton.contains(r"; \texttt{gramtool table -{}-method lalr} explains"),
        "{automaton}"
    );
}

#[test]
fn latex_keeps_backticks_that_are_symbols() {
    let latex = run(&[
        "compare",
        "S -> '`' a '`'",
        "S -> a a a a",
        "--format",
        "latex",
    ])
    .stdout;
    assert!(
        latex.contains(r"\textasciigrave{} a \textasciigrave{}"),
        "{latex}"
    );
}

#[test]
fn a_diagnostic_without_a_place_has_no_margin() {
    assert_eq!(
        run(&["show", "anbm"]).stderr,
        "error: cannot read anbm: there is no such file\n  help: did you mean the bundled grammar `anbn`?\n"
    );
}
