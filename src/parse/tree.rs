//! Parse trees, as an arena in preorder. Preorder is the order of the leftmost derivation.

use crate::grammar::{Grammar, ProductionId, Symbol};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Node {
    pub production: ProductionId,
    /// The nodes in this subtree. Leaves are not nodes: the productions imply them.
    pub size: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct ParseTree {
    nodes: Vec<Node>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Event {
    Enter(ProductionId),
    /// A leaf, with the position of its token.
    Token(usize),
    Leave(ProductionId),
}

impl ParseTree {
    /// The tree of a complete leftmost derivation.
    pub(crate) fn from_derivation(
        grammar: &Grammar,
        derivation: impl IntoIterator<Item = ProductionId>,
    ) -> ParseTree {
        ParseTree::from_preorder(
            grammar,
            derivation.into_iter().map(|production| Node { production, size: 0 }).collect(),
        )
    }

    /// Takes nodes in preorder, and fills in their sizes.
    pub(super) fn from_preorder(grammar: &Grammar, mut nodes: Vec<Node>) -> ParseTree {
        for index in (0..nodes.len()).rev() {
            let mut end = index + 1;
            for _ in grammar.production(nodes[index].production).nonterminals() {
                end += nodes[end].size as usize;
            }
            nodes[index].size = (end - index) as u32;
        }
        ParseTree { nodes }
    }

    pub(crate) fn leftmost_derivation(&self) -> impl ExactSizeIterator<Item = ProductionId> + '_ {
        self.nodes.iter().map(|node| node.production)
    }

    /// Goes round the tree from left to right.
    pub(crate) fn walk<'t>(&'t self, grammar: &'t Grammar) -> impl Iterator<Item = Event> + 't {
        let mut open: Vec<(ProductionId, &[Symbol])> = Vec::new();
        let mut productions = self.leftmost_derivation();
        let mut positions = 0..;
        std::iter::from_fn(move || {
            if let Some((production, rest)) = open.last_mut() {
                match rest.split_off_first() {
                    Some(Symbol::Terminal(_)) => return positions.next().map(Event::Token),
                    Some(Symbol::Nonterminal(_)) => {}
                    None => {
                        let done = *production;
                        open.pop();
                        return Some(Event::Leave(done));
                    }
                }
            }
            let production = productions.next()?;
            open.push((production, grammar.rhs(production)));
            Some(Event::Enter(production))
        })
    }
}
