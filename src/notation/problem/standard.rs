//! What can be wrong, doubtful or guessed in a standard's notation.

use crate::base::diagnostic::Severity;
use crate::notation::options::Notation;

#[derive(Clone, Debug)]
pub(crate) enum StandardProblem {
    Unexpected {
        found: String,
        notation: Notation,
    },
    Unclosed(String),
    /// A line that may be a mistyped rule.
    NoRule(Notation),
    NoRightSide,
    NoOperand,
    InvalidValue,
    InvalidCount,
    InvalidRange,

    SecondRule(String),
    UnappliedException,
    /// These rules say in words what they derive.
    Prose {
        rules: Vec<String>,
        is_comment: bool,
    },
    Undefined {
        names: Vec<String>,
        meant: Option<String>,
    },
    OverlappingTokens([String; 2]),

    Recognised(Notation),
    Root(String),
    Escapes,
    /// The errors may lie in a document's text, and not in its rules.
    MostlyProse,
    /// These literals hold no bare quote, though their rules allow one.
    EndAtQuote(Vec<String>),
    /// The rules ask for CR LF.
    LineEnds,
    /// Go's are not supplied.
    Semicolons,
    ProseAsClass {
        prose: String,
        class: String,
        others: usize,
    },
    Characters,
    /// With two words that can be the same text, if that is the reason.
    SpacedCharacters(Option<[String; 2]>),
    /// The grammar's highest value is that of a byte.
    Octets,
    Tokens(Vec<String>),
    /// Plain rules spell these words, and each of their characters is a terminal.
    Letterwise(Vec<String>),
    UsualTokens(Vec<String>),
    TypedByName(Vec<String>),
}

impl StandardProblem {
    pub(super) fn severity(&self) -> Severity {
        use StandardProblem::*;
        match self {
            Unexpected { .. }
            | Unclosed(_)
            | NoRule(_)
            | NoRightSide
            | NoOperand
            | InvalidValue
            | InvalidCount
            | InvalidRange => Severity::Error,
            SecondRule(_)
            | UnappliedException
            | Prose { .. }
            | Undefined { .. }
            | OverlappingTokens(_) => Severity::Warning,
            _ => Severity::Note,
        }
    }
}
