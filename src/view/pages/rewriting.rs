//! The results of `transform` and `compare`.

use super::trees::{self, Direction};
use super::{grammar as grammar_page, names, numbers};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Recording;
use crate::grammar::Grammar;
use crate::language::{Comparison, Verdict};
use crate::notation::{Layout, print};
use crate::transform::Rewrite;
use crate::view::{Block, Document, Format};
use crate::words::count;
use serde_json::{Value, json};

/// As text this is a grammar file, with the steps as comments.
pub(crate) fn transformed(
    grammar: &Grammar,
    steps: &Recording<Rewrite>,
    wants_steps: bool,
    format: Format,
    width: usize,
) -> Document {
    let mut document = Document::default();
    let mut comments = String::new();
    for (step, number) in steps.steps.iter().zip(1..) {
        let rules = |rules: &[String]| {
            if rules.is_empty() {
                vec!["(none)".to_owned()]
            } else {
                rules.to_vec()
            }
        };
        let (title, parts) = (
            format!("Step {number}: {}.", step.why),
            [
                ("before", rules(&step.before)),
                ("after", rules(&step.after)),
            ],
        );
        comments += &grammar_page::commented(&title, width);
        for (label, rules) in &parts {
            let labels =
                std::iter::once(format!("{label}:")).chain(std::iter::repeat(String::new()));
            comments.extend(labels.zip(rules).map(|(label, rule)| {
                grammar_page::commented(&format!("  {label:8}{rule}"), width)
            }));
        }
        comments.push('\n');
        document.heading(title);
        document.fields(parts.map(|(label, rules)| (label, rules.join("\n"))));
    }
    if wants_steps && (steps.left_out > 0 || steps.steps.is_empty()) {
        let remark = match steps.left_out {
            0 => "No step is needed.".to_owned(),
            left_out => format!(
                "Not shown: {} (--limit {}=N).",
                count(left_out, "more step"),
                Limit::TraceSteps.name()
            ),
        };
        comments += &grammar_page::commented(&remark, width);
        document.paragraph(remark);
    }
    if format == Format::Text {
        return Block::Verbatim(comments + &print(grammar, Layout::Rules)).into();
    }
    document.table(grammar_page::productions(grammar));
    document
}

pub(crate) fn steps_json(steps: &Recording<Rewrite>) -> Value {
    steps
        .steps
        .iter()
        .map(|step| json!({ "why": step.why, "before": step.before, "after": step.after }))
        .collect()
}

/// How far two grammars were seen to agree, as a clause.
pub(crate) fn agreement(comparison: &Comparison) -> String {
    comparison.agreed_below.checked_sub(1).map_or(
        "no length could be compared in full".to_owned(),
        |length| {
            format!(
                "they agree on all sentences of up to {}",
                count(length, "token")
            )
        },
    )
}

pub(crate) fn compared(
    grammars: [&Grammar; 2],
    comparison: &Comparison,
    limits: &Limits,
) -> Document {
    let mut document = Document::default();
    match &comparison.verdict {
        Verdict::Equivalent(proof) => document.paragraph(format!("Equivalent. Proof: {proof}.")),
        Verdict::NoDifferenceFound(tried) => {
            document.paragraph(format!(
                "No difference found, but no proof either: {}, and on {} that were sampled.",
                agreement(comparison),
                count(*tried, "longer one")
            ));
        }
        Verdict::Different(difference) => {
            let grammar = grammars[difference.only_in];
            let sentence = if difference.sentence.is_empty() {
                "ε, the empty sentence".to_owned()
            } else {
                grammar.show_all(&difference.sentence)
            };
            document.paragraph(format!(
                "Different. Only the {} grammar derives: {sentence}",
                ["first", "second"][difference.only_in]
            ));
            let is_shortest = difference.sentence.len() <= comparison.agreed_below;
            document.paragraph(if is_shortest {
                "No shorter sentence tells them apart.".to_owned()
            } else {
                format!("There may be a shorter one; {}.", agreement(comparison))
            });
            difference.tree.iter().for_each(|tree| {
                trees::add_derivation(
                    &mut document,
                    grammar,
                    Direction::Leftmost,
                    tree.leftmost_derivation(),
                    limits,
                )
            });
        }
    }
    document
}

pub(crate) fn compared_json(grammars: [&Grammar; 2], comparison: &Comparison) -> Value {
    let mut json = json!({ "verdict": "no-difference-found", "witness": null, "only_in": null, "checked_length": comparison.agreed_below.saturating_sub(1) });
    super::merge(
        &mut json,
        match &comparison.verdict {
            Verdict::Equivalent(proof) => json!({ "verdict": "equivalent", "proof": proof }),
            Verdict::NoDifferenceFound(tried) => json!({ "sampled": tried }),
            Verdict::Different(difference) => json!({
                "verdict": "different",
                "witness": names(grammars[difference.only_in], difference.sentence.iter().copied()),
                "only_in": difference.only_in + 1,
                "shortest": difference.sentence.len() <= comparison.agreed_below,
                "derivation": difference.tree.as_ref().map(|tree| numbers(grammars[difference.only_in], tree.leftmost_derivation())),
            }),
        },
    );
    json
}
