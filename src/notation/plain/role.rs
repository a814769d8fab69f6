//! What a line outside the rules is, and where it stands.

use crate::notation::problem::LineFault;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Above,
    Between,
    Below,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role<'t> {
    /// It says in so many words what the start symbol is.
    Start(&'t str),
    /// It holds just one nonterminal, which may be the start symbol or part of a list.
    LoneName(&'t str),
    List,
    Prose,
    Rule,
    Broken(LineFault),
}
