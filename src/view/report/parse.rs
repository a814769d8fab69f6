//! A parse of one input. An LL(1) or LR parse is stepped through, up to its first error.

use super::forest::Forest;
use super::stepper::{self, Frame, Stepper, text};
use super::{Section, diagnostic, left_out};
use crate::api::{ParseReport, ReportedRun};
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::Recording;
use crate::grammar::{EPSILON, Grammar, Symbol};
use crate::lex::Tokens;
use crate::lr::{Action, own_start_rule};
use crate::parse::{LlAction, LlStep, LrAction, LrEntry, LrStep};
use crate::view::pages::parse::Layout;
use crate::view::{Block, Document, Table, pages};
use crate::words::parse::trace::{ll_action, lr_action, show_token};
use maud::{Markup, html};

pub(crate) fn section(report: &ParseReport) -> Section {
    let parsed = &report.parsed;
    let grammar = &*parsed.model;
    let tokens = &parsed.input.to_tokens();
    let layout = Layout {
        parsed,
        tokens,
        width: usize::MAX,
        is_for_terminal: false,
        way_to_all_trees: "`gramtool parse --all`",
    };
    let mut details = layout.document(parsed.views);
    let is_verdict = |block: &&Block| matches!(block, Block::Paragraph(_));
    let verdicts = details.blocks.iter().take_while(is_verdict).count();
    let mut summary = Document::default();
    summary.fields([("Input", report.input.text.clone())]);
    summary.blocks.extend(details.blocks.drain(..verdicts));
    for shown in &parsed.diagnostics {
        summary.push(diagnostic(shown, &report.input));
    }
    let replay = Replay {
        grammar,
        tokens,
        limits: &parsed.limits,
        frames: Vec::new(),
        forest: Forest::default(),
    };
    let stepper = report.run.as_ref().map(|run| match run {
        ReportedRun::TopDown { steps, table } => {
            let grid = table
                .as_ref()
                .map(|predict| pages::ll::grid(grammar, predict));
            replay.top_down(steps, grid)
        }
        ReportedRun::BottomUp { steps, table } => {
            let grid = table
                .as_ref()
                .map(|rows| pages::lr::grid(grammar, &rows.action, &rows.goto));
            replay.bottom_up(steps, grid)
        }
    });
    let title = format!("{} parse", parsed.method.title());
    Section {
        summary,
        stepper,
        ..Section::new("parse", title, Ok(details))
    }
}

/// Makes a frame of each step, and grows the tree beside them.
struct Replay<'r> {
    grammar: &'r Grammar,
    tokens: &'r Tokens<'r>,
    limits: &'r Limits,
    frames: Vec<Frame>,
    forest: Forest,
}

