//! The trees that a parser has built so far, with the step at which each node came.

use crate::base::limits::Limits;
use crate::view::write::svg::{self, Growth};
use crate::view::{Block, Document, Tree};
use maud::Markup;

pub(super) struct Node {
    pub label: String,
    pub children: Vec<usize>,
    pub growth: Growth,
}

#[derive(Default)]
pub(super) struct Forest {
    pub nodes: Vec<Node>,
    pub roots: Vec<usize>,
}

impl Forest {
    pub(super) fn add(
        &mut self,
        label: impl Into<String>,
        children: Vec<usize>,
        appears: usize,
    ) -> usize {
        self.nodes.push(Node {
            label: label.into(),
            children,
            growth: Growth {
                appears,
                pending: None,
            },
        });
        self.nodes.len() - 1
    }

    /// Adds a symbol that stays on the stack until the step `until`.
    pub(super) fn add_pending(&mut self, name: &str, appears: usize, until: usize) -> usize {
        let node = self.add(name, Vec::new(), appears);
        self.nodes[node].growth.pending = Some((name.to_owned(), until));
        node
    }

    /// A pending node leaves the stack at this step.
    pub(super) fn settle(&mut self, node: usize, step: usize) {
        if let Some((_, until)) = &mut self.nodes[node].growth.pending {
            *until = step;
        }
    }

    /// Adds to `notes` what the limits cut off.
    pub(super) fn draw(&self, notes: &mut Document, limits: &Limits) -> Markup {
        let (trees, growth): (Vec<_>, Vec<_>) = self
            .roots
            .iter()
            .map(|&root| self.tree(root, limits))
            .unzip();
        let picture = svg::growing(&trees, &growth);
        notes.trees(trees);
        notes
            .blocks
            .retain(|block| !matches!(block, Block::Trees(_)));
        picture
    }

    fn tree(&self, root: usize, limits: &Limits) -> (Tree, Vec<Growth>) {
        let mut tree = Tree::new(limits);
        let mut growth = Vec::new();
        let mut waiting = vec![(root, 0)];
        while let Some((index, depth)) = waiting.pop() {
            let node = &self.nodes[index];
            tree.push(depth, || {
                growth.push(node.growth.clone());
                node.label.clone()
            });
            // A cut is drawn as a node, but asks for no label.
            growth.resize(
                tree.nodes.len(),
                Growth {
                    appears: node.growth.appears,
                    pending: None,
                },
            );
            waiting.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
        }
        (tree, growth)
    }
}
