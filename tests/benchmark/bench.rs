//! `cargo bench [-- FILE.y…]`: gramtool against its peers, as ratios measured in the same run.

mod formulas;
mod general;
mod inputs;
mod measure;

use measure::{Cost, best_of};
use std::path::Path;

const GRAMTOOL: &str = env!("CARGO_BIN_EXE_gramtool");
const RUNS: usize = 5;

fn against(work: &str, peer_name: &str, ours: &[&str], peer: &[&str]) {
    let ours = best_of(RUNS, &[&[GRAMTOOL], ours].concat());
    match ours.zip(best_of(RUNS, peer)) {
        Some((ours, peer)) => {
            println!("{work}\n  gramtool {ours}, {peer_name} {peer}");
            println!(
                "  {:.2} times as fast, in {:.2} times the memory",
                peer.seconds / ours.seconds,
                ours.kibibytes / peer.kibibytes
            );
        }
        None => println!("{work}\n  not measured: gramtool or {peer_name} could not do it"),
    }
}

fn tables(name: &str, path: &str, methods: &[(&str, &str)]) {
    for (method, kind) in methods {
        let ours = ["table", path, "--method", method, "--summary"];
        let summary = std::process::Command::new(GRAMTOOL)
            .args(ours)
            .args(["--width", "200"])
            .output()
            .expect("gramtool runs");
        let work = format!(
            "{method} table of {name}. {}",
            String::from_utf8_lossy(&summary.stdout).trim()
        );
        against(
            &work,
            "bison",
            &ours,
            &[
                "bison",
                "-fsyntax-only",
                "-Wnone",
                &format!("-Dlr.type={kind}"),
                path,
            ],
        );
    }
}

/// `arguments` end with the flag that takes the file.
fn growth(
    work: &str,
    folder: &Path,
    arguments: &[&str],
    size: usize,
    make: impl Fn(usize) -> String,
) {
    let [small, large]: [Cost; 2] = [size, 10 * size].map(|size| {
        let file = write(folder, "growth.txt", &make(size));
        best_of(RUNS, &[&[GRAMTOOL], arguments, &[&file]].concat()).expect("gramtool does the job")
    });
    println!(
        "  {work}: {:.1} times the time, {:.1} times the memory ({large})",
        large.seconds / small.seconds,
        large.kibibytes / small.kibibytes
    );
}

fn write(folder: &Path, name: &str, content: &str) -> String {
    std::fs::write(folder.join(name), content).expect("the temporary folder is writable");
    folder.join(name).to_string_lossy().into_owned()
}

fn class(folder: &Path, kind: &str) {
    let roster = write(
        folder,
        "roster.csv",
        &(0..1000)
            .map(|number| format!("Student {number}\n"))
            .collect::<String>(),
    );
    let [issued, returned] =
        ["issued", "returned"].map(|name| folder.join(format!("{kind}-{name}")));
    let [issued_name, returned_name] =
        [&issued, &returned].map(|path| path.to_str().expect("a UTF-8 path"));
    let making = best_of(
        1,
        &[
            GRAMTOOL,
            "exercise",
            "new",
            kind,
            "--level",
            "2",
            "--roster",
            &roster,
            "--out",
            issued_name,
        ],
    )
    .expect("sheets are made");
    std::fs::create_dir(&returned).expect("the temporary folder is writable");
    for entry in std::fs::read_dir(&issued)
        .expect("sheets were written")
        .flatten()
    {
        let mut solved = Vec::new();
        gramtool::run_with(
            [
                "exercise".as_ref(),
                "solve".as_ref(),
                entry.path().as_os_str(),
            ],
            &mut std::io::empty(),
            &mut solved,
            &mut std::io::sink(),
        );
        std::fs::write(returned.join(entry.file_name()), solved)
            .expect("the temporary folder is writable");
    }
    let marking = best_of(
        1,
        &[
            GRAMTOOL,
            "exercise",
            "grade",
            returned_name,
            "--issued",
            issued_name,
        ],
    )
    .expect("sheets are marked");
    println!(
        "  {kind}: made in {:.2} s, marked in {:.2} s",
        making.seconds, marking.seconds
    );
}

fn main() {
    let arguments: Vec<String> = std::env::args()
        .skip(1)
        .filter(|argument| argument != "--bench")
        .collect();
    if measure::serve(&arguments) {
        return;
    }
    let folder = tempfile::tempdir().expect("a temporary folder");
    let folder = folder.path();
    tables(
        "a generated SQL-sized grammar",
        &write(folder, "sql.y", &inputs::sql_sized()),
        &[("lalr", "lalr")],
    );
    for path in &arguments {
        let name = Path::new(path)
            .file_name()
            .unwrap_or_default()
            .to_string_lossy();
        // Canonical LR(1) of a grammar like PostgreSQL's takes bison the best part of an hour.
        let is_small =
            std::fs::read_to_string(path).is_ok_and(|text| text.matches('|').count() < 1000);
        tables(
            &name,
            path,
            &[("lalr", "lalr"), ("lr1", "canonical-lr")][..1 + usize::from(is_small)],
        );
    }

    let input = write(folder, "input.txt", &inputs::expression(1_000_000));
    let parse = ["parse", "--quiet", "--file", &input];
    against(
        "parse --quiet, a million tokens",
        "pest",
        &parse,
        &[&[GRAMTOOL], &parse[..], &["--method", "pest"]].concat(),
    );
    formulas::run();
    general::run(GRAMTOOL, folder);

    println!("Ten times the size");
    growth(
        "LL parsing",
        folder,
        &["parse", "--quiet", "--file"],
        100_000,
        inputs::expression,
    );
    growth(
        "LR parsing",
        folder,
        &["parse", "--quiet", "--method", "lalr", "--file"],
        100_000,
        inputs::expression,
    );
    growth(
        "eval",
        folder,
        &["eval", "--file"],
        100_000,
        inputs::expression,
    );
    growth("loading", folder, &["show"], 2000, |rules| {
        inputs::chain(rules, false)
    });
    growth(
        "sets, chain in order",
        folder,
        &["first-follow"],
        2000,
        |rules| inputs::chain(rules, false),
    );
    growth(
        "sets, chain reversed",
        folder,
        &["first-follow"],
        2000,
        |rules| inputs::chain(rules, true),
    );

    println!("1,000 sheets");
    for kind in ["first-follow", "derivation", "left-recursion"] {
        class(folder, kind);
    }
}
