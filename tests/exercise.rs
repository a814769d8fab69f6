//! Exercises: sheets, marking, feedback, a class, and the quiz.

mod common;

use common::{json, run, run_with_input};
use serde_json::Value;
use std::fs;

fn kinds() -> Vec<String> {
    json(&["exercise", "kinds"])["kinds"]
        .as_array()
        .unwrap()
        .iter()
        .map(|kind| kind["name"].as_str().unwrap().to_owned())
        .collect()
}

fn grade(sheet: impl AsRef<[u8]>) -> Value {
    run_with_input(&["exercise", "grade", "-", "--format", "json"], sheet).json()
}

fn solve(sheet: &str) -> String {
    run_with_input(&["exercise", "solve", "-"], sheet).stdout
}

fn sheet(kind: &str, fields: &str, answers: &str) -> String {
    format!("gramtool-exercise 1\nkind: {kind}\n{fields}\n--- answers ---\n{answers}")
}

#[test]
fn each_solution_earns_full_marks_and_a_blank_sheet_nothing() {
    std::thread::scope(|scope| {
        for kind in kinds() {
            scope.spawn(move || {
                for seed in 0..200 {
                    let blank = run(&[
                        "exercise",
                        "new",
                        &kind,
                        "--seed",
                        &seed.to_string(),
                        "--level",
                        &(1 + seed % 3).to_string(),
                    ])
                    .stdout;
                    let solved = grade(solve(&blank));
                    assert!(
                        solved["score"] == solved["max_score"] && solved["score"] != 0,
                        "{blank}{solved}"
                    );
                    assert_eq!(grade(&blank)["score"], 0, "{blank}");
                }
            });
        }
    });
}

#[test]
fn a_stored_sheet_of_each_kind_opens_whole() {
    for kind in kinds() {
        let stored = fs::read_to_string(format!(
            "{}/tests/fixtures/sheets/format-1/{kind}.txt",
            env!("CARGO_MANIFEST_DIR")
        ))
        .unwrap();
        let utf16: Vec<u8> = format!("\u{feff}{}", stored.replace('\n', "\r\n"))
            .encode_utf16()
            .flat_map(u16::to_le_bytes)
            .collect();
        for marks in [grade(&stored), grade(utf16)] {
            assert!(
                marks["score"] == marks["max_score"] && marks["unread"] == serde_json::json!([]),
                "{kind}: {marks}"
            );
        }
        assert_eq!(
            solve(&stored).split("--- answers").next(),
            stored.split("--- answers").next()
        );
    }
}

const TEXTBOOK: &str =
    "grammar:\n E -> T E'\n E' -> + T E' | eps\n T -> F T'\n T' -> * F T' | eps\n F -> ( E ) | id";
const LISTS: &str = "grammar:\n S -> S + A | A\n A -> a | a b";

#[test]
fn answers_are_marked_by_meaning() {
    let sentence = &format!("{LISTS}\nsentence: a + a b");
    for (kind, fields, answers, score) in [
        (
            "first-follow",
            TEXTBOOK,
            "follow( T′ )= {$,+ )}\nFirst(E') : + , epsilon\nFIRST(E)=id(\nFIRST(T) = { ?? }\nnonsense",
            3,
        ),
        (
            "first-follow",
            "grammar:\n L -> x R\n R -> , x R | eps",
            "FIRST(R) = { ,, λ }\nFOLLOW(R) = #\nFIRST(L) = { x, ',' }",
            2,
        ),
        (
            "ll1-table",
            TEXTBOOK,
            "M[E,id]=E→TE'\nM[E', )] = eps\nM[F][(] = 7\nM[T, id] = 4\nM[F, +] = F -> id",
            3,
        ),
        ("derivation", sentence, "S => S+A => S+ab ⇒ A+ab => a+ab", 4),
        ("derivation", sentence, "1 2 3 4", 4),
        (
            "shift-reduce",
            sentence,
            "s, r3, r2, shift +\n$S+ ab$ Shift\nshift\nreduce by A→ab\nreduce 1",
            8,
        ),
        (
            "lr-items",
            &format!("{LISTS}\npaths:\n a"),
            "goto(I0,a) = { A→a·b, A -> a. }",
            1,
        ),
        (
            "classify",
            LISTS,
            "LL1: No\nSLR(1) = yes, as FOLLOW(A) has no b",
            2,
        ),
        ("left-recursion", LISTS, "R->+AR|#\nA->a|ab\nS->AR", 2),
        ("left-factor", LISTS, "S -> S + a B | a B\nB -> b |", 2),
        ("ambiguity", "grammar:\n S -> S S | a", "aaaa", 1),
        (
            "linearize",
            "expression 1: a - b - -c",
            "prefix 1 = --ab neg c\nPostfix 1: ab-c~-",
            2,
        ),
        (
            "binding-powers",
            "operators:\n infix + 2 1\nexpression 1: a + b + c",
            "tree 1 = (+ a (+ b c))",
            1,
        ),
    ] {
        let marks = grade(sheet(kind, fields, answers));
        assert_eq!(marks["score"], score, "{answers}: {marks:#}");
    }
}

