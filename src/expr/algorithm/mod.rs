//! The six algorithms, and what they share: a cursor over the tokens and the tree under construction.

mod climbing;
mod descent;
mod levels;
mod operator_stack;
mod pratt;
pub(crate) mod relations;

use super::eval::{self, function};
use super::operators::{Operator, Taker};
use super::syntax_error;
use super::token::{Kind, Lexed};
use super::tree::{NodeId, Shape, Written};
use crate::base::diagnostic::Diagnostic;
use crate::base::limits::{Exceeded, Limit, Limits, with_stack};
use crate::base::observer::Observer;
use levels::Levels;
use operator_stack::Output;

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
pub(crate) enum Algorithm {
    Pratt,
    Climbing,
    ShuntingYard,
    TwoStack,
    Descent,
    Relations,
}

impl Algorithm {
    /// What the two stacks of its steps hold. A recursive algorithm has calls instead.
    pub(crate) fn stacks(self) -> Option<[&'static str; 2]> {
        match self {
            Algorithm::ShuntingYard => Some(["Stack", "Output"]),
            Algorithm::TwoStack => Some(["Operators", "Values"]),
            Algorithm::Relations => Some(["Stack", "Relation"]),
            Algorithm::Pratt | Algorithm::Climbing | Algorithm::Descent => None,
        }
    }
}

/// An action in the algorithm's own terms.
#[derive(Clone, Debug, Default)]
pub(crate) struct Step {
    pub position: usize,
    pub depth: usize,
    pub stacks: [String; 2],
    pub action: String,
    /// The number of tree nodes that are finished.
    pub nodes: usize,
}

/// Why there is no tree.
#[derive(Clone, Debug)]
pub(crate) struct Refusal {
    pub diagnostic: Box<Diagnostic>,
    pub expected: Vec<&'static str>,
    /// The input is wrong. Otherwise the job could not be done.
    pub is_rejection: bool,
}

impl Refusal {
    pub(crate) fn rejection(diagnostic: Diagnostic) -> Refusal {
        Refusal {
            diagnostic: diagnostic.into(),
            expected: Vec::new(),
            is_rejection: true,
        }
    }

    pub(crate) fn inability(diagnostic: impl Into<Diagnostic>) -> Refusal {
        Refusal {
            diagnostic: Box::new(diagnostic.into()),
            expected: Vec::new(),
            is_rejection: false,
        }
    }
}

enum Stop {
    /// The token at the cursor cannot come here.
    Stuck,
    Limit(Exceeded),
}

type Parsed = Result<NodeId, Stop>;

pub(crate) fn parse(
    algorithm: Algorithm,
    lexed: &Lexed<'_>,
    limits: &Limits,
    observer: &mut impl Observer<Step>,
) -> Result<Written, Refusal> {
    let levels = || Levels::new(lexed.table).map_err(Refusal::inability);
    let mut cursor = Cursor::new(lexed, limits, observer);
    let root = match algorithm {
        Algorithm::Pratt => pratt::parse(&mut cursor),
        Algorithm::Climbing => climbing::parse(&mut cursor, &levels()?),
        Algorithm::Descent => descent::parse(&mut cursor, &levels()?),
        Algorithm::ShuntingYard => operator_stack::parse(&mut cursor, Output::Postfix),
        Algorithm::TwoStack => operator_stack::parse(&mut cursor, Output::Values),
        Algorithm::Relations => relations::parse(&mut cursor),
    };
    match root.and_then(|_| cursor.expect(Kind::End)) {
        Ok(()) => function::check_calls(&cursor.written.tree, lexed.table)
            .map(|()| cursor.written)
            .map_err(Refusal::rejection),
        Err(Stop::Limit(exceeded)) => {
            let hint = format!(
                "--algorithm shunting-yard does not recurse; or {}",
                exceeded.hint()
            );
            Err(Refusal::inability(
                Diagnostic::from(exceeded)
                    .at(lexed.tokens[cursor.position].span)
                    .hint(hint),
            ))
        }
        Err(Stop::Stuck) => {
            cursor.say(|cursor| {
                format!(
                    "error: {} cannot come here",
                    cursor.lexed.text(cursor.position)
                )
            });
            let accepts = |edited: &Lexed<'_>| {
                operator_stack::parse(&mut Cursor::new(edited, limits, &mut ()), Output::Postfix)
                    .is_ok()
            };
            let (diagnostic, expected) = syntax_error::describe(lexed, cursor.position, accepts);
            Err(Refusal {
                expected,
                ..Refusal::rejection(diagnostic)
            })
        }
    }
}

struct Cursor<'c, O> {
    lexed: &'c Lexed<'c>,
    limits: &'c Limits,
    /// Out of its place only while a step is built.
    observer: Option<&'c mut O>,
    position: usize,
    /// The calls under way, and how many of them are for a nested operand.
    depth: usize,
    nesting: usize,
    written: Written,
}

impl<'c, O: Observer<Step>> Cursor<'c, O> {
    fn new(lexed: &'c Lexed<'c>, limits: &'c Limits, observer: &'c mut O) -> Self {
        Cursor {
            lexed,
            limits,
            observer: Some(observer),
            position: 0,
            depth: 0,
            nesting: 0,
            written: Written::default(),
        }
    }

    fn kind(&self) -> Kind {
        self.lexed.kind(self.position)
    }

