//! An LR automaton: its item sets and transitions, as a table or as a graph.

use super::lr;
use crate::api::{ItemMove, LrAutomaton, LrItem, LrItemSet};
use crate::base::text::{join, value_name};
use crate::grammar::{Grammar, show_name};
use crate::lr::LrMethod;
use crate::view::{Block, Document, Format, Graph, GraphNode, Page, Style, Table};
use crate::words::list;

impl Page for LrAutomaton {
    fn document(&self, format: Format, _: Style) -> Document {
        let has_picture = match format {
            // Graphviz does the layout, so there is no limit.
            Format::Dot => true,
            Format::Svg | Format::Latex => self.is_drawable,
            _ => false,
        };
        document(self, has_picture)
    }
}

pub(crate) fn document(automaton: &LrAutomaton, has_picture: bool) -> Document {
    let mut document = Document::default();
    document.heading(format!(
        "{} automaton (closure items are indented)",
        automaton.method.title()
    ));
    if has_picture {
        document.push(Block::Graph(graph(automaton)));
    }
    document.table(items_table(automaton));
    add_merges(&mut document, &automaton.states);
    let mut verdict = lr::verdict(automaton.counts);
    if automaton.counts.conflicted_cells > 0 {
        verdict += &format!(
            " !! marks their states; `gramtool table --method {}` explains them.",
            value_name(automaton.method)
        );
    }
    document.conclude(verdict);
    document
}

fn items_table(automaton: &LrAutomaton) -> Table {
    let mut rows = Vec::new();
    for state in &automaton.states {
        let mut title = title(state);
        for item in &state.items {
            let then = match item.then {
                ItemMove::Shift(target) => format!("shift I{target}"),
                ItemMove::Goto(target) => format!("goto I{target}"),
                ItemMove::Reduce(number) => format!("reduce ({number})"),
                ItemMove::Accept => "accept".to_owned(),
            };
            rows.push([
                std::mem::take(&mut title),
                indented(item),
                lookaheads(item),
                then,
            ]);
        }
    }
    if automaton.method >= LrMethod::Lalr {
        return Table::new(["State", "Item", "Lookaheads", "Then"], rows);
    }
    let rows = rows
        .into_iter()
        .map(|[state, item, _, then]| [state, item, then]);
    Table::new(["State", "Item", "Then"], rows)
}

fn add_merges(document: &mut Document, states: &[LrItemSet]) {
    let merges_several =
        |state: &LrItemSet| state.merges.as_ref().is_some_and(|merged| merged.len() > 1);
    if !states.iter().any(merges_several) {
        return;
    }
    let rows = states.iter().map(|state| {
        let merged = state
            .merges
            .iter()
            .flatten()
            .map(|split| format!("I{split}"));
        [format!("I{}", state.number), join(merged, " ")]
    });
    document.heading("Which LR(1) states each state merges");
    document.table(Table::new(["LALR(1)", "LR(1)"], rows).aside());
}

fn graph(automaton: &LrAutomaton) -> Graph {
    let grammar = &*automaton.model;
    let mut edges = Vec::new();
    for state in &automaton.states {
        for (&symbol, target) in state.symbols.iter().zip(state.transitions.values()) {
            let label = grammar.show(symbol).into_owned();
            edges.push((state.number.index(), target.index(), label));
        }
    }
    let nodes = automaton.states.iter().map(|state| node(grammar, state));
    Graph {
        nodes: nodes.collect(),
        edges,
    }
}

fn node(grammar: &Grammar, state: &LrItemSet) -> GraphNode {
    let mut title = title(state);
    if state.conflict {
        let terminals = state.conflicts_on.iter().map(|&t| grammar.show(t));
        title += &format!(" conflict on {}", list(terminals, "and"));
    }
    let line = |item: &LrItem| match lookaheads(item).as_str() {
        "" => indented(item),
        lookaheads => format!("{} , {lookaheads}", indented(item)),
    };
    GraphNode {
        title,
        lines: state.items.iter().map(line).collect(),
        is_marked: state.conflict,
    }
}

fn title(state: &LrItemSet) -> String {
    if state.conflict {
        format!("I{} {}", state.number, Table::CONFLICT)
    } else {
        format!("I{}", state.number)
    }
}

/// The items that closure adds stand further in than the kernel.
fn indented(item: &LrItem) -> String {
    let indent = if item.kernel { "" } else { "  " };
    format!("{indent}{}", item.text)
}

fn lookaheads(item: &LrItem) -> String {
    let names = item.lookaheads.iter().flatten();
    join(names.map(|name| show_name(name, true)), " ")
}
