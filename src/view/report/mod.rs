//! One self-contained web page. Every step is computed here; the page's script only replays them.

mod expression;
mod forest;
mod grammar;
mod parse;
mod sets;
mod stepper;

use super::write::html::blocks;
use super::{Block, Document, Style, printable, render_diagnostic};
use crate::api::{Report, ReportSubject};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::Exceeded;
use maud::{DOCTYPE, PreEscaped, html};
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

impl Report {
    /// The whole web page, which needs no network.
    pub fn html(&self) -> String {
        match &self.subject {
            ReportSubject::Grammar(report) => {
                let title = match &report.name {
                    Some(name) => format!("The grammar {name}"),
                    None => "A grammar, step by step".to_owned(),
                };
                let mut sections = grammar::sections(&report.tables);
                sections.extend(report.parse.as_ref().map(parse::section));
                page(&title, &sections)
            }
            ReportSubject::Expression(report) => {
                page(&expression::title(report), &expression::sections(report))
            }
        }
    }
}

fn page(title: &str, sections: &[Section]) -> String {
    const NO_NETWORK: &str =
        "default-src 'none'; style-src 'unsafe-inline'; script-src 'unsafe-inline'";
    let page = html! {
        (DOCTYPE)
        html lang="en" {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                meta http-equiv="Content-Security-Policy" content=(NO_NETWORK);
                title { (printable(title)) }
                style { (PreEscaped(include_str!("page.css"))) }
            }
            body {
                header {
                    h1 { (printable(title)) }
                    @if sections.len() > 1 {
                        nav {
                            @for section in sections {
                                a href={ "#" (section.id) } { (section.title) }
                            }
                        }
                    }
                }
                main {
                    @for section in sections {
                        section id=(section.id) {
                            h2 { (section.title) }
                            (blocks(&section.summary.blocks))
                            @if let Some(stepper) = &section.stepper { (stepper.markup()) }
                            (blocks(&section.details.blocks))
                        }
                    }
                }
                script { (PreEscaped(include_str!("stepper.js"))) }
            }
        }
    };
    page.into_string() + "\n"
}
