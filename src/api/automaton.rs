//! `automaton`.

use super::error::Error;
use super::grammar::Grammar;
use super::lr_table::LrCounts;
use super::outcome::Outcome;
use super::show::names;
use crate::analysis::Sets;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::grammar::{Grammar as Model, Symbol, Terminal, TerminalSet};
use crate::lr::{Automaton, Item, LrMethod, LrTable, State, added_number, added_start};
use crate::words::lr::augmentation_note;
use indexmap::IndexMap;
use schemars::JsonSchema;
use serde::Serialize;
use std::sync::Arc;

/// What `automaton` is asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct AutomatonRequest {
    /// The kind of automaton. The default is LALR(1).
    pub method: LrMethod,
    /// It is to be rendered as SVG, so refuse one that is too large to lay out.
    pub picture: bool,
}

impl Default for AutomatonRequest {
    fn default() -> AutomatonRequest {
        AutomatonRequest {
            method: LrMethod::Lalr,
            picture: false,
        }
    }
}

/// Item sets and their transitions: the result of `automaton`.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrAutomaton {
    /// The kind of automaton.
    pub method: LrMethod,
    /// The states, in the order of their numbers.
    pub states: Vec<LrItemSet>,
    /// Notes and warnings.
    pub diagnostics: Vec<Diagnostic>,
    #[serde(skip)]
    pub(crate) model: Arc<Model>,
    #[serde(skip)]
    pub(crate) counts: LrCounts,
    #[serde(skip)]
    pub(crate) is_drawable: bool,
}

/// A state of an LR automaton, with all that it holds.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrItemSet {
    /// Its number.
    pub number: State,
    /// Its items, the kernel first.
    pub items: Vec<LrItem>,
    /// The next state for each symbol that can be read.
    pub transitions: IndexMap<String, State>,
    /// Whether its row of the table has a conflict.
    pub conflict: bool,
    /// The LR(1) states that it merges. Only the states of a small LALR(1) automaton have this.
    pub merges: Option<Vec<State>>,
    /// The symbols of `transitions`, in the same order.
    #[serde(skip)]
    pub(crate) symbols: Vec<Symbol>,
    #[serde(skip)]
    pub(crate) conflicts_on: Vec<Terminal>,
}

/// A production with a dot in its right side.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct LrItem {
    /// As it is written: `E -> E • + T`.
    pub text: String,
    /// The production's number. The added start rule has none where the others begin at 0.
    pub production: Option<usize>,
    /// The left side.
    pub lhs: String,
    /// The right side.
    pub rhs: Vec<String>,
    /// How many symbols stand before the dot.
    pub dot: usize,
    /// Whether it is in the kernel, and so was not added by closure.
    pub kernel: bool,
    /// Its lookaheads. LR(0) and SLR items have none.
    pub lookaheads: Option<Vec<String>>,
    #[serde(skip)]
    pub(crate) then: ItemMove,
}

/// What a parser does at an item.
#[derive(Clone, Copy, Debug)]
pub(crate) enum ItemMove {
    Shift(State),
    Goto(State),
    /// With the production's number.
    Reduce(usize),
    Accept,
}

impl Outcome for LrAutomaton {
    fn diagnostics_mut(&mut self) -> &mut Vec<Diagnostic> {
        &mut self.diagnostics
    }

    fn is_yes(&self) -> bool {
        self.counts.conflicted_cells == 0
    }
}

impl Grammar {
    /// The LALR(1) automaton.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> a S | b".parse()?;
    /// let automaton = grammar.automaton()?;
    /// let after_a = automaton.states[0].transitions["a"];
    /// assert_eq!(automaton.states[after_a.index()].items[0].text, "S -> a • S");
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn automaton(&self) -> Result<LrAutomaton, Error> {
        self.automaton_with(&AutomatonRequest::default())
    }

    /// The automaton of any LR method.
    ///
    /// ```
    /// let grammar: gramtool::Grammar = "S -> C C\nC -> c C | d".parse()?;
    /// let mut request = gramtool::AutomatonRequest::default();
    /// request.method = gramtool::LrMethod::Lr1;
    /// assert_eq!(grammar.automaton_with(&request)?.states.len(), 10);
    /// # Ok::<(), gramtool::Error>(())
    /// ```
    pub fn automaton_with(&self, request: &AutomatonRequest) -> Result<LrAutomaton, Error> {
        let mut diagnostics = self.notes();
        diagnostics.extend(augmentation_note(&self.model));
        match self.build_automaton(request) {
            Ok(automaton) => Ok(LrAutomaton {
                diagnostics,
                ..automaton
            }),
            Err(error) => {
                diagnostics.push(error);
                Err(Error::new(diagnostics))
            }
        }
    }

