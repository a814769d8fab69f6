//! An outside check: our tokens against those of the scanner that flex generates.

use crate::lexers::CASES;
use crate::project::{NAMES, Project};
use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::fs;
use std::process::Command;

/// A program around the scanner, which prints its tokens.
fn driver() -> String {
    let [first, rest @ ..] = NAMES;
    let quoted = NAMES.map(|name| format!("\"{name}\"")).join(", ");
    format!(
        r#"enum {{ {first} = 258, {} }};
#include "lex.yy.c"
int main(void) {{
  const char *names[] = {{ {quoted} }};
  yyout = stderr;
  for (int token; (token = yylex()) > 0;)
    if (token >= 258) printf("%s ", names[token - 258]);
    else printf(token == 'E' ? "'%c' " : "%c ", token);
}}
"#,
        rest.join(", ")
    )
}

/// Returns false if flex warns that its own scanner may be wrong.
fn compile(project: &Project) -> bool {
    let folder = project.0.path();
    fs::write(folder.join("main.c"), driver()).unwrap();
    let mut warnings = String::new();
    for command in [
        &["flex", "--noyywrap", "g.l"][..],
        &["cc", "-w", "main.c", "-o", "scan"],
    ] {
        let mut program = Command::new(command[0]);
        let output = program
            .args(&command[1..])
            .current_dir(folder)
            .env("LC_ALL", "C");
        let output = output.output().unwrap();
        warnings += &String::from_utf8_lossy(&output.stderr);
        let lexer = fs::read_to_string(folder.join("g.l")).unwrap();
        assert!(output.status.success(), "{warnings}\n{lexer}");
    }
    !warnings.contains("dangerous trailing context")
}

fn flex_tokens(project: &Project, input: &str) -> String {
    let path = project.0.path().join("input");
    fs::write(&path, input).unwrap();
    let mut scanner = Command::new(project.0.path().join("scan"));
    let output = scanner
        .stdin(fs::File::open(path).unwrap())
        .output()
        .unwrap();
    String::from_utf8(output.stdout)
        .unwrap()
        .trim_end()
        .to_owned()
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn the_cases_expect_what_flex_gives() {
    for case in CASES {
        let project = Project::with_lexer(case.lexer);
        assert!(compile(&project));
        assert_eq!(
            flex_tokens(&project, case.input),
            case.tokens,
            "{}",
            case.lexer
        );
    }
}

fn pick(rng: &mut Pcg64, choices: &[&'static str]) -> &'static str {
    choices.choose(rng).unwrap()
}

fn atom(rng: &mut Pcg64) -> &'static str {
    let atoms = r#"a b c A a b . \n [ab] [^a] [^b\n] "ab" [[:upper:]] [a-c]{-}[b] \142 (?i:a) {D}"#;
    pick(rng, &atoms.split(' ').collect::<Vec<_>>())
}

/// It never matches the empty text, on which flex's scanner would not end.
fn pattern(rng: &mut Pcg64, depth: usize) -> String {
    if depth == 0 {
        return atom(rng).to_owned();
    }
    let [left, right] = [(); 2].map(|()| pattern(rng, depth - 1));
    match rng.random_range(0..5) {
        0 => format!("({left}|{right})"),
        1 => format!("{left}({right}){}", pick(rng, &["*", "?", "{0,2}", "+?"])),
        2 => format!("({left}){}", pick(rng, &["+", "{2}", "{1,}"])),
        3 => format!("{left}{right}"),
        _ => left,
    }
}

fn random_lexer(rng: &mut Pcg64) -> String {
    let option = pick(rng, &["", "", "%option case-insensitive\n"]);
    let mut text = format!("{option}%s I\n%x X\nD a|bc\n%%\n");
    for _ in 0..rng.random_range(3..8) {
        let conditions = pick(rng, &["", "", "", "<I>", "<X>", "<*>", "<INITIAL,X>"]);
        let start = pick(rng, &["", "", "", "", "^"]);
        let depth = rng.random_range(0..3);
        let pattern = pattern(rng, depth);
        let end = pick(rng, &["", "", "", "", "$", "/a", "/[bc]c"]);
        let switch = pick(
            rng,
            &["", "", "", "BEGIN(I);", "BEGIN(X);", "BEGIN(INITIAL);"],
        );
        let result = pick(
            rng,
            &["return A;", "return B;", "return C;", "return ID;", ""],
        );
        text += &format!("{conditions}{start}{pattern}{end} {{ {switch} {result} }}\n");
    }
    text + "c return E;\n"
}

#[test]
#[ignore = "needs flex and a C compiler"]
fn random_lexers_give_the_tokens_of_flex() {
    let mut compared = 0;
    for seed in 0..100 {
        let rng = &mut Pcg64::seed_from_u64(seed);
        let lexer = random_lexer(rng);
        let project = Project::with_lexer(&lexer);
        if !compile(&project) {
            continue;
        }
        for _ in 0..4 {
            let input: String = (0..40)
                .map(|_| pick(rng, &["a", "a", "b", "c", "A", "\n"]))
                .collect();
            let theirs = flex_tokens(&project, &input);
            assert_eq!(
                project.tokens("g.y", &input),
                theirs,
                "{input:?} with\n{lexer}"
            );
        }
        compared += 1;
    }
    assert!(compared > 70, "only {compared} lexers were compared");
}
