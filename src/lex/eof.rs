//! A terminal `EOF` that ends the start rule, and that an input therefore need not spell.

use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol, Terminal, TerminalSet};

pub(super) const EOF: &str = "EOF";

pub(super) struct Eof {
    pub terminal: Terminal,
    /// The terminals that a sentence can end with.
    last: TerminalSet,
    has_empty_sentence: bool,
}

impl Eof {
    pub(super) fn find(grammar: &Grammar, sets: &Sets) -> Option<Eof> {
        let declared = grammar.declarations().generator.end_token.as_deref();
        // In ANTLR, `'eof'` is a keyword like any other.
        let lower_case = (!grammar.is_ordered()).then_some("eof");
        let mut names = declared.into_iter().chain([EOF]).chain(lower_case);
        let terminal = names.find_map(|name| grammar.find_terminal(name))?;
        let last = last_terminals(grammar, sets);
        last.contains(terminal).then(|| Eof {
            terminal,
            last,
            has_empty_sentence: sets.is_nullable(grammar.start()),
        })
    }

    /// The `EOF` to add to an input, unless a sentence can end as the input does.
    pub(super) fn missing_from(&self, input: &[Terminal]) -> Option<Terminal> {
        let can_end = match input.last() {
            Some(&last) => self.last.contains(last),
            None => self.has_empty_sentence,
        };
        (!can_end).then_some(self.terminal)
    }
}

fn last_terminals(grammar: &Grammar, sets: &Sets) -> TerminalSet {
    let mut last = grammar.empty_set();
    let mut is_visited = vec![false; grammar.nonterminals().len()];
    let mut pending = vec![grammar.start()];
    while let Some(nonterminal) = pending.pop() {
        if std::mem::replace(&mut is_visited[nonterminal.index()], true) {
            continue;
        }
        for &production in grammar.productions_of(nonterminal) {
            for &symbol in grammar.rhs(production).iter().rev() {
                match symbol {
                    Symbol::Terminal(terminal) => last.add(terminal),
                    Symbol::Nonterminal(inner) => pending.push(inner),
                }
                if !sets.is_nullable(symbol) {
                    break;
                }
            }
        }
    }
    last
}
