//! The errors of an operator file.

use crate::base::diagnostic::Diagnostic;
use crate::base::text::{closest, join};
use crate::expr::operator_file::{Clash, FileProblem, Keyword};
use crate::words::code;
use strum::VariantArray;

impl From<FileProblem> for Diagnostic {
    fn from(problem: FileProblem) -> Diagnostic {
        match problem {
            FileProblem::NoOperator => {
                Diagnostic::error("no-operators", "this file declares no operator")
                    .at(0..0)
                    .hint("`gramtool operators` prints a file to start from")
            }
            FileProblem::UnknownKeyword { word, span } => unknown_keyword(&word).at(span),
            FileProblem::Malformed { keyword, span } => {
                let hint = format!("write it as `{}`; powers are whole numbers", form(keyword));
                Diagnostic::error(
                    "malformed-declaration",
                    "this declaration is not understood",
                )
                .at(span)
                .hint(hint)
            }
            FileProblem::Symbol {
                symbol,
                span,
                clash,
            } => unfit_symbol(&code(&symbol), clash).at(span),
            FileProblem::NoOperand { name, span } => {
                Diagnostic::error("unknown-name", format!("{} is not an operand", code(&name)))
                    .at(span)
                    .hint("a meaning calls the operands a and b, or just a if there is one")
            }
            FileProblem::Other(problem) => problem.into(),
        }
    }
}

fn unknown_keyword(word: &str) -> Diagnostic {
    let keywords = Keyword::VARIANTS.iter().map(<&str>::from);
    let hint = match closest(word, keywords.clone()) {
        Some(meant) => format!("did you mean {meant}?"),
        None => format!("a line starts with one of: {}", join(keywords, " ")),
    };
    let message = format!("{} starts no declaration", code(word));
    Diagnostic::error("unknown-declaration", message).hint(hint)
}

fn form(keyword: Keyword) -> &'static str {
    match keyword {
        Keyword::Infix => "infix SYMBOL LEFT RIGHT",
        Keyword::Prefix => "prefix SYMBOL RIGHT",
        Keyword::Postfix => "postfix SYMBOL LEFT",
        Keyword::Ternary => "ternary ? : LEFT RIGHT",
        Keyword::Left | Keyword::Right | Keyword::Nonassoc => "%left + -",
    }
}

fn unfit_symbol(symbol: &str, clash: Clash) -> Diagnostic {
    match clash {
        Clash::Spelling => {
            Diagnostic::error("unfit-operator", format!("{symbol} cannot be an operator"))
                .hint("a symbol is a short word, or punctuation other than ( ) and the comma")
        }
        Clash::Colon => {
            let message = format!("{symbol} needs the `:` that another line declares");
            Diagnostic::error("repeated-operator", message).hint("remove one of the two lines")
        }
        Clash::TooMany => Diagnostic::error("limit", format!("{symbol} is one operator too many"))
            .hint("use fewer than 65,536"),
        Clash::Declared => {
            Diagnostic::error("repeated-operator", format!("{symbol} is already declared"))
                .hint("a symbol can be prefix, and also one of infix and postfix")
        }
    }
}
