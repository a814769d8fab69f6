//! What can be wrong, doubtful or guessed in an ANTLR file.

use crate::base::diagnostic::Severity;

#[derive(Clone, Debug)]
pub(crate) enum AntlrProblem {
    /// Syntax that only ANTLR 3 has.
    Version3,
    /// An option or an action of ANTLR 3, which can be passed over.
    LooksLikeVersion3,
    InvalidEscape(String),
    InvalidRange,
    DoubleQuotes,
    /// The rule of this name starts inside the one before it.
    UnendedRule(String),
    RangeInParserRule,
    /// In a parser rule, and not as the arguments of a rule.
    SquareBrackets,
    /// `<assoc=right>` that does not start its alternative.
    MisplacedAssociativity,
    /// In a parser rule, `~` stands before more than a choice of tokens.
    WideNegation,
    SecondRule(String),
    /// With the file beside it that may be its parser grammar.
    OnlyTokenRules {
        parser: Option<String>,
    },
    /// Each imports the next, and the last the first.
    CircularImport(Vec<String>),
    MissingImport(String),
    MissingLexer(String),
    NotAntlr(String),
    NoLexerGrammar(String),
    InnerCommand,
    /// In a rule with several alternatives.
    CommandOfAlternative,
    /// A hidden token goes on after `popMode`.
    LostChannel,
    UnknownCommand {
        name: String,
        meant: Option<String>,
    },
    UnknownMode {
        name: String,
        meant: Option<String>,
    },
    UnknownType {
        name: String,
        meant: Option<String>,
    },
    UnknownChannel(String),
    NoRule {
        name: String,
        meant: Option<String>,
    },
    NoTokenRule {
        name: String,
        meant: Option<String>,
        is_fragment: bool,
    },
    NoLiteralRule(String),
    /// At least one.
    ShadowedTokens(Vec<Shadowed>),
    SkippedRule {
        name: String,
        reason: RegexObstacle,
        is_used: bool,
    },
    SkippedCode {
        kind: CodeKind,
        /// How many more there are of this kind.
        others: usize,
    },
    /// The `superClass` or the `@members` of a lexer.
    LexerCode(String),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum CodeKind {
    LexerPredicate,
    ParserPredicate,
    LexerAction,
    ParserAction,
}

/// A token all of whose words are taken by earlier rules.
#[derive(Clone, Debug)]
pub(crate) struct Shadowed {
    pub token: String,
    pub word: String,
    /// The token that `word` is read as, if any.
    pub winner: Option<String>,
}

/// Why a token rule has no regex.
#[derive(Clone, Debug)]
pub(crate) enum RegexObstacle {
    UnknownSet(String),
    MissingRule(String),
    WideNegation,
}

impl AntlrProblem {
    pub(super) fn severity(&self) -> Severity {
        use AntlrProblem::*;
        match self {
            SkippedCode {
                kind: CodeKind::ParserAction,
                ..
            } => Severity::Note,
            LooksLikeVersion3
            | CircularImport(_)
            | MissingImport(_)
            | MissingLexer(_)
            | MisplacedAssociativity
            | CommandOfAlternative
            | LostChannel
            | UnknownType { .. }
            | UnknownChannel(_)
            | NoRule { .. }
            | NoTokenRule { .. }
            | NoLiteralRule(_)
            | ShadowedTokens(_)
            | SkippedRule { .. }
            | SkippedCode { .. }
            | LexerCode(_) => Severity::Warning,
            _ => Severity::Error,
        }
    }
}
