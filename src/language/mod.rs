//! Questions about a grammar's language. Most are undecidable, so an answer either comes with its
//! evidence or is "unknown".

mod ambiguity;
mod check;
mod classes;
mod compare;
mod conflict_causes;
mod conflicts;
mod equivalence;
mod generate;
mod sentences;
mod shorten;
mod unify;

pub(crate) use ambiguity::{Ambiguity, SearchReport, UnambiguityProof, Witness};
pub(crate) use check::{CheckFindings, Recursive};
pub(crate) use classes::{Class, ClassReason};
pub(crate) use compare::{
    Difference, EquivalenceProof, LanguageComparison, Preparation, Verdict, compare,
};
pub(crate) use conflict_causes::{ConflictCauses, OperatorConflicts};
pub(crate) use conflicts::{
    ConflictedCell, Detail, Followed, LrCause, explain_conflicts, list_conflicts,
};
pub(crate) use generate::{Generator, Sentence, derives, mutated, trees_of};
pub(crate) use sentences::Sentences;

#[cfg(test)]
mod tests;
