//! Works out a syntax error. An algorithm only says at which token it got stuck.

use super::eval::function::fixed_arity;
use super::operators::Roles;
use super::token::{Kind, Lexed, Token};
use super::tree::Shape;
use crate::base::diagnostic::Span;

#[derive(Clone, Debug)]
pub(crate) struct SyntaxError {
    /// The token's text, or `None` at the end.
    pub found: Option<String>,
    pub mistake: Mistake,
    /// What could have stood there.
    pub expected: Vec<Expected>,
    /// The `(` or `?` that is to blame as well.
    pub unclosed: Option<Opener>,
    pub advice: Option<Advice>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Mistake {
    Stray,
    MissingOperand,
    Nonassociative,
    MissingOperator,
    Unclosed(Closer),
    Unopened,
    Unexpected,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Expected {
    Number,
    Name,
    Open,
    Operator,
    Comma,
    Closer(Closer),
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Closer {
    Bracket,
    Colon,
}

#[derive(Clone, Debug)]
pub(crate) struct Opener {
    pub text: String,
    pub span: Span,
    pub closer: Closer,
}

#[derive(Clone, Debug)]
pub(crate) enum Advice {
    Habit(Habit),
    OtherBrackets,
    /// The function before the error has no `(`.
    CallWithoutBrackets(String),
    Insert(Piece),
    /// With the token's text.
    Delete(String),
    ReplaceWithOperand,
    ReplaceWithOperator,
}

/// A spelling from paper or from another language.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Habit {
    TwoStars,
    StrictUnequal,
    OneEquals,
    Dot,
    OneAmpersand,
    OneBar,
}

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Closer(Closer),
    Operand,
    /// With the symbol of one that would do.
    Operator(String),
}

impl Habit {
    /// The default operator for the job.
    pub(crate) fn meant(self) -> &'static str {
        match self {
            Habit::TwoStars => "^",
            Habit::StrictUnequal | Habit::OneEquals => "==",
            Habit::Dot => "*",
            Habit::OneAmpersand => "&&",
            Habit::OneBar => "||",
        }
    }
}

/// A `(` or `?` that waits for its closer.
#[derive(Clone, Copy)]
struct Open {
    position: usize,
    closer: Closer,
}

/// What the tokens before an error leave behind.
struct Context {
    innermost: Option<Open>,
    has_operand: bool,
}

impl Context {
    fn before(lexed: &Lexed<'_>, end: usize) -> Context {
        let mut open = Vec::new();
        let mut has_operand = false;
        for position in 0..end {
            let operator = lexed.trailing(position).filter(|_| has_operand);
            let shape = operator.map(|operator| operator.shape);
            let kind = lexed.kind(position);
            match (kind, shape) {
                (Kind::Open, _) => open.push(Open {
                    position,
                    closer: Closer::Bracket,
                }),
                (_, Some(Shape::Conditional)) => open.push(Open {
                    position,
                    closer: Closer::Colon,
                }),
                (Kind::Close | Kind::Colon, _) => drop(open.pop()),
                _ => {}
            }
            has_operand = matches!(kind, Kind::Number | Kind::Name | Kind::Close)
                || shape == Some(Shape::Postfix);
        }
        Context {
            innermost: open.pop(),
            has_operand,
        }
    }

    fn expected(&self, lexed: &Lexed<'_>) -> Vec<Expected> {
        if !self.has_operand {
            return vec![Expected::Number, Expected::Name, Expected::Open];
        }
        match self.innermost {
            Some(open) if open.position > 0 && lexed.is_call(open.position - 1) => {
                vec![
                    Expected::Operator,
                    Expected::Comma,
                    Expected::Closer(open.closer),
                ]
            }
            Some(open) => vec![Expected::Operator, Expected::Closer(open.closer)],
            None => vec![Expected::Operator, Expected::End],
        }
    }
}

