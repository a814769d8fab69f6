//! The words for classes, for proofs and searches, and for generated sentences.

use super::phrase::{code, count, list};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limit;
use crate::grammar::{Grammar, Terminal};
use crate::language::{
    Class, ClassReason, EquivalenceProof, Preparation, SearchReport, UnambiguityProof,
};
use crate::lex::Untypable;
use crate::lr::Action;
use std::fmt;

impl Class {
    /// Why the grammar is in the class or is not, as a clause.
    pub(crate) fn explain(&self, grammar: &Grammar) -> String {
        match &self.reason {
            ClassReason::NoConflict => "its table has no conflict".to_owned(),
            ClassReason::Implied(smaller) => format!("as it is {}", smaller.title()),
            ClassReason::LlConflicts {
                count: amount,
                cell,
                first,
            } => format!(
                "{}; {cell} has {}",
                count(*amount, "conflict"),
                first.explain_cause(grammar)
            ),
            ClassReason::LrConflicts {
                count: amount,
                state,
                terminal,
                actions,
            } => format!(
                "{}; I{state} on {}: {}",
                count(*amount, "conflict"),
                grammar.show(*terminal),
                list(actions.iter().map(|&action| choice(grammar, action)), "or")
            ),
            ClassReason::Ambiguous => "it is ambiguous".to_owned(),
            ClassReason::TooLarge(exceeded) => format!("{exceeded}; {}", exceeded.hint()),
        }
    }
}

fn choice(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Accept => "accept".to_owned(),
        Action::Shift(_) => "shift".to_owned(),
        Action::Reduce(production) => format!("reduce {}", grammar.show_production(production)),
    }
}

impl fmt::Display for UnambiguityProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::InClass(method) => write!(f, "its {} table has no conflict", method.title()),
            Self::EmptyLanguage => f.write_str("it has no sentence at all"),
            Self::ReducedIsLr1 => {
                f.write_str("without its useless productions, its LR(1) table has no conflict")
            }
            Self::AllSentencesTried => {
                f.write_str("its language is finite, and each sentence has one tree")
            }
            Self::MirroredIsLr1 => {
                f.write_str("read from right to left, its LR(1) table has no conflict")
            }
        }
    }
}

impl fmt::Display for SearchReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::NoAutomaton(exceeded) => {
                write!(f, "the search needs the LR automaton, and {exceeded}")
            }
            Self::Fruitless {
                tried_length,
                steps,
                is_out_of_steps,
            } => {
                if let Some(length) = tried_length {
                    let tokens = count(length, "token");
                    write!(f, "no sentence of up to {tokens} has two trees, and ")?;
                }
                let steps = count(steps, "step");
                write!(
                    f,
                    "a search of {steps} from the LR conflicts found no such sentence"
                )?;
                if is_out_of_steps {
                    write!(f, " (--limit {}=N)", Limit::SearchSteps.name())?;
                }
                Ok(())
            }
        }
    }
}

impl fmt::Display for EquivalenceProof {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self::AllSentencesCompared => {
                f.write_str("both languages are finite, and all their sentences were compared")
            }
            Self::SameUsefulRules => f.write_str("their useful rules are the same"),
            Self::AlikeRules(Preparation::Nothing) => {
                f.write_str("their useful rules are the same but for names and order")
            }
            Self::AlikeRules(preparation) => write!(
                f,
                "{}their rules are the same but for names and order",
                opening(preparation)
            ),
            Self::Induction { preparation, cases } => write!(
                f,
                "{}whatever input two top-down parsers have read, they expect the same rest \
                 (by induction over {})",
                opening(preparation),
                count(cases, "case")
            ),
        }
    }
}

fn opening(preparation: Preparation) -> &'static str {
    match preparation {
        Preparation::Nothing => "",
        Preparation::Factored => "without left recursion and left-factored, ",
        Preparation::NoEmptyOrUnitRules => "without empty and unit rules, ",
        Preparation::Ll1 => "after --to ll1, ",
    }
}

pub(crate) fn comparison_ignores_precedence() -> Diagnostic {
    Diagnostic::note(
        "precedence-ignored",
        "the comparison ignores the precedence declarations",
    )
}

pub(crate) fn token_rules_differ() -> Diagnostic {
    Diagnostic::note(
        "token-rules-differ",
        "terminals are compared by name; their token rules differ",
    )
}

pub(crate) fn sentences_ignore_precedence() -> Diagnostic {
    Diagnostic::note(
        "precedence-ignored",
        "the sentences ignore the precedence declarations",
    )
}

pub(crate) fn few_sentences(found: usize) -> Diagnostic {
    let found = count(found, "different sentence");
    Diagnostic::note(
        "few-sentences",
        format!("found {found} of the kind that was asked for"),
    )
}

pub(crate) fn terminals_left_out(grammar: &Grammar, terminals: &[Terminal]) -> Diagnostic {
    let names = terminals.iter().map(|&t| code(grammar.name(t)));
    Diagnostic::note(
        "terminal-left-out",
        format!(
            "the sentences leave out what the lexer never makes: {}",
            list(names, "and")
        ),
    )
}

/// A note for each kind of cause.
pub(crate) fn untypable_sentences(grammar: &Grammar, causes: &[Untypable]) -> Vec<Diagnostic> {
    let (mut wordless, mut broken, mut messages) = (Vec::new(), Vec::new(), Vec::new());
    for &cause in causes {
        match cause {
            Untypable::NoWord(terminal) => wordless.push(code(&grammar.show(terminal))),
            Untypable::NotOnALine(terminal) => broken.push(code(&grammar.show(terminal))),
            Untypable::Together => messages.push(
                "for some sentences no line was found that the lexer splits into their tokens"
                    .to_owned(),
            ),
        }
    }
    if !wordless.is_empty() {
        let names = list(wordless, "or");
        messages.push(format!(
            "no text was found that the lexer reads as {names}, so the name is printed, and \
             such a line does not parse"
        ));
    }
    if !broken.is_empty() {
        messages.push(format!(
            "{} cannot be typed on one line",
            list(broken, "and")
        ));
    }
    let note = |message: String| {
        Diagnostic::note("untypable-terminal", message)
            .hint("--format json names the terminals exactly")
    };
    messages.into_iter().map(note).collect()
}

pub(crate) fn bounded_cover() -> Diagnostic {
    let message = "a set that uses every production cannot be bounded in count or length";
    Diagnostic::error("bounded-cover", message).hint("leave the bounds out")
}
