//! From results to what is printed.
//!
//! A page in `pages` turns one kind of result into a [`Document`] and into JSON. A writer in
//! `write` turns any document into one format, and is the only place that escapes users' text.

mod diagnostic;
mod document;
pub(crate) mod pages;
pub(crate) mod report;
mod write;

pub(crate) use diagnostic::render_diagnostic;
pub(crate) use document::{Block, Document, Fit, Graph, GraphNode, Table, Tree};
pub(crate) use write::{Format, Style, printable, write, write_json};
