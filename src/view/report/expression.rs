//! The run of an expression algorithm.

use super::Section;
use super::forest::Forest;
use super::stepper::{self, Cell, Frame, Stepper, text};
use crate::api::{ExprAlgorithm, ExprReport, RelationRow};
use crate::base::limits::Limit;
use crate::base::observer::{Recording, StackTop};
use crate::base::text::value_name;
use crate::expr::OperatorTree;
use crate::expr::step::{Lookup, Stacks, Step};
use crate::view::pages::expr as page;
use crate::view::{Block, Document, Style, render_diagnostic};

pub(crate) fn title(report: &ExprReport) -> String {
    const SHOWN: usize = 60;
    match report.text.char_indices().nth(SHOWN) {
        Some((cut, _)) => format!("The expression {}…", &report.text[..cut]),
        None => format!("The expression {}", report.text),
    }
}

pub(crate) fn sections(report: &ExprReport) -> Vec<Section> {
    let file = page::operator_file(&report.operators);
    vec![
        steps(report),
        Section::new("operators", "Operators", Ok(file)),
    ]
}

fn steps(report: &ExprReport) -> Section {
    let views = &report.parse.views;
    let mut details = Document::default();
    if let Some(relations) = &views.relations {
        page::add_relations(&mut details, relations);
    }
    if let Some(trace) = &views.trace {
        details.heading("Trace");
        page::add_steps(&mut details, trace);
    }
    page::add_tree(&mut details, &report.parse.tree, &views.limits);
    let title = format!("Steps of {}", value_name(report.algorithm));
    Section {
        summary: summary(report),
        stepper: Some(stepper(report)),
        ..Section::new("parse", title, Ok(details))
    }
}

fn summary(report: &ExprReport) -> Document {
    let mut summary = Document::default();
    if !report.is_accepted() {
        summary.paragraph("The expression is rejected, so it has no tree.");
    }
    for diagnostic in &report.parse.diagnostics {
        summary.push(Block::Verbatim(render_diagnostic(
            diagnostic,
            Style::default(),
        )));
    }
    summary
}

fn stepper(report: &ExprReport) -> Stepper {
    let views = &report.parse.views;
    let note = match report.algorithm {
        ExprAlgorithm::ShuntingYard | ExprAlgorithm::TwoStack => {
            "The stacks and the tree are shown after the action, which was taken on the marked \
             token."
        }
        _ => "The marked token is the next one. A node is drawn once it is finished.",
    };
    let relations = views.relations.as_deref().map(page::relations);
    let mut stepper = Stepper::new(frames(report), relations, note);
    if let Some(tree) = &report.parse.tree.nodes {
        stepper = stepper.with_tree(&forest(tree, &report.recording), &views.limits);
    }
    let left_out = report.recording.left_out;
    stepper.notes.left_out(left_out, "step", Limit::TraceSteps);
    stepper
}

fn frames(report: &ExprReport) -> Vec<Frame> {
    let steps = &report.recording.steps;
    let total = report.tokens.len();
    let input = |position| stepper::input(total, position, |at| report.tokens[at].clone());
    let is_recursive = matches!(
        report.algorithm,
        ExprAlgorithm::Pratt | ExprAlgorithm::Climbing | ExprAlgorithm::Descent
    );
    let mut frames = Vec::new();
    let mut calls = Vec::new();
    for (index, step) in steps.iter().enumerate() {
        let action = step.action.to_string();
        let mut frame = stacks(report, &step.stacks);
        if is_recursive {
            calls.truncate(step.depth);
            if steps
                .get(index + 1)
                .is_some_and(|next| next.depth > step.depth)
            {
                calls.push(action.clone());
            }
            let top = StackTop::of(&calls, String::clone);
            frame
                .lines
                .push(("Calls", stepper::stack(&top, 1, |call| text(call))));
        }
        frame.lines.push(("Input", input(step.position)));
        frame.lines.push(("Action", text(&action)));
        frames.push(frame);
    }
    if report.recording.left_out == 0 {
        let mut last = Frame::default();
        if let Some(sexpr) = &report.parse.tree.sexpr {
            last.lines = vec![("Input", input(total - 1)), ("Result", text(sexpr))];
        }
        for error in &report.parse.errors {
            last.lines.push(("Rejected", text(&error.message)));
        }
        frames.push(last);
    }
    frames
}

/// A frame that shows just the stacks.
fn stacks(report: &ExprReport, stacks: &Stacks) -> Frame {
    let mut frame = Frame::default();
    match stacks {
        Stacks::Yard {
            operators,
            operands,
        } if report.algorithm == ExprAlgorithm::TwoStack => {
            frame.lines = vec![("Operators", text(operators)), ("Values", text(operands))];
        }
        Stacks::Yard {
            operators,
            operands,
        } => {
            frame.lines = vec![("Stack", text(operators)), ("Output", text(operands))];
        }
        Stacks::Relations { stack, lookup } => {
            let relation = lookup.as_ref().map(Lookup::to_string).unwrap_or_default();
            frame.lines = vec![("Stack", text(stack)), ("Relation", text(&relation))];
            if let (Some(rows), Some(lookup)) = (&report.parse.views.relations, lookup) {
                frame.marked.extend(cell(rows, lookup));
            }
        }
        Stacks::Unrecorded | Stacks::Polish { .. } => {}
    }
    frame
}

fn cell(rows: &[RelationRow], lookup: &Lookup) -> Option<Cell> {
    let row = rows.iter().position(|row| row.top == lookup.top)?;
    // The first column names the rows.
    let column = 1 + rows[row].next.get_index_of(&lookup.next)?;
    Some((row, column))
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
