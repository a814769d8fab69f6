//! One interface to all parsing methods.

use super::antlr::{self, Found, Plan};
use super::brackets::Brackets;
use super::caveat::{AntlrTree, Caveat};
use super::choice::Driver;
use super::count::TreeCount;
use super::earley::Earley;
use super::forest::Forest;
use super::method::Method;
use super::outcome::Outcome;
use super::problem::{ParseProblem, ParserNote};
use super::tree::ParseTree;
use super::{cyk, descent, preferred};
use crate::base::limits::{Budget, Exceeded, Limit, Limits};
use crate::grammar::Terminal;
use crate::lex::Tokens;
use crate::ll::LlTable;
use crate::lr::{Items, LrTable};
use std::sync::OnceLock;

pub(crate) struct Parser<'g> {
    pub method: Method,
    /// What a user should know about how this parser decides.
    pub notes: Vec<ParserNote>,
    pub(super) items: Items<'g>,
    /// Made when it is first needed.
    earley: OnceLock<Earley<'g>>,
    pub(super) limits: &'g Limits,
    pub(super) driver: Driver<'g>,
    settles_conflicts: bool,
    /// How ANTLR chooses, if it is a grammar for ANTLR.
    order: Option<Plan>,
}

impl<'g> Parser<'g> {
    /// Without a method, takes the first of LL(1), LALR(1), LR(1) and Earley that has no conflict.
    pub(crate) fn new(
        table: &LlTable<'g>,
        method: Option<Method>,
        limits: &'g Limits,
    ) -> Result<Parser<'g>, ParseProblem> {
        let driver = Driver::new(table, method, limits)?;
        Ok(Parser {
            method: driver.method(),
            notes: driver.notes(table),
            items: Items::new(table.grammar),
            earley: OnceLock::new(),
            limits,
            settles_conflicts: driver.settles_conflicts(table),
            driver,
            order: table
                .grammar
                .is_ordered()
                .then(|| Plan::new(table.grammar, table.sets)),
        })
    }

    /// The table that it parses by, if it is an LR parser.
    pub(crate) fn lr_table(&self) -> Option<&LrTable<'g>> {
        match &self.driver {
            Driver::Lr(parser) => Some(parser.table()),
            _ => None,
        }
    }

    /// Whether an ambiguous input gets its tree by a rule that the grammar's author relies on.
    pub(crate) fn chooses_by_rule(&self) -> bool {
        let follows_order = matches!(self.driver, Driver::Earley | Driver::Cyk);
        self.method.lr().is_some() || follows_order && self.order.is_some()
    }

    fn searches_in_order(&self) -> bool {
        self.method == Method::Earley && self.order.is_some()
    }

    pub(super) fn earley(&self) -> &Earley<'g> {
        self.earley.get_or_init(|| Earley::new(self.items.grammar))
    }

    pub(super) fn chart_budget(&self) -> Budget {
        self.limits.budget(Limit::ChartSteps)
    }

    /// All trees of an input, by CYK or else by Earley. `None` if there is none.
    fn forest(
        &self,
        method: Method,
        input: &[Terminal],
        limit: Limit,
    ) -> Result<Option<Forest>, Exceeded> {
        let budget = &mut self.limits.budget(limit);
        match method {
            Method::Cyk => cyk::parse(&self.items, input, budget, &mut ()),
            _ => Ok(self.earley().parse(input, budget)?.ok()),
        }
    }

    /// How many `eof`s ANTLR matches at the end of `input`. `None` if it builds no tree.
    pub(crate) fn eofs_needed(
        &self,
        input: &[Terminal],
        eof: Terminal,
    ) -> Result<Option<usize>, Exceeded> {
        match &self.order {
            Some(plan) => antlr::eofs_needed(plan, &self.items, input, eof, self.limits),
            None => Ok(None),
        }
    }

    /// `None` if the grammar is not ordered.
    fn search(&self, input: &[Terminal], budget: &mut Budget) -> Result<Option<Found>, Exceeded> {
        let search = |plan| antlr::parse(plan, &self.items, input, self.limits, budget);
        self.order.as_ref().map(search).transpose()
    }

    fn preferred_tree(&self, forest: &Forest, input: &[Terminal]) -> Result<ParseTree, Exceeded> {
        match self.search(input, &mut self.chart_budget())? {
            Some(Found::Tree(tree)) => Ok(tree),
            _ => preferred::tree(self.items.grammar, forest, self.limits),
        }
    }

    fn trees(&self, forest: &Forest, wanted: usize) -> Result<Vec<ParseTree>, Exceeded> {
        forest
            .trees(self.items.grammar, wanted, self.limits.get(Limit::TreeSize))
            .ok_or(self.limits.exceeded(Limit::TreeSize))
    }

    fn outcome_of(&self, forest: &Forest, input: &[Terminal]) -> Result<Outcome, ParseProblem> {
        self.chart_budget().spend(forest.reading_steps())?;
        let count = forest.count(self.limits);
        // Choosing takes time, which a sole tree does not need.
        let tree = if count.is_several() {
            Some(self.preferred_tree(forest, input)?)
        } else {
            self.trees(forest, 1)?.pop()
        };
        Ok(Outcome {
            tree,
            count: Some(count),
            errors: Vec::new(),
        })
    }

    /// The tree that CYK or Earley finds with the effort that an extra is worth.
    pub(super) fn tree_by_chart(
        &self,
        method: Method,
        tokens: &Tokens<'_>,
    ) -> Result<Option<ParseTree>, Exceeded> {
        let forest = self.forest(method, &tokens.terminals, Limit::RepairSteps)?;
        forest
            .map(|forest| preferred::tree(self.items.grammar, &forest, self.limits))
            .transpose()
    }

    /// Runs the method and nothing else, up to the first error.
    pub(crate) fn recognise(&self, tokens: &Tokens<'_>) -> Result<Outcome, ParseProblem> {
        let input = &tokens.terminals;
        let tree = match &self.driver {
            Driver::Descent(table) => {
                descent::parse(self.items.grammar, table, input, self.limits, &mut ())?
            }
            Driver::Pest(reference, _) => reference.parse(tokens)?,
            Driver::Cyk => match self.forest(Method::Cyk, input, Limit::ChartSteps)? {
                Some(forest) => return self.outcome_of(&forest, input),
                None => None,
            },
            _ => return self.diagnose(input, 1, &Brackets::default(), &mut self.chart_budget()),
        };
        Ok(tree.map_or(Outcome::rejected(Vec::new()), Outcome::accepted))
    }

    /// Runs the driver that can tell where errors are.
    pub(super) fn diagnose(
        &self,
        input: &[Terminal],
        max_errors: usize,
        brackets: &Brackets,
        budget: &mut Budget,
    ) -> Result<Outcome, ParseProblem> {
        if self.searches_in_order() {
            match self.search(input, budget)? {
                Some(Found::Tree(tree)) => {
                    return Ok(Outcome {
                        count: None,
                        ..Outcome::accepted(tree)
                    });
                }
                Some(Found::Error(error)) => return Ok(Outcome::rejected(vec![error])),
                Some(Found::LeftRecursion) | None => {}
            }
        }
        match &self.driver {
            Driver::Ll(parser) | Driver::Descent(parser) | Driver::Pest(_, Some(parser)) => {
                Ok(parser.parse(input, max_errors, brackets, self.limits, &mut ())?)
            }
            Driver::Lr(parser) => parser.parse(input, max_errors, self.limits, &mut ()),
            Driver::Earley | Driver::Cyk | Driver::Pest(_, None) => {
                match self.earley().parse(input, budget)? {
                    Ok(forest) => self.outcome_of(&forest, input),
                    Err(error) => Ok(Outcome::rejected(vec![error])),
                }
            }
        }
    }

    /// Parses, goes on after errors, looks for repairs, and counts the trees.
    pub(crate) fn parse(&self, tokens: &Tokens<'_>) -> Result<Outcome, ParseProblem> {
        let mut outcome = self.recognise(tokens)?;
        if outcome.tree.is_none() {
            outcome.errors = self.errors(tokens)?;
        }
        if self.settles_conflicts || outcome.count.is_none() {
            outcome.count = match self.forest(Method::Earley, &tokens.terminals, Limit::RepairSteps)
            {
                Ok(Some(forest)) => Some(forest.count(self.limits)),
                Ok(None) => Some(TreeCount::of(0)),
                Err(_) => None,
            };
        }
        Ok(outcome)
    }

    /// Where the outcome of [`Parser::parse`] is not the whole truth.
    pub(crate) fn caveat(&self, outcome: &Outcome, tokens: &Tokens<'_>) -> Option<Caveat> {
        let antlr = |ours: &ParseTree| {
            let found = self.search(&tokens.terminals, &mut self.chart_budget());
            Some(match found.ok()?? {
                Found::Tree(theirs) if theirs == *ours => AntlrTree::Same,
                Found::Tree(_) | Found::Error(_) => AntlrTree::Other,
                Found::LeftRecursion => AntlrTree::Refused,
            })
        };
        Caveat::of(outcome, self.driver.settlement(), antlr)
    }

    /// Up to `wanted` of the trees that the productions give the input. The first is `chosen`, or
    /// else the preferred one.
    pub(crate) fn all_trees(
        &self,
        tokens: &Tokens<'_>,
        chosen: Option<&ParseTree>,
        wanted: usize,
    ) -> Result<Vec<ParseTree>, ParseProblem> {
        let Some(forest) = self.forest(Method::Earley, &tokens.terminals, Limit::ChartSteps)?
        else {
            return Ok(Vec::new());
        };
        let mut trees = self.trees(&forest, wanted)?;
        let first = match chosen {
            Some(tree) => tree.clone(),
            None => self.preferred_tree(&forest, &tokens.terminals)?,
        };
        trees.retain(|tree| *tree != first);
        trees.insert(0, first);
        trees.truncate(wanted.max(1));
        Ok(trees)
    }
}
