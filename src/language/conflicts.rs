//! What lies behind an LR conflict: an ambiguity, the weakness of a method, or we do not know.

use super::Witness;
use super::unify::Seed;
use crate::analysis::{Flow, Reasons, SetId};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Observer;
use crate::grammar::{Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::lr::{
    Action, Item, LrConflictKind, LrMethod, LrTable, Paths, State, StrongerTables, Weakness,
};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::BTreeSet;

#[derive(Clone, Debug)]
pub(crate) enum LrCause {
    Ambiguity(Witness),
    /// A stronger method has no conflict here.
    Artefact(Weakness),
    Undecided,
}

#[derive(Clone, Debug)]
pub(crate) struct Detail {
    /// The items that shift the lookahead.
    pub shifting: Vec<Item>,
    pub cause: LrCause,
    /// In an SLR table, the FOLLOW sets that bring the reductions here.
    pub follow: Vec<Followed>,
}

/// A FOLLOW set that holds a conflict's lookahead.
#[derive(Clone, Debug)]
pub(crate) struct Followed {
    pub nonterminal: Nonterminal,
    pub members: TerminalSet,
    /// How the lookahead gets into it.
    pub chain: Vec<Flow>,
}

#[derive(Clone, Debug)]
pub(crate) struct ConflictedCell {
    pub state: State,
    pub terminal: Terminal,
    pub actions: Vec<Action>,
    /// A shortest input that brings the parser to the cell. Its last terminal is the lookahead,
    /// unless that is the end marker.
    pub example: Option<Vec<Terminal>>,
    /// Only the first conflicts have it.
    pub detail: Option<Detail>,
    /// The later cells that it stands for: they have the same reductions and kind of cause.
    pub alike: Vec<(State, Terminal)>,
    /// Later cells with the same reductions, whose causes were not looked for.
    pub unexamined: Vec<(State, Terminal)>,
}

impl ConflictedCell {
    pub(crate) fn kind(&self) -> LrConflictKind {
        if self.can_shift() {
            LrConflictKind::ShiftReduce
        } else {
            LrConflictKind::ReduceReduce
        }
    }

    /// Accepting counts as a shift.
    pub(crate) fn can_shift(&self) -> bool {
        !matches!(self.actions[0], Action::Reduce(_))
    }

    pub(super) fn place(&self) -> (State, Terminal) {
        (self.state, self.terminal)
    }

    /// Its own cell, and those that it stands for.
    pub(crate) fn cells(&self) -> impl Iterator<Item = (State, Terminal)> {
        let others = self.alike.iter().chain(&self.unexamined).copied();
        std::iter::once(self.place()).chain(others)
    }

    pub(crate) fn reductions(&self) -> Vec<ProductionId> {
        let mut reductions = Vec::new();
        for action in &self.actions {
            if let Action::Reduce(production) = action {
                reductions.push(*production);
            }
        }
        reductions
    }
}

/// One conflict for each of the first `wanted` groups of conflicts that are alike.
pub(crate) fn explain_conflicts(
    table: &LrTable<'_>,
    wanted: usize,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Vec<ConflictedCell> {
    let stronger = StrongerTables::new(table, limits);
    explain_groups(
        table,
        &stronger,
        bare_conflicts(table),
        wanted,
        limits,
        progress,
    )
}

/// The same for some of a table's conflicts.
pub(super) fn explain_groups(
    table: &LrTable<'_>,
    stronger: &StrongerTables<'_>,
    conflicts: impl Iterator<Item = ConflictedCell>,
    wanted: usize,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Vec<ConflictedCell> {
    let mut groups: Vec<ConflictedCell> = Vec::new();
    let mut group_numbers: FxHashMap<_, usize> = FxHashMap::default();
    for conflict in conflicts {
        let removed_by = stronger.first_without(conflict.state, conflict.terminal);
        let key = (conflict.can_shift(), conflict.reductions(), removed_by);
        if let Some(&number) = group_numbers.get(&key) {
            groups[number]
                .alike
                .push((conflict.state, conflict.terminal));
        } else if groups.len() < wanted {
            group_numbers.insert(key, groups.len());
            groups.push(conflict);
        }
    }
    add_examples(table, &mut groups, limits);
    add_details(table, stronger, &mut groups, limits, progress);
    let mut groups = split_by_ambiguity(table, stronger, groups, limits);
    groups.truncate(wanted);
    groups
}

/// Where no method removes a group's conflicts, some of its cells may be ambiguous and others not.
fn split_by_ambiguity(
    table: &LrTable<'_>,
    stronger: &StrongerTables<'_>,
    groups: Vec<ConflictedCell>,
    limits: &Limits,
) -> Vec<ConflictedCell> {
    let is_ambiguous =
        |conflict: &ConflictedCell| match conflict.detail.as_ref().map(|detail| &detail.cause) {
            Some(LrCause::Ambiguity(_)) => Some(true),
            Some(LrCause::Undecided) => Some(false),
            Some(LrCause::Artefact(_)) | None => None,
        };
    let doubtful = groups.iter().filter(|group| is_ambiguous(group).is_some());
    let examined: FxHashSet<(State, Terminal)> = doubtful
        .flat_map(|group| group.alike.iter().copied())
        .take(limits.get(Limit::Explained).saturating_mul(5))
        .collect();
    if examined.is_empty() {
        return groups;
    }
    let mut cells: Vec<ConflictedCell> = bare_conflicts(table)
        .filter(|cell| examined.contains(&cell.place()))
        .collect();
    add_examples(table, &mut cells, limits);
    find_causes(table, stronger, &mut cells, limits, &mut ());
    let mut split = Vec::new();
    for mut group in groups {
        let mut other: Option<ConflictedCell> = None;
        for place in std::mem::take(&mut group.alike) {
            let cell = cells.iter().find(|cell| cell.place() == place);
            match (cell, &mut other) {
                (None, _) if is_ambiguous(&group).is_some() => group.unexamined.push(place),
                (Some(cell), None) if is_ambiguous(cell) != is_ambiguous(&group) => {
                    other = Some(cell.clone())
                }
                (Some(cell), Some(other)) if is_ambiguous(cell) != is_ambiguous(&group) => {
                    other.alike.push(place)
                }
                _ => group.alike.push(place),
            }
        }
        split.push(group);
        split.extend(other);
    }
    split
}

/// The first `wanted` conflicts, one by one.
pub(crate) fn list_conflicts(
    table: &LrTable<'_>,
    wanted: usize,
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) -> Vec<ConflictedCell> {
    let stronger = StrongerTables::new(table, limits);
    let mut conflicts: Vec<ConflictedCell> = bare_conflicts(table).take(wanted).collect();
    add_examples(table, &mut conflicts, limits);
    add_details(table, &stronger, &mut conflicts, limits, progress);
    conflicts
}

/// The cells and their actions.
pub(super) fn bare_conflicts(table: &LrTable<'_>) -> impl Iterator<Item = ConflictedCell> {
    let by_state = table.conflicts.chunk_by(|(a, _), (b, _)| a == b);
    by_state.flat_map(|cells| {
        let (state, _) = cells[0];
        let row = table.actions(state);
        cells.iter().map(move |&(state, terminal)| {
            let start = row.partition_point(|&(column, _)| column < terminal);
            let cell = row[start..]
                .iter()
                .take_while(|&&(column, _)| column == terminal);
            ConflictedCell {
                state,
                terminal,
                actions: cell.map(|&(_, action)| action).collect(),
                example: None,
                detail: None,
                alike: Vec::new(),
                unexamined: Vec::new(),
            }
        })
    })
}

fn add_examples(table: &LrTable<'_>, conflicts: &mut [ConflictedCell], limits: &Limits) {
    if conflicts.is_empty() {
        return;
    }
    let paths = Paths::new(&table.automaton);
    let searched = limits.get(Limit::Explained).saturating_mul(10);
    let mut shortest_ways: FxHashMap<State, Option<Vec<Symbol>>> = FxHashMap::default();
    for (index, conflict) in conflicts.iter_mut().enumerate() {
        let ConflictedCell {
            state, terminal, ..
        } = *conflict;
        // A terminal that the state shifts can come after any way there.
        let in_context =
            if conflict.can_shift() || table.method == LrMethod::Lr0 || index >= searched {
                None
            } else {
                paths.symbols_to_reduction(state, &conflict.reductions(), terminal, table.sets)
            };
        let shortest_way = shortest_ways
            .entry(state)
            .or_insert_with(|| paths.symbols_to(state));
        let Some(symbols) = in_context.as_ref().or(shortest_way.as_ref()) else {
            continue;
        };
        conflict.example = paths
            .shortest
            .string(symbols, limits.get(Limit::SentenceLength));
        if let Some(example) = &mut conflict.example
            && terminal != table.grammar().end_marker()
        {
            example.push(terminal);
        }
    }
}

fn add_details(
    table: &LrTable<'_>,
    stronger: &StrongerTables<'_>,
    conflicts: &mut [ConflictedCell],
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) {
    let detailed = limits.get(Limit::Explained).min(conflicts.len());
    find_causes(
        table,
        stronger,
        &mut conflicts[..detailed],
        limits,
        progress,
    );
}

/// The conflicts share one budget for the search.
fn find_causes(
    table: &LrTable<'_>,
    stronger: &StrongerTables<'_>,
    conflicts: &mut [ConflictedCell],
    limits: &Limits,
    progress: &mut impl Observer<usize>,
) {
    let detailed = conflicts.len();
    if detailed == 0 {
        return;
    }
    let paths = Paths::new(&table.automaton);
    let mut item_sets = table.item_sets();
    for conflict in conflicts {
        let cause = match stronger.weakness(conflict.state, conflict.terminal) {
            Some(weakness) => LrCause::Artefact(weakness),
            None => Witness::find(
                table.grammar(),
                table,
                &paths,
                seeds(table, conflict),
                &mut limits.budget(Limit::SearchSteps).share(detailed),
                limits,
                progress,
            )
            .map_or(LrCause::Undecided, LrCause::Ambiguity),
        };
        let shifting = item_sets(conflict.state)
            .into_iter()
            .map(|(item, _)| item)
            .filter(|&item| table.automaton.items.next(item) == Some(conflict.terminal.into()))
            .collect();
        let follow = followed(table, conflict, &cause);
        conflict.detail = Some(Detail {
            shifting,
            cause,
            follow,
        });
    }
}

/// The FOLLOW sets that cause an SLR conflict.
fn followed(table: &LrTable<'_>, conflict: &ConflictedCell, cause: &LrCause) -> Vec<Followed> {
    // A cell can hold any number of reductions.
    const MOST: usize = 4;
    if table.method != LrMethod::Slr {
        return Vec::new();
    }
    let productions = match cause {
        LrCause::Artefact(Weakness { dropped, .. }) if !dropped.is_empty() => {
            dropped.iter().map(|dropped| dropped.production).collect()
        }
        _ => conflict.reductions(),
    };
    let grammar = table.grammar();
    let sides: BTreeSet<Nonterminal> = productions.iter().map(|&id| grammar.lhs(id)).collect();
    let mut followed = Vec::new();
    for nonterminal in sides.into_iter().take(MOST) {
        let reasons = Reasons::new(grammar, table.sets, SetId::Follow(nonterminal));
        let chain = reasons.chain(conflict.terminal).unwrap_or_default();
        followed.push(Followed {
            nonterminal,
            members: table.sets.follow(nonterminal).clone(),
            chain: chain.into_iter().cloned().collect(),
        });
    }
    followed
}

/// The pairs of a conflict's actions.
fn seeds(table: &LrTable<'_>, conflict: &ConflictedCell) -> Vec<Seed> {
    const MOST: usize = 100;
    let mut lookaheads = table.grammar().empty_set();
    lookaheads.add(conflict.terminal);
    let mut choices: Vec<Option<ProductionId>> = Vec::new();
    if conflict.can_shift() {
        choices.push(None);
    }
    choices.extend(conflict.reductions().into_iter().map(Some));
    let mut seeds = Vec::new();
    for (index, &first) in choices.iter().enumerate() {
        let later = choices[index + 1..].iter().flatten();
        for &second in later.take(MOST - seeds.len()) {
            seeds.push(Seed {
                state: conflict.state,
                first,
                second,
                lookaheads: lookaheads.clone(),
            });
        }
    }
    seeds
}
