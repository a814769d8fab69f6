//! The sets and tables of a report.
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

pub(super) fn sections(
    grammar: &crate::api::Grammar,
    lr_method: LrMethod,
    session: &mut Session<'_>,
) -> Result<Vec<Section>, Failure> {
    let (grammar, limits) = (&*grammar.model, &grammar.limits);
    if let Some(note) = crate::lr::augmentation_note(grammar) {
        session.report(note);
    }
    let mut recording = Recording::new(limits.get(Limit::TraceSteps));
    let sets = &Sets::observed(grammar, &mut recording);
    let ll = LlTable::new(grammar, sets);
    let lr = LrTable::new(grammar, sets, lr_method, limits);
    let lr = lr.as_ref().map_err(|exceeded| *exceeded);
    let conflicts = match lr {
        Ok(table) if report::grammar::lr_fits(table, limits).is_ok() => explain_conflicts(
            table,
            limits.get(Limit::Explained),
            limits,
            &mut session.progress("searching for ambiguities", limits.get(Limit::SearchSteps)),
        ),
        _ => Vec::new(),
    };
    let sections = vec![
        report::grammar::productions(grammar, limits),
        report::sets::section(grammar, sets, &recording, limits),
        report::grammar::ll_table(&ll, limits),
        report::grammar::lr_table(lr_method, lr, &conflicts, limits),
        report::grammar::automaton(lr, limits),
    ];
    Ok(sections)
}
