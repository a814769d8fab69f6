//! Operator trees. Operands are added before their operator, and the root comes last.

use super::spelling::InputForm;
use crate::base::diagnostic::Span;
use std::ops::Range;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape {
    Atom,
    Prefix,
    Infix,
    Postfix,
    /// `c ? a : b`.
    Conditional,
    Call,
    /// A call of something other than a name: `f(x)(y)`. Its first operand is what is called.
    Apply,
    /// `a[i]`.
    Index,
}

impl Shape {
    /// Whether its text begins with an operand, which an operator further left could take away.
    pub(crate) fn is_open_left(self) -> bool {
        !matches!(self, Shape::Atom | Shape::Prefix | Shape::Call)
    }

    /// `None` for a call or an index.
    pub(crate) fn arity(self) -> Option<usize> {
        (!matches!(self, Shape::Call | Shape::Apply | Shape::Index)).then(|| {
            usize::from(self.is_open_left())
                + usize::from(self.is_open_right())
                + usize::from(self == Shape::Conditional)
        })
    }

    pub(crate) fn is_open_right(self) -> bool {
        matches!(self, Shape::Infix | Shape::Prefix | Shape::Conditional)
    }
}

pub(crate) type NodeId = usize;

#[derive(Clone, Debug)]
struct Node {
    shape: Shape,
    symbol: Range<u32>,
    word: Range<u32>,
    operands: Range<u32>,
    span: Span,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OperatorTree {
    nodes: Vec<Node>,
    texts: String,
    operands: Vec<NodeId>,
    pub(super) source: InputForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Visit {
    Enter(NodeId),
    /// Before the operand with this index, which is not the first.
    Between(NodeId, usize),
    Leave(NodeId),
}

fn indices(range: &Range<u32>) -> Range<usize> {
    range.start as usize..range.end as usize
}

impl OperatorTree {
    /// `symbol` is how infix writes the node, and `word` how prefix and postfix do.
    pub(crate) fn add(
        &mut self,
        shape: Shape,
        symbol: &str,
        word: &str,
        operands: &[NodeId],
        span: Span,
    ) -> NodeId {
        let mut store = |text: &str| {
            self.texts.push_str(text);
            (self.texts.len() - text.len()) as u32..self.texts.len() as u32
        };
        let stored = store(symbol);
        let word = if word == symbol {
            stored.clone()
        } else {
            store(word)
        };
        self.operands.extend(operands);
        let operands = (self.operands.len() - operands.len()) as u32..self.operands.len() as u32;
        self.nodes.push(Node {
            shape,
            symbol: stored,
            word,
            operands,
            span,
        });
        self.root()
    }

    pub(crate) fn root(&self) -> NodeId {
        self.nodes.len() - 1
    }

    /// Operands before their operators.
    pub(crate) fn nodes(&self) -> Range<NodeId> {
        0..self.nodes.len()
    }

    pub(crate) fn shape(&self, node: NodeId) -> Shape {
        self.nodes[node].shape
    }

    pub(crate) fn symbol(&self, node: NodeId) -> &str {
        &self.texts[indices(&self.nodes[node].symbol)]
    }

    pub(crate) fn word(&self, node: NodeId) -> &str {
        &self.texts[indices(&self.nodes[node].word)]
    }

    pub(crate) fn operands(&self, node: NodeId) -> &[NodeId] {
        &self.operands[indices(&self.nodes[node].operands)]
    }

    /// The place of the node's own token.
    pub(crate) fn span(&self, node: NodeId) -> Span {
        self.nodes[node].span
    }

    /// Whether both have the same symbols in the same arrangement.
    pub(crate) fn is_like(&self, other: &OperatorTree) -> bool {
        fn outline(tree: &OperatorTree) -> impl Iterator<Item = Option<(Shape, &str)>> {
            tree.walk().map(|visit| {
                if let Visit::Enter(node) = visit {
                    Some((tree.shape(node), tree.symbol(node)))
                } else {
                    None
                }
            })
        }
        outline(self).eq(outline(other))
    }

    /// The place of all tokens of a subtree.
    pub(crate) fn extent(&self, node: NodeId) -> Span {
        self.walk_from(node).fold(self.span(node), |extent, visit| {
            if let Visit::Enter(inner) = visit {
                extent.to(self.span(inner))
            } else {
                extent
            }
        })
    }

    /// The names that must be variables.
    pub(crate) fn free_names(&self) -> impl Iterator<Item = &str> {
        let atoms = self
            .nodes()
            .filter(|&node| self.shape(node) == Shape::Atom)
            .map(|node| self.symbol(node));
        let names: std::collections::BTreeSet<&str> = atoms
            .filter(|name| crate::lex::identifier_length(name) > 0)
            .collect();
        names
            .into_iter()
            .filter(|name| !matches!(*name, "pi" | "e" | "true" | "false"))
    }

    /// Adds a copy of a subtree of `other`, with an atom in place of each node for which `replaced`
    /// gives one.
    pub(crate) fn copy<'r>(
        &mut self,
        other: &OperatorTree,
        root: NodeId,
        replaced: impl Fn(NodeId) -> Option<&'r str>,
    ) -> NodeId {
        let mut pending = vec![(root, false)];
        let mut copies = Vec::new();
        while let Some((node, has_operands_copied)) = pending.pop() {
            if let Some(text) = replaced(node) {
                copies.push(self.add(Shape::Atom, text, text, &[], other.span(node)));
            } else if has_operands_copied {
                let operands = copies.split_off(copies.len() - other.operands(node).len());
                copies.push(self.add(
                    other.shape(node),
                    other.symbol(node),
                    other.word(node),
                    &operands,
                    other.span(node),
                ));
            } else {
                pending.push((node, true));
                pending.extend(
                    other
                        .operands(node)
                        .iter()
                        .rev()
                        .map(|&operand| (operand, false)),
                );
            }
        }
        self.root()
    }

    pub(crate) fn walk(&self) -> impl Iterator<Item = Visit> + '_ {
        self.walk_from(self.root())
    }

