//! Nullable, FIRST and FOLLOW, growing round by round.

use super::Section;
use super::stepper::{Cell, Frame, Stepper, text};
use crate::analysis::{SetId, SetKind, SetStep};
use crate::api::FirstFollow;
use crate::base::limits::{Exceeded, Limit};
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::view::pages::sets as page;
use std::collections::BTreeSet;

const NULLABLE: usize = 1;
const FIRST: usize = 2;
const FOLLOW: usize = 3;

pub(super) fn section(result: Result<&FirstFollow, Exceeded>) -> Section {
    Section {
        stepper: result.ok().map(stepper),
        ..Section::new("sets", "FIRST and FOLLOW", result.map(page::document))
    }
}

/// What the steps so far have found.
struct Found<'g> {
    grammar: &'g Grammar,
    nullable: Vec<bool>,
    first: Vec<BTreeSet<Terminal>>,
    follow: Vec<BTreeSet<Terminal>>,
}

impl Found<'_> {
    fn add(&mut self, set: SetId, added: &[Terminal]) -> (Cell, String) {
        let row = set.nonterminal().index();
        let (column, members, has_epsilon) = match set {
            SetId::First(_) => (FIRST, &mut self.first[row], self.nullable[row]),
            SetId::Follow(_) => (FOLLOW, &mut self.follow[row], false),
        };
        members.extend(added);
        (
            (row, column),
            self.grammar
                .show_members(members.iter().copied(), has_epsilon),
        )
    }

    fn make_nullable(&mut self, nonterminal: Nonterminal) -> Vec<(Cell, String)> {
        self.nullable[nonterminal.index()] = true;
        vec![
            ((nonterminal.index(), NULLABLE), "yes".to_owned()),
            self.add(SetId::First(nonterminal), &[]),
        ]
    }
}

/// `by` and `because` are left out where they are empty.
fn frame(round: &str, added: &str, by: &str, because: &str, changes: Vec<(Cell, String)>) -> Frame {
    let lines = [
        ("Round", round),
        ("Added", added),
        ("By", by),
        ("Because", because),
    ];
    Frame {
        lines: lines
            .into_iter()
            .filter(|(_, value)| !value.is_empty())
            .map(|(label, value)| (label, text(value)))
            .collect(),
        marked: changes.iter().map(|&(cell, _)| cell).collect(),
        changes,
    }
}

fn stepper(result: &FirstFollow) -> Stepper {
    let FirstFollow {
        sets, recording, ..
    } = result;
    let grammar = &*result.model;
    let rows = grammar.nonterminals().len();
    let empty = vec![BTreeSet::new(); rows];
    let mut found = Found {
        grammar,
        nullable: vec![false; rows],
        first: empty.clone(),
        follow: empty,
    };
    let mut table = page::table(grammar, sets);
    table.is_matrix = true;
    for row in &mut table.rows {
        row[NULLABLE] = "not yet".to_owned();
        row[FIRST..].fill(grammar.show_members(std::iter::empty(), false));
    }
    let mut frames = vec![frame("start", "nothing yet", "", "", Vec::new())];
    let mut steps = recording.steps.iter().peekable();
    for kind in SetKind::ALL {
        let name = kind.title();
        if kind == SetKind::Follow {
            let start = SetId::Follow(grammar.start());
            let marker = grammar.end_marker();
            frames.push(frame(
                &format!("{name}, start"),
                &format!("{} gets {}", start.show(grammar), grammar.show(marker)),
                "",
                &format!("{} is the start symbol", grammar.show(grammar.start())),
                vec![found.add(start, &[marker])],
            ));
        }
        while let Some(step) = steps.next_if(|step| step.kind() == kind) {
            let changes = match step {
                SetStep::Nullable { production, .. } => {
                    found.make_nullable(grammar.lhs(*production))
                }
                SetStep::Grew { flow, added, .. } => vec![found.add(flow.into, added)],
            };
            frames.push(frame(
                &format!("{name}, round {}", step.round()),
                &step.change(grammar),
                &grammar.show_production(step.production()),
                &step.reason(grammar),
                changes,
            ));
        }
        if steps.peek().is_none() && recording.left_out > 0 {
            break;
        }
        let never_nullable =
            (0..rows).filter(|&row| kind == SetKind::Nullable && !found.nullable[row]);
        let changes = never_nullable
            .map(|row| ((row, NULLABLE), "no".to_owned()))
            .collect();
        let last = frame(
            &format!("{name}, round {}", sets.rounds.of(kind)),
            "no change: done",
            "",
            "",
            changes,
        );
        frames.push(Frame {
            marked: Vec::new(),
            ..last
        });
    }
    let mut stepper = Stepper::new(
        frames,
        Some(table),
        "The table holds what has been found so far.",
    );
    stepper
        .notes
        .left_out(recording.left_out, "step", Limit::TraceSteps);
    stepper
}
