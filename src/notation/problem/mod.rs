//! What a reader finds wrong or doubtful in a file. `words::notation` puts words to it.

mod antlr;
mod course_tool;
mod flex;
mod standard;

pub(crate) use antlr::*;
pub(crate) use course_tool::*;
pub(crate) use flex::*;
pub(crate) use standard::*;

use super::guess::Guess;
use crate::base::diagnostic::{Severity, Source, Span};
use crate::base::limits::Exceeded;
use std::sync::Arc;

/// A problem and its place.
#[derive(Clone, Debug)]
pub(crate) struct Finding {
    pub problem: Problem,
    pub span: Option<Span>,
    /// The bracket that is still open there.
    pub opener: Option<Span>,
    /// The file that the spans lie in, if it is not the grammar's own.
    pub source: Option<Arc<Source>>,
}

#[derive(Clone, Debug)]
pub(crate) enum Problem {
    Guessed(Guess),
    Limit(Exceeded),
    Encoding(EncodingProblem),
    Rules(RulesProblem),
    Plain(PlainProblem),
    Tool(ToolProblem),
    Antlr(AntlrProblem),
    Flex(FlexProblem),
    /// A lexer that nobody named cannot be read.
    UnusedLexer {
        file: String,
        cause: Box<Problem>,
    },
    Standard(StandardProblem),
    CourseTool(CourseToolProblem),
}

#[derive(Clone, Debug)]
pub(crate) enum EncodingProblem {
    NotText {
        file: String,
    },
    /// Bytes that the encoding lacks. They are fatal if the encoding was not a guess.
    Malformed {
        file: String,
        line: usize,
        column: usize,
        encoding: &'static str,
        is_fatal: bool,
    },
    Guessed {
        file: String,
        encoding: &'static str,
    },
}

/// What can be wrong in any notation.
#[derive(Clone, Debug)]
pub(crate) enum RulesProblem {
    NoRules {
        file: String,
    },
    NoStartRule {
        file: String,
        name: String,
        meant: Option<String>,
    },
    Repeated {
        lhs: String,
        rhs: Vec<String>,
    },
    SecondPrecedence(String),
    /// With the regex library's own account of it.
    InvalidRegex(String),
    UnknownFragment(String),
    LeftRecursiveFragment(String),
}

#[derive(Clone, Debug)]
pub(crate) enum PlainProblem {
    Line(LineFault),
    UnclosedComment,
    UnclosedQuote,
    ControlCharacter,
    InvalidClass(String),
    Ebnf {
        mark: String,
        fault: EbnfFault,
    },
    MissingPrecedenceName,
    MalformedDeclaration {
        keyword: String,
        form: String,
    },
    UnknownDeclaration {
        keyword: String,
        meant: Option<&'static str>,
        known: &'static [&'static str],
    },
    DeclaredWithRule {
        name: String,
        keyword: String,
    },
    NoPrecedence(String),
    UnusedOperator(String),
    Undefined {
        name: String,
        meant: Option<String>,
    },
    LargeSet,
    LooksLikeProse,
    CountingNumbers,
    BareAmongQuoted(String),
    QuotedEpsilon,
    LiteralDots,
}

/// Why a line is neither a rule nor a remark.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum LineFault {
    NoArrow,
    NoLeftSide,
    LongLeftSide,
    OtherArrow,
    NoRules,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum EbnfFault {
    Unclosed,
    Unopened,
    Exception,
    NothingToRepeat,
    Meaningless,
}

/// In a file of yacc, ANTLR or JFLAP.
#[derive(Clone, Debug)]
pub(crate) enum ToolProblem {
    Unexpected {
        expected: Expected,
        found: Found,
    },
    UnclosedOnLine(char),
    UnclosedCode {
        opener: char,
        closer: char,
    },
    UnclosedPrologue,
    EmptyYaccLiteral,
    EmptyAntlrLiteral,
    TokenWithRule(String),
    InvalidRange,
    /// With the XML library's own account of it.
    MalformedXml(String),
    NotAGrammar(String),
    NotOneVariable(String),
    SeveralStarts,
    Undeclared {
        name: String,
        meant: Option<String>,
    },
    EndTokenAsTerminal,
    Skipped(Skipped),
}

/// A part of a tool's file that has no effect here.
#[derive(Clone, Debug)]
pub(crate) enum Skipped {
    Declaration {
        keyword: String,
        meant: Option<&'static str>,
    },
    Setting(&'static str),
    Predicate,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    Sign(&'static str),
    Name,
    RuleName,
    Label,
    LexerCommand,
    Declaration,
    PrecedenceToken,
    YaccItem,
    AntlrItem,
}

#[derive(Clone, Debug)]
pub(crate) enum Found {
    End,
    UnclosedComment,
    Word(String),
}

impl Problem {
    pub(crate) fn severity(&self) -> Severity {
        use {PlainProblem as Plain, ToolProblem as Tool};
        match self {
            Problem::Guessed(_) | Problem::Encoding(EncodingProblem::Guessed { .. }) => {
                Severity::Note
            }
            Problem::Encoding(EncodingProblem::Malformed {
                is_fatal: false, ..
            })
            | Problem::Rules(RulesProblem::Repeated { .. })
            | Problem::Plain(
                Plain::NoPrecedence(_)
                | Plain::UnusedOperator(_)
                | Plain::Undefined { .. }
                | Plain::LargeSet
                | Plain::LooksLikeProse
                | Plain::CountingNumbers
                | Plain::BareAmongQuoted(_)
                | Plain::QuotedEpsilon
                | Plain::LiteralDots,
            )
            | Problem::Tool(
                Tool::SeveralStarts
                | Tool::Undeclared { .. }
                | Tool::EndTokenAsTerminal
                | Tool::Skipped(_),
            ) => Severity::Warning,
            Problem::Antlr(problem) => problem.severity(),
            Problem::Flex(problem) => problem.severity(),
            Problem::UnusedLexer { .. } => Severity::Warning,
            Problem::Standard(problem) => problem.severity(),
            Problem::CourseTool(problem) => problem.severity(),
            _ => Severity::Error,
        }
    }
}

impl Finding {
    pub(super) fn is_error(&self) -> bool {
        self.problem.severity() == Severity::Error
    }
}

/// Makes a finding of any kind of problem.
pub(super) trait Placed: Into<Finding> {
    fn at(self, span: impl Into<Span>) -> Finding {
        Finding {
            span: Some(span.into()),
            ..self.into()
        }
    }
}

impl<P: Into<Finding>> Placed for P {}

macro_rules! findings_from {
    ($($kind:ty => $wrap:expr,)*) => {$(
        impl From<$kind> for Finding {
            fn from(problem: $kind) -> Finding {
                Finding { problem: ($wrap)(problem), span: None, opener: None, source: None }
            }
        }
    )*};
}

findings_from! {
    Guess => Problem::Guessed,
    Exceeded => Problem::Limit,
    EncodingProblem => Problem::Encoding,
    RulesProblem => Problem::Rules,
    PlainProblem => Problem::Plain,
    LineFault => |fault| Problem::Plain(PlainProblem::Line(fault)),
    ToolProblem => Problem::Tool,
    AntlrProblem => Problem::Antlr,
    FlexProblem => Problem::Flex,
    FlexFault => |fault| Problem::Flex(FlexProblem::Fault(fault)),
    BisonProblem => |problem| Problem::Flex(FlexProblem::Bison(problem)),
    StandardProblem => Problem::Standard,
    CourseToolProblem => Problem::CourseTool,
    Skipped => |skipped| Problem::Tool(ToolProblem::Skipped(skipped)),
}
