//! What a file for a parser generator, such as bison or CUP, says about the parser to be made.

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Generator {
    /// The terminal that the lexer returns at the end of the input: bison's token number 0.
    pub end_token: Option<String>,
    /// The terminal that marks where the parser recovers. No lexer returns it.
    pub error_token: Option<String>,
    /// A production that is written twice stays, and is a conflict.
    pub keeps_repeats: bool,
    /// As in lark, the lexer tries only the terminals that can come next.
    pub lexes_by_context: bool,
    /// The parser returns after a sentence even if input is left, as ANTLR's does without `EOF`.
    pub stops_early: bool,
    pub parser: WantedParser,
    pub lexer: LexerSource,
    /// Nobody named the lexer's file: it was found beside the grammar.
    pub is_lexer_unasked: bool,
    /// The lexers beside the grammar, if none has its stem.
    pub other_lexers: Vec<String>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum WantedParser {
    #[default]
    Usual,
    /// One that decides as the canonical LR(1) parser does.
    Lr1,
    /// One that follows both sides of a conflict, as with `%glr-parser`.
    General,
}

/// Where the token rules come from.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) enum LexerSource {
    /// The grammar's own file, if there are any.
    #[default]
    Own,
    /// They belong in another file, and none was read.
    Missing,
    File(String),
}
