//! The parse of a report.
#![allow(unused_imports)]

use crate::analysis::Sets;
use crate::base::limits::Limit;
use crate::base::observer::Recording;
use crate::cli::grammar_argument::OptionalGrammar;
use crate::cli::output::{exists_already, write_file};
use crate::cli::session::{Answer, Failure, Session};
use crate::expr::Lexed;
use crate::expr::algorithm::{self, Algorithm};
use crate::language::explain_conflicts;
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::parse::{Lexer, Method, Parser};
use crate::view::Format;
use crate::view::pages::parse::{Expression, Page};
use crate::view::report::{self, Section};
use clap::ValueEnum;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use serde_json::json;
use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub(super) struct Parsed {
    pub section: Section,
    pub method: Method,
    pub accepted: bool,
}

pub(super) fn section(
    grammar: &crate::api::Grammar,
    input: &str,
    method: Option<Method>,
    session: &mut Session<'_>,
) -> Result<Parsed, Failure> {
    let (grammar, limits) = (&*grammar.model, &grammar.limits);
    let sets = &Sets::new(grammar);
    let ll = LlTable::new(grammar, sets);
    let parser = Parser::new(&ll, method, limits)?;
    let lr = LrTable::new(
        grammar,
        sets,
        parser.method.lr().unwrap_or(LrMethod::Lalr),
        limits,
    );
    let lr = lr.as_ref();
    let lexer = Lexer::new(grammar, sets)?;
    let mut source = session.read_input(Some(input), None)?;
    source.text = lexer.without_lookalikes(&source.text).into_owned();
    let tokens = &lexer.tokens(&source.text);
    let page = Page {
        grammar,
        tokens,
        method: parser.method,
        outcome: parser.parse(tokens)?,
        trace: parser.trace(tokens)?,
        all_trees: Vec::new(),
        expression: None,
        reference: None,
        limits,
    };
    let errors = page
        .outcome
        .errors
        .iter()
        .map(|error| error.diagnostic(grammar, tokens));
    let diagnostics: Vec<_> = parser
        .notes
        .iter()
        .cloned()
        .chain(lexer.notes(tokens))
        .chain(errors)
        .collect();
    session.diagnose(&source, &diagnostics);
    let section = (report::parse::section(&page, &source, &diagnostics, &ll, lr.ok()));
    Ok(Parsed {
        section,
        method: parser.method,
        accepted: page.outcome.tree.is_some(),
    })
}
