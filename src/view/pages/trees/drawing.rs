//! Parse trees and operator trees, made ready to draw.

use crate::base::limits::Limits;
use crate::expr::{OperatorTree, Visit};
use crate::grammar::{EPSILON, Grammar, ProductionId};
use crate::parse::{Event, ParseTree};
use crate::view::document::TreeNode;
use crate::view::{Document, Tree};
use unicode_width::UnicodeWidthStr;

/// `leaf` labels the token at a position. The children of a production that has no node go to its
/// parent.
pub(crate) fn parse_tree(
    grammar: &Grammar,
    tree: &ParseTree,
    has_node: impl Fn(ProductionId) -> bool,
    leaf: impl Fn(usize) -> String,
    limits: &Limits,
) -> Tree {
    let mut drawn = Tree::new(limits);
    let mut depth = 0;
    let mut is_childless = false;
    for event in tree.walk(grammar) {
        match event {
            Event::Enter(production) | Event::Leave(production) if !has_node(production) => {
                continue;
            }
            Event::Enter(production) => {
                drawn.push(depth, || grammar.show(grammar.lhs(production)).into_owned());
                depth += 1;
            }
            Event::Token(position) => drawn.push(depth, || leaf(position)),
            Event::Leave(_) => {
                if is_childless {
                    drawn.push(depth, || EPSILON.to_owned());
                }
                depth -= 1;
            }
        }
        is_childless = matches!(event, Event::Enter(_));
    }
    drawn
}

/// Adds a parse tree. If its outline is wider than `width`, chains are drawn as one node.
pub(crate) fn add_tree_within(document: &mut Document, tree: Tree, width: usize, limits: &Limits) {
    const INDENT: usize = 3;
    let fits = |node: &TreeNode| INDENT * node.depth + node.label.width() <= width;
    let is_cut = tree.nodes.iter().any(|node| node.label == "…");
    if is_cut || tree.nodes.iter().all(fits) {
        return document.tree(tree);
    }
    let only_nonterminal_child = |node: &TreeNode| match node.children[..] {
        [child] if !tree.nodes[child].children.is_empty() => Some(child),
        _ => None,
    };
    let mut narrow = Tree::new(limits);
    let mut pending = vec![(0, 0)];
    while let Some((first, depth)) = pending.pop() {
        let mut last = first;
        while let Some(child) = only_nonterminal_child(&tree.nodes[last]) {
            last = child;
        }
        narrow.push(depth, || match last == first {
            true => tree.nodes[first].label.clone(),
            false => format!("{} ⇒* {}", tree.nodes[first].label, tree.nodes[last].label),
        });
        let children = tree.nodes[last].children.iter().rev();
        pending.extend(children.map(|&child| (child, depth + 1)));
    }
    let has_chains = narrow.nodes.len() < tree.nodes.len();
    document.tree(narrow);
    if has_chains {
        document.paragraph("To fit (--width N), A ⇒* B stands for a chain of unit productions.");
    }
}

pub(crate) fn operator_tree(
    tree: &OperatorTree,
    label: impl Fn(usize) -> String,
    limits: &Limits,
) -> Tree {
    let mut drawn = Tree::new(limits);
    let mut depth = 0;
    for visit in tree.walk() {
        match visit {
            Visit::Enter(node) => {
                drawn.push(depth, || label(node));
                depth += 1;
            }
            Visit::Between(..) => {}
            Visit::Leave(_) => depth -= 1,
        }
    }
    drawn
}
