//! Which driver a grammar gets.

use super::caveat::Settlement;
use super::ll1::LlParser;
use super::lr::LrParser;
use super::method::Method;
use super::problem::{ParseProblem, ParserNote};
use super::reference::Reference;
use crate::analysis::Recursion;
use crate::base::limits::Limits;
use crate::grammar::{Grammar, Nonterminal, ProductionId, Terminal, WantedParser};
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};

pub(super) enum Driver<'g> {
    Ll(LlParser<'g>),
    /// It gives only a verdict. The table-driven parser explains its errors.
    Descent(LlParser<'g>),
    /// Likewise. Without an LL(1) table, Earley's parser explains them.
    Pest(Reference<'g>, Option<LlParser<'g>>),
    Lr(LrParser<'g>),
    Earley,
    Cyk,
}

impl<'g> Driver<'g> {
    /// Without a method, takes the first of LL(1), LALR(1), LR(1) and Earley that has no conflict.
    pub(super) fn new(
        table: &LlTable<'g>,
        method: Option<Method>,
        limits: &'g Limits,
    ) -> Result<Driver<'g>, ParseProblem> {
        let LlTable { grammar, sets, .. } = *table;
        let method = match method {
            Some(method) => method,
            None if grammar.is_ordered() && has_competing_operators(grammar) => Method::Earley,
            None if grammar.declarations().has_precedence() && !grammar.is_ordered() => {
                return Driver::with_precedence(table, limits);
            }
            None if table.is_ll1() => Method::Ll1,
            None => return Ok(Driver::bottom_up(table, limits)),
        };
        if let Some(kind) = method.lr() {
            let table = LrTable::new(grammar, sets, kind, limits)?;
            return Ok(Driver::Lr(LrParser::new(table)));
        }
        Ok(match method {
            Method::Ll1 => Driver::Ll(ll_parser(table)?),
            Method::Descent => Driver::Descent(ll_parser(table)?),
            Method::Pest => Driver::Pest(
                Reference::new(grammar, limits)?,
                table.is_ll1().then(|| LlParser::new(table)),
            ),
            Method::Cyk => Driver::Cyk,
            _ => Driver::Earley,
        })
    }

    /// LALR(1) with yacc's defaults, unless conflicts are left that the file wants handled better.
    fn with_precedence(table: &LlTable<'g>, limits: &Limits) -> Result<Driver<'g>, ParseProblem> {
        let lr_table = |kind| LrTable::new(table.grammar, table.sets, kind, limits);
        let lalr = lr_table(LrMethod::Lalr)?;
        let table = match table.grammar.declarations().generator.parser {
            _ if lalr.conflicts.is_empty() => lalr,
            WantedParser::Usual => lalr,
            WantedParser::Lr1 => lr_table(LrMethod::Lr1)?,
            WantedParser::General => return Ok(Driver::Earley),
        };
        Ok(Driver::Lr(LrParser::new(table)))
    }

    fn bottom_up(table: &LlTable<'g>, limits: &Limits) -> Driver<'g> {
        for kind in [LrMethod::Lalr, LrMethod::Lr1] {
            match LrTable::new(table.grammar, table.sets, kind, limits) {
                Ok(table) if table.is_deterministic() => return Driver::Lr(LrParser::new(table)),
                // Splitting states never removes a shift/reduce conflict.
                Ok(table) if table.shift_reduce == 0 => {}
                _ => break,
            }
        }
        Driver::Earley
    }

    pub(super) fn method(&self) -> Method {
        match self {
            Driver::Ll(_) => Method::Ll1,
            Driver::Descent(_) => Method::Descent,
            Driver::Pest(..) => Method::Pest,
            Driver::Lr(parser) => parser.table().method.into(),
            Driver::Earley => Method::Earley,
            Driver::Cyk => Method::Cyk,
        }
    }

    /// Whether it follows one of several ways, and so cannot tell how many trees there are.
    pub(super) fn settles_conflicts(&self, table: &LlTable<'_>) -> bool {
        match self {
            Driver::Ll(_) | Driver::Descent(_) | Driver::Pest(..) => !table.is_ll1(),
            Driver::Lr(parser) => !parser.table().is_deterministic(),
            Driver::Earley | Driver::Cyk => false,
        }
    }

    /// How it settles conflicts, if that can cost it sentences. pest reports no such rejection.
    pub(super) fn settlement(&self) -> Option<Settlement> {
        match self {
            Driver::Ll(_) | Driver::Descent(_) => Some(Settlement::NonEmptyChoices),
            Driver::Lr(parser) => Some(match parser.table() {
                table if table.settled.is_empty() => Settlement::YaccDefaults,
                table if table.conflicts.is_empty() => Settlement::Precedence,
                _ => Settlement::PrecedenceOrDefaults,
            }),
            Driver::Pest(..) | Driver::Earley | Driver::Cyk => None,
        }
    }

    /// What a user should know about how it decides.
    pub(super) fn notes(&self, table: &LlTable<'_>) -> Vec<ParserNote> {
        let method = self.method();
        let mut notes = Vec::new();
        match self {
            Driver::Lr(parser) => {
                let table = parser.table();
                if !table.conflicts.is_empty() {
                    let conflicts = table.shift_reduce + table.reduce_reduce;
                    notes.push(ParserNote::YaccDefaults { method, conflicts });
                }
                return notes;
            }
            Driver::Ll(_) | Driver::Descent(_) => notes.extend(non_empty_note(table)),
            Driver::Pest(_, None) => notes.push(ParserNote::OrderedChoice),
            _ => {}
        }
        // What an ordered grammar declares is only its order, of which the caveat speaks.
        if table.grammar.declarations().has_precedence() && !table.grammar.is_ordered() {
            notes.push(ParserNote::IgnoresPrecedence(method));
        }
        notes
    }
}

/// Whether a rule has an operator with a right operand and one with a left operand. That is a
/// conflict in every table, so none has to be built.
fn has_competing_operators(grammar: &Grammar) -> bool {
    let mut productions = grammar.productions().iter();
    productions.any(|production| production.powers.right.is_some())
}

/// The one production of a cell that begins with its terminal. The others are there by FOLLOW.
fn non_empty_choice(
    table: &LlTable<'_>,
    row: Nonterminal,
    column: Terminal,
) -> Option<ProductionId> {
    let begins = |&id: &ProductionId| table.sets.sequence_can_begin(table.grammar.rhs(id), column);
    let mut candidates = table.cell(row, column).filter(begins);
    candidates.next().filter(|_| candidates.next().is_none())
}

fn non_empty_note(table: &LlTable<'_>) -> Option<ParserNote> {
    let (&(row, column), others) = table.conflicts.split_first()?;
    Some(ParserNote::NonEmptyChoice {
        row,
        column,
        production: non_empty_choice(table, row, column)?,
        others: others.len(),
    })
}

/// Refuses left recursion, and each conflict that is not between one non-empty alternative and
/// empty ones.
fn ll_parser<'g>(table: &LlTable<'g>) -> Result<LlParser<'g>, ParseProblem> {
    let LlTable { grammar, sets, .. } = *table;
    let Some(&(first_row, first_column)) = table.conflicts.first() else {
        return Ok(LlParser::new(table));
    };
    let recursion = Recursion::left(grammar, sets);
    if let Some(&member) = recursion.members().first()
        && let Some(path) = recursion.shortest(member, |_| true)
    {
        return Err(ParseProblem::NotLl1 {
            row: first_row,
            column: first_column,
            recursion: Some(path),
        });
    }
    for &(row, column) in &table.conflicts {
        if non_empty_choice(table, row, column).is_none() {
            return Err(ParseProblem::NotLl1 {
                row,
                column,
                recursion: None,
            });
        }
    }
    Ok(LlParser::new(table))
}
