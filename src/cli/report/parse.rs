//! The parse of a report.

use crate::api::{Grammar, ParseMethod};
use crate::cli::session::{Failure, Session};
use crate::view::report::{self, Section};

pub(super) struct ParseSection {
    pub section: Section,
    pub method: ParseMethod,
    pub accepted: bool,
}

pub(super) fn section(
    grammar: &Grammar,
    input: &str,
    method: Option<ParseMethod>,
    session: &mut Session<'_>,
) -> Result<ParseSection, Failure> {
    let report = grammar.parse_report(input, method)?;
    session.tell(&report.parsed.diagnostics);
    Ok(ParseSection {
        section: report::parse::section(&report),
        method: report.parsed.method,
        accepted: report.parsed.accepted,
    })
}
