//! The words for a file that is known, but not read as a grammar.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::Foreign;

const AS_PLAIN: &str = "copy its rules without their code, as in: Sum -> Sum \"+\" Term | Term";

/// `ground` opens the message.
pub(super) fn refusal(kind: Foreign, ground: &str) -> Diagnostic {
    let unread = |what: &str| format!("this is {what}, which gramtool does not read");
    let of_tool = |tool: &str| unread(&format!("a grammar for {tool}"));
    let scanner = |tool: &str| format!("this is a scanner for {tool}, not a grammar");
    let (message, advice) = match kind {
        Foreign::Peg(tool) => (
            match tool {
                Some(tool) => unread(&format!("a PEG for {tool}")),
                None => unread("a PEG (parsing expression grammar)"),
            },
            "a PEG takes the first alternative that matches, so the same rules may mean another \
             language here; rewrite them in EBNF with `|`, and without `&` and `!`",
        ),
        Foreign::LikeYacc(tool) => (
            of_tool(tool),
            "copy its precedence lines and its rules, without their code, into a bison file",
        ),
        Foreign::LikeEbnf(tool) => (
            of_tool(tool),
            "copy its rules without their code, as in: Sum = Term { \"+\" Term } .",
        ),
        Foreign::Embedded(tool) => (unread(&format!("a program that uses {tool}")), AS_PLAIN),
        Foreign::Lexer(tool) => (
            scanner(tool),
            "give the parser's file as the grammar, and this one with --lexer",
        ),
        Foreign::OtherLexer(tool) => (
            scanner(tool),
            "give the grammar's rules, and declare each token as in: %token NUM /[0-9]+/",
        ),
        Foreign::Happy => (
            of_tool("happy"),
            "copy its precedence lines, `%%` and its rules, without the `::` lines and the code, \
             into a bison file",
        ),
        Foreign::Lemon => (
            of_tool("lemon"),
            "`lemon -g FILE` prints its rules without their code; give those, with `%prec X.` \
             in place of `. [X]`, under its precedence lines without their full stops",
        ),
        Foreign::Ply => (
            unread("a Python module for PLY"),
            "copy the docstrings of its p_ functions into a file, and write its precedence table \
             as %left and %right lines",
        ),
        Foreign::Bnfc => (
            of_tool("BNFC"),
            "`bnfc --c FILE` makes a bison and a flex file of it; give those",
        ),
        Foreign::JavaCc => (
            of_tool("JavaCC"),
            "`jjdoc -TEXT FILE` lists its rules in BNF; give that list",
        ),
        Foreign::TreeSitter => (
            of_tool("tree-sitter"),
            "copy its rules as EBNF: seq(a, b) is a b, choice(a, b) is a | b, repeat(a) is a*",
        ),
        Foreign::Program => (
            "this is the source of a program, not a grammar".to_owned(),
            "give the grammar first, and a text to parse with --file",
        ),
        Foreign::UnknownTool => (
            "this looks like the file of a tool that gramtool does not know".to_owned(),
            AS_PLAIN,
        ),
    };
    Diagnostic::error("foreign-notation", format!("{ground}{message}")).hint(format!(
        "{advice}; if it is no such file, give --notation bnf, ebnf or yacc"
    ))
}
