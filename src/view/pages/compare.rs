//! The result of `compare`.

use super::trees::{self, Direction};
use crate::api::Compared;
use crate::language::{Difference, Verdict};
use crate::view::{Document, Format, Page, Style};
use crate::words::count;

impl Page for Compared {
    fn document(&self, _: Format, _: Style) -> Document {
        let mut document = Document::default();
        match &self.comparison.verdict {
            Verdict::Equivalent(proof) => {
                document.paragraph(format!("Equivalent. Proof: {proof}."))
            }
            Verdict::NoDifferenceFound(tried) => document.paragraph(format!(
                "No difference found, but no proof either: {}, and on {} that were sampled.",
                agreement(self),
                count(*tried, "longer one")
            )),
            Verdict::Different(difference) => add_difference(&mut document, self, difference),
        }
        document
    }
}

fn add_difference(document: &mut Document, result: &Compared, difference: &Difference) {
    let grammar = &result.models[difference.only_in];
    let ordinal = ["first", "second"][difference.only_in];
    let sentence = if difference.sentence.is_empty() {
        "ε, the empty sentence".to_owned()
    } else {
        grammar.show_all(&difference.sentence)
    };
    document.paragraph(format!(
        "Different. Only the {ordinal} grammar derives: {sentence}"
    ));
    if result
        .difference
        .as_ref()
        .is_some_and(|known| known.shortest)
    {
        document.paragraph("No shorter sentence tells them apart.");
    } else {
        document.paragraph(format!(
            "There may be a shorter one; {}.",
            agreement(result)
        ));
    }
    if let Some(tree) = &difference.tree {
        let steps = tree.leftmost_derivation();
        trees::add_derivation(
            document,
            grammar,
            Direction::Leftmost,
            steps,
            &result.limits,
        );
    }
}

/// How far the two grammars were seen to agree, as a clause.
fn agreement(result: &Compared) -> String {
    if result.comparison.agreed_below == 0 {
        return "no length could be compared in full".to_owned();
    }
    let tokens = count(result.checked_length, "token");
    format!("they agree on all sentences of up to {tokens}")
}
