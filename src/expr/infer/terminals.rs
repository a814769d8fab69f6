//! What is known of each terminal, beginning with what its name or its token rule says.

use super::names::{Kind, kind_of};
use crate::base::limits::Limits;
use crate::grammar::{Grammar, Nonterminal, Production, Symbol, Terminal};
use crate::lex::{Lexer, Origin, Role};
use regex_syntax::hir::Hir;
use regex_syntax::hir::literal::Extractor;
use rustc_hash::FxHashMap;

#[derive(Clone, Debug)]
pub(super) struct TerminalUse {
    /// What its spelling says.
    pub spelled: Kind,
    /// What it is in this grammar. `Word`, `Letter` and `Mark` are left for the tree to decide.
    pub kind: Kind,
    /// It stands for endlessly many words, as `id` does.
    pub is_class: bool,
    /// It is an expression all by itself.
    pub is_lone: bool,
    /// It closes the input if it stands last: `;`, but also the `#` of `S -> E #`.
    pub is_closing: bool,
    pub precedes_class: bool,
    pub precedes_group: bool,
}

/// Each terminal as its spelling shows it. For `PLUS: '+'` that is `+`.
pub(super) fn spelled_terminals(grammar: &Grammar, lexer: &Lexer<'_>) -> Vec<TerminalUse> {
    let declarations = grammar.declarations();
    let mut spellings: FxHashMap<&str, String> = FxHashMap::default();
    let description = &lexer.description;
    for rule in &description.rules {
        if let (&Role::Terminal(terminal), Origin::Declared) = (&rule.role, rule.origin)
            && let Ok(regex) = description.written_out(&rule.pattern, &Limits::default())
            && let Some(word) = one_of_few_words(&regex)
        {
            spellings.entry(grammar.text(terminal)).or_insert(word);
        }
    }
    for (name, alias) in &declarations.aliases {
        if !alias.contains(char::is_alphanumeric) {
            spellings.insert(name, alias.clone());
        }
    }
    let describe = |terminal: Terminal| {
        let name = grammar.text(terminal);
        let spelling = spellings.get(name);
        let is_class = spelling.is_none() && lexer.is_class(terminal);
        let spelled = match kind_of(spelling.map_or(name, String::as_str)) {
            kind @ (Kind::End | Kind::Operator(_)) => kind,
            _ if is_class => Kind::Operand,
            // `open` and `close` are brackets only where a production encloses something in them.
            Kind::Open(_) | Kind::Close(_)
                if spelling.is_none()
                    && name.contains(char::is_alphabetic)
                    && only_stands_alone(grammar, terminal) =>
            {
                Kind::Word
            }
            _ if name == "n" && only_ends_start_rule(grammar, terminal) => Kind::End,
            kind => kind,
        };
        TerminalUse {
            spelled,
            kind: spelled,
            is_class,
            is_lone: false,
            is_closing: false,
            precedes_class: false,
            precedes_group: false,
        }
    };
    grammar.terminals().map(describe).collect()
}

/// Whether a terminal is only ever one of several whole alternatives.
fn only_stands_alone(grammar: &Grammar, terminal: Terminal) -> bool {
    let mut uses = (grammar.productions().iter()).filter(|p| p.rhs.contains(&terminal.into()));
    uses.all(|production| {
        production.rhs.len() == 1 && grammar.productions_of(production.lhs).len() > 1
    })
}

/// The Dragon book's calculator writes its newline so: `L -> E n`.
fn only_ends_start_rule(grammar: &Grammar, terminal: Terminal) -> bool {
    let mut uses = (grammar.productions().iter()).filter(|p| p.rhs.contains(&terminal.into()));
    // What precedes it must be an expression in its own right.
    let is_recursive = |inner: Nonterminal| grammar.uses_of(inner).len() > 1;
    let ends_start_rule = |production: &Production| {
        production.lhs == grammar.start()
            && matches!(production.rhs[..], [Symbol::Nonterminal(inner), _]
                if inner != production.lhs && is_recursive(inner))
    };
    uses.all(ends_start_rule)
}

/// A word that the regex matches, if it matches only a few.
fn one_of_few_words(regex: &Hir) -> Option<String> {
    let words = Extractor::new().extract(regex);
    let first = words.literals()?.first().filter(|_| words.is_exact())?;
    String::from_utf8(first.as_bytes().to_vec()).ok()
}
