//! The words for what is wrong, or has no effect, in a file of yacc, ANTLR or JFLAP.

use crate::base::diagnostic::Diagnostic;
use crate::notation::problem::{Expected, Found, Skipped, ToolProblem};
use crate::words::phrase::code;

pub(super) fn diagnostic(problem: &ToolProblem) -> Diagnostic {
    use ToolProblem::*;
    match problem {
        Unexpected { expected, found } => unexpected(*expected, found),
        UnclosedOnLine(closer) => Diagnostic::error("unclosed-quote", "this is never closed")
            .hint(format!("end it with {closer} on the same line")),
        UnclosedCode { opener, closer } => {
            Diagnostic::error("unclosed-code", format!("this `{opener}` is never closed"))
                .hint(format!("add the `{closer}` that ends the code"))
        }
        UnclosedPrologue => Diagnostic::error("unclosed-code", "this `%{` is never closed")
            .hint("end the prologue with %}"),
        EmptyYaccLiteral => Diagnostic::error("empty-literal", "this literal is empty")
            .hint("write %empty for an empty right side"),
        EmptyAntlrLiteral => Diagnostic::error("empty-literal", "this literal is empty")
            .hint("leave the alternative empty instead"),
        TokenWithRule(name) => {
            let message = format!("{} is declared as a token, but has a rule", code(name));
            Diagnostic::error("token-with-rule", message).hint("remove one of the two")
        }
        InvalidRange => Diagnostic::error("invalid-range", "this is not a range of characters")
            .hint("write it as 'a'..'z'"),
        MalformedXml(account) => Diagnostic::error(
            "malformed-xml",
            format!("this is not well-formed XML: {account}"),
        )
        .hint("save the grammar from JFLAP again"),
        NotAGrammar(kind) => {
            let message = format!("this JFLAP file holds a {}, not a grammar", code(kind));
            Diagnostic::error("no-rules", message)
                .hint("convert it in JFLAP with Convert > Convert to Grammar")
        }
        NotOneVariable(left) => {
            let message = format!("the left side {} is not one variable", code(left));
            Diagnostic::error("long-left-side", message)
                .hint("a context-free rule has one capital letter on its left")
        }
        SeveralStarts => {
            let message = "only the first of several start symbols is used";
            Diagnostic::warning("several-starts", message).hint("choose another with --start")
        }
        Undeclared { name, meant } => {
            let name = code(name);
            let message =
                format!("{name} has no rule and is not declared, so it is read as a terminal");
            Diagnostic::warning("undefined-name", message)
                .hint(guess_or(meant, "declare it with %token"))
        }
        EndTokenAsTerminal => {
            let message = "the end-of-input token is read as an ordinary terminal here";
            Diagnostic::warning("inner-end-of-input", message)
        }
        Skipped(part) => skipped(part),
    }
}

pub(super) fn guess_or(meant: &Option<String>, advice: &str) -> String {
    match meant {
        Some(meant) => format!("did you mean {}?", code(meant)),
        None => advice.to_owned(),
    }
}

fn unexpected(expected: Expected, found: &Found) -> Diagnostic {
    let expected = match expected {
        Expected::Sign(sign) => &code(sign),
        Expected::Name => "a name",
        Expected::RuleName => "the name of a rule",
        Expected::Label => "a label",
        Expected::LexerCommand => "a lexer command",
        Expected::Declaration => "a declaration that starts with `%`, or the `%%` before the rules",
        Expected::PrecedenceToken => "a token after %prec",
        Expected::YaccItem => "a symbol, an action, `|` or `;`",
        Expected::AntlrItem => "a name, a literal, `(`, `|` or `;`",
    };
    let found = match found {
        Found::End => "the end of the file",
        Found::UnclosedComment => "a comment that is never closed",
        Found::Word(word) => &code(word),
    };
    Diagnostic::error(
        "malformed-rule",
        format!("expected {expected}, found {found}"),
    )
    .hint("check the rule that this is in, and the `;` before it")
}

fn skipped(part: &Skipped) -> Diagnostic {
    let setting = |message: String| Diagnostic::warning("skipped-setting", message);
    match part {
        Skipped::Declaration { keyword, meant } => {
            setting(format!("the declaration %{keyword} is skipped")).hint(match meant {
                Some(meant) => format!("did you mean %{meant}?"),
                None => "bison does not know it".to_owned(),
            })
        }
        Skipped::Setting(name) => setting(format!("{name} is skipped")),
        Skipped::Predicate => Diagnostic::warning(
            "skipped-predicate",
            "this predicate is skipped, so it always holds",
        ),
    }
}
