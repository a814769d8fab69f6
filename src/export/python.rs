//! A recursive-descent parser in Python. The part that no grammar changes is `runtime/python.txt`.

use super::descent::{BranchStep, DescentPlan, RuleFunction, kind};
use super::dfa::Dfa;
use super::lexicon::Literal;
use super::names::is_visible;
use super::problem::ExportRefusal;
use super::regex;
use crate::analysis::Sets;
use crate::base::text::join;
use crate::grammar::Grammar;
use regex_syntax::hir::{Hir, HirKind};

const HEADER: &str = r#"#!/usr/bin/env python3
"""A recursive-descent parser, written by gramtool.

Usage: python3 parser.py INPUT
Prints the parse tree and exits with 0, or reports a syntax error and exits with 1.
"""

import re
import sys
import threading
from collections import namedtuple
"#;

pub(super) fn write(grammar: &Grammar, sets: &Sets) -> Result<String, ExportRefusal> {
    let DescentPlan {
        lexicon,
        functions,
        start,
    } = DescentPlan::new(grammar, sets)?;
    let optional = |name: Option<&str>| name.map_or("None".to_owned(), string);
    let mut file = HEADER.to_owned();
    file.extend(functions.iter().map(function));
    file += &format!(
        "\n\nSTART = {start}\nEND = {}\n",
        string(grammar.name(grammar.end_marker()))
    );
    file += "# The terminals that stand for any name and for any number.\n";
    for (constant, class) in [
        ("IDENTIFIER", lexicon.classes.identifier),
        ("NUMBER", lexicon.classes.number),
    ] {
        file += &format!(
            "{constant} = {}\n",
            optional(class.map(|terminal| grammar.name(terminal)))
        );
    }
    file += "# A text and its terminal, longest first. None marks text to skip.\nLITERALS = [\n";
    for Literal { text, meaning } in &lexicon.literals {
        file += &format!(
            "    ({}, {}),\n",
            string(text),
            optional(kind(grammar, *meaning))
        );
    }
    file += "]\n# A regex, its terminal, and whether re may stop short of the longest match.\n";
    file += "PATTERNS = [\n";
    for pattern in &lexicon.patterns {
        let stops_short = if Dfa::new(pattern)?.agrees_with_backtracking(pattern) {
            "False"
        } else {
            "True"
        };
        let regex = expression(&pattern.hir);
        let kind = optional(kind(grammar, pattern.meaning));
        file += &format!("    (re.compile(r\"{regex}\"), {kind}, {stops_short}),\n");
    }
    Ok(file + "]\n\n" + include_str!("runtime/python.txt"))
}

fn function(function: &RuleFunction<'_>) -> String {
    let mut text = format!("\n\ndef {}(tokens):\n", function.name);
    for branch in &function.branches {
        let steps = branch.steps.iter().map(|step| match step {
            BranchStep::Expect(terminal) => format!("tokens.expect({})", string(terminal)),
            BranchStep::Call(name) => format!("{name}(tokens)"),
        });
        text += &format!(
            "    # {}\n    if tokens.peek() in {{{}}}:\n        return Node({}, [{}])\n",
            branch.comment,
            join(branch.predict.iter().copied().map(string), ", "),
            string(function.nonterminal),
            join(steps, ", ")
        );
    }
    text + &format!(
        "    raise tokens.error([{}])\n",
        join(function.expected().map(string), ", ")
    )
}

fn escape(c: char) -> String {
    match c as u32 {
        _ if matches!(c, '\n' | '\r' | '\t') => c.escape_default().to_string(),
        code @ ..=0xff => format!("\\x{code:02x}"),
        code @ ..=0xffff => format!("\\u{code:04x}"),
        code => format!("\\U{code:08x}"),
    }
}

fn escaped(text: &str, special: &str) -> String {
    let character = |c: char| match c {
        _ if special.contains(c) => format!("\\{c}"),
        _ if is_visible(c) => c.to_string(),
        _ => escape(c),
    };
    text.chars().map(character).collect()
}

fn string(text: &str) -> String {
    format!("\"{}\"", escaped(text, "\\\""))
}

/// A regex for a raw string. It is written anew, since the syntax of `re` differs from ours.
fn expression(hir: &Hir) -> String {
    match hir.kind() {
        HirKind::Empty | HirKind::Look(_) => String::new(),
        HirKind::Literal(literal) => escaped(&regex::text(literal), "\\\".^$*+?{}[]|()"),
        HirKind::Class(class) => match regex::ranges(class) {
            (is_negated, ranges) if ranges.is_empty() => {
                if is_negated { r"[\s\S]" } else { "(?!)" }.to_owned()
            }
            (is_negated, ranges) => {
                format!(
                    "[{}{}]",
                    if is_negated { "^" } else { "" },
                    regex::bracketed(&ranges, "\\\"[]^-&~|", escape)
                )
            }
        },
        HirKind::Capture(capture) => expression(&capture.sub),
        HirKind::Concat(parts) => parts.iter().map(expression).collect(),
        HirKind::Alternation(choices) => {
            format!("(?:{})", join(choices.iter().map(expression), "|"))
        }
        HirKind::Repetition(repetition) => {
            let unit = match repetition.sub.kind() {
                HirKind::Class(_) | HirKind::Alternation(_) => expression(&repetition.sub),
                _ => format!("(?:{})", expression(&repetition.sub)),
            };
            unit + &regex::quantifier(repetition.min, repetition.max)
                + if repetition.greedy { "" } else { "?" }
        }
    }
}
