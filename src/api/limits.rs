//! `limits`.

use super::outcome::Outcome;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Limit, Limits};
use schemars::JsonSchema;
use serde::Serialize;

/// The limits in force: the result of `limits`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LimitList {
    /// Every limit.
    pub limits: Vec<LimitEntry>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
}

/// One limit.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LimitEntry {
    /// The name by which it is changed.
    pub name: &'static str,
    /// The most that is allowed.
    pub value: usize,
    /// What is counted.
    pub counts: &'static str,
}

impl Limits {
    /// Lists the limits with their values.
    pub fn list(&self) -> LimitList {
        let entry = |&limit: &Limit| LimitEntry {
            name: limit.name(),
            value: self.get(limit),
            counts: limit.counts(),
        };
        LimitList {
            limits: Limit::ALL.iter().map(entry).collect(),
            diagnostics: Vec::new(),
        }
    }
}

impl Outcome for LimitList {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }
}
