//! The paths through the automaton that are alive after some text, in their order of preference.
//!
//! Lazy loops work as in ANTLR: once a path of a rule accepts, the less preferred paths of that
//! rule end if they have been through a lazy loop. All other paths go on for a longer match.

use super::nfa::{Nfa, Node, NodeId, RETURN};
use crate::base::limits::{Budget, Exceeded};
use indexmap::IndexSet;
use regex_automata::util::look::LookSet;
use rustc_hash::{FxBuildHasher, FxHashSet};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Path {
    pub rule: u32,
    pub node: NodeId,
    /// The innermost open call of a fragment, counted from 1 in [`Calls`], or 0.
    call: u32,
    is_lazy: bool,
}

impl Path {
    pub(super) fn new(rule: usize, node: NodeId) -> Path {
        Path {
            rule: rule as u32,
            node,
            call: 0,
            is_lazy: false,
        }
    }

    pub(super) fn at(self, node: NodeId) -> Path {
        Path { node, ..self }
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Call {
    return_to: NodeId,
    outer: u32,
}

/// Every stack of calls that has occurred. Equal stacks have one number.
pub(super) type Calls = IndexSet<Call, FxBuildHasher>;

/// What is known of a place in the text.
#[derive(Clone, Copy)]
pub(super) struct Place {
    pub is_token_start: bool,
    /// The anchors that hold. Until they are known, paths wait at them.
    pub anchors: Option<LookSet>,
}

/// Follows `seeds` as far as they go without reading a character.
pub(super) fn closure(
    nfa: &Nfa,
    calls: &mut Calls,
    mut seeds: Vec<Path>,
    place: Place,
    budget: &mut Budget,
) -> Result<Vec<Path>, Exceeded> {
    let mut alive = Vec::new();
    let mut seen = FxHashSet::default();
    let mut accepted_rule = None;
    seeds.reverse();
    let mut pending = seeds;
    while let Some(path) = pending.pop() {
        if path.is_lazy && accepted_rule == Some(path.rule) || !seen.insert(path) {
            continue;
        }
        budget.spend(1)?;
        let may_end = !place.is_token_start || nfa.rules[path.rule as usize].may_be_empty;
        match nfa.nodes[path.node as usize] {
            Node::Character(..) | Node::Class(..) => alive.push(path),
            Node::Choice(ref nodes) => pending.extend(nodes.iter().rev().map(|&to| path.at(to))),
            Node::Lazy(next) => pending.push(Path {
                is_lazy: true,
                ..path.at(next)
            }),
            Node::Look(look, next) => match place.anchors {
                None => alive.push(path),
                Some(anchors) => pending.extend(anchors.contains(look).then(|| path.at(next))),
            },
            Node::Call { fragment, next } => {
                let mut inside = path.at(nfa.fragments[fragment]);
                // A call at the end needs no return, so right recursion stays finite.
                if next != RETURN {
                    let call = Call {
                        return_to: next,
                        outer: path.call,
                    };
                    inside.call = calls.insert_full(call).0 as u32 + 1;
                }
                pending.push(inside);
            }
            Node::Return => {
                let Call { return_to, outer } = calls[path.call as usize - 1];
                pending.push(Path {
                    call: outer,
                    ..path.at(return_to)
                });
            }
            Node::Context(next) => pending.extend(may_end.then(|| path.at(next))),
            Node::Accept => {
                accepted_rule = Some(path.rule);
                alive.extend(may_end.then_some(path));
            }
        }
    }
    Ok(alive)
}
