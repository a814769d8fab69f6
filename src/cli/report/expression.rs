//! A report on an expression.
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

pub(super) struct Contents {
    pub title: String,
    pub sections: Vec<Section>,
    /// `None` without an input.
    pub accepted: Option<bool>,
}

pub(super) fn contents(
    text: Option<&str>,
    operators: Option<&Path>,
    algorithm: Option<Algorithm>,
    session: &mut Session<'_>,
) -> Result<Contents, Failure> {
    let (file, table) = session.load_operators(operators)?;
    let source = &session.read_input(text, None)?;
    let (lexed, limits) = (&Lexed::new(&table, &source.text), &session.limits.clone());
    let algorithm = algorithm.unwrap_or(Algorithm::Pratt);
    let mut recording = Recording::new(limits.get(Limit::TraceSteps));
    let result =
        algorithm::parse(algorithm, lexed, limits, &mut recording).map(|written| Expression {
            infix: table.infix(&written.tree),
            tree: written.tree,
        });
    if let Err(refusal) = &result {
        session.diagnose(source, std::slice::from_ref(&refusal.diagnostic));
        if !refusal.is_rejection {
            return Err(Failure::Reported);
        }
    }
    let run = report::expression::Run {
        algorithm,
        source,
        lexed,
        recording,
        result,
    };
    let shown: String = source.text.chars().take(60).collect();
    Ok(Contents {
        title: format!(
            "The expression {shown}{}",
            if shown == source.text { "" } else { "…" }
        ),
        sections: vec![
            report::expression::section(&run, limits),
            report::expression::operators(&file),
        ],
        accepted: Some(run.result.is_ok()),
    })
}
