//! Words a syntax error. An algorithm only says at which token it got stuck.

use super::eval::function::fixed_arity;
use super::operators::Roles;
use super::token::{Kind, Lexed, Token};
use super::tree::Shape;
use crate::base::diagnostic::Diagnostic;
use crate::words::code;

/// The error at `position`, and what could have stood there. `accepts` tries a repair.
pub(super) fn describe(
    lexed: &Lexed<'_>,
    position: usize,
    accepts: impl Fn(&Lexed<'_>) -> bool,
) -> (Diagnostic, Vec<&'static str>) {
    // Each open `(` or `?`, and what closes it.
    let mut open: Vec<(usize, &'static str)> = Vec::new();
    let mut has_operand = false;
    for at in 0..position {
        let shape = lexed
            .trailing(at)
            .filter(|_| has_operand)
            .map(|operator| operator.shape);
        match (lexed.kind(at), shape) {
            (Kind::Open, _) => open.push((at, ")")),
            (_, Some(Shape::Conditional)) => open.push((at, ":")),
            (Kind::Close | Kind::Colon, _) => drop(open.pop()),
            _ => {}
        }
        has_operand = matches!(lexed.kind(at), Kind::Number | Kind::Name | Kind::Close)
            || shape == Some(Shape::Postfix);
    }
    let (kind, innermost) = (lexed.kind(position), open.last().copied());
    let found = if kind == Kind::End {
        "the end".to_owned()
    } else {
        code(lexed.text(position))
    };
    let is_in_call = innermost.is_some_and(|(at, _)| at > 0 && lexed.is_call(at - 1));
    let expected = match has_operand {
        true => ["operator"]
            .into_iter()
            .chain(is_in_call.then_some(","))
            .chain([innermost.map_or("$", |open| open.1)])
            .collect(),
        false => vec!["number", "name", "("],
    };
    let message = match (kind, innermost) {
        (Kind::Stray, _) => format!("stray character {found}"),
        _ if !has_operand => {
            format!("missing operand: expected a number, a name or `(`, found {found}")
        }
        _ if lexed.trailing(position).is_some() => {
            format!("{found} is %nonassoc, so it cannot follow an operator of its level")
        }
        (Kind::Number | Kind::Name | Kind::Open | Kind::Operator(_), _) => {
            format!("missing operator before {found}")
        }
        (_, Some((_, closer))) => format!("expected `{closer}`, found {found}"),
        (Kind::Close, None) => "this `)` closes no bracket".to_owned(),
        _ => format!("unexpected {found}"),
    };
    let mut diagnostic = Diagnostic::error("TODO", message).at(lexed.tokens[position].span);
    if let Some((at, closer)) = innermost.filter(|_| {
        kind == Kind::End || has_operand && matches!(kind, Kind::Close | Kind::Colon | Kind::Comma)
    }) {
        diagnostic = diagnostic.label(
            lexed.tokens[at].span,
            format!("this {} needs its `{closer}`", code(lexed.text(at))),
        );
    }
    diagnostic.hint = habit(lexed, position).or_else(|| repair(lexed, position, accepts));
    (diagnostic, expected)
}

/// Advice for a habit from paper or another language, where a one-token repair would change the meaning.
fn habit(lexed: &Lexed<'_>, position: usize) -> Option<String> {
    let (found, is_stray) = (lexed.text(position), lexed.kind(position) == Kind::Stray);
    let previous = position.checked_sub(1).map_or("", |at| lexed.text(at));
    let (written, meant, purpose) = match (previous, found) {
        ("*", "*") => ("**", "^", "for a power"),
        ("!=", "=") => (
            "!==",
            "==",
            "after a space, to compare a factorial; or `!=` for unequal",
        ),
        (_, "=") if is_stray => (found, "==", "to compare"),
        (_, "·") if is_stray => (found, "*", "to multiply"),

        (_, "&") if is_stray => (found, "&&", "for and"),
        (_, "|") if is_stray => (found, "||", "for or, or abs(x)"),
        (_, "[" | "]" | "{" | "}") if is_stray => return Some("only ( and ) group".to_owned()),
        _ => return fixed_arity(previous).map(|_| format!("a call needs brackets: {previous}(x)")),
    };
    let has = |symbol: &str| lexed.table.roles.contains_key(symbol);
    (has(meant) && !has(written)).then(|| format!("write `{meant}` {purpose}"))
}

/// One token, put in or taken out at the error or just before it, that mends the whole input.
fn repair(
    lexed: &Lexed<'_>,
    position: usize,
    accepts: impl Fn(&Lexed<'_>) -> bool,
) -> Option<String> {
    let works = |at: usize, removed: usize, kind: Option<Kind>| {
        let mut edited = lexed.clone();
        edited.tokens.splice(
            at..at + removed,
            kind.map(|kind| Token {
                kind,
                span: lexed.tokens[at].span,
            }),
        );
        accepts(&edited)
    };
    let is_end = lexed.kind(position) == Kind::End;
    let place = if is_end {
        "at the end".to_owned()
    } else {
        format!("before {}", code(lexed.text(position)))
    };
    let infix = |symbol: &str| {
        lexed
            .table
            .roles
            .get(symbol)?
            .trailing
            .filter(|&index| lexed.table.get(index).shape == Shape::Infix)
    };
    let operator = infix("*").or_else(|| {
        lexed
            .table
            .operators
            .iter()
            .find_map(|operator| infix(&operator.symbol))
    });
    let operator = operator.map(|index| {
        (
            Kind::Operator(Roles {
                leading: None,
                trailing: Some(index),
            }),
            format!(
                "an operator such as {}",
                code(&lexed.table.get(index).symbol)
            ),
        )
    });
    let mut insertions = [
        (Kind::Close, "`)`"),
        (Kind::Colon, "`:`"),
        (Kind::Number, "an operand"),
    ]
    .map(|(kind, name)| (kind, name.to_owned()))
    .into_iter()
    .chain(operator);
    let deletion = |at: usize| {
        (lexed.kind(at) != Kind::End && works(at, 1, None))
            .then(|| format!("delete {}", code(lexed.text(at))))
    };
    let insertion = insertions
        .find(|(kind, _)| works(position, 0, Some(*kind)))
        .map(|(_, name)| format!("insert {name} {place}"));
    let replacement = || {
        let mut kinds = [(Kind::Number, "an operand")]
            .into_iter()
            .chain(infix("*").map(|index| {
                (
                    Kind::Operator(Roles {
                        leading: None,
                        trailing: Some(index),
                    }),
                    "an operator",
                )
            }));
        kinds
            .find(|(kind, _)| !is_end && works(position, 1, Some(*kind)))
            .map(|(_, name)| format!("replace {} with {name}", code(lexed.text(position))))
    };
    insertion
        .or_else(|| deletion(position))
        .or_else(replacement)
        .or_else(|| deletion(position.checked_sub(1)?))
}
