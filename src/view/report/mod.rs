//! One self-contained web page. Every step is computed here; the page's script only replays them.

mod expression;
mod forest;
mod grammar;
mod page;
mod parse;
mod sets;
mod stepper;

use super::{Block, Document, Style, render_diagnostic};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Exceeded;
use stepper::Stepper;

pub(crate) struct Section {
    id: &'static str,
    title: String,
    /// What stands before the stepper.
    summary: Document,
    stepper: Option<Stepper>,
    /// Says all that the stepper does, for paper and for a browser without script.
    details: Document,
}

impl Section {
    fn new(
        id: &'static str,
        title: impl Into<String>,
        details: Result<Document, Exceeded>,
    ) -> Section {
        let details = details.unwrap_or_else(|exceeded| left_out("this part", exceeded).into());
        Section {
            id,
            title: title.into(),
            summary: Document::default(),
            stepper: None,
            details,
        }
    }
}

fn left_out(what: &str, exceeded: Exceeded) -> Block {
    Block::Paragraph(format!(
        "Not shown: {what}, as {exceeded} (--limit {}=N).",
        exceeded.limit.name()
    ))
}

fn diagnostic(diagnostic: &Diagnostic, source: &Source) -> Block {
    let style = Style {
        width: 80,
        is_ascii: false,
        has_color: false,
        is_fragment: false,
    };
    Block::Verbatim(render_diagnostic(
        &source.locate([diagnostic.clone()])[0],
        style,
    ))
}
