//! The result of `check`.

use super::{names, numbers, trees, value_name};
use crate::base::limits::Limits;
use crate::grammar::{Grammar, Nonterminal};
use crate::language::{Ambiguity, Check, Class};
use crate::parse::Method;
use crate::view::{Document, Table};
use crate::words::{count, list};
use serde_json::{Value, json};

pub(crate) fn classes_table(classes: &[Class]) -> Table {
    let rows = classes.iter().map(|class| {
        let answer = class
            .is_member
            .map_or("unknown", |is_member| if is_member { "yes" } else { "no" });
        [
            class.method.title().to_owned(),
            answer.to_owned(),
            class.reason.clone(),
        ]
    });
    Table::new(["Class", "In it?", "Why"], rows)
}

/// `argument` is how the next command should name the grammar.
pub(crate) fn document(
    grammar: &Grammar,
    check: &Check,
    argument: &str,
    limits: &Limits,
) -> Document {
    let listed = |nonterminals: &[Nonterminal], example: &Option<String>| match (
        list(nonterminals.iter().map(|&n| grammar.show(n)), "and"),
        example,
    ) {
        (names, _) if names.is_empty() => "none".to_owned(),
        (names, Some(example)) => format!("{names} (as in {example})"),
        (names, None) => names,
    };
    let sizes = [
        (grammar.productions().len(), "production"),
        (grammar.nonterminals().len(), "nonterminal"),
        (grammar.terminals().len(), "terminal"),
    ];
    let is_empty = check.unproductive.contains(&grammar.start());
    let mut document = Document::default();
    document.fields([
        (
            "size",
            list(sizes.map(|(amount, noun)| count(amount, noun)), "and"),
        ),
        ("unreachable", listed(&check.unreachable, &None)),
        (
            "unproductive",
            listed(&check.unproductive, &None)
                + if is_empty {
                    ", so the language is empty"
                } else {
                    ""
                },
        ),
        ("cyclic", listed(&check.cyclic.0, &check.cyclic.1)),
        (
            "left-recursive",
            listed(&check.left_recursive.0, &check.left_recursive.1),
        ),
    ]);
    document.table(classes_table(&check.classes));
    if grammar.declarations().has_precedence() {
        document.paragraph(
            "These answers are about the productions alone, without the precedence declarations.",
        );
    }
    match &check.ambiguity {
        Ambiguity::Unambiguous(proof) => document.paragraph(format!("Unambiguous: {proof}.")),
        Ambiguity::Unknown(search) => document.paragraph(format!("Ambiguity unknown: {search}.")),
        Ambiguity::Ambiguous(witness) => {
            document.paragraph(format!(
                "Ambiguous: this sentence has two trees: {}",
                grammar.show_all(&witness.sentence)
            ));
            let token = |at: usize| grammar.show(witness.sentence[at]).into_owned();
            trees::add_contrasted(
                &mut document,
                grammar,
                &witness.trees,
                token,
                trees::Extent::Differences,
                limits,
            );
        }
    }
    if document.is_long() || matches!(check.ambiguity, Ambiguity::Ambiguous(_)) {
        document.conclude(verdict(check));
    }
    document.fields([("next", next_command(check, argument))]);
    document
}

fn verdict(check: &Check) -> String {
    let ambiguity = match check.ambiguity {
        Ambiguity::Ambiguous(_) => "The grammar is ambiguous",
        Ambiguity::Unambiguous(_) => "The grammar is unambiguous",
        Ambiguity::Unknown(_) => "Whether the grammar is ambiguous is unknown",
    };
    let mut sentences = vec![format!("{ambiguity}.")];
    for (is_member, verb, conjunction) in [(true, "is", "and"), (false, "is not", "or")] {
        let classes = check.classes.iter();
        let classes = classes.filter(|class| class.is_member == Some(is_member));
        let titles = list(classes.map(|class| class.method.title()), conjunction);
        if !titles.is_empty() {
            sentences.push(format!("It {verb} {titles}."));
        }
    }
    sentences.join(" ")
}

fn next_command(check: &Check, grammar: &str) -> String {
    let strongest_needed = check
        .classes
        .iter()
        .find(|class| class.is_member == Some(true))
        .map(|class| class.method);
    match strongest_needed {
        _ if !check.unreachable.is_empty() || !check.unproductive.is_empty() => {
            format!("gramtool transform {grammar} --to reduced")
        }
        Some(Method::Ll1) => format!("gramtool table {grammar}"),
        Some(method) => format!(
            "gramtool table {grammar} --method {}\ngramtool transform {grammar} --to ll1",
            value_name(method)
        ),
        None => format!("gramtool table {grammar} --method lalr"),
    }
}

pub(crate) fn json(grammar: &Grammar, check: &Check) -> Value {
    let ambiguity = match &check.ambiguity {
        Ambiguity::Ambiguous(witness) => json!({
            "verdict": "ambiguous",
            "witness": names(grammar, witness.sentence.iter().copied()),
            "derivations": witness.trees.iter().map(|tree| numbers(grammar, tree.leftmost_derivation())).collect::<Value>(),
        }),
        Ambiguity::Unambiguous(proof) => {
            json!({ "verdict": "unambiguous", "witness": null, "derivations": null, "proof": proof })
        }
        Ambiguity::Unknown(search) => {
            json!({ "verdict": "unknown", "witness": null, "derivations": null, "searched": search })
        }
    };
    json!({
        "classes": check.classes.iter().map(|class| (value_name(class.method), class.is_member)).collect::<Value>(),
        "reasons": check.classes.iter().map(|class| (value_name(class.method), class.reason.as_str())).collect::<Value>(),
        "unreachable": names(grammar, check.unreachable.iter().copied()),
        "unproductive": names(grammar, check.unproductive.iter().copied()),
        "left_recursive": names(grammar, check.left_recursive.0.iter().copied()),
        "cyclic": names(grammar, check.cyclic.0.iter().copied()),
        "ambiguity": ambiguity,
    })
}
