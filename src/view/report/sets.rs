//! Nullable, FIRST and FOLLOW, growing round by round.

use super::Section;
use super::stepper::{Cell, Frame, Stepper, text};
use crate::analysis::{SetId, SetStep, Sets};
use crate::base::limits::{Limit, Limits};
use crate::base::observer::Recording;
use crate::grammar::{Grammar, Nonterminal, Terminal};
use crate::view::Document;
use crate::view::pages::sets as page;
use std::collections::BTreeSet;

const NULLABLE: usize = 1;
const FIRST: usize = 2;
const FOLLOW: usize = 3;

pub(crate) fn section(
    grammar: &Grammar,
    sets: &Sets,
    recording: &Recording<SetStep>,
    limits: &Limits,
) -> Section {
    let members = grammar
        .nonterminals()
        .map(|n| sets.first(n).len() + sets.follow(n).len())
        .sum();
    let fits = limits.check(Limit::TableCells, members);
    let document = fits.map(|()| {
        let mut document = Document::default();
        page::add_steps(&mut document, grammar, sets, recording);
        document.table(page::table(grammar, sets));
        document
    });
    let stepper = fits.ok().map(|()| stepper(grammar, sets, recording));
    Section {
        stepper,
        ..Section::new("sets", "FIRST and FOLLOW", document)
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

fn frame(
    round: String,
    added: &str,
    (by, because): (String, String),
    changes: Vec<(Cell, String)>,
) -> Frame {
    let lines = [
        ("Round", round.as_str()),
        ("Added", added),
        ("By", &by),
        ("Because", &because),
    ];
    Frame {
        lines: lines
            .into_iter()
            .filter(|line| !line.1.is_empty())
            .map(|line| (line.0, text(line.1)))
            .collect(),
        marked: changes.iter().map(|change| change.0).collect(),
        changes,
    }
}

fn stepper(grammar: &Grammar, sets: &Sets, recording: &Recording<SetStep>) -> Stepper {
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
    let mut frames = vec![frame(
        "start".to_owned(),
        "nothing yet",
        Default::default(),
        Vec::new(),
    )];
    let mut steps = recording
        .steps
        .iter()
        .map(|step| (step, page::summarise(grammar, step)))
        .peekable();
    let iterations = [
        ("Nullable", sets.rounds.nullable),
        ("FIRST", sets.rounds.first),
        ("FOLLOW", sets.rounds.follow),
    ];
    for (iteration, (name, last_round)) in iterations.into_iter().enumerate() {
        if name == "FOLLOW" {
            let (start, marker) = (SetId::Follow(grammar.start()), grammar.end_marker());
            frames.push(frame(
                format!("{name}, start"),
                &format!("{} gets {}", start.show(grammar), grammar.show(marker)),
                (
                    String::new(),
                    format!("{} is the start symbol", grammar.show(grammar.start())),
                ),
                vec![found.add(start, &[marker])],
            ));
        }
        while let Some((step, (_, round, added))) =
            steps.next_if(|(_, summary)| summary.0 == iteration)
        {
            let changes = match step {
                SetStep::Nullable { production, .. } => {
                    found.make_nullable(grammar.lhs(*production))
                }
                SetStep::Grew { flow, added, .. } => vec![found.add(flow.into, added)],
            };
            frames.push(frame(
                format!("{name}, round {round}"),
                &added,
                page::reason(grammar, step),
                changes,
            ));
        }
        if steps.peek().is_none() && recording.left_out > 0 {
            break;
        }
        let never_nullable = (0..rows).filter(|&row| name == "Nullable" && !found.nullable[row]);
        let changes = never_nullable
            .map(|row| ((row, NULLABLE), "no".to_owned()))
            .collect();
        let last = frame(
            format!("{name}, round {last_round}"),
            "no change: done",
            Default::default(),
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
