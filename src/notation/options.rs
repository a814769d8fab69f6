//! What a user can say about a file, to overrule what would be detected.

use crate::grammar::Conventions;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Notation {
    /// Each character is a symbol: E->TE'
    Compact,
    /// Spaces separate symbols, and brackets are terminals: E -> T E'
    #[value(alias = "spaced", alias = "arrow", alias = "plain")]
    Bnf,
    /// Bare { } [ ] ( ) * + ? repeat and group
    Ebnf,
    /// Rules end with a full stop, and an empty right side is ε
    Grammophone,
    /// A yacc or bison file
    #[value(alias = "bison")]
    Yacc,
    /// An ANTLR 4 file
    Antlr,
    /// A JFLAP file
    Jflap,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct ReadOptions {
    pub notation: Option<Notation>,
    pub start: Option<String>,
    /// A spelling, or `none`.
    pub epsilon: Option<String>,
    /// A character, or `none`.
    pub terminator: Option<String>,
    /// A sign, or `none` for white space.
    pub arrow: Option<String>,
    /// A sign, `line` or `leading`.
    pub separator: Option<String>,
    /// Texts that are terminals wherever they stand.
    pub literals: Vec<String>,
    /// Nothing but comments may be skipped.
    pub has_no_remarks: bool,
    pub conventions: Conventions,
}

impl ReadOptions {
    /// Whether `text` is a stated terminal. To state a bracket is to state its partner too.
    pub(super) fn is_literal(&self, text: &str) -> bool {
        let partner = match text {
            ")" => "(",
            "]" => "[",
            "}" => "{",
            _ => text,
        };
        self.literals
            .iter()
            .any(|literal| literal == text || literal == partner)
    }
}
