//! FIRST of a string of symbols, and why each member is in it.

use super::flow::{Flow, SetId};
use super::sets::Sets;
use super::why::Reasons;
use crate::grammar::{Grammar, Symbol, Terminal, TerminalSet};

#[derive(Clone, Debug)]
pub(crate) struct FirstOfString {
    pub symbols: Vec<Symbol>,
    pub terminals: TerminalSet,
    /// The position of the first symbol that is not nullable. Without one, ε is a member.
    pub blocker: Option<usize>,
}

/// How a terminal comes to begin a string.
#[derive(Clone, Debug)]
pub(crate) struct Beginning {
    pub terminal: Terminal,
    /// The position of the first symbol that can begin with it. Those before it are nullable.
    pub position: usize,
    /// How it gets into FIRST of that symbol.
    pub chain: Vec<Flow>,
}

impl FirstOfString {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, symbols: Vec<Symbol>) -> FirstOfString {
        let mut terminals = grammar.empty_set();
        sets.add_first(symbols.iter().copied(), &mut terminals);
        let blocker = symbols.iter().position(|&symbol| !sets.is_nullable(symbol));
        FirstOfString {
            symbols,
            terminals,
            blocker,
        }
    }

    /// One for each terminal, in the grammar's order.
    pub(crate) fn beginnings(&self, grammar: &Grammar, sets: &Sets) -> Vec<Beginning> {
        let mut explained = grammar.empty_set();
        let mut beginnings = Vec::new();
        for (position, &symbol) in sets.leading(&self.symbols).iter().enumerate() {
            let mut own = grammar.empty_set();
            sets.add_first([symbol], &mut own);
            if own.is_subset(&explained) {
                continue;
            }
            let inner = symbol.nonterminal().map(SetId::First);
            let reasons = inner.map(|set| Reasons::new(grammar, sets, set));
            for terminal in own.iter().filter(|&terminal| explained.insert(terminal)) {
                let chain = reasons.as_ref().and_then(|reasons| reasons.chain(terminal));
                let chain = chain.into_iter().flatten().cloned().collect();
                beginnings.push(Beginning {
                    terminal,
                    position,
                    chain,
                });
            }
        }
        beginnings.sort_by_key(|beginning| beginning.terminal);
        beginnings
    }
}
