//! The words for the steps of a rewriting, and for what it could not keep or reach.

use super::phrase::{code, count, list};
use crate::base::diagnostic::Diagnostic;
use crate::ll::{Conflict, LlTable};
use crate::transform::{Caveat, Motive};

impl Motive {
    /// The reason for a step, as a clause.
    pub(crate) fn explain(&self) -> String {
        match self {
            Motive::Unproductive(names) => format!(
                "no string of terminals can be derived from {}",
                list(names, "or")
            ),
            Motive::Unreachable(names) => {
                format!("the start symbol does not lead to {}", list(names, "or"))
            }
            Motive::DeadEnd => {
                "an alternative goes if it needs a nonterminal that has no rule left".to_owned()
            }
            Motive::NewStart => {
                "the empty sentence needs a start symbol that no right side uses".to_owned()
            }
            Motive::NullableVariants => {
                "each nullable symbol is either kept or left out, so that no symbol has to derive ε"
                    .to_owned()
            }
            Motive::UnitRule => "a lone nonterminal is replaced by its own alternatives".to_owned(),
            Motive::LiftedTerminals => "these terminals get nonterminals of their own".to_owned(),
            Motive::LongSide => "a long right side becomes a chain of pairs".to_owned(),
            Motive::CommonPrefix(prefix) => format!(
                "alternatives share the prefix {prefix}, so the choice is put off until after it"
            ),
            Motive::NonEmptyVersion { version, original } => {
                format!("{version} derives what {original} does, but never ε")
            }
            Motive::HiddenLeftRecursion => "a symbol that can be empty hides left recursion, \
                so its two cases are written apart"
                .to_owned(),
            Motive::IndirectLeftRecursion { member, through } => format!(
                "{member} is left-recursive through {through}, \
                 so the leading {through} is written out"
            ),
            Motive::ImmediateLeftRecursion { member, tail } => format!(
                "{member} is immediately left-recursive, so what it repeats moves to {tail}"
            ),
            Motive::EndlessRecursion(name) => {
                format!("{name} never stops recursing, so it derives nothing")
            }
            Motive::DerivesItself(name) => format!("{name} derives itself, which adds nothing"),
            Motive::LeadingNonterminal => {
                "each leading nonterminal is written out, so that a terminal comes first".to_owned()
            }
            Motive::LeftCorners(name) => format!(
                "{name} now starts with its first terminal, \
                 and {name}_X is what is left of it after an X"
            ),
            Motive::PrecedenceLevels => "each precedence level gets a nonterminal, \
                which recurses on the side that its operators group to"
                .to_owned(),
            Motive::BuriedConflict(terminal) => format!(
                "the conflict on {terminal} lies inside a leading nonterminal, \
                 so its alternatives are substituted"
            ),
            Motive::AbsorbedFollower {
                terminal,
                nullable,
                new,
                pair,
            } => format!(
                "{terminal} can both go on {nullable} and follow it, so {new} stands for {pair}"
            ),
            Motive::Twins => "nonterminals with the same alternatives become one".to_owned(),
        }
    }
}

impl From<Caveat> for Diagnostic {
    fn from(caveat: Caveat) -> Diagnostic {
        match caveat {
            Caveat::PrecedenceDropped => Diagnostic::note(
                "precedence-left-out",
                "the precedence declarations are dropped, as they fit only the old rules",
            ),
            Caveat::EmptyLanguage => Diagnostic::note(
                "empty-language",
                "the language is empty, so the start symbol is left without a rule",
            ),
            Caveat::UnaryMoved(operators) => {
                let names = list(operators.iter().map(|operator| code(operator)), "and");
                let message = format!(
                    "the unary {names} had to move to another level to keep the language, \
                     so some trees differ from the declared ones"
                );
                Diagnostic::note("unary-moved", message)
            }
            Caveat::ChainsRejected(operator) => {
                let message = format!(
                    "%nonassoc narrows the language: the result rejects chains of {}",
                    code(&operator)
                );
                Diagnostic::note("language-narrowed", message)
            }
        }
    }
}

/// `table` is that of the best grammar that was found, and `first` its first conflict.
pub(crate) fn ll1_not_reached(table: &LlTable<'_>, first: &Conflict) -> Diagnostic {
    let grammar = table.grammar;
    let rivals = first
        .productions
        .iter()
        .map(|&id| grammar.show_numbered(id));
    let message = format!(
        "LL(1) was not reached; this grammar is the best found, with {}. In {}, {} have {}",
        count(table.conflicts.len(), "conflict"),
        table.show_cell(first.nonterminal, first.terminal),
        list(rivals, "and"),
        first.explain_cause(grammar)
    );
    Diagnostic::warning("ll1-not-reached", message).hint(
        "`gramtool check` tells whether the grammar is ambiguous; \
         some languages have no LL(1) grammar",
    )
}
