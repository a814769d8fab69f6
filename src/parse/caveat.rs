//! Where a parser's verdict and tree are not the whole truth about an input.

use super::count::TreeCount;
use super::method::Method;
use super::outcome::Outcome;
use super::tree::ParseTree;
use crate::grammar::Grammar;

#[derive(Clone, Debug)]
pub(crate) enum Caveat {
    OneOfSeveral {
        count: TreeCount,
        is_by_precedence: bool,
        antlr: Option<AntlrTree>,
    },
    /// The input is accepted, but too long for its trees to be counted.
    Uncounted { antlr: Option<AntlrTree> },
    /// The input is rejected, although the productions derive it, or may.
    RuledOut {
        by: Settlement,
        is_surely_derived: bool,
    },
}

/// How the tree that ANTLR builds stands to the one that is shown.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum AntlrTree {
    Same,
    Other,
    /// It builds none, as the grammar has left recursion that is indirect or hidden.
    Refused,
}

/// How a parser settles the conflicts of its table.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Settlement {
    Precedence,
    YaccDefaults,
    NonEmptyChoices,
}

impl Caveat {
    pub(super) fn of(
        outcome: &Outcome,
        method: Method,
        grammar: &Grammar,
        antlr: impl FnOnce(&ParseTree) -> Option<AntlrTree>,
    ) -> Option<Caveat> {
        let by = match method.lr() {
            Some(_) if grammar.declarations().has_precedence() => Settlement::Precedence,
            Some(_) => Settlement::YaccDefaults,
            None => Settlement::NonEmptyChoices,
        };
        match (&outcome.tree, &outcome.count) {
            (Some(tree), Some(count)) => count.is_several().then(|| Caveat::OneOfSeveral {
                count: count.clone(),
                is_by_precedence: by == Settlement::Precedence,
                antlr: antlr(tree),
            }),
            (Some(tree), None) => Some(Caveat::Uncounted { antlr: antlr(tree) }),
            // pest rejects only what is outside the language.
            (None, _) if outcome.is_outside_language() || method == Method::Pest => None,
            (None, count) => Some(Caveat::RuledOut {
                by,
                is_surely_derived: count.is_some(),
            }),
        }
    }
}
