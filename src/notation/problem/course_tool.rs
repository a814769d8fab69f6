//! What can be wrong, doubtful or guessed in a file of CUP, Menhir or lark, and the files of the
//! tools that are not read.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum CourseToolProblem {
    Foreign(Foreign),
    /// Only the file's name says so.
    ForeignByEnding(Foreign),
    CodeAsTerminals,
    /// The file was taken for this tool's, but could be another's.
    GuessedMenhir,
    GuessedLark,

    Undefined {
        name: String,
        meant: Option<String>,
    },
    Arguments {
        name: String,
        expected: usize,
        found: usize,
    },
    InlineCycle(String),
    InlinedPrecedence(String),

    NoAssociativity,
    MissingSemicolon(String),
    UnclosedCupCode,
    UndeclaredInCup {
        name: String,
        meant: Option<String>,
    },
    UnrankedIsLowest,

    NoMenhirRule,
    UnknownDeclaration(String),
    UnknownAlias(String),
    NoOcamllex,
    NoTokenReturned,
    AssumedAction,

    NoLarkRule,
    NoLarkItem,
    NoNumber,
    BackwardCount,
    DefinedTwice(String),
    MissingModule(String),
    NotInModule {
        name: String,
        module: String,
    },
    /// The module's path, with slashes.
    ImportFromFolder(String),
    ImportCycle(String),
    RecursiveTerminal(String),
    RuleInTerminal(String),
    RulePriority,
    DeclaredOnly(String),
    LackingInRegex(RegexFeature),
}

/// What Python's regexes have, and ours lack.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum RegexFeature {
    LookAhead,
    LookBehind,
    BackReference,
    Possessive,
}

/// A kind of file that is known, but not read as a grammar. Each holds its tool's name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Foreign {
    /// A parsing expression grammar, whose choice is ordered.
    Peg(Option<&'static str>),
    /// Context-free rules with declarations much like yacc's.
    LikeYacc(&'static str),
    /// Context-free rules with repetition.
    LikeEbnf(&'static str),
    /// Rules inside a program.
    Embedded(&'static str),
    /// A scanner that can give a grammar its tokens.
    Lexer(&'static str),
    OtherLexer(&'static str),
    Happy,
    Lemon,
    Ply,
    Bnfc,
    JavaCc,
    TreeSitter,
    Program,
    UnknownTool,
}

impl CourseToolProblem {
    pub(super) fn severity(&self) -> Severity {
        use CourseToolProblem::*;
        match self {
            GuessedMenhir | GuessedLark | UnrankedIsLowest => Severity::Note,
            UndeclaredInCup { .. } | RulePriority | DeclaredOnly(_) | LackingInRegex(_) => {
                Severity::Warning
            }
            AssumedAction | CodeAsTerminals => Severity::Warning,
            _ => Severity::Error,
        }
    }
}
