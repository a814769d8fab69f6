//! The conflicts of an LR table: those that precedence has settled, and the causes of the others.

use super::{names, numbers, trees, value_name};
use crate::analysis::{Reasons, SetId};
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::language::{Cause, Detail, LrConflict};
use crate::lr::{Action, LrMethod, LrTable, Settled, State, Weakness};
use crate::view::{Document, Table};
use crate::words::{count, list};
use serde_json::{Value, json};
use std::cmp::Ordering;

/// A cell can hold any number of reductions. So many get their reasons.
const MOST_REASONS: usize = 4;

pub(super) fn add_settled(document: &mut Document, table: &LrTable<'_>, limits: &Limits) {
    if table.settled.is_empty() {
        return;
    }
    let grammar = table.grammar();
    let shown = table.settled.len().min(limits.get(Limit::TraceSteps));
    let rows = table.settled[..shown].iter().map(|&settled| {
        [
            settled.state.to_string(),
            grammar.show_production(settled.production),
            grammar.show(settled.terminal).into_owned(),
            choice(settled).to_owned(),
            reason_for_choice(grammar, settled),
        ]
    });
    document.heading("Settled by precedence");
    let header = ["State", "Reduction", "Lookahead", "Choice", "Because"];
    document.table(Table::new(header, rows).aside());
    document.left_out(
        table.settled.len() - shown,
        "settled conflict",
        Limit::TraceSteps,
    );
}

fn choice(settled: Settled) -> &'static str {
    if settled.keeps_shift() {
        "shift"
    } else if settled.keeps_reduction() {
        "reduce"
    } else {
        "error"
    }
}

fn reason_for_choice(grammar: &Grammar, settled: Settled) -> String {
    let own = grammar
        .precedence_name(settled.production)
        .unwrap_or_default();
    let next = grammar.text(settled.terminal);
    match settled.order {
        Ordering::Greater => format!("{own} binds tighter than {next}"),
        Ordering::Less => format!("{next} binds tighter than {own}"),
        Ordering::Equal => format!("same level, {}", settled.associativity.keyword()),
    }
}

pub(super) fn settled_json(grammar: &Grammar, settled: Settled) -> Value {
    json!({
        "state": settled.state,
        "terminal": grammar.name(settled.terminal),
        "production": grammar.number(settled.production),
        "choice": choice(settled),
        "reason": reason_for_choice(grammar, settled),
    })
}

pub(super) fn add_conflicts(
    document: &mut Document,
    table: &LrTable<'_>,
    conflicts: &[LrConflict],
) {
    let grammar = table.grammar();
    let mut left_out = table.conflicts.len();
    for conflict in conflicts {
        let Some(detail) = &conflict.detail else {
            break;
        };
        left_out -= 1 + conflict.alike.len() + conflict.unexamined.len();
        let others = match conflict.alike.len() {
            0 => String::new(),
            others => format!(", and {others} like it"),
        };
        document.heading(format!(
            "State {} on {}: {} conflict{others}",
            conflict.state,
            grammar.show(conflict.terminal),
            conflict.kind()
        ));
        let example = super::example(grammar, conflict.example.as_deref(), conflict.terminal);
        let mut fields = vec![("input", example)];
        for &action in &conflict.actions {
            fields.push(action_field(table, action, detail));
        }
        for follower in followed(table, conflict) {
            fields.push(("SLR", follow_reason(table, follower, conflict.terminal)));
        }
        fields.push(("cause", cause(table, conflict.terminal, &detail.cause)));
        if let Cause::Ambiguity(witness) = &detail.cause {
            let [first, second] = trees::bracketed_pair(grammar, witness);
            fields.extend([("tree 1", first), ("tree 2", second)]);
        }
        if !conflict.alike.is_empty() {
            fields.push(("also", other_cells(grammar, &conflict.alike)));
        }
        if !conflict.unexamined.is_empty() {
            let cells = other_cells(grammar, &conflict.unexamined);
            fields.push((
                "others",
                format!("the same reductions, not examined: {cells}"),
            ));
        }
        document.fields(fields);
    }
    document.left_out(left_out, "conflict", Limit::Explained);
}

fn action_field(table: &LrTable<'_>, action: Action, detail: &Detail) -> (&'static str, String) {
    let items = &table.automaton.items;
    match action {
        Action::Accept => ("accept", items.show(items.accept())),
        Action::Shift(_) => {
            let shifting = detail.shifting.iter().map(|&item| items.show(item));
            ("shift", join(shifting, "\n"))
        }
        Action::Reduce(production) => ("reduce", items.show(items.last(production))),
    }
}

fn other_cells(grammar: &Grammar, cells: &[(State, Terminal)]) -> String {
    const MOST_STATES: usize = 6;
    let mut lines = Vec::new();
    let mut left_out = cells.len();
    for cells in cells.chunk_by(|a, b| a.0 == b.0).take(MOST_STATES) {
        let terminals = cells.iter().map(|cell| grammar.show_member(cell.1));
        lines.push(format!(
            "state {} on {}",
            cells[0].0,
            list(terminals, "and")
        ));
        left_out -= cells.len();
    }
    if left_out > 0 {
        lines.push(format!("and {}", count(left_out, "more cell")));
    }
    lines.join("\n")
}

