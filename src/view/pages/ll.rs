//! The LL(1) table and its conflicts.

use super::{by_name, names, numbers};
use crate::base::limits::{Limit, Limits};
use crate::base::text::join;
use crate::grammar::ProductionId;
use crate::ll::{Cause, Explainer, Group, LlTable};
use crate::view::{Block, Document, Table};
use crate::words::{count, list};
use serde_json::{Value, json};
use std::mem::discriminant;

pub(crate) fn matrix(table: &LlTable<'_>) -> Table {
    // Longer right sides would leave room for only two or three columns in a block.
    const LONGEST_SIDE: usize = 24;
    // At this size the numbers alone keep the table to a few blocks.
    const MOST_SPELLED_OUT: usize = 30;
    let grammar = table.grammar;
    let is_small = grammar.productions().len() <= MOST_SPELLED_OUT;
    let entry = |id: ProductionId| match grammar.show_all(grammar.rhs(id)) {
        side if is_small && side.chars().count() <= LONGEST_SIDE => {
            format!("{}: {side}", grammar.number(id))
        }
        _ => grammar.number(id).to_string(),
    };
    let header = std::iter::once(String::new())
        .chain(grammar.lookaheads().map(|t| grammar.show(t).into_owned()));
    let rows = grammar.nonterminals().map(|nonterminal| {
        let mut row = vec![String::new(); grammar.lookaheads().len() + 1];
        row[0] = grammar.show(nonterminal).into_owned();
        for (terminal, productions) in table.row(nonterminal) {
            let mark = if productions.len() > 1 {
                format!("{} ", Table::CONFLICT)
            } else {
                String::new()
            };
            row[terminal.index() + 1] = join(
                productions.into_iter().map(|id| mark.clone() + &entry(id)),
                "\n",
            );
        }
        row
    });
    Table::matrix(header.collect(), rows.collect())
}

pub(crate) fn verdict(table: &LlTable<'_>) -> String {
    match table.conflicts.len() {
        0 => "The grammar is LL(1): no cell holds two productions.".to_owned(),
        conflicts => format!(
            "The grammar is not LL(1): its table has {}.",
            count(conflicts, "conflict")
        ),
    }
}

pub(crate) fn document(table: &LlTable<'_>, limits: &Limits) -> Document {
    let grammar = table.grammar;
    let mut document = Document::default();
    document.heading("Predict sets");
    let rows = grammar.production_ids().map(|id| {
        [
            grammar.number(id).to_string(),
            grammar.show_production(id),
            grammar.show_set(table.predict(id)),
        ]
    });
    document.table(Table::new(["No.", "Production", "Predict set"], rows).aside());
    document.heading(format!(
        "LL(1) table: the production to use{}",
        if table.is_ll1() {
            ""
        } else {
            " (!! marks a conflict)"
        }
    ));
    document.table(matrix(table));
    add_conflicts(&mut document, table, limits);
    document.conclude(verdict(table));
    document
}

/// A section for each kind of cause, with its first conflict in full and the others in brief.
fn add_conflicts(document: &mut Document, table: &LlTable<'_>, limits: &Limits) {
    let mut groups = Explainer::new(table, limits).groups(limits.get(Limit::Explained));
    let mut left_out = table.conflicts.len();
    while let Some(first) = groups.first().map(|group| group.conflict.clone()) {
        let is_alike =
            |group: &mut Group| discriminant(&group.conflict.cause) == discriminant(&first.cause);
        let section: Vec<Group> = groups.extract_if(.., is_alike).collect();
        let cells = section.iter().map(|group| group.terminals.len()).sum();
        left_out -= cells;
        document.heading(format!("{}: {}", first.title(), count(cells, "conflict")));
        document.fields(group_fields(table, &section[0]));
        if section.len() > 1 {
            let others = section[1..].iter().map(|group| in_brief(table, group));
            document.push(Block::List(others.collect()));
        }
    }
    document.left_out(left_out, "conflict", Limit::Explained);
}

fn group_fields(table: &LlTable<'_>, group: &Group) -> Vec<(&'static str, String)> {
    let grammar = table.grammar;
    let conflict = &group.conflict;
    let cell = table.show_cell(conflict.nonterminal, conflict.terminal);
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
        ("between", rivals(table, group)),
        ("cause", conflict.explain_cause(grammar)),
        ("input", example),
        ("cure", conflict.cure().to_owned()),
    ]
}

fn in_brief(table: &LlTable<'_>, group: &Group) -> String {
    let grammar = table.grammar;
    let conflict = &group.conflict;
    let terminals = group.terminals.iter().map(|&t| grammar.show_member(t));
    let evidence = match &conflict.cause {
        Cause::LeftRecursion(cycle) => cycle.show(grammar),
        _ => rivals(table, group),
    };
    format!(
        "Likewise for {} on {} ({}):\n{evidence}",
        grammar.show(conflict.nonterminal),
        list(terminals, "and"),
        conflict.kind
    )
}

fn rivals(table: &LlTable<'_>, group: &Group) -> String {
    let productions = group.conflict.productions.iter();
    join(productions.map(|&id| table.grammar.show_numbered(id)), "\n")
}

pub(crate) fn conflicts_json(table: &LlTable<'_>, limits: &Limits) -> Value {
    let grammar = table.grammar;
    let mut explainer = Explainer::new(table, limits);
    let conflicts = table.conflicts.iter().map(|&cell| {
        let conflict = explainer.explain(cell);
        json!({
            "nonterminal": grammar.name(conflict.nonterminal),
            "terminal": grammar.name(conflict.terminal),
            "kind": conflict.kind,
            "productions": numbers(grammar, conflict.productions.iter().copied()),
            "example": conflict.example.as_ref().map(|example| names(grammar, example.iter().copied())),
            "cause": conflict.explain_cause(grammar),
            "cure": conflict.cure(),
        })
    });
    conflicts.collect()
}

pub(crate) fn json(table: &LlTable<'_>, limits: &Limits) -> Value {
    let grammar = table.grammar;
    let row = |n| {
        by_name(
            grammar,
            table
                .row(n)
                .into_iter()
                .map(|(terminal, productions)| (terminal, numbers(grammar, productions))),
        )
    };
    json!({
        "method": "ll1",
        "predict": grammar.production_ids().map(|id| names(grammar, table.predict(id).iter())).collect::<Value>(),
        "table": by_name(grammar, grammar.nonterminals().map(|n| (n, row(n)))),
        "conflicts": conflicts_json(table, limits),
    })
}
