//! Earley's predicting, scanning and completing, done depth first in ANTLR's order.
//!
//! A call is a rule that is predicted at a position. All who wait for it share it, and it looks for
//! its next end only when one of them has used up those it has. So the first parse that is found is
//! ANTLR's, no item is worked on twice, and where first choices are right the time is linear.

use super::chart::{
    Call, CallId, Decision, Junction, Link, Lists, Prediction, Progress, ROOT, Step, Task, Visit,
};
use super::plan::{Choice, Plan};
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::{Nonterminal, Symbol, Terminal, TerminalSet};
use crate::lr::{Item, Items};
use crate::parse::error::SyntaxError;
use crate::parse::tree::ParseTree;
use rustc_hash::{FxHashMap, FxHashSet};
use std::num::NonZeroU32;

pub(in crate::parse) enum Found {
    Tree(ParseTree),
    Error(SyntaxError),
    /// Left recursion that is indirect or hidden, which ANTLR refuses. Nothing is known.
    LeftRecursion,
}

pub(in crate::parse) fn parse(
    plan: &Plan,
    items: &Items<'_>,
    input: &[Terminal],
    limits: &Limits,
    budget: &mut Budget,
) -> Result<Found, Exceeded> {
    let mut search = Search::new(plan, items, input, None);
    match search.run(budget)? {
        Stop::Parsed(trail) => {
            return Ok(Found::Tree(search.steps.tree(
                items.grammar,
                trail,
                limits,
            )?));
        }
        Stop::LeftRecursion => return Ok(Found::LeftRecursion),
        Stop::Exhausted => {}
    }
    // Looking ahead has cut off just the items that tell what was expected.
    let position = search.furthest;
    search = Search::new(plan, items, input, Some(position));
    Ok(match search.run(budget)? {
        Stop::LeftRecursion => Found::LeftRecursion,
        _ => Found::Error(SyntaxError::new(position as usize, search.expected)),
    })
}

/// How many times `eof` must be added to `input` for ANTLR's tree, if there is a tree. ANTLR matches
/// it at the end of the input as often as the rules ask for it.
pub(in crate::parse) fn eofs_needed(
    plan: &Plan,
    items: &Items<'_>,
    input: &[Terminal],
    eof: Terminal,
    limits: &Limits,
) -> Result<Option<usize>, Exceeded> {
    let grammar = items.grammar;
    let mut search = Search::new(plan, items, input, Some(input.len() as u32 - 1));
    search.eof = Some(eof);
    let Stop::Parsed(trail) = search.run(&mut limits.budget(Limit::ChartSteps))? else {
        return Ok(None);
    };
    let tree = search.steps.tree(grammar, trail, limits)?;
    let symbols = tree.leftmost_derivation().flat_map(|id| grammar.rhs(id));
    let leaves = symbols.filter_map(|symbol| symbol.terminal()).count();
    Ok(Some(leaves + 1 - input.len()))
}

enum Stop {
    Parsed(Link),
    Exhausted,
    LeftRecursion,
}

struct Search<'s> {
    plan: &'s Plan,
    items: &'s Items<'s>,
    input: &'s [Terminal],
    calls: Vec<Call>,
    predicted: FxHashMap<Prediction, CallId>,
    visited: FxHashSet<Visit>,
    tasks: Lists<Task>,
    ends: Lists<Progress>,
    steps: Lists<Step>,
    furthest: u32,
    /// A position at which all is tried whatever the lookahead, to learn what is `expected`.
    probe: Option<u32>,
    /// A terminal that matches at the probe without taking a token.
    eof: Option<Terminal>,
    expected: TerminalSet,
}

