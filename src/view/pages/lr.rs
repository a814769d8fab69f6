//! LR tables and their conflicts.

use super::{by_name, grammar as grammar_page, names, numbers, trees, value_name};
use crate::grammar::{Grammar, Terminal};
use crate::language::{Cause, LrConflict};
use crate::limits::{Limit, Limits};
use crate::lr::{Action, LrTable, Settled};
use crate::view::{Document, Table};
use crate::words::{count, join};
use serde_json::{Value, json};
use std::cmp::Ordering;

/// `s4`, `r2` or `acc`.
pub(crate) fn code(grammar: &Grammar, action: Action) -> String {
    match action {
        Action::Accept => "acc".to_owned(),
        Action::Shift(state) => format!("s{state}"),
        Action::Reduce(production) => format!("r{}", grammar.number(production)),
    }
}

pub(crate) fn verdict(table: &LrTable<'_>) -> String {
    let (title, states) = (
        table.method.title(),
        count(table.automaton.states().len(), "state"),
    );
    let settled = count(table.settled.len(), "conflict");
    match (table.conflicts.is_empty(), table.settled.is_empty()) {
        (true, true) => format!("The grammar is {title}: {states}, no conflict."),
        (true, false) => format!(
            "The {title} table has {states}, and no conflict once precedence has settled {settled}. The productions alone are not {title}."
        ),
        (false, is_unaided) => {
            let after = if is_unaided {
                String::new()
            } else {
                format!(", after precedence has settled {}", table.settled.len())
            };
            format!(
                "The grammar is not {title}: {states}, {} shift/reduce and {} reduce/reduce conflicts{after}.",
                table.shift_reduce, table.reduce_reduce
            )
        }
    }
}

pub(crate) fn summary_json(table: &LrTable<'_>) -> Value {
    json!({ "method": value_name(table.method), "states": table.automaton.states().len(), "shift_reduce": table.shift_reduce, "reduce_reduce": table.reduce_reduce })
}

/// ACTION and then GOTO, side by side as in the textbook.
pub(crate) fn matrix(table: &LrTable<'_>) -> Table {
    let grammar = table.grammar();
    let symbols = grammar
        .lookaheads()
        .map(|t| grammar.show(t))
        .chain(grammar.nonterminals().map(|n| grammar.show(n)));
    let header: Vec<String> = std::iter::once("State".into())
        .chain(symbols)
        .map(String::from)
        .collect();
    let rows = table.automaton.states().map(|state| {
        let mut row = vec![String::new(); header.len()];
        row[0] = state.to_string();
        for cell in table.actions(state).chunk_by(|a, b| a.0 == b.0) {
            let mark = if cell.len() > 1 {
                format!("{} ", Table::CONFLICT)
            } else {
                String::new()
            };
            row[1 + cell[0].0.index()] =
                mark + &join(cell.iter().map(|entry| code(grammar, entry.1)), "/");
        }
        table.automaton.gotos(state).for_each(|(n, target)| {
            row[1 + grammar.lookaheads().len() + n.index()] = target.to_string()
        });
        row
    });
    Table::matrix(header.clone(), rows.collect())
}

pub(crate) fn document(table: &LrTable<'_>, conflicts: &[LrConflict], limits: &Limits) -> Document {
    let mut document = Document::default();
    document.heading("Productions");
    document.table(grammar_page::productions(table.grammar()).aside());
    document.heading(format!(
        "{} table: ACTION for terminals, GOTO for nonterminals",
        table.method.title()
    ));
    document.table(matrix(table));
    let mark = if conflicts.is_empty() {
        ""
    } else {
        "; !! marks a conflict"
    };
    document.paragraph(format!(
        "s4 is shift and go to state 4, r2 is reduce by production 2{mark}."
    ));
    document.paragraph(verdict(table));
    add_conflicts(&mut document, table, conflicts, limits);
    document
}