    fn build_automaton(&self, request: &AutomatonRequest) -> Result<LrAutomaton, Diagnostic> {
        let sets = Sets::new(&self.model);
        let table = LrTable::new(&self.model, &sets, request.method, &self.limits)?;
        if request.picture
            && let Err(exceeded) = check_drawable(&table, &self.limits)
        {
            let hint = format!("--format dot has no such limit; or {}", exceeded.hint());
            return Err(Diagnostic::from(exceeded).hint(hint));
        }
        Ok(self.automaton_of(&table)?)
    }

    /// Without diagnostics.
    pub(super) fn automaton_of(&self, table: &LrTable<'_>) -> Result<LrAutomaton, Exceeded> {
        let mut states = item_sets(table, &self.limits)?;
        for &(state, terminal) in &table.conflicts {
            states[state.index()].conflict = true;
            states[state.index()].conflicts_on.push(terminal);
        }
        if let Some(merges) = merges(table, &self.limits) {
            for (state, merged) in states.iter_mut().zip(merges) {
                state.merges = Some(merged);
            }
        }
        Ok(LrAutomaton {
            method: table.method,
            states,
            diagnostics: Vec::new(),
            model: self.model.clone(),
            counts: LrCounts::of(table),
            is_drawable: check_drawable(table, &self.limits).is_ok(),
        })
    }
}

/// Whether we can lay the automaton out ourselves in reasonable time.
pub(super) fn check_drawable(table: &LrTable<'_>, limits: &Limits) -> Result<(), Exceeded> {
    let automaton = &table.automaton;
    limits.check(Limit::DrawnStates, automaton.states().len())?;
    let arrows = automaton
        .states()
        .map(|state| automaton.transitions(state).count());
    limits.check(Limit::DrawnArrows, arrows.sum())
}

fn item_sets(table: &LrTable<'_>, limits: &Limits) -> Result<Vec<LrItemSet>, Exceeded> {
    let model = table.grammar();
    let automaton = &table.automaton;
    let mut items_of = table.item_sets();
    let mut budget = limits.budget(Limit::TableCells);
    let mut states = Vec::new();
    for state in automaton.states() {
        let kernel_size = automaton.kernel(state).len();
        let mut items = Vec::new();
        for (item, lookaheads) in items_of(state) {
            budget.spend(1 + lookaheads.as_ref().map_or(0, TerminalSet::len) / 4)?;
            items.push(LrItem {
                kernel: items.len() < kernel_size,
                lookaheads: lookaheads.map(|set| names(model, set.iter())),
                ..bare_item(automaton, state, item)
            });
        }
        let named = |(symbol, target): (Symbol, State)| (model.name(symbol).to_owned(), target);
        states.push(LrItemSet {
            number: state,
            items,
            transitions: automaton.transitions(state).map(named).collect(),
            conflict: false,
            merges: None,
            symbols: automaton
                .transitions(state)
                .map(|(symbol, _)| symbol)
                .collect(),
            conflicts_on: Vec::new(),
        });
    }
    Ok(states)
}

fn bare_item(automaton: &Automaton<'_>, state: State, item: Item) -> LrItem {
    let model = automaton.grammar();
    let items = &automaton.items;
    let production = items.production(item);
    let (before, after) = items.split(item);
    let target = |symbol| automaton.target(state, symbol).unwrap_or(state);
    let then = match (items.next(item), items.reduction(item)) {
        (Some(symbol @ Symbol::Terminal(_)), _) => ItemMove::Shift(target(symbol)),
        (Some(symbol), _) => ItemMove::Goto(target(symbol)),
        (None, Some(production)) => ItemMove::Reduce(model.number(production)),
        (None, None) => ItemMove::Accept,
    };
    LrItem {
        text: items.show(item),
        production: production
            .map(|id| model.number(id))
            .or(added_number(model)),
        lhs: match production {
            Some(id) => model.name(model.lhs(id)).to_owned(),
            None => added_start(model),
        },
        rhs: names(model, before.iter().chain(after).copied()),
        dot: before.len(),
        kernel: false,
        lookaheads: None,
        then,
    }
}

/// For each state of a small LALR(1) automaton, the LR(1) states that it merges.
fn merges(table: &LrTable<'_>, limits: &Limits) -> Option<Vec<Vec<State>>> {
    let size = table.automaton.states().len();
    if table.method != LrMethod::Lalr || size > limits.get(Limit::DrawnStates) {
        return None;
    }
    let lr1 = table.with_method(LrMethod::Lr1, limits).ok()?.automaton;
    let mut merges = vec![Vec::new(); size];
    for (split, core) in lr1.states().zip(lr1.cores_in(&table.automaton)) {
        if let Some(core) = core {
            merges[core.index()].push(split);
        }
    }
    Some(merges)
}
