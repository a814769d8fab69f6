//! What a recursive-descent parser consists of, whatever its language.

use super::lexicon::{Lexicon, Meaning};
use super::names::{Names, comment};
use super::problem::ExportRefusal;
use crate::analysis::Sets;
use crate::grammar::{Grammar, Symbol};
use crate::ll::LlTable;

pub(super) struct Descent<'g> {
    pub lexicon: Lexicon,
    pub functions: Vec<Function<'g>>,
    pub start: String,
}

pub(super) struct Function<'g> {
    pub name: String,
    pub nonterminal: &'g str,
    pub branches: Vec<Branch<'g>>,
}

pub(super) struct Branch<'g> {
    /// The production and its predict set.
    pub comment: String,
    pub predict: Vec<&'g str>,
    pub steps: Vec<Step<'g>>,
}

pub(super) enum Step<'g> {
    Expect(&'g str),
    Call(String),
}

impl<'g> Descent<'g> {
    pub(super) fn new(grammar: &'g Grammar, sets: &Sets) -> Result<Descent<'g>, ExportRefusal> {
        let table = LlTable::new(grammar, sets);
        if let Some(&(nonterminal, terminal)) = table.conflicts.first() {
            return Err(ExportRefusal::NotLl1 {
                cell: table.show_cell(nonterminal, terminal),
                productions: table.cell(nonterminal, terminal).collect(),
            });
        }
        let names: Vec<String> = Names::reserving("")
            .for_rules(grammar)
            .iter()
            .map(|name| format!("parse_{name}"))
            .collect();
        let step = |&symbol: &Symbol| match symbol {
            Symbol::Terminal(terminal) => Step::Expect(grammar.name(terminal)),
            Symbol::Nonterminal(nonterminal) => Step::Call(names[nonterminal.index()].clone()),
        };
        let branch = |&id| Branch {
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
        let functions = grammar.nonterminals().map(|n| Function {
            name: names[n.index()].clone(),
            nonterminal: grammar.name(n),
            branches: grammar
                .productions_of(n)
                .iter()
                .map(branch)
                .filter(|branch| !branch.predict.is_empty())
                .collect(),
        });
        Ok(Descent {
            lexicon: Lexicon::new(grammar, sets)?,
            functions: functions.collect(),
            start: names[grammar.start().index()].clone(),
        })
    }
}

impl<'g> Function<'g> {
    pub(super) fn expected(&self) -> impl Iterator<Item = &'g str> {
        self.branches
            .iter()
            .flat_map(|branch| branch.predict.iter().copied())
    }
}

/// A token's kind in a generated lexer: none if it is skipped, and empty if no rule can take it.
pub(super) fn kind(grammar: &Grammar, meaning: Meaning) -> Option<&str> {
    match meaning {
        Meaning::Terminal(terminal) => Some(grammar.name(terminal)),
        Meaning::Stray => Some(""),
        Meaning::Skip => None,
    }
}
