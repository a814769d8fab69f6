//! What `parse` is asked for.

use crate::parse::Method;

/// What `parse` is asked for.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ParseRequest {
    /// The parser. Without one, the first of LL(1), LALR(1), LR(1) and Earley that fits is taken.
    pub method: Option<Method>,
    /// What to give beside the verdict.
    pub views: ParseViews,
    /// The trees will only be drawn, so their nodes need not be listed.
    pub(crate) is_only_drawn: bool,
}

/// The parts of a parse to give. With none, a rendered result shows the verdict and the expression,
/// or else the parse tree, which as text is left out if it is long.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ParseViews {
    /// The tokens into which the input is split, also if it is rejected.
    pub tokens: bool,
    /// Each step of the parser.
    pub trace: bool,
    /// The leftmost derivation, and for an LR parser the rightmost too.
    pub derivation: bool,
    /// The parse tree.
    pub tree: bool,
    /// The operator tree.
    pub ast: bool,
    /// All parse trees of an ambiguous input, up to a limit.
    pub all: bool,
    /// The expression with each operator before its operands.
    pub prefix: bool,
    /// The expression with the fewest parentheses.
    pub infix: bool,
    /// The expression with each operator after its operands.
    pub postfix: bool,
}

impl ParseViews {
    /// How many of prefix, infix and postfix are asked for.
    pub(crate) fn forms(self) -> usize {
        usize::from(self.prefix) + usize::from(self.infix) + usize::from(self.postfix)
    }

    /// Whether the answer is one bare line.
    pub(crate) fn is_one_form(self) -> bool {
        let has_trees = self.tree || self.ast || self.all;
        self.forms() == 1 && !(self.tokens || self.trace || self.derivation || has_trees)
    }
}
