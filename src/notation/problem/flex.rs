//! What can be wrong, doubtful or guessed in a flex file, and in the bison file beside it.

use crate::base::diagnostic::Severity;
use crate::grammar::Effect;
use indexmap::IndexSet;

#[derive(Clone, Debug)]
pub(crate) enum FlexProblem {
    /// A lexer that nobody named is used.
    Found {
        file: String,
    },
    Fault(FlexFault),
    Assumed {
        doubt: Doubt,
        actions: Vec<Assumption>,
    },
    /// Code above the first rule returns a token or changes the start condition.
    EntryCode,
    /// A hand-written `yylex` stands between the lexer and the parser.
    Wrapper,
    /// This macro, which flex puts into its lexer, seems to change the tokens.
    Hook(&'static str),
    /// `%option lex-compat` or `posix-compat`.
    PatternsOfLex,
    /// A start condition has rules, but no action enters it.
    NeverEntered(String),
    /// The grammar uses these terminals, and no rule returns them.
    Unreturned(Vec<String>),
    /// jison takes the first rule that matches.
    FirstMatch,
    Bison(BisonProblem),
}

#[derive(Clone, Debug)]
pub(crate) enum FlexFault {
    NoRules,
    NoTokens,
    NoDefinition,
    NoAction,
    UnclosedComment,
    UnknownDirective(String),
    UnknownCondition(String),
    Pattern(PatternFault),
}

#[derive(Clone, Debug)]
pub(crate) enum PatternFault {
    Unclosed(char),
    Unopened,
    LoneBackslash,
    NothingToRepeat(char),
    /// A `/` in parentheses, in a definition, or after another.
    InnerContext,
    Range(String),
    UnknownClass(String),
    Undefined {
        name: String,
        meant: Option<String>,
    },
    Circular(String),
    Unsupported(&'static str),
}

/// Why it is not certain what an action does.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Doubt {
    /// Its token depends on something that only the running program knows.
    Choice,
    ModeChoice,
    /// It compares the indentation of lines, as for Python.
    Indentation,
    /// It reports an error in some cases.
    Check,
    /// It gives its token to a function that is defined elsewhere.
    Helper(String),
    /// It returns this name, or something else, which is no token.
    UnknownValue(Option<String>),
    /// It seems to look its text up among so many keywords.
    Keywords(usize),
    /// It changes the case of letters, and compares its text with words.
    AnyCase,
    /// It reads on with `input()`, seemingly up to this text.
    ReadsUntil {
        closer: String,
        nests: bool,
    },
    Call(&'static str),
    /// Its pattern names bytes inside UTF-8 sequences.
    Bytes,
}

/// What an action is taken to do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Assumption {
    pub line: usize,
    pub effect: Effect,
}

#[derive(Clone, Debug)]
pub(crate) enum BisonProblem {
    GlrParser {
        has_precedence: bool,
    },
    /// The macros by which its code accepts or rejects an input.
    Verdicts(IndexSet<String>),
    /// The value of `lr.type`.
    TableKind(String),
    NotEmpty,
    /// `""` in a rule.
    EmptyString,
    SecondPrec,
}

impl FlexProblem {
    pub(super) fn severity(&self) -> Severity {
        use {BisonProblem::*, Doubt::*, FlexProblem::*};
        match self {
            Fault(_) | Bison(NotEmpty | SecondPrec) => Severity::Error,
            Found { .. }
            | Unreturned(_)
            | Bison(GlrParser { .. } | Verdicts(_) | TableKind(_))
            | Assumed {
                doubt: AnyCase | Check | Helper(_) | Keywords(_) | ReadsUntil { .. },
                ..
            } => Severity::Note,
            Assumed { .. }
            | EntryCode
            | Wrapper
            | Hook(_)
            | PatternsOfLex
            | NeverEntered(_)
            | FirstMatch
            | Bison(EmptyString) => Severity::Warning,
        }
    }
}
