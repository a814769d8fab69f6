//! An LR automaton: its item sets and transitions, as a table or as a graph.

use super::{by_name, lr, names, value_name};
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::text::join;
use crate::grammar::TerminalSet;
use crate::lr::{Item, LrMethod, LrTable, State, added_start};
use crate::view::{Block, Document, Graph, GraphNode, Table};
use crate::words::list;
use serde_json::{Value, json};

pub(crate) struct Page<'p> {
    table: &'p LrTable<'p>,
    item_sets: Vec<Vec<(Item, Option<TerminalSet>)>>,
    /// For each LALR state of a small grammar, the LR(1) states that it merges.
    merges: Option<Vec<Vec<State>>>,
}

/// Whether we can lay the automaton out ourselves in reasonable time.
pub(crate) fn check_drawable(table: &LrTable<'_>, limits: &Limits) -> Result<(), Exceeded> {
    let automaton = &table.automaton;
    limits.check(Limit::DrawnStates, automaton.states().len())?;
    limits.check(
        Limit::DrawnArrows,
        automaton
            .states()
            .map(|state| automaton.transitions(state).count())
            .sum(),
    )
}

impl<'p> Page<'p> {
    pub(crate) fn new(table: &'p LrTable<'p>, limits: &Limits) -> Result<Page<'p>, Exceeded> {
        let states = table.automaton.states();
        let (mut items_of, mut budget) = (table.item_sets(), limits.budget(Limit::TableCells));
        let mut item_sets = Vec::new();
        for items in states.clone().map(&mut items_of) {
            budget.spend(
                items
                    .iter()
                    .map(|item| 1 + item.1.as_ref().map_or(0, TerminalSet::len) / 4)
                    .sum(),
            )?;
            item_sets.push(items);
        }
        let is_small =
            table.method == LrMethod::Lalr && states.len() <= limits.get(Limit::DrawnStates);
        let merges = is_small
            .then(|| table.with_method(LrMethod::Lr1, limits).ok())
            .flatten()
            .map(|lr1| {
                let cores = lr1.automaton.cores_in(&table.automaton);
                states
                    .map(|state| {
                        lr1.automaton
                            .states()
                            .filter(|&split| cores[split.index()] == Some(state))
                            .collect()
                    })
                    .collect()
            });
        Ok(Page {
            table,
            item_sets,
            merges,
        })
    }

    fn conflicts_in(&self, state: State) -> Vec<String> {
        let conflicts = &self.table.conflicts;
        let own = conflicts[conflicts.partition_point(|conflict| conflict.0 < state)..]
            .iter()
            .take_while(|conflict| conflict.0 == state);
        own.map(|conflict| self.table.grammar().show(conflict.1).into_owned())
            .collect()
    }

    fn lookaheads(&self, lookaheads: &Option<TerminalSet>) -> String {
        join(
            lookaheads
                .iter()
                .flat_map(TerminalSet::iter)
                .map(|terminal| self.table.grammar().show(terminal)),
            " ",
        )
    }

    /// A state's items, those of the closure indented.
    fn items(&self, state: State) -> impl Iterator<Item = (Item, String, String)> + '_ {
        let automaton = &self.table.automaton;
        let kernel = automaton.kernel(state).len();
        self.item_sets[state.index()]
            .iter()
            .enumerate()
            .map(move |(index, (item, lookaheads))| {
                (
                    *item,
                    format!(
                        "{}{}",
                        if index < kernel { "" } else { "  " },
                        automaton.items.show(*item)
                    ),
                    self.lookaheads(lookaheads),
                )
            })
    }

    pub(crate) fn graph(&self) -> Graph {
        let automaton = &self.table.automaton;
        let node = |state: State| {
            let conflicts = self.conflicts_in(state);
            let mark = if conflicts.is_empty() {
                String::new()
            } else {
                format!(
                    " {} conflict on {}",
                    Table::CONFLICT,
                    list(&conflicts, "and")
                )
            };
            let lines = self.items(state).map(|(_, item, lookaheads)| {
                if lookaheads.is_empty() {
                    item
                } else {
                    format!("{item} , {lookaheads}")
                }
            });
            GraphNode {
                title: format!("I{state}{mark}"),
                lines: lines.collect(),
                is_marked: !conflicts.is_empty(),
            }
        };
        let edges = automaton.states().flat_map(|state| {
            automaton.transitions(state).map(move |(symbol, target)| {
                (
                    state.index(),
                    target.index(),
                    automaton.grammar().show(symbol).into_owned(),
                )
            })
        });
        Graph {
            nodes: automaton.states().map(node).collect(),
            edges: edges.collect(),
        }
    }

    pub(crate) fn document(&self, has_picture: bool) -> Document {
        let (table, automaton) = (self.table, &self.table.automaton);
        let mut rows = Vec::new();
        for state in automaton.states() {
            let mark = if self.conflicts_in(state).is_empty() {
                String::new()
            } else {
                format!(" {}", Table::CONFLICT)
            };
            let mut title = format!("I{state}{mark}");
            for (item, text, lookaheads) in self.items(state) {
                let next = match (automaton.items.next(item), automaton.items.reduction(item)) {
                    (Some(symbol), _) => {
                        let verb = symbol.terminal().map_or("goto", |_| "shift");
                        let target = automaton.target(state, symbol).unwrap_or(state);
                        format!("{verb} I{target}")
                    }
                    (None, Some(production)) => {
                        format!("reduce ({})", table.grammar().number(production))
                    }
                    (None, None) => "accept".to_owned(),
                };
                rows.push([std::mem::take(&mut title), text, lookaheads, next]);
            }
        }
        let mut document = Document::default();
        document.heading(format!(
            "{} automaton (closure items are indented)",
            table.method.title()
        ));
        document
            .blocks
            .extend(has_picture.then(|| Block::Graph(self.graph())));
        document.table(match table.method >= LrMethod::Lalr {
            true => Table::new(["State", "Item", "Lookaheads", "Then"], rows),
            false => Table::new(
                ["State", "Item", "Then"],
                rows.into_iter()
                    .map(|[state, item, _, next]| [state, item, next]),
            ),
        });
        if let Some(merges) = self
            .merges
            .as_ref()
            .filter(|merges| merges.iter().any(|merged| merged.len() > 1))
        {
            let rows = merges.iter().enumerate().map(|(state, merged)| {
                [
                    format!("I{state}"),
                    join(merged.iter().map(|split| format!("I{split}")), " "),
                ]
            });
            document.heading("Which LR(1) states each state merges");
            document.table(Table::new(["LALR(1)", "LR(1)"], rows).aside());
        }
        let pointer = if table.conflicts.is_empty() {
            String::new()
        } else {
            format!(
                " !! marks their states; `gramtool table --method {}` explains them.",
                value_name(table.method)
            )
        };
        document.conclude(lr::verdict(table) + &pointer);
        document
    }

    pub(crate) fn json(&self) -> Value {
        let (grammar, automaton) = (self.table.grammar(), &self.table.automaton);
        let state_json = |state: State| {
            let items = self.item_sets[state.index()].iter().enumerate().map(|(index, (item, lookaheads))| {
                let ((before, after), production) = (automaton.items.split(*item), automaton.items.production(*item));
                json!({
                    "text": automaton.items.show(*item),
                    "production": production.map(|production| grammar.number(production)).or(lr::added_number(grammar)),
                    "lhs": production.map_or_else(|| added_start(grammar), |production| grammar.name(grammar.lhs(production)).to_owned()),
                    "rhs": names(grammar, before.iter().chain(after).copied()),
                    "dot": before.len(),
                    "kernel": index < automaton.kernel(state).len(),
                    "lookaheads": lookaheads.as_ref().map(|lookaheads| names(grammar, lookaheads.iter())),
                })
            });
            json!({
                "number": state,
                "items": items.collect::<Value>(),
                "transitions": by_name(grammar, automaton.transitions(state).map(|(symbol, target)| (symbol, target.index().into()))),
                "conflict": !self.conflicts_in(state).is_empty(),
                "merges": self.merges.as_ref().map(|merges| &merges[state.index()]),
            })
        };
        json!({ "method": value_name(self.table.method), "states": automaton.states().map(state_json).collect::<Value>() })
    }
}
