//! Questions about a grammar's language. Most are undecidable, so an answer either comes with its
//! evidence or is "unknown".

mod ambiguity;
mod classes;
mod compare;
mod conflicts;
mod equivalence;
mod generate;
mod sentences;
mod unify;

pub(crate) use ambiguity::{Ambiguity, Witness};
pub(crate) use classes::{Check, Class};
pub(crate) use compare::{Comparison, Verdict, compare};
pub(crate) use conflicts::{Cause, Detail, LrConflict, explain_conflicts, list_conflicts};
pub(crate) use generate::{Generator, Sentence, derives, mutated, trees_of};
pub(crate) use sentences::Sentences;

use crate::grammar::Terminal;

/// Leaves out stretches of a sentence for as long as what is left still `qualifies`.
fn shorten(
    mut sentence: Vec<Terminal>,
    mut qualifies: impl FnMut(&[Terminal]) -> bool,
) -> Vec<Terminal> {
    const LONGEST_CUT: usize = 12;
    loop {
        let length = sentence.len();
        let cuts = (1..=length.min(LONGEST_CUT))
            .rev()
            .flat_map(|width| (0..=length - width).map(move |start| start..start + width));
        match cuts
            .map(|cut| [&sentence[..cut.start], &sentence[cut.end..]].concat())
            .find(|shorter| qualifies(shorter))
        {
            Some(shorter) => sentence = shorter,
            None => return sentence,
        }
    }
}

#[cfg(test)]
mod tests;
