//! The four LR methods.

/// A way to build an LR table. They are ordered from the weakest to the strongest.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum LrMethod {
    /// Reduces on every lookahead
    Lr0,
    /// Reduces on the FOLLOW set of the left side
    Slr,
    /// Merges the LR(1) states that have the same core
    Lalr,
    /// Keeps states with different lookaheads apart
    Lr1,
}

impl LrMethod {
    pub(crate) const ALL: [LrMethod; 4] =
        [LrMethod::Lr0, LrMethod::Slr, LrMethod::Lalr, LrMethod::Lr1];
}
