//! The page that `report` writes.

mod common;

use common::run;
use serde_json::Value;
use std::process::Command;

/// The exit status and the page.
fn report(arguments: &[&str]) -> (u8, String) {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("page.html");
    let outcome = run(&[&["report", "--out", out.to_str().unwrap()], arguments].concat());
    (
        outcome.status,
        std::fs::read_to_string(out).unwrap_or_else(|_| panic!("no page: {outcome:#?}")),
    )
}

#[test]
fn symbols_stay_text() {
    let grammar = r#"S -> '</script>' '<script>' '"' '\\' '<!--'"#;
    for method in ["ll1", "lalr", "earley"] {
        let (status, page) = report(&[
            grammar,
            "--input",
            r#"</script><script>"\<!--"#,
            "--method",
            method,
        ]);
        assert_eq!(status, 0);
        assert_eq!(
            ["<script", "</script", "<!--"].map(|tag| page.matches(tag).count()),
            [1, 1, 0]
        );
        assert!(page.contains("&lt;/script&gt;") && page.contains("&lt;!--"));
    }
    let (status, page) = report(&["--expr", "</title><script>"]);
    assert_eq!(
        (
            status,
            page.matches("<script").count(),
            page.matches("</title").count()
        ),
        (1, 1, 1)
    );
}

#[test]
fn nothing_is_loaded_from_elsewhere() {
    let (_, page) = report(&["expr-lr", "--input", "id*id"]);
    for loader in ["://", "src=", "<link", "@import"] {
        assert!(!page.contains(loader), "{loader}");
    }
    assert_eq!(
        page.matches("href=").count(),
        page.matches("href=\"#").count()
    );
}

#[test]
fn only_force_replaces_a_file() {
    let folder = tempfile::tempdir().unwrap();
    let out = folder.path().join("page.html");
    std::fs::write(&out, "mine").unwrap();
    let arguments = ["report", "anbn", "--out", out.to_str().unwrap(), "--force"];
    assert_eq!(run(&arguments[..4]).status, 2);
    assert_eq!(std::fs::read_to_string(&out).unwrap(), "mine");
    assert_eq!(run(&arguments).status, 0);
    assert!(
        std::fs::read_to_string(&out)
            .unwrap()
            .starts_with("<!DOCTYPE html>")
    );
}

#[test]
fn conflicts_and_several_trees_are_told() {
    let (_, page) = report(&["expr-ambiguous", "--input", "id+id*id"]);
    for part in [
        "one of 2 trees",
        "<h3>Chart</h3>",
        "a real ambiguity",
        "class=\"conflict\"",
    ] {
        assert!(page.contains(part), "{part}");
    }
}

#[test]
fn a_rejected_input_is_stepped_up_to_its_error() {
    for (method, input) in [
        ("ll1", "id+*id"),
        ("slr", "id+*id"),
        ("ll1", "id?"),
        ("lr1", "?"),
        ("lalr", ""),
    ] {
        let (status, page) = report(&["expr-ll1", "--input", input, "--method", method]);
        assert_eq!(status, 1);
        assert!(
            page.contains("The steps end at the first error"),
            "{method} {input}"
        );
    }
}

#[test]
fn every_algorithm_grows_the_whole_tree() {
    for algorithm in [
        "pratt",
        "climbing",
        "shunting-yard",
        "two-stack",
        "descent",
        "relations",
    ] {
        let (status, page) = report(&["--expr", "-2^2+max(1,3)", "--algorithm", algorithm]);
        assert_eq!(
            (status, page.matches("class=\"node\"").count()),
            (0, 8),
            "{algorithm}"
        );
    }
}

#[test]
fn a_part_past_a_limit_is_left_out_and_named() {
    for limit in [
        "table-cells",
        "drawn-states",
        "states",
        "trace-steps",
        "tree-nodes",
        "tree-depth",
    ] {
        let (status, page) = report(&[
            "expr-ll1",
            "--input",
            "id+id*id",
            "--limit",
            &format!("{limit}=3"),
        ]);
        assert_eq!(status, 0);
        assert!(page.contains(&format!("--limit {limit}=N")), "{limit}");
    }
}

/// What Chromium shows after each move of `drive.js`.
fn drive(arguments: &[&str]) -> Value {
    let folder = tempfile::tempdir().unwrap();
    let driver = format!(
        "<script>{}</script></body>",
        include_str!("fixtures/report/drive.js")
    );
    let page = folder.path().join("page.html");
    std::fs::write(&page, report(arguments).1.replace("</body>", &driver)).unwrap();
    let is_root = Command::new("id")
        .arg("-u")
        .output()
        .is_ok_and(|id| id.stdout == b"0\n");
    let output = Command::new("chromium")
        .args([
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
        ])
        .args([
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
        ])
        .args(is_root.then_some("--no-sandbox"))
        .arg(format!(
            "--user-data-dir={}",
            folder.path().join("profile").display()
        ))
        .arg("--dump-dom")
        .arg(page)
        .output()
        .expect("chromium runs");
    let dom = String::from_utf8_lossy(&output.stdout);
    let body = dom
        .split_once("<body>")
        .and_then(|(_, rest)| rest.split_once("</body>"));
    serde_json::from_str(body.unwrap_or_else(|| panic!("{output:?}")).0).expect("the driver ran")
}

#[track_caller]
fn assert_shows(state: &Value, expected: [&str; 4]) {
    assert_eq!(
        ["stack", "input", "cells", "tree"].map(|part| state[part].as_str().unwrap()),
        expected
    );
}

#[test]
#[ignore = "needs chromium"]
fn an_ll_parse_moves_together() {
    let seen = drive(&["S -> a S b | ε", "--input", "ab"]);
    assert_shows(&seen["start"], ["$ S", "a b $", "1: a S b", "S"]);
    assert_shows(&seen["right"], ["$ b S a", "a b $", "", "S a S b"]);
    assert_shows(&seen["next"], ["$ b S", "b $", "2: ε", "S a S b"]);
    assert_shows(&seen["slider"], ["$", "$", "", "S a S ε b"]);
    assert_shows(&seen["left"], ["$ b", "b $", "", "S a S ε b"]);
    assert_eq!(
        [&seen["back"], &seen["last"], &seen["first"]],
        [&seen["next"], &seen["slider"], &seen["start"]]
    );
}

#[test]
#[ignore = "needs chromium"]
fn an_lr_parse_moves_together() {
    let seen = drive(&["expr-lr", "--input", "id*id", "--method", "slr"]);
    assert_shows(&seen["start"], ["0", "id * id $", "s5", ""]);
    assert_shows(&seen["right"], ["0 id 5", "* id $", "3 | r6", "id"]);
    assert_shows(&seen["next"], ["0 F 3", "* id $", "2 | r4", "F id"]);
    assert_shows(&seen["slider"], ["0 T 2 * 7", "id $", "s5", "T F id *"]);
    assert_shows(&seen["last"], ["0 E 1", "$", "acc", "E T T F id * F id"]);
}

#[test]
#[ignore = "needs chromium"]
fn the_sets_grow_to_their_result_and_shrink_back() {
    let seen = drive(&["S -> a S b | ε"]);
    assert_eq!(
        seen["last"]["table"],
        serde_json::json!(["yes", "{ a, ε }", "{ b, $ }"])
    );
    assert_eq!(seen["start"]["table"][0], "not yet");
    assert_eq!(seen["first"], seen["start"]);
}