    /// Moves on, and gives the position of the token that was passed.
    fn advance(&mut self) -> usize {
        self.position += 1;
        self.position - 1
    }

    fn expect(&mut self, kind: Kind) -> Result<(), Stop> {
        if self.kind() != kind {
            return Err(Stop::Stuck);
        }
        self.position += usize::from(kind != Kind::End);
        Ok(())
    }

    fn report(&mut self, step: impl FnOnce(&Self) -> ([String; 2], String)) {
        let Some(observer) = self.observer.take() else {
            return;
        };
        observer.observe(|| {
            let (stacks, action) = step(self);
            Step {
                position: self.position,
                depth: self.depth,
                stacks,
                action,
                nodes: self.written.enclosed.len(),
            }
        });
        self.observer = Some(observer);
    }

    fn say(&mut self, action: impl FnOnce(&Self) -> String) {
        self.report(|cursor| (Default::default(), action(cursor)));
    }

    fn show(&self, node: NodeId) -> String {
        self.written.tree.outline(node)
    }

    /// The value of a subtree if it has one, or else its outline.
    fn show_value(&self, node: NodeId) -> String {
        eval::label(&self.written.tree, node, self.lexed, self.limits)
    }

    fn atom(&mut self, position: usize) -> NodeId {
        let text = self.lexed.text(position);
        self.written.add(
            Shape::Atom,
            text,
            text,
            &[],
            self.lexed.tokens[position].span,
        )
    }

    fn apply(&mut self, operator: &Operator, position: usize, operands: &[NodeId]) -> NodeId {
        self.written.add(
            operator.shape,
            &operator.symbol,
            &operator.word,
            operands,
            self.lexed.tokens[position].span,
        )
    }

    fn call(&mut self, position: usize, arguments: &[NodeId]) -> NodeId {
        let name = self.lexed.text(position);
        self.written.add(
            Shape::Call,
            name,
            &function::word(name, arguments.len()),
            arguments,
            self.lexed.tokens[position].span,
        )
    }

    /// One call of a recursive algorithm, with its entry and return in the trace.
    fn in_call(
        &mut self,
        name: impl Fn() -> String,
        body: impl FnOnce(&mut Self) -> Parsed,
    ) -> Parsed {
        self.say(|_| name());
        self.depth += 1;
        self.limits.check_stack(self.depth).map_err(Stop::Limit)?;
        let node = with_stack(|| body(self))?;
        self.say(|cursor| format!("return {}", cursor.show(node)));
        self.depth -= 1;
        Ok(node)
    }

    fn nested(&mut self, body: impl FnOnce(&mut Self) -> Parsed) -> Parsed {
        self.nesting += 1;
        self.limits
            .check(Limit::Nesting, self.nesting)
            .map_err(Stop::Limit)?;
        let node = body(self)?;
        self.nesting -= 1;
        Ok(node)
    }

    /// An atom, a call, a group, or a prefix operator with its operand. `operand` parses the operand
    /// of the given operator, or without one a whole expression.
    fn primary(&mut self, operand: &impl Fn(&mut Self, Option<&Operator>) -> Parsed) -> Parsed {
        let at = self.position;
        if let Some(operator) = self.lexed.leading(at) {
            self.say(|_| format!("prefix {}", operator.symbol));
            self.advance();
            let inner = self.nested(|cursor| operand(cursor, Some(operator)))?;
            return Ok(self.apply(operator, at, &[inner]));
        }
        if !matches!(self.kind(), Kind::Number | Kind::Name | Kind::Open) {
            return Err(Stop::Stuck);
        }
        self.say(|cursor| {
            format!(
                "read {}{}",
                cursor.lexed.text(at),
                if cursor.lexed.is_call(at) { "(" } else { "" }
            )
        });
        self.advance();
        if self.lexed.kind(at) == Kind::Open {
            let inner = self.nested(|cursor| operand(cursor, None))?;
            self.written.enclosed[inner] = true;
            return self.expect(Kind::Close).map(|()| inner);
        }
        if !self.lexed.is_call(at) {
            return Ok(self.atom(at));
        }
        let mut arguments = Vec::new();
        self.advance();
        while self.kind() != Kind::Close {
            if !arguments.is_empty() {
                self.expect(Kind::Comma)?;
            }
            arguments.push(self.nested(|cursor| operand(cursor, None))?);
        }
        self.advance();
        Ok(self.call(at, &arguments))
    }

    /// Takes the operator at the cursor, which follows `left`, and parses its other operands.
    fn extend(
        &mut self,
        left: NodeId,
        operator: &Operator,
        operand: &impl Fn(&mut Self, Option<&Operator>) -> Parsed,
    ) -> Parsed {
        let at = self.advance();
        let mut operands = vec![left];
        if operator.shape == Shape::Conditional {
            operands.push(self.nested(|cursor| operand(cursor, None))?);
            self.expect(Kind::Colon)?;
        }
        if operator.shape != Shape::Postfix {
            operands.push(self.nested(|cursor| operand(cursor, Some(operator)))?);
        }
        if self
            .lexed
            .trailing(self.position)
            .is_some_and(|next| operator.against(next) == Taker::Neither)
        {
            return Err(Stop::Stuck);
        }
        Ok(self.apply(operator, at, &operands))
    }
}
