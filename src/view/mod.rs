//! From results to what is printed.
//!
//! A page in `pages` turns one kind of result into a [`Document`]. A writer in
//! `write` turns any document into one format, and is the only place that escapes users' text.

mod diagnostic;
mod document;
pub(crate) mod pages;
mod render;
mod report;
pub(crate) mod write;

pub(crate) use diagnostic::render_diagnostic;
pub(crate) use document::{Block, Document, Fit, Graph, GraphNode, Table, Tree};
pub(crate) use render::Page;
pub use render::Render;
pub(crate) use write::printable;
pub use write::{Format, Style};
