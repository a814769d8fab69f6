//! Why an expression has no tree, or no value.

use crate::base::diagnostic::{Diagnostic, Span};
use crate::base::text::{closest, join};
use crate::expr::eval::{Domain, Type, function};
use crate::expr::{ExprForm, Flaw, Problem};
use crate::words::{code, count};
use std::fmt;

impl From<Problem> for Diagnostic {
    fn from(problem: Problem) -> Diagnostic {
        let mut diagnostic = diagnostic(&problem.flaw);
        if let Some(span) = problem.span {
            diagnostic.labels.insert(0, (span, String::new()));
        }
        diagnostic
    }
}

/// Just the message.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&diagnostic(&self.flaw).message)
    }
}

impl Problem {
    /// What could have stood at the place of a syntax error.
    pub(crate) fn expected(&self) -> Vec<String> {
        match &*self.flaw {
            Flaw::Syntax(error) => error
                .expected
                .iter()
                .map(|expected| expected.name().to_owned())
                .collect(),
            _ => Vec::new(),
        }
    }
}

/// All but the problem's own place.
fn diagnostic(flaw: &Flaw) -> Diagnostic {
    match flaw {
        Flaw::Syntax(error) => error.diagnostic(),
        Flaw::Limit(exceeded) => Diagnostic::from(*exceeded),
        Flaw::TooDeep(exceeded) => {
            let raise = exceeded.hint();
            let hint = format!("--algorithm shunting-yard does not recurse; or {raise}");
            Diagnostic::from(*exceeded).hint(hint)
        }
        Flaw::NoLevels { first, second } => {
            let message = format!(
                "this algorithm needs one level and one associativity for each operator, and no \
                 such levels give {} before {} the grouping of their binding powers",
                code(first),
                code(second)
            );
            Diagnostic::error("no-precedence-levels", message)
                .hint("pratt, shunting-yard, two-stack and relations take any powers")
        }
        Flaw::FunctionAsName(name) => {
            Diagnostic::error("reserved-name", format!("{} is a function", code(name)))
                .hint(format!("call it as {name}(x)"))
        }
        Flaw::OperatorAsName(name) => {
            let name = code(name);
            let message = format!("{name} is the name of an operator in prefix and postfix");
            Diagnostic::error("reserved-name", message).hint("choose another name")
        }
        Flaw::ReservedName(name) => {
            let message = format!("{} cannot be a variable", code(name));
            Diagnostic::error("reserved-name", message).hint("choose another name")
        }
        Flaw::WrongArity { name, arity, given } => {
            let wanted = count(*arity, "argument");
            let message = format!("{} takes {wanted}, but has {given}", code(name));
            Diagnostic::error("wrong-arity", message).hint("commas separate the arguments")
        }
        Flaw::NoArguments(name) => {
            let message = format!("{} needs at least 1 argument", code(name));
            Diagnostic::error("wrong-arity", message).hint(format!("call it as {name}(x, y)"))
        }
        Flaw::UnknownWord(word) => {
            let message = format!("{} is no operand or operator here", code(word));
            Diagnostic::error("unknown-word", message).hint(
                "this notation has no brackets, and each word has one arity: \
                 neg, pos, not, ?:, max/3",
            )
        }
        Flaw::Underflow {
            word,
            arity,
            available,
            form,
        } => underflow(word, *arity, *available, *form),
        Flaw::Empty => Diagnostic::error("missing-operand", "missing operand: the input is empty"),
        Flaw::Surplus(values) => {
            let message = format!("surplus operand: {values} values are left on the stack");
            Diagnostic::error("surplus-operand", message)
                .hint("add an operator, or delete an operand")
        }
        Flaw::UnknownName { name, meant } => unknown_name(name, meant.as_deref()),
        Flaw::UnknownFunction(name) => unknown_function(name),
        Flaw::NoMeaning(symbol) => {
            let message = format!("{} has no meaning to evaluate", code(symbol));
            Diagnostic::error("no-meaning", message)
                .hint("end its line in the operator file with `= EXPRESSION` in a and b")
        }
        Flaw::WrongType {
            symbol,
            wanted,
            operand,
        } => wrong_type(symbol, *wanted, *operand),
        Flaw::DivisionByZero => Diagnostic::error("division-by-zero", "division by zero"),
        Flaw::Domain { symbol, domain } => Diagnostic::error(
            "out-of-domain",
            format!("{} {}", code(symbol), need(*domain)),
        ),
    }
}

fn underflow(word: &str, arity: usize, available: usize, form: ExprForm) -> Diagnostic {
    let side = if form == ExprForm::Prefix {
        "after"
    } else {
        "before"
    };
    let message = format!(
        "stack underflow: {} needs {} {side} it, and has {available}",
        code(word),
        count(arity, "operand")
    );
    let hint = match word {
        "-" => "a minus sign is written neg",
        _ => "add an operand, or delete the operator",
    };
    Diagnostic::error("missing-operand", message).hint(hint)
}

fn unknown_name(name: &str, meant: Option<&str>) -> Diagnostic {
    let hint = match meant {
        _ if function::OTHERS.contains(&name) => format!("call the function as {name}(x, y)"),
        Some(meant) => format!("did you mean {}?", code(meant)),
        None => format!("give it a value with --var {name}=1"),
    };
    Diagnostic::error("unknown-name", format!("unknown name {}", code(name))).hint(hint)
}

fn unknown_function(name: &str) -> Diagnostic {
    let hint = match closest(name, function::names()) {
        _ if name == "log" => "name the base: ln, log2 or log10".to_owned(),
        Some(meant) => format!("did you mean {}?", code(meant)),
        None => format!("the functions are {}", join(function::names(), ", ")),
    };
    let message = format!("unknown function {}", code(name));
    Diagnostic::error("unknown-function", message).hint(hint)
}

fn wrong_type(symbol: &str, wanted: Type, operand: Option<Span>) -> Diagnostic {
    let (wanted, found) = match wanted {
        Type::Number => ("a number", "true or false"),
        Type::Truth => ("true or false", "a number"),
    };
    let message = format!("type error: {} needs {wanted} here", code(symbol));
    let error = Diagnostic::error("type-error", message)
        .hint("compare a number to get true or false, or use `c ? 1 : 0` to get a number");
    match operand {
        Some(span) => error.label(span, format!("this is {found}")),
        None => error,
    }
}

fn need(domain: Domain) -> &'static str {
    match domain {
        Domain::Overflow => "passes the limit of a float, about 1.8e308",
        Domain::NegativeBase => "needs a whole exponent when its base is negative",
        Domain::NotNatural => "needs a whole number that is not negative",
        Domain::Negative => "needs a number that is not negative",
        Domain::NotPositive => "needs a positive number",
        Domain::BeyondOne => "needs a number from -1 to 1",
        Domain::NotModular => "has no meaning in modular arithmetic",
        Domain::NoInverse => "needs an inverse, and the divisor shares a factor with the modulus",
        Domain::FractionalExponent => "needs a whole exponent in modular arithmetic",
        Domain::NoOrder => "needs an order, which numbers modulo P do not have",
        Domain::BeyondFloats => {
            "has an irrational result, and an operand beyond the limits of a float"
        }
    }
}
