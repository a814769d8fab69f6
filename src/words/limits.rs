//! The words for a limit that is passed.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit};
use std::fmt;

impl Limit {
    /// What is counted, with the flag that asks for it if only one does.
    pub(crate) fn counts(self) -> &'static str {
        match self {
            Limit::Groupings => "trees of an expression for --all-trees",
            _ => self.unit(),
        }
    }
}

impl Exceeded {
    pub(crate) fn hint(&self) -> String {
        format!(
            "raise it with --limit {}={}",
            self.limit.name(),
            self.value.max(1).saturating_mul(10)
        )
    }
}

impl fmt::Display for Exceeded {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "this passes the limit of {} {}",
            self.value,
            self.limit.counts()
        )
    }
}

impl From<Exceeded> for Diagnostic {
    fn from(exceeded: Exceeded) -> Diagnostic {
        Diagnostic::error("limit", exceeded.to_string()).hint(exceeded.hint())
    }
}
