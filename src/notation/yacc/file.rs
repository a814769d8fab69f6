//! What a yacc file says, before its symbols are told apart.

use super::word::{Word, Written};
use crate::base::diagnostic::Span;
use crate::grammar::Associativity;
use crate::notation::draft::Start;
use rustc_hash::FxHashSet;

#[derive(Default)]
pub(super) struct File<'t> {
    pub rules: Vec<Rule<'t>>,
    pub tokens: FxHashSet<Word<'t>>,
    pub aliases: Vec<Alias<'t>>,
    pub numbers: Vec<Numbered<'t>>,
    pub levels: Vec<Level<'t>>,
    pub start: Option<Start>,
    pub mid_rule_actions: usize,
    /// `%no-default-prec`: only `%prec` gives a rule a precedence.
    pub needs_prec: bool,
    /// `api.token.prefix`, which stands before a token's name in the lexer.
    pub token_prefix: &'t str,
    /// Where `%glr-parser` stands.
    pub glr_mark: Option<Span>,
    /// In jison, a token needs no declaration, and quotes do not tell tokens apart.
    pub is_jison: bool,
}

pub(super) struct Rule<'t> {
    pub lhs: Written<'t>,
    pub rhs: Vec<Written<'t>>,
    /// The action that ends the alternative.
    pub action: Option<Span>,
    pub precedence_of: Option<Word<'t>>,
    pub span: Span,
}

/// A string that is another name for a token.
pub(super) struct Alias<'t> {
    pub string: String,
    pub token: Word<'t>,
}

pub(super) struct Numbered<'t> {
    pub token: Word<'t>,
    pub number: i64,
}

pub(super) struct Level<'t> {
    pub associativity: Associativity,
    pub members: Vec<Written<'t>>,
}

impl<'t> Rule<'t> {
    pub(super) fn empty(lhs: Written<'t>, span: Span) -> Rule<'t> {
        Rule {
            lhs,
            rhs: Vec::new(),
            action: None,
            precedence_of: None,
            span,
        }
    }
}
