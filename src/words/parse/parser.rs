//! How a parser decides, and why there is none.

use crate::base::diagnostic::Diagnostic;
use crate::ll::LlTable;
use crate::lr::LrMethod;
use crate::parse::{Method, Obstacle, ParseProblem, Parser, ParserNote};
use crate::words::lr::{augmentation_note, misranking_warning};
use crate::words::phrase::count;

const TRY_EARLEY: &str = "--method earley parses with any grammar";

impl Method {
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

pub(crate) fn refusal(problem: ParseProblem, table: &LlTable<'_>) -> Diagnostic {
    match problem {
        ParseProblem::Exceeded(exceeded) | ParseProblem::Pest(Obstacle::TooLarge(exceeded)) => {
            exceeded.into()
        }
        ParseProblem::NotLl1 {
            row,
            column,
            recursion,
        } => {
            let cell = table.show_cell(row, column);
            let detail = match recursion {
                Some(path) => format!(
                    "the first in {cell}; it has {}",
                    path.explain(table.grammar)
                ),
                None => format!("and the parser cannot choose in {cell}"),
            };
            let conflicts = count(table.conflicts.len(), "conflict");
            let message = format!("this grammar is not LL(1): {conflicts}, {detail}");
            Diagnostic::error("not-ll1", message).hint(
                "`gramtool table GRAMMAR` explains each conflict; without --method, a parser that \
                 fits is chosen",
            )
        }
        ParseProblem::ReducesForEver(production) => {
            let message = format!(
                "with its conflicts settled, this parser would reduce by {} for ever",
                table.grammar.show_production(production)
            );
            Diagnostic::error("endless-reductions", message).hint(TRY_EARLEY)
        }
        ParseProblem::Pest(Obstacle::TooMuchWork) => {
            let message = "this input passes the limit of pest's recursion and backtracking";
            Diagnostic::error("pest-limit", message)
                .hint("the other methods parse input of any depth")
        }
        ParseProblem::Pest(obstacle) => {
            Diagnostic::error("pest-cannot-judge", obstacle.to_string()).hint(TRY_EARLEY)
        }
    }
}

/// What a user should know about how a parser decides.
pub(crate) fn parser_notes(parser: &Parser<'_>, table: &LlTable<'_>) -> Vec<Diagnostic> {
    let mut notes = Vec::new();
    if parser.method.lr().is_some() {
        notes.extend(augmentation_note(table.grammar));
        notes.extend(misranking_warning(table.grammar));
    }
    notes.extend(parser.notes.iter().map(|&note| parser_note(note, table)));
    notes
}

fn parser_note(note: ParserNote, table: &LlTable<'_>) -> Diagnostic {
    match note {
        ParserNote::YaccDefaults { method, conflicts } => {
            let message = format!(
                "{} has {}; taking yacc's defaults (shift, else first rule)",
                method.title(),
                count(conflicts, "conflict")
            );
            Diagnostic::note("yacc-defaults", message)
        }
        ParserNote::NonEmptyChoice {
            row,
            column,
            production,
            others,
        } => {
            let mut message = format!(
                "{} has a conflict; taking the non-empty alternative, {}",
                table.show_cell(row, column),
                table.grammar.show_production(production)
            );
            if others > 0 {
                message += &format!(", and likewise in {}", count(others, "more cell"));
            }
            Diagnostic::note("non-empty-choice", message)
                .hint("an input that is rejected may still be in the language")
        }
        ParserNote::OrderedChoice => Diagnostic::note(
            "ordered-choice",
            "this grammar is not LL(1); pest takes the first alternative that matches",
        ),
        ParserNote::IgnoresPrecedence(method) => {
            let title = method.title();
            let message = format!("the {title} parser ignores the precedence declarations");
            Diagnostic::note("precedence-ignored", message)
        }
    }
}

pub(crate) fn no_steps_note() -> Diagnostic {
    let message = "pest does not show its steps; --method descent traces a parser like it";
    Diagnostic::note("no-trace", message)
}

pub(crate) fn no_expression_note(reason: &str) -> Diagnostic {
    let message = format!("this input has no prefix or postfix form: {reason}");
    Diagnostic::note("no-expression", message).hint("--tree draws its parse tree")
}
