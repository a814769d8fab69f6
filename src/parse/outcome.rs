//! What a parser makes of an input.

use super::count::TreeCount;
use super::error::SyntaxError;
use super::tree::ParseTree;

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// `None` if the input is rejected.
    pub tree: Option<ParseTree>,
    /// How many trees the productions give the input. `None` if counting passed its limit.
    pub count: Option<TreeCount>,
    pub errors: Vec<SyntaxError>,
}

impl Outcome {
    pub(super) fn accepted(tree: ParseTree) -> Outcome {
        Outcome {
            tree: Some(tree),
            count: Some(TreeCount::of(1)),
            errors: Vec::new(),
        }
    }

    pub(super) fn rejected(errors: Vec<SyntaxError>) -> Outcome {
        Outcome {
            tree: None,
            count: Some(TreeCount::of(0)),
            errors,
        }
    }

    /// Whether the productions are known not to derive the input.
    pub(crate) fn is_outside_language(&self) -> bool {
        self.count == Some(TreeCount::of(0))
    }

    pub(crate) fn has_several_trees(&self) -> bool {
        self.count.as_ref().is_some_and(TreeCount::is_several)
    }
}
