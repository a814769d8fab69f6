//! The LL(1) table and its conflicts.

use crate::api::{LlCounts, LlEntries};
use crate::base::limits::Limit;
use crate::base::text::join;
use crate::grammar::{Grammar, ProductionId, TerminalSet};
use crate::ll::{Group, LlCause};
use crate::view::{Block, Document, Table};
use crate::words::{count, list};
use std::mem::discriminant;

/// The table that these predict sets make.
pub(crate) fn grid(grammar: &Grammar, predict: &[TerminalSet]) -> Table {
    // Longer right sides would leave room for only two or three columns in a block.
    const LONGEST_SIDE: usize = 24;
    // At this size the numbers alone keep the table to a few blocks.
    const MOST_SPELLED_OUT: usize = 30;
    let is_small = grammar.productions().len() <= MOST_SPELLED_OUT;
    let entry = |id: ProductionId| match grammar.show_all(grammar.rhs(id)) {
        side if is_small && side.chars().count() <= LONGEST_SIDE => {
            format!("{}: {side}", grammar.number(id))
        }
        _ => grammar.number(id).to_string(),
    };
    let mut header = vec![String::new()];
    header.extend(grammar.lookaheads().map(|t| grammar.show(t).into_owned()));
    let mut rows = Vec::new();
    for nonterminal in grammar.nonterminals() {
        let mut cells = vec![Vec::new(); grammar.lookaheads().len()];
        for &id in grammar.productions_of(nonterminal) {
            for terminal in predict[id.index()].iter() {
                cells[terminal.index()].push(entry(id));
            }
        }
        let mut row = vec![grammar.show(nonterminal).into_owned()];
        row.extend(cells.iter().map(|entries| cell(entries)));
        rows.push(row);
    }
    Table::matrix(header, rows)
}

fn cell(entries: &[String]) -> String {
    if let [only] = entries {
        return only.clone();
    }
    let marked = entries
        .iter()
        .map(|entry| format!("{} {entry}", Table::CONFLICT));
    join(marked, "\n")
}

pub(crate) fn verdict(counts: LlCounts) -> String {
    match counts.conflict_count {
        0 => "The grammar is LL(1): no cell holds two productions.".to_owned(),
        conflicts => format!(
            "The grammar is not LL(1): its table has {}.",
            count(conflicts, "conflict")
        ),
    }
}

pub(crate) fn document(table: &LlEntries) -> Document {
    let grammar = &*table.model;
    let mut document = Document::default();
    document.heading("Predict sets");
    let rows = grammar.production_ids().map(|id| {
        [
            grammar.number(id).to_string(),
            grammar.show_production(id),
            grammar.show_set(&table.predict_sets[id.index()]),
        ]
    });
    document.table(Table::new(["No.", "Production", "Predict set"], rows).aside());
    document.heading(format!(
        "LL(1) table: the production to use{}",
        if table.counts.conflict_count == 0 {
            ""
        } else {
            " (!! marks a conflict)"
        }
    ));
    document.table(grid(grammar, &table.predict_sets));
    let shown = add_conflicts(&mut document, grammar, &table.groups, Examples::First);
    document.left_out(
        table.counts.conflict_count - shown,
        "conflict",
        Limit::Explained,
    );
    document.conclude(verdict(table.counts));
    document
}

/// Which conflicts of a section get an input that reaches them.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Examples {
    First,
    Each,
}

/// A section for each kind of cause, with its first conflict in full and the others in brief.
/// Returns how many cells they cover.
pub(super) fn add_conflicts(
    document: &mut Document,
    grammar: &Grammar,
    groups: &[Group],
    examples: Examples,
) -> usize {
    let mut groups = groups.to_vec();
    let mut shown = 0;
    while let Some(first) = groups.first().map(|group| group.conflict.clone()) {
        let is_alike =
            |group: &mut Group| discriminant(&group.conflict.cause) == discriminant(&first.cause);
        let section: Vec<Group> = groups.extract_if(.., is_alike).collect();
        let cells: usize = section.iter().map(|group| group.terminals.len()).sum();
        shown += cells;
        document.heading(format!("{}: {}", first.title(), count(cells, "conflict")));
        document.fields(group_fields(grammar, &section[0]));
        if section.len() > 1 {
            let others = section[1..]
                .iter()
                .map(|group| in_brief(grammar, group, examples));
            document.push(Block::List(others.collect()));
        }
    }
    shown
}

fn group_fields(grammar: &Grammar, group: &Group) -> Vec<(&'static str, String)> {
    let conflict = &group.conflict;
    let cell = grammar.show_cell(conflict.nonterminal, conflict.terminal);
    let mut place = format!("{} conflict in {cell}", conflict.kind);
    if let [_, others @ ..] = &group.terminals[..]
        && !others.is_empty()
    {
        let others = others.iter().map(|&other| grammar.show_member(other));
        place += &format!(", and also on {}", list(others, "and"));
    }
    let example = super::example(grammar, conflict.example.as_deref(), conflict.terminal);
    vec![
        ("where", place),
        ("between", rivals(grammar, group)),
        ("cause", conflict.explain_cause(grammar)),
        ("input", example),
        ("cure", conflict.cure().to_owned()),
    ]
}

fn in_brief(grammar: &Grammar, group: &Group, examples: Examples) -> String {
    let conflict = &group.conflict;
    let terminals = group.terminals.iter().map(|&t| grammar.show_member(t));
    let mut evidence = match &conflict.cause {
        LlCause::LeftRecursion(cycle) => cycle.show(grammar),
        _ => rivals(grammar, group),
    };
    if examples == Examples::Each {
        let example = conflict.example.as_deref();
        evidence += "\ninput: ";
        evidence += &super::marked_example(grammar, example, conflict.terminal);
    }
    format!(
        "Likewise for {} on {} ({}):\n{evidence}",
        grammar.show(conflict.nonterminal),
        list(terminals, "and"),
        conflict.kind
    )
}

fn rivals(grammar: &Grammar, group: &Group) -> String {
    let productions = group.conflict.productions.iter();
    join(productions.map(|&id| grammar.show_numbered(id)), "\n")
}
