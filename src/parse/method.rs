//! The parsing methods.

use crate::lr::LrMethod;

/// A way to parse.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[schemars(rename = "ParseMethod")]
#[non_exhaustive]
pub enum Method {
    /// Top-down, by the LL(1) table.
    Ll1,
    /// Recursive descent, with the same choices.
    Descent,
    /// Bottom-up, by the LR(0) table.
    Lr0,
    /// Bottom-up, by the SLR table.
    Slr,
    /// Bottom-up, by the LALR(1) table.
    Lalr,
    /// Bottom-up, by the canonical LR(1) table.
    Lr1,
    /// Earley's parser, for any grammar.
    Earley,
    /// The parser of Cocke, Younger and Kasami, for any grammar.
    Cyk,
    /// The PEG parser pest.
    Pest,
}

impl Method {
    pub(crate) fn lr(self) -> Option<LrMethod> {
        LrMethod::ALL
            .into_iter()
            .find(|&method| Method::from(method) == self)
    }
}

impl From<LrMethod> for Method {
    fn from(method: LrMethod) -> Method {
        [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1][method as usize]
    }
}
