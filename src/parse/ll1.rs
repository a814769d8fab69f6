//! The table-driven LL(1) parser (Aho, Lam, Sethi and Ullman, algorithm 4.34), with panic-mode
//! recovery on FOLLOW sets (section 4.4.5).

use super::brackets::Brackets;
use super::error::SyntaxError;
use super::lookup::Lookup;
use super::outcome::Outcome;
use super::tree::{Node, ParseTree};
use crate::analysis::Sets;
use crate::base::limits::{Exceeded, Limit, Limits};
use crate::base::observer::{Observer, StackTop};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Symbol, Terminal, TerminalSet};
use crate::ll::LlTable;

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

/// Needs a grammar without left recursion. In a conflict, an alternative that begins with the
/// lookahead wins over an empty one.
pub(super) struct LlParser<'g> {
    grammar: &'g Grammar,
    sets: &'g Sets,
    cells: Lookup,
}

struct Run<'i> {
    input: &'i [Terminal],
    stack: Vec<Symbol>,
    position: usize,
    errors: Vec<SyntaxError>,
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
            let row = grammar.lhs(production).index();
            for terminal in table.predict(production).iter() {
                if cells.get(row, terminal.index()) == 0
                    || sets.sequence_can_begin(grammar.rhs(production), terminal)
                {
                    cells.set(row, terminal.index(), production.index() as u32 + 1);
                }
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
        brackets: &Brackets,
        limits: &Limits,
        observer: &mut impl Observer<LlStep>,
    ) -> Result<Outcome, Exceeded> {
        let grammar = self.grammar;
        let end_marker = grammar.end_marker();
        let mut run = Run {
            input,
            stack: vec![end_marker.into(), grammar.start().into()],
            position: 0,
            errors: Vec::new(),
        };
        let mut nodes: Vec<Node> = Vec::new();
        let mut nodes_at_last_match = 0;
        let mut recoveries = 0;
        let mut resumed_at: Option<usize> = None;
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
                if resumed_at.is_none_or(|at| !self.is_echo(&run, at, brackets)) {
                    let expected = self.first_of_stack(&run.stack);
                    run.errors.push(SyntaxError::new(run.position, expected));
                }
                recoveries += 1;
                if run.errors.len() >= max_errors || recoveries / 10 >= max_errors {
                    break;
                }
                self.recover(&mut run, max_errors, brackets, observer);
                resumed_at = Some(run.position);
            }
        }
        let errors = std::mem::take(&mut run.errors);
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

    /// Whether the last recovery, which went on at `resumed_at`, has itself caused this error: it
    /// comes very soon, or at a matched bracket that the recovery has made the parser forget.
    fn is_echo(&self, run: &Run<'_>, resumed_at: usize, brackets: &Brackets) -> bool {
        const QUIET_MATCHES: usize = 2;
        let lookahead = run.input[run.position];
        if self.is_stray(lookahead) {
            return false;
        }
        let opener = brackets.opener_of(run.position);
        let is_forgotten =
            opener.is_some_and(|at| at < resumed_at) && !run.stack.contains(&lookahead.into());
        is_forgotten || run.position < resumed_at + QUIET_MATCHES
    }

    fn is_stray(&self, token: Terminal) -> bool {
        token > self.grammar.end_marker()
    }

    /// Skips tokens until one can begin the top symbol or follow it, then pops to where it fits.
    /// With an opening bracket, all is skipped up to the one that closes it.
    fn recover(
        &self,
        run: &mut Run<'_>,
        max_errors: usize,
        brackets: &Brackets,
        observer: &mut impl Observer<LlStep>,
    ) {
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
        let mut in_brackets_until = 0;
        while run.position < in_brackets_until || !synchronises(run.input[run.position]) {
            if let Some(closer) = brackets.closer_of(run.position) {
                in_brackets_until = in_brackets_until.max(closer + 1);
            }
            run.report(LlAction::Skip, observer);
            run.position += 1;
            // Text that is no terminal is wrong wherever it stands.
            if self.is_stray(run.input[run.position])
                && !self.is_stray(run.input[run.position - 1])
                && run.errors.len() < max_errors
            {
                let expected = self.grammar.empty_set();
                run.errors.push(SyntaxError::new(run.position, expected));
            }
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
