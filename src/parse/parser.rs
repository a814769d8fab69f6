//! One interface to all parsing methods, and the choice among them.

use super::cyk::{self, CykStep};
use super::descent::{self, DescentStep};
use super::earley::{self, EarleyStep};
use super::forest::{Forest, TreeCount};
use super::ll1::{LlParser, LlStep};
use super::lr::{LrParser, LrStep};
use super::{ParseTree, Reference, SyntaxError, Tokens, repair};
use crate::diagnostic::Diagnostic;
use crate::grammar::Terminal;
use crate::limits::{Budget, Limit, Limits};
use crate::ll::LlTable;
use crate::lr::{Items, LrMethod, LrTable};
use crate::observer::Recording;
use crate::words::count;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum Method {
    Ll1,
    Descent,
    Lr0,
    Slr,
    Lalr,
    Lr1,
    Earley,
    Cyk,
    Pest,
}

impl Method {
    pub(crate) fn lr(self) -> Option<LrMethod> {
        LrMethod::ALL
            .into_iter()
            .find(|&method| Method::from(method) == self)
    }

    pub(crate) fn title(self) -> &'static str {
        match self {
            Method::Descent => "recursive-descent",
            Method::Earley => "Earley",
            Method::Cyk => "CYK",
            Method::Pest => "pest",
            _ => self.lr().map_or("LL(1)", LrMethod::title),
        }
    }
}

impl From<LrMethod> for Method {
    fn from(method: LrMethod) -> Method {
        [Method::Lr0, Method::Slr, Method::Lalr, Method::Lr1][method as usize]
    }
}

#[derive(Clone, Debug)]
pub(crate) struct Outcome {
    /// `None` if the input is rejected.
    pub tree: Option<ParseTree>,
    /// How many trees the productions give the input. `None` if counting passed its limit.
    pub count: Option<TreeCount>,
    pub errors: Vec<SyntaxError>,
}

impl Outcome {
    pub(super) fn accepted(tree: ParseTree) -> Outcome {
        Outcome {
            tree: Some(tree),
            count: Some(TreeCount::of(1)),
            errors: Vec::new(),
        }
    }

    pub(super) fn rejected(errors: Vec<SyntaxError>) -> Outcome {
        Outcome {
            tree: None,
            count: Some(TreeCount::of(0)),
            errors,
        }
    }

    pub(crate) fn has_several_trees(&self) -> bool {
        self.count.as_ref().is_some_and(TreeCount::is_several)
    }
}

pub(crate) enum Trace {
    Ll(Recording<LlStep>),
    Descent(Recording<DescentStep>),
    Lr(Recording<LrStep>),
    Earley(Recording<EarleyStep>),
    Cyk(Recording<CykStep>),
}