    pub(crate) fn walk_from(&self, root: NodeId) -> impl Iterator<Item = Visit> + '_ {
        let mut pending = vec![Visit::Enter(root)];
        std::iter::from_fn(move || {
            let visit = pending.pop()?;
            if let Visit::Enter(node) = visit {
                pending.push(Visit::Leave(node));
                for (index, &operand) in self.operands(node).iter().enumerate().rev() {
                    pending.push(Visit::Enter(operand));
                    pending.extend((index > 0).then_some(Visit::Between(node, index)));
                }
            }
            Some(visit)
        })
    }
}

/// An operator tree, and the nodes around which its text had parentheses.
#[derive(Clone, Debug, Default)]
pub(crate) struct Written {
    pub tree: OperatorTree,
    pub enclosed: Vec<bool>,
}

impl Written {
    pub(crate) fn add(
        &mut self,
        shape: Shape,
        symbol: &str,
        word: &str,
        operands: &[NodeId],
        span: Span,
    ) -> NodeId {
        self.enclosed.push(false);
        self.tree.add(shape, symbol, word, operands, span)
    }
}

/// The word for an operator in prefix and postfix, where each word has one arity.
/// `is_shared` says that the symbol is also an operator of another shape.
pub(crate) fn operator_word(shape: Shape, symbol: &str, is_shared: bool) -> String {
    match (shape, symbol) {
        (Shape::Prefix, "-") => "neg".to_owned(),
        (Shape::Prefix, "+") => "pos".to_owned(),
        (Shape::Prefix, "!") => "not".to_owned(),
        (Shape::Conditional, _) => "?:".to_owned(),
        (Shape::Prefix, _) if is_shared => format!("pre{symbol}"),
        (Shape::Postfix, _) if is_shared => format!("post{symbol}"),
        _ => symbol.to_owned(),
    }
}
