//! The kinds of file, and the writer of each.

use super::descent::DescentPlan;
use super::problem::{ExportRefusal, ExportRemark};
use super::scanner::tables;
use super::{antlr, jflap, pest, python, rust, yacc};
use crate::analysis::{Sets, Usefulness};
use crate::base::limits::Limits;
use crate::grammar::Grammar;

/// A kind of file that a grammar can be written as.
#[derive(
    Clone,
    Copy,
    Debug,
    Default,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::EnumString,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum ExportTarget {
    /// A grammar for bison
    #[default]
    Yacc,
    /// A combined grammar for ANTLR 4
    Antlr,
    /// A parsing expression grammar for pest
    Pest,
    /// A .jff file for JFLAP
    Jflap,
    /// A recursive-descent parser in Python, for an LL(1) grammar
    Python,
    /// A recursive-descent parser in Rust, for an LL(1) grammar
    Rust,
}

pub(crate) fn write(
    grammar: &Grammar,
    target: ExportTarget,
    antlr_name: &str,
    limits: &Limits,
    remarks: &mut Vec<ExportRemark>,
) -> Result<String, ExportRefusal> {
    let is_empty = Usefulness::new(grammar)
        .unproductive()
        .contains(&grammar.start());
    if is_empty && target != ExportTarget::Jflap {
        return Err(ExportRefusal::EmptyLanguage);
    }
    let takes_precedence = matches!(target, ExportTarget::Yacc | ExportTarget::Antlr);
    if grammar.declarations().has_precedence() && !takes_precedence {
        remarks.push(ExportRemark::PrecedenceLeftOut);
    }
    let sets = Sets::new(grammar);
    match target {
        ExportTarget::Yacc => yacc::write(grammar, remarks),
        ExportTarget::Antlr => antlr::write(grammar, &sets, antlr_name, limits, remarks),
        ExportTarget::Pest => pest::write(grammar, &sets, limits, remarks),
        ExportTarget::Jflap => jflap::write(grammar, remarks),
        ExportTarget::Python => {
            let plan = DescentPlan::new(grammar, &sets)?;
            let lexer = tables(grammar, &sets, &python::PYTHON, limits, remarks)?;
            Ok(python::write(&plan, &lexer))
        }
        ExportTarget::Rust => {
            let plan = DescentPlan::new(grammar, &sets)?;
            let lexer = tables(grammar, &sets, &rust::RUST, limits, remarks)?;
            Ok(rust::write(&plan, &lexer))
        }
    }
}