#[test]
fn planted_mistakes_are_recognised() {
    let sentence = &format!("{LISTS}\nsentence: a + a b");
    let two_rounds =
        "FIRST(E) = { }\nFIRST(E') = + eps\nFIRST(T) = ( id\nFIRST(T') = * eps\nFIRST(F) = ( id";
    for (kind, fields, answers, item, mistake, words) in [
        (
            "first-follow",
            TEXTBOOK,
            "FOLLOW(T) = { +, $ }",
            "FOLLOW(T)",
            "stopped-at-nullable",
            "`)` is missing from FOLLOW(T): in E -> T E', E' can be empty, so FOLLOW(T) includes FOLLOW(E)",
        ),
        (
            "first-follow",
            TEXTBOOK,
            "FOLLOW(T) = { +, ), $, ε }",
            "FOLLOW(T)",
            "epsilon-in-follow",
            "ε is never",
        ),
        (
            "first-follow",
            TEXTBOOK,
            "FOLLOW(E) = { ) }",
            "FOLLOW(E)",
            "no-end-marker",
            "E is the start symbol",
        ),
        (
            "first-follow",
            TEXTBOOK,
            "FOLLOW(E) = { ) }\nFOLLOW(E') = { ) }",
            "FOLLOW(E')",
            "carried-over",
            "earlier mistake in FOLLOW(E)",
        ),
        (
            "first-follow",
            TEXTBOOK,
            "FIRST(F) = ( id *\nFIRST(T) = ( id *",
            "FIRST(T)",
            "carried-over",
            "earlier mistake in FIRST(F)",
        ),
        (
            "first-follow",
            TEXTBOOK,
            two_rounds,
            "FIRST(E)",
            "too-few-rounds",
            "round",
        ),
        (
            "first-follow",
            TEXTBOOK,
            "FIRST(E') = { + }",
            "FIRST(E')",
            "wrong-nullable",
            "E' -> ε",
        ),
        (
            "ll1-table",
            TEXTBOOK,
            "M[E, id] = 1",
            "M[E', )]",
            "follow-not-used",
            "is in FOLLOW(E')",
        ),
        (
            "derivation",
            sentence,
            "S => A + A",
            "derivation",
            "invalid-step",
            "no single production",
        ),
        (
            "derivation",
            sentence,
            "S => S + A => S + a",
            "derivation",
            "dead-end",
            "step 2",
        ),
        (
            "shift-reduce",
            sentence,
            "shift\nshift",
            "actions",
            "shifted-past-handle",
            "A -> a",
        ),
        (
            "shift-reduce",
            sentence,
            "s\nr3\nr2\ns\ns\nr3",
            "actions",
            "reduced-too-early",
            "action 6",
        ),
        (
            "lr-items",
            &format!("{LISTS}\npaths:\n a"),
            "I0 = S' -> . S",
            "I0",
            "incomplete-closure",
            "S -> • S + A is missing",
        ),
        (
            "left-recursion",
            LISTS,
            "S -> A + S\nA -> a | a b",
            "grammar",
            "wrong-language",
            "does not derive a,",
        ),
        (
            "left-recursion",
            LISTS,
            "S -> S + A | A\nA -> a | a b",
            "grammar",
            "wrong-form",
            "S -> S + A",
        ),
        (
            "linearize",
            "expression 1: a - b - c",
            "prefix 1 = - a - b c",
            "prefix 1",
            "wrong-associativity",
            "group to the left",
        ),
        (
            "linearize",
            "expression 1: a + b * c",
            "postfix 1 = a b + c *",
            "postfix 1",
            "wrong-precedence",
            "left to right",
        ),
        (
            "binding-powers",
            "operators:\n infix + 2 1\nexpression 1: a + b + c",
            "tree 1 = (a + b) + c",
            "tree 1",
            "wrong-associativity",
            "1 < 2",
        ),
    ] {
        let marks = grade(sheet(kind, fields, answers));
        let feedback = marks["feedback"]
            .as_array()
            .unwrap()
            .iter()
            .find(|feedback| feedback["item"] == item)
            .unwrap();
        assert!(
            feedback["mistake"] == mistake && feedback["message"].as_str().unwrap().contains(words),
            "{answers}: {feedback}"
        );
    }
}

