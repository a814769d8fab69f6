//! The sections of a report, put together.

use super::{Section, expression, grammar, parse};
use crate::api::{Report, ReportSubject};
use crate::view::printable;
use crate::view::write::html::blocks;
use maud::{DOCTYPE, PreEscaped, html};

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
