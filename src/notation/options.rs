//! What a user can say about a file, to overrule what would be detected.

use super::decode::Encoding;
use super::files::LexerFile;
use crate::grammar::Conventions;

/// A way to write a grammar.
#[non_exhaustive]
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub enum Notation {
    /// Each character is a symbol: E->TE'
    Compact,
    /// Spaces separate symbols, and brackets are terminals: E -> T E'
    Bnf,
    /// Bare { } [ ] ( ) * + ? repeat and group
    Ebnf,
    /// Rules end with a full stop, and an empty right side is ε
    Grammophone,
    /// A yacc or bison file
    Yacc,
    /// An ANTLR 4 file
    Antlr,
    /// A JFLAP file
    Jflap,
    /// A CUP file
    Cup,
    /// An ocamlyacc or Menhir file
    Menhir,
    /// A lark file
    Lark,
    /// The ABNF of the RFCs
    Abnf,
    /// The EBNF of XML and other W3C standards
    W3c,
    /// The EBNF of ISO 14977, with commas
    Iso,
    /// The EBNF of Wirth and of the Go specification
    Go,
    /// The EBNF of Python's manual and Grammar files
    Python,
    /// An alternative on each line, as in the C, C++ and Java standards
    Annex,
}

/// What the terminals of a standard's grammar are.
#[non_exhaustive]
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
)]
#[strum(serialize_all = "kebab-case")]
pub enum Terminals {
    /// The rules account for every character, white space too
    Characters,
    /// White space may stand between words
    Tokens,
}

/// What overrules the detection of a notation. By default all is detected.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The notation.
    pub notation: Option<Notation>,
    /// The start symbol.
    pub start: Option<String>,
    /// The spelling of ε, or `none`.
    pub epsilon: Option<String>,
    /// What ends each rule: `;`, `.`, `,` or `none`.
    pub terminator: Option<String>,
    /// The arrow, or `none` for white space.
    pub arrow: Option<String>,
    /// What separates alternatives: a sign, `line`, `leading`, `space` or `none`.
    pub separator: Option<String>,
    /// Texts that are terminals wherever they stand.
    pub literals: Vec<String>,
    /// Nothing but comments may be skipped.
    pub has_no_remarks: bool,
    /// What the terminals are, in a standard's notation.
    pub terminals: Option<Terminals>,
    /// The file that describes the tokens.
    pub lexer: LexerFile,
    /// The encoding of the lexer and of the files beside the grammar.
    pub(crate) encoding: Option<&'static Encoding>,
    /// The textbook's conventions that results follow.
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