#[test]
fn hints_do_not_give_the_answer() {
    let hints = run_with_input(
        &["exercise", "grade", "-", "--hints"],
        sheet(
            "first-follow",
            "grammar:\n S -> A x\n A -> secret | eps",
            "FIRST(S) = x",
        ),
    );
    assert!(
        hints.stdout.contains("S -> A x") && !hints.stdout.contains("secret"),
        "{hints:?}"
    );
}

#[test]
fn a_class_goes_from_a_spreadsheet_to_marks() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name).to_str().unwrap().to_owned();
    let roster = "\u{feff}Last name;First name\r\nMüller;Zoë\r\nMüller;Zoë\r\n\"../x\";=1+1\r\n王;伟\r\nCon;\r\n;\r\n";
    fs::write(path("class.csv"), roster).unwrap();
    let issue = [
        "exercise",
        "new",
        "first-follow",
        "--roster",
        &path("class.csv"),
        "--out",
        &path("issued"),
    ];
    assert_eq!(run(&issue).status, 0);
    assert!(run(&issue).stderr.contains("exists already"));

    let issued = |name: &str| fs::read_to_string(path(&format!("issued/{name}.txt"))).unwrap();
    fs::create_dir(path("back")).unwrap();
    fs::write(path("back/upload_17.txt"), solve(&issued("zoe-muller"))).unwrap();
    fs::write(path("back/zoe-muller-2.txt"), solve(&issued("zoe-muller"))).unwrap();
    fs::write(path("back/1-1-x.txt"), issued("1-1-x")).unwrap();
    fs::write(path("back/wei-wang.txt"), b"\0\x01PK\x03\0\0").unwrap();
    let graded = json(&[
        "exercise",
        "grade",
        &path("back"),
        "--issued",
        &path("issued"),
        "--out",
        &path("marks"),
    ]);
    let statuses: Vec<String> = graded["students"]
        .as_array()
        .unwrap()
        .iter()
        .map(|student| format!("{} {}", student["file"], student["status"]).replace('"', ""))
        .collect();
    assert_eq!(
        statuses,
        [
            "1-1-x.txt marked",
            "student-con.txt missing",
            "wei-wang.txt unreadable",
            "zoe-muller-2.txt altered",
            "zoe-muller.txt marked"
        ]
    );
    let marks = fs::read_to_string(path("marks/marks.csv")).unwrap();
    assert!(
        marks.contains("\n'=1+1 ../x,1-1-x.txt,marked,0,6,")
            && marks.contains("Zoë Müller,zoe-muller.txt,marked,6,6,"),
        "{marks}"
    );
    assert!(
        fs::read_to_string(path("marks/feedback/zoe-muller.txt"))
            .unwrap()
            .contains("Score: 6 of 6")
    );

    let results = run(&[
        "exercise",
        "grade",
        &path("back/upload_17.txt"),
        "--gradescope",
    ])
    .json();
    assert!(results["score"] == 6 && results["tests"][0]["status"] == "passed");
}

#[test]
fn a_quiz_gives_hints_and_a_score() {
    let quiz = run_with_input(
        &["quiz", "first-follow", "--grammar", "S -> a S b | ε"],
        "?\na eps\nb\n",
    );
    assert!(
        [
            "Hint: look at how",
            "Yes, correct",
            "No: `$` is missing",
            "Score: 1 of 2"
        ]
        .iter()
        .all(|part| quiz.stdout.contains(part)),
        "{quiz:?}"
    );
    assert_eq!(quiz.status, 1);
}

#[test]
fn a_sheet_of_the_first_release_is_read_as_it_was_printed() {
    for name in ["bare-signs", "bare-range", "own-start-rule"] {
        let path = format!("tests/fixtures/sheets/format-1-solved/{name}.txt");
        let marked = common::json(&["exercise", "grade", &path]);
        assert_eq!(marked["score"], marked["max_score"], "{name}");
    }
}