impl<'s> Search<'s> {
    fn new(
        plan: &'s Plan,
        items: &'s Items<'s>,
        input: &'s [Terminal],
        probe: Option<u32>,
    ) -> Search<'s> {
        Search {
            plan,
            items,
            input,
            calls: Vec::new(),
            predicted: FxHashMap::default(),
            visited: FxHashSet::default(),
            tasks: Lists::new(),
            ends: Lists::new(),
            steps: Lists::new(),
            furthest: 0,
            probe,
            eof: None,
            expected: items.grammar.empty_set(),
        }
    }

    fn run(&mut self, budget: &mut Budget) -> Result<Stop, Exceeded> {
        /// A turn takes about twice the time and memory of a step of Earley's parser.
        const STEPS_IN_A_TURN: usize = 2;
        let grammar = self.items.grammar;
        let mut running = vec![self.predict(grammar.start(), 0, 0)];
        while let Some(&call) = running.last() {
            budget.spend(STEPS_IN_A_TURN)?;
            let own = &mut self.calls[call as usize];
            own.is_running = own.agenda.is_some();
            let Some(top) = own.agenda else {
                running.pop();
                continue;
            };
            match self.tasks.cell(top).value {
                Task::Choose {
                    decision,
                    tried,
                    at,
                } => {
                    self.tasks.pop(&mut own.agenda);
                    self.choose(call, decision, tried, at);
                }
                Task::Complete { callee, seen, .. } => {
                    let end = match seen {
                        Some(seen) => self.ends.cell(seen).next,
                        None => self.calls[callee as usize].first_end,
                    };
                    let awaited = &self.calls[callee as usize];
                    match end {
                        Some(end) => self.complete(call, top, end),
                        None if awaited.is_running => return Ok(Stop::LeftRecursion),
                        None if awaited.agenda.is_some() => running.push(callee),
                        None => self.tasks.pop(&mut self.calls[call as usize].agenda),
                    }
                }
                Task::Return(at) if call != ROOT => {
                    self.tasks.pop(&mut own.agenda);
                    own.is_running = false;
                    running.pop();
                    self.add_end(call, at);
                }
                Task::Return(at) if at.position as usize + 1 == self.input.len() => {
                    return Ok(Stop::Parsed(at.trail));
                }
                Task::Return(at) => {
                    self.tasks.pop(&mut own.agenda);
                    self.add_end(call, at);
                    self.expect(grammar.end_marker(), at.position);
                }
            }
        }
        Ok(Stop::Exhausted)
    }

    fn predict(&mut self, nonterminal: Nonterminal, power: u32, start: u32) -> CallId {
        let prediction = Prediction {
            nonterminal,
            power,
            start,
        };
        let new = self.calls.len() as CallId;
        let call = *self.predicted.entry(prediction).or_insert(new);
        if call == new {
            self.calls.push(Call {
                prediction,
                agenda: None,
                first_end: None,
                last_end: None,
                is_running: false,
            });
            let at = Progress {
                position: start,
                trail: None,
            };
            self.offer(call, Decision::Operand, 0, at);
        }
        call
    }

    fn schedule(&mut self, call: CallId, task: Task) {
        let agenda = &mut self.calls[call as usize].agenda;
        *agenda = self.tasks.add(task, *agenda);
    }

    fn choices(&self, call: CallId, decision: Decision) -> &'s [Choice] {
        let rule = self
            .plan
            .rule(self.calls[call as usize].prediction.nonterminal);
        match decision {
            Decision::Operand => &rule.operands,
            Decision::Operator => &rule.operators,
        }
    }

    /// Schedules the next choice that the lookahead allows, if there is one.
    fn offer(&mut self, call: CallId, decision: Decision, tried: u32, at: Progress) {
        let power = self.calls[call as usize].prediction.power;
        let lookahead = self.input[at.position as usize];
        let is_probed = self.probe == Some(at.position);
        let fits = |choice: &Choice| {
            choice.power >= power && (is_probed || choice.lookaheads.contains(lookahead))
        };
        let left = &self.choices(call, decision)[tried as usize..];
        if let Some(unfit) = left.iter().position(fits) {
            let task = Task::Choose {
                decision,
                tried: tried + unfit as u32,
                at,
            };
            self.schedule(call, task);
        }
    }

    fn choose(&mut self, call: CallId, decision: Decision, tried: u32, at: Progress) {
        self.offer(call, decision, tried + 1, at);
        let production = self.choices(call, decision)[tried as usize].production;
        let item = match decision {
            Decision::Operand => self.items.first(production),
            Decision::Operator => self.items.first(production).advanced(),
        };
        let trail = self.steps.add(Step::Chose(production), at.trail);
        self.advance(call, item, Progress { trail, ..at });
    }

    /// Gives the waiting task `waiter` the next end of its callee.
    fn complete(&mut self, call: CallId, waiter: NonZeroU32, end: NonZeroU32) {
        let Task::Complete {
            item, seen, trail, ..
        } = &mut self.tasks.cell(waiter).value
        else {
            return;
        };
        *seen = Some(end);
        let (item, before) = (*item, *trail);
        let Progress { position, trail } = self.ends.cell(end).value;
        let is_last = self.items.next(item).is_none();
        if is_last || self.is_first_at(call, Junction::Within(item), position) {
            let trail = self.steps.add(Step::Passed(trail), before);
            self.advance(call, item, Progress { position, trail });
        }
    }

    /// Scans up to the next nonterminal, or to the end of the production.
    fn advance(&mut self, call: CallId, mut item: Item, mut at: Progress) {
        loop {
            match self.items.next(item) {
                Some(Symbol::Terminal(terminal))
                    if self.input[at.position as usize] == terminal =>
                {
                    item = item.advanced();
                    at.position += 1;
                    self.furthest = self.furthest.max(at.position);
                }
                Some(Symbol::Terminal(terminal))
                    if self.eof == Some(terminal) && self.probe == Some(at.position) =>
                {
                    item = item.advanced();
                }
                Some(Symbol::Terminal(terminal)) => return self.expect(terminal, at.position),
                Some(Symbol::Nonterminal(wanted)) => {
                    return self.descend(call, wanted, item.advanced(), at);
                }
                None => return self.finish_production(call, at),
            }
        }
    }

    fn descend(&mut self, call: CallId, wanted: Nonterminal, after: Item, at: Progress) {
        let own = self.calls[call as usize].prediction;
        let is_own_last = wanted == own.nonterminal && self.items.next(after).is_none();
        // A tail is a loop, so that its ends are not handed up through a call for each round.
        if is_own_last && self.plan.rule(wanted).operators.is_empty() {
            if at.position > own.start && self.is_first_at(call, Junction::NextRound, at.position) {
                self.offer(call, Decision::Operand, 0, at);
            }
            return;
        }
        let production = self.items.production(after).filter(|_| is_own_last);
        let power = production.and_then(|id| self.items.grammar.production(id).powers.right);
        let task = Task::Complete {
            item: after,
            callee: self.predict(wanted, power.unwrap_or(0), at.position),
            seen: None,
            trail: at.trail,
        };
        self.schedule(call, task);
    }

    fn finish_production(&mut self, call: CallId, at: Progress) {
        if !self.is_first_at(call, Junction::AfterProduction, at.position) {
            return;
        }
        let own = self.calls[call as usize].prediction;
        let rule = self.plan.rule(own.nonterminal);
        let lookahead = self.input[at.position as usize];
        if self.probe == Some(at.position) || rule.may_return(own.power, lookahead) {
            self.schedule(call, Task::Return(at));
        }
        self.offer(call, Decision::Operator, 0, at);
    }

    fn add_end(&mut self, call: CallId, at: Progress) {
        let end = self.ends.add(at, None);
        let call = &mut self.calls[call as usize];
        match std::mem::replace(&mut call.last_end, end) {
            Some(previous) => self.ends.cell(previous).next = end,
            None => call.first_end = end,
        }
    }

    fn is_first_at(&mut self, call: CallId, junction: Junction, position: u32) -> bool {
        self.visited.insert(Visit {
            call,
            junction,
            position,
        })
    }

    fn expect(&mut self, terminal: Terminal, position: u32) {
        if self.probe == Some(position) {
            self.expected.add(terminal);
        }
    }
}
