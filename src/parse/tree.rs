//! Parse trees, as an arena in preorder. Preorder is the order of the leftmost derivation.

use crate::grammar::{Grammar, ProductionId, Symbol, Terminal};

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
            derivation
                .into_iter()
                .map(|production| Node {
                    production,
                    size: 0,
                })
                .collect(),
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

    /// Takes nodes with their sizes in the order in which an LR parser makes them.
    pub(super) fn from_postorder(postorder: &[Node]) -> ParseTree {
        let mut nodes = postorder.to_vec();
        // Where the subtree of each ancestor begins. In preorder a node moves behind its ancestors.
        let mut ancestors: Vec<u32> = Vec::new();
        for (index, &node) in postorder.iter().enumerate().rev() {
            while ancestors.pop_if(|start| *start as usize > index).is_some() {}
            let start = index + 1 - node.size as usize;
            nodes[start + ancestors.len()] = node;
            ancestors.push(start as u32);
        }
        ParseTree { nodes }
    }

    /// Takes productions in the order in which an LR parser reduces by them. `None` if they make
    /// no single tree.
    pub(super) fn from_reductions(
        grammar: &Grammar,
        reductions: impl Iterator<Item = ProductionId>,
    ) -> Option<ParseTree> {
        let mut nodes = Vec::new();
        // Where each subtree begins that has no parent yet.
        let mut starts: Vec<usize> = Vec::new();
        for production in reductions {
            let children = grammar.production(production).nonterminals().count();
            let kept = starts.len().checked_sub(children)?;
            let start = starts.get(kept).copied().unwrap_or(nodes.len());
            starts.truncate(kept);
            starts.push(start);
            let size = (nodes.len() + 1 - start) as u32;
            nodes.push(Node { production, size });
        }
        (starts.len() == 1).then(|| ParseTree::from_postorder(&nodes))
    }

    /// Whether this is a derivation of `input`, which ends with the end marker.
    pub(super) fn derives(&self, grammar: &Grammar, input: &[Terminal]) -> bool {
        let mut productions = self.leftmost_derivation();
        let mut input = input.iter();
        let mut pending: Vec<Symbol> = vec![grammar.end_marker().into(), grammar.start().into()];
        while let Some(symbol) = pending.pop() {
            match symbol {
                Symbol::Terminal(terminal) if input.next() == Some(&terminal) => {}
                Symbol::Terminal(_) => return false,
                Symbol::Nonterminal(lhs) => match productions.next() {
                    Some(id) if grammar.lhs(id) == lhs => {
                        pending.extend(grammar.rhs(id).iter().rev());
                    }
                    _ => return false,
                },
            }
        }
        productions.next().is_none()
    }

    pub(crate) fn rightmost_derivation(&self) -> Vec<ProductionId> {
        let mut derivation = Vec::with_capacity(self.nodes.len());
        let mut pending = vec![0];
        while let Some(index) = pending.pop() {
            derivation.push(self.nodes[index].production);
            let mut child = index + 1;
            while child < index + self.nodes[index].size as usize {
                pending.push(child);
                child += self.nodes[child].size as usize;
            }
        }
        derivation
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
