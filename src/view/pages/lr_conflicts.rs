//! The conflicts of an LR table: those that precedence has settled, and the causes of the others.

use super::trees;
use crate::analysis::SetId;
use crate::api::LrEntries;
use crate::base::limits::Limit;
use crate::base::text::{join, value_name};
use crate::grammar::{Grammar, Terminal};
use crate::language::{ConflictedCell, Detail, Followed, LrCause};
use crate::lr::{Action, Items, LrMethod, State, Weakness};
use crate::view::{Document, Table};
use crate::words::analysis::explain_chain;
use crate::words::{count, list};

/// A cell can hold any number of reductions. So many get their reasons.
const MOST_REASONS: usize = 4;

pub(super) fn add_settled(document: &mut Document, table: &LrEntries) {
    if table.counts.settled == 0 {
        return;
    }
    let grammar = &*table.model;
    let rows = table.first_settled.iter().map(|&settled| {
        [
            settled.state.to_string(),
            grammar.show_production(settled.production),
            grammar.show(settled.terminal).into_owned(),
            settled.choice().to_string(),
            settled.reason(grammar),
        ]
    });
    document.heading("Settled by precedence");
    let header = ["State", "Reduction", "Lookahead", "Choice", "Because"];
    document.table(Table::new(header, rows).aside());
    document.left_out(
        table.counts.settled - table.first_settled.len(),
        "settled conflict",
        Limit::TraceSteps,
    );
}

pub(super) fn add_conflicts(document: &mut Document, table: &LrEntries) {
    let items = Items::new(&table.model);
    let mut left_out = table.counts.conflicted_cells;
    for conflict in table.groups.iter().filter(|group| group.detail.is_some()) {
        left_out -= conflict.cells().count();
        add_group(document, &items, table.counts.method, conflict);
    }
    document.left_out(left_out, "conflict", Limit::Explained);
}

pub(super) fn add_group(
    document: &mut Document,
    items: &Items<'_>,
    method: LrMethod,
    conflict: &ConflictedCell,
) {
    let grammar = items.grammar;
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
    let mut fields = explanation(items, method, conflict);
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

/// One cell's input, actions and cause.
pub(super) fn explanation(
    items: &Items<'_>,
    method: LrMethod,
    conflict: &ConflictedCell,
) -> Vec<(&'static str, String)> {
    let grammar = items.grammar;
    let example = super::example(grammar, conflict.example.as_deref(), conflict.terminal);
    let mut fields = vec![("input", example)];
    let Some(detail) = &conflict.detail else {
        return fields;
    };
    for &action in &conflict.actions {
        fields.push(action_field(items, action, detail));
    }
    for followed in &detail.follow {
        fields.push(("SLR", follow_reason(grammar, followed, conflict.terminal)));
    }
    fields.push((
        "cause",
        cause(grammar, method, conflict.terminal, &detail.cause),
    ));
    if let LrCause::Ambiguity(witness) = &detail.cause {
        let [first, second] = trees::bracketed_pair(grammar, witness);
        fields.extend([("tree 1", first), ("tree 2", second)]);
    }
    fields
}

fn action_field(items: &Items<'_>, action: Action, detail: &Detail) -> (&'static str, String) {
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
    for cells in cells.chunk_by(|(a, _), (b, _)| a == b).take(MOST_STATES) {
        let terminals = cells
            .iter()
            .map(|&(_, terminal)| grammar.show_member(terminal));
        let (state, _) = cells[0];
        lines.push(format!("state {state} on {}", list(terminals, "and")));
        left_out -= cells.len();
    }
    if left_out > 0 {
        lines.push(format!("and {}", count(left_out, "more cell")));
    }
    lines.join("\n")
}

fn follow_reason(grammar: &Grammar, followed: &Followed, terminal: Terminal) -> String {
    const MOST_LINKS: usize = 8;
    let follow = SetId::Follow(followed.nonterminal);
    let mut chain = explain_chain(grammar, terminal, &followed.chain);
    if chain.len() > MOST_LINKS {
        chain.truncate(MOST_LINKS - 1);
        let question = follow.show(grammar);
        chain.push(format!("and so on; see first-follow --why \"{question}\""));
    }
    format!(
        "reduces to {} on all of {} = {}, which has {} because\n- {}",
        grammar.show(followed.nonterminal),
        follow.show(grammar),
        grammar.show_set(&followed.members),
        grammar.show_member(terminal),
        chain.join("\n- ")
    )
}

fn cause(grammar: &Grammar, method: LrMethod, terminal: Terminal, cause: &LrCause) -> String {
    match cause {
        LrCause::Ambiguity(witness) => format!(
            "a real ambiguity; this sentence has two trees:\n{}",
            grammar.show_all(&witness.sentence)
        ),
        LrCause::Artefact(weakness) => {
            let mut lines = weakness_lines(grammar, method, terminal, weakness);
            lines.push(format!(
                "{} has no conflict here (--method {})",
                weakness.removed_by.title(),
                value_name(weakness.removed_by)
            ));
            lines.join("\n")
        }
        LrCause::Undecided => {
            "undecided: no ambiguity was found; it may need more lookahead".to_owned()
        }
    }
}

fn weakness_lines(
    grammar: &Grammar,
    method: LrMethod,
    terminal: Terminal,
    weakness: &Weakness,
) -> Vec<String> {
    let terminal = grammar.show_member(terminal);
    let mut lines = Vec::new();
    if method == LrMethod::Lr0 {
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
