//! FIRST of a string of symbols, and why each member is in it.

use super::why::{Reasons, nullable_reasons};
use super::{SetId, Sets};
use crate::grammar::{EPSILON, Grammar, Symbol, Terminal, TerminalSet};
use crate::words::list;

#[derive(Clone, Debug)]
pub(crate) struct FirstOfString<'s> {
    pub symbols: &'s [Symbol],
    pub terminals: TerminalSet,
    /// The first symbol that is not nullable. Without one, ε is a member.
    pub blocker: Option<Symbol>,
}

impl<'s> FirstOfString<'s> {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, symbols: &'s [Symbol]) -> FirstOfString<'s> {
        let mut terminals = grammar.empty_set();
        sets.add_first(symbols.iter().copied(), &mut terminals);
        FirstOfString {
            symbols,
            terminals,
            blocker: symbols.iter().copied().find(|&s| !sets.is_nullable(s)),
        }
    }

    /// `FIRST(A B)`.
    pub(crate) fn name(&self, grammar: &Grammar) -> String {
        format!("FIRST({})", grammar.show_all(self.symbols))
    }

    /// Each terminal with its reasons, by the first symbol that can begin with it.
    pub(crate) fn explain(&self, grammar: &Grammar, sets: &Sets) -> Vec<(Terminal, Vec<String>)> {
        let name = self.name(grammar);
        let mut explained = grammar.empty_set();
        let mut chains = Vec::new();
        for (position, &symbol) in sets.leading(self.symbols).iter().enumerate() {
            let mut own = grammar.empty_set();
            sets.add_first([symbol], &mut own);
            if own.is_subset(&explained) {
                continue;
            }
            let because = match &self.symbols[..position] {
                [] => format!("{} comes first", grammar.show(symbol)),
                before => {
                    let names = before.iter().map(|&symbol| grammar.show(symbol));
                    format!("{} can be empty", list(names, "and"))
                }
            };
            let inner = symbol.nonterminal().map(SetId::First);
            let reasons = inner.map(|set| Reasons::new(grammar, sets, set));
            for member in own.iter().filter(|&member| explained.insert(member)) {
                let mut chain = match &reasons {
                    Some(reasons) => reasons.explain(grammar, member),
                    None => Vec::new(),
                };
                chain.push(format!(
                    "{because}, so {} is in {name}",
                    grammar.show(member)
                ));
                chains.push((member, chain));
            }
        }
        chains.sort();
        chains
    }

    /// Why ε is a member, if it is.
    pub(crate) fn explain_empty(&self, grammar: &Grammar) -> Option<Vec<String>> {
        if self.blocker.is_some() {
            return None;
        }
        let nonterminals = self.symbols.iter().filter_map(|s| s.nonterminal());
        let mut chain = nullable_reasons(grammar, nonterminals);
        chain.push(format!(
            "the whole string can be empty, so {EPSILON} is in {}",
            self.name(grammar)
        ));
        Some(chain)
    }
}
