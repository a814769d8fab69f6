//! What a target cannot take, and what it reads differently.

use crate::analysis::LeftRecursion;
use crate::base::limits::Exceeded;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::lex::{LexProblem, WordKind};

/// Why no file is written.
pub(crate) enum ExportRefusal {
    EmptyLanguage,
    /// The grammar has no lexer in gramtool either.
    Lexer(LexProblem),
    RegexWithAnchors(String),
    RecursiveFragment(String),
    /// The rule with this regex does what the target's lexer cannot.
    LexerFeature {
        feature: LexerFeature,
        regex: String,
    },
    RegexMatchesEmpty(String),
    /// Every text of this terminal is read as another.
    NeverRead(Terminal),
    /// The first cell with a conflict, as in `M[A, a]`.
    NotLl1 {
        cell: String,
        productions: Vec<ProductionId>,
    },
    BisonUndefined(Nonterminal),
    BisonNullCharacter,
    AntlrName(String),
    /// `A -> A α`, with an α that can be empty.
    AntlrEmptyRecursion(ProductionId),
    /// The nonterminals with indirect or hidden left recursion, as a grammar file writes them.
    AntlrLeftRecursion(Vec<String>),
    /// The cycle is in terms of `reduced`.
    PestLeftRecursion {
        reduced: Box<Grammar>,
        cycle: LeftRecursion,
    },
    JflapTooManyVariables,
    JflapTooManyTerminals,
    JflapNoStartRule,
}

impl ExportRefusal {
    pub(crate) fn is_about_lexer(&self) -> bool {
        use ExportRefusal::*;
        matches!(
            self,
            Lexer(_)
                | RegexWithAnchors(_)
                | RecursiveFragment(_)
                | LexerFeature { .. }
                | RegexMatchesEmpty(_)
                | NeverRead(_)
        )
    }
}

impl From<Exceeded> for ExportRefusal {
    fn from(exceeded: Exceeded) -> ExportRefusal {
        ExportRefusal::Lexer(LexProblem::Limit(exceeded))
    }
}

#[derive(Clone, Copy)]
pub(crate) enum LexerFeature {
    Modes,
    Context,
    More,
    Stop,
    EndRule,
    /// A longer match stands for its first character.
    FirstCharacter,
}

/// How the file differs from the grammar.
#[derive(Debug)]
pub(crate) enum ExportRemark {
    Renamed(Vec<Renaming>),
    UselessLeftOut,
    PrecedenceLeftOut,
    BisonTokensLeftOut,
    BisonAliasLeftOut {
        alias: String,
        token: String,
    },
    /// The order of this rule's alternatives cannot say all that the declarations do.
    AntlrRanksByOrder(Nonterminal),
    AntlrPrecedenceLeftOut(Vec<String>),
    /// gramtool reads the words of this class as `terminal`, which is named for the other class.
    AntlrClassLeftOut {
        class: WordKind,
        terminal: Terminal,
    },
    PestNotLl1,
    /// The literals and regexes at which pest may miss the longest match.
    PestShorterMatch(Vec<String>),
    JflapTokensLeftOut,
    /// gramtool skips a white-space terminal outside strings and comments.
    BlanksAreTokens,
    /// gramtool, like lark, tries only the terminals that can come next.
    ContextLeftOut,
    EofNotSupplied(Terminal),
}

#[derive(Debug)]
pub(crate) struct Renaming {
    pub symbol: Symbol,
    pub new_name: String,
}