impl Replay<'_> {
    fn token(&self, position: usize) -> String {
        show_token(self.grammar, self.tokens, position)
    }

    /// The table's column for a token. A stray character has none.
    fn column(&self, position: usize) -> Option<usize> {
        (!self.tokens.is_stray(position)).then(|| 1 + self.tokens.terminals[position].index())
    }

    fn add_frame(
        &mut self,
        stack: Markup,
        position: usize,
        action: &str,
        marked: Vec<stepper::Cell>,
    ) {
        let input = stepper::input(self.tokens.end() + 1, position, |at| self.token(at));
        self.frames.push(Frame {
            lines: vec![("Stack", stack), ("Input", input), ("Action", text(action))],
            marked,
            ..Frame::default()
        });
    }

    /// Adds a nonterminal over its children, or over ε.
    fn add_parent(&mut self, symbol: Symbol, mut children: Vec<usize>, appears: usize) {
        if children.is_empty() {
            children.push(self.forest.add(EPSILON, Vec::new(), appears));
        }
        let node = self
            .forest
            .add(self.grammar.show(symbol), children, appears);
        self.forest.roots.push(node);
    }

    /// `steps_left_out` is `None` if the frames end at an error.
    fn finish(
        self,
        table: Result<Table, &Exceeded>,
        legend: &str,
        steps_left_out: Option<usize>,
    ) -> Stepper {
        let exceeded = table.as_ref().err().copied();
        let note = format!(
            "Stack (top at the right), input and tree are shown before the action. {legend}"
        );
        let stepper = Stepper::new(self.frames, table.ok(), &note);
        let mut stepper = stepper.with_tree(&self.forest, self.limits);
        let notes = &mut stepper.notes;
        if let Some(&exceeded) = exceeded {
            notes.push(left_out("the table", exceeded));
        }
        match steps_left_out {
            Some(steps) => notes.left_out(steps, "step", Limit::TraceSteps),
            None => notes
                .paragraph("The steps end at the first error. The trace below shows any recovery."),
        }
        stepper
    }

    fn top_down(
        mut self,
        recording: &Recording<LlStep>,
        table: Result<Table, &Exceeded>,
    ) -> Stepper {
        let grammar = self.grammar;
        let never = recording.steps.len() + 1;
        // The nodes of the symbols on the stack.
        let mut open = vec![
            self.forest
                .add_pending(&grammar.show(grammar.start()), 0, never),
        ];
        self.forest.roots = open.clone();
        let mut steps_left_out = Some(recording.left_out);
        for (step, next) in recording.steps.iter().zip(1..) {
            let mut shown = step.clone();
            // Restoring the stack is a part of the recovery, which is not stepped through.
            if let LlAction::Error { undone } = &mut shown.action {
                *undone = 0;
                steps_left_out = None;
            }
            let mut marked = Vec::new();
            if let Some(Symbol::Nonterminal(top)) = step.stack.items.last()
                && let Some(column) = self.column(step.position)
            {
                marked.push((top.index(), column));
            }
            let stack = stepper::stack(&step.stack, 1, |&symbol| text(&grammar.show(symbol)));
            let action = ll_action(grammar, self.tokens, &shown);
            self.add_frame(stack, step.position, &action, marked);
            if steps_left_out.is_none() {
                break;
            }
            let Some(top) = open.pop() else { break };
            self.forest.settle(top, next);
            let LlAction::Predict(production) = step.action else {
                self.forest.nodes[top].label = self.token(step.position);
                continue;
            };
            let mut children = Vec::new();
            for &symbol in grammar.rhs(production) {
                children.push(self.forest.add_pending(&grammar.show(symbol), next, never));
            }
            open.extend(children.iter().rev());
            if children.is_empty() {
                children.push(self.forest.add(EPSILON, Vec::new(), next));
            }
            self.forest.nodes[top].children = children;
        }
        self.finish(
            table,
            "Nodes in italics are still on the stack.",
            steps_left_out,
        )
    }

    fn bottom_up(
        mut self,
        recording: &Recording<LrStep>,
        table: Result<Table, &Exceeded>,
    ) -> Stepper {
        let grammar = self.grammar;
        let mut steps_left_out = Some(recording.left_out);
        for (step, next) in recording.steps.iter().zip(1..) {
            let state_below = |depth: usize| {
                let entry = step.stack.items.iter().rev().nth(depth)?;
                Some(entry.state.index())
            };
            let mut marked = Vec::from_iter(state_below(0).zip(self.column(step.position)));
            let mut action = lr_action(grammar, self.tokens, step);
            let mut handle = 0;
            match step.action {
                LrAction::Table(Action::Shift(_)) => {
                    let leaf = self.forest.add(self.token(step.position), Vec::new(), next);
                    self.forest.roots.push(leaf);
                }
                LrAction::Table(Action::Reduce(production)) => {
                    let lhs = grammar.lhs(production);
                    handle = grammar.rhs(production).len();
                    if let Some(state) = state_below(handle) {
                        marked.push((state, pages::lr::goto_column(grammar, lhs)));
                    }
                    let roots = &mut self.forest.roots;
                    let children = roots.split_off(roots.len() - handle);
                    self.add_parent(lhs.into(), children, next);
                }
                LrAction::Table(Action::Accept) => {
                    // No step comes after this one, so the root appears with it.
                    if own_start_rule(grammar).is_some() {
                        let children = std::mem::take(&mut self.forest.roots);
                        self.add_parent(grammar.start().into(), children, next - 1);
                    }
                }
                LrAction::Error { .. } | LrAction::Reject => {
                    let state = state_below(0).unwrap_or(0);
                    let token = self.token(step.position);
                    action = format!("error: state {state} has no action on {token}");
                    steps_left_out = None;
                }
            }
            let stack = stepper::stack(&step.stack, handle, |&LrEntry { symbol, state }| {
                html! {
                    @if let Some(symbol) = symbol { (text(&grammar.show(symbol))) " " }
                    small { (state.index()) }
                }
            });
            self.add_frame(stack, step.position, &action, marked);
            if steps_left_out.is_none() {
                break;
            }
        }
        self.finish(
            table,
            "A reduction marks its handle and its GOTO cell too.",
            steps_left_out,
        )
    }
}
