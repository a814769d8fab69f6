//! The strings and comments that a grammar spells out character by character.

use crate::grammar::{Grammar, Production, Symbol};

/// The signs around a string or a comment.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Delimiters {
    pub open: &'static str,
    pub close: &'static str,
}

pub(super) const LINE_END: &str = "\n";

const DELIMITERS: [Delimiters; 11] = {
    const fn pair(open: &'static str, close: &'static str) -> Delimiters {
        Delimiters { open, close }
    }
    [
        pair("\"", "\""),
        pair("'", "'"),
        pair("`", "`"),
        pair("“", "”"),
        pair("\"\"\"", "\"\"\""),
        pair("/*", "*/"),
        pair("(*", "*)"),
        pair("<!--", "-->"),
        pair("//", LINE_END),
        pair("#", LINE_END),
        pair("--", LINE_END),
    ]
};

/// What is left of a grammar without its strings and comments.
pub(crate) struct Unquoted {
    has_terminal: Vec<bool>,
    has_nonterminal: Vec<bool>,
    /// The signs of the strings and comments that were left out.
    pub(super) delimiters: Vec<Delimiters>,
}

impl Unquoted {
    pub(crate) fn new(grammar: &Grammar) -> Unquoted {
        let mut found = Unquoted {
            has_terminal: vec![false; grammar.lookaheads().len()],
            has_nonterminal: vec![false; grammar.nonterminals().len()],
            delimiters: Vec::new(),
        };
        let mut pending = vec![Symbol::Nonterminal(grammar.start())];
        while let Some(symbol) = pending.pop() {
            let nonterminal = match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal,
                Symbol::Terminal(terminal) => {
                    found.has_terminal[terminal.index()] = true;
                    continue;
                }
            };
            if std::mem::replace(&mut found.has_nonterminal[nonterminal.index()], true) {
                continue;
            }
            for &production in grammar.productions_of(nonterminal) {
                let rhs = grammar.rhs(production);
                match DELIMITERS.iter().find(|pair| pair.enclose(grammar, rhs)) {
                    Some(pair) if found.delimiters.contains(pair) => {}
                    Some(&pair) => found.delimiters.push(pair),
                    None => pending.extend(rhs),
                }
            }
        }
        found
    }

    /// Whether `production` is no string or comment, and is used outside them.
    pub(crate) fn has_production(&self, grammar: &Grammar, production: &Production) -> bool {
        let encloses = |pair: &Delimiters| pair.enclose(grammar, &production.rhs);
        self.has(production.lhs.into()) && !DELIMITERS.iter().any(encloses)
    }

    /// Whether a derivation can use `symbol` outside strings and comments.
    pub(crate) fn has(&self, symbol: Symbol) -> bool {
        match symbol {
            Symbol::Terminal(terminal) => self.has_terminal[terminal.index()],
            Symbol::Nonterminal(nonterminal) => self.has_nonterminal[nonterminal.index()],
        }
    }
}

impl Delimiters {
    /// Whether a right side is one string or comment with these signs.
    fn enclose(self, grammar: &Grammar, rhs: &[Symbol]) -> bool {
        let [first, _, .., last] = *rhs else {
            return false;
        };
        can_be(grammar, first, self.open) && can_be(grammar, last, self.close)
    }
}

/// Whether `symbol` is this terminal, or has it as an alternative, as in `quote -> '"'`.
fn can_be(grammar: &Grammar, symbol: Symbol, text: &str) -> bool {
    let is_it = |symbol: Symbol| symbol.terminal().is_some_and(|it| grammar.text(it) == text);
    match symbol {
        Symbol::Terminal(_) => is_it(symbol),
        Symbol::Nonterminal(inner) => grammar
            .productions_of(inner)
            .iter()
            .any(|&production| matches!(*grammar.rhs(production), [only] if is_it(only))),
    }
}
