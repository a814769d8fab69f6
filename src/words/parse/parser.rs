//! How a parser decides, and why there is none.

use crate::base::diagnostic::Diagnostic;
use crate::base::limits::Exceeded;
use crate::ll::LlTable;
use crate::lr::LrMethod;
use crate::parse::{
    AntlrTree, Caveat, Method, Obstacle, ParseProblem, Parser, ParserNote, Settlement, TreeCount,
};
use crate::words::lr::{augmentation_note, misranking_warning};
use crate::words::phrase::count;
use std::fmt;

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

/// What follows "this is one of 2 trees, " or "it is ".
fn beside_antlr(tree: AntlrTree) -> &'static str {
    match tree {
        AntlrTree::Same => {
            "chosen as ANTLR does: the first alternative that fits wins, and an earlier operator \
             binds more tightly"
        }
        AntlrTree::Other => "not the one that ANTLR builds",
        AntlrTree::Refused => {
            "chosen with no regard to the order of operators, as ANTLR refuses this grammar's \
             indirect or hidden left recursion"
        }
    }
}

/// A count with more digits would not fit into a line. JSON has them all.
const LONGEST_COUNT: usize = 60;

/// A lower-case clause.
impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Caveat::OneOfSeveral {
                count,
                is_by_precedence,
                antlr,
            } => {
                match count {
                    TreeCount::Infinite => f.write_str("this is one of infinitely many trees")?,
                    TreeCount::Finite(count) => match count.to_string() {
                        digits if digits.len() > LONGEST_COUNT => {
                            write!(f, "this is one of at least 10^{} trees", digits.len() - 1)?;
                        }
                        digits => write!(f, "this is one of {digits} trees")?,
                    },
                    TreeCount::TooMany(Exceeded { limit, .. }) => write!(
                        f,
                        "this is one of too many trees to count (--limit {}=N)",
                        limit.name()
                    )?,
                }
                if *is_by_precedence {
                    f.write_str(", chosen by precedence")?;
                }
                antlr.map_or(Ok(()), |tree| write!(f, ", {}", beside_antlr(tree)))
            }
            Caveat::Uncounted { antlr } => {
                f.write_str(
                    "this may be one of several trees; the input is too long to count them",
                )?;
                antlr.map_or(Ok(()), |tree| write!(f, ". It is {}", beside_antlr(tree)))
            }
            Caveat::RuledOut {
                by,
                is_surely_derived,
            } => {
                let derive = if *is_surely_derived {
                    "derive"
                } else {
                    "may derive"
                };
                let rule = match by {
                    Settlement::Precedence => "the precedence declarations",
                    Settlement::YaccDefaults => "yacc's defaults",
                    Settlement::NonEmptyChoices => "the non-empty choices",
                };
                write!(
                    f,
                    "the productions {derive} this input, but {rule} rule it out; see --method \
                     earley"
                )
            }
        }
    }
}

impl From<&Caveat> for Diagnostic {
    fn from(caveat: &Caveat) -> Diagnostic {
        let code = match caveat {
            Caveat::OneOfSeveral { .. } => "several-trees",
            Caveat::Uncounted { .. } => "trees-uncounted",
            Caveat::RuledOut { .. } => "ruled-out",
        };
        Diagnostic::note(code, caveat.to_string())
    }
}
