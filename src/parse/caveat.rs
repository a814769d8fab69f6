//! Where a parser's verdict and tree are not the whole truth about an input.

use super::count::TreeCount;
use super::outcome::Outcome;
use super::tree::ParseTree;

#[derive(Clone, Debug)]
pub(crate) enum Caveat {
    OneOfSeveral {
        count: TreeCount,
        chosen: Option<TreeChoice>,
    },
    /// The input is accepted, but too long for its trees to be counted.
    Uncounted { chosen: Option<TreeChoice> },
    /// The input is rejected, although the productions derive it, or may.
    RuledOut {
        by: Settlement,
        is_surely_derived: bool,
    },
}

/// What is known of how one of several trees was chosen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TreeChoice {
    By(Settlement),
    Beside(AntlrTree),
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
    /// It leaves none.
    Precedence,
    PrecedenceOrDefaults,
    YaccDefaults,
    NonEmptyChoices,
}

impl Caveat {
    pub(super) fn of(
        outcome: &Outcome,
        settlement: Option<Settlement>,
        antlr: impl FnOnce(&ParseTree) -> Option<AntlrTree>,
    ) -> Option<Caveat> {
        let chosen = |tree| {
            let beside = antlr(tree).map(TreeChoice::Beside);
            beside.or(settlement.map(TreeChoice::By))
        };
        match (&outcome.tree, &outcome.count) {
            (Some(tree), Some(count)) => count.is_several().then(|| Caveat::OneOfSeveral {
                count: count.clone(),
                chosen: chosen(tree),
            }),
            (Some(tree), None) => Some(Caveat::Uncounted {
                chosen: chosen(tree),
            }),
            (None, _) if outcome.is_outside_language() => None,
            (None, count) => Some(Caveat::RuledOut {
                by: settlement?,
                is_surely_derived: count.is_some(),
            }),
        }
    }
}
