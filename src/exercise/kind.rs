//! The kinds of exercise.

/// A kind of exercise.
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
#[non_exhaustive]
pub enum ExerciseKind {
    /// Compute FIRST and FOLLOW
    FirstFollow,
    /// Fill in an LL(1) table
    Ll1Table,
    /// Derive a sentence
    Derivation,
    /// List a bottom-up parser's actions
    ShiftReduce,
    /// Compute LR(0) item sets
    LrItems,
    /// Say which classes a grammar is in
    Classify,
    /// Remove left recursion
    LeftRecursion,
    /// Left-factor a grammar
    LeftFactor,
    /// Find a sentence with two trees
    Ambiguity,
    /// Write a grammar for a described language
    WriteGrammar,
    /// Write expressions in prefix and postfix
    Linearize,
    /// Group expressions by binding powers
    BindingPowers,
}

impl ExerciseKind {
    /// Whether the answer depends on how the grammar is augmented.
    pub(super) fn is_bottom_up(self) -> bool {
        matches!(self, Self::ShiftReduce | Self::LrItems | Self::Classify)
    }
}