impl SyntaxError {
    /// The error at `position`. `accepts` tries a repair.
    pub(super) fn new(
        lexed: &Lexed<'_>,
        position: usize,
        accepts: impl Fn(&Lexed<'_>) -> bool,
    ) -> SyntaxError {
        let context = Context::before(lexed, position);
        let kind = lexed.kind(position);
        let mistake = match (kind, context.innermost) {
            (Kind::Stray, _) => Mistake::Stray,
            _ if !context.has_operand => Mistake::MissingOperand,
            _ if lexed.trailing(position).is_some() => Mistake::Nonassociative,
            (Kind::Number | Kind::Name | Kind::Open | Kind::Operator(_), _) => {
                Mistake::MissingOperator
            }
            (_, Some(open)) => Mistake::Unclosed(open.closer),
            (Kind::Close, None) => Mistake::Unopened,
            _ => Mistake::Unexpected,
        };
        let blames_opener = kind == Kind::End
            || context.has_operand && matches!(kind, Kind::Close | Kind::Colon | Kind::Comma);
        let unclosed = context.innermost.filter(|_| blames_opener);
        SyntaxError {
            found: (kind != Kind::End).then(|| lexed.text(position).to_owned()),
            mistake,
            expected: context.expected(lexed),
            unclosed: unclosed.map(|open| Opener {
                text: lexed.text(open.position).to_owned(),
                span: lexed.tokens[open.position].span,
                closer: open.closer,
            }),
            advice: habit(lexed, position).or_else(|| repair(lexed, position, accepts)),
        }
    }
}

/// Advice for a habit, where a one-token repair would change the meaning.
fn habit(lexed: &Lexed<'_>, position: usize) -> Option<Advice> {
    let found = lexed.text(position);
    let is_stray = lexed.kind(position) == Kind::Stray;
    let previous = position.checked_sub(1).map_or("", |at| lexed.text(at));
    let (habit, written) = match (previous, found) {
        ("*", "*") => (Habit::TwoStars, "**"),
        ("!=", "=") => (Habit::StrictUnequal, "!=="),
        (_, "=") if is_stray => (Habit::OneEquals, found),
        (_, "·") if is_stray => (Habit::Dot, found),
        (_, "&") if is_stray => (Habit::OneAmpersand, found),
        (_, "|") if is_stray => (Habit::OneBar, found),
        (_, "[" | "]" | "{" | "}") if is_stray => return Some(Advice::OtherBrackets),
        _ => {
            let is_function = fixed_arity(previous).is_some();
            return is_function.then(|| Advice::CallWithoutBrackets(previous.to_owned()));
        }
    };
    let has = |symbol: &str| lexed.table.roles.contains_key(symbol);
    (has(habit.meant()) && !has(written)).then_some(Advice::Habit(habit))
}

/// One token, put in or taken out at the error or just before it, that mends the whole input.
fn repair(
    lexed: &Lexed<'_>,
    position: usize,
    accepts: impl Fn(&Lexed<'_>) -> bool,
) -> Option<Advice> {
    let works = |at: usize, removed: usize, added: Option<Kind>| {
        let span = lexed.tokens[at].span;
        let mut edited = lexed.clone();
        edited
            .tokens
            .splice(at..at + removed, added.map(|kind| Token { kind, span }));
        accepts(&edited)
    };
    let deletion = |at: usize| {
        let is_enough = lexed.kind(at) != Kind::End && works(at, 1, None);
        is_enough.then(|| Advice::Delete(lexed.text(at).to_owned()))
    };
    let table = lexed.table;
    let infix = |symbol: &str| {
        let index = table.roles.get(symbol)?.trailing?;
        let roles = Roles {
            leading: None,
            trailing: Some(index),
        };
        (table.get(index).shape == Shape::Infix).then_some(Kind::Operator(roles))
    };

    let mut insertions = vec![
        (Kind::Close, Piece::Closer(Closer::Bracket)),
        (Kind::Colon, Piece::Closer(Closer::Colon)),
        (Kind::Number, Piece::Operand),
    ];
    let symbols = table
        .operators
        .iter()
        .map(|operator| operator.symbol.as_str());
    for symbol in ["*"].into_iter().chain(symbols) {
        if let Some(kind) = infix(symbol) {
            insertions.push((kind, Piece::Operator(symbol.to_owned())));
            break;
        }
    }
    for (kind, piece) in insertions {
        if works(position, 0, Some(kind)) {
            return Some(Advice::Insert(piece));
        }
    }
    if let Some(advice) = deletion(position) {
        return Some(advice);
    }
    if lexed.kind(position) != Kind::End {
        if works(position, 1, Some(Kind::Number)) {
            return Some(Advice::ReplaceWithOperand);
        }
        if infix("*").is_some_and(|kind| works(position, 1, Some(kind))) {
            return Some(Advice::ReplaceWithOperator);
        }
    }
    deletion(position.checked_sub(1)?)
}