/// The nonterminals whose FOLLOW sets cause an SLR conflict.
fn followed(table: &LrTable<'_>, conflict: &LrConflict) -> Vec<Nonterminal> {
    let Some(detail) = conflict
        .detail
        .as_ref()
        .filter(|_| table.method == LrMethod::Slr)
    else {
        return Vec::new();
    };
    let productions = match &detail.cause {
        Cause::Artefact(Weakness { dropped, .. }) if !dropped.is_empty() => {
            dropped.iter().map(|dropped| dropped.production).collect()
        }
        _ => conflict.reductions(),
    };
    let grammar = table.grammar();
    let mut sides: Vec<Nonterminal> = productions.iter().map(|&id| grammar.lhs(id)).collect();
    sides.sort();
    sides.dedup();
    sides.truncate(MOST_REASONS);
    sides
}

fn follow_chain(table: &LrTable<'_>, nonterminal: Nonterminal, terminal: Terminal) -> Vec<String> {
    let grammar = table.grammar();
    Reasons::new(grammar, table.sets, SetId::Follow(nonterminal)).explain(grammar, terminal)
}

fn follow_reason(table: &LrTable<'_>, nonterminal: Nonterminal, terminal: Terminal) -> String {
    const MOST_LINKS: usize = 8;
    let grammar = table.grammar();
    let follow = SetId::Follow(nonterminal);
    let mut chain = follow_chain(table, nonterminal, terminal);
    if chain.len() > MOST_LINKS {
        chain.truncate(MOST_LINKS - 1);
        let question = follow.show(grammar);
        chain.push(format!("and so on; see first-follow --why \"{question}\""));
    }
    format!(
        "reduces to {} on all of {} = {}, which has {} because\n- {}",
        grammar.show(nonterminal),
        follow.show(grammar),
        table.sets.show(grammar, follow),
        grammar.show_member(terminal),
        chain.join("\n- ")
    )
}

fn cause(table: &LrTable<'_>, terminal: Terminal, cause: &Cause) -> String {
    match cause {
        Cause::Ambiguity(witness) => format!(
            "a real ambiguity; this sentence has two trees:\n{}",
            table.grammar().show_all(&witness.sentence)
        ),
        Cause::Artefact(weakness) => {
            let mut lines = weakness_lines(table, terminal, weakness);
            lines.push(format!(
                "{} has no conflict here (--method {})",
                weakness.removed_by.title(),
                value_name(weakness.removed_by)
            ));
            lines.join("\n")
        }
        Cause::Undecided => {
            "undecided: no ambiguity was found; it may need more lookahead".to_owned()
        }
    }
}

fn weakness_lines(table: &LrTable<'_>, terminal: Terminal, weakness: &Weakness) -> Vec<String> {
    let grammar = table.grammar();
    let terminal = grammar.show_member(terminal);
    let mut lines = Vec::new();
    if table.method == LrMethod::Lr0 {
        lines.push("LR(0) reduces without looking at the next token".to_owned());
    }
    for dropped in weakness.dropped.iter().take(MOST_REASONS) {
        let lhs = grammar.show(grammar.lhs(dropped.production));
        let lookaheads = grammar.show_set(&dropped.lookaheads);
        lines.push(match weakness.removed_by {
            LrMethod::Slr => format!("{terminal} is not in FOLLOW({lhs}) = {lookaheads}"),
            _ => format!("in this state {terminal} cannot follow {lhs}; only {lookaheads} can"),
        });
    }
    if weakness.merged.len() > 1 {
        lines.push(format!(
            "this state merges the LR(1) states {}, which have the same core",
            list(&weakness.merged, "and")
        ));
    }
    for source in weakness.sources.iter().take(MOST_REASONS) {
        let prefix = grammar.show_all(&source.viable_prefix);
        lines.push(format!(
            "LR(1) state {}, after {prefix}, reduces",
            source.state
        ));
        for reduction in source.reductions.iter().take(MOST_REASONS) {
            lines.push(format!(
                "  {} on {}",
                grammar.show_production(reduction.production),
                grammar.show_set(&reduction.lookaheads)
            ));
        }
    }
    lines
}

/// The keys that say why there is a conflict.
pub(super) fn cause_json(table: &LrTable<'_>, conflict: &LrConflict) -> Value {
    let grammar = table.grammar();
    let Some(detail) = &conflict.detail else {
        return json!({ "cause": null });
    };
    let mut json = match &detail.cause {
        Cause::Ambiguity(witness) => {
            let trees = witness.trees.iter();
            let derivations = trees.map(|tree| numbers(grammar, tree.leftmost_derivation()));
            json!({
                "cause": "ambiguity",
                "witness": names(grammar, witness.sentence.iter().copied()),
                "derivations": derivations.collect::<Value>(),
            })
        }
        Cause::Artefact(weakness) => json!({
            "cause": "artefact",
            "removed_by": value_name(weakness.removed_by),
            "merged": weakness.merged,
        }),
        Cause::Undecided => json!({ "cause": "undecided" }),
    };
    if table.method == LrMethod::Slr {
        let sets = followed(table, conflict).into_iter().map(|nonterminal| {
            json!({
                "nonterminal": grammar.name(nonterminal),
                "members": names(grammar, table.sets.follow(nonterminal).iter()),
                "chain": follow_chain(table, nonterminal, conflict.terminal),
            })
        });
        json["follow"] = sets.collect();
    }
    json
}
