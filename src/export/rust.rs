//! A recursive-descent parser in Rust. The part that no grammar changes is `runtime/rust.txt`.

use super::descent::{BranchStep, DescentPlan, RuleFunction, kind};
use super::dfa::Dfa;
use super::lexicon::Literal;
use super::names::comment;
use super::problem::ExportRefusal;
use crate::analysis::Sets;
use crate::base::text::join;
use crate::grammar::Grammar;

const HEADER: &str = "\
//! A recursive-descent parser, written by gramtool.
//!
//! Usage: rustc parser.rs && ./parser INPUT
//! Prints the parse tree and exits with 0, or reports a syntax error and exits with 1.

use std::io::Write;
";

pub(super) fn write(grammar: &Grammar, sets: &Sets) -> Result<String, ExportRefusal> {
    let DescentPlan {
        lexicon,
        functions,
        start,
    } = DescentPlan::new(grammar, sets)?;
    let mut file = HEADER.to_owned();
    file.extend(functions.iter().map(function));
    file += &format!("\nconst START: fn(&mut Tokens) -> Result<Node, Error> = {start};\n");
    file += &format!(
        "const END: &str = {:?};\n",
        grammar.name(grammar.end_marker())
    );
    file += "// The terminals that stand for any name and for any number.\n";
    for (constant, class) in [
        ("IDENTIFIER", lexicon.classes.identifier),
        ("NUMBER", lexicon.classes.number),
    ] {
        file += &format!(
            "const {constant}: Kind = {:?};\n",
            class.map(|terminal| grammar.name(terminal))
        );
    }
    file += "/// A text and its terminal, longest first.\nconst LITERALS: &[(&str, Kind)] = &[\n";
    for Literal { text, meaning } in &lexicon.literals {
        file += &format!("    ({text:?}, {:?}),\n", kind(grammar, *meaning));
    }
    file +=
        "];\n/// The automaton of each token regex.\nconst PATTERNS: &[(Kind, &[State])] = &[\n";
    for pattern in &lexicon.patterns {
        file += &format!(
            "    // /{}/\n    ({:?}, &[\n",
            comment(&pattern.source),
            kind(grammar, pattern.meaning)
        );
        for state in Dfa::new(pattern)?.states {
            let edges: Vec<_> = state
                .edges
                .iter()
                .map(|edge| (edge.low, edge.high, edge.next))
                .collect();
            file += &format!("        ({}, &{edges:?}),\n", state.accepts);
        }
        file += "    ]),\n";
    }
    Ok(file + "];\n\n" + include_str!("runtime/rust.txt"))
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
