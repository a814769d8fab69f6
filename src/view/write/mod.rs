//! One writer for each format.

mod columns;
mod csv;
mod diagram;
mod dot;
mod elide;
mod graph_layout;
pub(super) mod html;
pub(crate) mod json;
mod latex;
mod markdown;
mod style;
pub(super) mod svg;
mod text;
mod tree_layout;

use super::{Block, Document};
pub use style::Style;
pub(crate) use style::printable;

/// A format for results.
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
#[allow(missing_docs, reason = "a doc would be printed as help for the flag")]
pub enum Format {
    Text,
    Json,
    Markdown,
    Latex,
    Csv,
    Dot,
    Svg,
}

/// `None` if the document has nothing that the format can show. JSON is not made from documents.
pub(crate) fn write(document: &Document, format: Format, style: Style) -> Option<String> {
    let pictures: Vec<&Block> = document
        .blocks
        .iter()
        .filter(|block| matches!(block, Block::Trees(_) | Block::Graph(_)))
        .collect();
    match format {
        Format::Text => Some(text::write(document, style)),
        Format::Markdown => Some(markdown::write(document, style)),
        Format::Latex => Some(latex::write(document, style)),
        Format::Csv => csv::write(document),
        Format::Dot => (!pictures.is_empty()).then(|| dot::write(&pictures)),
        Format::Svg => (!pictures.is_empty()).then(|| svg::write(&pictures)),
        Format::Json => None,
    }
}
