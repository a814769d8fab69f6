//! Symbols, productions and sets as people read them. `notation::print` writes whole files.

use super::model::Grammar;
use super::symbol::{Nonterminal, ProductionId, Symbol, Terminal};
use super::terminal_set::TerminalSet;
use crate::base::text::join;
use std::borrow::Cow;

pub(crate) const EPSILON: &str = "ε";

/// `text` as a quoted literal that the plain notation reads back.
pub(crate) fn quote(text: &str) -> String {
    let mark = if text.contains('\'') && !text.contains('"') {
        '"'
    } else {
        '\''
    };
    let mut quoted = String::from(mark);
    for c in text.chars() {
        match c {
            '\\' => quoted.push_str("\\\\"),
            c if c == mark => quoted.extend(['\\', c]),
            c if c.is_control() => quoted.extend(c.escape_default()),
            c => quoted.push(c),
        }
    }
    quoted.push(mark);
    quoted
}

impl Grammar {
    pub(crate) fn show(&self, symbol: impl Into<Symbol>) -> Cow<'_, str> {
        let symbol = symbol.into();
        show_name(self.name(symbol), symbol.terminal().is_some())
    }

    /// Symbols with a space between them, or ε for none.
    pub(crate) fn show_all<S: Into<Symbol> + Copy>(&self, symbols: &[S]) -> String {
        if symbols.is_empty() {
            return EPSILON.to_owned();
        }
        join(symbols.iter().map(|&symbol| self.show(symbol)), " ")
    }

    pub(crate) fn show_production(&self, id: ProductionId) -> String {
        format!(
            "{} -> {}",
            self.show(self.lhs(id)),
            self.show_all(self.rhs(id))
        )
    }

    /// `S -> E $`, if it was written so.
    pub(crate) fn show_with_marker(&self, id: ProductionId) -> String {
        let mut rhs = self.rhs(id).to_vec();
        if self.ends_in_marker(id) {
            rhs.push(self.end_marker().into());
        }
        format!("{} -> {}", self.show(self.lhs(id)), self.show_all(&rhs))
    }

    /// `(4) T -> F T'`.
    pub(crate) fn show_numbered(&self, id: ProductionId) -> String {
        format!("({}) {}", self.number(id), self.show_production(id))
    }

    /// A terminal inside a set, where a bare comma or brace would be hard to see.
    pub(crate) fn show_member(&self, terminal: Terminal) -> Cow<'_, str> {
        let name = self.name(terminal);
        if name.contains([',', '{', '}']) {
            quote(self.text(terminal)).into()
        } else {
            self.show(terminal)
        }
    }

    /// `M[E, id]`.
    pub(crate) fn show_cell(&self, nonterminal: Nonterminal, terminal: Terminal) -> String {
        format!(
            "M[{}, {}]",
            self.show(nonterminal),
            self.show_member(terminal)
        )
    }

    pub(crate) fn show_set(&self, set: &TerminalSet) -> String {
        self.show_members(set.iter(), false)
    }

    pub(crate) fn show_members(
        &self,
        members: impl Iterator<Item = Terminal>,
        with_epsilon: bool,
    ) -> String {
        let members = members.map(|member| self.show_member(member));
        match join(members.chain(with_epsilon.then_some(EPSILON.into())), ", ") {
            inside if inside.is_empty() => "{ }".to_owned(),
            inside => format!("{{ {inside} }}"),
        }
    }
}

/// A symbol's name, marked off where it could pass for notation or for two symbols.
pub(crate) fn show_name(name: &str, is_terminal: bool) -> Cow<'_, str> {
    let misleads = matches!(name, "|" | EPSILON | "->" | "•" | "…")
        || name.contains(|c: char| c.is_whitespace() || c.is_control());
    match (misleads, is_terminal) {
        (false, _) => name.into(),
        (true, true) => quote(name).into(),
        (true, false) => format!("<{name}>").into(),
    }
}