enum Driver<'g> {
    Ll(LlParser<'g>),
    /// These two give only a verdict. The table-driven parser explains their errors.
    Descent(LlParser<'g>),
    Pest(Reference<'g>, LlParser<'g>),
    Lr(LrParser<'g>),
    Earley,
    Cyk,
}

pub(crate) struct Parser<'g> {
    pub method: Method,
    /// What a user should know about how this parser decides.
    pub notes: Vec<Diagnostic>,
    items: Items<'g>,
    limits: &'g Limits,
    driver: Driver<'g>,
}

impl<'g> Parser<'g> {
    /// Without a method, takes the first of LL(1), LALR(1), LR(1) and Earley that has no conflict.
    pub(crate) fn new(
        table: &LlTable<'g>,
        method: Option<Method>,
        limits: &'g Limits,
    ) -> Result<Parser<'g>, Diagnostic> {
        let LlTable { grammar, sets, .. } = *table;
        let has_precedence = grammar.declarations().has_precedence();
        let lr = |method: LrMethod| LrTable::new(grammar, sets, method, limits);
        let from_table =
            |table: LrTable<'g>| (table.method.into(), Driver::Lr(LrParser::new(table)));
        let (method, driver) = match method
            .or(has_precedence.then_some(Method::Lalr))
            .or(table.is_ll1().then_some(Method::Ll1))
        {
            Some(Method::Ll1) => (Method::Ll1, Driver::Ll(ll_parser(table)?)),
            Some(Method::Descent) => (Method::Descent, Driver::Descent(ll_parser(table)?)),
            Some(Method::Pest) => (
                Method::Pest,
                Driver::Pest(
                    Reference::new(table).ok_or_else(|| not_ll1(table))?,
                    ll_parser(table)?,
                ),
            ),
            Some(Method::Cyk) => (Method::Cyk, Driver::Cyk),
            Some(method) => method
                .lr()
                .map(lr)
                .transpose()?
                .map_or((Method::Earley, Driver::Earley), from_table),
            None => {
                // Splitting states never removes a shift/reduce conflict.
                let lalr = lr(LrMethod::Lalr)
                    .ok()
                    .filter(|lalr| lalr.shift_reduce == 0);
                let strongest = lalr.and_then(|lalr| {
                    if lalr.is_deterministic() {
                        Some(lalr)
                    } else {
                        lr(LrMethod::Lr1).ok()
                    }
                });
                strongest
                    .filter(LrTable::is_deterministic)
                    .map_or((Method::Earley, Driver::Earley), from_table)
            }
        };
        let note = match &driver {
            Driver::Lr(parser) if !parser.table.conflicts.is_empty() => {
                let conflicts = count(
                    parser.table.shift_reduce + parser.table.reduce_reduce,
                    "conflict",
                );
                Some(format!(
                    "{} has {conflicts}; taking yacc's defaults (shift, else first rule)",
                    method.title()
                ))
            }
            Driver::Lr(_) => None,
            _ => has_precedence.then(|| {
                format!(
                    "the {} parser ignores the precedence declarations",
                    method.title()
                )
            }),
        };
        Ok(Parser {
            method,
            notes: note.into_iter().map(Diagnostic::note).collect(),
            items: Items::new(grammar),
            limits,
            driver,
        })
    }

    fn chart_budget(&self) -> Budget {
        self.limits.budget(Limit::ChartSteps)
    }

    fn trees(&self, forest: &Forest, wanted: usize) -> Result<Vec<ParseTree>, Diagnostic> {
        Ok(forest
            .trees(self.items.grammar, wanted, self.limits.get(Limit::TreeSize))
            .ok_or(self.limits.exceeded(Limit::TreeSize))?)
    }

    fn outcome_of(&self, forest: Result<Forest, SyntaxError>) -> Result<Outcome, Diagnostic> {
        Ok(match forest {
            Ok(forest) => Outcome {
                tree: self.trees(&forest, 1)?.pop(),
                count: Some(forest.count()),
                errors: Vec::new(),
            },
            Err(error) => Outcome::rejected(vec![error]),
        })
    }

    /// Runs the method and nothing else, up to the first error.
    pub(crate) fn recognise(&self, tokens: &Tokens<'_>) -> Result<Outcome, Diagnostic> {
        let input = &tokens.terminals;
        let verdict =
            |tree: Option<ParseTree>| tree.map_or(Outcome::rejected(Vec::new()), Outcome::accepted);
        match &self.driver {
            Driver::Descent(table) => Ok(verdict(descent::parse(
                self.items.grammar,
                table,
                input,
                self.limits,
                &mut (),
            )?)),
            Driver::Pest(reference, _) => reference.parse(tokens).map(verdict).map_err(|_| {
                Diagnostic::error("this input passes the limit of pest's recursion")
                    .hint("--method ll1 parses input of any depth")
            }),
            Driver::Cyk => cyk::parse(&self.items, input, &mut self.chart_budget(), &mut ())?
                .map_or(Ok(verdict(None)), |forest| self.outcome_of(Ok(forest))),
            _ => self.diagnose(input, 1, &mut self.chart_budget()),
        }
    }

    /// Runs the driver that can tell where errors are.
    fn diagnose(
        &self,
        input: &[Terminal],
        max_errors: usize,
        budget: &mut Budget,
    ) -> Result<Outcome, Diagnostic> {
        match &self.driver {
            Driver::Ll(parser) | Driver::Descent(parser) | Driver::Pest(_, parser) => {
                Ok(parser.parse(input, max_errors, self.limits, &mut ())?)
            }
            Driver::Lr(parser) => parser.parse(input, max_errors, self.limits, &mut ()),
            Driver::Earley | Driver::Cyk => {
                self.outcome_of(earley::parse(&self.items, input, budget, &mut ())?)
            }
        }
    }

    /// Parses, goes on after errors, looks for repairs, and counts the trees.
    pub(crate) fn parse(&self, tokens: &Tokens<'_>) -> Result<Outcome, Diagnostic> {
        let input = &tokens.terminals;
        let mut outcome = self.recognise(tokens)?;
        if outcome.tree.is_none() {
            outcome.errors = self
                .diagnose(
                    input,
                    self.limits.get(Limit::Explained),
                    &mut self.chart_budget(),
                )?
                .errors;
        }
        let accepts = |edited: &[Terminal], budget: &mut Budget| {
            self.diagnose(edited, 1, budget)
                .is_ok_and(|outcome| outcome.tree.is_some())
        };
        let is_mended = matches!(&outcome.errors[..], [only] if only.repair.len() == 1);
        let first = outcome.errors.first().filter(|_| !is_mended);
        if let Some(edit) = first.and_then(|error| {
            repair::single_edit(
                input,
                error,
                &mut self.limits.budget(Limit::RepairSteps),
                accepts,
            )
        }) {
            outcome.errors.truncate(1);
            outcome.errors[0].repair = vec![edit];
        }
        if matches!(&self.driver, Driver::Lr(parser) if !parser.table.is_deterministic()) {
            let forest = earley::parse(
                &self.items,
                input,
                &mut self.limits.budget(Limit::RepairSteps),
                &mut (),
            );
            outcome.count = forest
                .ok()
                .map(|forest| forest.map_or(TreeCount::of(0), |forest| forest.count()));
        }
        Ok(outcome)
    }

    /// Up to `wanted` of the trees that the productions give the input.
    pub(crate) fn all_trees(
        &self,
        tokens: &Tokens<'_>,
        wanted: usize,
    ) -> Result<Vec<ParseTree>, Diagnostic> {
        earley::parse(
            &self.items,
            &tokens.terminals,
            &mut self.chart_budget(),
            &mut (),
        )?
        .map_or(Ok(Vec::new()), |forest| self.trees(&forest, wanted))
    }

    /// `None` for pest, which shows no steps.
    pub(crate) fn trace(&self, tokens: &Tokens<'_>) -> Result<Option<Trace>, Diagnostic> {
        fn record<S, T, E>(
            limits: &Limits,
            run: impl FnOnce(&mut Recording<S>) -> Result<T, E>,
        ) -> Result<Recording<S>, E> {
            let mut steps = Recording::new(limits.get(Limit::TraceSteps));
            run(&mut steps).map(|_| steps)
        }
        let (input, limits, max_errors) = (
            &tokens.terminals,
            self.limits,
            self.limits.get(Limit::Explained),
        );
        Ok(Some(match &self.driver {
            Driver::Ll(parser) => Trace::Ll(record(limits, |steps| {
                parser.parse(input, max_errors, limits, steps)
            })?),
            Driver::Descent(table) => Trace::Descent(record(limits, |steps| {
                descent::parse(self.items.grammar, table, input, limits, steps)
            })?),
            Driver::Lr(parser) => Trace::Lr(record(limits, |steps| {
                parser.parse(input, max_errors, limits, steps)
            })?),
            Driver::Earley => Trace::Earley(record(limits, |steps| {
                earley::parse(&self.items, input, &mut self.chart_budget(), steps)
            })?),
            Driver::Cyk => Trace::Cyk(record(limits, |steps| {
                cyk::parse(&self.items, input, &mut self.chart_budget(), steps)
            })?),
            Driver::Pest(..) => return Ok(None),
        }))
    }
}

fn ll_parser<'g>(table: &LlTable<'g>) -> Result<LlParser<'g>, Diagnostic> {
    if table.is_ll1() {
        Ok(LlParser::new(table))
    } else {
        Err(not_ll1(table))
    }
}

fn not_ll1(table: &LlTable<'_>) -> Diagnostic {
    let (conflicts, (nonterminal, terminal)) =
        (count(table.conflicts.len(), "conflict"), table.conflicts[0]);
    Diagnostic::error(format!(
        "this grammar is not LL(1): {conflicts}, the first in {}",
        table.show_cell(nonterminal, terminal)
    ))
    .hint("`gramtool table GRAMMAR` explains each conflict; without --method, a parser that fits is chosen")
}