pub(crate) fn add_conflicts(
    document: &mut Document,
    table: &LrTable<'_>,
    conflicts: &[LrConflict],
    limits: &Limits,
) {
    let grammar = table.grammar();
    if !table.settled.is_empty() {
        let shown = table.settled.len().min(limits.get(Limit::TraceSteps));
        let row = |settled: &Settled| {
            let (choice, reason) = settlement(grammar, *settled);
            [
                settled.state.to_string(),
                grammar.show_production(settled.production),
                grammar.show(settled.terminal).into_owned(),
                choice.to_owned(),
                reason,
            ]
        };
        document.heading("Settled by precedence");
        document.table(
            Table::new(
                ["State", "Complete", "Next", "Choice", "Because"],
                table.settled[..shown].iter().map(row),
            )
            .aside(),
        );
        document.left_out(
            table.settled.len() - shown,
            "settled conflict",
            Limit::TraceSteps,
        );
    }
    for conflict in conflicts {
        let Some((shifting, cause)) = &conflict.detail else {
            break;
        };
        let (items, terminal) = (&table.automaton.items, grammar.show(conflict.terminal));
        document.heading(format!(
            "State {} on {terminal}: {} conflict",
            conflict.state,
            conflict.kind()
        ));
        let mut fields = vec![(
            "input",
            super::example(grammar, conflict.example.as_deref(), conflict.terminal),
        )];
        fields.extend(conflict.actions.iter().map(|&action| match action {
            Action::Accept => (
                "accept",
                format!("{}\nthe tree is finished", items.show(items.accept())),
            ),
            Action::Shift(_) => (
                "shift",
                format!(
                    "{}\n{terminal} goes into a node that is still open",
                    join(shifting.iter().map(|&item| items.show(item)), "\n")
                ),
            ),
            Action::Reduce(production) => {
                let (lhs, rhs) = (
                    grammar.show(grammar.lhs(production)),
                    grammar.rhs(production),
                );
                let node = if rhs.is_empty() {
                    format!("an empty {lhs} node is made")
                } else {
                    format!("{} becomes one {lhs} node", grammar.show_all(rhs))
                };
                (
                    "reduce",
                    format!(
                        "{}\n{node}, and {terminal} stays outside it",
                        items.show(items.last(production))
                    ),
                )
            }
        }));
        fields.push(("cause", describe_cause(table, cause)));
        if let Cause::Ambiguity(witness) = cause {
            fields.extend(
                ["tree 1", "tree 2"]
                    .into_iter()
                    .zip(trees::bracketed_pair(grammar, witness)),
            );
        }
        document.fields(fields);
    }
    document.left_out(
        table
            .conflicts
            .len()
            .saturating_sub(limits.get(Limit::Explained)),
        "conflict",
        Limit::Explained,
    );
}

fn describe_cause(table: &LrTable<'_>, cause: &Cause) -> String {
    match cause {
        Cause::Ambiguity(witness) => format!(
            "a real ambiguity; this sentence has two trees:\n{}",
            table.grammar().show_all(&witness.sentence)
        ),
        Cause::Artefact(method) => {
            format!(
                "an artefact of {}: {} has no conflict here (--method {})",
                table.method.title(),
                method.title(),
                value_name(*method)
            )
        }
        Cause::Undecided => {
            "undecided: no ambiguity was found; it may need more lookahead".to_owned()
        }
    }
}

fn settlement(grammar: &Grammar, settled: Settled) -> (&'static str, String) {
    let choice = if settled.keeps_shift() {
        "shift"
    } else if settled.keeps_reduction() {
        "reduce"
    } else {
        "error"
    };
    let (own, next) = (
        grammar
            .precedence_name(settled.production)
            .unwrap_or_default(),
        grammar.text(settled.terminal),
    );
    let reason = match settled.order {
        Ordering::Greater => format!("{own} binds tighter than {next}"),
        Ordering::Less => format!("{next} binds tighter than {own}"),
        Ordering::Equal => format!("same level, {}", settled.associativity.keyword()),
    };
    (choice, reason)
}

pub(crate) fn json(table: &LrTable<'_>, conflicts: &[LrConflict]) -> Value {
    let (grammar, automaton) = (table.grammar(), &table.automaton);
    let codes = |cell: &[(Terminal, Action)]| {
        (
            cell[0].0,
            cell.iter()
                .map(|entry| code(grammar, entry.1))
                .collect::<Value>(),
        )
    };
    let conflict_json = |conflict: &LrConflict| {
        let mut json = json!({
            "state": conflict.state,
            "terminal": grammar.name(conflict.terminal),
            "kind": conflict.kind(),
            "actions": conflict.actions.iter().map(|&action| code(grammar, action)).collect::<Value>(),
            "example": conflict.example.as_ref().map(|example| names(grammar, example.iter().copied())),
        });
        super::merge(
            &mut json,
            match conflict.detail.as_ref().map(|detail| &detail.1) {
                Some(Cause::Ambiguity(witness)) => json!({
                    "cause": "ambiguity",
                    "witness": names(grammar, witness.sentence.iter().copied()),
                    "derivations": witness.trees.iter().map(|tree| numbers(grammar, tree.leftmost_derivation())).collect::<Value>(),
                }),
                Some(Cause::Artefact(method)) => {
                    json!({ "cause": "artefact", "removed_by": value_name(*method) })
                }
                Some(Cause::Undecided) => json!({ "cause": "undecided" }),
                None => json!({ "cause": null }),
            },
        );
        json
    };
    let settled = table.settled.iter().map(|&settled| {
        let (choice, reason) = settlement(grammar, settled);
        json!({ "state": settled.state, "terminal": grammar.name(settled.terminal), "production": grammar.number(settled.production), "choice": choice, "reason": reason })
    });
    let mut json = summary_json(table);
    json["action"] = automaton
        .states()
        .map(|state| {
            by_name(
                grammar,
                table.actions(state).chunk_by(|a, b| a.0 == b.0).map(codes),
            )
        })
        .collect();
    json["goto"] = automaton
        .states()
        .map(|state| {
            by_name(
                grammar,
                automaton.gotos(state).map(|(n, target)| (n, target.into())),
            )
        })
        .collect();
    json["conflicts"] = conflicts.iter().map(conflict_json).collect();
    json["settled"] = settled.collect();
    json
}
