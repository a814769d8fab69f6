//! The results of `parse`.

use super::checks::{PestCheck, SecondParserCheck};
use super::request::ParseViews;
use super::tokens::InputToken;
use super::trace::ParseTrace;
use crate::api::flat_tree::{OperatorNode, ParseNode};
use crate::api::outcome::Outcome;
use crate::api::syntax_error::InputError;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::expr::OperatorTree;
use crate::grammar::Grammar as Model;
use crate::lex::KeptTokens;
use crate::parse::{Caveat, Check, Method, ParseTree, TreeCount};
use schemars::JsonSchema;
use serde::{Serialize, Serializer};
use std::fmt;
use std::ops::Deref;
use std::sync::Arc;

/// The parse of one input: the result of `parse`. The fields of its findings read as its own.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Parsed {
    /// The verdict, and all that goes with it.
    #[serde(flatten)]
    pub findings: ParseFindings,
    /// Notes and warnings, and the syntax errors.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) views: ParseViews,
    #[serde(skip)]
    pub(crate) trees: KeptTrees,
    #[serde(skip)]
    pub(crate) input: KeptTokens,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) limits: Limits,
}

/// The trees in the form in which they are drawn.
#[derive(Clone, Debug)]
pub(crate) struct KeptTrees {
    pub chosen: Option<ParseTree>,
    /// Empty unless they were asked for.
    pub all: Vec<ParseTree>,
    pub operators: Option<OperatorTree>,
}

/// What a parser has found out about one input.
///
/// A field of the type `Option<Option<_>>` is `None` if it was not asked for, and `Some(None)` if
/// the input has no such thing.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ParseFindings {
    /// Whether the parser accepts the input.
    pub accepted: bool,
    /// The parser that was used.
    pub method: Method,
    /// The numbers of the productions of the leftmost derivation, if the input is accepted.
    pub derivation: Option<Vec<usize>>,
    /// How many trees the productions give the input, unless it is too long to count them.
    pub tree_count: Option<ParseTreeCount>,
    /// The expression with each operator before its operands.
    pub prefix: Option<String>,
    /// The expression with the fewest parentheses.
    pub infix: Option<String>,
    /// The expression with each operator after its operands.
    pub postfix: Option<String>,
    /// Why an accepted input has no prefix, infix or postfix form.
    pub no_expression: Option<String>,
    /// The syntax errors of a rejected input.
    pub errors: Vec<InputError>,
    /// The check by pest.
    pub reference: Option<PestCheck>,
    /// Why pest cannot judge.
    pub no_reference: Option<String>,
    /// The check by another algorithm, where pest cannot judge.
    pub second_check: Option<SecondParserCheck>,
    /// The numbers of the productions of the rightmost derivation. Only an LR parser gives it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rightmost_derivation: Option<Option<Vec<usize>>>,
    /// The leftmost derivations of all trees, up to a limit, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub derivations: Option<Vec<Vec<usize>>>,
    /// The nodes of the parse tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tree: Option<Option<Vec<ParseNode>>>,
    /// The nodes of the operator tree.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub ast: Option<Option<Vec<OperatorNode>>>,
    /// The tokens, if they were asked for.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub tokens: Option<Vec<InputToken>>,
    /// The steps, if they were asked for. pest shows none.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<ParseTrace>,
    /// How many more steps there are than the trace holds.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace_left_out: Option<usize>,
    #[serde(skip)]
    pub(crate) caveat: Option<Caveat>,
    #[serde(skip)]
    pub(crate) check: Option<Check>,
}

/// A number of parse trees. It is written as text, since it can be huge, or `infinite`.
#[derive(Clone, Debug, PartialEq, Eq, JsonSchema)]
pub struct ParseTreeCount(#[schemars(with = "String")] pub(crate) TreeCount);

impl ParseTreeCount {
    /// Whether there is more than one tree, which proves the grammar ambiguous.
    pub fn is_several(&self) -> bool {
        self.0.is_several()
    }

    /// The number, if it is finite and fits.
    pub fn to_u64(&self) -> Option<u64> {
        match &self.0 {
            TreeCount::Finite(count) => count.try_into().ok(),
            TreeCount::Infinite | TreeCount::TooMany(_) => None,
        }
    }
}

impl fmt::Display for ParseTreeCount {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl Serialize for ParseTreeCount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

/// The parses of all lines of a text: the result of `parse --lines`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ParsedLines {
    /// Whether every line is accepted.
    pub accepted: bool,
    /// The parser that was used.
    pub method: Method,
    /// Each line, empty ones too.
    pub lines: Vec<ParsedLine>,
    /// Notes and warnings. The syntax errors are with their lines.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) views: ParseViews,
}

/// The parse of one line. The fields of its findings read as its own.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct ParsedLine {
    /// The verdict, and all that goes with it.
    #[serde(flatten)]
    pub findings: ParseFindings,
    /// Its number, counted from 1.
    pub line: usize,
    /// Its text.
    pub input: String,
}

impl Deref for Parsed {
    type Target = ParseFindings;

    fn deref(&self) -> &ParseFindings {
        &self.findings
    }
}

impl Deref for ParsedLine {
    type Target = ParseFindings;

    fn deref(&self) -> &ParseFindings {
        &self.findings
    }
}

impl Outcome for Parsed {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.accepted
    }
}

impl Outcome for ParsedLines {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.accepted
    }
}
