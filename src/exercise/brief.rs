//! What a teacher asks for.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::grammar::Grammar;
use crate::words::exercise::LEAVE_OUT_GRAMMAR;

pub(crate) struct Brief<'r> {
    /// 1, 2 or 3.
    pub level: usize,
    pub grammar: Option<&'r Grammar>,
    /// The words for the teacher's language in `write-grammar`.
    pub description: Option<&'r str>,
    pub limits: &'r Limits,
}

impl Brief<'_> {
    pub(super) fn by_level<T>(&self, choices: [T; 3]) -> T {
        choices
            .into_iter()
            .nth(self.level - 1)
            .expect("there are three levels")
    }

    /// The teacher's grammar, or else an invented one.
    pub(super) fn grammar_or(&self, invent: impl FnOnce() -> Grammar) -> Grammar {
        self.grammar.cloned().unwrap_or_else(invent)
    }
}

pub(super) fn unfit(reason: &str) -> Diagnostic {
    Diagnostic::error(
        "unfit-grammar",
        format!("this grammar does not fit the exercise: {reason}"),
    )
    .hint(LEAVE_OUT_GRAMMAR)
}
