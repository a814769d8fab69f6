//! TODO: goes when `expr` has a typed result.

use crate::expr::OperatorTree;

/// Which linearizations to show.
#[derive(clap::Args, Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Forms {
    /// Print the expression with each operator before its operands
    #[arg(long)]
    pub prefix: bool,
    /// Print the expression with the fewest parentheses
    #[arg(long)]
    pub infix: bool,
    /// Print the expression with each operator after its operands
    #[arg(long)]
    pub postfix: bool,
}

/// An operator tree and its linearizations.
pub(crate) struct Expression {
    pub tree: OperatorTree,
    pub infix: String,
}

impl Forms {
    pub(crate) const ALL: Forms = Forms {
        prefix: true,
        infix: true,
        postfix: true,
    };

    pub(crate) fn count(self) -> usize {
        usize::from(self.prefix) + usize::from(self.infix) + usize::from(self.postfix)
    }

    pub(crate) fn lines(self, expression: &Expression) -> Vec<(&'static str, String)> {
        let prefix = self.prefix.then(|| ("prefix", expression.tree.prefix()));
        let infix = self.infix.then(|| ("infix", expression.infix.clone()));
        let postfix = self.postfix.then(|| ("postfix", expression.tree.postfix()));
        [prefix, infix, postfix].into_iter().flatten().collect()
    }
}
