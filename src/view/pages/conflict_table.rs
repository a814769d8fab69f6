//! The conflicts of a table without the table.

use super::{ll, lr, lr_conflicts};
use crate::api::{LlConflicts, LrConflicts};
use crate::base::limits::Limit;
use crate::base::text::join;
use crate::grammar::{Grammar, ProductionId, Terminal, show_name};
use crate::language::{ConflictedCell, OperatorConflicts};
use crate::lr::{Contest, Items};
use crate::view::{Document, Table};
use crate::words::{count, list};
use indexmap::IndexMap;
use std::collections::BTreeSet;

pub(super) fn ll_document(result: &LlConflicts) -> Document {
    let mut document = Document::default();
    let shown = ll::add_conflicts(
        &mut document,
        &result.model,
        &result.groups,
        ll::Examples::Each,
    );
    let left_out = result.counts.conflict_count - shown;
    document.left_out(left_out, "conflict", Limit::TraceSteps);
    document.conclude(ll::verdict(result.counts));
    document
}

pub(super) fn lr_document(result: &LrConflicts) -> Document {
    let items = Items::new(&result.model);
    let mut document = Document::default();
    if let Some(operators) = &result.causes.operators {
        add_operators(&mut document, result, &items, operators);
    }
    let mut unexplained = Vec::new();
    for conflict in &result.causes.others {
        match conflict.detail {
            Some(_) => {
                lr_conflicts::add_group(&mut document, &items, result.counts.method, conflict)
            }
            None => unexplained.push(conflict),
        }
    }
    add_in_brief(&mut document, &result.model, &unexplained);
    let shown: usize = result.groups.iter().map(|group| group.cells.len()).sum();
    let left_out = result.counts.conflicted_cells - shown;
    document.left_out(left_out, "conflict", Limit::TraceSteps);
    document.conclude(lr::verdict(result.counts));
    document
}

fn add_operators(
    document: &mut Document,
    result: &LrConflicts,
    items: &Items<'_>,
    operators: &OperatorConflicts,
) {
    let grammar = items.grammar;
    let OperatorConflicts { unranked, first } = operators;
    let names = unranked.names.iter().map(|name| show_name(name, true));
    document.heading(format!(
        "{}: no precedence for {}",
        count(unranked.contests.len(), "shift/reduce conflict"),
        list(names, "and")
    ));
    let place = format!(
        "in state {} on {}",
        first.state,
        grammar.show(first.terminal)
    );
    let mut fields = vec![("one is", place)];
    fields.extend(lr_conflicts::explanation(
        items,
        result.counts.method,
        first,
    ));
    let cure = "add a line with %left, %right or %nonassoc; later lines bind tighter";
    fields.push(("cure", cure.to_owned()));
    document.fields(fields);
    if unranked.contests.len() > 1 {
        document.table(rivals(grammar, &unranked.contests));
    }
}

/// The reductions and what they compete with. Those with the same rivals share a row.
fn rivals(grammar: &Grammar, contests: &[Contest]) -> Table {
    const NAMED: usize = 4;
    let mut by_production: IndexMap<ProductionId, BTreeSet<Terminal>> = IndexMap::new();
    for contest in contests {
        let terminals = by_production.entry(contest.production).or_default();
        terminals.insert(contest.terminal);
    }
    let mut by_terminals: IndexMap<BTreeSet<Terminal>, Vec<ProductionId>> = IndexMap::new();
    for (production, terminals) in by_production {
        by_terminals.entry(terminals).or_default().push(production);
    }
    let rows = by_terminals.iter().map(|(terminals, productions)| {
        let named = productions.iter().take(NAMED);
        let mut lines: Vec<String> = named.map(|&id| grammar.show_production(id)).collect();
        if productions.len() > NAMED {
            lines.push(format!("and {} more", productions.len() - NAMED));
        }
        let terminals = terminals.iter().map(|&t| grammar.show_member(t));
        [lines.join("\n"), join(terminals, " ")]
    });
    Table::new(["Reduce by", "or shift"], rows)
}

/// The groups past those whose causes were looked for.
fn add_in_brief(document: &mut Document, grammar: &Grammar, groups: &[&ConflictedCell]) {
    if groups.is_empty() {
        return;
    }
    document.heading(format!("{}, in brief", count(groups.len(), "more group")));
    document.paragraph(format!(
        "Their causes were not looked for (--limit {}=N).",
        Limit::Explained.name()
    ));
    let rows = groups.iter().map(|group| {
        let reductions = group.reductions().into_iter();
        let mut actions: Vec<String> = reductions.map(|id| grammar.show_production(id)).collect();
        actions.extend(group.can_shift().then(|| "or shift".to_owned()));
        [
            group.state.to_string(),
            group.cells().count().to_string(),
            actions.join("\n"),
            super::marked_example(grammar, group.example.as_deref(), group.terminal),
        ]
    });
    document.table(Table::new(["State", "Cells", "Reduce by", "Input"], rows));
}
