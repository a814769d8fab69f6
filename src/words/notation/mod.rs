//! The words for what `notation` reports.

mod antlr;
mod course_tool;
mod flex;
mod foreign;
mod guess;
mod plain;
mod standard;
mod tool;

use super::phrase::code;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::EPSILON;
use crate::notation::problem::{EncodingProblem, Finding, Problem, RulesProblem};

impl From<Finding> for Diagnostic {
    fn from(finding: Finding) -> Diagnostic {
        let mut diagnostic = worded(&finding.problem);
        // The reader decides what stops it, so the severity is its own.
        diagnostic.severity = finding.problem.severity();
        if let Some(span) = finding.span {
            diagnostic = diagnostic.at(span);
        }
        if let Some(opener) = finding.opener {
            diagnostic = diagnostic.label(opener, "opened here");
        }
        match finding.source {
            Some(source) => source.locate([diagnostic]).remove(0),
            None => diagnostic,
        }
    }
}

fn worded(problem: &Problem) -> Diagnostic {
    match problem {
        Problem::Guessed(guess) => guess::note(guess),
        Problem::Limit(exceeded) => (*exceeded).into(),
        Problem::Encoding(problem) => encoding(problem),
        Problem::Rules(problem) => rules(problem),
        Problem::Plain(problem) => plain::diagnostic(problem),
        Problem::Tool(problem) => tool::diagnostic(problem),
        Problem::Antlr(problem) => antlr::diagnostic(problem),
        Problem::Flex(problem) => flex::diagnostic(problem),
        Problem::Standard(problem) => standard::diagnostic(problem),
        Problem::CourseTool(problem) => course_tool::diagnostic(problem),
        Problem::UnusedLexer { file, cause } => flex::not_used(file, worded(cause)),
    }
}

fn encoding(problem: &EncodingProblem) -> Diagnostic {
    match problem {
        EncodingProblem::NotText { file } => {
            Diagnostic::error("not-text", format!("{file} is not a text file"))
                .hint("save it as plain text; a Word or PDF file cannot be read")
        }
        EncodingProblem::Malformed {
            file,
            line,
            column,
            encoding,
            ..
        } => {
            let message = format!("{file}:{line}:{column}: these bytes are not valid {encoding}");
            Diagnostic::error("malformed-bytes", message)
                .hint("name the encoding with --encoding, or save the file as UTF-8")
        }
        EncodingProblem::Guessed { file, encoding } => Diagnostic::note(
            "guess-encoding",
            format!("read {file} as {encoding} (overrule: --encoding NAME)"),
        ),
    }
}

fn rules(problem: &RulesProblem) -> Diagnostic {
    match problem {
        RulesProblem::NoRules { file } => {
            Diagnostic::error("no-rules", format!("{file} holds no rule"))
                .hint("a rule looks like this: S -> a S b | ε")
        }
        RulesProblem::NoStartRule { file, name, meant } => {
            let message = format!("{file} has no rule for the start symbol {}", code(name));
            Diagnostic::error("no-start-rule", message).hint(match meant {
                Some(meant) => format!("did you mean {}?", code(meant)),
                None => "the start symbol must be the left side of a rule".to_owned(),
            })
        }
        RulesProblem::Repeated { lhs, rhs } => {
            let rhs = if rhs.is_empty() {
                EPSILON.to_owned()
            } else {
                rhs.join(" ")
            };
            let shown = code(&format!("{lhs} -> {rhs}"));
            Diagnostic::warning(
                "repeated-production",
                format!("{shown} repeats an earlier production and is dropped"),
            )
        }
        RulesProblem::SecondPrecedence(name) => Diagnostic::error(
            "second-precedence",
            format!("{} already has a precedence", code(name)),
        )
        .hint("keep it on one precedence line"),
        RulesProblem::UnknownFragment(name) => Diagnostic::error(
            "unknown-fragment",
            format!("this token rule uses {}, which is not defined", code(name)),
        )
        .hint("define it as a fragment, or check its spelling"),
        RulesProblem::LeftRecursiveFragment(name) => Diagnostic::error(
            "left-recursive-fragment",
            format!("{} uses itself before it has read a character", code(name)),
        )
        .hint("a token rule cannot be left-recursive; write the repetition with * or +"),
        RulesProblem::InvalidRegex(account) => {
            let hint = "the syntax is that of Rust's regex crate; put \\ before a character that \
                        should match itself";
            Diagnostic::error(
                "invalid-regex",
                format!("this regex is not valid: {account}"),
            )
            .hint(hint)
        }
    }
}
