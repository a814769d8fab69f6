//! Parse trees, operator trees and derivations.

mod derivation;
mod differences;

pub(crate) use derivation::{Direction, add_derivation, add_derivation_within};
pub(crate) use differences::{Extent, add_contrasted, bracketed_pair};

use crate::base::limits::Limits;
use crate::expr::{OperatorTree, Visit};
use crate::grammar::{EPSILON, Grammar};
use crate::parse::{Event, ParseTree, Tokens};
use crate::view::document::TreeNode;
use crate::view::{Document, Tree};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

/// A token as `+`, or as `num:12` where the word differs from the terminal that it was read as.
pub(crate) fn show_token(grammar: &Grammar, tokens: &Tokens<'_>, position: usize) -> String {
    let (terminal, lexeme) = (tokens.terminals[position], tokens.lexeme(position));
    let word = || {
        if lexeme.contains(char::is_control) {
            crate::grammar::quote(lexeme)
        } else {
            lexeme.to_owned()
        }
    };
    match () {
        _ if tokens.is_stray(position) => word(),
        _ if position == tokens.end() || grammar.text(terminal) == lexeme => {
            grammar.show(terminal).into_owned()
        }
        _ => format!("{}:{}", grammar.show(terminal), word()),
    }
}

/// `leaf` labels the token at a position.
pub(crate) fn parse_tree(
    grammar: &Grammar,
    tree: &ParseTree,
    leaf: impl Fn(usize) -> String,
    limits: &Limits,
) -> Tree {
    let mut drawn = Tree::new(limits);
    let mut depth = 0;
    for event in tree.walk(grammar) {
        match event {
            Event::Enter(production) => {
                drawn.push(depth, || grammar.show(grammar.lhs(production)).into_owned());
                depth += 1;
                if grammar.rhs(production).is_empty() {
                    drawn.push(depth, || EPSILON.to_owned());
                }
            }
            Event::Token(position) => drawn.push(depth, || leaf(position)),
            Event::Leave(_) => depth -= 1,
        }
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

/// The nodes in preorder, each naming its children by index. Nested JSON would overflow its readers.
pub(crate) fn parse_tree_json(grammar: &Grammar, tree: &ParseTree, tokens: &Tokens<'_>) -> Value {
    let (mut nodes, mut open): (Vec<Value>, Vec<(usize, Vec<usize>)>) = (Vec::new(), Vec::new());
    for event in tree.walk(grammar) {
        if let (Some((_, children)), Event::Enter(_) | Event::Token(_)) = (open.last_mut(), event) {
            children.push(nodes.len());
        }
        match event {
            Event::Enter(id) => {
                open.push((nodes.len(), Vec::new()));
                nodes.push(
                    json!({ "symbol": grammar.name(grammar.lhs(id)), "production": grammar.number(id) }),
                );
            }
            Event::Token(at) => nodes.push(
                json!({ "symbol": grammar.name(tokens.terminals[at]), "text": tokens.lexeme(at) }),
            ),
            Event::Leave(_) => open
                .pop()
                .into_iter()
                .for_each(|(node, children)| nodes[node]["children"] = children.into()),
        }
    }
    nodes.into()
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

/// Like the parse tree's JSON: the root first.
pub(crate) fn operator_tree_json(tree: &OperatorTree) -> Value {
    let index = |&node: &usize| tree.root() - node;
    tree.nodes().rev().map(|node| json!({ "symbol": tree.word(node), "children": tree.operands(node).iter().map(index).collect::<Value>() })).collect()
}
