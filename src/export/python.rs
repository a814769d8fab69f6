//! A recursive-descent parser in Python. The part that no grammar changes is `runtime/python.txt`.

use super::descent::{BranchStep, DescentPlan, RuleFunction};
use super::names::is_visible;
use super::scanner::Language;
use crate::base::text::join;

const HEADER: &str = r#"#!/usr/bin/env python3
"""A recursive-descent parser, written by gramtool.

Usage: python3 parser.py INPUT
Prints the parse tree and exits with 0, or reports a syntax error and exits with 1.
"""

import sys
import threading
from bisect import bisect
from collections import namedtuple
"#;

pub(super) const PYTHON: Language = Language {
    comment: "#",
    list: "[",
    string,
    constant: |name, _, value| format!("{name} = {value}\n"),
};

pub(super) fn write(plan: &DescentPlan<'_>, lexer_tables: &str) -> String {
    let DescentPlan {
        functions,
        start,
        end,
    } = plan;
    let mut file = HEADER.to_owned();
    file.extend(functions.iter().map(function));
    let end = string(end);
    file += &format!("\n\nSTART = {start}\nEND = {end}\n");
    file + lexer_tables + "\n" + include_str!("runtime/python.txt")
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

fn string(text: &str) -> String {
    let character = |c: char| match c {
        '\\' | '"' => format!("\\{c}"),
        _ if is_visible(c) => c.to_string(),
        _ => escape(c),
    };
    format!("\"{}\"", text.chars().map(character).collect::<String>())
}
