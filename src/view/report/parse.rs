//! A parse of one input. An LL(1) or LR parse is stepped through, up to its first error.

use super::forest::Forest;
use super::grammar::{ll_fits, lr_fits};
use super::stepper::{self, Frame, Stepper, text};
use super::{Section, diagnostic, left_out};
use crate::base::diagnostic::{Diagnostic, Source};
use crate::base::limits::{Exceeded, Limit};
use crate::base::observer::Recording;
use crate::grammar::{EPSILON, Symbol};
use crate::ll::LlTable;
use crate::lr::{Action, LrTable};
use crate::parse::{LlAction, LlStep, LrAction, LrStep, Trace};
use crate::view::pages::parse::{Page, Views};
use crate::view::pages::trees::show_token;
use crate::view::pages::{self, trace};
use crate::view::{Block, Document, Table};
use maud::{Markup, html};

pub(crate) fn section(
    page: &Page<'_>,
    source: &Source,
    diagnostics: &[Diagnostic],
    ll: &LlTable<'_>,
    lr: Option<&LrTable<'_>>,
) -> Section {
    let mut details = page.document(Views {
        trace: true,
        derivation: true,
        tree: true,
        ..Views::default()
    });
    let verdicts = details
        .blocks
        .iter()
        .take_while(|block| matches!(block, Block::Paragraph(_)))
        .count();
    let mut summary = Document::default();
    summary.fields([("Input", source.text.clone())]);
    summary
        .blocks
        .extend(details.blocks.drain(..verdicts).map(|block| match block {
            // The flag belongs to another command.
            Block::Paragraph(verdict) => {
                Block::Paragraph(verdict.replace(" --all ", " `gramtool parse --all` "))
            }
            block => block,
        }));
    summary
        .blocks
        .extend(diagnostics.iter().map(|shown| diagnostic(shown, source)));
    let stepper = match (&page.trace, lr) {
        (Some(Trace::Ll(recording)), _) => Some(top_down(page, recording, ll)),
        (Some(Trace::Lr(recording)), Some(lr)) => Some(bottom_up(page, recording, lr)),
        _ => None,
    };
    Section {
        summary,
        stepper,
        ..Section::new(
            "parse",
            format!("{} parse", page.method.title()),
            Ok(details),
        )
    }
}

fn input(page: &Page<'_>, position: usize) -> Markup {
    stepper::input(page.tokens.end() + 1, position, |at| {
        show_token(page.grammar, page.tokens, at)
    })
}

/// The table's column for a token. A stray character has none.
fn column(page: &Page<'_>, position: usize) -> Option<usize> {
    (!page.tokens.is_stray(position)).then(|| 1 + page.tokens.terminals[position].index())
}

/// `steps_left_out` is `None` if the frames end at an error.
fn assemble(
    page: &Page<'_>,
    frames: Vec<Frame>,
    table: Result<Table, Exceeded>,
    forest: &Forest,
    legend: &str,
    steps_left_out: Option<usize>,
) -> Stepper {
    let exceeded = table.as_ref().err().copied();
    let note =
        format!("Stack (top at the right), input and tree are shown before the action. {legend}");
    let mut stepper = Stepper::new(frames, table.ok(), &note).with_tree(forest, page.limits);
    stepper
        .notes
        .blocks
        .extend(exceeded.map(|exceeded| left_out("the table", exceeded)));
    match steps_left_out {
        Some(steps) => stepper.notes.left_out(steps, "step", Limit::TraceSteps),
        None => stepper
            .notes
            .paragraph("The steps end at the first error. The trace below shows any recovery."),
    }
    stepper
}

