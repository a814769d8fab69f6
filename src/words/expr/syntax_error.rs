//! A syntax error in infix.

use crate::base::diagnostic::Diagnostic;
use crate::expr::syntax_error::{Advice, Closer, Expected, Habit, Mistake, Piece, SyntaxError};
use crate::words::code;

impl SyntaxError {
    pub(super) fn diagnostic(&self) -> Diagnostic {
        let found = self.found.as_deref().map_or("the end".to_owned(), code);
        let mut error = match self.mistake {
            Mistake::Stray => {
                Diagnostic::error("stray-character", format!("stray character {found}"))
            }
            Mistake::MissingOperand => Diagnostic::error(
                "missing-operand",
                format!("missing operand: expected a number, a name or `(`, found {found}"),
            ),
            Mistake::Nonassociative => Diagnostic::error(
                "nonassociative",
                format!("{found} is %nonassoc, so it cannot follow an operator of its level"),
            ),
            Mistake::MissingOperator => Diagnostic::error(
                "missing-operator",
                format!("missing operator before {found}"),
            ),
            Mistake::Unclosed(closer) => Diagnostic::error(
                "unclosed-bracket",
                format!("expected `{}`, found {found}", closer.symbol()),
            ),
            Mistake::Unopened => {
                Diagnostic::error("unopened-bracket", "this `)` closes no bracket")
            }
            Mistake::Unexpected => {
                Diagnostic::error("unexpected-token", format!("unexpected {found}"))
            }
        };
        if let Some(opener) = &self.unclosed {
            let closer = opener.closer.symbol();
            let label = format!("this {} needs its `{closer}`", code(&opener.text));
            error = error.label(opener.span, label);
        }
        error.hint = self.advice.as_ref().map(|advice| self.hint(advice, &found));
        error
    }

    fn hint(&self, advice: &Advice, found: &str) -> String {
        match advice {
            Advice::Habit(habit) => format!("write `{}` {}", habit.meant(), purpose(*habit)),
            Advice::OtherBrackets => "only ( and ) group".to_owned(),
            Advice::CallWithoutBrackets(name) => format!("a call needs brackets: {name}(x)"),
            Advice::Insert(piece) if self.found.is_none() => {
                format!("insert {} at the end", name(piece))
            }
            Advice::Insert(piece) => format!("insert {} before {found}", name(piece)),
            Advice::Delete(token) => format!("delete {}", code(token)),
            Advice::ReplaceWithOperand => format!("replace {found} with an operand"),
            Advice::ReplaceWithOperator => format!("replace {found} with an operator"),
        }
    }
}

impl Closer {
    fn symbol(self) -> &'static str {
        match self {
            Closer::Bracket => ")",
            Closer::Colon => ":",
        }
    }
}

impl Expected {
    pub(super) fn name(self) -> &'static str {
        match self {
            Expected::Number => "number",
            Expected::Name => "name",
            Expected::Open => "(",
            Expected::Operator => "operator",
            Expected::Comma => ",",
            Expected::Closer(closer) => closer.symbol(),
            Expected::End => "$",
        }
    }
}

fn name(piece: &Piece) -> String {
    match piece {
        Piece::Closer(closer) => code(closer.symbol()),
        Piece::Operand => "an operand".to_owned(),
        Piece::Operator(symbol) => format!("an operator such as {}", code(symbol)),
    }
}

fn purpose(habit: Habit) -> &'static str {
    match habit {
        Habit::TwoStars => "for a power",
        Habit::StrictUnequal => "after a space, to compare a factorial; or `!=` for unequal",
        Habit::OneEquals => "to compare",
        Habit::Dot => "to multiply",
        Habit::OneAmpersand => "for and",
        Habit::OneBar => "for or, or abs(x)",
    }
}
