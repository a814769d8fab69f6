//! White space that is a terminal only for the sake of strings and comments. Elsewhere in an input
//! it separates words, as it does in any other grammar.

use super::Tokens;
use crate::grammar::{Grammar, Symbol, Terminal};

/// The signs around a string or a comment.
#[derive(Clone, Copy)]
struct Delimiters {
    open: &'static str,
    close: &'static str,
}

const LINE_END: &str = "\n";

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

pub(super) struct Blanks {
    /// The white-space terminals that no sentence has outside a string or a comment.
    pub skipped: Vec<Terminal>,
    delimiters: Vec<Delimiters>,
}

impl Blanks {
    pub(super) fn find(grammar: &Grammar) -> Option<Blanks> {
        let mut skipped: Vec<Terminal> = grammar
            .terminals()
            .filter(|&terminal| grammar.text(terminal).trim().is_empty())
            .collect();
        if skipped.is_empty() {
            return None;
        }
        let mut delimiters: Vec<Delimiters> = Vec::new();
        let mut is_visited = vec![false; grammar.nonterminals().len()];
        let mut pending = vec![Symbol::Nonterminal(grammar.start())];
        while let Some(symbol) = pending.pop() {
            let nonterminal = match symbol {
                Symbol::Nonterminal(nonterminal) => nonterminal,
                // This grammar says itself where spaces go.
                Symbol::Terminal(terminal) if grammar.text(terminal) == " " => return None,
                Symbol::Terminal(terminal) => {
                    skipped.retain(|&blank| blank != terminal);
                    continue;
                }
            };
            if std::mem::replace(&mut is_visited[nonterminal.index()], true) {
                continue;
            }
            for &production in grammar.productions_of(nonterminal) {
                let rhs = grammar.rhs(production);
                match DELIMITERS.iter().find(|pair| pair.enclose(grammar, rhs)) {
                    Some(pair) if delimiters.iter().any(|known| known.open == pair.open) => {}
                    Some(&pair) => delimiters.push(pair),
                    None => pending.extend(rhs),
                }
            }
        }
        Some(Blanks {
            skipped,
            delimiters,
        })
    }

    /// The tokens without the white space that stands outside strings and comments.
    pub(super) fn remove<'t>(&self, tokens: &Tokens<'t>) -> Tokens<'t> {
        let mut kept = Tokens {
            text: tokens.text,
            terminals: Vec::new(),
            spans: Vec::new(),
        };
        let mut awaited: Option<&str> = None;
        let mut is_escaped = false;
        for (&terminal, &span) in tokens.terminals.iter().zip(&tokens.spans) {
            let word = &tokens.text[span.range()];
            match awaited {
                None if self.skipped.contains(&terminal) => continue,
                None => {
                    let opened = self.delimiters.iter().find(|pair| pair.open == word);
                    awaited = opened.map(|pair| pair.close);
                }
                Some(LINE_END) if word.ends_with(LINE_END) => awaited = None,
                Some(close) if word == close && !is_escaped => awaited = None,
                Some(_) => {}
            }
            is_escaped = word == "\\" && !is_escaped;
            kept.push(terminal, span);
        }
        kept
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
