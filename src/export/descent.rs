//! What a recursive-descent parser consists of, whatever its language.

use super::names::{NamePool, comment};
use super::problem::ExportRefusal;
use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::ll::LlTable;

pub(super) struct DescentPlan<'g> {
    pub functions: Vec<RuleFunction<'g>>,
    pub start: String,
    /// The end marker's name.
    pub end: &'g str,
}

pub(super) struct RuleFunction<'g> {
    pub name: String,
    pub nonterminal: &'g str,
    pub branches: Vec<RuleBranch<'g>>,
}

pub(super) struct RuleBranch<'g> {
    /// The production and its predict set.
    pub comment: String,
    pub predict: Vec<&'g str>,
    pub steps: Vec<BranchStep<'g>>,
}

pub(super) enum BranchStep<'g> {
    Expect(&'g str),
    Call(String),
}

impl<'g> DescentPlan<'g> {
    pub(super) fn new(grammar: &'g Grammar, sets: &Sets) -> Result<DescentPlan<'g>, ExportRefusal> {
        let table = LlTable::new(grammar, sets);
        if let Some(&(nonterminal, terminal)) = table.conflicts.first() {
            return Err(ExportRefusal::NotLl1 {
                cell: table.show_cell(nonterminal, terminal),
                productions: table.cell(nonterminal, terminal).collect(),
            });
        }
        let names: Vec<String> = NamePool::reserving("")
            .for_rules(grammar)
            .iter()
            .map(|name| format!("parse_{name}"))
            .collect();
        let step = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => BranchStep::Expect(grammar.name(terminal)),
            Symbol::Nonterminal(nonterminal) => {
                BranchStep::Call(names[nonterminal.index()].clone())
            }
        };
        let branch = |&id| RuleBranch {
            comment: comment(&format!(
                "{}    predict: {}",
                grammar.show_production(id),
                grammar.show_set(table.predict(id))
            )),
            predict: table
                .predict(id)
                .iter()
                .map(|terminal| grammar.name(terminal))
                .collect(),
            steps: grammar.rhs(id).iter().map(step).collect(),
        };
        let functions = grammar.nonterminals().map(|n| RuleFunction {
            name: names[n.index()].clone(),
            nonterminal: grammar.name(n),
            branches: grammar
                .productions_of(n)
                .iter()
                .map(branch)
                .filter(|branch| !branch.predict.is_empty())
                .collect(),
        });
        Ok(DescentPlan {
            functions: functions.collect(),
            start: names[grammar.start().index()].clone(),
            end: grammar.name(grammar.end_marker()),
        })
    }
}

impl<'g> RuleFunction<'g> {
    pub(super) fn expected(&self) -> impl Iterator<Item = &'g str> {
        self.branches
            .iter()
            .flat_map(|branch| branch.predict.iter().copied())
    }
}
