//! A parse tree as seen from its tokens: where each two neighbours meet.

use super::usage::Usage;
use crate::grammar::ProductionId;
use crate::parse::{Event, ParseTree};

#[derive(Clone, Copy, Debug)]
pub(super) struct Node {
    pub production: ProductionId,
    /// Its tokens are `start..end`.
    pub start: u32,
    pub end: u32,
}

/// The lowest node above two neighbouring tokens.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Joint {
    pub node: u32,
    /// The root is at depth 1. The two ends of the input are joints at depth 0.
    pub depth: u32,
    /// The places in the node's right side of the children that hold the two tokens.
    pub left: u32,
    pub right: u32,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Leaf {
    pub parent: u32,
    pub place: u32,
    /// A longer subtree that can stand first in an expression starts here, as at the `-` of `-x`.
    pub starts_operand: bool,
}

pub(super) struct Outline {
    pub nodes: Vec<Node>,
    pub leaves: Vec<Leaf>,
    /// The joint before each token, and one after the last.
    pub joints: Vec<Joint>,
}

struct OpenNode {
    node: u32,
    children_seen: u32,
}

impl Outline {
    pub(super) fn new(tree: &ParseTree, usage: &Usage<'_>) -> Outline {
        let mut nodes: Vec<Node> = Vec::new();
        let mut leaves: Vec<Leaf> = Vec::new();
        let mut joints = Vec::new();
        let mut open: Vec<OpenNode> = Vec::new();
        // The highest node that the walk has touched since the last token.
        let mut joint = Joint::default();
        let joint_in = |open: &[OpenNode]| match open.last() {
            Some(top) => Joint {
                node: top.node,
                depth: open.len() as u32,
                left: top.children_seen - 1,
                right: 0,
            },
            None => Joint::default(),
        };
        for event in tree.walk(usage.grammar) {
            if let (Event::Enter(_) | Event::Token(_), Some(top)) = (event, open.last_mut()) {
                top.children_seen += 1;
            }
            match event {
                Event::Enter(production) => {
                    open.push(OpenNode {
                        node: nodes.len() as u32,
                        children_seen: 0,
                    });
                    nodes.push(Node {
                        production,
                        start: leaves.len() as u32,
                        end: 0,
                    });
                }
                Event::Token(_) => {
                    if joint.depth > 0 {
                        joint.right = open[joint.depth as usize - 1].children_seen - 1;
                    }
                    joints.push(joint);
                    joint = joint_in(&open);
                    leaves.push(Leaf {
                        parent: joint.node,
                        place: joint.left,
                        starts_operand: false,
                    });
                }
                Event::Leave(production) => {
                    let Some(done) = open.pop() else { break };
                    let node = &mut nodes[done.node as usize];
                    node.end = leaves.len() as u32;
                    if node.end - node.start > 1 && usage.opens(usage.grammar.lhs(production)) {
                        leaves[node.start as usize].starts_operand = true;
                    }
                    if (open.len() as u32) < joint.depth {
                        joint = joint_in(&open);
                    }
                }
            }
        }
        joints.push(Joint::default());
        Outline {
            nodes,
            leaves,
            joints,
        }
    }
}
