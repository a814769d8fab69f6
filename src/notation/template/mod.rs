//! Rules with parameters, and rules that are put in the place of their uses: Menhir's and lark's.
//!
//! They are expanded as those tools expand them, since the conflicts and the effect of precedence
//! depend on it.

mod expand;

use super::syntax::Item;
use crate::base::diagnostic::Span;
use indexmap::IndexMap;

#[derive(Default)]
pub(super) struct Templates {
    pub rules: IndexMap<String, Template>,
    terms: Vec<Term>,
}

pub(super) struct Template {
    pub parameters: Vec<String>,
    pub sides: Vec<Side>,
    pub role: Role,
    /// It is from a library: it counts only where it is used, and takes that place as its own.
    pub is_borrowed: bool,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    Nonterminal,
    /// Its sides take the place of each use.
    Inline,
    /// A nonterminal that is named after the first rule to use it.
    Repetition,
}

#[derive(Clone, Default)]
pub(super) struct Side {
    pub terms: Vec<TermId>,
    pub precedence_of: Option<String>,
    pub action: Option<Item>,
    pub span: Span,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct TermId(usize);

pub(super) struct Term {
    pub kind: TermKind,
    pub span: Span,
}

pub(super) enum TermKind {
    Terminal(String),
    /// A parameter or a rule.
    Use {
        name: String,
        arguments: Vec<TermId>,
    },
    /// A rule without a name, which is always inline.
    Choice(Vec<Side>),
}

/// What a tool makes of things that are written twice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Twins {
    /// Equal choices are one, and so are equal sides of a rule.
    Merged,
    Kept,
}

impl Templates {
    pub(super) fn add(&mut self, kind: TermKind, span: Span) -> TermId {
        self.terms.push(Term { kind, span });
        TermId(self.terms.len() - 1)
    }

    pub(super) fn add_use(&mut self, name: &str, arguments: Vec<TermId>, span: Span) -> TermId {
        let name = name.to_owned();
        self.add(TermKind::Use { name, arguments }, span)
    }

    pub(super) fn term(&self, id: TermId) -> &Term {
        &self.terms[id.0]
    }
}

impl Side {
    pub(super) fn new(terms: Vec<TermId>, span: Span) -> Side {
        Side {
            terms,
            span,
            ..Side::default()
        }
    }
}
