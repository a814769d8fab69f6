//! The parsing methods, and which of them a grammar gets.

use super::ll1::LlParser;
use super::lr::LrParser;
use super::reference::{Obstacle, Reference};
use crate::analysis::Recursion;
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Limits;
use crate::grammar::{Nonterminal, ProductionId, Terminal};
use crate::ll::LlTable;
use crate::lr::{LrMethod, LrTable};
use crate::words::count;
use crate::words::lr::augmentation_note;

#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    strum::IntoStaticStr,
    strum::VariantArray,
    strum::EnumMessage,
    serde::Serialize,
    schemars::JsonSchema,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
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
    ) -> Result<Driver<'g>, Diagnostic> {
        let LlTable { grammar, sets, .. } = *table;
        let method = match method {
            Some(method) => method,
            None if grammar.declarations().has_precedence() => Method::Lalr,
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
                Reference::new(grammar, limits).map_err(pest_refusal)?,
                table.is_ll1().then(|| LlParser::new(table)),
            ),
            Method::Cyk => Driver::Cyk,
            _ => Driver::Earley,
        })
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
            Driver::Lr(parser) => parser.table.method.into(),
            Driver::Earley => Method::Earley,
            Driver::Cyk => Method::Cyk,
        }
    }

    /// Whether it follows one of several ways, and so cannot tell how many trees there are.
    pub(super) fn settles_conflicts(&self, table: &LlTable<'_>) -> bool {
        match self {
            Driver::Ll(_) | Driver::Descent(_) | Driver::Pest(..) => !table.is_ll1(),
            Driver::Lr(parser) => !parser.table.is_deterministic(),
            Driver::Earley | Driver::Cyk => false,
        }
    }

    /// What a user should know about how it decides.
    pub(super) fn notes(&self, table: &LlTable<'_>) -> Vec<Diagnostic> {
        let title = self.method().title();
        let mut notes = Vec::new();
        match self {
            Driver::Lr(parser) => {
                notes.extend(augmentation_note(table.grammar));
                if !parser.table.conflicts.is_empty() {
                    let conflicts = parser.table.shift_reduce + parser.table.reduce_reduce;
                    notes.push(Diagnostic::note(
                        "TODO",
                        format!(
                            "{title} has {}; taking yacc's defaults (shift, else first rule)",
                            count(conflicts, "conflict")
                        ),
                    ));
                }
                return notes;
            }
            Driver::Ll(_) | Driver::Descent(_) => notes.extend(non_empty_note(table)),
            Driver::Pest(_, None) => notes.push(Diagnostic::note(
                "TODO",
                "this grammar is not LL(1); pest takes the first alternative that matches",
            )),
            _ => {}
        }
        if table.grammar.declarations().has_precedence() {
            notes.push(Diagnostic::note(
                "TODO",
                format!("the {title} parser ignores the precedence declarations"),
            ));
        }
        notes
    }
}

pub(super) fn pest_refusal(obstacle: Obstacle) -> Diagnostic {
    match obstacle {
        Obstacle::TooLarge(exceeded) => exceeded.into(),
        Obstacle::TooMuchWork => Diagnostic::error(
            "TODO",
            "this input passes the limit of pest's recursion and backtracking",
        )
        .hint("the other methods parse input of any depth"),
        _ => Diagnostic::error("TODO", obstacle.describe())
            .hint("--method earley parses with any grammar"),
    }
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

fn non_empty_note(table: &LlTable<'_>) -> Option<Diagnostic> {
    let (&(row, column), others) = table.conflicts.split_first()?;
    let mut message = format!(
        "{} has a conflict; taking the non-empty alternative, {}",
        table.show_cell(row, column),
        table
            .grammar
            .show_production(non_empty_choice(table, row, column)?)
    );
    if !others.is_empty() {
        message += &format!(", and likewise in {}", count(others.len(), "more cell"));
    }
    Some(
        Diagnostic::note("TODO", message)
            .hint("an input that is rejected may still be in the language"),
    )
}

/// Refuses left recursion, and each conflict that is not between one non-empty alternative and
/// empty ones.
fn ll_parser<'g>(table: &LlTable<'g>) -> Result<LlParser<'g>, Diagnostic> {
    let LlTable { grammar, sets, .. } = *table;
    let Some(&(first_row, first_column)) = table.conflicts.first() else {
        return Ok(LlParser::new(table));
    };
    let refusal = |detail: String| {
        let conflicts = count(table.conflicts.len(), "conflict");
        Diagnostic::error("TODO", format!("this grammar is not LL(1): {conflicts}, {detail}")).hint(
            "`gramtool table GRAMMAR` explains each conflict; without --method, a parser that fits is chosen",
        )
    };
    let recursion = Recursion::left(grammar, sets);
    if let Some(&member) = recursion.members().first()
        && let Some(path) = recursion.shortest(member, |_| true)
    {
        let cell = table.show_cell(first_row, first_column);
        let cause = path.explain(grammar);
        return Err(refusal(format!("the first in {cell}; it has {cause}")));
    }
    for &(row, column) in &table.conflicts {
        if non_empty_choice(table, row, column).is_none() {
            let cell = table.show_cell(row, column);
            return Err(refusal(format!("and the parser cannot choose in {cell}")));
        }
    }
    Ok(LlParser::new(table))
}
