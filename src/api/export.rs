//! `export`.

use super::error::Error;
use super::grammar::Grammar;
use super::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
pub use crate::export::ExportTarget;
use crate::grammar::Grammar as Model;
use crate::{export, words};
use schemars::JsonSchema;
use serde::Serialize;

/// What `export` is asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ExportRequest {
    /// The kind of file.
    pub target: ExportTarget,
    /// The name of an ANTLR grammar: a capital letter, then letters, digits or `_`.
    pub name: String,
}

impl Default for ExportRequest {
    fn default() -> ExportRequest {
        ExportRequest {
            target: ExportTarget::default(),
            name: "Exported".to_owned(),
        }
    }
}

/// A file for another tool: the result of `export`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct Exported {
    /// The whole file.
    pub text: String,
    /// Notes and warnings, among them all that the target renames or reads differently.
    pub diagnostics: Vec<Diagnostic>,
}

impl Grammar {
    /// Writes the grammar for another tool, or as a parser. Fails if the target cannot take it.
    ///
    /// ```
    /// use gramtool::{ExportTarget, Grammar};
    ///
    /// let answer: Grammar = "E -> E + id | id".parse()?;
    /// assert!(answer.export(ExportTarget::Yacc)?.text.contains("E '+' id"));
    /// let refusal = answer.export(ExportTarget::Python).unwrap_err();
    /// assert_eq!(refusal.diagnostics[0].code, "not-ll1");
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn export(&self, target: ExportTarget) -> Result<Exported, Error> {
        self.export_with(&ExportRequest {
            target,
            ..ExportRequest::default()
        })
    }

    /// The same, as a request asks.
    pub fn export_with(&self, request: &ExportRequest) -> Result<Exported, Error> {
        let model = &*self.model;
        let write = |model: &Model| {
            let mut remarks = Vec::new();
            let ExportRequest { target, name } = request;
            export::write(model, *target, name, &self.limits, &mut remarks)
                .map(|text| (text, remarks))
        };
        let mut diagnostics = self.notes();
        let is_lexer_unasked = model.declarations().generator.is_lexer_unasked;
        let written = match write(model) {
            Err(refusal) if is_lexer_unasked && refusal.is_about_lexer() => {
                diagnostics.push(words::export::lexer_left_out(refusal, model));
                write(&model.without_lexer())
            }
            written => written,
        };
        let (text, remarks) = written.map_err(|refusal| words::export::refusal(refusal, model))?;
        if request.target == ExportTarget::Yacc {
            diagnostics.extend(words::lr::misranking_warning(model));
        }
        for remark in remarks {
            diagnostics.push(words::export::remark(remark, model));
        }
        Ok(Exported { text, diagnostics })
    }
}

impl Outcome for Exported {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
