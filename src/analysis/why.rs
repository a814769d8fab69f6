//! Why a terminal is in a set: the shortest chain of flows that brings it there.

use super::flow::{Flow, Inflow, SetId};
use super::{Sets, fixpoint};
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal};
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::VecDeque;

/// A breadth-first search from one set back along the flows, so each chain is a shortest one.
pub(crate) struct Reasons {
    /// For each set that feeds the target, its next flow on the way there.
    onward: FxHashMap<SetId, Flow>,
    /// Where each member enters: by a flow, or as the end marker of the start symbol.
    entries: FxHashMap<Terminal, (SetId, Option<Flow>)>,
}

impl Reasons {
    pub(crate) fn new(grammar: &Grammar, sets: &Sets, target: SetId) -> Reasons {
        let mut reasons = Reasons {
            onward: FxHashMap::default(),
            entries: FxHashMap::default(),
        };
        let mut queue = VecDeque::from([target]);
        while let Some(set) = queue.pop_front() {
            if set == SetId::Follow(grammar.start()) {
                reasons.entries.insert(grammar.end_marker(), (set, None));
            }
            for flow in sets.flows_into(grammar, set) {
                match flow.from {
                    Inflow::Terminal(terminal) => {
                        reasons.entries.entry(terminal).or_insert((set, Some(flow)));
                    }
                    Inflow::Set(from) if from == target || reasons.onward.contains_key(&from) => {}
                    Inflow::Set(from) => {
                        reasons.onward.insert(from, flow);
                        queue.push_back(from);
                    }
                }
            }
        }
        reasons
    }

    /// The flows from where `member` enters to the target. The end marker's chain begins at FOLLOW
    /// of the start symbol, so it can be empty. `None` if `member` is not in the set.
    pub(crate) fn chain(&self, member: Terminal) -> Option<Vec<&Flow>> {
        let (set, entry) = self.entries.get(&member)?;
        let onward =
            std::iter::successors(self.onward.get(set), |flow| self.onward.get(&flow.into));
        Some(entry.iter().chain(onward).collect())
    }
}

/// The productions by which the nullable ones of `nonterminals` are so. Each rests on earlier ones.
pub(crate) fn nullable_proof(
    grammar: &Grammar,
    nonterminals: impl IntoIterator<Item = Nonterminal>,
) -> Vec<ProductionId> {
    let mut in_order: Vec<ProductionId> = Vec::new();
    fixpoint::closure(grammar, false, |_, production| in_order.push(production));
    let mut needed = FxHashSet::from_iter(nonterminals);
    let mut proof = Vec::new();
    for &production in in_order.iter().rev() {
        if needed.contains(&grammar.lhs(production)) {
            needed.extend(grammar.production(production).nonterminals());
            proof.push(production);
        }
    }
    proof.reverse();
    proof
}
