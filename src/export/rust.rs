//! A recursive-descent parser in Rust. The part that no grammar changes is `runtime/rust.txt`.

use super::descent::{BranchStep, DescentPlan, RuleFunction};
use super::problem::{ExportRefusal, ExportRemark};
use super::scanner::{Language, tables};
use crate::analysis::Sets;
use crate::base::limits::Limits;
use crate::base::text::join;
use crate::grammar::Grammar;

const HEADER: &str = "\
//! A recursive-descent parser, written by gramtool.
//!
//! Usage: rustc parser.rs && ./parser INPUT
//! Prints the parse tree and exits with 0, or reports a syntax error and exits with 1.

use std::io::Write;
";

const RUST: Language = Language {
    comment: "//",
    list: "&[",
    string: |text| format!("{text:?}"),
    constant: |name, kind, value| format!("const {name}: {kind} = {value};\n"),
};

pub(super) fn write(
    grammar: &Grammar,
    sets: &Sets,
    limits: &Limits,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    let DescentPlan { functions, start } = DescentPlan::new(grammar, sets)?;
    let mut file = HEADER.to_owned();
    file.extend(functions.iter().map(function));
    let end = grammar.name(grammar.end_marker());
    file += &format!("\nconst START: fn(&mut Tokens) -> Result<Node, Error> = {start};\n");
    file += &format!("const END: &str = {end:?};\n");
    file += &tables(grammar, sets, &RUST, limits, remarks)?;
    Ok(file + "\n" + include_str!("runtime/rust.txt"))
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
