//! Earley's parser on long inputs: against the LALR(1) parser, and against a tenth of the input.

use crate::inputs;
use crate::measure::best_of;
use std::path::Path;

const RUNS: usize = 5;
const TOKENS: usize = 1_000_000;

struct Case {
    name: &'static str,
    rules: &'static str,
    /// Makes an input of about so many tokens.
    input: fn(usize) -> String,
    has_conflicts: bool,
}

const CASES: [Case; 5] = [
    Case {
        name: "expressions",
        rules: "E -> E + T | E - T | T; T -> T * F | F; F -> P ^ F | P; P -> ( E ) | num",
        input: inputs::expression,
        has_conflicts: false,
    },
    Case {
        name: "left recursion",
        rules: "L -> L x | x",
        input: |tokens| "x ".repeat(tokens),
        has_conflicts: false,
    },
    Case {
        name: "right recursion",
        rules: "L -> x L | ε",
        input: |tokens| "x ".repeat(tokens),
        has_conflicts: false,
    },
    Case {
        name: "dangling else",
        rules: "L -> S L | ε; S -> i S | i S e S | x",
        input: |tokens| "i i x e x ".repeat(tokens / 5),
        has_conflicts: true,
    },
    Case {
        name: "right recursion in LR(2)",
        rules: "S -> L x y; L -> x L | x",
        input: |tokens| "x ".repeat(tokens) + "y",
        has_conflicts: true,
    },
];

pub fn run(gramtool: &str, folder: &Path) {
    println!("Earley's parser, a million tokens");
    let paths = ["general.txt", "general-input.txt"].map(|name| folder.join(name));
    let [grammar, input] = paths.each_ref().map(|path| path.to_str().expect("UTF-8"));
    let write = |path, text: &str| std::fs::write(path, text).expect("the folder is writable");
    for case in CASES {
        write(grammar, case.rules);
        let cost = |flags: &[&str]| {
            let parse = [gramtool, "parse", "-g", grammar, "--file", input];
            best_of(RUNS, &[&parse, flags].concat()).expect("gramtool does the job")
        };
        let quiet = |method| cost(&["--quiet", "--method", method]);
        write(input, &(case.input)(TOKENS / 10));
        let tenth = quiet("earley");
        write(input, &(case.input)(TOKENS));
        let earley = quiet("earley");
        let whole = cost(&["--method", "earley"]);
        println!("  {}: {earley}; without --quiet {whole}", case.name);
        println!("    {:.1} times a tenth", earley.seconds / tenth.seconds);
        if !case.has_conflicts {
            let lalr = quiet("lalr");
            println!("    {:.1} times LALR(1)", earley.seconds / lalr.seconds);
        }
    }
}
