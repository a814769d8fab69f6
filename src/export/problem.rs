//! What a target cannot take, and what it reads differently.

use crate::analysis::LeftRecursion;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};
use crate::lex::{LexProblem, WordKind};

/// Why no file is written.
pub(crate) enum ExportRefusal {
    EmptyLanguage,
    /// The grammar has no lexer in gramtool either.
    Lexer(LexProblem),
    RegexWithAnchors(String),
    RegexTooLarge(String),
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
}

#[derive(Debug)]
pub(crate) struct Renaming {
    pub symbol: Symbol,
    pub new_name: String,
}
