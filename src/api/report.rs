//! `report`.

use super::error::Error;
use super::expr::{ExprAlgorithm, ExprReport, Operators, expr_report};
use super::grammar::Grammar;
use super::outcome::Outcome;
use super::parse::{ParseMethod, ParseReport};
use super::sets_and_tables::SetsAndTables;
use crate::base::diagnostic::Diagnostic;
use crate::base::observer::Observer;
use crate::lr::LrMethod;
use schemars::JsonSchema;
use serde::Serialize;

/// What a report on a grammar is to show.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ReportRequest {
    /// What the page's title calls the grammar.
    pub name: Option<String>,
    /// A text whose parse to step through.
    pub input: Option<String>,
    /// The parser, and the kind of LR table. Without it, the first parser that fits is taken.
    pub method: Option<ParseMethod>,
}

/// The result of `report`.
///
/// [`Report::html`] is the web page.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Report {
    /// The file that holds the page, set by whoever writes it.
    pub out: Option<String>,
    /// Whether the input was accepted, if there was one.
    pub accepted: Option<bool>,
    /// Notes and warnings, and the errors in the input.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) subject: ReportSubject,
}

#[derive(Clone, Debug)]
pub(crate) enum ReportSubject {
    Grammar(Box<GrammarReport>),
    Expression(Box<ExprReport>),
}

#[derive(Clone, Debug)]
pub(crate) struct GrammarReport {
    pub name: Option<String>,
    pub tables: SetsAndTables,
    pub parse: Option<ParseReport>,
}

impl Grammar {
    /// Gathers the sets, the tables and the automaton for one web page.
    pub fn report(&self) -> Result<Report, Error> {
        self.report_with(&ReportRequest::default())
    }

    /// The same, and the parse of an input.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S b | ε".parse()?;
    /// let mut request = gramtool::ReportRequest::default();
    /// request.input = Some("aabb".to_owned());
    /// let report = grammar.report_with(&request)?;
    /// assert_eq!(report.accepted, Some(true));
    /// assert!(report.html().starts_with("<!DOCTYPE html>"));
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn report_with(&self, request: &ReportRequest) -> Result<Report, Error> {
        self.report_observed(request, &mut ())
    }

    /// `progress` hears of the search for ambiguities.
    pub(crate) fn report_observed(
        &self,
        request: &ReportRequest,
        progress: &mut impl Observer<usize>,
    ) -> Result<Report, Error> {
        let parse = match &request.input {
            Some(input) => Some(self.parse_report(input, request.method)?),
            None => None,
        };
        let parsed = parse.as_ref().map(|parse| &parse.parsed);
        let method = parsed.map(|parsed| parsed.method).or(request.method);
        let lr_method = method.and_then(ParseMethod::lr).unwrap_or(LrMethod::Lalr);
        let tables = self.sets_and_tables(lr_method, progress);

        let mut diagnostics = tables.diagnostics.clone();
        if let Some(parsed) = parsed {
            diagnostics.extend_from_slice(&parsed.diagnostics);
        }
        Ok(Report {
            out: None,
            accepted: parsed.map(|parsed| parsed.accepted),
            diagnostics,
            subject: ReportSubject::Grammar(Box::new(GrammarReport {
                name: request.name.clone(),
                tables,
                parse,
            })),
        })
    }
}

impl Operators {
    /// Gathers the steps of an algorithm on an expression for one web page.
    pub fn report(&self, text: &str, algorithm: ExprAlgorithm) -> Result<Report, Error> {
        let report = expr_report(text, self, algorithm)?;
        Ok(Report {
            out: None,
            accepted: Some(report.is_accepted()),
            diagnostics: report.parse.diagnostics.clone(),
            subject: ReportSubject::Expression(Box::new(report)),
        })
    }
}

impl Outcome for Report {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.accepted != Some(false)
    }
}
