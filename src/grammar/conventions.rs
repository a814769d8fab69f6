//! The choices in which textbooks differ. None of them changes a grammar's language.

/// The choices in which textbooks differ.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Conventions {
    /// The number of the first production: 0 or 1.
    pub first_number: usize,
    /// When the LR methods add a start rule.
    pub augment: Augment,
    /// The start rule was written with the end marker after it: `S -> E $`.
    pub(crate) has_written_marker: bool,
}

impl Default for Conventions {
    fn default() -> Conventions {
        Conventions {
            first_number: 1,
            augment: Augment::Auto,
            has_written_marker: false,
        }
    }
}

/// When the LR methods add `S' -> S`.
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
pub enum Augment {
    /// Unless the grammar has such a rule already
    Auto,
    /// Also if the grammar has such a rule already
    Always,
}
