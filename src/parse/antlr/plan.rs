//! A grammar as ANTLR walks it: each rule is an operand and a loop over operators.

use crate::analysis::Sets;
use crate::grammar::{Grammar, Nonterminal, Production, ProductionId, Terminal, TerminalSet};

pub(in crate::parse) struct Plan {
    rules: Vec<Rule>,
}

pub(super) struct Rule {
    /// The productions that are not left-recursive, in the order in which they are tried.
    pub operands: Vec<Choice>,
    /// The others, likewise.
    pub operators: Vec<Choice>,
    /// For each least binding power of a call, the lookaheads at which it is worth returning.
    exits: Vec<TerminalSet>,
}

pub(super) struct Choice {
    pub production: ProductionId,
    pub lookaheads: TerminalSet,
    /// It is open to the calls that ask for at most this binding power.
    pub power: u32,
}

impl Plan {
    pub(in crate::parse) fn new(grammar: &Grammar, sets: &Sets) -> Plan {
        let rule = |nonterminal| Rule::new(grammar, sets, nonterminal);
        Plan {
            rules: grammar.nonterminals().map(rule).collect(),
        }
    }

    pub(super) fn rule(&self, nonterminal: Nonterminal) -> &Rule {
        &self.rules[nonterminal.index()]
    }
}

impl Rule {
    fn new(grammar: &Grammar, sets: &Sets, nonterminal: Nonterminal) -> Rule {
        let mut operands = Vec::new();
        let mut operators = Vec::new();
        for &id in grammar.productions_of(nonterminal) {
            let production = grammar.production(id);
            let is_operator = production.is_left_recursive();
            let mut lookaheads = grammar.empty_set();
            let rest = &production.rhs[usize::from(is_operator)..];
            if sets.add_first(rest.iter().copied(), &mut lookaheads) {
                lookaheads.add_all(sets.follow(nonterminal));
            }
            let choice = Choice {
                production: id,
                lookaheads,
                power: production.powers.left.unwrap_or(u32::MAX),
            };
            if is_operator {
                operators.push(choice);
            } else {
                operands.push(choice);
            }
        }
        // ANTLR tries all binary operators before any suffix.
        operators
            .sort_by_key(|choice| grammar.production(choice.production).powers.right.is_none());
        let exits = exits(grammar, sets, nonterminal, &operators);
        Rule {
            operands,
            operators,
            exits,
        }
    }

    pub(super) fn may_return(&self, power: u32, lookahead: Terminal) -> bool {
        self.exits[power as usize].contains(lookahead)
    }
}

/// A right operand never leaves to an outer loop an operator that it may take itself: if the one
/// leads to a parse then so does the other, which comes first. This keeps `a ^ b ^ c ^ …` linear.
fn exits(
    grammar: &Grammar,
    sets: &Sets,
    nonterminal: Nonterminal,
    operators: &[Choice],
) -> Vec<TerminalSet> {
    let productions = grammar.productions_of(nonterminal).iter();
    let powers = productions.filter_map(|&id| grammar.production(id).powers.right);
    let highest = powers.max().unwrap_or(0);
    let mut weakest_last: Vec<&Choice> = operators.iter().collect();
    weakest_last.sort_by_key(|choice| std::cmp::Reverse(choice.power));
    let mut follow = follow_of_whole(grammar, sets, nonterminal);
    let mut exits = Vec::new();
    for power in 0..=highest {
        while let Some(weaker) = weakest_last.pop_if(|choice| choice.power < power) {
            follow.add_all(&weaker.lookaheads);
        }
        exits.push(follow.clone());
    }
    exits
}

/// FOLLOW of a nonterminal where it is not an operand of one of its own operators.
fn follow_of_whole(grammar: &Grammar, sets: &Sets, nonterminal: Nonterminal) -> TerminalSet {
    let mut follow = grammar.empty_set();
    follow.set(grammar.end_marker(), nonterminal == grammar.start());
    for &id in grammar.uses_of(nonterminal) {
        let Production {
            lhs, rhs, powers, ..
        } = grammar.production(id);
        for at in (0..rhs.len()).filter(|&at| rhs[at] == nonterminal.into()) {
            let rest = &rhs[at + 1..];
            let is_left_operand = at == 0 && *lhs == nonterminal;
            let is_right_operand = rest.is_empty() && powers.right.is_some();
            if is_left_operand || is_right_operand {
                continue;
            }
            if sets.add_first(rest.iter().copied(), &mut follow) {
                follow.add_all(sets.follow(*lhs));
            }
        }
    }
    follow
}
