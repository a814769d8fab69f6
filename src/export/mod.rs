//! A grammar as a file for another tool, or as a program. No I/O.
//!
//! Each target refuses what it cannot take, and adds a remark for whatever it reads differently.

mod antlr;
mod antlr_tokens;
mod descent;
mod dfa;
mod jflap;
mod lexicon;
mod names;
mod pest;
mod pest_tokens;
mod python;
mod regex;
mod rust;
mod yacc;

use crate::analysis::{Sets, Usefulness};
use crate::base::diagnostic::Diagnostic;
use crate::grammar::Grammar;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Target {
    /// A grammar for bison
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
    target: Target,
    antlr_name: &str,
    remarks: &mut Vec<Diagnostic>,
) -> Result<String, Diagnostic> {
    if target != Target::Jflap
        && Usefulness::new(grammar)
            .unproductive()
            .contains(&grammar.start())
    {
        return Err(Diagnostic::error(
            "TODO",
            "the grammar derives no sentence, so there is nothing to parse",
        )
        .hint("add an alternative that ends the recursion"));
    }
    if grammar.declarations().has_precedence() && !matches!(target, Target::Yacc | Target::Antlr) {
        remarks.push(Diagnostic::warning(
            "TODO",
            "the precedence declarations are left out",
        ));
    }
    let sets = Sets::new(grammar);
    match target {
        Target::Yacc => yacc::write(grammar, remarks),
        Target::Antlr => antlr::write(grammar, &sets, antlr_name, remarks),
        Target::Pest => pest::write(grammar, &sets, remarks),
        Target::Jflap => jflap::write(grammar, remarks),
        Target::Python => python::write(grammar, &sets),
        Target::Rust => rust::write(grammar, &sets),
    }
}

/// For the targets that reject or mistake useless rules.
fn useful_productions(grammar: &Grammar, remarks: &mut Vec<Diagnostic>) -> Usefulness {
    let usefulness = Usefulness::new(grammar);
    if !grammar.production_ids().all(|id| usefulness.is_useful(id)) {
        remarks.push(Diagnostic::note(
            "TODO",
            "the productions that no sentence uses are left out",
        ));
    }
    usefulness
}
