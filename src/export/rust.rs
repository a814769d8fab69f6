//! A recursive-descent parser in Rust. The part that no grammar changes is `runtime/rust.txt`.

use super::descent::{BranchStep, DescentPlan, RuleFunction};
use super::scanner::Language;
use crate::base::text::join;

const HEADER: &str = "\
//! A recursive-descent parser, written by gramtool.
//!
//! Usage: rustc parser.rs && ./parser INPUT
//! Prints the parse tree and exits with 0, or reports a syntax error and exits with 1.

use std::io::Write;
";

pub(super) const RUST: Language = Language {
    comment: "//",
    list: "&[",
    string: |text| format!("{text:?}"),
    constant: |name, kind, value| format!("const {name}: {kind} = {value};\n"),
};

pub(super) fn write(plan: &DescentPlan<'_>, lexer_tables: &str) -> String {
    let DescentPlan {
        functions,
        start,
        end,
    } = plan;
    let mut file = HEADER.to_owned();
    file.extend(functions.iter().map(function));
    file += &format!("\nconst START: fn(&mut Tokens) -> Result<Node, Error> = {start};\n");
    file += &format!("const END: &str = {end:?};\n");
    file + lexer_tables + "\n" + include_str!("runtime/rust.txt")
}

fn function(function: &RuleFunction<'_>) -> String {
    let literal = |text: &str| format!("{text:?}");
    let mut text = format!(
        "\nfn {}(tokens: &mut Tokens) -> Result<Node, Error> {{\n    match tokens.peek()? {{\n",
        function.name
    );
    for branch in &function.branches {
        let steps = branch.steps.iter().map(|step| match step {
            BranchStep::Expect(terminal) => format!("tokens.expect({terminal:?})?"),
            BranchStep::Call(name) => format!("{name}(tokens)?"),
        });
        text += &format!(
            "        // {}\n        {} => Ok(Node::Rule({:?}, vec![{}])),\n",
            branch.comment,
            join(branch.predict.iter().copied().map(literal), " | "),
            function.nonterminal,
            join(steps, ", ")
        );
    }
    text + &format!(
        "        _ => Err(tokens.error(&[{}])),\n    }}\n}}\n",
        join(function.expected().map(literal), ", ")
    )
}
