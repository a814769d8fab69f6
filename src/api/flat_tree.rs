//! Trees as lists of nodes, the root first. Nested data would overflow the stack of its readers.

use crate::expr::OperatorTree;
use crate::grammar::Grammar as Model;
use crate::lex::Tokens;
use crate::parse::{Event, ParseTree};
use schemars::JsonSchema;
use serde::Serialize;

/// A node of a parse tree. The nodes are listed in preorder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[serde(untagged)]
#[non_exhaustive]
pub enum ParseNode {
    /// An inner node.
    Nonterminal {
        /// The left side of its production.
        symbol: String,
        /// The number of its production.
        production: usize,
        /// The indices of its children in the list. There are none for ε.
        children: Vec<usize>,
    },
    /// A leaf.
    Token {
        /// Its terminal.
        symbol: String,
        /// The word in the input.
        text: String,
    },
}

/// A node of an operator tree. The root comes first in the list.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, JsonSchema)]
#[non_exhaustive]
pub struct OperatorNode {
    /// The operator, function, number or name.
    pub symbol: String,
    /// The indices of its operands in the list.
    pub children: Vec<usize>,
}

impl ParseNode {
    pub(crate) fn list(model: &Model, tree: &ParseTree, tokens: &Tokens<'_>) -> Vec<ParseNode> {
        let mut nodes: Vec<ParseNode> = Vec::new();
        let mut ancestors: Vec<usize> = Vec::new();
        for event in tree.walk(model) {
            let index = nodes.len();
            let parent = ancestors.last().copied();
            match event {
                Event::Enter(id) => {
                    ancestors.push(index);
                    nodes.push(ParseNode::Nonterminal {
                        symbol: model.name(model.lhs(id)).to_owned(),
                        production: model.number(id),
                        children: Vec::new(),
                    });
                }
                Event::Token(at) => nodes.push(ParseNode::Token {
                    symbol: model.name(tokens.terminals[at]).to_owned(),
                    text: tokens.lexeme(at).to_owned(),
                }),
                Event::Leave(_) => {
                    ancestors.pop();
                    continue;
                }
            }
            if let Some(parent) = parent
                && let ParseNode::Nonterminal { children, .. } = &mut nodes[parent]
            {
                children.push(index);
            }
        }
        nodes
    }
}

impl OperatorNode {
    pub(crate) fn list(tree: &OperatorTree) -> Vec<OperatorNode> {
        let index = |&node: &usize| tree.root() - node;
        let listed = tree.nodes().rev().map(|node| OperatorNode {
            symbol: tree.word(node).to_owned(),
            children: tree.operands(node).iter().map(index).collect(),
        });
        listed.collect()
    }
}