fn top_down(page: &Page<'_>, recording: &Recording<LlStep>, table: &LlTable<'_>) -> Stepper {
    let (grammar, tokens) = (page.grammar, page.tokens);
    let predict = |forest: &mut Forest, symbol: Symbol, appears: usize| {
        let node = forest.add(grammar.show(symbol), Vec::new(), appears);
        forest.nodes[node].growth.pending =
            Some((grammar.show(symbol).into_owned(), recording.steps.len() + 1));
        node
    };
    let finish = |forest: &mut Forest, node: usize, step: usize| {
        forest.nodes[node]
            .growth
            .pending
            .iter_mut()
            .for_each(|pending| pending.1 = step);
    };
    let (mut forest, mut frames) = (Forest::default(), Vec::new());
    // The nodes of the symbols on the stack.
    let mut open = vec![predict(&mut forest, grammar.start().into(), 0)];
    forest.roots = open.clone();
    let mut steps_left_out = Some(recording.left_out);
    for (step, next) in recording.steps.iter().zip(1..) {
        let is_error = matches!(step.action, LlAction::Error { .. });
        // Restoring the stack is a part of the recovery, which is not stepped through.
        let action = if is_error {
            LlAction::Error { undone: 0 }
        } else {
            step.action
        };
        let row = step
            .stack
            .items
            .last()
            .and_then(|top| top.nonterminal())
            .map(|top| top.index());
        frames.push(Frame {
            lines: vec![
                (
                    "Stack",
                    stepper::stack(&step.stack, 1, |&symbol| text(&grammar.show(symbol))),
                ),
                ("Input", input(page, step.position)),
                (
                    "Action",
                    text(&trace::ll_action(
                        grammar,
                        tokens,
                        &LlStep {
                            action,
                            ..step.clone()
                        },
                    )),
                ),
            ],
            marked: row.zip(column(page, step.position)).into_iter().collect(),
            ..Frame::default()
        });
        if is_error {
            steps_left_out = None;
            break;
        }
        let Some(top) = open.pop() else { break };
        finish(&mut forest, top, next);
        if let LlAction::Predict(production) = step.action {
            let mut children: Vec<usize> = grammar
                .rhs(production)
                .iter()
                .map(|&symbol| predict(&mut forest, symbol, next))
                .collect();
            open.extend(children.iter().rev());
            if children.is_empty() {
                children.push(forest.add(EPSILON, Vec::new(), next));
            }
            forest.nodes[top].children = children;
        } else {
            forest.nodes[top].label = show_token(grammar, tokens, step.position);
        }
    }
    let matrix = ll_fits(table, page.limits).map(|()| pages::ll::matrix(table));
    assemble(
        page,
        frames,
        matrix,
        &forest,
        "Nodes in italics are still on the stack.",
        steps_left_out,
    )
}

fn bottom_up(page: &Page<'_>, recording: &Recording<LrStep>, table: &LrTable<'_>) -> Stepper {
    let (grammar, tokens) = (page.grammar, page.tokens);
    let (mut forest, mut frames) = (Forest::default(), Vec::new());
    let mut steps_left_out = Some(recording.left_out);
    for (step, next) in recording.steps.iter().zip(1..) {
        let state_below = |depth: usize| {
            step.stack
                .items
                .iter()
                .rev()
                .nth(depth)
                .map(|entry| entry.1.index())
        };
        let mut marked = Vec::from_iter(state_below(0).zip(column(page, step.position)));
        let (mut action, mut handle) = (trace::lr_action(grammar, tokens, step), 0);
        match step.action {
            LrAction::Table(Action::Shift(_)) => {
                let leaf = forest.add(show_token(grammar, tokens, step.position), Vec::new(), next);
                forest.roots.push(leaf);
            }
            LrAction::Table(Action::Reduce(production)) => {
                let lhs = grammar.lhs(production);
                handle = grammar.rhs(production).len();
                let goto_column = pages::lr::goto_column(table, lhs);
                marked.extend(state_below(handle).map(|state| (state, goto_column)));
                let mut children = forest.roots.split_off(forest.roots.len() - handle);
                if children.is_empty() {
                    children.push(forest.add(EPSILON, Vec::new(), next));
                }
                let node = forest.add(grammar.show(lhs), children, next);
                forest.roots.push(node);
            }
            LrAction::Table(Action::Accept) => {
                // No step comes after this one, so the root appears with it.
                if table.automaton.items.own_start.is_some() {
                    let mut children = std::mem::take(&mut forest.roots);
                    if children.is_empty() {
                        children.push(forest.add(EPSILON, Vec::new(), next - 1));
                    }
                    let root = forest.add(grammar.show(grammar.start()), children, next - 1);
                    forest.roots.push(root);
                }
            }
            LrAction::Error { .. } | LrAction::Reject => {
                let (state, token) = (
                    state_below(0).unwrap_or(0),
                    show_token(grammar, tokens, step.position),
                );
                (action, steps_left_out) = (
                    format!("error: state {state} has no action on {token}"),
                    None,
                );
            }
        }
        let stack = stepper::stack(&step.stack, handle, |&(symbol, state)| {
            html! { @if let Some(symbol) = symbol { (text(&grammar.show(symbol))) " " } small { (state) } }
        });
        let lines = vec![
            ("Stack", stack),
            ("Input", input(page, step.position)),
            ("Action", text(&action)),
        ];
        frames.push(Frame {
            lines,
            marked,
            ..Frame::default()
        });
        if steps_left_out.is_none() {
            break;
        }
    }
    let matrix = lr_fits(table, page.limits).map(|()| pages::lr::matrix(table));
    assemble(
        page,
        frames,
        matrix,
        &forest,
        "A reduction marks its handle and its GOTO cell too.",
        steps_left_out,
    )
}
