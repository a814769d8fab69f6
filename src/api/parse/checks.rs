//! The second opinions on a parse.

use crate::parse::{Agreement, Method, SecondCheck};
use schemars::JsonSchema;
use serde::Serialize;

/// How the result of pest, an independent parser, stands to ours.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct PestCheck {
    /// If not, one of the two parsers has a fault.
    pub agrees: bool,
    /// The finding, in English.
    pub detail: String,
    /// What was compared.
    pub compared: &'static [ParseAspect],
}

/// How the result of another algorithm of ours stands to that of the parser.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct SecondParserCheck {
    /// If not, one of the two parsers has a fault.
    pub agrees: bool,
    /// The finding, in English.
    pub detail: String,
    /// What was compared.
    pub compared: &'static [ParseAspect],
    /// The other algorithm.
    pub method: Method,
}

/// Something on which two parsers can be compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ParseAspect {
    /// Whether they accept the input.
    Verdict,
    /// Their parse trees.
    Tree,
    /// Their postfix forms.
    Postfix,
    /// Whether the productions derive the input, however conflicts are settled.
    Language,
}

fn aspects(agreement: Agreement) -> &'static [ParseAspect] {
    use ParseAspect::{Language, Postfix, Tree, Verdict};
    match agreement {
        Agreement::SameTreeAndPostfix | Agreement::DifferentPostfix => &[Verdict, Tree, Postfix],
        Agreement::SameTree | Agreement::DifferentTrees => &[Verdict, Tree],
        Agreement::DerivedButRuledOut => &[Language],
        _ => &[Verdict],
    }
}

impl PestCheck {
    pub(super) fn new(agreement: Agreement) -> PestCheck {
        PestCheck {
            agrees: agreement.agrees(),
            detail: agreement.by_pest(),
            compared: aspects(agreement),
        }
    }
}

impl SecondParserCheck {
    /// Null if the input was too long for the check.
    pub(super) fn new(check: SecondCheck) -> Option<SecondParserCheck> {
        let agreement = check.agreement?;
        Some(SecondParserCheck {
            agrees: agreement.agrees(),
            detail: check.to_string(),
            compared: aspects(agreement),
            method: check.method,
        })
    }
}
