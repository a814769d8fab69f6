//! The one tree that is shown of an ambiguous input.
//!
//! Of the trees in which no nonterminal derives itself over the same tokens, it is the one in which
//! each symbol, from left to right, takes as many tokens as it can. A tie goes to the earlier
//! alternative. So operators group to the left, and an `else` belongs to the nearest `if`.

use super::forest::{Forest, NodeId, Pack};
use super::tree::ParseTree;
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::{Grammar, ProductionId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cmp::Ordering;

/// A step through a right side: over one symbol, to a longer part of the side.
#[derive(Clone, Copy)]
struct Step {
    to: NodeId,
    /// `None` for a token.
    over: Option<NodeId>,
}

/// One way to divide a nonterminal's tokens among the symbols of a production.
struct Division {
    production: ProductionId,
    steps: Vec<Step>,
}

/// A nonterminal whose subtree is to be chosen.
#[derive(Clone, Copy)]
struct Goal {
    node: NodeId,
    /// The oldest of this node and its ancestors over the same tokens.
    oldest: NodeId,
}

enum Task {
    Enter(Goal),
    Leave(NodeId),
}

struct Chooser<'c> {
    forest: &'c Forest,
    /// The current goal and its ancestors, which its subtree must avoid.
    is_on_path: Vec<bool>,
    budget: Budget,
}

pub(super) fn tree(
    grammar: &Grammar,
    forest: &Forest,
    limits: &Limits,
) -> Result<ParseTree, Exceeded> {
    let mut chooser = Chooser {
        forest,
        is_on_path: vec![false; forest.node_count()],
        budget: limits.budget(Limit::ChartSteps),
    };
    chooser.budget.spend(forest.reading_steps())?;
    let mut derivation = Vec::new();
    let mut children = Vec::new();
    let mut tasks = vec![Task::Enter(Goal {
        node: forest.root,
        oldest: forest.root,
    })];
    while let Some(task) = tasks.pop() {
        let goal = match task {
            Task::Enter(goal) => goal,
            Task::Leave(node) => {
                chooser.is_on_path[node as usize] = false;
                continue;
            }
        };
        chooser.is_on_path[goal.node as usize] = true;
        tasks.push(Task::Leave(goal.node));
        // Only a token has no production.
        let Some(production) = chooser.choose(goal, &mut children)? else {
            continue;
        };
        derivation.push(production);
        limits.check(Limit::TreeSize, derivation.len())?;
        for node in children.drain(..) {
            let oldest = if forest.length(node) == forest.length(goal.node) {
                goal.oldest.min(node)
            } else {
                node
            };
            tasks.push(Task::Enter(Goal { node, oldest }));
        }
    }
    Ok(ParseTree::from_derivation(grammar, derivation))
}

impl Chooser<'_> {
    /// The production for `goal`. Its children are put into the empty `children`, the last first.
    fn choose(
        &mut self,
        goal: Goal,
        children: &mut Vec<NodeId>,
    ) -> Result<Option<ProductionId>, Exceeded> {
        if let Some(production) = self.sole_division(goal.node, children) {
            return Ok(Some(production));
        }
        children.clear();
        let Some(division) = self.best_division(goal)? else {
            return Ok(None);
        };
        children.extend(division.steps.iter().rev().filter_map(|step| step.over));
        Ok(Some(division.production))
    }

    /// Most nodes of a long input leave no choice, and need no tables.
    fn sole_division(&self, node: NodeId, children: &mut Vec<NodeId>) -> Option<ProductionId> {
        let side = self.forest.packs(node).next()?.left;
        let mut part = node;
        loop {
            let mut packs = self.forest.packs(part);
            match (packs.next(), packs.next()) {
                (None, _) => return self.forest.production(side),
                (Some(pack), None) => {
                    children.extend(pack.right);
                    part = pack.left;
                }
                (Some(_), Some(_)) => return None,
            }
        }
    }

    fn best_division(&mut self, goal: Goal) -> Result<Option<Division>, Exceeded> {
        let dead_ends = self.dead_ends(goal)?;
        let mut best: Option<Division> = None;
        for side in self.forest.packs(goal.node) {
            if let Some(division) = self.divide(side.left, &dead_ends)
                && best
                    .as_ref()
                    .is_none_or(|best| self.is_better(&division, best))
            {
                best = Some(division);
            }
        }
        Ok(best)
    }

    fn is_better(&self, one: &Division, other: &Division) -> bool {
        // Past its last symbol, a right side has all the tokens.
        let end = |division: &Division, index: usize| {
            let step = division.steps.get(index).or(division.steps.last());
            step.map_or(0, |step| self.forest.length(step.to))
        };
        for index in 0..one.steps.len().max(other.steps.len()) {
            match end(one, index).cmp(&end(other, index)) {
                Ordering::Equal => {}
                order => return order.is_gt(),
            }
        }
        one.production < other.production
    }

    /// The greediest way through the right side `side`, if there is one without dead ends.
    fn divide(&self, side: NodeId, dead_ends: &FxHashSet<NodeId>) -> Option<Division> {
        let forest = self.forest;
        // Packs lead from the end of the side back to its start. Each part that is met on the way
        // keeps the longest step that leads on from it.
        let mut longest: FxHashMap<NodeId, Step> = FxHashMap::default();
        let mut start = None;
        let mut pending = vec![side];
        while let Some(to) = pending.pop() {
            if forest.packs(to).next().is_none() {
                start = Some(to);
            }
            for Pack { left, right } in forest.packs(to) {
                if right.is_some_and(|symbol| dead_ends.contains(&symbol)) {
                    continue;
                }
                let step = Step { to, over: right };
                let known = longest.entry(left).or_insert_with(|| {
                    pending.push(left);
                    step
                });
                if forest.length(to) > forest.length(known.to) {
                    *known = step;
                }
            }
        }
        let production = forest.production(side)?;
        let next = |step: &Step| longest.get(&step.to).copied();
        let steps = std::iter::successors(longest.get(&start?).copied(), next).collect();
        Some(Division { production, steps })
    }

    /// The nodes below `goal`, over the same tokens, all of whose trees come back to the path.
    fn dead_ends(&mut self, goal: Goal) -> Result<FxHashSet<NodeId>, Exceeded> {
        let forest = self.forest;
        let doubtful_parts = |node: NodeId| {
            // First packs lead only to older nodes, so a symbol older than the path can avoid it.
            let recent = move |pack: Pack| Pack {
                right: pack.right.filter(|&symbol| symbol >= goal.oldest),
                ..pack
            };
            let parts = forest.packs(node).map(recent).flat_map(Pack::parts);
            parts.filter(move |&part| forest.length(part) == forest.length(goal.node))
        };
        let mut dead_ends = FxHashSet::default();
        let mut open = Vec::new();
        let mut pending: Vec<NodeId> = doubtful_parts(goal.node).collect();
        while let Some(node) = pending.pop() {
            let is_leaf = forest.packs(node).next().is_none();
            if !is_leaf && dead_ends.insert(node) && !self.is_on_path[node as usize] {
                open.push(node);
                pending.extend(doubtful_parts(node));
            }
        }
        open.sort_unstable();
        while !open.is_empty() {
            let before = open.len();
            self.budget.spend(before)?;
            open.retain(|&node| {
                let is_sound = |pack: Pack| pack.parts().all(|part| !dead_ends.contains(&part));
                let has_way_out = forest.packs(node).any(is_sound);
                if has_way_out {
                    dead_ends.remove(&node);
                }
                !has_way_out
            });
            if open.len() == before {
                break;
            }
        }
        Ok(dead_ends)
    }
}
