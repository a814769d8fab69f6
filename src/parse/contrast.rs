//! Where several trees of one input differ, and what they share.

use super::tree::{Event, ParseTree};
use crate::grammar::{Grammar, ProductionId};
use rustc_hash::FxHashMap;
use std::ops::Range;

/// A node of a parse tree. Nodes are known by their index in preorder.
#[derive(Clone, Debug)]
pub(crate) struct Subtree {
    pub tokens: Range<usize>,
    /// Another tree has this node too, but expands it otherwise or gives its children other tokens.
    pub differs: bool,
    /// Every tree has just this subtree.
    pub is_shared: bool,
    production: ProductionId,
    /// The first node after this subtree.
    next: usize,
}

pub(crate) struct Contrast {
    /// The nodes of each tree.
    pub trees: Vec<Vec<Subtree>>,
    /// The lowest node that holds all differences. It has the same index in all trees.
    pub top: usize,
}

impl Contrast {
    /// Holds each tree against the first.
    pub(crate) fn new(grammar: &Grammar, trees: &[ParseTree]) -> Contrast {
        let mut trees: Vec<_> = trees.iter().map(|tree| subtrees(grammar, tree)).collect();
        let mut top = 0;
        if let Some((first, others)) = trees.split_first_mut() {
            for other in others {
                mark_differences(first, other);
            }
            top = lowest_above_differences(first);
        }
        mark_shared(&mut trees);
        Contrast { trees, top }
    }
}

fn subtrees(grammar: &Grammar, tree: &ParseTree) -> Vec<Subtree> {
    let mut nodes: Vec<Subtree> = Vec::new();
    let mut ancestors = Vec::new();
    let mut position = 0;
    for event in tree.walk(grammar) {
        match event {
            Event::Enter(production) => {
                ancestors.push(nodes.len());
                nodes.push(Subtree {
                    tokens: position..position,
                    differs: false,
                    is_shared: false,
                    production,
                    next: 0,
                });
            }
            Event::Token(at) => position = at + 1,
            Event::Leave(_) => {
                if let Some(index) = ancestors.pop() {
                    nodes[index].tokens.end = position;
                    nodes[index].next = nodes.len();
                }
            }
        }
    }
    nodes
}

fn children(nodes: &[Subtree], parent: usize) -> impl Iterator<Item = usize> + '_ {
    let within = move |index: usize| (index < nodes[parent].next).then_some(index);
    std::iter::successors(within(parent + 1), move |&child| within(nodes[child].next))
}

/// Where the tokens of each child end.
fn ends(nodes: &[Subtree], parent: usize) -> impl Iterator<Item = usize> + '_ {
    children(nodes, parent).map(|child| nodes[child].tokens.end)
}

/// Goes down both trees as long as they are alike.
fn mark_differences(one: &mut [Subtree], other: &mut [Subtree]) {
    let (mut here, mut there) = (0, 0);
    while here < one.len() {
        if one[here].production == other[there].production && ends(one, here).eq(ends(other, there))
        {
            here += 1;
            there += 1;
        } else {
            one[here].differs = true;
            other[there].differs = true;
            here = one[here].next;
            there = other[there].next;
        }
    }
}

fn lowest_above_differences(nodes: &[Subtree]) -> usize {
    let first = nodes.iter().position(|node| node.differs).unwrap_or(0);
    let last = nodes.iter().rposition(|node| node.differs).unwrap_or(0);
    (0..=first)
        .rfind(|&index| nodes[index].next > last)
        .unwrap_or(0)
}

/// Gives equal subtrees one number, and counts the trees that have each.
fn mark_shared(trees: &mut [Vec<Subtree>]) {
    let mut known = FxHashMap::default();
    let mut trees_with: Vec<usize> = Vec::new();
    let mut numbers_by_tree = Vec::new();
    for (earlier_trees, nodes) in trees.iter().enumerate() {
        let mut numbers = vec![0; nodes.len()];
        for (index, node) in nodes.iter().enumerate().rev() {
            let below: Vec<usize> = children(nodes, index).map(|child| numbers[child]).collect();
            // A subtree that holds a difference is never counted as shared.
            let owner = node.differs.then_some(earlier_trees);
            let key = (node.production, node.tokens.start, below, owner);
            let number = *known.entry(key).or_insert_with(|| {
                trees_with.push(0);
                trees_with.len() - 1
            });
            if trees_with[number] == earlier_trees {
                trees_with[number] += 1;
            }
            numbers[index] = number;
        }
        numbers_by_tree.push(numbers);
    }
    let all = trees.len();
    for (nodes, numbers) in trees.iter_mut().zip(numbers_by_tree) {
        for (node, number) in nodes.iter_mut().zip(numbers) {
            node.is_shared = trees_with[number] == all;
        }
    }
}
