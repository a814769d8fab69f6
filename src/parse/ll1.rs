//! The table-driven LL(1) parser (Aho, Lam, Sethi and Ullman, algorithm 4.34), with panic-mode
//! recovery on FOLLOW sets (section 4.4.5).

use super::lookup::Lookup;
use super::tree::Node;
use super::{Outcome, ParseTree, SyntaxError};
use crate::analysis::Sets;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::limits::{Exceeded, Limit, Limits};
use crate::ll::LlTable;
use crate::observer::{Observer, StackTop};

/// The state before an action, and the action.
#[derive(Clone, Debug)]
pub(crate) struct LlStep {
    pub stack: StackTop<Symbol>,
    pub position: usize,
    pub action: LlAction,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum LlAction {
    Predict(ProductionId),
    Match,
    Accept,
    /// The end is reached, but there were errors.
    Reject,
    /// So many predictions were made on the offending token, and are taken back.
    Error {
        undone: usize,
    },
    Skip,
    Pop,
}

/// Needs a table without conflicts.
pub(super) struct LlParser<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    cells: Lookup,
}

struct Run<'i> {
    input: &'i [Terminal],
    stack: Vec<Symbol>,
    position: usize,
}

impl Run<'_> {
    #[inline]
    fn report(&self, action: LlAction, observer: &mut impl Observer<LlStep>) {
        observer.observe(|| LlStep {
            stack: StackTop::of(&self.stack, |&symbol| symbol),
            position: self.position,
            action,
        });
    }
}

impl<'g> LlParser<'g> {
    pub(super) fn new(table: &LlTable<'g>) -> LlParser<'g> {
        let LlTable { grammar, sets, .. } = *table;
        let mut cells = Lookup::new(grammar.nonterminals().len(), grammar.lookaheads().len() + 1);
        for production in grammar.production_ids() {
            for terminal in table.predict(production).iter() {
                cells.set(
                    grammar.lhs(production).index(),
                    terminal.index(),
                    production.index() as u32 + 1,
                );
            }
        }
        LlParser {
            grammar,
            sets,
            cells,
        }
    }

    #[inline]
    pub(super) fn predict(
        &self,
        nonterminal: Nonterminal,
        lookahead: Terminal,
    ) -> Option<ProductionId> {
        (self.cells.get(nonterminal.index(), lookahead.index()) as usize)
            .checked_sub(1)
            .map(ProductionId::new)
    }

    /// Stops after `max_errors` errors.
    pub(super) fn parse(
        &self,
        input: &[Terminal],
        max_errors: usize,
        limits: &Limits,
        observer: &mut impl Observer<LlStep>,
    ) -> Result<Outcome, Exceeded> {
        // An error this soon after a recovery is taken for an echo of the last one.
        const QUIET_MATCHES: usize = 2;
        let (grammar, end_marker) = (self.grammar, self.grammar.end_marker());
        let mut run = Run {
            input,
            stack: vec![end_marker.into(), grammar.start().into()],
            position: 0,
        };
        let mut nodes: Vec<Node> = Vec::new();
        let (mut nodes_at_last_match, mut quiet_until, mut recoveries) = (0, 0, 0);
        let mut errors = Vec::new();
        while let Some(&top) = run.stack.last() {
            let lookahead = input[run.position];
            if top == Symbol::Terminal(lookahead) {
                if lookahead == end_marker {
                    break;
                }
                run.report(LlAction::Match, observer);
                run.stack.pop();
                run.position += 1;
                nodes_at_last_match = nodes.len();
            } else if let Some(production) = top
                .nonterminal()
                .and_then(|nonterminal| self.predict(nonterminal, lookahead))
            {
                run.report(LlAction::Predict(production), observer);
                run.stack.pop();
                run.stack.extend(grammar.rhs(production).iter().rev());
                nodes.push(Node {
                    production,
                    size: 0,
                });
                limits.check(Limit::TreeSize, nodes.len())?;
            } else {
                // A token in FOLLOW lets the parser choose ε rules before it sees the mistake.
                // Taking them back gives the exact set of tokens that could have come.
                run.report(
                    LlAction::Error {
                        undone: nodes.len() - nodes_at_last_match,
                    },
                    observer,
                );
                for node in nodes.drain(nodes_at_last_match..).rev() {
                    run.stack
                        .truncate(run.stack.len() - grammar.rhs(node.production).len());
                    run.stack.push(grammar.lhs(node.production).into());
                }
                if run.position >= quiet_until {
                    errors.push(SyntaxError::new(
                        run.position,
                        self.first_of_stack(&run.stack),
                    ));
                }
                recoveries += 1;
                if errors.len() >= max_errors || recoveries / 10 >= max_errors {
                    break;
                }
                self.recover(&mut run, observer);
                quiet_until = run.position + QUIET_MATCHES;
            }
        }
        run.report(
            if errors.is_empty() {
                LlAction::Accept
            } else {
                LlAction::Reject
            },
            observer,
        );
        Ok(if errors.is_empty() {
            Outcome::accepted(ParseTree::from_preorder(grammar, nodes))
        } else {
            Outcome::rejected(errors)
        })
    }

    fn first_of_stack(&self, stack: &[Symbol]) -> TerminalSet {
        let mut first = self.grammar.empty_set();
        self.sets.add_first(stack.iter().rev().copied(), &mut first);
        first
    }

    /// Skips tokens until one can begin the top symbol or follow it, then pops to where it fits.
    fn recover(&self, run: &mut Run<'_>, observer: &mut impl Observer<LlStep>) {
        // FOLLOW holds what follows in any context. A token only helps if this stack can use it.
        let mut usable = self.grammar.empty_set();
        for &symbol in &run.stack {
            self.sets.add_first([symbol], &mut usable);
        }
        let Some(&top) = run.stack.last() else { return };
        let synchronises = |token: Terminal| {
            let fits_top = top.nonterminal().is_none_or(|n| {
                self.sets.first(n).contains(token) || self.sets.follow(n).contains(token)
            });
            token == self.grammar.end_marker() || usable.contains(token) && fits_top
        };
        while !synchronises(run.input[run.position]) {
            run.report(LlAction::Skip, observer);
            run.position += 1;
        }
        while run
            .stack
            .last()
            .is_some_and(|&top| !self.sets.can_begin(top, run.input[run.position]))
        {
            run.report(LlAction::Pop, observer);
            run.stack.pop();
        }
    }
}
