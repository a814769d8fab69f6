//! The words for what `ll` reports.

use super::phrase::list;
use super::phrase::ranking;
use crate::base::diagnostic::Diagnostic;
use crate::grammar::Grammar;
use crate::ll::{Conflict, LlCause};

impl Conflict {
    pub(crate) fn explain_cause(&self, grammar: &Grammar) -> String {
        let nonterminal = grammar.show(self.nonterminal);
        let terminal = grammar.show(self.terminal);
        match &self.cause {
            LlCause::LeftRecursion(cycle) => cycle.explain(grammar),
            LlCause::CommonPrefix(prefix) => {
                let sharing = self
                    .productions
                    .iter()
                    .filter(|&&id| grammar.rhs(id).starts_with(prefix));
                let numbers = list(
                    sharing.map(|&id| format!("({})", grammar.number(id))),
                    "and",
                );
                format!(
                    "a common prefix: {numbers} begin with {}",
                    grammar.show_all(prefix)
                )
            }
            LlCause::SameFirstTerminal => {
                format!(
                    "overlapping FIRST sets: the right sides look different, \
                 but they derive strings with the common prefix {terminal}"
                )
            }
            LlCause::FirstAndFollow(empty) => format!(
                "a FIRST/FOLLOW conflict: {terminal} is in both FIRST({nonterminal}) and \
                 FOLLOW({nonterminal}), and {nonterminal} is nullable by ({})",
                grammar.number(*empty)
            ),
            LlCause::SeveralNullable => {
                format!(
                    "several nullable alternatives: each of these right sides can be empty, \
                 and {terminal} is in FOLLOW({nonterminal})"
                )
            }
        }
    }

    /// What the conflicts with this kind of cause have in common.
    pub(crate) fn title(&self) -> &'static str {
        match self.cause {
            LlCause::LeftRecursion(_) => "Left recursion",
            LlCause::CommonPrefix(_) => "Common prefixes",
            LlCause::SameFirstTerminal => "Overlapping FIRST sets",
            LlCause::FirstAndFollow(_) => "FIRST overlaps FOLLOW",
            LlCause::SeveralNullable => "Several nullable alternatives",
        }
    }

    pub(crate) fn cure(&self) -> &'static str {
        match self.cause {
            LlCause::LeftRecursion(_) => {
                "remove the left recursion: A -> A x | y becomes A -> y A' and A' -> x A' | ε"
            }
            LlCause::CommonPrefix(_) => {
                "left-factor: A -> x y | x z becomes A -> x A' and A' -> y | z"
            }
            LlCause::SameFirstTerminal => {
                "replace the leading nonterminal by its alternatives, then left-factor"
            }
            LlCause::FirstAndFollow(_) => {
                "write the alternatives in where the nonterminal is used, then left-factor. \
                 If the grammar is ambiguous here, as with a dangling else, change the language or \
                 let the parser prefer the alternative that is not empty"
            }
            LlCause::SeveralNullable => "leave only one alternative that can be empty",
        }
    }
}

/// Says that an LL(1) table takes no notice of precedence, if the grammar declares any.
pub(crate) fn precedence_note(grammar: &Grammar) -> Option<Diagnostic> {
    let message = format!("an LL(1) table ignores {}", ranking(grammar));
    let note = || Diagnostic::note("precedence-ignored", message);
    grammar.declarations().has_precedence().then(note)
}
