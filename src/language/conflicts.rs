//! What lies behind an LR conflict: an ambiguity, the weakness of a method, or we do not know.

use super::Witness;
use super::unify::Seed;
use crate::grammar::{ProductionId, Symbol, Terminal};
use crate::limits::{Limit, Limits};
use crate::lr::{Action, Item, LrMethod, LrTable, Paths, State};
use crate::observer::Observer;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::LazyCell;

#[derive(Clone, Debug)]
pub(crate) enum Cause {
    Ambiguity(Witness),
    /// This stronger method has no conflict here.
    Artefact(LrMethod),
    Undecided,
}

#[derive(Clone, Debug)]
pub(crate) struct LrConflict {
    pub state: State,
    pub terminal: Terminal,
    pub actions: Vec<Action>,
    /// A shortest input that brings the parser to the cell. Its last terminal is the lookahead,
    /// unless that is the end marker.
    pub example: Option<Vec<Terminal>>,
    /// The items that shift, and the cause. Only the first conflicts have these.
    pub detail: Option<(Vec<Item>, Cause)>,
}

impl LrConflict {
    pub(crate) fn kind(&self) -> &'static str {
        if matches!(self.actions[0], Action::Reduce(_)) {
            "reduce/reduce"
        } else {
            "shift/reduce"
        }
    }
}

fn reductions(actions: &[Action]) -> Vec<ProductionId> {
    actions
        .iter()
        .filter_map(|action| {
            if let Action::Reduce(production) = action {
                Some(*production)
            } else {
                None
            }
        })
        .collect()
}

/// The first `wanted` conflicts of a table.
pub(crate) fn explain_conflicts(
    table: &LrTable<'_>,
    wanted: usize,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Vec<LrConflict> {
    if table.conflicts.is_empty() {
        return Vec::new();
    }
    let (grammar, automaton, paths) = (
        table.grammar(),
        &table.automaton,
        Paths::new(&table.automaton),
    );
    // The cells, by this table's states, in which a stronger method still has a conflict.
    let remaining = |method: LrMethod| -> Option<FxHashSet<(State, Terminal)>> {
        let stronger =
            (method > table.method).then(|| table.with_method(method, limits).ok())??;
        let cores = stronger.automaton.cores_in(automaton);
        stronger
            .conflicts
            .iter()
            .map(|&(state, terminal)| Some((cores[state]?, terminal)))
            .collect()
    };
    let stronger = LrMethod::ALL.map(|method| (method, LazyCell::new(move || remaining(method))));
    let mut item_sets = LazyCell::new(|| table.item_sets());
    let detailed = limits.get(Limit::Explained).min(table.conflicts.len());
    let mut examples: FxHashMap<State, Option<Vec<Symbol>>> = FxHashMap::default();
    let mut rows: FxHashMap<State, Vec<(Terminal, Action)>> = FxHashMap::default();

    let explain = |(index, &(state, terminal)): (usize, &(State, Terminal))| {
        let row = rows.entry(state).or_insert_with(|| table.actions(state));
        let actions: Vec<Action> = row[row.partition_point(|entry| entry.0 < terminal)..]
            .iter()
            .take_while(|entry| entry.0 == terminal)
            .map(|entry| entry.1)
            .collect();
        // A terminal that the state shifts can come after any way there.
        let needs_context = matches!(actions[0], Action::Reduce(_))
            && table.method != LrMethod::Lr0
            && index < 10 * detailed;
        let in_context = needs_context
            .then(|| paths.symbols_to_reduction(state, &reductions(&actions), terminal, table.sets))
            .flatten();
        let symbols = in_context.as_ref().or(examples
            .entry(state)
            .or_insert_with(|| paths.symbols_to(state))
            .as_ref());
        let mut example = symbols.and_then(|symbols| {
            paths
                .shortest
                .string(symbols, limits.get(Limit::SentenceLength))
        });
        example.iter_mut().for_each(|example| {
            example.extend((terminal != grammar.end_marker()).then_some(terminal))
        });

        let detail = (index < detailed).then(|| {
            let is_rid_of_it = |cells: &Option<FxHashSet<(State, Terminal)>>| {
                cells
                    .as_ref()
                    .is_some_and(|cells| !cells.contains(&(state, terminal)))
            };
            let cause = match stronger.iter().find(|(_, cells)| is_rid_of_it(cells)) {
                Some((method, _)) => Cause::Artefact(*method),
                None => {
                    let mut budget = limits.budget(Limit::SearchSteps).share(detailed);
                    Witness::find(
                        grammar,
                        table,
                        &paths,
                        seeds(table, state, terminal, &actions),
                        &mut budget,
                        limits,
                        progress,
                    )
                    .map_or(Cause::Undecided, Cause::Ambiguity)
                }
            };
            let items = LazyCell::force_mut(&mut item_sets)(state)
                .into_iter()
                .map(|entry| entry.0);
            (
                items
                    .filter(|&item| automaton.items.next(item) == Some(terminal.into()))
                    .collect(),
                cause,
            )
        });
        LrConflict {
            state,
            terminal,
            actions,
            example,
            detail,
        }
    };
    table
        .conflicts
        .iter()
        .take(wanted)
        .enumerate()
        .map(explain)
        .collect()
}

fn seeds(table: &LrTable<'_>, state: State, terminal: Terminal, actions: &[Action]) -> Vec<Seed> {
    const MOST: usize = 100;
    let mut lookaheads = table.grammar().empty_set();
    lookaheads.add(terminal);
    let pairs = (0..actions.len()).flat_map(|first| {
        reductions(&actions[first + 1..])
            .into_iter()
            .map(move |second| (reductions(&actions[first..=first]).pop(), second))
    });
    pairs
        .take(MOST)
        .map(|(first, second)| Seed {
            state,
            first,
            second,
            lookaheads: lookaheads.clone(),
        })
        .collect()
}
