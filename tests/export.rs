//! `export`. The checks that run other programs need `cargo test -- --ignored`.

mod common;

use common::{Outcome, json, run, strings};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;
use std::fs;
use std::path::Path;
use std::process::{Command, Output};

const AWKWARD: &str = r#"self -> '"' fn | '\\' def | '*/' E' | "'''" e_prime | '%' größe | '\n' start | 'error' error
fn -> '<script>' | '\u{1b}' | '\u{202e}'
def -> 'é' | '😀' | '\\u' | '%%' | '{' '}' | ε
E' -> 'EOF' | 'if' self | '//' | "'" | '$' '#'
e_prime -> 'fn' | 'YYEOF' | '&' ']]>'
größe -> 'größe' | ε
start -> 'a b' | '"""'
error -> 'x'"#;
const REGEXES: &str = r#"%token word /[a-z][a-z0-9]*/
%token hex /0x[0-9a-f]{2,4}/
%skip /\/\*.*?\*\//
%skip /#[^\n]*/
S -> word S | 'if' hex S | '/' S | ε"#;
const LONGEST_ALTERNATIVE: &str = "%token op /<|<=|<=>/\nS -> op 'x' S | ε";
const ONLY_NUMBERS: &str = "S -> 'a' S | 'ab' num S | ε";
const COMPLETE: &str = r#"%lexer complete
%fragment LETTER /[a-zé]/
%token IF /if/
%token word /(?&LETTER)((?&LETTER)|[0-9])*/
%char /[-+()]/
%skip /[ \n]+/
S -> T eof
T -> word T | IF '(' T ')' T | '+' T | error | ε"#;
const MODES: &str = r#"%lexer complete
%more /"/ push STRING
%more /[^"\\]|\\./ in STRING
%token string /"/ in STRING pop
%skip /\/\*/ in INITIAL,COMMENT push COMMENT
%skip /\*\// in COMMENT pop
%skip /(?s:.)/ in COMMENT
%stray /\z/ in COMMENT
%token op /<|<=|<=>/ goto AFTER
%token x /x/ in AFTER
%skip / / in INITIAL,AFTER
%skip /(?:)/ in AFTER goto INITIAL
%token word /[a-z0-9]+/
%stop /#/
S -> string S | op x S | word S | ε"#;
const NESTED: &str = r#"%fragment NOTE /\/\*((?&NOTE)|.)*?\*\//
%skip /(?&NOTE)/
%token word /[a-z][a-z0-9]*/
S -> word S | ε"#;
/// ANTLR drops the blanks that no rule matches, and so must each export.
const NO_SKIP_RULE: &str = "grammar G; s : word s | '(' s ')' s | ; word : 'a' | 'b' 'c' ;";
const LL1: [&str; 8] = [
    NO_SKIP_RULE,
    COMPLETE,
    "arithmetic",
    "statements",
    "json",
    AWKWARD,
    REGEXES,
    "S -> a S b | ε",
];

#[track_caller]
fn export(grammar: &str, target: &str) -> Outcome {
    let outcome = run(&["export", grammar, "--to", target]);
    assert_eq!(outcome.status, 0, "{outcome:#?}");
    outcome
}

fn spellings(terminal: &str) -> Vec<&str> {
    match terminal {
        "id" => vec!["x", "iffy", "end1", "é_2", "id"],
        "num" => vec!["1", "2.5", ".5e-3", "num", "abc"],
        "number" => vec!["0", "-1.5e3", "01"],
        "string" => vec![r#""""#, r#""é\n\u00e9""#, r#""\x""#],
        "word" => vec![
            "i",
            "iffy",
            "a1 /* b */ c /* * */",
            "b # c\n",
            "a /* /* b */ */",
        ],
        "IF" => vec!["if", "if", "IF"],
        "eof" => vec![""],
        "hex" => vec!["0xff", "0x1234", "0x1"],
        "op" => vec!["<", "<=", "<=>"],
        _ => vec![terminal],
    }
}

/// Seeded sentences as lists of terminals, every second one with a mistake put in.
fn sentences(grammar: &str, count: usize) -> Vec<Vec<String>> {
    let shown = json(&["show", grammar]);
    let (productions, terminals) = (
        shown["productions"].as_array().unwrap(),
        strings(&shown["terminals"]),
    );
    let (mut random, mut sentences) = (Pcg64::seed_from_u64(7), Vec::new());
    while sentences.len() < count {
        let (mut pending, mut words) = (vec![shown["start"].as_str().unwrap()], Vec::new());
        while let Some(symbol) = pending.pop().filter(|_| words.len() < 25) {
            let choices: Vec<_> = productions
                .iter()
                .filter(|production| production["lhs"] == symbol)
                .collect();
            if choices.is_empty() {
                words.push(symbol);
            } else if pending.len() < 50 {
                pending.extend(
                    strings(&choices[random.random_range(0..choices.len())]["rhs"])
                        .iter()
                        .rev(),
                );
            }
        }
        if sentences.len() % 2 == 1 {
            let at = random.random_range(0..=words.len());
            let end = (at + random.random_range(0..2)).min(words.len());
            words.splice(
                at..end,
                terminals
                    .get(random.random_range(0..terminals.len() + 2))
                    .copied(),
            );
        }
        let unquoted = |word: &str| match word
            .strip_prefix('\'')
            .and_then(|rest| rest.strip_suffix('\''))
        {
            Some(text) if text.len() > 1 => text.to_owned(),
            _ => word.to_owned(),
        };
        sentences.push(words.into_iter().map(unquoted).collect());
    }
    sentences
}

/// Each input with the verdict of `gramtool parse`. Both verdicts occur.
fn judged(grammar: &str, inputs: impl Iterator<Item = String>) -> Vec<(String, bool)> {
    let judge = |input: String| {
        let outcome = common::run_with_input(
            &["parse", "--file", "-", "-g", grammar, "--quiet"],
            format!("{input} "),
        );
        assert!(outcome.status < 2, "{outcome:#?}");
        (input, outcome.status == 0)
    };
    let cases: Vec<_> = inputs.map(judge).collect();
    assert!(
        cases.iter().any(|case| case.1) && cases.iter().any(|case| !case.1),
        "{grammar}"
    );
    cases
}

/// Typed inputs, some with no spaces so that the longest match matters.
fn cases(grammar: &str, count: usize) -> Vec<(String, bool)> {
    let mut random = Pcg64::seed_from_u64(11);
    let typed = sentences(grammar, count).into_iter().map(|sentence| {
        let separator = [" ", " ", ""][random.random_range(0..3)];
        let words = sentence
            .iter()
            .map(|word| spellings(word))
            .map(|all| all[random.random_range(0..all.len())]);
        words.collect::<Vec<_>>().join(separator)
    });
    judged(grammar, typed.chain(["?".to_owned()]))
}

#[test]
fn yacc_reads_back_as_the_same_grammar() {
    let aliased = "%token PLUS \"+\" NUM\n%left PLUS\n%start e\n%%\nt: NUM;\ne: e \"+\" e | t;\nt: '(' e ')';";
    let awkward =
        r#"S -> 'error' '"' '\\' '*/' "'''" '%' '\n' '\u{1b}' '%%' 'é' 'S' 'if' '\u{1b}1' | ε"#;
    for grammar in [
        "expr-precedence",
        "expr-lr",
        "dangling-else",
        aliased,
        awkward,
    ] {
        let file = export(grammar, "yacc").stdout;
        assert_eq!(
            run(&["show", &file]).stdout,
            run(&["show", grammar]).stdout,
            "{file}"
        );
    }
}

#[test]
fn yacc_renames_only_what_it_must() {
    let outcome = export("E -> a E' E_prime\nE' -> b\nE_prime -> c", "yacc");
    assert!(
        outcome.stdout.contains("'a' E_prime_2 E_prime\n"),
        "{outcome:#?}"
    );
    assert!(outcome.stderr.contains("E' to E_prime_2"));
}

#[test]
fn jflap_reads_back_with_the_reported_names() {
    let outcome = export("Sum -> id '<' Tail\nTail -> '&' i Sum | ε", "jflap");
    assert!(
        outcome
            .stderr
            .contains("renamed Sum to S, Tail to T, id to a"),
        "{outcome:#?}"
    );
    let expected = json(&["show", "S -> a '<' T\nT -> '&' i S | ε"]);
    assert_eq!(
        json(&["show", &outcome.stdout])["productions"],
        expected["productions"]
    );
}

#[test]
fn jflap_puts_the_start_symbol_first() {
    let file = run(&[
        "export",
        "A -> a\nB -> A b",
        "--start",
        "B",
        "--to",
        "jflap",
    ])
    .stdout;
    assert_eq!(json(&["show", &file])["start"], "B");
}

#[test]
fn what_a_target_cannot_take_is_refused() {
    let large: String = (0..27)
        .map(|n| format!("N{n} -> a N{} | b\n", (n + 1) % 27))
        .collect();
    for (grammar, target, reason) in [
        ("indirect-left-recursion", "antlr", "no-left-recursion"),
        ("S -> A S b | c\nA -> a | ε", "antlr", "hidden"),
        ("S -> S S | a | ε", "antlr", "consume nothing"),
        ("expr-lr", "pest", "left recursion"),
        ("dangling-else", "python", "not LL(1)"),
        ("expr-lr", "rust", "not LL(1)"),
        ("S -> a S", "yacc", "no sentence"),
        ("%token w /a*/\nS -> w", "pest", "empty text"),
        ("%token w /a\\b/\nS -> w", "python", "anchors"),
        (MODES, "antlr", "uses modes"),
        (MODES, "pest", "uses modes"),
        (NESTED, "rust", "uses itself"),
        (NESTED, "pest", "uses itself"),
        ("%token w /a/ before /b/\nS -> w b", "python", "must follow"),
        (&large, "jflap", "26 variables"),
    ] {
        let outcome = run(&["export", grammar, "--to", target]);
        assert!(
            outcome.status == 2 && outcome.stdout.is_empty() && outcome.stderr.contains(reason),
            "{outcome:#?}"
        );
    }
}

#[test]
fn what_a_target_reads_differently_is_reported() {
    for (grammar, target, warning) in [
        ("palindromes", "pest", "ordered choice"),
        (LONGEST_ALTERNATIVE, "pest", "longest match"),
        ("%nonassoc <\nE -> E < E | id", "antlr", "by their order"),
        (
            "%right else\nS -> if S | if S else S | x",
            "antlr",
            "precedence of else",
        ),
        ("S -> a EOF", "pest", "must spell"),
        ("json", "yacc", "regexes are left out"),
    ] {
        assert!(
            export(grammar, target).stderr.contains(warning),
            "{grammar}"
        );
    }
    for (grammar, target) in [
        ("json", "pest"),
        ("statements", "pest"),
        ("expr-precedence", "antlr"),
    ] {
        assert!(
            !export(grammar, target).stderr.contains("warning"),
            "{grammar}"
        );
    }
}

#[test]
fn pest_agrees_with_parse() {
    for grammar in LL1
        .into_iter()
        .chain([ONLY_NUMBERS, "expr-ll1", "S -> '1' S | '.' num S | id"])
    {
        let file = export(grammar, "pest").stdout;
        let (_, rules) = pest_meta::parse_and_optimize(&file)
            .unwrap_or_else(|errors| panic!("{file}\n{}", errors[0]));
        let machine = pest_vm::Vm::new(rules);
        for (input, is_accepted) in cases(grammar, 150) {
            assert_eq!(
                machine.parse("start", &input).is_ok(),
                is_accepted,
                "{input:?}\n{file}"
            );
        }
    }
}

#[track_caller]
fn output(folder: &Path, program: &str, arguments: &[&str]) -> Output {
    let output = Command::new(program)
        .args(arguments)
        .current_dir(folder)
        .output();
    output.unwrap_or_else(|error| panic!("cannot run {program}: {error}"))
}

#[track_caller]
fn succeed(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = output(folder, program, arguments);
    assert!(output.status.success(), "{program}: {output:?}");
    String::from_utf8_lossy(&output.stdout).into_owned()
}

#[test]
#[ignore = "needs bison and cc"]
fn bison_agrees_with_parse() {
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    fs::write(
        folder.join("driver.c"),
        include_str!("fixtures/export/driver.c"),
    )
    .unwrap();
    let compile = |grammar: &str| {
        fs::write(folder.join("parser.y"), export(grammar, "yacc").stdout).unwrap();
        succeed(
            folder,
            "bison",
            &["-Werror=other", "-o", "parser.c", "parser.y"],
        );
        succeed(folder, "cc", &["-o", "driver", "driver.c"]);
    };
    compile(AWKWARD);
    for grammar in [
        "statements",
        "expr-precedence",
        "%nonassoc <\n%left +\nE -> E < E | E + E | 'error'",
    ] {
        compile(grammar);
        let cases = judged(
            grammar,
            sentences(grammar, 100)
                .iter()
                .map(|sentence| sentence.join(" ")),
        );
        let inputs: Vec<&str> = cases.iter().map(|case| case.0.as_str()).collect();
        let verdicts = succeed(folder, folder.join("driver").to_str().unwrap(), &inputs);
        assert_eq!(verdicts.lines().count(), cases.len());
        for ((input, is_accepted), verdict) in cases.iter().zip(verdicts.lines()) {
            assert_eq!(
                verdict == "accepted",
                *is_accepted,
                "{input:?} in {grammar}"
            );
        }
    }
}

#[test]
#[ignore = "needs antlr4 and a JDK"]
fn antlr_agrees_with_parse() {
    const CLASS_PATH: &str = ".:/usr/share/java/antlr4-runtime.jar";
    let folder = tempfile::tempdir().unwrap();
    let folder = folder.path();
    let others = [
        NESTED,
        LONGEST_ALTERNATIVE,
        "palindromes",
        "S -> S a | S b S c | ε",
        "expr-precedence",
    ];
    let (mut names, mut expected) = (Vec::new(), Vec::new());
    for (index, grammar) in LL1.into_iter().chain(others).enumerate() {
        let (name, mut cases) = (format!("G{index}"), cases(grammar, 60));
        if grammar == "expr-precedence" {
            cases.push(("1-2+-3^4^5*6".to_owned(), true));
        }
        let file = run(&["export", grammar, "--to", "antlr", "--name", &name]).stdout;
        let inputs: Vec<&str> = cases.iter().map(|case| case.0.as_str()).collect();
        fs::write(folder.join(format!("{name}.g4")), file).unwrap();
        fs::write(folder.join(format!("{name}.inputs")), inputs.join("\0")).unwrap();
        names.push(name);
        expected.extend(cases);
    }
    fs::write(
        folder.join("Driver.java"),
        include_str!("fixtures/export/Driver.java"),
    )
    .unwrap();
    let script = format!(
        "antlr4 -Werror -encoding UTF-8 -no-listener *.g4 && javac -encoding UTF-8 -cp {CLASS_PATH} *.java \
         && java -cp {CLASS_PATH} Driver {}",
        names.join(" ")
    );
    let trees = succeed(folder, "sh", &["-c", &script]);
    assert_eq!(trees.lines().count(), expected.len());
    for ((input, is_accepted), tree) in expected.iter().zip(trees.lines()) {
        assert_eq!(tree != "rejected", *is_accepted, "{input:?}");
    }
    let grouped =
        "(start (e (e (e 1) - (e 2)) + (e (e - (e (e 3) ^ (e (e 4) ^ (e 5)))) * (e 6))) <EOF>)";
    assert_eq!(trees.lines().last(), Some(grouped));
}

/// `build` turns the file `parser` in a folder into the command that runs it.
fn check_program(target: &str, build: impl Fn(&Path) -> Vec<String>) {
    for grammar in LL1
        .into_iter()
        .chain([LONGEST_ALTERNATIVE, ONLY_NUMBERS, MODES])
    {
        let folder = tempfile::tempdir().unwrap();
        fs::write(folder.path().join("parser"), export(grammar, target).stdout).unwrap();
        let command = build(folder.path());
        let parse = |input: &str| {
            let arguments: Vec<&str> = command[1..]
                .iter()
                .map(String::as_str)
                .chain([input])
                .collect();
            output(folder.path(), &command[0], &arguments)
        };
        for (input, is_accepted) in cases(grammar, 24) {
            let outcome = parse(&input);
            assert_eq!(
                outcome.status.code(),
                Some(i32::from(!is_accepted)),
                "{input:?} in {grammar}: {outcome:?}"
            );
        }
        if grammar == "json" {
            let tree = "value\n  array\n    [\n    elements\n      value\n        number 1\n      more_elements -> ε\n    ]\n";
            assert_eq!(String::from_utf8_lossy(&parse("[1]").stdout), tree);
            let deep = "[".repeat(20_000) + &"]".repeat(20_000);
            assert_eq!(parse(&deep).status.code(), Some(0));
            assert_eq!(parse(&deep[..30_000]).status.code(), Some(1));
        }
    }
}

#[test]
#[ignore = "needs python3"]
fn python_agrees_with_parse() {
    check_program("python", |folder| {
        // A version manager's `python3` is a slow script, so ask it for the real one.
        let python = succeed(
            folder,
            "python3",
            &["-c", "import sys; print(sys.executable)"],
        );
        [python.trim(), "-S", "-W", "error", "parser"]
            .map(str::to_owned)
            .to_vec()
    });
}

#[test]
#[ignore = "needs rustc"]
fn rust_agrees_with_parse() {
    check_program("rust", |folder| {
        succeed(
            folder,
            "rustc",
            &["-D", "warnings", "-o", "program", "parser"],
        );
        vec![folder.join("program").to_str().unwrap().to_owned()]
    });
}

#[test]
fn each_export_keeps_to_the_limit_on_the_lexer() {
    for target in ["pest", "antlr", "python", "rust"] {
        let outcome = run(&[
            "export",
            REGEXES,
            "--to",
            target,
            "--limit",
            "lexer-steps=1",
        ]);
        assert_eq!(outcome.status, 2, "{target}");
        assert!(outcome.stderr.contains("lexer-steps"), "{outcome:#?}");
    }
}
