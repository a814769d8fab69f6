//! The three ways to write an expression on one line.

use schemars::JsonSchema;
use serde::Serialize;
use strum::{EnumMessage, IntoStaticStr, VariantArray};

/// Where an expression's operators stand.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    IntoStaticStr,
    strum::EnumString,
    VariantArray,
    EnumMessage,
    Serialize,
    JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ExprForm {
    /// Each operator between its operands.
    #[default]
    Infix,
    /// Each operator before its operands.
    Prefix,
    /// Each operator after its operands.
    Postfix,
}
