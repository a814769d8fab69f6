//! The run of an expression algorithm.

use super::forest::Forest;
use super::stepper::{self, Cell, Frame, Stepper, text};
use super::{Section, diagnostic};
use crate::base::diagnostic::Source;
use crate::base::limits::{Limit, Limits};
use crate::base::observer::{Recording, StackTop};
use crate::base::text::value_name;
use crate::expr::algorithm::{Algorithm, Refusal, Step};
use crate::expr::{Lexed, OperatorTree};
use crate::view::pages::parse::Expression;
use crate::view::pages::{expr as page, trace};
use crate::view::{Block, Document, Table};

pub(crate) struct Run<'r> {
    pub algorithm: Algorithm,
    pub source: &'r Source,
    pub lexed: &'r Lexed<'r>,
    pub recording: Recording<Step>,
    pub result: Result<Expression, Refusal>,
}

pub(crate) fn operators(file: &Source) -> Section {
    Section::new(
        "operators",
        "Operators",
        Ok(Block::Verbatim(file.text.replace('\t', " ")).into()),
    )
}

pub(crate) fn section(run: &Run<'_>, limits: &Limits) -> Section {
    let relations = (run.algorithm == Algorithm::Relations).then(|| page::relations(run.lexed));
    let (mut summary, mut details) = (Document::default(), Document::default());
    if let Some(relations) = &relations {
        details.heading("Precedence relations: the stack's top terminal against the next token");
        details.table(relations.clone());
    }
    details.heading("Trace");
    let steps = page::steps(run.lexed, Some(run.algorithm), &run.recording.steps);
    trace::add(&mut details, (steps, run.recording.left_out));
    let note = match run.algorithm {
        Algorithm::ShuntingYard | Algorithm::TwoStack => {
            "The stacks and the tree are shown after the action, which was taken on the marked token."
        }
        _ => "The marked token is the next one. A node is drawn once it is finished.",
    };
    let mut stepper = Stepper::new(frames(run, relations.as_ref()), relations, note);
    match &run.result {
        Ok(expression) => {
            page::add_tree(&mut details, expression, limits);
            stepper = stepper.with_tree(&forest(&expression.tree, &run.recording), limits);
        }
        Err(refusal) => {
            summary.paragraph("The expression is rejected, so it has no tree.");
            summary.push(diagnostic(&refusal.diagnostic, run.source));
        }
    }
    stepper
        .notes
        .left_out(run.recording.left_out, "step", Limit::TraceSteps);
    let title = format!("Steps of {}", value_name(run.algorithm));
    Section {
        summary,
        stepper: Some(stepper),
        ..Section::new("parse", title, Ok(details))
    }
}

fn frames(run: &Run<'_>, relations: Option<&Table>) -> Vec<Frame> {
    let (steps, total) = (&run.recording.steps, run.lexed.tokens.len());
    let input = |position: usize| {
        (
            "Input",
            stepper::input(total, position, |at| run.lexed.text(at).to_owned()),
        )
    };
    let (mut frames, mut calls) = (Vec::new(), Vec::new());
    for (index, step) in steps.iter().enumerate() {
        let mut lines = Vec::new();
        match run.algorithm.stacks() {
            // An error's step does not record the stacks.
            Some(_) if step.action.starts_with("error") => {}
            Some(names) => lines.extend(
                names
                    .into_iter()
                    .zip(step.stacks.iter().map(|stack| text(stack))),
            ),
            None => {
                calls.truncate(step.depth);
                if steps
                    .get(index + 1)
                    .is_some_and(|next| next.depth > step.depth)
                {
                    calls.push(step.action.as_str());
                }
                lines.push((
                    "Calls",
                    stepper::stack(&StackTop::of(&calls, |&call| call), 1, |call| text(call)),
                ));
            }
        }
        lines.extend([input(step.position), ("Action", text(&step.action))]);
        let marked =
            Vec::from_iter(relations.and_then(|table| relation_cell(table, &step.stacks[1])));
        frames.push(Frame {
            lines,
            marked,
            ..Frame::default()
        });
    }
    if run.recording.left_out == 0 {
        let lines = match &run.result {
            Ok(expression) => vec![input(total - 1), ("Result", text(&expression.tree.sexpr()))],
            Err(refusal) => vec![("Rejected", text(&refusal.diagnostic.message))],
        };
        frames.push(Frame {
            lines,
            ..Frame::default()
        });
    }
    frames
}

/// The cell of a relation that is written as `+ ⋖ *`.
fn relation_cell(table: &Table, relation: &str) -> Option<Cell> {
    let (top, next) = (relation.split(' ').next()?, relation.rsplit(' ').next()?);
    let row = table.rows.iter().position(|row| row[0] == top)?;
    Some((
        row,
        table.header.iter().position(|heading| heading == next)?,
    ))
}

/// The nodes that the frames reach. They are finished in the order of their numbers.
fn forest(tree: &OperatorTree, recording: &Recording<Step>) -> Forest {
    let mut forest = Forest::default();
    for node in tree.nodes() {
        let appears = recording.steps.partition_point(|step| step.nodes <= node);
        if appears == recording.steps.len() && recording.left_out > 0 {
            break;
        }
        let operands = tree.operands(node);
        forest.roots.truncate(forest.roots.len() - operands.len());
        forest.add(tree.word(node), operands.to_vec(), appears);
        forest.roots.push(node);
    }
    forest
}
